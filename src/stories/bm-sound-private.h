#pragma once

#include <glib.h>

/* A key that the spellings of one name share across languages and scripts, from a folded word.
 * Returns: (transfer full) */
char *bm_sound_dup (const char *word);
/* Whether two such keys may be of one name: those of "Afghanistan" and "Afganistan", "Olympics" and
 * "Olympia", or "Corona" and "كورونا". */
gboolean bm_sounds_agree (const char *a, const char *b);
