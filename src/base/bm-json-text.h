#pragma once

#include <glib.h>

/* Appends @text as a JSON string, or null. Control characters and those that change the direction
 * of text are escaped, so the result is safe on a terminal.
 * @text: (nullable) */
void bm_json_quote (GString *out, const char *text);

/* Appends the JSON of another writer on one line, with the same characters escaped. */
void bm_json_append_safely (GString *out, const char *json);

/* Whether @c can steer a terminal or reorder the text around it. */
gboolean bm_unichar_is_unsafe (gunichar c);
