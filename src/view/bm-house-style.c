/* Keeps the house style in the user's configuration, and a source's name in its corpus. */

#include "view/bm-house-style.h"

#include "corpus/bm-note-json.h"
#include "corpus/bm-notes.h"
#include "view/bm-view-private.h"

#define GROUP "House Style"
#define NOTE "figures"

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "burstmap", "house-style.ini", NULL);
}

static GKeyFile *
read_file (void)
{
  g_autofree char *path = dup_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
  return file;
}

void
bm_house_style_load (BmStyle *style)
{
  g_autoptr (GKeyFile) file = read_file ();
  g_autofree char *font = g_key_file_get_string (file, GROUP, "font", NULL);
  g_autofree char *palette = g_key_file_get_string (file, GROUP, "palette", NULL);

  style->font = font && *font ? g_intern_string (font) : NULL;
  if (!palette || !bm_scheme_from_name (palette, &style->scheme))
    style->scheme = 0;
}

gboolean
bm_house_style_save (const BmStyle *style, GError **error)
{
  g_autoptr (GKeyFile) file = read_file ();
  g_autofree char *path = dup_path (), *folder = g_path_get_dirname (path);

  g_key_file_set_string (file, GROUP, "font", style->font ? style->font : "");
  g_key_file_set_string (file, GROUP, "palette", bm_scheme_get_name (style->scheme));
  /* If this fails, so does saving, with the better message. */
  g_mkdir_with_parents (folder, 0700);
  return g_key_file_save_to_file (file, path, error);
}

static JsonObject *
load_note (BmCorpus *corpus)
{
  g_autofree char *json = NULL;
  JsonObject *note =
      bm_notes_load (corpus, NOTE, &json, NULL) && json ? bm_view_parse_object (json, NULL) : NULL;

  return note ? note : json_object_new ();
}

char *
bm_source_name_load (BmCorpus *corpus)
{
  g_autoptr (JsonObject) note = load_note (corpus);
  g_autofree char *name = bm_view_dup_string (note, "source");

  return name && *name ? g_steal_pointer (&name) : NULL;
}

gboolean
bm_source_name_save (BmCorpus *corpus, const char *name, GError **error)
{
  g_autoptr (JsonObject) note = load_note (corpus);
  g_autofree char *json = NULL;

  json_object_set_string_member (note, "source", name);
  json = bm_note_print (note);
  return bm_notes_save (corpus, NOTE, json, error);
}
