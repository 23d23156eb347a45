/* Phrases that several panes share. */

#include "config.h"

#include "app/model/bm-wording.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-bidi.h"

#include <glib/gi18n-lib.h>

/* A see-through yellow, which suits light and dark text alike. */
#define MARK_START "<span background=\"#f5c211\" bgalpha=\"35%\">"
#define MARK_END "</span>"

char *
bm_word_pair (const char *first, const char *second)
{
  g_autofree char *pair = g_strconcat (first, " · ", second, NULL);

  return bm_bidi_keep_left_to_right (pair);
}

char *
bm_word_count (const char *format, double count)
{
  g_autofree char *number = bm_format_number (count, 0);

  return g_strdup_printf (format, number);
}

char *
bm_word_summary (const BmCube *cube)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  guint n = catalog->n_documents;
  g_autofree char *places =
      bm_word_count (ngettext ("%s place", "%s places", cube->n_places), cube->n_places);
  g_autofree char *size = NULL;
  g_autofree char *summary = NULL;

  if (catalog->kind == BM_CORPUS_GENERATED)
    return bm_word_pair (_ ("Made-up counts"), places);
  size = bm_word_count (catalog->kind == BM_CORPUS_COUNTS
                            ? ngettext ("%s row of counts", "%s rows of counts", n)
                            : ngettext ("%s document", "%s documents", n),
                        n);
  summary = bm_word_pair (size, places);
  if (bm_corpus_get_property (cube->corpus, BM_PROPERTY_MADE_UP))
    return bm_word_pair (_ ("Made-up news"), summary);
  return g_steal_pointer (&summary);
}

static char *
word_grouping (const BmPlaces *places)
{
  g_autofree char *size = bm_format_number (places->grid_km, 2);

  switch (places->group)
    {
    case BM_GROUP_TOWN:
      return g_strdup (_ ("Each dot is a town."));
    case BM_GROUP_REGION:
      return g_strdup (_ ("Each dot is a state or a region."));
    case BM_GROUP_COUNTRY:
      return g_strdup (_ ("Each dot is a country."));
    case BM_GROUP_GRID:
      return g_strdup_printf (_ ("Each dot is a cell of a %s km grid."), size);
    default:
      return g_strdup ("");
    }
}

char *
bm_word_places (const BmCube *cube)
{
  const char *locating = bm_describe_locating (cube->corpus);
  g_autofree char *grouping = word_grouping (cube->places);

  return g_strstrip (g_strjoin (" ", locating ? locating : "", grouping, NULL));
}

char *
bm_word_chance (const BmEvents *events, guint index, gboolean refining)
{
  const char *chance = bm_describe_chance (events->events[index].p_value);
  char first[8] = "";

  if (!chance)
    return refining && events->settings.scoring == BM_SCORING_CALIBRATED
               ? g_strdup (_ ("Testing against chance…"))
               : NULL;
  g_unichar_to_utf8 (g_unichar_totitle (g_utf8_get_char (chance)), first);
  return g_strconcat (first, g_utf8_next_char (chance), NULL);
}

char *
bm_word_dateline (const BmRanking *ranking, const BmHit *hit)
{
  g_autofree char *date = bm_format_moment (hit->document->moment);

  return bm_word_pair (ranking->events->cube->places->places[hit->place].label, date);
}

char *
bm_word_copies (const BmHit *hit)
{
  guint n = hit->n_copies, n_places = hit->n_other_places;
  g_autofree char *copies = bm_word_count (ngettext ("%s more copy", "%s more copies", n), n);
  g_autofree char *places =
      bm_word_count (ngettext ("Also in %s place", "Also in %s places", n_places), n_places);

  if (n && n_places)
    return bm_word_pair (copies, places);
  return n ? g_steal_pointer (&copies) : n_places ? g_steal_pointer (&places) : NULL;
}

static void
append_escaped (GString *markup, const char *text, gssize length)
{
  g_autofree char *escaped = g_markup_escape_text (text, length);

  g_string_append (markup, escaped);
}

char *
bm_word_marked (const BmQuery *query, const char *text)
{
  g_autoptr (GArray) marks = bm_query_mark (query, text);
  GString *markup = g_string_new (NULL);
  guint done = 0;

  for (guint i = 0; i < marks->len; i++)
    {
      BmMark mark = g_array_index (marks, BmMark, i);

      append_escaped (markup, text + done, mark.start - done);
      g_string_append (markup, MARK_START);
      append_escaped (markup, text + mark.start, mark.end - mark.start);
      g_string_append (markup, MARK_END);
      done = mark.end;
    }
  append_escaped (markup, text + done, -1);
  return g_string_free (markup, FALSE);
}
