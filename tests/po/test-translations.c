/* The command line in French and Spanish. */

#include "import/sample/bm-sample.h"
#include "support/bm-test.h"

static char *
read_file (const char *path)
{
  char *contents = NULL;

  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  return contents;
}

static void
assert_succeeds (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *complaint = NULL;
  int status = 0;

  g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL,
                NULL, NULL, &complaint, &status, &error);
  g_assert_no_error (error);
  if (status != 0)
    g_error ("%s failed (see docs/contributors/translating.md):\n%s", argv[0], complaint);
}

#define RUN(...) assert_succeeds ((const char *const[]){ __VA_ARGS__, NULL })

static void
keep_output (GPtrArray *outputs, BmTestRun *run)
{
  g_assert_cmpint (run->status, ==, 0);
  g_ptr_array_add (outputs, g_strdup (run->out));
  bm_test_run_free (run);
}

static void
keep_export (
    GPtrArray *outputs, const char *corpus, const char *name, const char *what, const char *table)
{
  g_autofree char *path = bm_test_path (name);
  g_autoptr (BmTestRun) run = bm_test_cli ("export", corpus, what, "-o", path, table, NULL);

  g_assert_cmpint (run->status, ==, 0);
  g_ptr_array_add (outputs, read_file (path));
}

static GPtrArray *
collect_data (const char *corpus)
{
  GPtrArray *outputs = g_ptr_array_new_with_free_func (g_free);

  keep_output (outputs, bm_test_cli ("info", corpus, "--json", NULL));
  keep_output (outputs, bm_test_cli ("mine", corpus, "flood", "--json", NULL));
  keep_output (outputs, bm_test_cli ("search", corpus, "flood", "--json", NULL));
  keep_output (outputs, bm_test_cli ("discover", corpus, "--json", NULL));
  keep_output (outputs, bm_test_cli ("dump", corpus, NULL));
  keep_export (outputs, corpus, "bursts.csv", "flood", "--table=bursts");
  keep_export (outputs, corpus, "counts.csv", "flood", "--table=counts");
  keep_export (outputs, corpus, "documents.csv", "flood", "--table=documents");
  keep_export (outputs, corpus, "bursts.geojson", "flood", "--table=bursts");
  keep_export (outputs, corpus, "stories.csv", "--stories", NULL);
  return outputs;
}

static void
assert_matches (const char *text, const char *pattern)
{
  if (!g_regex_match_simple (pattern, text, 0, 0))
    g_error ("Nothing matches “%s” in:\n%s", pattern, text);
}

static void
test_french_changes_text_and_not_data (void)
{
  g_autofree char *corpus = bm_test_path ("sample.burstmap");
  g_autofree char *locale = bm_test_path ("fr_FR.UTF-8");
  g_autoptr (GPtrArray) plain = NULL;
  g_autoptr (GPtrArray) french = NULL;
  g_autoptr (BmTestRun) table = NULL;
  g_autoptr (BmTestRun) help = NULL, countries = NULL, imported = NULL, json = NULL;
  g_autofree char *news = bm_test_write (
      "news.csv",
      "date,place,lat,lon,text\n2020-06-01,Germany,51,10,Fire\n2020-06-02,USA,39,-98,Fire\n2020-06-03,Georgia,32.7,-83.4,Fire\n");
  g_autofree char *abroad = bm_test_path ("news.burstmap");

  g_assert_true (bm_sample_write (corpus, NULL, NULL));
  plain = collect_data (corpus);

  RUN ("localedef", "--inputfile=fr_FR", "--charmap=UTF-8", locale);
  g_setenv ("LOCPATH", g_get_home_dir (), TRUE);
  g_setenv ("LC_ALL", "fr_FR.UTF-8", TRUE);
  g_setenv ("LANGUAGE", "fr", TRUE);
  table = bm_test_cli ("mine", corpus, "flood", NULL);
  french = collect_data (corpus);
  imported = bm_test_cli ("import", news, "-o", abroad, NULL);
  countries = bm_test_cli ("search", abroad, "fire", "--at=allemagne", NULL);
  json = bm_test_cli ("search", abroad, "fire", "--json", NULL);
  g_setenv ("LANGUAGE", "es", TRUE);
  help = bm_test_cli ("mine", "--help", NULL);
  g_unsetenv ("LOCPATH");
  g_unsetenv ("LANGUAGE");
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);

  assert_matches (table->out, "Attendu");
  assert_matches (table->out, "\\d,\\d");
  assert_matches (table->out, "janv|févr|mars|avr|mai|juin|juil|août|déc");
  g_assert_cmpint (imported->status, ==, 0);
  assert_matches (countries->out, "Allemagne");
  assert_matches (countries->out, "USA");
  assert_matches (countries->out, "Georgia");
  g_assert_cmpint (json->status, ==, 0);
  assert_matches (json->out, "\"Germany\"");
  assert_matches (help->out, "--top=N +Cuántos picos");
  for (guint i = 0; i < plain->len; i++)
    g_assert_cmpstr (french->pdata[i], ==, plain->pdata[i]);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/po/french-changes-text-and-not-data", test_french_changes_text_and_not_data);
  return g_test_run ();
}
