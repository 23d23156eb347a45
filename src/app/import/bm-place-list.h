#pragma once

#include "import/bm-account.h"

#include <adwaita.h>

/* A dialog in which the user gives places to unknown names or to outlets.
 *
 * Signal: "applied", with the new BmImportOptions, once it has closed. */
#define BM_TYPE_PLACE_LIST (bm_place_list_get_type ())
G_DECLARE_FINAL_TYPE (BmPlaceList, bm_place_list, BM, PLACE_LIST, AdwWindow)

typedef enum
{
  BM_PLACING_NAMES,
  BM_PLACING_OUTLETS,
} BmPlacingKind;

/* Whether the list would have any row. @options, which gave @account, may be NULL here and below.
 */
gboolean bm_place_list_has_rows (BmPlacingKind kind,
                                 const BmAccount *account,
                                 const BmImportOptions *options);

/* @verb labels the button that applies it. */
BmPlaceList *bm_place_list_present (GtkWindow *parent,
                                    BmPlacingKind kind,
                                    const BmAccount *account,
                                    const BmImportOptions *options,
                                    const char *verb);
