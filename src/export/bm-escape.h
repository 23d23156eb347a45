#pragma once

#include "draw/bm-style.h"

/* Users' text, kept as text in each format, and numbers that no locale changes. */

/* For XML and HTML, in content or in a quoted attribute. Leaves out what XML forbids. */
void bm_append_markup (GString *out, const char *text, gssize length);
/* A quoted cell that no spreadsheet takes for a formula. */
void bm_append_cell (GString *out, const char *text);
/* At most @decimals, and no trailing zeros. */
void bm_append_number (GString *out, double value, int decimals);
/* "#1a2b3c". */
void bm_append_color (GString *out, BmColor color);

/* Whether @url is an http or https address, and so may be made a link. */
gboolean bm_is_web_link (const char *url);
