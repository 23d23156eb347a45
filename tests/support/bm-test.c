/* What all tests share: a private home, and running the command line. */

#include "bm-test.h"

#include <locale.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#include <stdio.h>

/* GLib leaks the names of the user's folders whenever a case gets its own, on purpose, and before
 * 2.76 does not tell LeakSanitizer. */
static void
excuse_folders (void)
{
  __lsan_ignore_object (g_get_home_dir ());
  __lsan_ignore_object (g_get_user_cache_dir ());
  __lsan_ignore_object (g_get_user_config_dir ());
  __lsan_ignore_object (g_get_user_data_dir ());
  __lsan_ignore_object (g_get_user_state_dir ());
  __lsan_ignore_object (g_get_user_runtime_dir ());
  __lsan_ignore_object (g_get_system_config_dirs ());
  __lsan_ignore_object (g_get_system_data_dirs ());
}

/* A case's folders are still current when its result is printed. */
static void
print_and_excuse_folders (const char *text)
{
  if (g_str_has_prefix (text, "ok "))
    excuse_folders ();
  fputs (text, stdout);
  fflush (stdout);
}
#endif

void
bm_test_init (int *argc, char ***argv)
{
  setlocale (LC_ALL, "");
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
#ifdef __SANITIZE_ADDRESS__
  excuse_folders ();
  if (glib_check_version (2, 76, 0) != NULL)
    g_set_print_handler (print_and_excuse_folders);
#endif
}

char *
bm_test_path (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_home_dir (), 0700), ==, 0);
  return g_build_filename (g_get_home_dir (), name, NULL);
}

char *
bm_test_write (const char *name, const char *contents)
{
  g_autoptr (GError) error = NULL;
  char *path = bm_test_path (name);

  g_file_set_contents_full (path, contents, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, &error);
  g_assert_no_error (error);
  return path;
}

char *
bm_test_external (const char *name)
{
  const char *folder = g_getenv ("BURSTMAP_DATA");
  g_autofree char *path = folder ? g_build_filename (folder, name, NULL) : NULL;

  if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip_printf ("%s is not in the folder named by BURSTMAP_DATA", name);
  return NULL;
}

void
bm_test_run_free (BmTestRun *run)
{
  g_free (run->out);
  g_free (run->err);
  g_free (run);
}

const char *
bm_test_cli_path (void)
{
  return g_test_get_filename (G_TEST_BUILT, "..", "src", "burstmap-cli", NULL);
}

static BmTestRun *
run_cli (const char *first, va_list rest, const char *last)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new ();
  g_auto (GStrv) env = g_get_environ ();
  g_autoptr (GError) error = NULL;
  BmTestRun *run = g_new0 (BmTestRun, 1);
  int wait_status = 0;

  g_ptr_array_add (argv, (char *) bm_test_cli_path ());
  for (const char *argument = first; argument; argument = va_arg (rest, const char *))
    g_ptr_array_add (argv, (char *) argument);
  if (last)
    g_ptr_array_add (argv, (char *) last);
  g_ptr_array_add (argv, NULL);

  env = g_environ_setenv (env, "HOME", g_get_home_dir (), TRUE);
  env = g_environ_setenv (env, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  env = g_environ_setenv (env, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  g_spawn_sync (NULL, (char **) argv->pdata, env, G_SPAWN_DEFAULT, NULL, NULL, &run->out, &run->err,
                &wait_status, &error);
  g_assert_no_error (error);
  if (!WIFEXITED (wait_status) || strstr (run->err, "Sanitizer")
      || strstr (run->err, "runtime error:"))
    g_error ("burstmap-cli crashed: %s", run->err);
  run->status = WEXITSTATUS (wait_status);
  return run;
}

BmTestRun *
bm_test_cli (const char *first_argument, ...)
{
  BmTestRun *run;
  va_list rest;

  va_start (rest, first_argument);
  run = run_cli (first_argument, rest, NULL);
  va_end (rest);
  return run;
}

JsonObject *
bm_test_cli_json (const char *first_argument, ...)
{
  g_autoptr (BmTestRun) run = NULL;
  g_autoptr (JsonNode) root = NULL;
  g_autoptr (GError) error = NULL;
  va_list rest;

  va_start (rest, first_argument);
  run = run_cli (first_argument, rest, "--json");
  va_end (rest);
  if (run->status != 0)
    g_error ("burstmap-cli exited with %d: %s", run->status, run->err);
  root = json_from_string (run->out, &error);
  g_assert_no_error (error);
  return json_node_dup_object (root);
}
