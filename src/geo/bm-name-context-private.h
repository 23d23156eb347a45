#pragma once

#include "geo/bm-entries-private.h"
#include "geo/bm-locate.h"

/* The share that makes it a column of one country, though some namesakes go abroad at first. */
#define BM_COLUMN_COUNTRY_SHARE (2.0 / 3)

struct _BmNameContext
{
  /* What nearly all the names can be read as: countries, or the regions of one. */
  gboolean countries;
  const BmEntry *regions_of;
  gboolean may_be_regions; /* even if they are likelier countries */
  GHashTable *votes; /* for each country and region, how many names lie in it at first sight */
  guint n_votes;
};

/* Words that were looked up. */
typedef struct
{
  BmSpelling spelling;
  guint n_words;
  guint n_bytes;
} BmNamePhrase;

static inline BmNamePhrase
bm_name_phrase_find (const BmTokens *tokens, guint first, guint end)
{
  BmNamePhrase phrase = { bm_tokens_look_up (tokens, first, end), end - first, 0 };

  for (guint i = first; i < end; i++)
    phrase.n_bytes += tokens->tokens[i].length;
  return phrase;
}

/* Spaces count in codes, so that "N/A" is not Namibia. */
static inline gboolean
bm_name_is_reading (const BmName *name, BmNamePhrase phrase, BmCodes codes)
{
  gboolean fips = codes == BM_CODES_FIPS;

  if (name->list == BM_LIST_FIPS)
    return fips && phrase.n_words == 1;
  /* GDELT's "OS" is the oceans, and not the region of Osh. */
  if (fips && phrase.n_bytes == 2 && !bm_entry_is (bm_name_get_entry (name), BM_ENTRY_FAMILIAR))
    return FALSE;
  if (name->list != BM_LIST_CODES)
    return name->list <= BM_LIST_ALIASES;
  return name->n_words == phrase.n_words;
}
