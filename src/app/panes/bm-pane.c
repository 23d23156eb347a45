#include "app/panes/bm-pane.h"

#include "app/bm-window.h"

typedef struct
{
  BmSession *session;
} BmPanePrivate;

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
  priv->session = g_object_ref (bm_window_get_session (BM_WINDOW (gtk_widget_get_root (widget))));
  BM_PANE_GET_CLASS (self)->bind (self, priv->session);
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
  GTK_WIDGET_CLASS (klass)->root = root;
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
