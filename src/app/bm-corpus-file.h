#pragma once

#include "app/bm-host.h"

/* The open corpus as a file: saving it elsewhere, noticing that it has changed, and remembering
 * where the user was in it. Adds "win.save-as" and "win.close-corpus". */
#define BM_TYPE_CORPUS_FILE (bm_corpus_file_get_type ())
G_DECLARE_FINAL_TYPE (BmCorpusFile, bm_corpus_file, BM, CORPUS_FILE, GObject)

BmCorpusFile *bm_corpus_file_new (BmHost *host);

/* As the user opened it. (nullable): NULL for the sample */
const char *bm_corpus_file_get_path (BmCorpusFile *self);
/* First records where the user was in the former file. @path: (nullable) */
void bm_corpus_file_set_path (BmCorpusFile *self, const char *path);

/* As bm_host_reload() and bm_host_ensure_saved(). */
void bm_corpus_file_reload (BmCorpusFile *self);
void bm_corpus_file_ensure_saved (BmCorpusFile *self,
                                  const char *reason,
                                  BmSavedFunc done,
                                  gpointer data,
                                  GDestroyNotify free_data);
