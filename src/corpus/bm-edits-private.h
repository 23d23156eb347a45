#pragma once

#include "corpus/bm-edits.h"

/* An edit that owns its strings. */
typedef struct
{
  BmEdit edit; /* first, so that a list of these is one of BmEdit */
  char *key;
  /* By which a document is found again; 0 until it has been saved. */
  guint64 hash;
  gint32 day;
  GStringChunk *strings;
} BmStoredEdit;

struct _BmEdits
{
  GHashTable *tables[BM_N_EDIT_KINDS]; /* BmStoredEdit, by key */
  /* Edits of documents that an undo has taken out. They wait for them to be imported again. */
  GPtrArray *orphans;
};

char *bm_edits_dup_document_key (guint document);
BmStoredEdit *bm_stored_edit_new (const char *key, const BmEdit *edit, guint64 hash, gint32 day);
/* @stored: (transfer full) */
void bm_edits_take (BmEdits *self, BmEditKind kind, BmStoredEdit *stored);
