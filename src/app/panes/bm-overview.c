/* What a corpus holds, for when nothing in it bursts. */

#include "config.h"

#include "app/panes/bm-overview.h"

#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-filter.h"

#include <glib/gi18n-lib.h>

#define MAX_VALUES 8

struct _BmOverview
{
  BmPane parent_instance;
  GtkLabel *label;
  BmActivity *counting;
};

G_DEFINE_FINAL_TYPE (BmOverview, bm_overview, BM_TYPE_PANE)

static void
add_facet (GString *markup, const BmCube *cube, const char *facet, const char *heading, BmJob *job)
{
  g_autoptr (GArray) values =
      bm_facet_list_values (cube, bm_corpus_get_edits (cube->corpus), facet, job, NULL);
  g_autofree char *title = g_markup_printf_escaped ("<b>%s</b>", heading);
  gboolean of_places = g_str_equal (facet, BM_FACET_PLACE);

  if (!values || values->len == 0)
    return;
  g_string_append_printf (markup, "%s%s", markup->len ? "\n\n" : "", title);
  for (guint i = 0; i < MIN (values->len, MAX_VALUES); i++)
    {
      const BmFacetValue *value = &g_array_index (values, BmFacetValue, i);
      g_autofree char *condition = g_strconcat (facet, "=", value->value, NULL);
      g_autofree char *link = bm_word_link (of_places ? BM_LINK_PLACE : BM_LINK_CONDITION,
                                            of_places ? value->value : condition, value->label);
      g_autofree char *count = bm_format_number (value->count, 0);

      g_string_append_printf (markup, "\n\u200e%s\u200e · %s", link, count);
    }
}

static gpointer
count (gpointer cube, BmJob *job, GError **error)
{
  GString *markup = g_string_new (NULL);

  add_facet (markup, cube, BM_FACET_PLACE, _ ("Leading places"), job);
  add_facet (markup, cube, BM_COLUMN_OUTLET, _ ("Leading outlets"), job);
  return g_string_free (markup, FALSE);
}

static void
count_done (gpointer owner, gpointer markup, const GError *error)
{
  bm_label_show_markup (BM_OVERVIEW (owner)->label, markup);
}

static void
update (BmOverview *self)
{
  static const BmJobClass klass = { .work = count,
                                    .done = count_done,
                                    .free_input = (GDestroyNotify) bm_cube_unref,
                                    .free_result = g_free };
  BmSession *session = bm_pane_get_session (self);

  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && bm_session_has_map (session))
    bm_activity_start (self->counting, &klass, bm_cube_ref (bm_session_get_scene (session).cube),
                       self);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "results-changed", update, pane);
  g_signal_connect_after (pane, "map", G_CALLBACK (update), NULL);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_OVERVIEW (object)->counting);
  G_OBJECT_CLASS (bm_overview_parent_class)->dispose (object);
}

static void
bm_overview_class_init (BmOverviewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
}

static void
bm_overview_init (BmOverview *self)
{
  self->counting = bm_activity_new ();
  self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "width-chars", 14, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->label));
  bm_signal_follow (self->label, "activate-link", bm_pane_follow_link, self);
}
