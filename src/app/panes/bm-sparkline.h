#pragma once

#include "stories/bm-stories.h"

#include <gtk/gtk.h>

/* The small chart of a story. */
#define BM_TYPE_SPARKLINE (bm_sparkline_get_type ())
G_DECLARE_FINAL_TYPE (BmSparkline, bm_sparkline, BM, SPARKLINE, GtkWidget)

GtkWidget *bm_sparkline_new (BmStories *stories, guint story);
