#pragma once

#include "analysis/bm-events.h"
#include "corpus/bm-edits.h"

/* The user's edits of the open corpus. A change counts at once, is saved in the background, and can
 * be undone.
 *
 * Signals: "changed", with whether it bears on the results and not only on stars, tags and notes;
 * "failed", with a GError, once a change that could not be saved has been taken back.
 * Property: "can-undo". */
#define BM_TYPE_EDITOR (bm_editor_get_type ())
G_DECLARE_FINAL_TYPE (BmEditor, bm_editor, BM, EDITOR, GObject)

/* What an edit is about. */
typedef struct
{
  BmEditKind kind;
  guint number;      /* of a document or a site, in the whole corpus */
  const char *query; /* of a burst */
  const char *name;  /* an event's key, an outlet or a folded word */
} BmSubject;

BmEditor *bm_editor_new (void);

/* Forgets the edits, unless @corpus only adds documents to the former one. @corpus: (nullable) */
void bm_editor_set_corpus (BmEditor *self, BmCorpus *corpus);
/* Takes the saved edits from a subset of the corpus, if it has none yet. */
void bm_editor_load_from (BmEditor *self, BmCorpus *subset);
/* (nullable): NULL until they are loaded */
const BmEdits *bm_editor_get_edits (BmEditor *self);

/* @document is one of @corpus, which may be a subset. */
BmSubject bm_subject_of_document (BmCorpus *corpus, guint document);
/* Under the key that it had when it was first edited, since an event may grow. The strings last as
 * long as @events and the edits do. */
BmSubject bm_editor_find_event (BmEditor *self, const BmEvents *events, guint index);

/* Its strings are never NULL, and last until the next change. */
BmEdit bm_editor_get (BmEditor *self, const BmSubject *subject);
void bm_editor_set (BmEditor *self, const BmSubject *subject, const BmEdit *edit);
void bm_editor_undo (BmEditor *self);
