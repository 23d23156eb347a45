/* What the files of this folder share. */

#pragma once

#include "view/bm-view-state.h"

#include <json-glib/json-glib.h>

/* Returns: (transfer full) (nullable) */
JsonObject *bm_view_parse_object (const char *json, GError **error);
/* Returns: (transfer full) */
BmViewState *bm_view_state_read (JsonObject *object);
/* Returns: (transfer full) */
JsonObject *bm_view_state_write (const BmViewState *self);

/* Version 1 had no keys, and stored a description of the selected event. All may be NULL. */
typedef struct
{
  char *start, *end; /* ISO 8601 */
  GStrv places;      /* strongest first */
  GStrv terms;       /* of a story */
} BmVersion1Choice;

BmVersion1Choice bm_view_state_read_version_1 (const BmViewState *self);
void bm_version_1_choice_clear (BmVersion1Choice *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmVersion1Choice, bm_version_1_choice_clear)

/* The event that version 1 selected, or BM_NONE.
 * @story_peak: (nullable): given if @self describes a story and @events are its query's bursts */
int bm_version_1_find_event (const BmVersion1Choice *self,
                             const BmEvents *events,
                             const char *story_peak);
