#pragma once

#include "corpus/bm-writer.h"
#include "follow/bm-news-source.h"

/* The sources that a corpus lists, and where each left off. All of these touch the disk.
 *
 * Anyone can have written a corpus, so being listed in one permits nothing. What this user has
 * agreed to is kept among their own data, for one source of one corpus at a time. */

#define BM_MAX_SOURCES 5000

/* The longest that a feed is left alone, in seconds, whatever a server or a corpus says. */
#define BM_MAX_PAUSE ((gint64) 7 * BM_SECONDS_PER_DAY)

/* Opens a corpus, which is created empty if there is none. Returns: (transfer full) */
BmCorpus *bm_source_list_open_corpus (const char *path, BmJob *job, GError **error);
/* Writes an empty corpus, in place of any that is there. */
gboolean bm_source_list_create_corpus (const char *path, BmJob *job, GError **error);

/* Returns: (transfer full): of BmNewsSource */
GPtrArray *bm_source_list_load (BmCorpus *corpus, GError **error);
/* Lists @sources and records that the user agrees to them. One that is listed already keeps its
 * state, and takes over the new title and choices. A G_FILE_ERROR means that they are listed,
 * but that the agreement could not be recorded. */
gboolean bm_source_list_add (BmCorpus *corpus, const GPtrArray *sources, GError **error);
/* Its documents stay. */
gboolean bm_source_list_remove (BmCorpus *corpus, const char *address, GError **error);

/* Saves where @source left off, together with the documents that it has brought. */
void bm_source_list_write_state (BmWriter *writer, const BmNewsSource *source);
/* Call it once that is committed: what bm_source_list_save_state() kept in the cache is older. */
void bm_source_list_forget_cached_state (BmCorpus *corpus, const BmNewsSource *source);
/* A feed's new address is kept with the user's consent, so that no corpus can claim one. */
void bm_source_list_save_move (BmCorpus *corpus, const BmNewsSource *source);
/* For a check without news, which leaves the corpus alone if it can. It does nothing if @source is
 * as it was @before, apart from the time of the check. */
gboolean bm_source_list_save_state (BmCorpus *corpus,
                                    const BmNewsSource *source,
                                    const BmNewsSource *before,
                                    GError **error);
