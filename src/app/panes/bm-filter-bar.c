/* Shows the focus and the filter as chips. */

#include "config.h"

#include "app/panes/bm-filter-bar.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-filter-menu.h"
#include "corpus/bm-filter.h"

#include <glib/gi18n-lib.h>

#define MAX_CHIP_CHARACTERS 32
#define MAX_PLACE_NAMES 2

struct _BmFilterBar
{
  BmPane parent_instance;
  BmFilterMenu *menu;
  GtkWidget *scrolled;
  GtkBox *chips;
  GtkMenuButton *view;
  GStrv shown; /* each chip's facet or condition, and then its label */
};

G_DEFINE_FINAL_TYPE (BmFilterBar, bm_filter_bar, BM_TYPE_PANE)

void
bm_filter_bar_open_menu (BmFilterBar *self, const char *facet)
{
  bm_filter_menu_open (self->menu, facet);
}

static void
on_edit (GtkWidget *widget, const char *name, GVariant *target)
{
  const char *chip = g_variant_get_string (target, NULL);
  g_auto (BmCondition) condition = { 0 };

  bm_filter_bar_open_menu (BM_FILTER_BAR (widget),
                           bm_condition_parse (&condition, chip, NULL) ? condition.column : chip);
}

static void
on_remove (GtkWidget *widget, const char *name, GVariant *target)
{
  BmSession *session = bm_pane_get_session (widget);
  g_autofree char *chip = g_variant_dup_string (target, NULL);

  if (g_str_equal (chip, BM_FACET_PERIOD))
    bm_session_choose_period (session, NULL, NULL);
  else if (g_str_equal (chip, BM_FACET_PLACE))
    bm_session_choose_places (session, NULL, 0);
  else
    bm_session_toggle_condition (session, chip);
}

static void
add_button (
    GtkWidget *chip, GtkWidget *button, const char *name, const char *action, const char *target)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_widget_set_tooltip_text (button, name);
  gtk_widget_add_css_class (button, "flat");
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_box_append (GTK_BOX (chip), button);
}

static void
add_chip (BmFilterBar *self, const char *target, const char *label)
{
  GtkWidget *chip = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  g_autofree char *shortened = bm_text_shorten (label, MAX_CHIP_CHARACTERS);
  /* Translators: %s is a period, a place or a condition that narrows the articles. */
  g_autofree char *remove = g_strdup_printf (_ ("Remove “%s”"), label);

  gtk_widget_add_css_class (chip, "chip");
  gtk_box_append (self->chips, chip);
  add_button (chip, gtk_button_new_with_label (shortened), label, "chip.edit", target);
  add_button (chip, gtk_button_new_from_icon_name ("window-close-symbolic"), remove, "chip.remove",
              target);
}

static char *
word_condition (const char *text)
{
  g_auto (BmCondition) condition = { 0 };
  g_autofree char *value = NULL;
  const char *title;

  if (!bm_condition_parse (&condition, text, NULL))
    return g_strdup (text);
  title = bm_facet_get_title (condition.column);
  value = *condition.value ? bm_facet_word_value (condition.column, condition.value)
                           : g_strdup (_ ("none"));
  /* Translators: a column, such as Outlet, and a value that is left out. */
  return condition.negated ? g_strdup_printf (_ ("%s: not %s"), title, value)
                           : g_strdup_printf (_ ("%s: %s"), title, value);
}

static GStrv
list_chips (BmSession *session)
{
  g_autoptr (GStrvBuilder) chips = g_strv_builder_new ();
  BmScene scene = bm_session_get_scene (session);
  const char *from, *to;

  bm_session_get_period (session, &from, &to);
  if (from || to)
    {
      g_autofree char *label = bm_word_period (from, to);

      g_strv_builder_add_many (chips, BM_FACET_PERIOD, label, NULL);
    }
  if (scene.places)
    {
      g_autofree char *label = bm_describe_places (
          scene.cube, &g_array_index (scene.places, guint, 0), scene.places->len, MAX_PLACE_NAMES);

      g_strv_builder_add_many (chips, BM_FACET_PLACE, label, NULL);
    }
  for (const char *const *condition = bm_session_get_where (session); *condition; condition++)
    {
      g_autofree char *label = word_condition (*condition);

      g_strv_builder_add_many (chips, *condition, label, NULL);
    }
  return g_strv_builder_end (chips);
}

static void
show_chips (BmFilterBar *self, BmSession *session)
{
  g_auto (GStrv) former = self->shown;
  GtkWidget *chip;

  self->shown = list_chips (session);
  if (former && g_strv_equal ((const char *const *) former, (const char *const *) self->shown))
    return;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->chips)))
    gtk_widget_child_focus (GTK_WIDGET (self->menu), GTK_DIR_TAB_FORWARD);
  while ((chip = gtk_widget_get_first_child (GTK_WIDGET (self->chips))))
    gtk_box_remove (self->chips, chip);
  /* An empty scrolled window would swallow Tab. */
  gtk_widget_set_can_focus (self->scrolled, self->shown[0] != NULL);
  for (guint i = 0; self->shown[i]; i += 2)
    add_chip (self, self->shown[i], self->shown[i + 1]);
}

static void
show_view (BmFilterBar *self)
{
  static const char *const names[BM_N_VIEWS] = { N_ ("Moment"), N_ ("Summary"), N_ ("Spread"),
                                                 N_ ("Panels") };

  gtk_menu_button_set_label (self->view,
                             _ (names[bm_session_get_scene (bm_pane_get_session (self)).view]));
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", show_chips, pane);
  bm_signal_follow (session, "request-changed", show_chips, pane);
  bm_signal_follow (session, "notify::view", show_view, pane);
}

static void
finalize (GObject *object)
{
  g_strfreev (BM_FILTER_BAR (object)->shown);
  G_OBJECT_CLASS (bm_filter_bar_parent_class)->finalize (object);
}

static void
bm_filter_bar_class_init (BmFilterBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_FILTER_MENU);
  gtk_widget_class_install_action (widget_class, "chip.edit", "s", on_edit);
  gtk_widget_class_install_action (widget_class, "chip.remove", "s", on_remove);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("filter-bar"));
  gtk_widget_class_bind_template_child (widget_class, BmFilterBar, menu);
  gtk_widget_class_bind_template_child (widget_class, BmFilterBar, scrolled);
  gtk_widget_class_bind_template_child (widget_class, BmFilterBar, chips);
  gtk_widget_class_bind_template_child (widget_class, BmFilterBar, view);
}

static void
bm_filter_bar_init (BmFilterBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
