/* What the files of this folder share. */

#pragma once

#include "view/bm-view-state.h"

#include <json-glib/json-glib.h>

/* Returns: (transfer full) (nullable) */
JsonObject *bm_view_parse_object (const char *json, GError **error);
/* An absent member, one of the wrong type and a NULL @object all give NULL or NAN. */
char *bm_view_dup_string (JsonObject *object, const char *name);
GStrv bm_view_dup_strings (JsonObject *object, const char *name);
double bm_view_get_number (JsonObject *object, const char *name);

/* Returns: (transfer full) */
BmViewState *bm_view_state_read (JsonObject *object);
/* Returns: (transfer full) */
JsonObject *bm_view_state_write (const BmViewState *self);

/* The event that a view stored by version 1 selected, or BM_NONE. */
int bm_version_1_find_event (const BmViewState *view, const BmEvents *events);

/* The place with @name (nullable), or BM_NONE. */
int bm_view_find_place (const BmCube *cube, const char *name);
/* Layouts shift as a corpus grows, so a point is stored from its nearest place. Makes @point
 * relative to that, and returns its name, or NULL if there are no places. */
const char *bm_view_anchor_point (const BmCube *cube, BmPoint *point);
/* The reverse. FALSE if there is no such place. @anchor: (nullable) */
gboolean bm_view_resolve_point (const BmCube *cube, const char *anchor, BmPoint *point);

/* A JSON object. NULL if there are none. (transfer full) (nullable) */
char *bm_view_store_annotations (const BmScene *scene);
