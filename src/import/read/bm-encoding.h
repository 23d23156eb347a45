#pragma once

#include <glib.h>

/* The encoding that a file's first bytes mark, by a byte-order mark or the zeros of UTF-16, or
 * NULL. */
const char *bm_encoding_from_mark (const char *bytes, gsize size);
/* The encoding that an XML declaration or a page's <meta> names. Returns: (transfer full)
 * (nullable) */
char *bm_encoding_from_declaration (const char *bytes, gsize size);
/* The encoding that a label stands for on the web, by the WHATWG's table: "ISO-8859-1" means
 * windows-1252. Any other label is returned as it is. */
const char *bm_encoding_from_label (const char *label);
/* The likeliest encoding of bytes that are not UTF-8. */
const char *bm_encoding_guess (const char *bytes, gsize size);
/* Valid UTF-8 from a few bytes. An unknown @label is taken for windows-1252. */
char *bm_encoding_dup_utf8 (const char *bytes, gsize size, const char *label);
/* What a byte means in windows-1252. */
gunichar bm_encoding_western_character (guchar byte);
