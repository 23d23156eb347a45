#include "corpus/bm-note-json.h"

char *
bm_note_print (JsonObject *object)
{
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);

  return json_to_string (root, FALSE);
}

JsonNode *
bm_note_get_member (JsonObject *object, const char *name, GType type)
{
  JsonNode *node = object ? json_object_get_member (object, name) : NULL;

  return node && json_node_get_value_type (node) == type ? node : NULL;
}

JsonObject *
bm_note_get_object (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, JSON_TYPE_OBJECT);

  return node ? json_node_get_object (node) : NULL;
}

JsonArray *
bm_note_get_array (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, JSON_TYPE_ARRAY);

  return node ? json_node_get_array (node) : NULL;
}
