/* The side pane with the event card, the documents and the reader. */

#include "config.h"

#include "app/panes/bm-document-pane.h"

#include "app/model/bm-wording.h"
#include "app/panes/bm-article-view.h"
#include "app/panes/bm-event-card.h"
#include "app/panes/bm-notice.h"
#include "app/panes/bm-place-chooser.h"
#include "app/panes/bm-result-list.h"

#include <glib/gi18n-lib.h>

struct _BmDocumentPane
{
  BmPane parent_instance;
  GtkStack *stack;
  GtkWidget *overview, *reader, *controls, *show_all;
  GtkLabel *heading;
  BmNotice *notice;
  BmResultList *list;
};

G_DEFINE_FINAL_TYPE (BmDocumentPane, bm_document_pane, BM_TYPE_PANE)

static BmHitList *
get_hit_list (BmDocumentPane *self)
{
  return bm_session_get_hit_list (bm_pane_get_session (self));
}

static char *
word_heading (BmSession *session, guint n)
{
  if (bm_hit_list_shows_copies (bm_session_get_hit_list (session)))
    return bm_word_count (ngettext ("%s copy of one text", "%s copies of one text", n), n);
  if (!bm_session_is_searching (session))
    return bm_word_count (ngettext ("%s document in this story", "%s documents in this story", n),
                          n);
  if (bm_session_get_place (session) == BM_NONE && bm_session_get_scene (session).event != BM_NONE)
    return bm_word_count (ngettext ("%s document in this burst", "%s documents in this burst", n),
                          n);
  return bm_word_count (ngettext ("%s matching document", "%s matching documents", n), n);
}

static void
show_surroundings (BmDocumentPane *self)
{
  BmSession *session = bm_pane_get_session (self);
  const BmEvents *events = bm_session_get_events (session);
  const BmRanking *ranking = bm_hit_list_get_ranking (get_hit_list (self));
  const GError *error = bm_hit_list_get_error (get_hit_list (self));
  gboolean has_documents =
      events && bm_corpus_get_catalog (events->cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
  gboolean in_place = bm_session_get_place (session) != BM_NONE;
  g_autofree char *heading =
      ranking && ranking->n_hits > 0 ? word_heading (session, ranking->n_matches) : NULL;

  bm_label_show (self->heading, heading);
  gtk_widget_set_visible (self->controls, has_documents && events->n_matches > 0);
  gtk_widget_set_sensitive (self->show_all, in_place
                                                || bm_hit_list_shows_copies (get_hit_list (self))
                                                || bm_session_get_scene (session).event != BM_NONE);
  if (events && !has_documents)
    bm_notice_show (self->notice, _ ("No Documents to Read"),
                    _ ("This corpus holds only counts of words, by place and time."));
  else if (error)
    bm_notice_show (self->notice, _ ("Could Not Read the Documents"), error->message);
  else if (ranking && ranking->n_hits == 0)
    bm_notice_show (self->notice, _ ("No Documents"),
                    in_place ? _ ("None of this place’s documents matches the search.") : NULL);
  else
    bm_notice_show (self->notice, NULL, NULL);
}

static void
on_ranking_changed (BmDocumentPane *self, BmHitList *hit_list)
{
  const BmRanking *ranking = bm_hit_list_get_ranking (hit_list);

  /* A new question empties the list first, so rows are only replaced when the corpus has grown. */
  bm_result_list_reset (self->list, ranking ? ranking->n_hits : 0, ranking != NULL);
  show_surroundings (self);
}

static void
on_ranking_extended (BmDocumentPane *self, BmHitList *hit_list)
{
  bm_result_list_set_length (self->list, bm_hit_list_get_ranking (hit_list)->n_hits);
}

static void
on_opened (BmDocumentPane *self, BmHitList *hit_list)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (hit_list, &ranking);
  GtkWidget *page = hit ? self->reader : self->overview;
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;

  if (hit)
    bm_result_list_set_chosen (self->list, (int) (hit - ranking->hits));
  if (gtk_stack_get_visible_child (self->stack) == page)
    return;
  bm_stack_show (self->stack, page);
  if (had_focus)
    gtk_widget_grab_focus (hit ? self->reader : GTK_WIDGET (self->list));
}

static BmResultItem *
make_item (gpointer owner, guint index)
{
  return bm_result_item_new_for_hit (bm_hit_list_get_ranking (get_hit_list (owner)), index);
}

static void
on_chosen (BmDocumentPane *self, guint hit)
{
  bm_session_choose_document (bm_pane_get_session (self), hit);
}

static void
on_exhausted (BmDocumentPane *self)
{
  bm_hit_list_extend (get_hit_list (self));
}

static void
on_show_all (BmDocumentPane *self)
{
  BmSession *session = bm_pane_get_session (self);

  if (bm_hit_list_shows_copies (get_hit_list (self)))
    bm_hit_list_show_copies (get_hit_list (self), BM_ANY);
  else
    bm_session_choose_event (session, bm_session_get_scene (session).result, BM_NONE);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmDocumentPane *self = BM_DOCUMENT_PANE (pane);

  bm_stack_show (self->stack, self->overview);
  bm_result_list_set_source (self->list, make_item, self);
  bm_signal_follow (get_hit_list (self), "changed", on_ranking_changed, self);
  bm_signal_follow (get_hit_list (self), "extended", on_ranking_extended, self);
  bm_signal_follow (get_hit_list (self), "opened", on_opened, self);
}

static void
bm_document_pane_class_init (BmDocumentPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_EVENT_CARD);
  g_type_ensure (BM_TYPE_NOTICE);
  g_type_ensure (BM_TYPE_PLACE_CHOOSER);
  g_type_ensure (BM_TYPE_ARTICLE_VIEW);
  g_type_ensure (BM_TYPE_RESULT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("document-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, stack);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, overview);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, reader);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, controls);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, show_all);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, heading);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, notice);
  gtk_widget_class_bind_template_child (widget_class, BmDocumentPane, list);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_exhausted);
  gtk_widget_class_bind_template_callback (widget_class, on_show_all);
}

static void
bm_document_pane_init (BmDocumentPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
