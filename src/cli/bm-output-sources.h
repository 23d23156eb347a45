#pragma once

#include "corpus/bm-corpus.h"
#include "follow/bm-news-source.h"

#include <json-glib/json-glib.h>

/* An object with a followed source and its state. */
JsonObject *bm_output_new_source (const BmNewsSource *source);
void bm_output_warn_of_source (const BmNewsSource *source);
void bm_output_list_sources (const GPtrArray *sources);

/* The last line of follow --json. */
void bm_output_follow_summary (BmCorpus *corpus,
                               const GPtrArray *sources,
                               guint n_added,
                               guint n_skipped);
