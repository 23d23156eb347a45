/* Counts a link once in a place and on a day, for services that make many rows of one article. */

#include "import/bm-run-private.h"
#include "import/read/bm-limits.h"

/* Beyond this, the further rows of a link are still left out, but their words are not kept. */
#define MAX_WORDS_BYTES BM_MB (64)

struct _BmLinkIndex
{
  BmCorpus *earlier;
  GHashTable *seen, *loaded_days;
  GHashTable *words; /* for the current file: a GString by key */
};

static gpointer
make_key (const char *link, gint32 day, BmLatLon position)
{
  g_autofree char *text =
      g_strdup_printf ("%s %d %.4f %.4f", link, day, position.lat, position.lon);
  guint64 hash = 14695981039346656037u;

  for (const char *p = text; *p; p++)
    hash = (hash ^ (guchar) *p) * 1099511628211u;
  return GSIZE_TO_POINTER ((gsize) (hash ^ hash >> 32));
}

static void
free_string (gpointer string)
{
  g_string_free (string, TRUE);
}

BmLinkIndex *
bm_link_index_new (BmCorpus *earlier)
{
  BmLinkIndex *self = g_new (BmLinkIndex, 1);

  *self = (BmLinkIndex){ earlier, g_hash_table_new (NULL, NULL), g_hash_table_new (NULL, NULL),
                         g_hash_table_new_full (NULL, NULL, NULL, free_string) };
  return self;
}

void
bm_link_index_free (BmLinkIndex *self)
{
  g_hash_table_unref (self->seen);
  g_hash_table_unref (self->loaded_days);
  g_hash_table_unref (self->words);
  g_free (self);
}

static gpointer
make_row_key (const BmFile *file)
{
  BmLatLon position = { 0, 0 };
  BmDate date;

  bm_row_parse_position (file->row, file->plan, &position);
  bm_date_parse (file->row->value[BM_ROLE_DATE], &date);
  return make_key (file->row->value[BM_ROLE_URL], date.moments[BM_DATE_ORDER_DMY].day, position);
}

void
bm_link_index_begin_file (BmLinkIndex *self, const BmFile *current, BmJob *job)
{
  g_autoptr (BmFile) file = bm_file_open (current->part, current->options, job, NULL);
  g_autoptr (BmRecord) record = bm_record_new ();
  gsize size = 0;

  g_hash_table_remove_all (self->words);
  for (guint i = 0; file && size < MAX_WORDS_BYTES
                    && (i < file->sample->len || bm_file_next (file, record, NULL));
       i++)
    {
      GString *words;
      gpointer key;

      bm_plan_update (file->plan);
      bm_row_fill (file->row, file->plan, i < file->sample->len ? file->sample->pdata[i] : record);
      if (!*file->row->value[BM_ROLE_URL])
        continue;
      key = make_row_key (file);
      if (!(words = g_hash_table_lookup (self->words, key)))
        g_hash_table_insert (self->words, key, words = g_string_new (NULL));
      if (words->len < BM_MB (1) / 64 && !strstr (words->str, file->row->value[BM_ROLE_TEXT]))
        g_string_append (g_string_append (words, words->len ? "\n" : ""),
                         file->row->value[BM_ROLE_TEXT]);
      size += strlen (file->row->value[BM_ROLE_TEXT]) + 4 * sizeof (GString);
    }
}

static void
load_day (BmLinkIndex *self, gint32 day)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->earlier);

  for (guint i = 0; i < catalog->n_documents; i++)
    if (catalog->moments[i].day == day)
      {
        g_autoptr (BmDocument) document = bm_corpus_read_document (self->earlier, i, NULL);

        if (document)
          g_hash_table_add (self->seen, make_key (document->url, day, document->site.position));
      }
}

gboolean
bm_link_index_add (BmLinkIndex *self, const BmFile *file, BmDocument *document)
{
  const GString *words;

  if (!*document->url)
    return TRUE;
  if (self->earlier && g_hash_table_add (self->loaded_days, GINT_TO_POINTER (document->moment.day)))
    load_day (self, document->moment.day);
  if (!g_hash_table_add (self->seen,
                         make_key (document->url, document->moment.day, document->site.position)))
    return FALSE;
  words = g_hash_table_lookup (self->words, make_row_key (file));
  if (words && g_str_has_prefix (words->str, document->text)
      && words->len > strlen (document->text))
    document->searched = words->str + strlen (document->text) + (*document->text != '\0');
  return TRUE;
}
