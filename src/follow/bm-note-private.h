#pragma once

#include "corpus/bm-corpus.h"
#include "corpus/bm-note-json.h"

/* Notes as JSON objects. They may come from anyone, so what has the wrong type counts as absent. */

/* Returns: (transfer full): an empty object if there is no such note. */
JsonObject *bm_note_load (BmCorpus *corpus, const char *key, GError **error);
/* @object: (nullable): NULL removes the note. */
gboolean bm_note_save (BmCorpus *corpus, const char *key, JsonObject *object, GError **error);
/* For a change that is not worth writing to the corpus, and does no harm if it is lost. It is kept
 * in the user's cache, where there is one, and bm_note_load() gives it until the corpus's own note
 * changes. */
gboolean bm_note_save_aside (BmCorpus *corpus, const char *key, JsonObject *object, GError **error);
void bm_note_forget_aside (BmCorpus *corpus, const char *key);
/* A file of the user's that is for one @key of one corpus, in @folder within @root. */
char *bm_note_dup_path (BmCorpus *corpus, const char *key, const char *root, const char *folder);

/* For these three, @object: (nullable) */
const char *bm_note_get_text (JsonObject *object, const char *name);
gint64 bm_note_get_number (JsonObject *object, const char *name, gint64 least, gint64 most);
/* The elements of an array that are of @type: a JsonObject or a string for each.
 * Returns: (transfer container) */
GPtrArray *bm_note_list (JsonObject *object, const char *name, GType type);

/* Both leave out what is NULL or 0. */
void bm_note_set_text (JsonObject *object, const char *name, const char *text);
void bm_note_set_number (JsonObject *object, const char *name, gint64 number);
