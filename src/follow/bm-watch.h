#pragma once

#include "analysis/bm-events.h"

/* A query whose new bursts are announced, once each. For one thread at a time, apart from its
 * query and settings, which never change. */
typedef struct _BmWatch BmWatch;

/* Each has its own record in the corpus of what it has been told, so that a script and the window
 * do not take bursts from each other. */
typedef enum
{
  BM_AUDIENCE_WINDOW,
  BM_AUDIENCE_SCRIPT,
} BmAudience;

#define BM_MAX_WATCHES 100

/* Fails if @query has no word to look for.
 * @where: (nullable): a filter, as bm_corpus_filter() takes it */
BmWatch *bm_watch_new (const char *query,
                       const BmSettings *settings,
                       const char *const *where,
                       BmAudience audience,
                       GError **error);
BmWatch *bm_watch_ref (BmWatch *self);
void bm_watch_unref (BmWatch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmWatch, bm_watch_unref)

const char *bm_watch_get_query (const BmWatch *self);
const BmSettings *bm_watch_get_settings (const BmWatch *self);
const char *const *bm_watch_get_where (const BmWatch *self);

/* The significant bursts that have opened since the last check, by this or an earlier program. At
 * the very first check, those that are going on at the corpus's end. */
typedef struct
{
  BmEvents *bursts; /* NULL if there was no need to mine them */
  GArray *opened;   /* of guint, indices into them */
} BmAlerts;

void bm_alerts_free (BmAlerts *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmAlerts, bm_alerts_free)

/* Blocks. What it returns is recorded in the corpus as announced. *@cube, which may be NULL or
 * stale, is used if it fits and otherwise replaced, so that several watches can share one.
 * Returns: (transfer full) */
BmAlerts *
bm_watch_check (BmWatch *self, BmCorpus *whole, BmCube **cube, BmJob *job, GError **error);

/* The window's watches, which are kept in the corpus: an array that releases them. */
GPtrArray *bm_watches_new (void);
/* Returns: (transfer full) */
GPtrArray *bm_watches_load (BmCorpus *corpus, GError **error);
/* Replaces any watch of the same query. */
gboolean bm_watches_add (BmCorpus *corpus, BmWatch *watch, GError **error);
gboolean bm_watches_remove (BmCorpus *corpus, const char *query, GError **error);
