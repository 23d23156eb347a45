/* The window that shows the manual. */

#include "config.h"

#include "app/help/bm-help-window.h"

#include "app/bm-ui.h"
#include "app/help/bm-manual.h"
#include "app/help/bm-markdown.h"

#include <glib/gi18n-lib.h>

struct _BmHelpWindow
{
  AdwWindow parent;

  GtkWidget *back;
  GtkEditable *search;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;

  GPtrArray *trail; /* the addresses that were visited; the last is shown */
  char *page;       /* that links start from */
  char *anchor;     /* to scroll to, once the page has been laid out */
};

G_DEFINE_FINAL_TYPE (BmHelpWindow, bm_help_window, ADW_TYPE_WINDOW)

static void visit (BmHelpWindow *self, const char *address);

static gboolean
on_link (BmHelpWindow *self, const char *link, GtkLabel *label)
{
  g_autofree char *address = bm_manual_resolve (self->page, link);

  if (g_uri_peek_scheme (link))
    return FALSE;
  /* Another page takes the label's place while it is still handling the click. */
  g_idle_add_once (g_object_unref, g_object_ref (label));
  visit (self, address);
  return TRUE;
}

static gboolean
scroll_to_anchor (GtkWidget *box, GdkFrameClock *clock, gpointer data)
{
  BmHelpWindow *self = data;
  graphene_rect_t bounds;

  if (gtk_widget_get_height (box) == 0)
    return G_SOURCE_CONTINUE;
  for (GtkWidget *child = gtk_widget_get_first_child (box); child;
       child = gtk_widget_get_next_sibling (child))
    if (g_strcmp0 (gtk_widget_get_name (child), self->anchor) == 0
        && gtk_widget_compute_bounds (child, box, &bounds))
      gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller),
                                bounds.origin.y);
  return G_SOURCE_REMOVE;
}

static void
show (BmHelpWindow *self, const char *address, const char *markdown)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 12, "margin-start", 18, "margin-end", 18, "margin-top", 18,
                                 "margin-bottom", 24, NULL);
  const char *hash = strchr (address, '#');
  g_autofree char *folder = NULL, *text = NULL;

  g_free (self->page);
  g_free (self->anchor);
  self->page = g_strndup (address, strcspn (address, "#"));
  self->anchor = hash ? g_strdup (hash + 1) : NULL;
  folder = g_strconcat (BM_MANUAL_FOLDER "/", self->page, "/..", NULL);
  text = markdown ? g_strdup (markdown) : bm_manual_dup_page (self->page);
  bm_markdown_render (GTK_BOX (box),
                      text ? text : _ ("This page comes with Burstmap’s source code."), folder,
                      G_CALLBACK (on_link), self);
  adw_clamp_set_child (self->clamp, box);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  gtk_widget_add_tick_callback (box, scroll_to_anchor, self, NULL);
  gtk_widget_set_sensitive (self->back, self->trail->len > 1 || markdown);
}

static void
show_last (BmHelpWindow *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  show (self, self->trail->pdata[self->trail->len - 1], NULL);
}

static void
visit (BmHelpWindow *self, const char *address)
{
  g_ptr_array_add (self->trail, g_strdup (address));
  show_last (self);
}

static void
on_back (BmHelpWindow *self)
{
  if (!*gtk_editable_get_text (self->search) && self->trail->len > 1)
    g_ptr_array_set_size (self->trail, (int) self->trail->len - 1);
  show_last (self);
}

static void
on_contents (BmHelpWindow *self)
{
  visit (self, BM_MANUAL_CONTENTS);
}

static void
on_search (BmHelpWindow *self)
{
  const char *text = gtk_editable_get_text (self->search);
  g_autofree char *results = bm_manual_search (text);

  if (*text)
    show (self, BM_MANUAL_CONTENTS,
          *results ? results : _ ("No page has these words. The manual is in English."));
  else
    show (self, self->trail->pdata[self->trail->len - 1], NULL);
}

static void
dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), BM_TYPE_HELP_WINDOW);
  G_OBJECT_CLASS (bm_help_window_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  BmHelpWindow *self = BM_HELP_WINDOW (object);

  g_ptr_array_unref (self->trail);
  g_free (self->page);
  g_free (self->anchor);
  G_OBJECT_CLASS (bm_help_window_parent_class)->finalize (object);
}

static void
bm_help_window_class_init (BmHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("help/bm-help-window"));
  gtk_widget_class_bind_template_child (widget_class, BmHelpWindow, back);
  gtk_widget_class_bind_template_child (widget_class, BmHelpWindow, search);
  gtk_widget_class_bind_template_child (widget_class, BmHelpWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, BmHelpWindow, clamp);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
  gtk_widget_class_bind_template_callback (widget_class, on_contents);
  gtk_widget_class_bind_template_callback (widget_class, on_search);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
bm_help_window_init (BmHelpWindow *self)
{
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  /* It is read while the steps are followed, so a modal dialog must not lock it. */
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  self->trail = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
bm_help_show (const char *address)
{
  static BmHelpWindow *self;

  /* It has no parent, which it would always cover. Nor does it keep the application running. */
  if (!self)
    g_set_weak_pointer (&self, g_object_new (BM_TYPE_HELP_WINDOW, NULL));
  if (address || self->trail->len == 0)
    visit (self, address ? address : BM_MANUAL_CONTENTS);
  gtk_window_present (GTK_WINDOW (self));
}
