/* The side pane with the event card, the articles, the explanation and the reader. */

#include "config.h"

#include "app/panes/bm-document-pane.h"

#include "analysis/bm-unit.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-article-list.h"
#include "app/panes/bm-article-view.h"
#include "app/panes/bm-event-card.h"
#include "app/panes/bm-explain-pane.h"
#include "app/panes/bm-notice.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

struct _BmDocumentPane
{
  BmPane parent_instance;
  GtkStack *stack, *tabs;
  GtkWidget *overview, *reader, *articles, *explanation, *switcher, *controls, *show_all, *list;
  GtkToggleButton *list_them, *explain;
  GtkLabel *heading;
  BmNotice *notice;
};

G_DEFINE_FINAL_TYPE (BmDocumentPane, bm_document_pane, BM_TYPE_PANE)

static BmHitList *
get_hit_list (BmDocumentPane *self)
{
  return bm_session_get_hit_list (bm_pane_get_session (self));
}

static char *
word_heading (const BmRanking *ranking, const BmSearchOptions *options)
{
  guint n = ranking->n_matches;
  const BmEvent *event =
      options->only_event == BM_ANY ? NULL : &ranking->events->events[options->only_event];
  BmUnit unit = bm_unit_of_corpus (ranking->events->cube->corpus);
  g_autofree char *count = bm_unit_format (unit, n);

  if (options->copies_of != BM_ANY)
    return bm_word_count (ngettext ("%s copy of one text", "%s copies of one text", n), n);
  if (event && n < event->n_documents)
    {
      g_autofree char *some = bm_format_number (n, 0),
                      *all = bm_unit_format (unit, event->n_documents);

      /* Translators: the part of an event in the chosen period and places: "3 of its 14 articles".
       */
      return g_strdup_printf (_ ("%s of its %s"), some, all);
    }
  if (event && ranking->events->query)
    /* Translators: in this and the next two, %s is "14 articles". */
    return g_strdup_printf (_ ("%s in this burst"), count);
  if (event)
    return g_strdup_printf (_ ("%s in this story"), count);
  if (ranking->events->query)
    return g_strdup_printf (ngettext ("%s matches", "%s match", n), count);
  return g_steal_pointer (&count);
}

static gboolean
has_texts (BmSession *session)
{
  return bm_session_has_map (session)
         && bm_corpus_get_catalog (bm_session_get_scene (session).cube->corpus)->kind
                == BM_CORPUS_DOCUMENTS;
}

static void
on_ranking_changed (BmDocumentPane *self)
{
  BmSession *session = bm_pane_get_session (self);
  const BmRanking *ranking = bm_hit_list_get_ranking (get_hit_list (self));
  const BmSearchOptions *options = bm_hit_list_get_options (get_hit_list (self));
  const GError *error = bm_hit_list_get_error (get_hit_list (self));
  gboolean is_current =
      ranking
      && (options->only_event == BM_ANY || (guint) options->only_event < ranking->events->n_events);
  g_autofree char *heading = is_current ? word_heading (ranking, options) : NULL;

  bm_label_show (self->heading, heading);
  if (has_texts (session))
    gtk_button_set_label (
        GTK_BUTTON (self->list_them),
        bm_unit_get_label (bm_unit_of_corpus (bm_session_get_scene (session).cube->corpus)));
  gtk_widget_set_visible (self->controls, ranking != NULL);
  gtk_widget_set_visible (self->show_all, options->copies_of != BM_ANY);
  if (bm_session_has_map (session) && !has_texts (session))
    bm_notice_show (self->notice, _ ("No Articles to Read"),
                    _ ("This corpus holds only counts of words, by place and time."));
  else if (error)
    bm_notice_show (self->notice, _ ("Could Not Read the Articles"), error->message);
  else if (ranking && ranking->n_hits == 0)
    bm_notice_show (self->notice, _ ("No Articles"),
                    ranking->events->n_matches > 0 ? _ ("There are none from this time and place.")
                                                   : NULL);
  else
    bm_notice_show (self->notice, NULL, NULL);
}

static void
show_tab (BmDocumentPane *self)
{
  BmSession *session = bm_pane_get_session (self);
  gboolean can_explain = has_texts (session) && bm_session_get_scene (session).event != BM_NONE;

  gtk_widget_set_visible (self->switcher, can_explain);
  bm_stack_show (self->tabs, can_explain && gtk_toggle_button_get_active (self->explain)
                                 ? self->explanation
                                 : self->articles);
}

static void
on_opened (BmDocumentPane *self, BmHitList *hit_list)
{
  const BmHit *hit = bm_hit_list_get_open (hit_list, NULL);
  GtkWidget *page = hit ? self->reader : self->overview;
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;

  if (gtk_stack_get_visible_child (self->stack) == page)
    return;
  bm_stack_show (self->stack, page);
  if (had_focus)
    gtk_widget_grab_focus (hit                                          ? self->reader
                           : gtk_widget_get_visible (self->explanation) ? GTK_WIDGET (self->explain)
                                                                        : self->list);
}

static void
on_show_all (BmDocumentPane *self)
{
  bm_hit_list_show_copies (get_hit_list (self), BM_ANY);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmDocumentPane *self = BM_DOCUMENT_PANE (pane);

  bm_stack_show (self->stack, self->overview);
  show_tab (self);
  bm_signal_follow (session, "selection-changed", show_tab, self);
  bm_signal_follow (self->explain, "toggled", show_tab, self);
  bm_signal_follow (get_hit_list (self), "changed", on_ranking_changed, self);
  bm_signal_follow (get_hit_list (self), "opened", on_opened, self);
}

static void
bm_document_pane_class_init (BmDocumentPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_ARTICLE_LIST);
  g_type_ensure (BM_TYPE_ARTICLE_VIEW);
  g_type_ensure (BM_TYPE_EVENT_CARD);
  g_type_ensure (BM_TYPE_EXPLAIN_PANE);
  g_type_ensure (BM_TYPE_NOTICE);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("document-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, stack);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, tabs);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, overview);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, reader);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, articles);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, explanation);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, switcher);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, controls);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, show_all);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, list);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, list_them);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, explain);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, heading);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, notice);
  gtk_widget_class_bind_template_callback (widget_class, on_show_all);
}

static void
bm_document_pane_init (BmDocumentPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
