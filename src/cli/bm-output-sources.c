/* Prints followed sources, as text and as JSON. */

#include "config.h"

#include "cli/bm-output-sources.h"

#include "cli/bm-output.h"

#include <glib/gi18n-lib.h>

JsonObject *
bm_output_new_source (const BmNewsSource *source)
{
  g_autofree char *location = bm_news_source_dup_location (source);
  JsonObject *object = json_object_new ();

  json_object_set_string_member (object, "source", location);
  json_object_set_string_member (object, "kind", bm_news_kind_get_name (source->kind));
  json_object_set_string_member (object, "state", bm_health_get_name (source->health));
  json_object_set_int_member (object, "documents", source->n_added);
  if (bm_news_source_get_place (source))
    json_object_set_string_member (object, "place", bm_news_source_get_place (source));
  if (source->moved_to)
    {
      g_autofree char *moved =
          bm_news_source_dup_location (&(BmNewsSource){ .address = source->moved_to });

      json_object_set_string_member (object, "moved_to", moved);
    }
  if (source->problem)
    json_object_set_string_member (object, "problem", source->problem);
  if (source->not_before > 0)
    {
      g_autofree char *time = bm_moment_to_iso ((BmMoment){
          source->not_before / BM_SECONDS_PER_DAY, source->not_before % BM_SECONDS_PER_DAY, 0 });

      json_object_set_string_member (object, "next_try", time);
    }
  return object;
}

void
bm_output_warn_of_source (const BmNewsSource *source)
{
  g_autofree char *location = bm_news_source_dup_location (source);
  g_autofree char *state = bm_news_source_describe (source);

  bm_output_warning ("%s: %s", location, state);
}

void
bm_output_list_sources (const GPtrArray *sources)
{
  if (sources->len == 0)
    bm_output_line ("%s", _ ("The corpus follows nothing."));
  for (guint i = 0; i < sources->len; i++)
    {
      const char *place = bm_news_source_get_place (sources->pdata[i]);
      g_autofree char *location = bm_news_source_dup_location (sources->pdata[i]);
      g_autofree char *state = bm_news_source_describe (sources->pdata[i]);

      bm_output_line ("%s%s%s\n  %s", location, place ? " · " : "", place ? place : "", state);
    }
}

void
bm_output_follow_summary (BmCorpus *corpus,
                          const GPtrArray *sources,
                          guint n_added,
                          guint n_skipped)
{
  g_autoptr (JsonObject) object = json_object_new ();
  JsonArray *list = json_array_new ();

  json_object_set_string_member (object, "event", "summary");
  json_object_set_int_member (object, "documents", bm_corpus_get_catalog (corpus)->n_documents);
  json_object_set_int_member (object, "added", n_added);
  json_object_set_int_member (object, "skipped", n_skipped);
  for (guint i = 0; i < sources->len; i++)
    json_array_add_object_element (list, bm_output_new_source (sources->pdata[i]));
  json_object_set_array_member (object, "sources", list);
  bm_output_json (object);
}
