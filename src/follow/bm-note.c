/* Reads and writes the JSON notes in which a corpus keeps what it follows. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-notes.h"
#include "follow/bm-note-private.h"

#include <glib/gi18n-lib.h>

JsonObject *
bm_note_load (BmCorpus *corpus, const char *key, GError **error)
{
  g_autofree char *json = NULL;
  g_autoptr (JsonNode) root = NULL;

  if (!bm_notes_load (corpus, key, &json, error))
    return NULL;
  if (!json)
    return json_object_new ();
  if ((root = json_from_string (json, NULL)) && JSON_NODE_HOLDS_OBJECT (root))
    return json_node_dup_object (root);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_DAMAGED,
                       _ ("The corpus’s record of what it follows is damaged."));
  return NULL;
}

gboolean
bm_note_save (BmCorpus *corpus, const char *key, JsonObject *object, GError **error)
{
  g_autofree char *json = object ? bm_note_print (object) : NULL;

  return bm_notes_save (corpus, key, json, error);
}

/* An escape can spell half a character. */
static const char *
get_valid_text (JsonNode *node)
{
  const char *text = node ? json_node_get_string (node) : NULL;

  return text && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

const char *
bm_note_get_text (JsonObject *object, const char *name)
{
  return get_valid_text (bm_note_get_member (object, name, G_TYPE_STRING));
}

gint64
bm_note_get_number (JsonObject *object, const char *name, gint64 least, gint64 most)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_INT64);
  gint64 number = node ? json_node_get_int (node) : 0;

  return CLAMP (number, least, most);
}

GPtrArray *
bm_note_list (JsonObject *object, const char *name, GType type)
{
  JsonArray *array = bm_note_get_array (object, name);
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) != type)
        continue;
      if (type == JSON_TYPE_OBJECT)
        g_ptr_array_add (list, json_node_get_object (node));
      else if (get_valid_text (node))
        g_ptr_array_add (list, (gpointer) get_valid_text (node));
    }
  return list;
}

void
bm_note_set_text (JsonObject *object, const char *name, const char *text)
{
  if (text)
    json_object_set_string_member (object, name, text);
}

void
bm_note_set_number (JsonObject *object, const char *name, gint64 number)
{
  if (number != 0)
    json_object_set_int_member (object, name, number);
}
