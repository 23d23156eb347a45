/* Compiles the gazetteer into the layout of bm-geo-index-private.h. It runs during the build, so
 * that names are folded by the same code as the texts.
 *
 * compile-gazetteer GAZETTEER VILLAGES WORDS OUTPUT.bin OUTPUT.c */

#include "geo/bm-geo-index-private.h"
#include "geo/bm-tokens-private.h"

#include <gio/gio.h>
#include <math.h>

typedef struct
{
  guint64 key;
  guint population;
  BmName name;
} Reading;

typedef struct
{
  BmGeoIndex index;
  GArray *entries, *readings;
  GString *strings;
  GHashTable *numbers; /* of countries and regions, by code */
  guint parent;
} Compiler;

static void
check (const GError *error)
{
  if (error != NULL)
    g_error ("%s", error->message);
}

static void
add_names (Compiler *self, const char *names, BmList list, guint value, guint population)
{
  BmTokens tokens;

  for (gsize length; *names != '\0'; names += length + (names[length] == '|'))
    {
      Reading reading = { .population = population, .name = { .value = value, .list = list } };

      length = strcspn (names, "|");
      bm_tokens_init (&tokens, names, (gssize) length);
      reading.key = bm_geo_index_make_key (bm_tokens_hash (&tokens, 0, tokens.n_tokens));
      reading.name.check = (guint32) reading.key;
      reading.name.n_words = MIN (tokens.n_tokens, BM_GEO_INDEX_MAX_WORDS);
      if (tokens.n_tokens > 0)
        g_array_append_val (self->readings, reading);
      if (tokens.n_tokens > 1
          && (list < BM_LIST_FIPS || (list == BM_LIST_CLASSES && value == BM_WORD_NOWHERE)))
        {
          guint64 key = bm_geo_index_make_key (bm_tokens_hash (&tokens, 0, 1));

          reading =
              (Reading){ key, G_MAXUINT, { (guint32) key, BM_WORD_BEGINS, BM_LIST_CLASSES, 1 } };
          g_array_append_val (self->readings, reading);
        }
    }
}

static const char *
next_cell (char **line)
{
  return *line != NULL ? strsep (line, "\t") : "";
}

static int
next_degrees (char **line)
{
  return (int) lround (g_ascii_strtod (next_cell (line), NULL) * BM_GEO_INDEX_UNITS_PER_DEGREE);
}

static void
add_place (Compiler *self, BmPackedEntry *entry, char *line)
{
  guint number = self->entries->len, population;
  const char *code, *name;

  entry->lat = next_degrees (&line);
  entry->lon = next_degrees (&line);
  entry->people = population = (guint) g_ascii_strtoull (next_cell (&line), NULL, 10);
  if (entry->people != population)
    {
      entry->people = (population + BM_GEO_INDEX_COARSE_PEOPLE - 1) / BM_GEO_INDEX_COARSE_PEOPLE;
      entry->is_coarse = TRUE;
    }
  for (const char *flag = next_cell (&line); *flag != '\0'; flag++)
    entry->flags |= 1u << strcspn (BM_ENTRY_FLAG_LETTERS, (char[]){ *flag, '\0' });
  code = next_cell (&line);
  name = next_cell (&line);
  g_string_append (self->strings, name);
  if (entry->kind == BM_SITE_COUNTRY)
    g_string_append (g_string_append_c (self->strings, '\0'), code);
  if (entry->kind != BM_SITE_TOWN)
    {
      self->parent = number;
      g_hash_table_insert (self->numbers, g_strdup (code), GUINT_TO_POINTER (number));
    }
  add_names (self, code, BM_LIST_KEY, number, population);
  add_names (self, name, BM_LIST_NAMES, number, population);
  for (BmList list = 0; list < BM_LIST_KEY; list++)
    add_names (self, next_cell (&line), list, number, population);
}

static void
add_entry (Compiler *self, char *line)
{
  guint number = self->entries->len;
  BmPackedEntry entry = { .kind = strcspn ("PTRC", next_cell (&line)) };

  g_assert (number < BM_GEO_INDEX_MAX_ENTRIES);
  if (number % BM_GEO_INDEX_BLOCK == 0)
    self->index.blocks[number / BM_GEO_INDEX_BLOCK] =
        (BmGeoIndexBlock){ self->strings->len, self->parent };
  if (entry.kind == BM_SITE_POINT)
    entry.people = self->parent = GPOINTER_TO_UINT (g_hash_table_lookup (self->numbers, line));
  else
    add_place (self, &entry, line);
  g_string_append_c (self->strings, '\0');
  g_array_append_val (self->entries, entry);
}

static void
add_words (Compiler *self, char *line)
{
  static const char *const classes[] = { BM_WORD_CLASS_NAMES };
  const char *class = next_cell (&line);

  for (guint bit = 0; bit < G_N_ELEMENTS (classes); bit++)
    if (g_str_equal (class, classes[bit]))
      add_names (self, line, BM_LIST_CLASSES, 1u << bit, G_MAXUINT);
}

static void
read_lines (Compiler *self, const char *path, void (*add) (Compiler *, char *))
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GInputStream) stream = (GInputStream *) g_file_read (file, NULL, &error);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) plain = NULL;
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  char *rest;

  check (error);
  plain = g_str_has_suffix (path, ".gz") ? g_converter_input_stream_new (stream, G_CONVERTER (gzip))
                                         : g_object_ref (stream);
  g_output_stream_splice (memory, plain, 0, NULL, &error);
  check (error);
  g_output_stream_write (memory, "", 1, NULL, NULL);
  for (rest = g_memory_output_stream_get_data (G_MEMORY_OUTPUT_STREAM (memory));
       rest != NULL && *rest != '\0';)
    add (self, strsep (&rest, "\n"));
}

static int
compare_readings (gconstpointer left, gconstpointer right)
{
  const Reading *a = left, *b = right;

  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  return (a->population < b->population) - (a->population > b->population);
}

/* Sorts the readings into buckets, with one for all the classes of a word. */
static GArray *
make_names (Compiler *self)
{
  GArray *names = g_array_new (FALSE, FALSE, sizeof (BmName));

  g_array_sort (self->readings, compare_readings);
  for (guint i = 0; i < self->readings->len; i++)
    {
      const Reading *reading = &g_array_index (self->readings, Reading, i);

      if (reading->name.list == BM_LIST_CLASSES && i > 0 && reading[-1].key == reading->key)
        g_array_index (names, BmName, names->len - 1).value |= reading->name.value;
      else
        {
          g_array_append_vals (names, &reading->name, 1);
          self->index.buckets[reading->key >> 32].marks |=
              1u << reading->name.check % BM_GEO_INDEX_MARKS;
          self->index.buckets[(reading->key >> 32) + 1].first++;
        }
    }
  for (guint i = 0; i < BM_GEO_INDEX_BUCKETS; i++)
    self->index.buckets[i + 1].first += self->index.buckets[i].first;
  g_assert (self->index.buckets[BM_GEO_INDEX_BUCKETS].first == names->len);
  return names;
}

/* The assembler takes the bytes in at once; as a C array they would compile for many seconds. */
static void
write_files (Compiler *self, const char *binary_path, const char *source_path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) names = make_names (self);
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autofree char *source = g_strdup_printf (
      "__asm__ (\".pushsection .rodata; .balign 8; .globl bm_geo_index_data; .hidden bm_geo_index_data;\"\n"
      "         \"bm_geo_index_data: .incbin \\\"%s\\\"; .popsection\");\n",
      binary_path);

  self->index.n_entries = self->entries->len;
  self->index.n_names = names->len;
  g_string_append_len (bytes, (char *) &self->index, sizeof self->index);
  g_string_append_len (bytes, self->entries->data,
                       (gssize) (self->entries->len * sizeof (BmPackedEntry)));
  g_string_append_len (bytes, names->data, (gssize) (names->len * sizeof (BmName)));
  g_string_append_len (bytes, self->strings->str, (gssize) self->strings->len);
  if (g_file_set_contents_full (binary_path, bytes->str, (gssize) bytes->len,
                                G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error))
    g_file_set_contents (source_path, source, -1, &error);
  check (error);
}

int
main (int argc, char **argv)
{
  static Compiler self;

  g_return_val_if_fail (argc == 6, 2);
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  self.entries = g_array_new (FALSE, FALSE, sizeof (BmPackedEntry));
  self.readings = g_array_new (FALSE, FALSE, sizeof (Reading));
  self.strings = g_string_new (NULL);
  self.numbers = g_hash_table_new (g_str_hash, g_str_equal);
  read_lines (&self, argv[1], add_entry);
  self.index.n_major = self.entries->len;
  read_lines (&self, argv[2], add_entry);
  read_lines (&self, argv[3], add_words);
  write_files (&self, argv[4], argv[5]);
  return 0;
}
