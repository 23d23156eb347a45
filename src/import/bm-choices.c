/* Remembers the import options that the user chose for a file. */

#include "import/bm-choices.h"

static GVariant *
pack_places (GHashTable *places)
{
  g_autoptr (GList) names = g_list_sort (g_hash_table_get_keys (places), (GCompareFunc) g_strcmp0);
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));

  for (const GList *name = names; name; name = name->next)
    g_variant_builder_add (&builder, "{ss}", name->data, g_hash_table_lookup (places, name->data));
  return g_variant_builder_end (&builder);
}

char *
bm_choices_to_text (const BmImportOptions *options)
{
  GVariantBuilder columns = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("ams"));
  g_autoptr (GVariant) packed = NULL;
  g_autofree char *first = NULL;

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    g_variant_builder_add (&columns, "ms", options->columns[role]);
  packed = g_variant_ref_sink (g_variant_new (
      "(amsuubmsmsmsmsd@a{ss}^ay)", &columns, options->date_order, options->locate,
      options->keep_wild_dates, options->encoding, options->sheet, options->default_place,
      options->group, options->grid_km, pack_places (options->places),
      options->places_file ? options->places_file : ""));
  first = g_variant_print (packed, FALSE);
  /* The first line is as the first release wrote it. */
  return g_strdup_printf ("%s\n(%u, %d, %d, %d)", first, options->unplaced, !!options->all_sheets,
                          !!options->use_file_times, !!options->asks_close_calls);
}

static BmImportOptions *
parse (const char *text)
{
  const char *end = strchrnul (text, '\n');
  g_autoptr (GVariant) packed =
      g_variant_parse (G_VARIANT_TYPE ("(amsuubmsmsmsmsda{ss}ay)"), text, end, NULL, NULL);
  g_autoptr (GVariant) later = g_variant_parse (G_VARIANT_TYPE ("(uiii)"), end, NULL, NULL, NULL);
  g_autoptr (BmImportOptions) options = bm_import_options_new_interactive ();
  g_autoptr (GVariantIter) columns = NULL, places = NULL;
  const char *places_file;
  guint32 order, way, unplaced = options->unplaced;

  if (!packed)
    return NULL;
  g_variant_get (packed, "(amsuubmsmsmsmsda{ss}^&ay)", &columns, &order, &way,
                 &options->keep_wild_dates, &options->encoding, &options->sheet,
                 &options->default_place, &options->group, &options->grid_km, &places,
                 &places_file);
  if (later)
    g_variant_get (later, "(uiii)", &unplaced, &options->all_sheets, &options->use_file_times,
                   &options->asks_close_calls);
  if (g_variant_iter_n_children (columns) != BM_N_ROLES || unplaced >= BM_N_UNPLACED_RULES
      || order >= BM_N_DATE_ORDERS || way >= BM_N_LOCATE_WAYS)
    return NULL;
  options->date_order = order;
  options->locate = way;
  options->unplaced = unplaced;
  options->places_file = *places_file ? g_strdup (places_file) : NULL;
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    g_variant_iter_next (columns, "ms", &options->columns[role]);
  for (char *name, *place; g_variant_iter_next (places, "{ss}", &name, &place);)
    g_hash_table_replace (options->places, name, place);
  return g_steal_pointer (&options);
}

static char *
find_file (const char *subject)
{
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, subject, -1);

  return g_build_filename (g_get_user_state_dir (), "burstmap", "choices", name, NULL);
}

void
bm_choices_remember (const char *subject, const BmImportOptions *options)
{
  g_autofree char *file = find_file (subject), *folder = g_path_get_dirname (file);
  g_autofree char *text = bm_choices_to_text (options);

  g_mkdir_with_parents (folder, 0700);
  g_file_set_contents (file, text, -1, NULL);
}

BmImportOptions *
bm_choices_recall (const char *subject)
{
  g_autofree char *file = find_file (subject), *text = NULL;

  return g_file_get_contents (file, &text, NULL, NULL) && g_utf8_validate (text, -1, NULL)
             ? parse (text)
             : NULL;
}
