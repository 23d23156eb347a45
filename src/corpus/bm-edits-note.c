/* Keeps the edits in a note of the corpus. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-edits-private.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-notes.h"
#include "corpus/bm-site-text-private.h"

#include <glib/gi18n-lib.h>

#define NOTE "edits"
#define ORPHANS "waiting"

static const char *const kind_names[BM_N_EDIT_KINDS] = { "documents", "events", "sites", "outlets",
                                                         "words" };

static const struct
{
  const char *name;
  gsize offset;
} texts[] = {
  { "tags", offsetof (BmEdit, tags) },   { "note", offsetof (BmEdit, note) },
  { "name", offsetof (BmEdit, name) },   { "merged_into", offsetof (BmEdit, merged_into) },
  { "query", offsetof (BmEdit, query) }, { "subject", offsetof (BmEdit, subject) },
};

/* Without the place, which importing again may change. 0 after an error. */
static guint64
hash_document (BmCorpus *whole, guint number, GError **error)
{
  g_autoptr (BmDocument) document = bm_corpus_read_document (whole, number, error);

  if (!document)
    return 0;
  return bm_hash_text (bm_hash_text (bm_hash_text (bm_hash_text (0, document->id), document->title),
                                     document->text),
                       document->url)
         | 1;
}

static const char *
get_text (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_STRING);

  return node ? json_node_get_string (node) : "";
}

static gboolean
get_flag (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_BOOLEAN);

  return node && json_node_get_boolean (node);
}

static BmStoredEdit *
read_edit (JsonArray *list, guint index)
{
  JsonNode *node = json_array_get_element (list, index);
  JsonObject *object = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  JsonNode *day = bm_note_get_member (object, "day", G_TYPE_INT64);
  g_autoptr (GStringChunk) strings = g_string_chunk_new (64);
  BmEdit edit = { .starred = get_flag (object, "starred"),
                  .left_out = get_flag (object, "left_out"),
                  .document = g_ascii_strtoull (get_text (object, "key"), NULL, 10) };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    G_STRUCT_MEMBER (const char *, &edit, texts[i].offset) = get_text (object, texts[i].name);
  if (!bm_site_from_text (&edit.site, get_text (object, "site"), strings))
    edit.site = (BmSite){ 0 };
  return bm_stored_edit_new (get_text (object, "key"), &edit,
                             g_ascii_strtoull (get_text (object, "hash"), NULL, 16),
                             day ? (gint32) json_node_get_int (day) : 0);
}

/* Tries its old number first, and then every document of its day that has no edit yet. */
static gboolean
find_again (BmEdits *self, BmCorpus *whole, BmStoredEdit *stored, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (whole);

  for (guint i = 0; i < catalog->n_documents && !*error; i++)
    {
      guint d = ((guint64) stored->edit.document + i) % catalog->n_documents;

      if (catalog->moments[d].day == stored->day && hash_document (whole, d, error) == stored->hash)
        {
          g_free (stored->key);
          stored->key = bm_edits_dup_document_key (stored->edit.document = d);
          if (!g_hash_table_contains (self->tables[BM_EDIT_DOCUMENT], stored->key))
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
read_all (BmEdits *self, BmCorpus *whole, JsonObject *note, GError **error)
{
  const char *revision = get_text (note, "revision");
  guint n_known = 0;
  gboolean changed = !g_str_equal (revision, bm_corpus_get_revision (whole));
  gboolean renumbered = !bm_corpus_extends (whole, revision, &n_known);
  g_autoptr (GError) failure = NULL;

  for (guint part = 0; part <= BM_N_EDIT_KINDS; part++)
    {
      gboolean orphans = part == BM_N_EDIT_KINDS;
      BmEditKind kind = orphans ? BM_EDIT_DOCUMENT : part;
      JsonArray *list = bm_note_get_array (note, orphans ? ORPHANS : kind_names[kind]);

      for (guint i = 0; list && i < json_array_get_length (list); i++)
        {
          BmStoredEdit *stored = read_edit (list, i);

          if (kind != BM_EDIT_DOCUMENT
              || (!orphans && !renumbered && stored->edit.document < n_known)
              || (changed && find_again (self, whole, stored, &failure)))
            bm_edits_take (self, kind, stored);
          else
            g_ptr_array_add (self->orphans, stored);
        }
    }
  if (!failure)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

BmEdits *
bm_edits_load (BmCorpus *corpus, GError **error)
{
  g_autoptr (BmEdits) self = bm_edits_new ();
  g_autofree char *json = NULL;
  g_autoptr (JsonNode) root = NULL;

  if (!bm_notes_load (corpus, NOTE, &json, error))
    return NULL;
  if (!json)
    return g_steal_pointer (&self);
  root = json_from_string (json, NULL);
  if (!root || !JSON_NODE_HOLDS_OBJECT (root))
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_DAMAGED,
          _ ("The stars, notes and corrections of this corpus are damaged. Get another copy."));
      return NULL;
    }
  return read_all (self, bm_corpus_get_whole (corpus), json_node_get_object (root), error)
             ? g_steal_pointer (&self)
             : NULL;
}

static void
set_text (JsonObject *object, const char *name, const char *text)
{
  if (*text)
    json_object_set_string_member (object, name, text);
}

static JsonObject *
write_edit (const BmStoredEdit *stored)
{
  JsonObject *object = json_object_new ();
  g_autofree char *site = bm_site_to_text (&stored->edit.site);
  g_autofree char *hash = g_strdup_printf ("%" G_GINT64_MODIFIER "x", stored->hash);

  set_text (object, "key", stored->key);
  if (stored->hash)
    {
      set_text (object, "hash", hash);
      json_object_set_int_member (object, "day", stored->day);
    }
  if (stored->edit.starred)
    json_object_set_boolean_member (object, "starred", TRUE);
  if (stored->edit.left_out)
    json_object_set_boolean_member (object, "left_out", TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    set_text (object, texts[i].name,
              G_STRUCT_MEMBER (const char *, &stored->edit, texts[i].offset));
  set_text (object, "site", site);
  return object;
}

static gboolean
write_list (JsonObject *note, const char *name, GPtrArray *list, BmCorpus *whole, GError **error)
{
  JsonArray *array = json_array_new ();

  json_object_set_array_member (note, name, array);
  for (guint i = 0; i < list->len; i++)
    {
      BmStoredEdit stored = *(BmStoredEdit *) list->pdata[i];

      if (whole && !stored.hash
          && stored.edit.document < bm_corpus_get_catalog (whole)->n_documents)
        {
          stored.day = bm_corpus_get_catalog (whole)->moments[stored.edit.document].day;
          if (!(stored.hash = hash_document (whole, stored.edit.document, error)))
            return FALSE;
        }
      json_array_add_object_element (array, write_edit (&stored));
    }
  return TRUE;
}

gboolean
bm_edits_save (const BmEdits *self, BmCorpus *corpus, GError **error)
{
  BmCorpus *whole = bm_corpus_get_whole (corpus);
  g_autoptr (JsonObject) note = json_object_new ();
  g_autofree char *json = NULL;

  set_text (note, "revision", bm_corpus_get_revision (whole));
  for (guint kind = 0; kind < BM_N_EDIT_KINDS; kind++)
    {
      g_autoptr (GPtrArray) list = bm_edits_list (self, kind);

      if (!write_list (note, kind_names[kind], list, kind == BM_EDIT_DOCUMENT ? whole : NULL,
                       error))
        return FALSE;
    }
  write_list (note, ORPHANS, self->orphans, NULL, NULL);
  if (!bm_edits_is_empty (self) || self->orphans->len > 0)
    json = bm_note_print (note);
  return bm_notes_save (corpus, NOTE, json, error);
}
