/* Says why a list is empty. */

#include "app/panes/bm-notice.h"

#include "app/panes/bm-pane.h"

struct _BmNotice
{
  AdwBin parent_instance;
  GtkLabel *title, *advice;
};

G_DEFINE_FINAL_TYPE (BmNotice, bm_notice, ADW_TYPE_BIN)

void
bm_notice_show (BmNotice *self, const char *title, const char *advice)
{
  bm_label_show (self->title, title);
  bm_label_show (self->advice, advice);
  gtk_widget_set_visible (GTK_WIDGET (self), title != NULL);
}

static void
bm_notice_class_init (BmNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("notice"));
  gtk_widget_class_bind_template_child (widget_class, BmNotice, title);
  gtk_widget_class_bind_template_child (widget_class, BmNotice, advice);
}

static void
bm_notice_init (BmNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
