/* The columns that documents can be filtered and counted by. */

#include "config.h"

#include "corpus/bm-columns.h"

#include "base/bm-error.h"
#include "corpus/bm-column-scan-private.h"
#include "corpus/bm-corpus-private.h"

#include <glib/gi18n-lib.h>

#define MEMO_PREFIX "column:"
#define MAX_NAMED_COLUMNS 30

static gpointer
scan_one (BmCorpus *whole, const char *key, BmJob *job, GError **error)
{
  return bm_column_scan_one (whole, key + strlen (MEMO_PREFIX), job, error);
}

/* A menu of one value chooses nothing, and one with a value for nearly each row is a list of ids.
 */
static gboolean
suits_menu (const BmCodedColumn *column)
{
  guint n_values = column->values->len - 1, n_filled = 0;

  for (guint d = 0; column->codes && d < column->codes->len; d++)
    n_filled += g_array_index (column->codes, guint32, d) != 0;
  if (n_filled == 0 || (n_values == 1 && n_filled == column->codes->len))
    return FALSE;
  return 2 * n_values <= n_filled || g_str_equal (column->name, BM_COLUMN_OUTLET);
}

GStrv
bm_column_list_names (BmCorpus *corpus, gboolean for_menus, BmJob *job, GError **error)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  GPtrArray *columns = bm_column_scan_all (corpus, job, error);

  for (guint i = 0; columns && i < columns->len; i++)
    if (i != BM_OWN_HOME && (!for_menus || suits_menu (columns->pdata[i])))
      g_strv_builder_add (names, ((BmCodedColumn *) columns->pdata[i])->name);
  return columns ? g_strv_builder_end (names) : NULL;
}

static const char *
match_name (GStrv names, const char *name, GError **error)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  g_autoptr (GString) known = g_string_new (NULL);
  const char *match = NULL;

  for (guint i = 0; names[i]; i++)
    {
      g_autofree char *other = g_utf8_casefold (names[i], -1);

      if (g_str_equal (names[i], name) || (!match && g_str_equal (other, folded)))
        match = names[i];
      if (i <= MAX_NAMED_COLUMNS)
        g_string_append_printf (known, "%s%s", i ? ", " : "",
                                i < MAX_NAMED_COLUMNS ? names[i] : "…");
    }
  if (!match)
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                 _ ("There is no column “%s”. The columns are: %s."), name, known->str);
  return match;
}

static const BmCodedColumn *
get_coded (BmCorpus *corpus, const char *name, BmJob *job, GError **error)
{
  GPtrArray *columns = bm_column_scan_all (corpus, job, error);
  g_autofree char *key = g_strconcat (MEMO_PREFIX, name, NULL);

  for (guint i = 0; columns && i < columns->len; i++)
    {
      const BmCodedColumn *column = columns->pdata[i];

      if (column->codes && g_str_equal (column->name, name))
        return column;
    }
  return columns ? bm_corpus_remember (corpus, key, scan_one, (GDestroyNotify) bm_coded_column_free,
                                       job, error)
                 : NULL;
}

BmColumn *
bm_column_new (BmCorpus *corpus, const char *name, BmJob *job, GError **error)
{
  g_auto (GStrv) names = bm_column_list_names (corpus, FALSE, job, error);
  const char *match = names ? match_name (names, name, error) : NULL;
  const BmCodedColumn *coded = match ? get_coded (corpus, match, job, error) : NULL;
  guint n = corpus->catalog.n_documents;
  guint32 *code_of, *counts;
  BmColumn *self;

  if (!coded)
    return NULL;
  code_of = g_new (guint32, n + 1);
  counts = g_new0 (guint32, coded->values->len);
  for (guint d = 0; d < n; d++)
    {
      code_of[d] =
          g_array_index (coded->codes, guint32, corpus->to_whole ? corpus->to_whole[d] : d);
      counts[code_of[d]]++;
    }
  self = g_new (BmColumn, 1);
  *self = (BmColumn){ coded->name,
                      (const char *const *) coded->values->pdata,
                      coded->values->len,
                      code_of,
                      counts,
                      bm_corpus_ref (corpus) };
  return self;
}

void
bm_column_free (BmColumn *self)
{
  g_free ((gpointer) self->code_of);
  g_free ((gpointer) self->counts);
  bm_corpus_unref (self->corpus);
  g_free (self);
}

static int
compare_codes (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmColumn *self = data;
  guint32 x = *(const guint32 *) a, y = *(const guint32 *) b;

  if (self->counts[x] != self->counts[y])
    return self->counts[x] > self->counts[y] ? -1 : 1;
  return strcmp (self->values[x], self->values[y]);
}

GArray *
bm_column_rank (const BmColumn *self)
{
  GArray *codes = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 code = 1; code < self->n_values; code++)
    if (self->counts[code] > 0)
      g_array_append_val (codes, code);
  g_array_sort_with_data (codes, compare_codes, (gpointer) self);
  return codes;
}
