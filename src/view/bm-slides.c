/* The slides of a corpus, and the note in which it keeps them. */

#include "config.h"

#include "view/bm-slides.h"

#include "base/bm-error.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-notes.h"
#include "view/bm-view-private.h"

#include <glib/gi18n-lib.h>

#define NOTE "slides"
/* 2 has keys and filters, without which version 1 would show something else. */
#define FORMAT_VERSION 2

GPtrArray *
bm_slides_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) bm_view_state_free);
}

GPtrArray *
bm_slides_copy (const GPtrArray *slides)
{
  GPtrArray *copy = bm_slides_new ();

  for (guint i = 0; i < slides->len; i++)
    g_ptr_array_add (copy, bm_view_state_copy (slides->pdata[i]));
  return copy;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(BmViewState *const *) a)->time, (*(BmViewState *const *) b)->time);
}

GPtrArray *
bm_slides_from_events (const BmEvents *events, guint max)
{
  GPtrArray *slides = bm_slides_new ();

  for (guint i = 0; i < MIN (max, events->n_events); i++)
    g_ptr_array_add (slides, bm_view_state_new_from_event (events, i));
  g_ptr_array_sort (slides, compare_times);
  return slides;
}

static JsonObject *
load_note (BmCorpus *corpus, GError **error)
{
  g_autofree char *json = NULL;
  g_autoptr (JsonObject) note = NULL;
  JsonNode *version;

  if (!bm_notes_load (corpus, NOTE, &json, error))
    return NULL;
  note = json ? bm_view_parse_object (json, error) : json_object_new ();
  if (note && (version = bm_note_get_member (note, "version", G_TYPE_INT64))
      && json_node_get_int (version) > FORMAT_VERSION)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_NEWER,
                           _ ("The slides were saved by a newer Burstmap. Update it to use them."));
      return NULL;
    }
  return g_steal_pointer (&note);
}

GPtrArray *
bm_slides_load (BmCorpus *corpus, GError **error)
{
  g_autoptr (JsonObject) note = load_note (corpus, error);
  JsonArray *array = bm_note_get_array (note, "slides");
  GPtrArray *slides = note ? bm_slides_new () : NULL;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    if (JSON_NODE_HOLDS_OBJECT (json_array_get_element (array, i)))
      g_ptr_array_add (slides, bm_view_state_read (json_array_get_object_element (array, i)));
  return slides;
}

gboolean
bm_slides_save (BmCorpus *corpus, const GPtrArray *slides, GError **error)
{
  g_autoptr (GError) load_error = NULL;
  g_autoptr (JsonObject) note = load_note (corpus, &load_error);
  g_autofree char *json = NULL;
  JsonArray *array;

  /* A damaged note holds nothing worth keeping, and must not bar new slides for ever. */
  if (g_error_matches (load_error, BM_ERROR, BM_ERROR_DAMAGED))
    note = json_object_new ();
  else if (load_error)
    {
      g_propagate_error (error, g_steal_pointer (&load_error));
      return FALSE;
    }

  array = json_array_new ();
  for (guint i = 0; i < slides->len; i++)
    json_array_add_object_element (array, bm_view_state_write (slides->pdata[i]));
  json_object_set_int_member (note, "version", FORMAT_VERSION);
  json_object_set_array_member (note, "slides", array);
  json = bm_note_print (note);
  return bm_notes_save (corpus, NOTE, json, error);
}
