#include "config.h"

#include "app/bm-preferences.h"

static GSettings *
load (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program ? program : ".");
  g_autofree char *built = g_build_filename (folder, "..", "data", "app", NULL);
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (built, NULL, FALSE, NULL);
  g_autoptr (GSettingsSchema) schema =
      source ? g_settings_schema_source_lookup (source, BM_APP_ID, FALSE) : NULL;

  return schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (BM_APP_ID);
}

GSettings *
bm_preferences_get (void)
{
  static GSettings *preferences;

  if (!preferences)
    preferences = load ();
  return preferences;
}
