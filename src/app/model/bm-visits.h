#pragma once

#include "view/bm-slide.h"

/* Where the user left each corpus, kept in their state folder so that looking at a corpus never
 * writes to it. The latest visits are the recent files. */
typedef struct
{
  char *path; /* as the user opened it */
  char *title;
  char *summary;
  gint64 time; /* microseconds since 1970 */
} BmVisit;

/* Returns at once, and writes in the background. @view may be NULL. */
void
bm_visits_record (const char *path, const char *title, const char *summary, const BmSlide *view);

/* These two block. The view is NULL if none was recorded. */
BmSlide *bm_visits_load_view (const char *path);
/* The BmVisits whose files are still there, latest first. */
GPtrArray *bm_visits_list (guint max);
