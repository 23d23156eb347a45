/* Where the templates of the folder "ui" lie among the resources. */

#pragma once

#define BM_UI_PATH(name) "/io/github/burstmap/Burstmap/" name ".ui"
