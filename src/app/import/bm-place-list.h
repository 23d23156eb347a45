#pragma once

#include "import/bm-import-report.h"

#include <adwaita.h>

/* A dialog in which the user gives places to unknown names or to outlets.
 *
 * Signal: "applied", with the new BmImportOptions, once it has closed. */
#define BM_TYPE_PLACE_LIST (bm_place_list_get_type ())
G_DECLARE_FINAL_TYPE (BmPlaceList, bm_place_list, BM, PLACE_LIST, AdwWindow)

typedef enum
{
  BM_PLACE_LIST_NAMES,
  BM_PLACE_LIST_OUTLETS,
} BmPlaceListKind;

/* Whether the list would have any row. @options (nullable) gave @report. */
gboolean bm_place_list_has_rows (BmPlaceListKind kind,
                                 const BmImportReport *report,
                                 const BmImportOptions *options);

/* @verb labels the button that applies it. @options is (nullable). Returns: (transfer none) */
BmPlaceList *bm_place_list_present (GtkWindow *parent,
                                    BmPlaceListKind kind,
                                    const BmImportReport *report,
                                    const BmImportOptions *options,
                                    const char *verb);
