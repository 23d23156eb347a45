#pragma once

#include <adwaita.h>

/* A field for a place. It says how the text is understood, and suggests names as one is typed.
 *
 * Property: "label", for screen readers. Signals: "checked", once the text has been looked up;
 * "activate", when Enter is pressed on a known place or on none. */
#define BM_TYPE_PLACE_ENTRY (bm_place_entry_get_type ())
G_DECLARE_FINAL_TYPE (BmPlaceEntry, bm_place_entry, BM, PLACE_ENTRY, AdwBin)

/* Trusts @place (nullable) to be known, and emits nothing. */
void bm_place_entry_set_place (BmPlaceEntry *self, const char *place);
/* Returns: (nullable): NULL if the field is empty, or its text is no known place. */
const char *bm_place_entry_get_place (BmPlaceEntry *self);
/* Whether the text has been looked up, and is a known place or empty. */
gboolean bm_place_entry_is_settled (BmPlaceEntry *self);
