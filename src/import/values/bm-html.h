#pragma once

#include <glib.h>

/* Gives @text itself if it holds no HTML, and otherwise its plain text, kept in @buffer. What only
 * looks like a tag, as in "x < 3" or "<name@example.org>", stays. */
const char *bm_html_to_text (const char *text, GString *buffer);

/* The length of the character reference at @text, such as "&eacute;" or "&#233;", or 0. */
gsize bm_html_read_reference (const char *text, gunichar *character);
