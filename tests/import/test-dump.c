/* A dump imports to the corpus that it was made of. */

#include "import-fixture.h"

#include "corpus/bm-edits.h"
#include "import/bm-dump.h"

#define N_CORPORA 25

#define PICK(rand, ...) pick (rand, (const char *const[]){ __VA_ARGS__, NULL })

static const char *
pick (GRand *rand, const char *const *choices)
{
  return choices[g_rand_int_range (rand, 0, (gint32) g_strv_length ((GStrv) choices))];
}

/* Each is something that the importer would change in any other file. */
static const char *
pick_words (GRand *rand)
{
  return PICK (rand, "Plain", "Use <b>bold</b> &amp; <br>", "GrÃ¨ve", "[\"a\", \"b\"]", "[Removed]",
               "NA", "two\nlines\ttabbed", "\x1b[31m \u202e\u2028", "\"quoted\" \\");
}

static BmSite
pick_site (GRand *rand)
{
  static const BmSite sites[] = {
    { "", "", "", { 0, 0 }, BM_SITE_NONE },
    { "", "", "", { 0, 0 }, BM_SITE_POINT },
    { "Lima", "PE", "Lima", { -12.0432, -77.0282 }, BM_SITE_TOWN },
    { "Namibia", "NA", "", { -22, 17 }, BM_SITE_COUNTRY },
    { "Paris", "", "TX", { 2.35, 48.86 }, BM_SITE_POINT },
    { "<i>N/A</i>; Chile", "", "", { 1.0 / 3, 1e-7 }, BM_SITE_POINT },
  };

  return sites[g_rand_int_range (rand, 0, G_N_ELEMENTS (sites))];
}

static BmCorpus *
make_corpus (GRand *rand, const char *path)
{
  BmCorpusKind kind = g_rand_int_range (rand, 0, 4) == 0 ? BM_CORPUS_COUNTS : BM_CORPUS_DOCUMENTS;
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_REPLACE, kind, NULL, NULL);
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (GError) error = NULL;
  BmWriteCounts counts;
  BmCorpus *corpus;

  bm_writer_begin_file (writer);
  for (int i = g_rand_int_range (rand, 1, 12); i > 0; i--)
    {
      static const gint32 days[] = { 18700, 18701, 18750, 0, -207000, 2932896 };
      g_autofree char *id = g_strdup_printf ("a%d", i);
      BmDocument document = {
        .id = id,
        .title = kind == BM_CORPUS_COUNTS ? "" : pick_words (rand),
        .text = pick_words (rand),
        .url = PICK (rand, "", "https://example.de/a"),
        .extra = PICK (
            rand, "", "{\"n\":1.50,\"tags\":[\"ports\"]}", "{\"region\":\"Andes\",\"lat\":\"x\"}",
            "{\"title\":\"A\",\"original_title\":\"B\"}", "{\"source\":{\"name\":\"C\"}}",
            "{\"source.name\":\"D\",\"count\":3}", "{\"burstmap\":\"\",\"outlet\":\"E\"}"),
        .moment = { days[g_rand_int_range (rand, 0, G_N_ELEMENTS (days))], BM_NO_TIME, 0 },
        .site = pick_site (rand),
        .count = kind == BM_CORPUS_COUNTS ? g_rand_int_range (rand, 0, 3000) / 1000.0 : 0,
        .outlet = PICK (rand, "", "Coast Daily"),
        .language = PICK (rand, "", "de"),
        .searched = PICK (rand, "", "<b>more</b>"),
        .evidence = PICK (rand, "", "Lima\nPeru"),
        .placed_by = g_rand_int_range (rand, BM_PLACED_BY_COORDINATES, BM_PLACED_BY_USER + 1),
        .home = pick_site (rand),
      };

      if (g_rand_boolean (rand))
        document.moment = (BmMoment){ document.moment.day, 3661, -5400 };
      g_assert_true (bm_writer_add (writer, &document, NULL));
    }
  bm_writer_set_property (writer, BM_PROPERTY_GROUP, PICK (rand, "region", "grid"));
  bm_writer_set_property (writer, BM_PROPERTY_GRID, "12.5");

  bm_writer_commit (writer, "made up", 0, &counts, &error);
  g_assert_no_error (error);
  corpus = bm_corpus_open (path, NULL, NULL);
  bm_edits_set_document (edits, counts.n_added - 1,
                         &(BmEdit){ .starred = g_rand_boolean (rand),
                                    .left_out = g_rand_boolean (rand),
                                    .tags = "a, b",
                                    .note = "Ring back" });
  g_assert_true (bm_edits_save (edits, corpus, NULL));
  return corpus;
}

static gboolean
gather (const GString *lines, double fraction, gpointer text)
{
  g_string_append (text, lines->str);
  return TRUE;
}

static char *
dump (BmCorpus *corpus)
{
  GString *text = g_string_new (NULL);

  g_assert_true (bm_dump (corpus, gather, text, NULL, NULL));
  return g_string_free (text, FALSE);
}

static void
assert_same_document (BmCorpus *first, BmCorpus *second, guint number)
{
  g_autoptr (BmDocument) one = bm_corpus_read_document (first, number, NULL),
                         other = bm_corpus_read_document (second, number, NULL);
  const char **ours[BM_N_DOCUMENT_STRINGS], **theirs[BM_N_DOCUMENT_STRINGS];

  bm_document_list_strings (one, ours);
  bm_document_list_strings (other, theirs);
  for (guint i = 0; i < BM_N_DOCUMENT_STRINGS; i++)
    g_assert_cmpstr (*ours[i], ==, *theirs[i]);
  g_assert_cmpmem (&one->moment, sizeof one->moment, &other->moment, sizeof other->moment);
  g_assert_cmpmem (&one->site.position, sizeof (BmLatLon), &other->site.position,
                   sizeof (BmLatLon));
  g_assert_cmpint (one->site.kind, ==, other->site.kind);
  g_assert_cmpint (one->placed_by, ==, other->placed_by);
  g_assert_cmpfloat (one->count, ==, other->count);
}

static void
test_round_trip (void)
{
  g_autofree char *first_path = bm_test_path ("first.burstmap"),
                  *second_path = bm_test_path ("second.burstmap");

  for (guint seed = 0; seed < N_CORPORA; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (BmCorpus) first = make_corpus (rand, first_path), second = NULL;
      g_autofree char *text = dump (first), *again = NULL;
      g_autoptr (GBytes) bytes = bytes_of (text);
      g_autoptr (BmInput) input = bm_input_new_from_bytes ("dump", bytes, NULL, NULL);
      g_autoptr (GError) error = NULL;

      g_assert_null (strchr (text, '\x1b'));
      bm_import (input, NULL, second_path, BM_WRITE_REPLACE, NULL, NULL, &error);
      g_assert_no_error (error);
      second = bm_corpus_open (second_path, NULL, NULL);
      again = dump (second);
      g_assert_cmpstr (text, ==, again);
      for (guint i = 0; i < bm_corpus_get_catalog (first)->n_documents; i++)
        assert_same_document (first, second, i);
      g_assert_cmpstr (bm_corpus_get_property (first, BM_PROPERTY_GROUP), ==,
                       bm_corpus_get_property (second, BM_PROPERTY_GROUP));
      assert_contains (again, "Ring back");
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/import/dump/round-trip", test_round_trip);
  return g_test_run ();
}
