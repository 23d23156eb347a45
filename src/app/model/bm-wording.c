/* Phrases that several panes share. */

#include "config.h"

#include "app/model/bm-wording.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-bidi.h"

#include <glib/gi18n-lib.h>

/* A see-through yellow, which suits light and dark text alike. */
#define MARK_START "<span background=\"#f5c211\" bgalpha=\"35%\">"
/* And a blue one for the words that placed an article. */
#define EVIDENCE_START "<span background=\"#3584e4\" bgalpha=\"25%\" underline=\"single\">"
#define MAX_NOTE_CHARACTERS 120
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
  guint n_all = bm_corpus_get_catalog (bm_corpus_get_whole (cube->corpus))->n_documents;
  g_autofree char *places = bm_word_count (
      ngettext ("%s place", "%s places", cube->places->n_places), cube->places->n_places);
  g_autofree char *size = NULL;
  g_autofree char *summary = NULL;

  if (catalog->kind == BM_CORPUS_GENERATED)
    return bm_word_pair (_ ("Made-up counts"), places);
  size = catalog->kind == BM_CORPUS_COUNTS
             ? bm_word_count (ngettext ("%s row of counts", "%s rows of counts", n_all), n_all)
             : bm_unit_format (bm_unit_of_corpus (cube->corpus), n_all);
  if (n < n_all)
    {
      g_autofree char *some = bm_format_number (n, 0), *all = g_steal_pointer (&size);

      /* Translators: how many the filter keeps, as in "12 of 2,807 articles". */
      size = g_strdup_printf (C_ ("filter", "%s of %s"), some, all);
    }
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
      return g_strdup (_ ("Places are towns."));
    case BM_GROUP_REGION:
      return g_strdup (_ ("Places are states or regions."));
    case BM_GROUP_COUNTRY:
      return g_strdup (_ ("Places are countries."));
    case BM_GROUP_MIXED:
      return g_strdup (_ ("Places are regions or towns at home, and countries abroad."));
    case BM_GROUP_GRID:
      return g_strdup_printf (_ ("Places are cells of a %s km grid."), size);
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
    return refining && events->query && events->settings.scoring == BM_SCORING_CALIBRATED
               ? g_strdup (_ ("Testing against chance…"))
               : NULL;
  g_unichar_to_utf8 (g_unichar_totitle (g_utf8_get_char (chance)), first);
  return g_strconcat (first, g_utf8_next_char (chance), NULL);
}

char *
bm_word_dateline (const BmCube *cube, guint number, const BmDocument *document)
{
  g_autofree char *date = bm_format_moment (document->moment);
  guint place = cube->place_of[number];
  g_autofree char *outlet = bm_document_dup_outlet (document);
  g_autofree char *line = g_strconcat (
      outlet, *outlet ? " · " : "",
      place < cube->places->n_places ? cube->places->places[place].label : _ ("No place"), NULL);

  return bm_word_pair (line, date);
}

char *
bm_word_event_period (const BmEvents *events, guint index)
{
  const BmEvent *event = &events->events[index];
  g_autofree char *period = bm_format_period (&events->cube->timeline, event->first, event->last);

  return event->yearly ? bm_word_pair (period, _ ("comes every year")) : g_steal_pointer (&period);
}

/* As finely as it is written: a year, a month, a day or an hour. */
static char *
word_date (const char *iso)
{
  static const BmTimeline days = { .step = BM_STEP_DAY, .n_steps = 1 };
  gsize length = strlen (iso);
  gint64 first, last;

  if (length > strlen ("2013-09-21") || !bm_timeline_parse_period (&days, iso, &first, &last, NULL))
    return g_strdelimit (g_strndup (iso, strlen ("2013-09-21T09:30")), "T", ' ');
  return bm_format_date ((BmMoment){ (gint32) first, BM_NO_TIME, 0 },
                         length == strlen ("2013")      ? "y"
                         : length == strlen ("2013-09") ? "yMMMM"
                                                        : "yMMMd");
}

char *
bm_word_period (const char *from, const char *to)
{
  g_autofree char *start = from ? word_date (from) : NULL, *end = to ? word_date (to) : NULL;

  if (!to)
    return g_strdup_printf (_ ("From %s"), start);
  if (!from)
    return g_strdup_printf (_ ("Until %s"), end);
  return g_str_equal (from, to) ? g_steal_pointer (&start) : g_strconcat (start, " – ", end, NULL);
}

char *
bm_word_marks (const BmEdit *edit, gboolean brief)
{
  GString *text = g_string_new (brief && edit->starred ? "★" : NULL);
  g_autofree char *tags = g_strdup_printf (_ ("Tags: %s"), edit->tags);
  g_autofree char *note =
      brief ? bm_text_shorten (edit->note, MAX_NOTE_CHARACTERS) : g_strdup (edit->note);

  if (*edit->tags)
    g_string_append_printf (text, "%s%s", text->len ? " " : "", tags);
  if (*note)
    g_string_append_printf (text, "%s%s", *edit->tags ? "\n" : text->len ? " " : "", note);
  return g_string_free (text, text->len == 0);
}

static char *
word_reason_for_place (const BmDocument *document, const char *name)
{
  const char *site = document->site.name;

  switch (document->placed_by)
    {
    case BM_PLACED_BY_COORDINATES:
      return g_strdup (_ ("Placed by the coordinates in the file."));
    case BM_PLACED_BY_COLUMN:
      return g_strdup_printf (_ ("Placed at %s, since the file gives “%s”."), site, name);
    case BM_PLACED_BY_DATELINE:
      return g_strdup_printf (_ ("Placed at %s by its dateline, “%s”."), site, name);
    case BM_PLACED_BY_TEXT:
      return g_strdup_printf (_ ("Placed at %s, since its text says “%s”."), site, name);
    case BM_PLACED_BY_OUTLET:
      return g_strdup_printf (_ ("Placed at %s, where its outlet is."), site);
    case BM_PLACED_BY_DEFAULT:
      return g_strdup_printf (_ ("Placed at %s, the place given for articles that name none."),
                              site);
    case BM_PLACED_AT_HOME:
      return g_strdup_printf (_ ("Placed at %s, where it was published."), site);
    case BM_PLACED_BY_USER:
      return g_strdup_printf (_ ("Moved to %s by a correction."), site);
    default:
      return g_strdup_printf (_ ("Placed at %s."), site);
    }
}

char *
bm_word_placing (const BmDocument *document)
{
  g_autofree char *name = g_strndup (document->evidence, strcspn (document->evidence, "\n"));

  if (document->site.kind == BM_SITE_NONE)
    return g_strdup (_ ("It has no place, so it counts but is not on the map."));
  return word_reason_for_place (document, *name ? name : document->site.name);
}

char *
bm_word_link (BmLink kind, const char *target, const char *text)
{
  g_autofree char *encoded = g_uri_escape_string (target, NULL, FALSE);

  return g_markup_printf_escaped ("<a href=\"%c%s\">%s</a>", kind, encoded, text);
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
paint_evidence (guint8 *colors, const char *text, const char *evidence)
{
  g_auto (GStrv) names = g_strsplit (evidence, "\n", -1);

  for (guint i = 0; names[i]; i++)
    for (const char *found = text; *names[i] && (found = strstr (found, names[i]));
         found += strlen (names[i]))
      memset (colors + (found - text), 2, strlen (names[i]));
}

char *
bm_word_marked (const BmQuery *query, const char *evidence, const char *text)
{
  static const char *const starts[] = { NULL, MARK_START, EVIDENCE_START };
  g_autoptr (GArray) marks = query ? bm_query_mark (query, text) : NULL;
  gsize length = strlen (text);
  g_autofree guint8 *colors = g_malloc0 (length + 1); /* by byte: an index into the starts */
  GString *markup = g_string_new (NULL);

  if (evidence)
    paint_evidence (colors, text, evidence);
  for (guint i = 0; marks && i < marks->len; i++)
    {
      BmMark mark = g_array_index (marks, BmMark, i);

      memset (colors + mark.start, 1, mark.end - mark.start);
    }
  for (gsize start = 0, end = 0; start < length; start = end)
    {
      g_autofree char *escaped = NULL;

      while (end < length && colors[end] == colors[start])
        end++;
      escaped = g_markup_escape_text (text + start, (gssize) (end - start));
      if (colors[start])
        g_string_append_printf (markup, "%s%s" MARK_END, starts[colors[start]], escaped);
      else
        g_string_append (markup, escaped);
    }
  return g_string_free (markup, FALSE);
}
