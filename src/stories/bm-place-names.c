/* Keeps an event from being named after a small part of its places. */

#include "stories/bm-place-names-private.h"

#include "geo/bm-gazetteer.h"
#include "text/bm-words.h"

#define MIN_NAMED_SHARE (1 / 3.0)

/* Its folded words, each between two spaces. */
static char *
fold_and_pad (const char *text)
{
  g_autofree char *folded = bm_words_fold (text);

  return g_strconcat (" ", folded, " ", NULL);
}

/* A label, read for places. */
typedef struct
{
  char *padded;
  GStrv terms;
  const BmSite **countries; /* by term: the one that it names, or NULL */
} Label;

/* The words by which @label names the place of @document, or NULL. */
static char *
find_place_name (const Label *label, const BmDocument *document)
{
  g_autofree char *evidence = g_strndup (document->evidence, strcspn (document->evidence, "\n"));
  const char *own[] = { document->site.name, evidence };

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    {
      g_autofree char *name = fold_and_pad (own[i]);

      if (strstr (label->padded, name))
        return g_steal_pointer (&name);
    }
  for (guint i = 0; label->terms[i]; i++)
    if (label->countries[i] && g_str_equal (label->countries[i]->country, document->site.country))
      return g_strdup (label->terms[i]);
  return NULL;
}

static gboolean
speaks_of (const BmTextSample *sample, const BmSampleText *entry, const char *name)
{
  g_auto (GStrv) terms = g_strsplit (name, " ", -1);

  for (guint i = 0; terms[i]; i++)
    if (*terms[i] && !g_ptr_array_find (entry->words, bm_text_sample_find (sample, terms[i]), NULL))
      return FALSE;
  return TRUE;
}

gboolean
bm_label_fits_places (const BmTextSample *sample, const char *text)
{
  g_autofree char *padded = fold_and_pad (text);
  g_auto (GStrv) terms = g_strsplit (padded, " ", -1);
  g_autofree const BmSite **countries = g_new0 (const BmSite *, g_strv_length (terms) + 1);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  Label label = { padded, terms, countries };
  gboolean is_named[BM_SAMPLE_SIZE] = { 0 };
  guint n_named = 0, n_judged = 0;

  for (guint i = 0; terms[i]; i++)
    countries[i] = *terms[i] ? bm_gazetteer_find_country_word (terms[i]) : NULL;
  for (guint t = 0; t < sample->n_texts; t++)
    {
      const BmDocument *document = sample->texts[t].document;
      g_autofree char *name =
          document->site.kind != BM_SITE_NONE ? find_place_name (&label, document) : NULL;

      is_named[t] = name != NULL;
      if (name && !g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
        g_ptr_array_add (names, g_steal_pointer (&name));
    }
  for (guint t = 0; t < sample->n_texts; t++)
    {
      for (guint i = 0; i < names->len && !is_named[t]; i++)
        is_named[t] = speaks_of (sample, &sample->texts[t], names->pdata[i]);
      n_named += is_named[t];
      n_judged += is_named[t] || sample->texts[t].document->site.kind != BM_SITE_NONE;
    }
  return names->len == 0 || n_named >= MIN_NAMED_SHARE * n_judged;
}
