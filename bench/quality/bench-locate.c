/* How often the country that a text is found to be about is the one that the corpus `world` gives.
 * The same texts are also tried in Title Case and in capitals, as headlines come. */

#include "geo/bm-locate.h"

#include <json-glib/json-glib.h>
#include <time.h>

typedef char *(*Rewrite) (const char *text, gssize length);

static char *
keep (const char *text, gssize length)
{
  return g_strdup (text);
}

static char *
to_title_case (const char *text, gssize length)
{
  char *result = g_strdup (text);

  for (char *p = result; *p != '\0'; p++)
    if (p == result || p[-1] == ' ')
      *p = g_ascii_toupper (*p);
  return result;
}

/* Title, text and country of each document, in turn. */
static GPtrArray *
read_documents (const char *path, GError **error)
{
  static const char *const fields[] = { "title", "text", "country" };
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) packed = g_file_read (file, NULL, error);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) plain = NULL;
  g_autoptr (GDataInputStream) lines = NULL;
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);

  if (packed == NULL)
    return NULL;
  plain = g_converter_input_stream_new (G_INPUT_STREAM (packed), G_CONVERTER (gzip));
  lines = g_data_input_stream_new (plain);
  for (;;)
    {
      g_autofree char *line = g_data_input_stream_read_line (lines, NULL, NULL, error);
      g_autoptr (JsonNode) node = line != NULL ? json_from_string (line, error) : NULL;

      if (node == NULL)
        return *error == NULL ? g_steal_pointer (&values) : NULL;
      for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
        g_ptr_array_add (values, g_strdup (json_object_get_string_member (
                                     json_node_get_object (node), fields[i])));
    }
}

static void
measure (const GPtrArray *values, const char *label, Rewrite rewrite)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  guint n = values->len / 3, n_same = 0, n_none = 0;
  clock_t start;

  for (guint i = 0; i < values->len; i++)
    g_ptr_array_add (texts, rewrite (values->pdata[i], -1));
  start = clock ();
  for (guint i = 0; i < texts->len; i += 3)
    {
      const BmSite *site = bm_locate_text (texts->pdata[i], texts->pdata[i + 1]);

      n_none += site == NULL;
      n_same += site != NULL && g_str_equal (site->country, values->pdata[i + 2]);
    }
  g_print ("| %s | %u | %.1f%% | %.1f%% | %.1f%% | %.2f |\n", label, n, 100.0 * n_same / n,
           100.0 * (n - n_same - n_none) / n, 100.0 * n_none / n,
           (double) (clock () - start) / CLOCKS_PER_SEC);
}

int
main (void)
{
  const char *folder = g_getenv ("BURSTMAP_DATA");
  g_autofree char *path =
      g_build_filename (folder != NULL ? folder : ".", "corpora", "world.jsonl.gz", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) values = read_documents (path, &error);
  clock_t start = clock ();

  if (values == NULL)
    {
      g_printerr ("Skipped: %s. BURSTMAP_DATA names the folder that holds the corpora.\n",
                  error->message);
      return !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
    }
  bm_locate_name ("Paris", NULL);
  g_print ("Loading the gazetteer takes %.0f ms of processor time.\n\n",
           1000.0 * (double) (clock () - start) / CLOCKS_PER_SEC);
  g_print ("| text | documents | same country | another | none | processor seconds |\n");
  g_print ("| --- | ---: | ---: | ---: | ---: | ---: |\n");
  measure (values, "as written", keep);
  measure (values, "Title Case", to_title_case);
  measure (values, "CAPITALS", g_utf8_strup);
  return 0;
}
