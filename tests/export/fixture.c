/* A small awkward corpus, and helpers, for the tests of exports. */

#include "fixture.h"

#include "corpus/bm-writer.h"

#define NEW_YEAR_2020 18262
#define DOCUMENTS_A_DAY 6

static const BmSite sites[] = {
  { FORMULA, "", "", { -18.1, 178.4 }, BM_SITE_POINT },
  { MARKUP, "", "", { -21.1, -175.2 }, BM_SITE_POINT },
  { AMPERSAND, "", "", { -13.8, -171.8 }, BM_SITE_POINT },
  { "Perth", "", "", { -31.9, 115.9 }, BM_SITE_POINT },
  { "Darwin", "", "", { -12.5, 130.8 }, BM_SITE_POINT },
  { "Sydney", "", "", { -33.9, 151.2 }, BM_SITE_POINT },
  { "Auckland", "", "", { -36.8, 174.8 }, BM_SITE_POINT },
  { "Nouméa", "", "", { -22.3, 166.4 }, BM_SITE_POINT },
  { "Adelaide", "", "", { -34.9, 138.6 }, BM_SITE_POINT },
};

static const char *
choose_title (int day, guint site, guint number)
{
  if (site < 3 && day >= 10 && day <= 12 && number < (day == 11 ? 6 : 4))
    return HEADLINE;
  if (site == 3 && day >= 20 && day <= 21 && number < 5)
    return "Perth braces for a cyclone";
  if (site == 4 && day >= 4 && day <= 6 && number < 5)
    return "The drought deepens";
  return "Council meets";
}

char *
fixture_write (const char *name, int first_day, int last_day)
{
  char *path = bm_test_path (name);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_REPLACE, BM_CORPUS_DOCUMENTS, NULL, &error);
  BmWriteCounts counts;

  g_assert_no_error (error);
  bm_writer_set_property (writer, BM_PROPERTY_MADE_UP, "1");
  bm_writer_set_property (writer, BM_PROPERTY_GROUP, "none");
  for (int day = first_day; day <= last_day; day++)
    for (guint site = 0; site < G_N_ELEMENTS (sites) - (day >= 0); site++)
      for (guint number = 0; number < (day < 30 ? DOCUMENTS_A_DAY : site == 0); number++)
        {
          g_autofree char *id = g_strdup_printf ("d%d-%u-%u", day, site, number);
          g_autofree char *title = g_strdup_printf ("%s %s", choose_title (day, site, number), id);
          BmDocument document = {
            .id = id,
            .title = title,
            .text = "",
            .extra = "",
            .outlet = site == 3 ? "west" : "east",
            .url = site == 3 ? "https://example.org/?a=1&b=\"2\""
                             : "javascript:document.title='taken'",
            .moment = { NEW_YEAR_2020 + day, BM_NO_TIME, 0 },
            .site = sites[site],
          };

          bm_writer_add (writer, &document, &error);
          g_assert_no_error (error);
        }
  bm_writer_commit (writer, "wire.csv", 0, &counts, &error);
  g_assert_no_error (error);
  return path;
}

char *
fixture_write_month (void)
{
  return fixture_write ("news.burstmap", 0, 29);
}

BmScene
fixture_mine (const char *path, const char *query)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, &error);
  g_autoptr (BmViewState) slide = bm_view_state_new ();
  BmScene scene;

  g_assert_no_error (error);
  slide->queries[0] = g_strdup (query);
  slide->settings.step = BM_STEP_DAY;
  slide->settings.replicates = 0;
  bm_view_state_to_scene (slide, corpus, NULL, &scene, NULL, &error);
  g_assert_no_error (error);
  return scene;
}

static char *
run_with (const char *const *start, va_list rest)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) argv = NULL;
  g_auto (GStrv) env =
      g_environ_setenv (g_get_environ (), "XDG_CONFIG_HOME", g_get_user_config_dir (), TRUE);
  g_autofree char *err = NULL;
  const char *argument;
  char *out;
  int status;

  g_strv_builder_addv (builder, (const char **) start);
  while ((argument = va_arg (rest, const char *)))
    g_strv_builder_add (builder, argument);
  argv = g_strv_builder_end (builder);
  g_spawn_sync (NULL, argv, env, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err, &status, &error);
  g_assert_no_error (error);
  if (status != 0)
    g_error ("%s failed: %s", argv[0], err);
  return out;
}

char *
fixture_export (const char *corpus, const char *name, ...)
{
  char *path = bm_test_path (name);
  va_list rest;

  va_start (rest, name);
  g_free (run_with (
      (const char *[]){ bm_test_cli_path (), "export", corpus, "cyclone", "-o", path, NULL },
      rest));
  va_end (rest);
  return path;
}

char *
fixture_run (const char *program, ...)
{
  va_list rest;
  char *out;

  va_start (rest, program);
  out = run_with ((const char *[]){ program, NULL }, rest);
  va_end (rest);
  return out;
}

JsonNode *
fixture_run_script (const char *script, ...)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "export", script, NULL), *out = NULL;
  g_autoptr (GError) error = NULL;
  JsonNode *result;
  va_list rest;

  va_start (rest, script);
  out = run_with ((const char *[]){ "python3", path, NULL }, rest);
  va_end (rest);
  result = json_from_string (out, &error);
  g_assert_no_error (error);
  return result;
}

gboolean
fixture_need (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  if (!path)
    g_test_skip_printf ("%s is not installed", program);
  return path != NULL;
}

GBytes *
fixture_read (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *contents;
  gsize length;

  g_file_get_contents (path, &contents, &length, &error);
  g_assert_no_error (error);
  return g_bytes_new_take (contents, length);
}
