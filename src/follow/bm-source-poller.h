#pragma once

#include "corpus/bm-corpus.h"
#include "follow/bm-news-source.h"

typedef struct
{
  guint interval; /* seconds between two checks of a feed */
  guint timeout;  /* seconds for a server to deliver one */
  gsize max_bytes;
} BmFollowLimits;

#define BM_FOLLOW_LIMITS_DEFAULT ((BmFollowLimits){ 15 * 60, 30, 16 << 20 })

/* What one check of a source has brought. */
typedef struct
{
  guint n_added, n_skipped;
  char *warnings;          /* lines of text, or NULL */
  gboolean health_changed; /* or its problem */
} BmCheckReport;

/* Keeps a corpus up with its sources. It lives in the main context in which it was made, and never
 * blocks that: feeds are fetched side by side, and a worker appends what they bring together.
 * Releasing it stops everything, and an append that was under way is undone.
 *
 *   "checked"  with a const BmNewsSource * and a const BmCheckReport *
 *   "idle"     nothing is under way any more */
#define BM_TYPE_SOURCE_POLLER (bm_source_poller_get_type ())
G_DECLARE_FINAL_TYPE (BmSourcePoller, bm_source_poller, BM, SOURCE_POLLER, GObject)

/* With @once, each source is checked a single time. */
BmSourcePoller *bm_source_poller_new (BmCorpus *corpus, BmFollowLimits limits, gboolean once);
/* A newer state of the same file, so that the older can be freed. */
void bm_source_poller_set_corpus (BmSourcePoller *self, BmCorpus *corpus);

/* Follows these from now on, apart from any that are not allowed. One that it follows already keeps
 * its state, unless its choices have changed. */
void bm_source_poller_set_sources (BmSourcePoller *self, const GPtrArray *sources);
guint bm_source_poller_count_sources (BmSourcePoller *self);
/* Borrowed until the main loop runs. */
const BmNewsSource *bm_source_poller_get_source (BmSourcePoller *self, guint index);
gboolean bm_source_poller_is_checking (BmSourcePoller *self, guint index);
gboolean bm_source_poller_is_idle (BmSourcePoller *self);

/* Checks every source, failing ones too. Only a pause that a server has asked for is kept. */
void bm_source_poller_check_now (BmSourcePoller *self);
