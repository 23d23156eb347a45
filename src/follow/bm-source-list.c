/* Stores the sources in the corpus, and the user's consent to them outside it. */

#include "config.h"

#include "follow/bm-source-list.h"

#include "base/bm-error.h"
#include "follow/bm-check-private.h"
#include "follow/bm-note-private.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define LIST_KEY "sources"

static gboolean
write_empty (const char *path, BmWriteMode mode, BmJob *job, GError **error)
{
  g_autoptr (BmWriter) writer = bm_writer_new (path, mode, BM_CORPUS_DOCUMENTS, job, error);

  return writer && bm_writer_commit (writer, "", 0, NULL, error);
}

gboolean
bm_source_list_create_corpus (const char *path, BmJob *job, GError **error)
{
  return write_empty (path, BM_WRITE_REPLACE, job, error);
}

BmCorpus *
bm_source_list_open_corpus (const char *path, BmJob *job, GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS) && !write_empty (path, BM_WRITE_APPEND, job, error))
    return NULL;
  return bm_corpus_open (path, job, error);
}

/* A file for each permission, so that two programs never rewrite each other's. It is empty, or has
 * the address that the feed has moved to. */
static char *
dup_permit_path (BmCorpus *corpus, const char *address)
{
  return bm_note_dup_path (corpus, address, g_get_user_data_dir (), "allowed");
}

static gboolean
is_allowed (BmCorpus *corpus, const char *address)
{
  g_autofree char *path = dup_permit_path (corpus, address);

  return g_file_test (path, G_FILE_TEST_EXISTS);
}

static gboolean
allow (BmCorpus *corpus, const char *address, GError **error)
{
  g_autofree char *path = dup_permit_path (corpus, address), *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  return is_allowed (corpus, address)
         || g_file_set_contents_full (path, "", 0, G_FILE_SET_CONTENTS_NONE, 0600, error);
}

void
bm_source_list_save_move (BmCorpus *corpus, const BmNewsSource *source)
{
  g_autofree char *path = dup_permit_path (corpus, source->address);

  if (is_allowed (corpus, source->address))
    g_file_set_contents_full (path, source->moved_to ? source->moved_to : "", -1,
                              G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

static char *
dup_move (BmCorpus *corpus, const char *address)
{
  g_autofree char *path = dup_permit_path (corpus, address), *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) && g_str_has_prefix (text, "http")
                 && g_str_is_ascii (text)
             ? g_steal_pointer (&text)
             : NULL;
}

static void
write_mark (gpointer name, gpointer value, gpointer files)
{
  const BmFileMark *mark = value;
  JsonObject *object = json_object_new ();

  /* What has failed is tried once more by each run, which may have better choices. */
  bm_note_set_text (object, "stamp", mark->problem ? NULL : mark->stamp);
  bm_note_set_number (object, "inode", (gint64) mark->inode);
  bm_note_set_number (object, "offset", (gint64) mark->offset);
  bm_note_set_number (object, "context", (gint64) mark->context);
  bm_note_set_number (object, "context_line", mark->context_line);
  bm_note_set_text (object, "checksum", mark->checksum);
  bm_note_set_number (object, "grown", mark->has_grown);
  bm_note_set_number (object, "waiting", mark->is_waiting);
  bm_note_set_number (object, "locate", mark->locate);
  bm_note_set_text (object, "problem", mark->problem);
  json_object_set_object_member (files, name, object);
}

static void
read_mark (JsonObject *files, const char *name, JsonNode *node, gpointer marks)
{
  JsonObject *object = bm_note_get_object (files, name);
  BmFileMark *mark = bm_file_mark_copy (NULL);

  mark->stamp = g_strdup (bm_note_get_text (object, "stamp"));
  mark->inode = bm_note_get_number (object, "inode", G_MININT64, G_MAXINT64);
  mark->offset = bm_note_get_number (object, "offset", 0, G_MAXINT64);
  mark->context = bm_note_get_number (object, "context", 0, (gint64) mark->offset);
  mark->context_line = bm_note_get_number (object, "context_line", 0, G_MAXINT);
  mark->checksum = g_strdup (bm_note_get_text (object, "checksum"));
  mark->has_grown = (gboolean) bm_note_get_number (object, "grown", 0, 1);
  mark->is_waiting = (gboolean) bm_note_get_number (object, "waiting", 0, 1);
  mark->locate = bm_note_get_number (object, "locate", 0, BM_N_LOCATE_WAYS - 1);
  mark->problem = g_strdup (bm_note_get_text (object, "problem"));
  g_hash_table_insert (marks, g_strdup (name), mark);
}

static char *
dup_state_key (const char *address)
{
  return g_strconcat ("source:", address, NULL);
}

static gboolean
uses_file_times (const BmNewsSource *source)
{
  return g_strcmp0 (g_hash_table_lookup (source->choices, BM_CHOICE_FILE_TIMES), "yes") == 0;
}

static JsonObject *
write_state (const BmNewsSource *source, gboolean with_marks)
{
  JsonObject *state = json_object_new ();

  bm_note_set_number (state, "health", source->health);
  bm_note_set_text (state, "problem", source->problem);
  bm_note_set_text (state, "remarks", source->remarks);
  bm_note_set_number (state, "added", source->n_added);
  bm_note_set_number (state, "failures", source->n_failures);
  bm_note_set_number (state, "not_before", source->not_before);
  bm_note_set_text (state, "etag", source->etag);
  bm_note_set_text (state, "last_modified", source->last_modified);
  bm_note_set_text (state, "checksum", source->checksum);
  bm_note_set_number (state, "date_order", source->date_order);
  bm_note_set_number (state, "locate", source->locate);
  bm_note_set_number (state, "file_times", uses_file_times (source));
  if (with_marks && source->entries)
    {
      g_autofree char *entries = g_base64_encode (g_bytes_get_data (source->entries, NULL),
                                                  g_bytes_get_size (source->entries));

      bm_note_set_text (state, "entries", entries);
    }
  if (with_marks && g_hash_table_size (source->marks) > 0)
    {
      JsonObject *files = json_object_new ();

      g_hash_table_foreach (source->marks, write_mark, files);
      json_object_set_object_member (state, "files", files);
    }
  return state;
}

static void
read_state (BmNewsSource *source, JsonObject *state)
{
  JsonObject *files = bm_note_get_object (state, "files");
  const char *entries = bm_note_get_text (state, "entries");
  gsize size = 0;
  guchar *keys = entries ? g_base64_decode (entries, &size) : NULL;

  source->health = bm_note_get_number (state, "health", 0, BM_HEALTH_DEAD);
  source->problem = g_strdup (bm_note_get_text (state, "problem"));
  source->remarks = g_strdup (bm_note_get_text (state, "remarks"));
  source->n_added = bm_note_get_number (state, "added", 0, G_MAXINT);
  source->n_failures = bm_note_get_number (state, "failures", 0, G_MAXINT);
  source->not_before = bm_note_get_number (state, "not_before", 0,
                                           g_get_real_time () / G_USEC_PER_SEC + BM_MAX_PAUSE);
  source->etag = g_strdup (bm_note_get_text (state, "etag"));
  source->last_modified = g_strdup (bm_note_get_text (state, "last_modified"));
  source->checksum = g_strdup (bm_note_get_text (state, "checksum"));
  source->date_order = bm_note_get_number (state, "date_order", 0, BM_N_DATE_ORDERS - 1);
  source->locate = bm_note_get_number (state, "locate", 0, BM_N_LOCATE_WAYS - 1);
  source->entries = keys ? g_bytes_new_take (keys, size) : NULL;
  /* Once file times are allowed, the files that were skipped for want of a date are read again. */
  if (files && uses_file_times (source) <= bm_note_get_number (state, "file_times", 0, 1))
    json_object_foreach_member (files, read_mark, source->marks);
}

void
bm_source_list_write_state (BmWriter *writer, const BmNewsSource *source)
{
  g_autoptr (JsonObject) state = write_state (source, TRUE);
  g_autofree char *key = dup_state_key (source->address), *json = bm_note_print (state);

  bm_writer_set_note (writer, key, json);
}

void
bm_source_list_forget_cached_state (BmCorpus *corpus, const BmNewsSource *source)
{
  g_autofree char *key = dup_state_key (source->address);

  bm_note_forget_aside (corpus, key);
}

gboolean
bm_source_list_save_state (BmCorpus *corpus,
                           const BmNewsSource *source,
                           const BmNewsSource *before,
                           GError **error)
{
  g_autofree char *key = dup_state_key (source->address);
  gboolean marks_differ = source->marks != before->marks || source->entries != before->entries;
  g_autoptr (JsonObject) earlier = write_state (before, FALSE), now = write_state (source, FALSE);
  g_autoptr (JsonObject) whole = NULL;

  if (!marks_differ && json_object_equal (earlier, now))
    return TRUE;
  whole = write_state (source, TRUE);
  return bm_note_save_aside (corpus, key, whole, error);
}

static void
read_choice (JsonObject *choices, const char *name, JsonNode *node, gpointer table)
{
  if (bm_note_get_text (choices, name) && g_utf8_validate (name, -1, NULL))
    g_hash_table_insert (table, g_strdup (name), g_strdup (bm_note_get_text (choices, name)));
}

static gboolean
has_address (gconstpointer source, gconstpointer address)
{
  return g_str_equal (((const BmNewsSource *) source)->address, address);
}

static GPtrArray *
load_list (BmCorpus *corpus, GError **error)
{
  g_autoptr (JsonObject) note = bm_note_load (corpus, LIST_KEY, error);
  g_autoptr (GPtrArray) entries = bm_note_list (note, "sources", JSON_TYPE_OBJECT);
  GPtrArray *sources = note ? bm_news_sources_new () : NULL;

  for (guint i = 0; sources && i < MIN (entries->len, BM_MAX_SOURCES); i++)
    {
      const char *address = bm_note_get_text (entries->pdata[i], "address");
      JsonObject *choices = bm_note_get_object (entries->pdata[i], "choices");
      BmNewsSource *source =
          address && !g_ptr_array_find_with_equal_func (sources, address, has_address, NULL)
              ? bm_news_source_new (address)
              : NULL;

      if (!source)
        continue;
      source->title = g_strdup (bm_note_get_text (entries->pdata[i], "title"));
      if (choices)
        json_object_foreach_member (choices, read_choice, source->choices);
      g_ptr_array_add (sources, source);
    }
  return sources;
}

static void
write_choice (gpointer name, gpointer value, gpointer choices)
{
  json_object_set_string_member (choices, name, value);
}

static JsonObject *
write_list (const GPtrArray *sources)
{
  JsonObject *note = json_object_new ();
  JsonArray *entries = json_array_new ();

  for (guint i = 0; i < sources->len; i++)
    {
      const BmNewsSource *source = sources->pdata[i];
      JsonObject *entry = json_object_new (), *choices = json_object_new ();

      bm_note_set_text (entry, "address", source->address);
      bm_note_set_text (entry, "title", source->title);
      g_hash_table_foreach (source->choices, write_choice, choices);
      json_object_set_object_member (entry, "choices", choices);
      json_array_add_object_element (entries, entry);
    }
  json_object_set_array_member (note, "sources", entries);
  return note;
}

GPtrArray *
bm_source_list_load (BmCorpus *corpus, GError **error)
{
  g_autoptr (GPtrArray) sources = load_list (corpus, error);

  for (guint i = 0; sources && i < sources->len; i++)
    {
      BmNewsSource *source = sources->pdata[i];
      g_autofree char *key = dup_state_key (source->address);
      g_autoptr (JsonObject) state = bm_note_load (corpus, key, error);

      if (!state)
        return NULL;
      read_state (source, state);
      source->moved_to = dup_move (corpus, source->address);
      if (!is_allowed (corpus, source->address))
        bm_news_source_set_health (source, BM_HEALTH_NOT_ALLOWED, NULL);
    }
  return g_steal_pointer (&sources);
}

static void
copy_choice (gpointer name, gpointer value, gpointer choices)
{
  g_hash_table_insert (choices, g_strdup (name), g_strdup (value));
}

gboolean
bm_source_list_add (BmCorpus *corpus, const GPtrArray *sources, GError **error)
{
  g_autoptr (GPtrArray) listed = load_list (corpus, error);
  g_autoptr (JsonObject) before = listed ? write_list (listed) : NULL, after = NULL;

  if (!listed)
    return FALSE;
  for (guint i = 0, index; i < sources->len; i++)
    {
      const BmNewsSource *source = sources->pdata[i];
      BmNewsSource *known;

      if (!g_ptr_array_find_with_equal_func (listed, source->address, has_address, &index))
        {
          /* An earlier corpus of this name may have left one. */
          bm_source_list_forget_cached_state (corpus, source);
          g_ptr_array_add (listed, bm_news_source_copy (source));
          continue;
        }
      known = listed->pdata[index];
      g_hash_table_foreach (source->choices, copy_choice, known->choices);
      if (source->title)
        {
          g_free (known->title);
          known->title = g_strdup (source->title);
        }
    }
  if (listed->len > BM_MAX_SOURCES)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT, _ ("A corpus can follow at most %d sources."),
                   BM_MAX_SOURCES);
      return FALSE;
    }
  after = write_list (listed);
  if (!json_object_equal (before, after) && !bm_note_save (corpus, LIST_KEY, after, error))
    return FALSE;
  for (guint i = 0; i < sources->len; i++)
    if (!allow (corpus, ((BmNewsSource *) sources->pdata[i])->address, error))
      return FALSE;
  return TRUE;
}

gboolean
bm_source_list_remove (BmCorpus *corpus, const char *address, GError **error)
{
  g_autoptr (GPtrArray) listed = load_list (corpus, error);
  g_autofree char *key = dup_state_key (address);
  g_autofree char *permit = dup_permit_path (corpus, address);
  g_autoptr (JsonObject) note = NULL;
  guint index;

  g_remove (permit);
  if (!listed || !g_ptr_array_find_with_equal_func (listed, address, has_address, &index))
    return listed != NULL;
  g_ptr_array_remove_index (listed, index);
  note = write_list (listed);
  return bm_note_save (corpus, LIST_KEY, note, error) && bm_note_save (corpus, key, NULL, error);
}
