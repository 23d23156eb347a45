#pragma once

#include "follow/bm-news-source.h"

#include <json-glib/json-glib.h>

/* An object with a followed source and its state. */
JsonObject *bm_output_new_source (const BmNewsSource *source);
void bm_output_warn_of_source (const BmNewsSource *source);
void bm_output_list_sources (const GPtrArray *sources);
