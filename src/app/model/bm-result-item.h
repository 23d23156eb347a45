#pragma once

#include "analysis/bm-search.h"
#include "app/model/bm-editor.h"

/* An event or a document, worded for a row of a list. What is not needed is NULL. */
typedef struct
{
  char *title, *body; /* markup */
  char *subtitle, *note, *warning, *marks;
  char *spoken; /* names the row to a screen reader */
  gboolean weak;
} BmResultItem;

/* With @refining, a line is held free for the p-value. */
BmResultItem *bm_result_item_new_for_event (const BmEvents *events,
                                            guint index,
                                            gboolean refining,
                                            BmEditor *editor);
BmResultItem *
bm_result_item_new_for_hit (const BmRanking *ranking, const BmHit *hit, BmEditor *editor);
void bm_result_item_free (BmResultItem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmResultItem, bm_result_item_free)
