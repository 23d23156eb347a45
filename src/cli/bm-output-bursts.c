/* Events and documents as JSON. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-series.h"
#include "base/bm-format.h"
#include "cli/bm-output.h"
#include "corpus/bm-forms.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define HEADLINE_LENGTH 160
/* So many times the matches, and so many more, change an answer much. */
#define NOTABLE_GAIN 1.5
#define NOTABLE_MATCHES 5

static JsonArray *
list_forms (const BmQuery *query)
{
  JsonArray *forms = json_array_new ();

  for (guint i = 0; i < query->n_forms; i++)
    if (query->forms[i].on)
      {
        JsonObject *form = json_object_new ();

        json_object_set_string_member (form, "word", query->forms[i].written);
        json_object_set_int_member (form, "documents", query->forms[i].n_documents);
        json_array_add_object_element (forms, form);
      }
  return forms;
}

JsonObject *
bm_output_new_result (const BmEvents *bursts)
{
  g_autofree char *method = bm_settings_get (&bursts->settings, "method");
  g_autofree char *scoring = bm_settings_get (&bursts->settings, "scoring");
  JsonObject *result = json_object_new ();

  if (bursts->query)
    json_object_set_string_member (result, "query", bursts->query->text);
  json_object_set_string_member (result, "method", method);
  json_object_set_string_member (result, "scoring", scoring);
  json_object_set_string_member (result, "step", bm_step_to_string (bursts->cube->timeline.step));
  json_object_set_boolean_member (result, "exact", bursts->exact);
  json_object_set_int_member (result, "matches", bursts->n_matches);
  if (bursts->query && bursts->settings.forms)
    json_object_set_array_member (result, "forms", list_forms (bursts->query));
  return result;
}

static void
set_verdict (JsonObject *object, const BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];
  g_autofree const char **names = bm_caveats_to_names (burst->caveats);

  if (!isnan (burst->p_value))
    json_object_set_double_member (object, "p_value", burst->p_value);
  json_object_set_boolean_member (object, "weak", bm_events_is_weak (bursts, index));
  bm_output_set_strings (object, "caveats", (GStrv) names);
}

void
bm_output_set_burst (JsonObject *object, const BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];

  json_object_set_string_member (object, "key", burst->key);
  json_object_set_string_member (object, "label", burst->label);
  json_object_set_string_member (object, "headline", burst->headline);
  json_object_set_int_member (object, "documents", burst->n_documents);
  json_object_set_int_member (object, "unplaced", burst->n_unplaced);
  bm_output_set_period (object, &bursts->cube->timeline, burst->first, burst->last);
  if (burst->aftermath_last > burst->last)
    {
      g_autofree char *end =
          bm_moment_to_iso (bm_timeline_end (&bursts->cube->timeline, burst->aftermath_last));

      json_object_set_string_member (object, "aftermath_end", end);
    }
  json_object_set_double_member (object, "score", burst->score);
  bm_output_set_places (object, "places", bursts->cube, burst->places, burst->n_places);
  bm_output_set_places (object, "bursty_places", bursts->cube, burst->bursty, burst->n_bursty);
  if (bursts->settings.method == BM_METHOD_COMB)
    json_object_set_int_member (object, "places_in_box", burst->places_in_box);
  if (burst->observed == floor (burst->observed) && burst->observed < 0x1p53)
    json_object_set_int_member (object, "observed", burst->observed);
  else
    json_object_set_double_member (object, "observed", burst->observed);
  json_object_set_double_member (object, "expected", burst->expected);
  if (bursts->settings.scoring == BM_SCORING_CALIBRATED)
    set_verdict (object, bursts, index);
  if (!bursts->exact)
    json_object_set_boolean_member (object, "exact", FALSE);
}

JsonObject *
bm_output_new_document (const BmCube *cube, guint32 number, GError **error)
{
  guint32 first = bm_corpus_get_catalog (cube->corpus)->original_of[number];
  g_autoptr (BmDocument) document = bm_corpus_read_document (cube->corpus, number, error);
  g_autoptr (BmDocument) original = NULL;
  g_autofree char *date = NULL, *headline = NULL;
  JsonObject *object;

  if (!document
      || (first != number && !(original = bm_corpus_read_document (cube->corpus, first, error))))
    return NULL;
  date = bm_moment_to_iso (document->moment);
  headline = bm_document_dup_headline (document, HEADLINE_LENGTH);
  object = json_object_new ();
  json_object_set_string_member (object, "id", document->id);
  json_object_set_string_member (object, "date", date);
  json_object_set_string_member (object, "place",
                                 cube->places->places[cube->place_of[number]].name);
  json_object_set_string_member (object, "outlet", document->outlet);
  json_object_set_string_member (object, "title", document->title);
  json_object_set_string_member (object, "headline", headline);
  json_object_set_string_member (object, "url", document->url);
  json_object_set_string_member (object, "copy_of", original ? original->id : NULL);
  return object;
}

void
bm_output_forms (const BmEvents *events, gboolean json, BmJob *job)
{
  g_autofree char *forms = events->query ? bm_describe_forms (events->query) : NULL;
  g_autofree char *number = NULL;
  g_autoptr (BmQuery) widened = NULL;
  g_autoptr (GArray) matches = NULL;

  if (forms && !json)
    bm_output_line ("%s", forms);
  if (!events->query || events->settings.forms || events->settings.scoring == BM_SCORING_PAPER
      || !events->cube->words)
    return;
  widened = bm_forms_parse (events->cube->corpus, events->query->text, job, NULL);
  matches = widened ? bm_series_match_from (events->cube->corpus, widened, 0, job, NULL) : NULL;
  if (!matches
      || matches->len < MAX (NOTABLE_GAIN * events->n_matches, events->n_matches + NOTABLE_MATCHES))
    return;
  number = bm_format_number (matches->len - events->n_matches, 0);
  bm_output_warning (
      g_dngettext (GETTEXT_PACKAGE,
                   "%s more document has another form of these words; --forms finds it.",
                   "%s more documents have other forms of these words; --forms finds them.",
                   matches->len - events->n_matches),
      number);
}
