/* Runs an import on the first rows without writing anything. */

#include "import/bm-run-private.h"
#include "text/bm-query.h"

#define MAX_READ_ROWS 20000
#define MAX_SHOWN_ROWS 50
#define MAX_SITES 5000
#define MAX_EXAMPLES 3

typedef struct
{
  BmPreview preview;
  GStringChunk *strings;
  GHashTable *site_numbers; /* from 1, by name and position */
} Preview;

static void
column_clear (gpointer data)
{
  BmPreviewColumn *column = data;

  g_free (column->name);
  g_strfreev (column->examples);
}

static void
row_clear (gpointer data)
{
  BmPreviewRow *row = data;

  g_clear_pointer (&row->document, bm_document_free);
  g_free (row->words);
}

static void
restart (gpointer data)
{
  Preview *self = data;

  self->preview.file = NULL;
  g_array_set_size (self->preview.rows, 0);
  g_array_set_size (self->preview.sites, 0);
  g_hash_table_remove_all (self->site_numbers);
}

static GStrv
find_examples (const GPtrArray *sample, guint column)
{
  GStrv examples = g_new0 (char *, MAX_EXAMPLES + 1);

  for (guint i = 0, n = 0; i < MIN (sample->len, MAX_SHOWN_ROWS) && n < MAX_EXAMPLES; i++)
    {
      g_autofree char *value = bm_text_shorten (bm_record_get (sample->pdata[i], column), 60);

      if (*value && !g_strv_contains ((const char *const *) examples, value))
        examples[n++] = g_steal_pointer (&value);
    }
  return examples;
}

static gboolean
begin_file (gpointer data, const BmFile *file, gboolean is_in_question, GError **error)
{
  BmPreview *self = data;
  const GPtrArray *names = file->reader->columns.names, *sheets = file->reader->sheets;

  if (self->file && !is_in_question)
    return TRUE;
  self->file = file->report;
  self->kind = file->plan->kind;
  g_array_set_size (self->rows, 0);
  g_array_set_size (self->columns, 0);
  for (guint i = 0; i < names->len; i++)
    {
      BmPreviewColumn column = { g_strdup (names->pdata[i]), find_examples (file->sample, i) };

      g_array_append_val (self->columns, column);
    }
  g_strfreev (self->sheets);
  self->sheets = g_new0 (char *, (sheets ? sheets->len : 0) + 1);
  for (guint i = 0; sheets && i < sheets->len; i++)
    self->sheets[i] = g_strdup (sheets->pdata[i]);
  return TRUE;
}

static void
count_site (Preview *self, const BmSite *site)
{
  g_autofree char *key =
      g_strdup_printf ("%a %a %s", site->position.lat, site->position.lon, site->name);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->site_numbers, key));
  GArray *sites = self->preview.sites;

  if (number > 0)
    g_array_index (sites, BmPreviewSite, number - 1).n_rows++;
  else if (sites->len < MAX_SITES)
    {
      BmPreviewSite entry = { *site, 1 };

      entry.site.name = g_string_chunk_insert_const (self->strings, site->name);
      entry.site.country = g_string_chunk_insert_const (self->strings, site->country);
      entry.site.region = g_string_chunk_insert_const (self->strings, site->region);
      g_array_append_val (sites, entry);
      g_hash_table_insert (self->site_numbers, g_steal_pointer (&key),
                           GUINT_TO_POINTER (sites->len));
    }
}

static gboolean
add_row (gpointer data,
         const BmFile *file,
         guint line,
         const BmDocument *document,
         BmSkipCause cause,
         GError **error)
{
  Preview *self = data;
  const char **value = file->row->value;

  if (self->preview.rows->len < MAX_SHOWN_ROWS)
    {
      const char *words = value[*value[BM_ROLE_TITLE]  ? BM_ROLE_TITLE
                                : *value[BM_ROLE_TEXT] ? BM_ROLE_TEXT
                                                       : BM_ROLE_TERM];
      BmPreviewRow row = { line, document ? bm_document_copy (document) : NULL, cause,
                           bm_text_shorten (words, 120) };

      g_array_append_val (self->preview.rows, row);
    }
  if (document && document->site.kind != BM_SITE_NONE)
    count_site (self, &document->site);
  return TRUE;
}

BmPreview *
bm_preview_new (BmInput *input, const BmImportOptions *options, BmJob *job, GError **error)
{
  static const BmRowSink sink = { restart, begin_file, add_row, MAX_READ_ROWS };
  g_autoptr (BmImportOptions) chosen =
      options ? bm_import_options_copy (options) : bm_import_options_new ();
  Preview *self = g_atomic_rc_box_new0 (Preview);
  g_autoptr (BmPreview) preview = &self->preview;
  g_auto (BmOutcome) outcome = { 0 };

  self->strings = g_string_chunk_new (4096);
  self->site_numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  preview->columns = g_array_new (FALSE, FALSE, sizeof (BmPreviewColumn));
  preview->rows = g_array_new (FALSE, FALSE, sizeof (BmPreviewRow));
  preview->sites = g_array_new (FALSE, FALSE, sizeof (BmPreviewSite));
  g_array_set_clear_func (preview->columns, column_clear);
  g_array_set_clear_func (preview->rows, row_clear);
  chosen->allow_empty = FALSE;
  if (!bm_run (input, chosen, &sink, self, &outcome, job, error))
    return NULL;
  preview->report = g_steal_pointer (&outcome.report);
  preview->question = outcome.question;
  preview->is_partial = outcome.is_partial;
  outcome.question = (BmQuestion){ 0 };
  return g_steal_pointer (&preview);
}

BmPreview *
bm_preview_ref (BmPreview *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
preview_clear (gpointer data)
{
  Preview *self = data;
  BmPreview *preview = data;

  bm_question_clear (&preview->question);
  g_array_unref (preview->columns);
  g_array_unref (preview->rows);
  g_array_unref (preview->sites);
  g_strfreev (preview->sheets);
  g_clear_pointer (&preview->report, bm_import_report_unref);
  g_hash_table_unref (self->site_numbers);
  g_string_chunk_free (self->strings);
}

void
bm_preview_unref (BmPreview *self)
{
  g_atomic_rc_box_release_full (self, preview_clear);
}
