#pragma once

#include "analysis/bm-search.h"

#include <glib-object.h>

/* An event or a document, worded for a row of a list.
 *
 * Read-only properties: "title" and "body" are markup; "subtitle", "note" and "warning" are plain;
 * "spoken" names the row to a screen reader. Those that are not needed are empty. */
#define BM_TYPE_RESULT_ITEM (bm_result_item_get_type ())
G_DECLARE_FINAL_TYPE (BmResultItem, bm_result_item, BM, RESULT_ITEM, GObject)

/* With @refining, a line is held free for the p-value. */
BmResultItem *bm_result_item_new_for_event (BmEvents *events, guint index, gboolean refining);
void bm_result_item_update_event (BmResultItem *self, const BmEvents *events, gboolean refining);
BmResultItem *bm_result_item_new_for_hit (const BmRanking *ranking, guint hit);

guint bm_result_item_get_index (BmResultItem *self);
/* (transfer none) (nullable): NULL for a document */
BmEvents *bm_result_item_get_events (BmResultItem *self);
gboolean bm_result_item_is_weak (BmResultItem *self);
