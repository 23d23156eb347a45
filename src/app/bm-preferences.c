/* Finds the program's GSettings. */

#include "config.h"

#include "app/bm-preferences.h"

/* GLib looks for schemas neither in a build folder nor under a prefix such as /opt. */
static GSettings *
load (void)
{
  static const char *const beside_program[] = { "../data/app", "../share/glib-2.0/schemas" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program ? program : ".");

  for (guint i = 0; i < G_N_ELEMENTS (beside_program); i++)
    {
      g_autofree char *path = g_build_filename (folder, beside_program[i], NULL);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (path, NULL, FALSE, NULL);
      g_autoptr (GSettingsSchema) schema =
          source ? g_settings_schema_source_lookup (source, BM_APP_ID, FALSE) : NULL;

      if (schema)
        return g_settings_new_full (schema, NULL, NULL);
    }
  return g_settings_new (BM_APP_ID);
}

GSettings *
bm_preferences_get (void)
{
  static GSettings *preferences;

  if (!preferences)
    preferences = load ();
  return preferences;
}
