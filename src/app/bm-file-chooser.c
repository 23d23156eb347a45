/* The desktop's file chooser. */

#include "config.h"

#include "app/bm-file-chooser.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkFileChooser *chooser;
  GtkWindow *parent;
  BmChosenFunc done;
  gpointer data;
  GDestroyNotify free_data;
} Run;

GtkFileChooser *
bm_file_chooser_new (GtkWindow *parent, const char *title, GtkFileChooserAction action)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (title, parent, action, NULL, NULL);

  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  return GTK_FILE_CHOOSER (chooser);
}

void
bm_file_chooser_add_corpus_filter (GtkFileChooser *self)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, _ ("Burstmap Corpora"));
  gtk_file_filter_add_suffix (filter, "burstmap");
  gtk_file_chooser_add_filter (self, filter);
}

char *
bm_file_chooser_dup_saved_text (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  return g_strdup_printf (_ ("Saved as “%s”"), name);
}

static void
finish (Run *run)
{
  g_signal_handlers_disconnect_by_data (run->parent, run);
  g_signal_handlers_disconnect_by_data (run->chooser, run);
  gtk_native_dialog_hide (GTK_NATIVE_DIALOG (run->chooser));
  g_object_unref (run->chooser);
  if (run->free_data)
    run->free_data (run->data);
  g_free (run);
}

static void
on_response (Run *run, int response)
{
  if (response == GTK_RESPONSE_ACCEPT)
    {
      g_autoptr (GListModel) files = gtk_file_chooser_get_files (run->chooser);
      g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
      g_auto (GStrv) paths = NULL;

      for (guint i = 0; i < g_list_model_get_n_items (files); i++)
        {
          g_autoptr (GFile) file = g_list_model_get_item (files, i);

          if (g_file_peek_path (file))
            g_strv_builder_add (builder, g_file_peek_path (file));
        }
      paths = g_strv_builder_end (builder);
      if (paths[0])
        run->done ((const char *const *) paths, run->data);
    }
  finish (run);
}

void
bm_file_chooser_run (GtkFileChooser *self,
                     BmChosenFunc done,
                     gpointer data,
                     GDestroyNotify free_data)
{
  Run *run = g_new (Run, 1);

  *run = (Run){ self, gtk_native_dialog_get_transient_for (GTK_NATIVE_DIALOG (self)), done, data,
                free_data };
  g_signal_connect_swapped (self, "response", G_CALLBACK (on_response), run);
  g_signal_connect_swapped (run->parent, "unrealize", G_CALLBACK (finish), run);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (self));
}
