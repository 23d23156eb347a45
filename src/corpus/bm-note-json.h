#pragma once

#include <json-glib/json-glib.h>

/* The JSON in notes. It may come from anyone, so what has the wrong type counts as absent. */

/* Whether it is safe to parse: the parser recurses, and sets no limit of its own. */
gboolean bm_json_is_shallow (const char *json);
/* Returns: (transfer full) */
char *bm_note_print (JsonObject *object);

/* Each accepts a NULL @object.
 * Returns: (transfer none) (nullable) */
JsonNode *bm_note_get_member (JsonObject *object, const char *name, GType type);
JsonObject *bm_note_get_object (JsonObject *object, const char *name);
JsonArray *bm_note_get_array (JsonObject *object, const char *name);
