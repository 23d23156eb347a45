/* Writes a corpus's documents as JSON Lines, and reads back what is not in their standard fields.
 */

#include "config.h"

#include "import/bm-dump.h"

#include "base/bm-error.h"
#include "base/bm-json-scan.h"
#include "base/bm-json-text.h"
#include "import/bm-dump-private.h"
#include "import/plan/bm-row.h"
#include "import/values/bm-coordinates.h"

#include <glib/gi18n-lib.h>

#define RENAMED "original_"

static const char *const placings[] = { "",       "coordinates", "column", "dateline", "text",
                                        "outlet", "default",     "home",   "user" };
static const char *const properties[] = { BM_PROPERTY_GROUP, BM_PROPERTY_GRID,
                                          BM_PROPERTY_MADE_UP };

/* One line of output. */
typedef struct
{
  GString *json;
  BmCorpusKind kind;
  gboolean needs_extra; /* its further fields would not be read back as they are */
} Line;

static gboolean
is_reserved (const char *key, gsize length, BmCorpusKind kind)
{
  for (BmRole role = 0; role <= BM_ROLE_TOTAL; role++)
    if (role != BM_ROLE_POINT && role != BM_ROLE_OUTLET
        && (role < BM_ROLE_TERM || kind == BM_CORPUS_COUNTS)
        && bm_json_key_is (key, length, bm_role_get_name (role)))
      return TRUE;
  return bm_json_key_is (key, length, "place_kind") || bm_json_key_is (key, length, BM_COLUMN_DUMP);
}

static void
add_key (Line *line, const char *key)
{
  if (line->json->str[line->json->len - 1] != '{')
    g_string_append_c (line->json, ',');
  g_string_append (g_string_append (g_string_append_c (line->json, '"'), key), "\":");
}

static void
add_text (Line *line, const char *key, const char *text)
{
  add_key (line, key);
  bm_json_quote (line->json, text);
}

static void
add_if_any (Line *line, const char *key, const char *text)
{
  if (text && *text)
    add_text (line, key, text);
}

static void
add_flag (Line *line, const char *key, gboolean is_set)
{
  if (!is_set)
    return;
  add_key (line, key);
  g_string_append (line->json, "true");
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
  g_autofree char *field = NULL;

  if (!key || !bm_json_skip_value (scan))
    return FALSE;
  field =
      g_strdup_printf (",\"%s%.*s\":%.*s", is_reserved (key, key_length, line->kind) ? RENAMED : "",
                       (int) key_length, key, (int) (scan->at - value), value);
  bm_json_append_safely (line->json, field);
  /* A full stop in a key, for one, would be read back as nesting. */
  line->needs_extra |= g_str_has_prefix (key, RENAMED) || memchr (key, '.', key_length)
                       || memchr (key, '\\', key_length) || key_length == 0;
  return TRUE;
}

static void
add_extra (Line *line, const char *extra)
{
  BmJsonScan scan = { .at = extra };
  gsize start = line->json->len;

  if (bm_json_peek (&scan) != '{' || !bm_json_foreach (&scan, add_extra_field, line)
      || scan.is_loose)
    {
      g_string_truncate (line->json, start);
      add_text (line, "extra", extra);
      line->needs_extra = TRUE;
    }
}

/* The member that marks the line as a dump's, with all that has no standard field. */
static void
add_rest (Line *line, const BmDocument *document, const BmEdit *edit, BmCorpus *corpus)
{
  add_key (line, BM_COLUMN_DUMP);
  g_string_append_c (line->json, '{');
  add_if_any (line, "outlet", document->outlet);
  add_if_any (line, "language", document->language);
  add_if_any (line, "searched", document->searched);
  add_if_any (line, "placed_by", placings[document->placed_by]);
  /* Format 1 knows only how the whole corpus was placed. */
  if (!document->placed_by && document->site.kind != BM_SITE_NONE)
    add_if_any (line, BM_PROPERTY_LOCATE, bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE));
  add_if_any (line, "evidence", document->evidence);
  if (*document->home.name)
    {
      add_text (line, "home", document->home.name);
      add_if_any (line, "home_country", document->home.country);
      add_if_any (line, "home_region", document->home.region);
      add_number (line, "home_lat", document->home.position.lat);
      add_number (line, "home_lon", document->home.position.lon);
      add_text (line, "home_kind", bm_site_kind_get_name (document->home.kind));
    }
  add_if_any (line, "extra", line->needs_extra ? document->extra : NULL);
  add_flag (line, "starred", edit->starred);
  add_flag (line, "left_out", edit->left_out);
  add_if_any (line, "tags", edit->tags);
  add_if_any (line, "note", edit->note);
  for (guint i = 0; i < G_N_ELEMENTS (properties); i++)
    add_if_any (line, properties[i], bm_corpus_get_property (corpus, properties[i]));
  g_string_append_c (line->json, '}');
}

static void
write_document (const BmDocument *document, const BmEdit *edit, BmCorpus *corpus, GString *json)
{
  BmCorpusKind kind = bm_corpus_get_catalog (corpus)->kind;
  g_autofree char *date = bm_moment_to_iso (document->moment);
  const BmSite *site = &document->site;
  Line line = { .json = g_string_append_c (json, '{'), .kind = kind };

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
  if (site->kind != BM_SITE_NONE)
    {
      add_number (&line, "lat", site->position.lat);
      add_number (&line, "lon", site->position.lon);
    }
  add_text (&line, "url", document->url);
  if (*site->region)
    add_text (&line, "region", site->region);
  if (site->kind != BM_SITE_POINT && site->kind != BM_SITE_NONE)
    add_text (&line, "place_kind", bm_site_kind_get_name (site->kind));
  if (*document->extra)
    add_extra (&line, document->extra);
  add_rest (&line, document, edit, corpus);
  g_string_append (json, "}\n");
}

gboolean
bm_dump (BmCorpus *corpus, BmDumpFunc func, gpointer data, BmJob *job, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  g_autoptr (GString) json = g_string_new (NULL);
  g_autoptr (BmEdits) edits = NULL;
  gboolean wants_more = TRUE;

  if (catalog->kind == BM_CORPUS_GENERATED)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("A generated corpus holds a recipe for counts, and no documents to write out."));
      return FALSE;
    }
  if (!(edits = bm_edits_load (bm_corpus_get_whole (corpus), error)))
    return FALSE;
  for (guint next = 0; next < catalog->n_documents && wants_more;)
    {
      g_autoptr (GPtrArray) documents = NULL;

      if (!bm_job_check (job, error)
          || !(documents = bm_corpus_read_documents (corpus, next, 1024, error)))
        return FALSE;
      g_string_truncate (json, 0);
      for (guint i = 0; i < documents->len; i++, next++)
        {
          BmDocument document = *(BmDocument *) documents->pdata[i];
          const BmEdit *edit = bm_edits_get_document (edits, bm_corpus_to_whole (corpus, next));
          const BmSite *right =
              *edit->site.name ? &edit->site : &bm_edits_get_site (edits, &document.site)->site;

          if (*right->name && document.placed_by != BM_PLACED_BY_USER)
            {
              document.site = *right;
              document.placed_by = BM_PLACED_BY_USER;
              document.evidence = "";
            }
          write_document (&document, edit, corpus, json);
        }
      wants_more = func (json, (double) next / catalog->n_documents, data);
    }
  return TRUE;
}

const char *
bm_dump_get_own_name (const char *name)
{
  const char *own = g_str_has_prefix (name, RENAMED) ? name + strlen (RENAMED) : NULL;

  return own && is_reserved (own, strlen (own), BM_CORPUS_COUNTS) ? own : name;
}

static const char *
get (const BmPlan *plan, const BmRecord *record, const char *key)
{
  char name[32];

  g_snprintf (name, sizeof name, BM_COLUMN_DUMP ".%s", key);
  return bm_record_get (record, bm_columns_find (plan->columns, name));
}

static BmPlacedBy
parse_placing (const char *word)
{
  for (BmPlacedBy how = 0; how < G_N_ELEMENTS (placings); how++)
    if (g_str_equal (word, placings[how]))
      return how;
  return BM_PLACED_UNKNOWN;
}

void
bm_dump_restore (const BmPlan *plan,
                 const BmRecord *record,
                 gboolean has_same_site,
                 BmDocument *document)
{
  const char *extra = get (plan, record, "extra");
  BmSite home = { get (plan, record, "home"), get (plan, record, "home_country"),
                  get (plan, record, "home_region"),
                  .kind = bm_site_kind_parse (get (plan, record, "home_kind")) };

  document->outlet = get (plan, record, "outlet");
  document->language = get (plan, record, "language");
  document->searched = get (plan, record, "searched");
  document->extra = *extra ? extra : NULL;
  if (bm_coordinates_parse (get (plan, record, "home_lat"), get (plan, record, "home_lon"),
                            &home.position)
      && bm_coordinates_check (home.position))
    document->home = home;
  if (has_same_site)
    {
      document->placed_by = parse_placing (get (plan, record, "placed_by"));
      document->evidence = get (plan, record, "evidence");
    }
}

void
bm_dump_restore_properties (const BmPlan *plan, const GPtrArray *sample, BmWriter *writer)
{
  guint n_by_way[BM_N_LOCATE_WAYS] = { 0 };
  BmLocateWay most = BM_LOCATE_COORDINATES;

  for (guint i = 0; i < G_N_ELEMENTS (properties); i++)
    if (*get (plan, sample->pdata[0], properties[i]))
      bm_writer_set_property (writer, properties[i], get (plan, sample->pdata[0], properties[i]));
  for (guint i = 0; i < sample->len; i++)
    {
      const char *how = get (plan, sample->pdata[i], "placed_by");
      BmLocateWay way =
          g_str_equal (how, placings[BM_PLACED_BY_COLUMN])
              ? BM_LOCATE_PLACE
              : bm_locate_way_parse (*how ? how : get (plan, sample->pdata[i], BM_PROPERTY_LOCATE));

      if (way && ++n_by_way[way] > n_by_way[most])
        most = way;
    }
  bm_writer_set_property (writer, BM_PROPERTY_LOCATE, bm_locate_way_get_name (most));
}

gboolean
bm_dump_read_edit (const BmPlan *plan, const BmRecord *record, BmEdit *edit)
{
  *edit = (BmEdit){ .starred = g_str_equal (get (plan, record, "starred"), "true"),
                    .left_out = g_str_equal (get (plan, record, "left_out"), "true"),
                    .tags = get (plan, record, "tags"),
                    .note = get (plan, record, "note") };
  return edit->starred || edit->left_out || *edit->tags || *edit->note;
}
