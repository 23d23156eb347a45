#pragma once

#include "analysis/bm-events.h"

#include <gtk/gtk.h>

/* The small chart of an event. */
#define BM_TYPE_SPARKLINE (bm_sparkline_get_type ())
G_DECLARE_FINAL_TYPE (BmSparkline, bm_sparkline, BM, SPARKLINE, GtkWidget)

GtkWidget *bm_sparkline_new (BmEvents *events, guint index);
