/* Tests following growing files and folders. */

#include "follow-fixture.h"

#include "corpus/bm-history.h"
#include "follow/bm-row-ends-private.h"

#include <glib/gstdio.h>

#define ROW(title)                                                                                 \
  "{\"date\":\"2024-06-03\",\"title\":\"" title "\",\"place\":\"Lima\",\"lat\":-12,\"lon\":-77}"
#define HEADER "date,place,lat,lon,title\n"
#define CELLS "2024-06-03,Lima,-12,-77,"

static char *
follow_file (const char *name, const char *contents)
{
  char *path = bm_test_write (name, contents);

  fixture_add (path, NULL);
  return path;
}

static void
test_half_line (void)
{
  g_autofree char *path =
      follow_file ("wire.jsonl", ROW ("One") "\n{\"date\":\"2024-06-03\",\"title\":\"Tw}");
  g_autoptr (Round) round = NULL;

  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  assert_titles ("One");
  fixture_append (path, "o\",\"place\":\"Lima\",\"lat\":-12,\"lon\":-77}");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  fixture_append (path, "\nnot a row\n" ROW ("Three") "\n");
  round = fixture_run_once ();
  assert_titles ("One|Tw}o|Three");
  g_assert_nonnull (strstr (round->warnings->str, "line 3"));

  /* A bad row is reported once. */
  fixture_append (path, ROW ("Four") "\n");
  round_free (round);
  round = fixture_run_once ();
  g_assert_cmpuint (round->n_added, ==, 1);
  g_assert_cmpuint (round->n_skipped, ==, 0);
}

/* However the writes fall, no row is taken before it is whole, and none is lost. */
static void
test_any_cut (void)
{
  static const char table[] = "Wire of the day\r\n\r\ndate;place;lat;lon;title\r\n"
                              "2024-06-03;Lima;-12;-77;\"Two\r\nlines; one \"\"cell\"\"\"\r\n"
                              "2024-06-04;Lima;-12;-77;A 5\" nail in São Paulo\r\n"
                              "2024-06-05;Lima;-12;-77;\"No,\" he said\r\n"
                              "2024-06-06;Lima;-12;-77;\"\n2024-06-07;Lima;-12;-77;Quoted\"\r\n"
                              "2024-06-08;Lima;-12;-77;Last\r\n";
  g_autofree char *whole = bm_test_write ("whole.csv", table),
                  *other = bm_test_path ("whole.burstmap");
  g_autofree char *path = follow_file ("wire.csv", ""), *corpus = fixture_corpus_path ();
  g_autoptr (JsonObject) report = bm_test_cli_json ("import", whole, "-o", other, NULL);
  g_autoptr (BmTestRun) expected = bm_test_cli ("dump", other, NULL), found = NULL;
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (gsize at = 0, n; at < strlen (table); at += n)
    {
      g_autofree char *piece = g_strndup (table + at, n = g_rand_int_range (random, 1, 9));

      fixture_append (path, piece);
      fixture_check ();
    }
  found = bm_test_cli ("dump", corpus, NULL);
  g_assert_cmpint (json_object_get_int_member (report, "imported"), ==, 5);
  g_assert_cmpstr (found->out, ==, expected->out);
}

static void
test_row_ends (void)
{
  static const struct
  {
    const char *whole, *rest;
  } cases[] = {
    { "a,b\n", "1,\"open\nstill" },     { "a,\"b\nc\"\n", "" }, { "a,\"b\"\"\nc\"\n", "x" },
    { "a,\"b \\\"c\\\" d\ne\"\n", "" }, { "", "a,\"b\"" },      { "a,\"stray\nb,\"c\"\n", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (cases[i].whole, cases[i].rest, NULL);
      BmRowFormat rows = { .kind = BM_ROW_FORMAT_CSV,
                           .csv = { { ',', '"', strchr (text, '\\') != NULL }, 2 } };

      g_assert_cmpuint (bm_row_ends_measure (&rows, text, strlen (text)), ==,
                        strlen (cases[i].whole));
    }
  g_assert_cmpint (bm_row_ends_sniff ("wire", "{\n  \"articles\": [", 17).kind, ==,
                   BM_ROW_FORMAT_NONE);
  g_assert_cmpint (bm_row_ends_sniff ("wire", "\xef\xbb\xbf{\"a\":1}\n", 11).kind, ==,
                   BM_ROW_FORMAT_JSON);
  g_assert_cmpint (bm_row_ends_sniff ("wire", "a,b\r1,2\r", 8).kind, ==, BM_ROW_FORMAT_NONE);
  g_assert_true (bm_row_ends_lack_line_end ("\xff\xfe"
                                            "a",
                                            4, "a"));
  g_assert_false (bm_row_ends_lack_line_end ("\xff\xfe"
                                             "a",
                                             4, "\n"));
}

static void
test_no_last_line_end (void)
{
  g_autofree char *path = follow_file ("export.csv", HEADER CELLS "One\n" CELLS "Two");

  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  assert_titles ("One");
  fixture_age (path);
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One|Two");

  /* Now that it is known to grow, a rest proves nothing. */
  fixture_append (path, "\n" CELLS "Thr");
  fixture_age (path);
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  assert_titles ("One|Two");
}

static void
test_rotation (void)
{
  g_autofree char *path = follow_file ("wire.csv", HEADER CELLS "One\n" CELLS "Two\n");
  g_autofree char *rotated = g_strconcat (path, ".1", NULL);

  fixture_check ();
  g_assert_cmpint (truncate (path, 0), ==, 0);
  fixture_append (path, HEADER CELLS "Six\n" CELLS "Two\n" CELLS "Ten\n");
  fixture_check ();
  assert_titles ("One|Two|Six|Ten");

  fixture_append (path, CELLS "Before the rename\n");
  g_assert_cmpint (g_rename (path, rotated), ==, 0);
  fixture_append (path, "title,date,place,lat,lon\nAfter it,2024-06-04,Lima,-12,-77\n");
  fixture_check ();
  assert_titles ("One|Two|Six|Ten|Before the rename|After it");

  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FAILING);
  fixture_append (path, ROW ("Back") "\n");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
}

/* Only the start and the latest rows are read again, and they keep their line numbers. */
static void
test_long_file (void)
{
  g_autoptr (GString) table = g_string_new ("date,place,lat,lon,title,note\n");
  g_autofree char *padding = g_strnfill (4000, 'x'), *path = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmDocument) last = NULL;
  g_autoptr (Round) round = NULL;
  guint n_imports;

  for (guint i = 0; i < 400; i++)
    g_string_append_printf (table, "%s/05/2024,Lima,-12,-77,Row %u,\"%s\n.\"\n",
                            i == 50 ? "13" : "01", i, padding);
  path = follow_file ("wire.csv", table->str);
  fixture_check ();
  fixture_append (path, "never,Lima,-12,-77,Bad,\n02/06/2024,Lima,-12,-77,New,\n");
  round = fixture_run_once ();
  corpus = fixture_open ();
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, 401);
  g_assert_nonnull (strstr (round->warnings->str, "line 802"));
  g_assert_cmpuint (bm_history_list (corpus, &n_imports)[2].n_already_there, ==, 0);
  /* The row that told the day from the month is out of sight. */
  last = bm_corpus_read_document (corpus, 400, NULL);
  g_assert_cmpint (last->moment.day - bm_corpus_get_catalog (corpus)->moments[0].day, ==, 32);
}

static void
test_folder (void)
{
  g_autofree char *first = bm_test_write ("a.csv", HEADER CELLS "One\n"),
                  *folder = g_path_get_dirname (first);
  g_autofree char *bad = bm_test_write ("b.dat", "Just some words.\nAnd more.\n");
  g_autofree char *list = bm_test_write ("c.json", "[" ROW ("Three") ",\n" ROW ("Four"));
  g_autofree char *partial = bm_test_write ("e.jsonl.part", ROW ("Five") "\n"),
                  *whole = bm_test_path ("e.jsonl");
  g_autoptr (Round) round = NULL;

  g_free (bm_test_write ("d.jsonl", ROW ("Two") "\n"));
  /* The corpus lies in the folder too. */
  fixture_add (folder, NULL);
  round = fixture_run_once ();
  assert_titles ("One|Two");
  g_assert_cmpint (((BmNewsSource *) round->sources->pdata[0])->health, ==, BM_HEALTH_WAITING);
  g_assert_nonnull (strstr (round->warnings->str, "b.dat"));

  fixture_append (list, "]");
  g_assert_cmpint (g_rename (partial, whole), ==, 0);
  round_free (round);
  round = fixture_run_once ();
  assert_titles ("One|Two|Three|Four|Five");
  g_assert_cmpstr (round->warnings->str, ==, "");
  g_assert_cmpint (((BmNewsSource *) round->sources->pdata[0])->health, ==, BM_HEALTH_FINE);
  g_assert_nonnull (strstr (((BmNewsSource *) round->sources->pdata[0])->problem, "b.dat"));

  g_assert_true (g_file_set_contents (bad, ROW ("Mended") "\n", -1, NULL));
  fixture_check ();
  assert_titles ("One|Two|Three|Four|Five|Mended");
}

static void
test_many_files (void)
{
  g_autofree char *folder = bm_test_path ("in"), *below = g_build_filename (folder, "2024", NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (Round) round = NULL;
  guint n_imports;

  g_assert_cmpint (g_mkdir_with_parents (below, 0700), ==, 0);
  for (guint i = 0; i < 64; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/%02u \xe9.json", below, i);
      g_autofree char *row = g_strdup_printf (i == 5 ? "[{\"cut\":%u" : ROW ("Story %u"), i);

      fixture_append (path, row);
      fixture_age (path);
    }
  fixture_add (folder, NULL);
  round = fixture_run_once ();
  corpus = fixture_open ();
  bm_history_list (corpus, &n_imports);
  g_assert_cmpuint (round->n_added, ==, 63);
  g_assert_cmpuint (n_imports, <, 16);
  g_assert_nonnull (strstr (round->warnings->str, "05 "));

  /* What has been undone does not come back by itself. */
  g_assert_true (bm_history_undo (corpus, n_imports, NULL, NULL));
  round_free (round);
  round = fixture_run_once ();
  g_assert_cmpuint (round->n_added, ==, 0);
}

static void
test_open_question (void)
{
  g_autofree char *path = follow_file ("wire.csv", HEADER "03/06/2024,Lima,-12,-77,One\n");

  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FAILING);
  fixture_append (path, "13/06/2024,Lima,-12,-77,Two\n");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One|Two");
}

static char *
describe_list (const char *contents)
{
  g_autofree char *path = bm_test_write ("list", contents);
  g_autoptr (GPtrArray) sources = bm_news_sources_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  GString *text = g_string_new (NULL);

  if (!bm_news_sources_expand (sources, path, warnings, NULL, NULL))
    g_string_append (text, "refused");
  for (guint i = 0; i < sources->len; i++)
    {
      g_autofree char *name = bm_news_source_dup_name (sources->pdata[i]);
      const char *place = bm_news_source_get_place (sources->pdata[i]);

      g_string_append_printf (text, "[%s@%s]", name, place ? place : "");
    }
  return g_string_free (g_string_append (text, strstr (warnings->str, "line 3") ? " line 3" : ""),
                        FALSE);
}

static void
test_lists (void)
{
  static const char *const cases[][2] = {
    { "<?xml version='1.0'?>\n<opml><body><outline text='Kenya'><outline text='A &amp; B' xmlUrl='http://a.test/?x&y'/>\n"
      "<outline xmlUrl='gopher://b.test/'/><outline xmlurl='http://c.test/' lat='1' lon='2'/></outline>"
      "<outline text='Reading'><outline xmlUrl='feed://d.test/rss'/></outline></body></opml>",
      "[A & B@Kenya][c.test/@1, 2][d.test/rss@] line 3" },
    { "<?xml version='1.0' encoding='ISO-8859-1'?><opml><body><outline title='Caf\xe9' xmlUrl='http://a.test/' place='Lima'/></body></opml>",
      "[Café@Lima]" },
    { "<opml><body><outline", "refused" },
    { "<opml><body/></opml>", "refused" },
    { "url,place\nhttp://a.test/,Lima\nhttp://b.test/,Qwxzv\n", "[a.test/@Lima] line 3" },
    { "\xef\xbb\xbfName;Site;RSS Feed;City;Country\r\nA;http://a.test/;http://a.test/rss;Paris;US\r\n",
      "[A@Paris, US]" },
    { "url,place,lat,lon\nhttp://a.test/,Lima,-12.05,-77.04\n", "[a.test/@-12.05, -77.04]" },
    { "# Mine\nhttps://a.test/\n\n\"https://b.test/\",\"Paris, Texas\"\nhttps://c.test/\t-12\t-77\n",
      "[a.test/@][b.test/@Paris, Texas][c.test/@-12,-77]" },
    { "url\nhttps://a.test/\nhttps://b.test/\n", "[a.test/@][b.test/@]" },
    { "url,when,title,place\nhttp://a.test/1,3 June 2024,One,Lima\n", "[list@]" },
    { "date,title,feed\n2024-06-03,One,http://a.test/rss\n", "[list@]" },
    { RSS (RSS_ITEM ("One")), "[list@]" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *found = describe_list (cases[i][0]);

      g_assert_cmpstr (found, ==, cases[i][1]);
    }
}

static void
test_rare_dialect (void)
{
  g_autofree char *path =
      follow_file ("wire.csv", "date^lat^lon^title\n2024-06-03^1^2^One\n2024-06-04^1^2^\"Two\n");

  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  assert_titles ("One");
  fixture_append (path, "lines\"\n2024-06-05^1^2^Three, \"at last\n");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One|Two\nlines|Three, \"at last");
}

static void
test_documents (void)
{
  g_autofree char *folder = bm_test_path ("inbox"), *export = NULL;

  g_mkdir (folder, 0700);
  fixture_add (folder, "Lima");
  g_free (bm_test_write ("inbox/a.txt",
                         "One\n\n3 June 2024\n\nCrews, pilots and porters\nstayed ashore."));
  g_free (bm_test_write ("inbox/b.rtf", "{\\rtf1 Two\\par 4 June 2024\\par Text."));
  export = bm_test_write (
      "inbox/c.txt",
      "1 of 2 DOCUMENTS\n\nDaily\n\nJune 5, 2024\n\nThree\n\nLENGTH: 1 word\n\nText.\n");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  assert_titles ("One|Three");
  fixture_append (
      export, "\n2 of 2 DOCUMENTS\n\nDaily\n\nJune 6, 2024\n\nFour\n\nLENGTH: 1 word\n\nText.\n");
  g_free (bm_test_write ("inbox/b.rtf", "{\\rtf1 Two\\par 4 June 2024\\par Text.}"));
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One|Three|Two|Four");
}

#define LIVE(day)                                                                                  \
  "<rss><item><guid>1</guid><title>Live</title><pubDate>" day                                      \
  " Jun 2024</pubDate><point>1 2</point></item></rss>"

static void
test_feed_in_a_file (void)
{
  g_autofree char *path = follow_file ("feed.xml", LIVE ("3"));

  fixture_check ();
  g_free (bm_test_write ("feed.xml", LIVE ("14")));
  fixture_check ();
  assert_titles ("Live");
}

static void
test_file_times_allowed_later (void)
{
  g_autofree char *folder = bm_test_path ("inbox"), *corpus = fixture_corpus_path ();
  g_autoptr (JsonObject) before = NULL, after = NULL;

  g_mkdir (folder, 0700);
  g_free (bm_test_write ("inbox/a.txt", "Undated\n\nCrews stayed ashore."));
  before = bm_test_cli_json ("follow", corpus, folder, "--once", "--unplaced", "keep", NULL);
  after = bm_test_cli_json ("follow", corpus, folder, "--once", "--file-times", NULL);
  g_assert_cmpint (json_object_get_int_member (before, "skipped"), ==, 1);
  g_assert_cmpint (json_object_get_int_member (after, "added"), ==, 1);
  assert_titles ("Undated");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/follow/files/half-line", test_half_line);
  g_test_add_func ("/follow/files/any-cut", test_any_cut);
  g_test_add_func ("/follow/files/row-ends", test_row_ends);
  g_test_add_func ("/follow/files/no-last-line-end", test_no_last_line_end);
  g_test_add_func ("/follow/files/rotation", test_rotation);
  g_test_add_func ("/follow/files/long-file", test_long_file);
  g_test_add_func ("/follow/files/folder", test_folder);
  g_test_add_func ("/follow/files/many-files", test_many_files);
  g_test_add_func ("/follow/files/open-question", test_open_question);
  g_test_add_func ("/follow/files/lists", test_lists);
  g_test_add_func ("/follow/files/rare-dialect", test_rare_dialect);
  g_test_add_func ("/follow/files/documents", test_documents);
  g_test_add_func ("/follow/files/feed-in-a-file", test_feed_in_a_file);
  g_test_add_func ("/follow/files/file-times-allowed-later", test_file_times_allowed_later);
  return g_test_run ();
}
