/* Word forms that can be switched off, and completions, spellings and compounds to try. */

#include "config.h"

#include "app/panes/bm-query-hints.h"

#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "corpus/bm-suggest.h"

#include <glib/gi18n-lib.h>

#define SHORT_LIST 5
#define MAX_SUGGESTIONS 3
/* Suggestions wait for a pause, so that they never hold up the bursts of the next keystroke. */
#define PAUSE_MS 120

struct _BmQueryHints
{
  BmPane parent_instance;
  GtkLabel *forms, *suggestions;
  BmEvents *events;
  gboolean in_full;
  BmActivity *suggesting;
  guint timeout;
};

G_DEFINE_FINAL_TYPE (BmQueryHints, bm_query_hints, BM_TYPE_PANE)

static void
add_link (
    GString *markup, BmLink kind, const char *target, const char *word, guint count, gboolean on)
{
  g_autofree char *number = bm_format_number (count, 0);
  g_autofree char *link = bm_word_link (kind, target, word);

  g_string_append_printf (markup, on ? "%s%s\u200e\u00a0%s" : "%s<s>%s\u200e\u00a0%s</s>",
                          markup->len ? ", " : "", link, number);
}

static void
show_forms (BmQueryHints *self)
{
  const BmQuery *query = self->events ? self->events->query : NULL;
  g_autoptr (GString) links = g_string_new (NULL);
  g_autofree char *markup = NULL;
  gboolean is_plain = TRUE;
  guint n_hidden = 0;

  for (guint i = 0; query && i < query->n_forms; i++)
    {
      const BmForm *form = &query->forms[i];
      g_autofree char *switched = bm_query_switch_form (query->text, form->word, !form->on);
      g_autofree char *typed = g_utf8_casefold (query->text, -1),
                      *written = g_utf8_casefold (form->written, -1);

      is_plain &= form->on && strstr (typed, written) && query->n_forms <= query->n_terms;
      if (i < SHORT_LIST || self->in_full || !form->on)
        add_link (links, BM_LINK_EDIT_QUERY, switched, form->written, form->n_documents, form->on);
      else
        n_hidden++;
    }
  if (n_hidden > 0)
    {
      g_autofree char *more =
          bm_word_count (ngettext ("and %s more", "and %s more", n_hidden), n_hidden);
      g_autofree char *link = bm_word_link (BM_LINK_MORE, "", more);

      g_string_append_printf (links, " %s", link);
    }
  /* Translators: %s lists the forms of a word, such as "fire 12, fires 3". */
  markup = is_plain ? NULL : g_strdup_printf (_ ("Forms: %s"), links->str);
  bm_label_show_markup (self->forms, markup);
}

static void
add_suggestions (GString *markup, const char *format, GArray *suggestions, const BmQuery *query)
{
  g_autoptr (GString) links = g_string_new (NULL);
  guint n = 0;

  for (guint i = 0; suggestions && i < suggestions->len && n < MAX_SUGGESTIONS; i++)
    {
      const BmSuggestion *suggestion = &g_array_index (suggestions, BmSuggestion, i);
      g_autoptr (GArray) marks = bm_query_mark (query, suggestion->word);
      g_autofree char *link =
          bm_word_link (BM_LINK_EDIT_QUERY, suggestion->query, suggestion->word);
      gboolean is_found_already =
          marks->len == 1
          && g_array_index (marks, BmMark, 0).end - g_array_index (marks, BmMark, 0).start
                 == strlen (suggestion->word);

      if (is_found_already || strstr (markup->str, link))
        continue;
      add_link (links, BM_LINK_EDIT_QUERY, suggestion->query, suggestion->word,
                suggestion->n_documents, TRUE);
      n++;
    }
  if (n > 0 && markup->len > 0)
    g_string_append_c (markup, '\n');
  if (n > 0)
    g_string_append_printf (markup, format, links->str);
}

static gpointer
suggest (gpointer input, BmJob *job, GError **error)
{
  const BmEvents *events = input;
  BmCorpus *corpus = events->cube->corpus;
  g_autoptr (GArray) completions =
      bm_suggest_completions (corpus, events->query->text, 3 * MAX_SUGGESTIONS, job, NULL);
  g_autoptr (GArray) others =
      bm_suggest_alternatives (corpus, events->query, MAX_SUGGESTIONS, job, NULL);
  GString *markup = g_string_new (NULL);

  /* Translators: %s lists words that begin as the typed one does. */
  add_suggestions (markup, _ ("Complete it: %s"), completions, events->query);
  /* Translators: %s lists other spellings, or compounds, of the typed word. */
  add_suggestions (markup, events->n_matches == 0 ? _ ("Did you mean: %s") : _ ("Also try: %s"),
                   others, events->query);
  return g_string_free (markup, FALSE);
}

static void
suggest_done (gpointer owner, gpointer markup, const GError *error)
{
  BmQueryHints *self = owner;

  bm_label_show_markup (self->suggestions, markup);
  gtk_widget_set_sensitive (GTK_WIDGET (self->suggestions), TRUE);
}

static gboolean
start_suggesting (gpointer data)
{
  static const BmJobClass klass = { .work = suggest,
                                    .done = suggest_done,
                                    .free_input = (GDestroyNotify) bm_events_unref,
                                    .free_result = g_free };
  BmQueryHints *self = data;

  self->timeout = 0;
  bm_activity_start (self->suggesting, &klass, bm_events_ref (self->events), self);
  return G_SOURCE_REMOVE;
}

static void
on_selection_changed (BmQueryHints *self, BmSession *session)
{
  BmEvents *events = bm_session_is_searching (session) ? bm_session_get_events (session) : NULL;
  g_autoptr (BmEvents) former = self->events;

  self->events = events ? bm_events_ref (events) : NULL;
  if (events && former && events->query == former->query)
    return;
  self->in_full &=
      events && former && g_str_equal (events->query->quotable, former->query->quotable);
  show_forms (self);
  bm_activity_cancel (self->suggesting);
  g_clear_handle_id (&self->timeout, g_source_remove);
  /* The old ones keep their room meanwhile, or the list would jump at every key. */
  gtk_widget_set_sensitive (GTK_WIDGET (self->suggestions), FALSE);
  if (events)
    self->timeout = g_timeout_add (PAUSE_MS, start_suggesting, self);
  else
    bm_label_show_markup (self->suggestions, NULL);
}

static gboolean
on_link (BmQueryHints *self, const char *link)
{
  if (*link != BM_LINK_MORE)
    return bm_pane_follow_link (self, link);
  self->in_full = TRUE;
  show_forms (self);
  return TRUE;
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
}

static void
dispose (GObject *object)
{
  BmQueryHints *self = BM_QUERY_HINTS (object);

  g_clear_handle_id (&self->timeout, g_source_remove);
  bm_activity_clear (&self->suggesting);
  g_clear_pointer (&self->events, bm_events_unref);
  G_OBJECT_CLASS (bm_query_hints_parent_class)->dispose (object);
}

static void
bm_query_hints_class_init (BmQueryHintsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("query-hints"));
  gtk_widget_class_bind_template_child (widget_class, BmQueryHints, forms);
  gtk_widget_class_bind_template_child (widget_class, BmQueryHints, suggestions);
  gtk_widget_class_bind_template_callback (widget_class, on_link);
}

static void
bm_query_hints_init (BmQueryHints *self)
{
  self->suggesting = bm_activity_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
