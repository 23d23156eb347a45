#pragma once

#include "view/bm-view-state.h"

/* Where the user left each corpus, kept in their state folder so that looking at a corpus never
 * writes to it. The latest visits are the recent files. */
typedef struct
{
  char *path; /* as the user opened it */
  char *title;
  char *summary;
  gint64 time; /* microseconds since 1970 */
} BmVisit;

/* Returns at once, and writes in the background. @view: (nullable) */
void bm_visits_record (const char *path,
                       const char *title,
                       const char *summary,
                       const BmViewState *view);

/* Blocks. (transfer full) (nullable): NULL if no view was recorded */
BmViewState *bm_visits_load_view (const char *path);
/* The BmVisits whose files are still there, latest first. Blocks. (transfer full) */
GPtrArray *bm_visits_list (guint max);
