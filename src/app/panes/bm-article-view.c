/* The reader. */

#include "config.h"

#include "app/panes/bm-article-view.h"

#include "app/bm-host.h"
#include "app/model/bm-wording.h"
#include "draw/bm-bidi.h"
#include "export/bm-citation.h"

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
  GtkWidget *back, *previous, *next, *shortened, *show_copies, *original, *why;
  GtkButton *star;
  char *path; /* of the original */
  GtkLabel *title, *dateline, *copies, *text, *link, *reason, *fields, *placing, *marks;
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

gboolean
bm_article_view_can_open_file (const char *path)
{
  static const char *const suffixes[] = { ".pdf", ".docx", ".odt",  ".rtf", ".txt",
                                          ".md",  ".eml",  ".html", ".htm", ".mhtml",
                                          ".xml", ".json", NULL };
  g_autofree char *lower = g_ascii_strdown (path, -1);
  const char *suffix = strrchr (lower, '.');

  return g_path_is_absolute (path) && suffix && g_strv_contains (suffixes, suffix);
}

static BmHitList *
get_hit_list (BmArticleView *self)
{
  return bm_session_get_hit_list (bm_pane_get_session (self));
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
  g_clear_pointer (&self->path, g_free);
  if (names && json_object_has_member (json_node_get_object (root), "file"))
    self->path = word_value (json_object_get_member (json_node_get_object (root), "file"));
  gtk_widget_set_visible (self->original, self->path && bm_article_view_can_open_file (self->path));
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
  int hit = bm_hit_list_get_position (get_hit_list (self));

  enable (self, self->previous, hit > 0);
  enable (self, self->next,
          hit >= 0 && (guint) hit + 1 < bm_hit_list_get_ranking (get_hit_list (self))->n_hits);
}

static void
show_edit (BmArticleView *self)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (get_hit_list (self), &ranking);
  g_autofree char *marks = NULL;
  BmSubject subject;
  BmEdit edit;

  if (!hit)
    return;
  subject = bm_subject_of_document (ranking->events->cube->corpus, hit->number);
  edit = bm_editor_get (bm_session_get_editor (bm_pane_get_session (self)), &subject);
  marks = bm_word_marks (&edit, FALSE);
  bm_label_show (self->marks, marks);
  bm_star_button_show (self->star, edit.starred);
}

static void
show_text (BmArticleView *self, const BmQuery *query, const BmHit *hit)
{
  const BmDocument *document = hit->document;
  gboolean by_words =
      document->placed_by == BM_PLACED_BY_TEXT || document->placed_by == BM_PLACED_BY_DATELINE;
  const char *evidence = by_words ? document->evidence : NULL;
  g_autofree char *text = g_utf8_substring (
      document->text, 0, MIN (g_utf8_strlen (document->text, -1), MAX_TEXT_CHARACTERS));
  g_autofree char *title = bm_word_marked (query, evidence, *document->title ? hit->headline : "");
  g_autofree char *body = bm_word_marked (query, evidence, text);

  /* A reader whose article is only brought up to date stays where they were in it. */
  if (!g_str_equal (gtk_label_get_text (self->text), text) || !*text)
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scrolled), 0);
  bm_label_show_markup (self->title, title);
  bm_label_show_markup (self->text, body);
  gtk_widget_set_visible (self->shortened, strlen (text) < strlen (document->text));
}

static void
on_opened (BmArticleView *self, BmHitList *hit_list)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (hit_list, &ranking);
  g_autofree char *dateline = NULL, *copies = NULL, *placing = NULL, *reason = NULL;
  gboolean is_ranked =
      bm_hit_list_get_position (hit_list) != BM_ANY && !bm_hit_list_get_options (hit_list)->by_date;

  if (!hit)
    return;
  dateline = bm_word_dateline (ranking->events->cube, hit->number, hit->document);
  copies = bm_word_copies (hit);
  placing = bm_word_placing (hit->document);
  reason = hit->reason && is_ranked ? bm_bidi_keep_left_to_right (hit->reason) : NULL;
  show_text (self, ranking->query, hit);
  bm_label_show (self->dateline, dateline);
  bm_label_show (self->copies, copies);
  gtk_widget_set_visible (self->show_copies, hit->n_copies > 0);
  show_link (self, hit->document->url);
  bm_label_show (self->placing, placing);
  bm_label_show (self->reason, reason);
  gtk_widget_set_visible (self->why, reason != NULL);
  show_fields (self, hit->document->extra);
  show_edit (self);
  enable_neighbors (self);
}

static void
copy (GtkWidget *widget, const char *text, const char *done)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  bm_host_toast (BM_HOST (gtk_widget_get_root (widget)), done);
}

static void
copy_citation (GtkWidget *widget, const char *name, GVariant *unused)
{
  const BmHit *hit = bm_hit_list_get_open (get_hit_list (BM_ARTICLE_VIEW (widget)), NULL);
  g_autofree char *citation = hit ? bm_citation_dup (hit->document) : NULL;

  if (citation)
    copy (widget, citation, _ ("Citation copied"));
}

static void
copy_text (GtkWidget *widget, const char *name, GVariant *unused)
{
  const BmHit *hit = bm_hit_list_get_open (get_hit_list (BM_ARTICLE_VIEW (widget)), NULL);
  g_autofree char *text =
      hit ? g_strjoin ("\n\n", hit->document->title, hit->document->text, NULL) : NULL;

  if (text)
    copy (widget, g_strstrip (text), _ ("Text copied"));
}

static void
on_original_found (GObject *file, GAsyncResult *result, gpointer data)
{
  g_autoptr (BmArticleView) self = data;
  g_autoptr (GFileInfo) info = g_file_query_info_finish (G_FILE (file), result, NULL);
  g_autofree char *uri = g_file_get_uri (G_FILE (file));
  GtkRoot *window = gtk_widget_get_root (GTK_WIDGET (self));

  if (window && info && g_file_info_get_file_type (info) == G_FILE_TYPE_REGULAR)
    gtk_show_uri (GTK_WINDOW (window), uri, GDK_CURRENT_TIME);
  else if (window)
    bm_host_toast (BM_HOST (window), _ ("The original is no longer where it was imported from"));
}

static void
on_open_original (BmArticleView *self)
{
  g_autoptr (GFile) file = g_file_new_for_path (self->path);

  g_file_query_info_async (file, G_FILE_ATTRIBUTE_STANDARD_TYPE, G_FILE_QUERY_INFO_NONE,
                           G_PRIORITY_DEFAULT, NULL, on_original_found, g_object_ref (self));
}

static void
finalize (GObject *object)
{
  g_free (BM_ARTICLE_VIEW (object)->path);
  G_OBJECT_CLASS (bm_article_view_parent_class)->finalize (object);
}

static void
on_neighbor_clicked (BmArticleView *self, GtkWidget *button)
{
  bm_session_choose_hit (bm_pane_get_session (self), bm_hit_list_get_position (get_hit_list (self))
                                                         + (button == self->next ? 1 : -1));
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
  bm_signal_follow (bm_session_get_editor (session), "changed", show_edit, pane);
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

  G_OBJECT_CLASS (klass)->finalize = finalize;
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
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, placing);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, marks);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, star);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, original);
  gtk_widget_class_bind_template_child (widget_class, BmArticleView, why);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
  gtk_widget_class_bind_template_callback (widget_class, on_open_original);
  gtk_widget_class_install_action (widget_class, "article.copy-citation", NULL, copy_citation);
  gtk_widget_class_install_action (widget_class, "article.copy-text", NULL, copy_text);
  gtk_widget_class_bind_template_callback (widget_class, on_show_copies);
  gtk_widget_class_bind_template_callback (widget_class, on_neighbor_clicked);
}

static void
bm_article_view_init (BmArticleView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
