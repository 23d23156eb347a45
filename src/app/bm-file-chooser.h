#pragma once

#include <gtk/gtk.h>

/* The desktop's file chooser, which goes through the portal in a sandbox. */
GtkFileChooser *
bm_file_chooser_new (GtkWindow *parent, const char *title, GtkFileChooserAction action);
void bm_file_chooser_add_corpus_filter (GtkFileChooser *self);
/* "Saved as “news.csv”", for a toast. */
char *bm_file_chooser_dup_saved_text (const char *path);

/* @paths is never empty. */
typedef void (*BmChosenFunc) (const char *const *paths, gpointer data);

/* Shows the chooser and takes it over. @done is called only if files were chosen while the parent
 * was still there. @free_data, which may be NULL, is called in any case. */
void bm_file_chooser_run (GtkFileChooser *self,
                          BmChosenFunc done,
                          gpointer data,
                          GDestroyNotify free_data);
