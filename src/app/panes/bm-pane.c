/* The base of the widgets that show a session. */

#include "config.h"

#include "app/panes/bm-pane.h"

#include "app/bm-host.h"
#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmSession *session;
} BmPanePrivate;

static GParamSpec *session_property;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (BmPane, bm_pane, ADW_TYPE_BIN)

BmSession *
bm_pane_get_session (gpointer self)
{
  BmPanePrivate *priv = bm_pane_get_instance_private (self);

  return priv->session;
}

static void
root (GtkWidget *widget)
{
  BmPane *self = BM_PANE (widget);
  BmPanePrivate *priv = bm_pane_get_instance_private (self);

  GTK_WIDGET_CLASS (bm_pane_parent_class)->root (widget);
  if (priv->session)
    return;
  priv->session = g_object_ref (bm_host_get_session (BM_HOST (gtk_widget_get_root (widget))));
  g_object_notify_by_pspec (G_OBJECT (self), session_property);
  BM_PANE_GET_CLASS (self)->bind (self, priv->session);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_object (value, bm_pane_get_session (object));
}

static void
finalize (GObject *object)
{
  BmPanePrivate *priv = bm_pane_get_instance_private (BM_PANE (object));

  g_clear_object (&priv->session);
  G_OBJECT_CLASS (bm_pane_parent_class)->finalize (object);
}

static void
bm_pane_class_init (BmPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  GTK_WIDGET_CLASS (klass)->root = root;
  session_property = g_param_spec_object ("session", NULL, NULL, BM_TYPE_SESSION,
                                          G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, session_property);
}

static void
bm_pane_init (BmPane *self)
{
}

void
bm_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text && *text);
}

void
bm_label_show_markup (GtkLabel *label, const char *markup)
{
  if (!gtk_label_get_use_markup (label) || g_strcmp0 (gtk_label_get_label (label), markup) != 0)
    gtk_label_set_markup (label, markup ? markup : "");
  gtk_widget_set_visible (GTK_WIDGET (label), markup && *markup);
}

static void
replace_query (BmSession *session, const char *text)
{
  const char *const *asked = bm_session_get_queries (session);
  const char *queries[BM_MAX_QUERIES + 1] = { text };
  guint chosen = bm_session_get_scene (session).result;

  for (guint i = 0; asked[i]; i++)
    queries[i] = i == chosen ? text : asked[i];
  bm_session_set_queries (session, queries, chosen);
}

gboolean
bm_pane_follow_link (gpointer self, const char *link)
{
  BmSession *session = bm_pane_get_session (self);
  g_autofree char *target = g_uri_unescape_string (link + 1, NULL);

  if (*link == BM_LINK_DOCUMENT)
    bm_session_choose_document (session, g_ascii_strtoull (target, NULL, 10));
  else if (*link == BM_LINK_PLACE)
    bm_session_toggle_value (session, BM_FACET_PLACE, target);
  else if (*link == BM_LINK_CONDITION)
    bm_session_toggle_condition (session, target);
  else if (*link == BM_LINK_EDIT_QUERY)
    replace_query (session, target);
  else
    bm_session_search (session, target);
  return TRUE;
}

void
bm_star_button_show (GtkButton *button, gboolean starred)
{
  const char *verb = starred ? _ ("Remove the Star") : _ ("Star");

  gtk_button_set_icon_name (button, starred ? "starred-symbolic" : "non-starred-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (button), verb);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, verb, -1);
}

void
bm_stack_show (GtkStack *stack, gpointer page)
{
  gtk_widget_show (page);
  gtk_stack_set_visible_child (stack, page);
  for (GtkWidget *other = gtk_widget_get_first_child (GTK_WIDGET (stack)); other;
       other = gtk_widget_get_next_sibling (other))
    gtk_widget_set_visible (other, other == page);
}

BmStyle
bm_style_from_desktop (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();
  int dpi = 0;

  g_object_get (gtk_settings_get_default (), "gtk-xft-dpi", &dpi, NULL);
  return (BmStyle){
    .dark = adw_style_manager_get_dark (manager),
    .high_contrast = adw_style_manager_get_high_contrast (manager),
    .scale = CLAMP (dpi / (96.0 * 1024), 1, 2),
  };
}
