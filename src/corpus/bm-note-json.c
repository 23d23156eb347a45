/* Reads the JSON of notes, which may come from anyone. */

#include "corpus/bm-note-json.h"

#define MAX_DEPTH 500

gboolean
bm_json_is_shallow (const char *json)
{
  gboolean in_string = FALSE;
  int depth = 0;

  for (const char *p = json; *p && depth <= MAX_DEPTH; p++)
    if (in_string && *p == '\\' && p[1])
      p++;
    else if (*p == '"')
      in_string = !in_string;
    /* The parser takes comments and single quotes, which would hide brackets from us. */
    else if (!in_string && (*p == '\'' || *p == '/' || *p == '#'))
      return FALSE;
    else if (!in_string)
      depth += (*p == '[' || *p == '{') - (depth > 0 && (*p == ']' || *p == '}'));
  return depth <= MAX_DEPTH;
}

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
