/* Keeps the coded columns in the corpus's cache. */

#include "corpus/bm-column-cache-private.h"

#include "corpus/bm-column-coder-private.h"
#include "corpus/bm-notes.h"

#define CACHE_SLOT "columns"
#define CACHE_KEY "2"
/* The revision; then each column's name, values and codes, which are as narrow as they can be. */
#define CACHE_TYPE "(sa(sasay))"

static guint
get_code_width (guint n_values)
{
  return n_values <= 1 << 8 ? 1 : n_values <= 1 << 16 ? 2 : 4;
}

static GVariant *
pack_column (const BmCodedColumn *column)
{
  guint width = get_code_width (column->values->len);
  gsize n = column->codes ? column->codes->len : 0;
  g_autofree guint8 *bytes = g_malloc (n * width + 1);

  for (gsize d = 0; d < n; d++)
    for (guint i = 0; i < width; i++)
      bytes[d * width + i] = g_array_index (column->codes, guint32, d) >> 8 * i;
  return g_variant_new (
      "(s@as@ay)", column->name,
      g_variant_new_strv ((const char *const *) column->values->pdata, column->values->len),
      g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, bytes, n * width, 1));
}

static GBytes *
pack (GPtrArray *columns, const char *revision)
{
  GVariantBuilder list = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(sasay)"));
  g_autoptr (GVariant) stored = NULL;

  for (guint i = 0; i < columns->len; i++)
    g_variant_builder_add_value (&list, pack_column (columns->pdata[i]));
  stored = g_variant_ref_sink (g_variant_new (CACHE_TYPE, revision, &list));
  return g_variant_get_data_as_bytes (stored);
}

void
bm_column_cache_save (BmCorpus *whole, GPtrArray *columns)
{
  g_autoptr (GBytes) bytes = pack (columns, whole->revision_text);

  bm_cache_save (whole, CACHE_SLOT, CACHE_KEY, bytes);
}

void
bm_column_cache_write (BmDatabase *database, guint64 revision, GPtrArray *columns)
{
  g_autofree char *text = g_strdup_printf ("%016" G_GINT64_MODIFIER "x", revision);
  g_autoptr (GBytes) bytes = pack (columns, text);

  bm_cache_write (database, CACHE_SLOT, CACHE_KEY, bytes);
}

static gboolean
unpack_column (BmCodedColumn *column, const char **values, GVariant *packed, guint n)
{
  gsize size;
  const guint8 *bytes = g_variant_get_fixed_array (packed, &size, 1);
  guint width;

  if (!values[0])
    {
      bm_coded_column_drop_codes (column);
      return TRUE;
    }
  for (guint i = 1; values[i]; i++)
    g_ptr_array_add (column->values, g_strdup (values[i]));
  width = get_code_width (column->values->len);
  if (size != (gsize) n * width)
    return FALSE;
  g_array_set_size (column->codes, n);
  for (gsize d = 0; d < n; d++)
    {
      guint32 *code = &g_array_index (column->codes, guint32, d);

      for (guint i = 0; i < width; i++)
        *code |= (guint32) bytes[d * width + i] << 8 * i;
      if (*code >= column->values->len)
        return FALSE;
    }
  return TRUE;
}

guint
bm_column_cache_load (BmCorpus *whole, GPtrArray *columns)
{
  g_autoptr (GBytes) bytes = bm_cache_load (whole, CACHE_SLOT, CACHE_KEY);
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GVariant) list = NULL;
  const char *revision;
  gboolean fits;
  guint n;

  if (!bytes)
    return 0;
  stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (CACHE_TYPE), bytes, FALSE));
  g_variant_get (stored, "(&s@a(sasay))", &revision, &list);
  fits = bm_corpus_extends (whole, revision, &n) && g_variant_n_children (list) <= BM_MAX_COLUMNS;
  for (gsize i = 0; fits && i < g_variant_n_children (list); i++)
    {
      g_autofree const char **values = NULL;
      g_autoptr (GVariant) packed = NULL;
      const char *name;

      g_variant_get_child (list, i, "(&s^a&s@ay)", &name, &values, &packed);
      g_ptr_array_add (columns, bm_coded_column_new (name));
      fits = unpack_column (columns->pdata[i], values, packed, n);
    }
  for (guint i = 0; i < BM_N_OWN_COLUMNS; i++)
    fits = fits && i < columns->len && ((BmCodedColumn *) columns->pdata[i])->codes;
  if (!fits)
    g_ptr_array_set_size (columns, 0);
  return fits ? n : 0;
}
