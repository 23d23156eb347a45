/* The reader. */

#include "config.h"

#include "app/panes/bm-article-view.h"

#include "app/model/bm-wording.h"
#include "draw/bm-bidi.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>

/* Past this, laying out the text would hold up the window. Copy Text gives all of it. */
#define MAX_TEXT_CHARACTERS 40000
#define MAX_FIELD_CHARACTERS 300
#define MAX_FIELDS 60

struct _BmArticleView
{
  BmPane parent_instance;
  GtkScrolledWindow *scrolled;
  GtkWidget *back, *previous, *next, *shortened, *show_copies;
  GtkLabel *title, *dateline, *copies, *text, *link, *reason, *fields;
};

G_DEFINE_FINAL_TYPE (BmArticleView, bm_article_view, BM_TYPE_PANE)

gboolean
bm_article_view_can_open (const char *url)
{
  g_autoptr (GUri) uri = g_uri_parse (url, G_URI_FLAGS_PARSE_RELAXED | G_URI_FLAGS_ENCODED, NULL);
  const char *scheme = uri ? g_uri_peek_scheme (url) : NULL;

  return (g_strcmp0 (scheme, "http") == 0 || g_strcmp0 (scheme, "https") == 0)
         && g_uri_get_host (uri) && *g_uri_get_host (uri);
}

static BmHitList *
get_hit_list (BmArticleView *self)
{
  return bm_session_get_hit_list (bm_pane_get_session (self));
}

static void
show_marked (GtkLabel *label, const BmQuery *query, const char *text)
{
  g_autofree char *markup = bm_word_marked (query, text);

  gtk_label_set_markup (label, markup);
  gtk_widget_set_visible (GTK_WIDGET (label), *text);
}

static void
show_link (BmArticleView *self, const char *url)
{
  g_autofree char *markup = g_markup_printf_escaped ("<a href=\"%s\">%s</a>", url, url);

  bm_label_show (self->link, url);
  if (bm_article_view_can_open (url))
    gtk_label_set_markup (self->link, markup);
}

static char *
word_value (JsonNode *node)
{
  g_autoptr (GList) elements =
      JSON_NODE_HOLDS_ARRAY (node) ? json_array_get_elements (json_node_get_array (node)) : NULL;
  GString *list;

  if (!JSON_NODE_HOLDS_ARRAY (node))
    return json_node_get_value_type (node) == G_TYPE_STRING ? json_node_dup_string (node)
                                                            : json_to_string (node, FALSE);
  list = g_string_new (NULL);
  for (GList *element = elements; element; element = element->next)
    {
      g_autofree char *value = word_value (element->data);

      g_string_append_printf (list, "%s%s", element->prev ? ", " : "", value);
    }
  return g_string_free (list, FALSE);
}

static void
show_fields (BmArticleView *self, const char *json)
{
  g_autoptr (JsonNode) root = json_from_string (json, NULL);
  g_autoptr (GString) lines = g_string_new (NULL);
  g_autoptr (GList) names = root && JSON_NODE_HOLDS_OBJECT (root)
                                ? json_object_get_members (json_node_get_object (root))
                                : NULL;
  guint n = 0;

  for (GList *name = names; name && n < MAX_FIELDS; name = name->next, n++)
    {
      JsonNode *node = json_object_get_member (json_node_get_object (root), name->data);
      g_autofree char *value = word_value (node);
      /* Translators: the name of a document's field, and its value. */
      g_autofree char *line = g_strdup_printf (_ ("%s: %s"), (const char *) name->data, value);
      g_autofree char *valid = g_utf8_make_valid (line, -1);
      g_autofree char *shortened = bm_text_shorten (valid, MAX_FIELD_CHARACTERS);

      g_string_append_printf (lines, "%s%s", n ? "\n" : "", shortened);
    }
  bm_label_show (self->fields, lines->str);
}

/* The open hit's place in the present ranking, which may have grown since, or BM_ANY. */
static int
find_open_hit (BmArticleView *self)
{
  const BmRanking *ranking = bm_hit_list_get_ranking (get_hit_list (self));
  const BmHit *open = bm_hit_list_get_open (get_hit_list (self), NULL);

  for (guint i = 0; open && ranking && i < ranking->n_hits; i++)
    if (ranking->hits[i].number == open->number)
      return (int) i;
  return BM_ANY;
}

static void
enable (BmArticleView *self, GtkWidget *button, gboolean enabled)
{
  if (!enabled && gtk_widget_is_focus (button))
    gtk_widget_grab_focus (self->back);
  gtk_widget_set_sensitive (button, enabled);
}

static void
enable_neighbors (BmArticleView *self)
{
  int hit = find_open_hit (self);

  enable (self, self->previous, hit > 0);
  enable (self, self->next,
          hit >= 0 && (guint) hit + 1 < bm_hit_list_get_ranking (get_hit_list (self))->n_hits);
  if (hit >= 0 && !gtk_widget_get_sensitive (self->next))
    bm_hit_list_extend (get_hit_list (self));
}

static void
on_opened (BmArticleView *self, BmHitList *hit_list)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (hit_list, &ranking);
  g_autofree char *dateline = NULL, *copies = NULL, *text = NULL, *reason = NULL;

  if (!hit)
    return;
  dateline = bm_word_dateline (ranking, hit);
  copies = bm_word_copies (hit);
  text = g_utf8_substring (hit->document->text, 0,
                           MIN (g_utf8_strlen (hit->document->text, -1), MAX_TEXT_CHARACTERS));
  show_marked (self->title, ranking->query, *hit->document->title ? hit->headline : "");
  bm_label_show (self->dateline, dateline);
  bm_label_show (self->copies, copies);
  gtk_widget_set_visible (self->show_copies, hit->n_copies > 0);
  show_marked (self->text, ranking->query, text);
  gtk_widget_set_visible (self->shortened, strlen (text) < strlen (hit->document->text));
  show_link (self, hit->document->url);
  reason = hit->reason ? bm_bidi_keep_left_to_right (hit->reason) : NULL;
  bm_label_show (self->reason, reason);
  show_fields (self, hit->document->extra);
  enable_neighbors (self);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scrolled), 0);
}

static void
on_neighbor_clicked (BmArticleView *self, GtkWidget *button)
{
  bm_session_choose_document (bm_pane_get_session (self),
                              find_open_hit (self) + (button == self->next ? 1 : -1));
}

static void
on_back (BmArticleView *self)
{
  bm_hit_list_open (get_hit_list (self), BM_ANY);
}

static void
on_show_copies (BmArticleView *self)
{
  bm_hit_list_show_copies (get_hit_list (self),
                           (int) bm_hit_list_get_open (get_hit_list (self), NULL)->number);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmHitList *hit_list = bm_session_get_hit_list (session);

  bm_signal_follow (hit_list, "opened", on_opened, pane);
  bm_signal_follow (hit_list, "changed", enable_neighbors, pane);
  bm_signal_follow (hit_list, "extended", enable_neighbors, pane);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (BM_ARTICLE_VIEW (widget)->back);
}

static void
bm_article_view_class_init (BmArticleViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  BM_PANE_CLASS (klass)->bind = bind;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("article-view"));
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, scrolled);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, back);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, previous);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, next);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, shortened);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, show_copies);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, title);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, dateline);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, copies);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, text);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, link);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, reason);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, fields);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
  gtk_widget_class_bind_template_callback (widget_class, on_show_copies);
  gtk_widget_class_bind_template_callback (widget_class, on_neighbor_clicked);
}

static void
bm_article_view_init (BmArticleView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
