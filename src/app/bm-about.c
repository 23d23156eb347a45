/* The About window. */

#include "config.h"

#include "app/bm-about.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

void
bm_about_show (GtkWindow *parent)
{
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE,
      "application-name", _ ("Burstmap"), "application-icon", BM_APP_ID, "version", BM_VERSION,
      "license-type", GTK_LICENSE_MIT_X11, "comments",
      _ ("Shows where and when each story broke out in a collection of dated news.\n\nThe method is from Lappas, Vieira, Gunopulos and Tsotras, “On the Spatiotemporal Burstiness of Terms”, PVLDB 5(9), 2012."),
      /* Translators: say here who, or what, made this translation. */
      "translator-credits", _ ("translator-credits"), NULL);
  const char *const sources[] = {
    "Natural Earth", "US Census Bureau", "GeoNames", "world-countries",
    "Unicode CLDR",  "iso-codes",        NULL
  };
  const char *const word_lists[] = { "SCOWL", "Stopwords ISO", "Faker", "Snowball", NULL };

  adw_about_window_add_credit_section (about, _ ("Map Data"), (const char **) sources);
  adw_about_window_add_credit_section (about, _ ("Word Lists"), (const char **) word_lists);
  adw_about_window_add_legal_section (
      about, _ ("Coasts and Borders"), "Natural Earth; US Census Bureau", GTK_LICENSE_CUSTOM,
      _ ("Public domain. Borders are shown as Natural Earth draws them, and imply no position on any dispute."));
  adw_about_window_add_legal_section (
      about, _ ("Towns and Regions"), "GeoNames", GTK_LICENSE_CUSTOM,
      _ ("Creative Commons Attribution 4.0. Selected and converted for Burstmap."));
  adw_about_window_add_legal_section (
      about, _ ("Countries"), "world-countries, © Mohammed Le Doze and contributors",
      GTK_LICENSE_CUSTOM,
      _ ("Open Database License 1.0, under which Burstmap’s gazetteer is offered too. Further names are from Unicode CLDR (Unicode licence) and iso-codes (LGPL 2.1 or later)."));
  adw_about_window_add_legal_section (about, _ ("Word Forms"), "Snowball", GTK_LICENSE_BSD_3, NULL);
  gtk_window_present (GTK_WINDOW (about));
}
