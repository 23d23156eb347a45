/* A row of the follow dialog: one source, its state and its menu. */

#include "config.h"

#include "app/follow/bm-source-row.h"

#include "app/panes/bm-pane.h"

#include <glib/gi18n-lib.h>

struct _BmSourceRow
{
  GtkListBoxRow parent_instance;
  GtkImage *icon;
  GtkLabel *name, *location, *state, *remarks;
  GtkWidget *allow;
  GtkMenuButton *menu;
  char *address;
  guint number;
  gboolean needs_user;
  int menu_kind; /* which of the menus it has, from 1 */
};

G_DEFINE_FINAL_TYPE (BmSourceRow, bm_source_row, GTK_TYPE_LIST_BOX_ROW)

static void
add_item (GMenu *menu, const char *label, const char *action, const char *address)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "s", address);
  g_menu_append_item (menu, item);
}

static void
build_menu (BmSourceRow *self, gboolean is_allowed, gboolean is_feed)
{
  g_autoptr (GMenu) menu = NULL;

  if (self->menu_kind == 1 + is_allowed)
    return;
  self->menu_kind = 1 + is_allowed;
  menu = g_menu_new ();
  if (is_allowed)
    add_item (menu, _ ("Set _Place…"), "follow.set-place", self->address);
  if (is_allowed && !is_feed)
    {
      add_item (menu, _ ("Read Dates _Day First"), "follow.day-first", self->address);
      add_item (menu, _ ("Read Dates _Month First"), "follow.month-first", self->address);
      add_item (menu, _ ("Date Undated Articles by _File Time"), "follow.file-times",
                self->address);
    }
  add_item (menu, _ ("_Stop Following"), "follow.remove", self->address);
  gtk_menu_button_set_menu_model (self->menu, G_MENU_MODEL (menu));
}

static const char *
choose_icon (const BmNewsSource *source)
{
  if (source->health == BM_HEALTH_DEAD)
    return "dialog-error-symbolic";
  if (source->health == BM_HEALTH_FAILING)
    return "dialog-warning-symbolic";
  if (source->health == BM_HEALTH_NOT_ALLOWED)
    return "media-playback-pause-symbolic";
  return source->kind == BM_NEWS_FEED     ? "application-rss+xml-symbolic"
         : source->kind == BM_NEWS_FOLDER ? "folder-symbolic"
                                          : "text-x-generic-symbolic";
}

void
bm_source_row_show (BmSourceRow *self, const BmNewsSource *source, gboolean is_checking)
{
  gboolean is_allowed = source->health != BM_HEALTH_NOT_ALLOWED;
  const char *place = bm_news_source_get_place (source);
  const char *tone[] = { source->health == BM_HEALTH_DEAD      ? "error"
                         : source->health == BM_HEALTH_FAILING ? "warning"
                                                               : NULL,
                         NULL };
  g_autofree char *name = bm_news_source_dup_name (source);
  g_autofree char *heading = g_strjoin (" · ", name, place, NULL);
  g_autofree char *location = bm_news_source_dup_location (source);
  g_autofree char *state =
      is_checking && (source->kind == BM_NEWS_FEED || source->health == BM_HEALTH_UNCHECKED)
          ? g_strdup (_ ("Checking…"))
          : bm_news_source_describe (source);
  g_autofree char *options = g_strdup_printf (_ ("Options for “%s”"), name);

  gtk_image_set_from_icon_name (self->icon, choose_icon (source));
  gtk_widget_set_css_classes (GTK_WIDGET (self->icon), tone);
  gtk_label_set_text (self->name, heading);
  /* Whoever is asked to allow a source sees all of its address. */
  gtk_label_set_wrap (self->location, !is_allowed);
  gtk_label_set_ellipsize (self->location,
                           is_allowed ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
  bm_label_show (self->location,
                 source->title || source->kind != BM_NEWS_FEED || !is_allowed ? location : NULL);
  gtk_label_set_text (self->state, state);
  bm_label_show (self->remarks, is_allowed ? source->remarks : NULL);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->remarks), source->remarks);
  gtk_widget_set_visible (self->allow, !is_allowed);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, state, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  options, -1);
  build_menu (self, is_allowed, source->kind == BM_NEWS_FEED);
  if (self->needs_user != (source->health >= BM_HEALTH_FAILING))
    {
      self->needs_user = !self->needs_user;
      gtk_list_box_row_changed (GTK_LIST_BOX_ROW (self));
    }
}

int
bm_source_row_compare (GtkListBoxRow *a, GtkListBoxRow *b, gpointer unused)
{
  const BmSourceRow *first = BM_SOURCE_ROW (a), *second = BM_SOURCE_ROW (b);

  if (first->needs_user != second->needs_user)
    return first->needs_user ? -1 : 1;
  return (first->number < second->number) - (first->number > second->number);
}

static void
finalize (GObject *object)
{
  g_free (BM_SOURCE_ROW (object)->address);
  G_OBJECT_CLASS (bm_source_row_parent_class)->finalize (object);
}

static void
bm_source_row_class_init (BmSourceRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("follow/bm-source-row"));
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, icon);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, name);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, location);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, state);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, remarks);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, allow);
  gtk_widget_class_bind_template_child (widget_class, BmSourceRow, menu);
}

static void
bm_source_row_init (BmSourceRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

BmSourceRow *
bm_source_row_new (const char *address, guint number)
{
  BmSourceRow *self = g_object_new (BM_TYPE_SOURCE_ROW, NULL);

  self->address = g_strdup (address);
  self->number = number;
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->allow), "s", address);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->allow), "follow.allow");
  return self;
}
