#pragma once

#include <glib.h>

/* Adds the invisible marks that keep a sentence of ours running from left to right, although it has
 * Arabic or Hebrew names in it. Without them, such a name pulls the date after it into its own
 * direction. Any other sentence comes back as it is. (transfer full) */
char *bm_bidi_keep_left_to_right (const char *sentence);
