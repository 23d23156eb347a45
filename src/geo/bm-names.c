/* Looks spellings up in the compiled gazetteer. */

#include "geo/bm-names-private.h"

BmSpelling
bm_spelling_find (guint64 hash)
{
  guint64 key = bm_geo_index_make_key (hash);
  const BmGeoIndexBucket *bucket = &bm_geo_index_get ()->buckets[key >> 32];
  const BmName *limit = bm_geo_index_get_names () + bucket[1].first;
  BmSpelling self = { .hash = hash, .names = bm_geo_index_get_names () + bucket->first };

  if (!(bucket->marks >> (guint32) key % BM_GEO_INDEX_MARKS & 1))
    limit = self.names;
  while (self.names < limit && self.names->check < (guint32) key)
    self.names++;
  for (self.end = self.names; self.end < limit && self.end->check == (guint32) key;)
    self.end++;
  if (self.names < self.end && self.names->list == BM_LIST_CLASSES)
    self.classes = self.names++->value;
  return self;
}

BmSpelling
bm_spelling_of (const char *text, guint *n_words)
{
  BmTokens tokens;

  bm_tokens_init (&tokens, text, -1);
  if (n_words != NULL)
    *n_words = tokens.n_tokens;
  return bm_tokens_look_up (&tokens, 0, tokens.n_tokens);
}

BmSpelling
bm_tokens_look_up (const BmTokens *self, guint first, guint end)
{
  return bm_spelling_find (bm_tokens_hash (self, first, end));
}

guint
bm_tokens_get_classes (const BmTokens *self, guint index)
{
  return bm_tokens_look_up (self, index, index + 1).classes;
}
