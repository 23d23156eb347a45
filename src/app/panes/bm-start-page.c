/* The page of a window without a corpus. */

#include "config.h"

#include "app/panes/bm-start-page.h"

#include "app/bm-ui.h"
#include "app/model/bm-visits.h"
#include "app/model/bm-wording.h"

#include <glib/gi18n-lib.h>

#define MAX_RECENT_FILES 6

struct _BmStartPage
{
  AdwBin parent_instance;
  AdwStatusPage *page;
  GtkWidget *recent_group;
  GtkListBox *recent;
  BmJob *listing;
};

G_DEFINE_FINAL_TYPE (BmStartPage, bm_start_page, ADW_TYPE_BIN)

void
bm_start_page_show_problem (BmStartPage *self, const char *heading, const char *message)
{
  g_autofree char *markup = g_markup_escape_text (
      heading
          ? message
          : _ (
              "See where and when each story broke out. Open or drop dated news: an export from an archive such as Nexis or Factiva, a folder of PDFs or Word files, a spreadsheet, CSV, JSON or a feed."),
      -1);

  adw_status_page_set_icon_name (self->page, heading ? "dialog-warning-symbolic" : BM_APP_ID);
  adw_status_page_set_title (self->page, heading ? heading : _ ("Map the News"));
  adw_status_page_set_description (self->page, markup);
}

static GtkWidget *
build_row (const BmVisit *visit)
{
  g_autofree char *title = g_markup_escape_text (visit->title, -1);
  g_autofree char *file = g_filename_display_basename (visit->path);
  /* A saved corpus has the title of the file that it was made from. */
  g_autofree char *facts = bm_word_pair (file, visit->summary);
  g_autofree char *summary = g_markup_escape_text (facts, -1);
  g_autofree char *name = g_filename_display_name (visit->path);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", summary,
                                 "title-lines", 1, "tooltip-text", name, "activatable", TRUE, NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic",
                                           "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                                           NULL));
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (row),
                                          g_variant_new_bytestring (visit->path));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-recent");
  return row;
}

static gpointer
list_visits (gpointer input, BmJob *job, GError **error)
{
  return bm_visits_list (MAX_RECENT_FILES);
}

static void
show_visits (gpointer owner, gpointer result, const GError *error)
{
  BmStartPage *self = owner;
  GPtrArray *visits = result;

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->recent, 0));)
    gtk_list_box_remove (self->recent, GTK_WIDGET (row));
  for (guint i = 0; i < visits->len; i++)
    gtk_list_box_append (self->recent, build_row (visits->pdata[i]));
  gtk_widget_set_visible (self->recent_group, visits->len > 0);
}

static void
on_map (BmStartPage *self)
{
  static const BmJobClass klass = { .work = list_visits,
                                    .done = show_visits,
                                    .free_result = (GDestroyNotify) g_ptr_array_unref };

  bm_job_clear (&self->listing);
  self->listing = bm_job_start (&klass, NULL, self);
}

static void
dispose (GObject *object)
{
  bm_job_clear (&BM_START_PAGE (object)->listing);
  G_OBJECT_CLASS (bm_start_page_parent_class)->dispose (object);
}

static void
bm_start_page_class_init (BmStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("start-page"));
  gtk_widget_class_bind_template_child (widget_class, BmStartPage, page);
  gtk_widget_class_bind_template_child (widget_class, BmStartPage, recent_group);
  gtk_widget_class_bind_template_child (widget_class, BmStartPage, recent);
  gtk_widget_class_bind_template_callback (widget_class, on_map);
}

static void
bm_start_page_init (BmStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  bm_start_page_show_problem (self, NULL, NULL);
}
