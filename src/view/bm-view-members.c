/* Reads the members of stored JSON, which may come from anyone. */

#include "config.h"

#include "view/bm-view-private.h"

#include "base/bm-error.h"
#include "corpus/bm-note-json.h"

#include <glib/gi18n-lib.h>
#include <math.h>

JsonObject *
bm_view_parse_object (const char *json, GError **error)
{
  g_autoptr (JsonNode) root = bm_json_is_shallow (json) ? json_from_string (json, NULL) : NULL;

  if (root && JSON_NODE_HOLDS_OBJECT (root))
    return json_node_dup_object (root);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_DAMAGED,
                       _ ("The saved slides are damaged, and cannot be read."));
  return NULL;
}

char *
bm_view_dup_string (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_STRING);

  return node ? g_utf8_make_valid (json_node_get_string (node), -1) : NULL;
}

double
bm_view_get_number (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_DOUBLE);

  if (!node)
    node = bm_note_get_member (object, name, G_TYPE_INT64);
  return node ? json_node_get_double (node) : NAN;
}

GStrv
bm_view_dup_strings (JsonObject *object, const char *name)
{
  JsonArray *array = bm_note_get_array (object, name);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);
      g_autofree char *text = json_node_get_value_type (node) == G_TYPE_STRING
                                  ? g_utf8_make_valid (json_node_get_string (node), -1)
                                  : NULL;

      if (text)
        g_strv_builder_add (builder, text);
    }
  return array ? g_strv_builder_end (builder) : NULL;
}
