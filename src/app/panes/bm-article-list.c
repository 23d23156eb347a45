/* The list of articles. */

#include "config.h"

#include "app/panes/bm-article-list.h"

#include "app/panes/bm-result-row.h"

#include <glib/gi18n-lib.h>

/* Of a row that is not read yet: about that of one that is. */
#define BLANK_HEIGHT 64
/* These are taken to be in sight before they are laid out, which saves a frame. */
#define N_TOP_ROWS 8

struct _BmArticleList
{
  BmPane parent_instance;
  GtkListView *view;
  /* The bound GtkListItems, each with whether it shows its document. GTK binds 200 at a time, so a
   * row stays an empty bin until it comes into sight. */
  GHashTable *rows;
};

G_DEFINE_FINAL_TYPE (BmArticleList, bm_article_list, BM_TYPE_PANE)

static BmHitList *
get_hit_list (BmArticleList *self)
{
  return bm_session_get_hit_list (bm_pane_get_session (self));
}

/* A new row is mapped wherever it lies, until the next layout. */
static gboolean
is_in_sight (GtkWidget *bin, guint position)
{
  return gtk_widget_get_mapped (bin) && (gtk_widget_get_width (bin) > 0 || position < N_TOP_ROWS);
}

static gboolean
fill_row (BmArticleList *self, GtkListItem *row)
{
  AdwBin *bin = ADW_BIN (gtk_list_item_get_child (row));
  guint position = gtk_list_item_get_position (row);
  const BmHit *hit = is_in_sight (GTK_WIDGET (bin), position)
                         ? bm_hit_list_read (get_hit_list (self), position)
                         : NULL;
  BmRanking *ranking = bm_hit_list_get_ranking (get_hit_list (self));
  GtkWidget *frame = gtk_widget_get_parent (GTK_WIDGET (bin));
  g_autoptr (BmResultItem) item = NULL;

  if (!hit)
    return FALSE;
  item =
      bm_result_item_new_for_hit (ranking, hit, bm_session_get_editor (bm_pane_get_session (self)));
  if (!adw_bin_get_child (bin))
    adw_bin_set_child (bin, g_object_new (BM_TYPE_RESULT_ROW, NULL));
  gtk_widget_set_size_request (GTK_WIDGET (bin), -1, -1);
  bm_result_row_show (BM_RESULT_ROW (adw_bin_get_child (bin)), item, frame);
  if ((int) position == bm_hit_list_get_position (get_hit_list (self)))
    gtk_widget_add_css_class (frame, "last-read");
  else
    gtk_widget_remove_css_class (frame, "last-read");
  return TRUE;
}

static void
fill (BmArticleList *self)
{
  GHashTableIter iter;
  gpointer row, is_filled;

  g_hash_table_iter_init (&iter, self->rows);
  while (g_hash_table_iter_next (&iter, &row, &is_filled))
    if (!is_filled && fill_row (self, row))
      g_hash_table_iter_replace (&iter, row);
}

static void
blank (GtkListItem *row)
{
  adw_bin_set_child (ADW_BIN (gtk_list_item_get_child (row)), NULL);
  gtk_widget_set_size_request (gtk_list_item_get_child (row), -1, BLANK_HEIGHT);
}

static void
refill (BmArticleList *self)
{
  GHashTableIter iter;
  gpointer row, is_filled;

  g_hash_table_iter_init (&iter, self->rows);
  while (g_hash_table_iter_next (&iter, &row, &is_filled))
    if (!fill_row (self, row))
      {
        if (is_filled)
          blank (row);
        g_hash_table_iter_replace (&iter, NULL);
      }
    else
      g_hash_table_iter_replace (&iter, row);
}

static void
on_setup (BmArticleList *self, GtkListItem *row)
{
  gtk_list_item_set_child (row, adw_bin_new ());
}

static void
on_bind (BmArticleList *self, GtkListItem *row)
{
  blank (row);
  g_hash_table_insert (self->rows, row, NULL);
}

static void
on_unbind (BmArticleList *self, GtkListItem *row)
{
  g_hash_table_remove (self->rows, row);
}

static void
on_changed (BmArticleList *self, gboolean same_question)
{
  if (!same_question && g_list_model_get_n_items (G_LIST_MODEL (get_hit_list (self))) > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u", 0);
  refill (self);
}

static void
on_activate (BmArticleList *self, guint position)
{
  bm_session_choose_hit (bm_pane_get_session (self), position);
}

/* The row that was read last, or else the first in sight. */
static gboolean
grab_focus (GtkWidget *widget)
{
  BmArticleList *self = BM_ARTICLE_LIST (widget);
  int wanted = bm_hit_list_get_position (get_hit_list (self));
  GtkListItem *best = NULL;
  GHashTableIter iter;
  gpointer row;

  g_hash_table_iter_init (&iter, self->rows);
  while (g_hash_table_iter_next (&iter, &row, NULL))
    if ((int) gtk_list_item_get_position (row) == wanted)
      return gtk_widget_grab_focus (gtk_widget_get_parent (gtk_list_item_get_child (row)));
    else if (gtk_widget_get_mapped (gtk_list_item_get_child (row))
             && (!best || gtk_list_item_get_position (row) < gtk_list_item_get_position (best)))
      best = row;
  return best && gtk_widget_grab_focus (gtk_widget_get_parent (gtk_list_item_get_child (best)));
}

/* Tab stops once in the list, which may have no end. The arrow keys move within it. */
static gboolean
focus (GtkWidget *widget, GtkDirectionType direction)
{
  return !gtk_widget_get_focus_child (widget) && grab_focus (widget);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmArticleList *self = BM_ARTICLE_LIST (pane);
  g_autoptr (GtkNoSelection) model =
      gtk_no_selection_new (G_LIST_MODEL (g_object_ref (get_hit_list (self))));

  gtk_list_view_set_model (self->view, GTK_SELECTION_MODEL (model));
  bm_signal_follow (get_hit_list (self), "changed", on_changed, self);
  bm_signal_follow (get_hit_list (self), "read", fill, self);
  bm_signal_follow (get_hit_list (self), "opened", refill, self);
  bm_signal_follow (bm_session_get_editor (session), "changed", refill, self);
  g_signal_connect_after (self, "map", G_CALLBACK (refill), NULL);
}

/* Only a frame tells which rows have come into sight. */
static void
realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (bm_article_list_parent_class)->realize (widget);
  bm_signal_follow (gtk_widget_get_frame_clock (widget), "after-paint", fill, widget);
}

static void
finalize (GObject *object)
{
  g_hash_table_unref (BM_ARTICLE_LIST (object)->rows);
  G_OBJECT_CLASS (bm_article_list_parent_class)->finalize (object);
}

static void
bm_article_list_class_init (BmArticleListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  widget_class->realize = realize;
  widget_class->focus = focus;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("article-list"));
  gtk_widget_class_bind_template_child (widget_class, BmArticleList, view);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_unbind);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
}

static void
bm_article_list_init (BmArticleList *self)
{
  self->rows = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
