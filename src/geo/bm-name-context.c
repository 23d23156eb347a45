/* Learns from a whole column of names whether it holds countries or regions, and of which country.
 */

#include "geo/bm-name-context-private.h"

/* The share of a column's names that makes it one of countries or regions. It allows for totals,
 * territories and slips. */
#define CLASS_SHARE 0.8

static void
vote (GHashTable *votes, const BmEntry *country)
{
  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (votes, country)) + 1;

  g_hash_table_insert (votes, (gpointer) country, GUINT_TO_POINTER (count));
}

/* Votes once for each country that has a region of this name, and for NULL if a country has it. */
static void
vote_for_classes (GHashTable *classes, BmNamePhrase phrase)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (const BmName *name = phrase.spelling.names; name < phrase.spelling.end; name++)
    {
      const BmEntry *class = bm_name_get_entry (name)->site.kind == BM_SITE_REGION
                                 ? bm_name_get_entry (name)->country
                                 : NULL;

      if (bm_name_get_entry (name)->site.kind >= BM_SITE_REGION
          && bm_name_is_reading (name, phrase, BM_CODES_ISO)
          && g_hash_table_add (seen, (gpointer) class))
        vote (classes, class);
    }
}

/* Countries win a tie, and then the larger country's regions. */
static void
choose_class (BmNameContext *self, GHashTable *classes, guint n_known, guint n_towns)
{
  guint most = GPOINTER_TO_UINT (g_hash_table_lookup (classes, NULL));
  GHashTableIter iter;
  gpointer key, count;

  g_hash_table_iter_init (&iter, classes);
  while (n_towns < n_known && g_hash_table_iter_next (&iter, &key, &count))
    {
      const BmEntry *country = key, *rival = self->regions_of;

      self->may_be_regions |= country != NULL && GPOINTER_TO_UINT (count) >= CLASS_SHARE * n_known;
      if (GPOINTER_TO_UINT (count) > most
          || (GPOINTER_TO_UINT (count) == most && country != NULL && rival != NULL
              && country->population > rival->population))
        {
          most = GPOINTER_TO_UINT (count);
          self->regions_of = country;
        }
    }
  if (most < CLASS_SHARE * n_known || n_known < 2)
    self->regions_of = NULL;
  else
    self->countries = self->regions_of == NULL;
}

BmNameContext *
bm_name_context_new (const char *const *names, guint n_names)
{
  BmNameContext *self = g_new0 (BmNameContext, 1);
  g_autoptr (GHashTable) classes = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint n_known = 0, n_towns = 0;
  BmTokens tokens;

  self->votes = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < n_names; i++)
    {
      const BmEntry *entry = (const BmEntry *) bm_locate_name (names[i], NULL);
      BmNamePhrase phrase;

      bm_tokens_init (&tokens, names[i], -1);
      phrase = bm_name_phrase_find (&tokens, 0, tokens.n_tokens);
      if (bm_spelling_has_names (phrase.spelling)
              ? !g_hash_table_add (seen, (gpointer) phrase.spelling.names)
              : entry == NULL || !g_hash_table_add (seen, (gpointer) entry))
        continue;
      vote_for_classes (classes, phrase);
      n_known += bm_spelling_has_names (phrase.spelling);
      if (entry != NULL)
        {
          n_towns += bm_spelling_has_names (phrase.spelling) && entry->site.kind == BM_SITE_TOWN;
          vote (self->votes, entry->country);
          if (entry->region != NULL)
            vote (self->votes, entry->region);
          self->n_votes++;
        }
    }
  choose_class (self, classes, n_known, n_towns);
  /* A single name is no evidence about itself. */
  if (self->n_votes == 1)
    self->n_votes = 0;
  return self;
}

void
bm_name_context_free (BmNameContext *self)
{
  g_hash_table_unref (self->votes);
  g_free (self);
}

const BmSite *
bm_name_context_get_country (const BmNameContext *self)
{
  GHashTableIter iter;
  gpointer country, count;

  g_hash_table_iter_init (&iter, self->votes);
  while (self->n_votes > 0 && g_hash_table_iter_next (&iter, &country, &count))
    if (((const BmSite *) country)->kind == BM_SITE_COUNTRY
        && GPOINTER_TO_UINT (count) >= BM_COLUMN_COUNTRY_SHARE * self->n_votes)
      return bm_entry_get_site (country);
  return NULL;
}

gboolean
bm_name_context_may_be_regions (const BmNameContext *self)
{
  return self->may_be_regions;
}
