#pragma once

#include <gtk/gtk.h>

void bm_about_show (GtkWindow *parent);
