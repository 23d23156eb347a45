/* The documents table, and the dictionary that codes its repeated values. */

#include "corpus/bm-document-table-private.h"

#include "corpus/bm-hash-private.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-schema-private.h"

#include <math.h>

/* Past this many, the codes are looked up in the file again. */
#define MAX_REMEMBERED_CODES 100000

enum
{
  NUMBER,
  ID,
  TITLE,
  TEXT,
  URL,
  EXTRA,
  COUNT,
  TOTAL,
  CHECKSUM,
  /* From format 2 on: */
  OUTLET,
  LANGUAGE,
  SEARCHED,
  PLACED_BY,
  EVIDENCE,
  HOME_NAME,
  HOME_COUNTRY,
  HOME_REGION,
  HOME_LAT,
  HOME_LON,
  HOME_KIND,
};

struct _BmDocumentTable
{
  BmDatabase *database;
  GHashTable *values, *homes; /* to their codes */
};

guint32
bm_document_checksum (const BmDocument *document)
{
  const char *fields[] = { document->id, document->title, document->text, document->url,
                           document->extra };
  const char *later[] = { document->outlet, document->language, document->searched,
                          document->evidence };
  guint64 hash = 0;

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    hash = bm_hash_text (hash, fields[i]);
  hash = bm_hash_double (bm_hash_double (hash, document->count), document->total);

  /* What format 2 added counts only where it is set, so that an upgrade rewrites no row. */
  for (guint i = 0; i < G_N_ELEMENTS (later); i++)
    if (*later[i])
      hash = bm_hash_text (bm_hash_number (hash, i), later[i]);
  if (document->placed_by)
    hash = bm_hash_number (hash, document->placed_by);
  return *document->home.name ? bm_hash_number (hash, bm_site_checksum (&document->home)) : hash;
}

sqlite3_stmt *
bm_document_table_select (BmDatabase *database, guint first)
{
  return bm_database_query (
      database,
      bm_schema_get_version (database) == 1
          ? "SELECT number, id, title, text, url, extra, count, total, checksum FROM documents "
            "WHERE number >= ? ORDER BY number"
          : "SELECT d.number, id, title, text, url, extra, count, total, checksum, "
            "coalesce (o.value, ''), coalesce (l.value, ''), searched, placed_by, evidence, "
            "name, country, region, lat, lon, kind FROM documents AS d "
            "LEFT JOIN dictionary AS o ON o.number = outlet "
            "LEFT JOIN dictionary AS l ON l.number = language "
            "LEFT JOIN homes AS h ON h.number = home WHERE d.number >= ? ORDER BY d.number",
      "u", first);
}

static void
read_later_fields (BmDatabase *database, sqlite3_stmt *rows, BmDocument *document)
{
  document->outlet = bm_database_get_text (database, rows, OUTLET);
  document->language = bm_database_get_text (database, rows, LANGUAGE);
  document->searched = bm_database_get_text (database, rows, SEARCHED);
  document->placed_by = bm_database_get_number (database, rows, PLACED_BY, BM_PLACED_BY_USER);
  document->evidence = bm_database_get_text (database, rows, EVIDENCE);
  if (sqlite3_column_type (rows, HOME_NAME) != SQLITE_NULL)
    document->home = (BmSite){
      .name = bm_database_get_text (database, rows, HOME_NAME),
      .country = bm_database_get_text (database, rows, HOME_COUNTRY),
      .region = bm_database_get_text (database, rows, HOME_REGION),
      .position = { sqlite3_column_double (rows, HOME_LAT),
                    sqlite3_column_double (rows, HOME_LON) },
      .kind = bm_database_get_number (database, rows, HOME_KIND, BM_SITE_NONE),
    };
}

gboolean
bm_document_table_next (BmDatabase *database,
                        sqlite3_stmt *rows,
                        guint number,
                        BmDocument *document)
{
  if (!bm_database_expect (database, bm_database_step (database, rows)
                                         && sqlite3_column_int64 (rows, NUMBER) == number))
    return FALSE;
  *document = (BmDocument){
    .id = bm_database_get_text (database, rows, ID),
    .title = bm_database_get_text (database, rows, TITLE),
    .text = bm_database_get_text (database, rows, TEXT),
    .url = bm_database_get_text (database, rows, URL),
    .extra = bm_database_get_text (database, rows, EXTRA),
    .count = sqlite3_column_double (rows, COUNT),
    .total = sqlite3_column_double (rows, TOTAL),
  };
  if (sqlite3_column_count (rows) > OUTLET)
    read_later_fields (database, rows, document);
  bm_document_list_strings (document, NULL);
  return bm_database_expect (
      database, sqlite3_column_int64 (rows, CHECKSUM) == bm_document_checksum (document)
                    && bm_json_is_shallow (document->extra) && bm_site_is_valid (&document->home)
                    && isfinite (document->count + document->total));
}

BmDocumentTable *
bm_document_table_new (BmDatabase *database)
{
  BmDocumentTable *self = g_new (BmDocumentTable, 1);

  *self =
      (BmDocumentTable){ database, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL) };
  return self;
}

void
bm_document_table_free (BmDocumentTable *self)
{
  g_hash_table_unref (self->values);
  g_hash_table_unref (self->homes);
  g_free (self);
}

/* @key: (transfer full) */
static guint
remember_code (BmDocumentTable *self, GHashTable *codes, gpointer key, sqlite3_stmt *rows)
{
  guint code = bm_database_step (self->database, rows) ? sqlite3_column_int (rows, 0) : 0;

  sqlite3_reset (rows);
  if (g_hash_table_size (codes) >= MAX_REMEMBERED_CODES)
    g_hash_table_remove_all (codes);
  g_hash_table_insert (codes, key, GUINT_TO_POINTER (code));
  return code;
}

static guint
encode_value (BmDocumentTable *self, const char *value)
{
  guint code = *value ? GPOINTER_TO_UINT (g_hash_table_lookup (self->values, value)) : 0;

  if (code || !*value)
    return code;
  bm_database_run (self->database, "INSERT OR IGNORE INTO dictionary (value) VALUES (?)", "s",
                   value);
  return remember_code (self, self->values, g_strdup (value),
                        bm_database_query (self->database,
                                           "SELECT number FROM dictionary WHERE value = ?", "s",
                                           value));
}

static guint
encode_home (BmDocumentTable *self, const BmSite *home)
{
  gint64 hash = *home->name ? (gint64) bm_site_checksum (home) : 0;
  guint code = GPOINTER_TO_UINT (g_hash_table_lookup (self->homes, &hash));

  if (code || !*home->name)
    return code;
  bm_database_run (self->database, "INSERT OR IGNORE INTO homes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                   "sssddul", home->name, home->country, home->region, home->position.lat,
                   home->position.lon, home->kind, hash);
  return remember_code (
      self, self->homes, g_memdup2 (&hash, sizeof hash),
      bm_database_query (self->database, "SELECT number FROM homes WHERE hash = ?", "l", hash));
}

void
bm_document_table_insert (BmDocumentTable *self,
                          guint number,
                          const BmDocument *document,
                          guint32 checksum)
{
  guint outlet = encode_value (self, document->outlet);
  guint language = encode_value (self, document->language);
  guint home = encode_home (self, &document->home);

  bm_database_run (
      self->database, "INSERT INTO documents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      "usssssdduuususu", number, document->id, document->title, document->text, document->url,
      document->extra, document->count, document->total, checksum, outlet, language,
      document->searched, document->placed_by, document->evidence, home);
}
