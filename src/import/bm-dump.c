/* Writes a corpus's documents as JSON Lines. */

#include "config.h"

#include "import/bm-dump.h"

#include "base/bm-error.h"
#include "base/bm-json-scan.h"
#include "base/bm-json-text.h"

#include <glib/gi18n-lib.h>

/* One line of output. */
typedef struct
{
  GString *json;
  const char *keys[16]; /* of the standard fields in it */
  guint n_keys;
} Line;

static void
add_key (Line *line, const char *key)
{
  g_string_append (line->json, line->n_keys > 0 ? ",\"" : "{\"");
  g_string_append (line->json, key);
  g_string_append (line->json, "\":");
  line->keys[line->n_keys++] = key;
}

static void
add_text (Line *line, const char *key, const char *text)
{
  add_key (line, key);
  bm_json_quote (line->json, text);
}

/* With as few digits as read back to the same number. */
static void
add_number (Line *line, const char *key, double number)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, "%.15g", number), NULL) != number)
    g_ascii_dtostr (digits, sizeof digits, number);
  add_key (line, key);
  g_string_append (line->json, digits);
}

/* Copied as written, so that numbers keep their digits. */
static gboolean
add_extra_field (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  Line *line = data;
  const char *value = scan->at;

  if (!key || !bm_json_skip_value (scan))
    return FALSE;
  g_string_append (line->json, ",\"");
  for (guint i = 0; i < line->n_keys; i++)
    if (bm_json_key_is (key, key_length, line->keys[i]))
      g_string_append (line->json, "original_");
  g_string_append_len (line->json, key, key_length);
  g_string_append (line->json, "\":");
  g_string_append_len (line->json, value, scan->at - value);
  return TRUE;
}

static void
add_extra (Line *line, const char *extra)
{
  BmJsonScan scan = { .at = extra };
  gsize start = line->json->len;

  if (bm_json_peek (&scan) == '{' && bm_json_foreach (&scan, add_extra_field, line)
      && !scan.is_loose)
    g_strdelimit (line->json->str + start, "\n\r", ' ');
  else
    {
      g_string_truncate (line->json, start);
      add_text (line, "extra", extra);
    }
}

static void
write_document (const BmDocument *document, BmCorpusKind kind, GString *json)
{
  static const char *const site_kinds[] = {
    [BM_SITE_TOWN] = "town",
    [BM_SITE_REGION] = "region",
    [BM_SITE_COUNTRY] = "country",
  };
  g_autofree char *date = bm_moment_to_iso (document->moment);
  const BmSite *site = &document->site;
  Line line = { .json = json };

  add_text (&line, "id", document->id);
  add_text (&line, "date", date);
  if (kind == BM_CORPUS_COUNTS)
    {
      add_text (&line, "term", document->text);
      add_number (&line, "count", document->count);
      if (document->total > 0)
        add_number (&line, "total", document->total);
    }
  else
    {
      add_text (&line, "title", document->title);
      add_text (&line, "text", document->text);
    }
  add_text (&line, "place", site->name);
  add_text (&line, "country", site->country);
  add_number (&line, "lat", site->position.lat);
  add_number (&line, "lon", site->position.lon);
  add_text (&line, "url", document->url);
  if (*site->region)
    add_text (&line, "region", site->region);
  if (site->kind != BM_SITE_POINT)
    add_text (&line, "place_kind", site_kinds[site->kind]);
  if (*document->extra)
    add_extra (&line, document->extra);
  g_string_append (json, "}\n");
}

gboolean
bm_dump (BmCorpus *corpus, BmDumpFunc func, gpointer data, BmJob *job, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  g_autoptr (GString) json = g_string_new (NULL);
  gboolean wants_more = TRUE;

  if (catalog->kind == BM_CORPUS_GENERATED)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("A generated corpus holds a recipe for counts, and no documents to write out."));
      return FALSE;
    }
  for (guint next = 0; next < catalog->n_documents && wants_more;)
    {
      g_autoptr (GPtrArray) documents = NULL;

      if (!bm_job_check (job, error)
          || !(documents = bm_corpus_read_documents (corpus, next, 1024, error)))
        return FALSE;
      g_string_truncate (json, 0);
      for (guint i = 0; i < documents->len; i++, next++)
        write_document (documents->pdata[i], catalog->kind, json);
      wants_more = func (json, (double) next / catalog->n_documents, data);
    }
  return TRUE;
}
