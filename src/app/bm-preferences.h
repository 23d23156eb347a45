#pragma once

#include <gio/gio.h>

/* The program's GSettings, which also load when it runs from its build folder. (transfer none) */
GSettings *bm_preferences_get (void);
