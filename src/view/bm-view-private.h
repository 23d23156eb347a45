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
