/* The user's stars, tags, notes and corrections, in memory. */

#include "config.h"

#include "corpus/bm-edits-private.h"

#include "base/bm-strings.h"
#include "corpus/bm-site-text-private.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 8

static const BmEdit no_edit = { .tags = "",
                                .note = "",
                                .site = { .name = "", .country = "", .region = "" },
                                .name = "",
                                .merged_into = "",
                                .query = "",
                                .subject = "" };

static void
add_tags (GPtrArray *all, const char *text)
{
  g_auto (GStrv) tags = g_strsplit (text, ",", -1);

  for (guint i = 0; tags[i]; i++)
    if (*g_strstrip (tags[i])
        && !g_ptr_array_find_with_equal_func (all, tags[i], g_str_equal, NULL))
      g_ptr_array_add (all, g_strdup (tags[i]));
}

/* @all: (transfer full) */
static GStrv
sort_tags (GPtrArray *all)
{
  g_ptr_array_sort (all, bm_compare_strings);
  g_ptr_array_add (all, NULL);
  return (GStrv) g_ptr_array_free (all, FALSE);
}

static GStrv
split_tags (const char *text)
{
  GPtrArray *all = g_ptr_array_new ();

  add_tags (all, text);
  return sort_tags (all);
}

BmStoredEdit *
bm_stored_edit_new (const char *key, const BmEdit *edit, guint64 hash, gint32 day)
{
  BmStoredEdit *self = g_new (BmStoredEdit, 1);
  BmEdit *own = &self->edit;
  const char **fields[] = { &own->tags,         &own->note,        &own->site.name,
                            &own->site.country, &own->site.region, &own->name,
                            &own->merged_into,  &own->query,       &own->subject };
  g_auto (GStrv) tags = split_tags (edit->tags ? edit->tags : "");
  g_autofree char *joined = g_strjoinv (", ", tags);

  *self = (BmStoredEdit){ *edit, g_strdup (key), hash, day, g_string_chunk_new (64) };
  own->tags = joined;
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_autofree char *valid = g_utf8_make_valid (*fields[i] ? *fields[i] : "", -1);

      *fields[i] = g_string_chunk_insert (self->strings, valid);
    }
  return self;
}

static void
free_stored (BmStoredEdit *self)
{
  g_string_chunk_free (self->strings);
  g_free (self->key);
  g_free (self);
}

static BmStoredEdit *
copy_stored (const BmStoredEdit *stored)
{
  return bm_stored_edit_new (stored->key, &stored->edit, stored->hash, stored->day);
}

BmEdits *
bm_edits_new (void)
{
  BmEdits *self = g_new (BmEdits, 1);

  for (guint kind = 0; kind < BM_N_EDIT_KINDS; kind++)
    self->tables[kind] =
        g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) free_stored);
  self->orphans = g_ptr_array_new_with_free_func ((GDestroyNotify) free_stored);
  return self;
}

BmEdits *
bm_edits_copy (const BmEdits *self)
{
  BmEdits *copy = bm_edits_new ();
  GHashTableIter iter;
  gpointer stored;

  for (guint kind = 0; kind < BM_N_EDIT_KINDS; kind++)
    for (g_hash_table_iter_init (&iter, self->tables[kind]);
         g_hash_table_iter_next (&iter, NULL, &stored);)
      bm_edits_take (copy, kind, copy_stored (stored));
  for (guint i = 0; i < self->orphans->len; i++)
    g_ptr_array_add (copy->orphans, copy_stored (self->orphans->pdata[i]));
  return copy;
}

void
bm_edits_free (BmEdits *self)
{
  for (guint kind = 0; kind < BM_N_EDIT_KINDS; kind++)
    g_hash_table_unref (self->tables[kind]);
  g_ptr_array_unref (self->orphans);
  g_free (self);
}

void
bm_edits_take (BmEdits *self, BmEditKind kind, BmStoredEdit *stored)
{
  const BmEdit *edit = &stored->edit;

  if (edit->starred || edit->left_out || *edit->tags || *edit->note || *edit->site.name
      || *edit->name || *edit->merged_into)
    g_hash_table_replace (self->tables[kind], stored->key, stored);
  else
    {
      g_hash_table_remove (self->tables[kind], stored->key);
      free_stored (stored);
    }
}

static const BmEdit *
get (const BmEdits *self, BmEditKind kind, const char *key)
{
  const BmStoredEdit *stored = g_hash_table_lookup (self->tables[kind], key);

  return stored ? &stored->edit : &no_edit;
}

char *
bm_edits_dup_document_key (guint document)
{
  /* Padded, so that keys sort as the numbers do. */
  return g_strdup_printf ("%010u", document);
}

const BmEdit *
bm_edits_get_document (const BmEdits *self, guint document)
{
  g_autofree char *key = bm_edits_dup_document_key (document);

  return get (self, BM_EDIT_DOCUMENT, key);
}

void
bm_edits_set_document (BmEdits *self, guint document, const BmEdit *edit)
{
  g_autofree char *key = bm_edits_dup_document_key (document);
  const BmStoredEdit *before = g_hash_table_lookup (self->tables[BM_EDIT_DOCUMENT], key);
  BmEdit own = *edit;

  own.document = document;
  bm_edits_take (
      self, BM_EDIT_DOCUMENT,
      bm_stored_edit_new (key, &own, before ? before->hash : 0, before ? before->day : 0));
}

static char *
dup_event_key (const char *query, const char *key)
{
  return g_strconcat (key, "\n", query, NULL);
}

const BmEdit *
bm_edits_get_event (const BmEdits *self, const char *query, const char *key)
{
  g_autofree char *both = dup_event_key (query, key);

  return get (self, BM_EDIT_EVENT, both);
}

void
bm_edits_set_event (BmEdits *self, const char *query, const char *key, const BmEdit *edit)
{
  g_autofree char *both = dup_event_key (query, key);
  BmEdit own = *edit;

  own.query = query;
  own.subject = key;
  bm_edits_take (self, BM_EDIT_EVENT, bm_stored_edit_new (both, &own, 0, 0));
}

const BmEdit *
bm_edits_get_site (const BmEdits *self, const BmSite *imported)
{
  g_autofree char *key = bm_site_to_text (imported);

  return get (self, BM_EDIT_SITE, key);
}

void
bm_edits_set_site (BmEdits *self, const BmSite *imported, const BmSite *right)
{
  g_autofree char *key = bm_site_to_text (imported);
  BmEdit edit = { .site = right ? *right : no_edit.site, .subject = imported->name };

  bm_edits_take (self, BM_EDIT_SITE, bm_stored_edit_new (key, &edit, 0, 0));
}

gboolean
bm_edits_is_left_out (const BmEdits *self, BmEditKind kind, const char *subject)
{
  return get (self, kind, subject)->left_out;
}

void
bm_edits_set_left_out (BmEdits *self, BmEditKind kind, const char *subject, gboolean left_out)
{
  bm_edits_take (
      self, kind,
      bm_stored_edit_new (subject, &(BmEdit){ .left_out = left_out, .subject = subject }, 0, 0));
}

gboolean
bm_edits_is_empty (const BmEdits *self)
{
  for (guint kind = 0; kind < BM_N_EDIT_KINDS; kind++)
    if (g_hash_table_size (self->tables[kind]) > 0)
      return FALSE;
  return TRUE;
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(const BmStoredEdit *const *) a)->key, (*(const BmStoredEdit *const *) b)->key);
}

GPtrArray *
bm_edits_list (const BmEdits *self, BmEditKind kind)
{
  GPtrArray *list = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer stored;

  for (g_hash_table_iter_init (&iter, self->tables[kind]);
       g_hash_table_iter_next (&iter, NULL, &stored);)
    g_ptr_array_add (list, stored);
  g_ptr_array_sort (list, compare_keys);
  return list;
}

GStrv
bm_edits_list_tags (const BmEdits *self)
{
  GPtrArray *all = g_ptr_array_new ();

  for (guint kind = BM_EDIT_DOCUMENT; kind <= BM_EDIT_EVENT; kind++)
    {
      g_autoptr (GPtrArray) list = bm_edits_list (self, kind);

      for (guint i = 0; i < list->len; i++)
        add_tags (all, ((BmEdit *) list->pdata[i])->tags);
    }
  return sort_tags (all);
}

gboolean
bm_edit_has_tag (const BmEdit *self, const char *tag)
{
  g_auto (GStrv) tags = split_tags (self->tags);

  return g_strv_contains ((const char *const *) tags, tag);
}

typedef enum
{
  LEFT_OUT,
  MOVED,
  RENAMED,
  MERGED,
  MARKED,
  N_TALLIES,
} Tally;

static void
tally (const BmEdits *self, BmEditKind kind, guint n[N_TALLIES])
{
  g_autoptr (GPtrArray) list = bm_edits_list (self, kind);

  for (guint i = 0; i < list->len; i++)
    {
      const BmEdit *edit = list->pdata[i];

      n[LEFT_OUT] += edit->left_out != FALSE;
      n[MOVED] += *edit->site.name != '\0';
      n[RENAMED] += *edit->name != '\0';
      n[MERGED] += *edit->merged_into != '\0';
      n[MARKED] += edit->starred || *edit->tags || *edit->note;
    }
}

static void
add_names (GString *text, const BmEdits *self, BmEditKind kind, const char *label)
{
  g_autoptr (GPtrArray) list = bm_edits_list (self, kind);

  for (guint i = 0; i < list->len && i < MAX_NAMED; i++)
    {
      const BmEdit *edit = list->pdata[i];

      g_string_append_printf (text, "%s %s%s%s", i > 0 ? "," : label, edit->subject,
                              *edit->site.name ? " → " : "", edit->site.name);
    }
  if (list->len > 0)
    g_string_append (text, list->len > MAX_NAMED ? "… " : ". ");
}

G_GNUC_PRINTF (2, 3)
static void
add_count (GString *text, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
  g_string_append_c (text, ' ');
}

char *
bm_edits_describe (const BmEdits *self)
{
  guint documents[N_TALLIES] = { 0 }, events[N_TALLIES] = { 0 }, n;
  g_autoptr (GString) text = g_string_new (NULL);

  tally (self, BM_EDIT_DOCUMENT, documents);
  tally (self, BM_EDIT_EVENT, events);
  if ((n = documents[LEFT_OUT]) > 0)
    add_count (text,
               g_dngettext (GETTEXT_PACKAGE, "%u article was left out by hand.",
                            "%u articles were left out by hand.", n),
               n);
  add_names (text, self, BM_EDIT_OUTLET, _ ("Outlets left out:"));
  if ((n = documents[MOVED]) > 0)
    add_count (text,
               g_dngettext (GETTEXT_PACKAGE, "%u article was given its place by hand.",
                            "%u articles were given their places by hand.", n),
               n);
  add_names (text, self, BM_EDIT_SITE, _ ("Places corrected:"));
  if ((n = events[RENAMED]) > 0)
    add_count (
        text, g_dngettext (GETTEXT_PACKAGE, "%u story was renamed.", "%u stories were renamed.", n),
        n);
  if ((n = events[MERGED]) > 0)
    add_count (text,
               g_dngettext (GETTEXT_PACKAGE, "%u story was merged into another.",
                            "%u stories were merged into others.", n),
               n);
  if ((n = events[LEFT_OUT]) > 0)
    add_count (text,
               g_dngettext (GETTEXT_PACKAGE, "%u story was hidden.", "%u stories were hidden.", n),
               n);
  add_names (text, self, BM_EDIT_WORD, _ ("Words that may not lead a story:"));
  if ((n = documents[MARKED] + events[MARKED]) > 0)
    add_count (text,
               g_dngettext (GETTEXT_PACKAGE, "%u article or event has a star, a tag or a note.",
                            "%u articles or events have a star, a tag or a note.", n),
               n);
  return text->len > 0 ? g_strndup (text->str, text->len - 1) : NULL;
}
