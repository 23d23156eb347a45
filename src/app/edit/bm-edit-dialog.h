#pragma once

#include "app/bm-host.h"

/* Asks for one edit, and makes it.
 *
 * Signal: "applied", with a sentence for a toast. */
#define BM_TYPE_EDIT_DIALOG (bm_edit_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BmEditDialog, bm_edit_dialog, BM, EDIT_DIALOG, AdwMessageDialog)

typedef enum
{
  BM_ASK_NOTE,  /* tags and a note */
  BM_ASK_PLACE, /* of an article, or of all that were placed by its name */
  BM_ASK_NAME,  /* these three are about a story */
  BM_ASK_MERGE,
  BM_ASK_WORD,
} BmEditQuestion;

/* @events and @index are the story, for the questions about one. (transfer none) */
GtkWindow *bm_edit_dialog_new (BmHost *host,
                               BmEditQuestion question,
                               const BmSubject *subject,
                               const BmEvents *events,
                               guint index);
