#pragma once

#include "corpus/bm-corpus.h"

/* What an edit is about, and so which of its fields count. */
typedef enum
{
  BM_EDIT_DOCUMENT, /* starred, tags, note, left_out, site */
  BM_EDIT_EVENT,    /* starred, tags, note, left_out (it is hidden), name, merged_into */
  BM_EDIT_SITE,     /* site: where all the documents of a site belong, also those still to come */
  BM_EDIT_OUTLET,   /* left_out */
  BM_EDIT_WORD,     /* left_out: the folded word leads no story */
  BM_N_EDIT_KINDS,
} BmEditKind;

/* What the user has said about one thing. What is unset may be NULL when it is given, and is empty
 * when it is got. To change one field, copy the struct by assignment, and set it. */
typedef struct
{
  gboolean starred, left_out;
  const char *tags; /* between commas; stored as "a, b" */
  const char *note;
  BmSite site; /* the right place, unless its name is empty */
  const char *name;
  const char *merged_into; /* the key of another story */

  /* What it is about; set by the functions below. */
  guint document;      /* its number in the whole corpus */
  const char *query;   /* of a burst; empty for a story */
  const char *subject; /* an event's key, an outlet, a word or a site's name */
} BmEdit;

/* All edits of a corpus. They lie over the imported documents, and never change them. For one
 * thread at a time, unless none changes it. To undo, keep a copy and save that. */
typedef struct _BmEdits BmEdits;

BmEdits *bm_edits_new (void);
BmEdits *bm_edits_copy (const BmEdits *self);
void bm_edits_free (BmEdits *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmEdits, bm_edits_free)

/* Both touch the disk. A document is found again by its text if an undo has renumbered it.
 * Returns: (transfer full) (nullable) */
BmEdits *bm_edits_load (BmCorpus *corpus, GError **error);
gboolean bm_edits_save (const BmEdits *self, BmCorpus *corpus, GError **error);

/* These never give NULL. A result lasts until the edits are changed or freed. */
const BmEdit *bm_edits_get_document (const BmEdits *self, guint document);
/* @query: (nullable) */
const BmEdit *bm_edits_get_event (const BmEdits *self, const char *query, const char *key);
const BmEdit *bm_edits_get_site (const BmEdits *self, const BmSite *imported);
/* For an outlet or a word. */
gboolean bm_edits_is_left_out (const BmEdits *self, BmEditKind kind, const char *subject);

/* Each replaces what was said before. */
void bm_edits_set_document (BmEdits *self, guint document, const BmEdit *edit);
/* @query: (nullable) */
void bm_edits_set_event (BmEdits *self, const char *query, const char *key, const BmEdit *edit);
/* @imported is from the catalog of the whole. @right: (nullable) */
void bm_edits_set_site (BmEdits *self, const BmSite *imported, const BmSite *right);
void bm_edits_set_left_out (BmEdits *self, BmEditKind kind, const char *subject, gboolean left_out);

gboolean bm_edits_is_empty (const BmEdits *self);
/* The BmEdit of one kind, in a fixed order.
 * Returns: (transfer container) */
GPtrArray *bm_edits_list (const BmEdits *self, BmEditKind kind);
/* Those of all documents and events, sorted.
 * Returns: (transfer full) */
GStrv bm_edits_list_tags (const BmEdits *self);
gboolean bm_edit_has_tag (const BmEdit *self, const char *tag);

/* What they change, in sentences for a methods text. NULL if there are none.
 * Returns: (transfer full) (nullable) */
char *bm_edits_describe (const BmEdits *self);
