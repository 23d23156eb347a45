/* Reads and writes the JSON notes in which a corpus keeps what it follows. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-notes.h"
#include "follow/bm-note-private.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

char *
bm_note_dup_path (BmCorpus *corpus, const char *key, const char *root, const char *folder)
{
  g_autofree char *real = realpath (bm_corpus_get_path (corpus), NULL);
  g_autofree char *pair = g_strconcat (key, "\n", real ? real : bm_corpus_get_path (corpus), NULL);
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, pair, -1);

  return g_build_filename (root, "burstmap", folder, name, NULL);
}

static char *
dup_aside_path (BmCorpus *corpus, const char *key)
{
  return bm_note_dup_path (corpus, key, g_get_user_cache_dir (), "following");
}

/* A note that is set aside begins with this checksum of the one that it stands for. */
static char *
dup_base (const char *json)
{
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, json ? json : "", -1);
}

static JsonObject *
load_aside (BmCorpus *corpus, const char *key, const char *json)
{
  g_autofree char *path = dup_aside_path (corpus, key), *base = dup_base (json), *text = NULL;
  g_autoptr (JsonNode) root = NULL;

  if (g_file_get_contents (path, &text, NULL, NULL) && g_str_has_prefix (text, base))
    root = json_from_string (text + strlen (base), NULL);
  return root && JSON_NODE_HOLDS_OBJECT (root) ? json_node_dup_object (root) : NULL;
}

gboolean
bm_note_save_aside (BmCorpus *corpus, const char *key, JsonObject *object, GError **error)
{
  g_autofree char *path = dup_aside_path (corpus, key), *folder = g_path_get_dirname (path);
  g_autofree char *stored = NULL, *base = NULL, *json = bm_note_print (object), *text = NULL;

  if (!bm_notes_load (corpus, key, &stored, error))
    return FALSE;
  base = dup_base (stored);
  text = g_strconcat (base, json, NULL);
  return (g_mkdir_with_parents (folder, 0700) == 0
          && g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL))
         || bm_notes_save (corpus, key, json, error);
}

void
bm_note_forget_aside (BmCorpus *corpus, const char *key)
{
  g_autofree char *path = dup_aside_path (corpus, key);

  g_remove (path);
}

JsonObject *
bm_note_load (BmCorpus *corpus, const char *key, GError **error)
{
  g_autofree char *json = NULL;
  g_autoptr (JsonNode) root = NULL;
  JsonObject *newer;

  if (!bm_notes_load (corpus, key, &json, error))
    return NULL;
  if ((newer = load_aside (corpus, key, json)))
    return newer;
  if (!json)
    return json_object_new ();
  if ((root = json_from_string (json, NULL)) && JSON_NODE_HOLDS_OBJECT (root))
    return json_node_dup_object (root);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_DAMAGED,
                       _ ("The corpus’s record of what it follows is damaged."));
  return NULL;
}

gboolean
bm_note_save (BmCorpus *corpus, const char *key, JsonObject *object, GError **error)
{
  g_autofree char *json = object ? bm_note_print (object) : NULL;

  bm_note_forget_aside (corpus, key);
  return bm_notes_save (corpus, key, json, error);
}

/* An escape can spell half a character. */
static const char *
get_valid_text (JsonNode *node)
{
  const char *text = node ? json_node_get_string (node) : NULL;

  return text && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

const char *
bm_note_get_text (JsonObject *object, const char *name)
{
  return get_valid_text (bm_note_get_member (object, name, G_TYPE_STRING));
}

gint64
bm_note_get_number (JsonObject *object, const char *name, gint64 least, gint64 most)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_INT64);
  gint64 number = node ? json_node_get_int (node) : 0;

  return CLAMP (number, least, most);
}

GPtrArray *
bm_note_list (JsonObject *object, const char *name, GType type)
{
  JsonArray *array = bm_note_get_array (object, name);
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) != type)
        continue;
      if (type == JSON_TYPE_OBJECT)
        g_ptr_array_add (list, json_node_get_object (node));
      else if (get_valid_text (node))
        g_ptr_array_add (list, (gpointer) get_valid_text (node));
    }
  return list;
}

void
bm_note_set_text (JsonObject *object, const char *name, const char *text)
{
  if (text)
    json_object_set_string_member (object, name, text);
}

void
bm_note_set_number (JsonObject *object, const char *name, gint64 number)
{
  if (number != 0)
    json_object_set_int_member (object, name, number);
}
