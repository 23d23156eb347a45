/* The map and its side panes. */

#include "config.h"

#include "app/panes/bm-workspace.h"

#include "analysis/bm-unit.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-document-pane.h"
#include "app/panes/bm-event-pane.h"
#include "app/panes/bm-filter-bar.h"
#include "app/panes/bm-map-view.h"
#include "app/panes/bm-progress-view.h"
#include "app/panes/bm-query-bar.h"
#include "app/panes/bm-query-hints.h"
#include "app/panes/bm-time-bar.h"
#include "corpus/bm-place-by.h"

#include <glib/gi18n-lib.h>

#define MIN_WIDTH_BESIDE_DOCUMENTS 760

struct _BmWorkspace
{
  BmPane parent_instance;
  AdwFlap *start_flap, *end_flap;
  GtkStack *stage;
  GtkWidget *events, *documents, *filter_area;
  BmFilterBar *filter_bar;
  BmActivity *counting; /* the documents that could be put at home */
  BmCube *counted;
  BmQueryBar *query_bar;
  BmMapView *map;
  BmProgressView *progress;
  GtkWidget *working, *zoom_buttons;
  GtkLabel *locating;
  BmActivity *opening;
  /* As the user left them while there was room for them beside the map. */
  gboolean wants_bursts, wants_documents;
};

G_DEFINE_FINAL_TYPE (BmWorkspace, bm_workspace, BM_TYPE_PANE)

enum
{
  PROP_SHOW_BURSTS = 1,
  PROP_SHOW_DOCUMENTS,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

static BmActivity *
get_analysing (BmWorkspace *self)
{
  return bm_analysis_get_activity (bm_session_get_analysis (bm_pane_get_session (self)));
}

/* With room for only one side pane, documents that are asked for take the place of the bursts, so
 * that the map stays in sight. */
static gboolean
documents_displace_bursts (BmWorkspace *self)
{
  return adw_flap_get_fold_policy (self->end_flap) == ADW_FLAP_FOLD_POLICY_NEVER;
}

static void
reveal_documents (BmWorkspace *self)
{
  BmSession *session = bm_pane_get_session (self);
  gboolean has_documents;

  if (!session)
    return;
  g_object_get (session, "has-documents", &has_documents, NULL);
  if (!has_documents)
    adw_flap_set_reveal_flap (self->end_flap, FALSE);
  else if (!adw_flap_get_folded (self->end_flap))
    adw_flap_set_reveal_flap (self->end_flap,
                              self->wants_documents || documents_displace_bursts (self));
}

static void
on_folded (BmWorkspace *self, GParamSpec *pspec, AdwFlap *flap)
{
  if (adw_flap_get_folded (flap))
    adw_flap_set_reveal_flap (flap, FALSE);
  else if (flap == self->start_flap)
    adw_flap_set_reveal_flap (flap, self->wants_bursts);
  else
    reveal_documents (self);
}

static void
on_revealed (BmWorkspace *self, GParamSpec *pspec, AdwFlap *flap)
{
  if (flap == self->end_flap && !adw_flap_get_reveal_flap (flap))
    adw_flap_set_fold_policy (flap, ADW_FLAP_FOLD_POLICY_AUTO);
  g_object_notify_by_pspec (
      G_OBJECT (self), props[flap == self->start_flap ? PROP_SHOW_BURSTS : PROP_SHOW_DOCUMENTS]);
}

static void
show_page (GtkStack *stack, const char *name)
{
  bm_stack_show (stack, gtk_stack_get_child_by_name (stack, name));
}

static void
show_stage (BmWorkspace *self)
{
  BmSession *session = bm_pane_get_session (self);
  gboolean opening = self->opening && bm_activity_is_running (self->opening);
  gboolean ready = !opening && bm_session_get_scene (session).cube;
  gboolean filtered = bm_session_get_where (session)[0] != NULL;

  bm_progress_view_set_activity (self->progress, opening ? self->opening : get_analysing (self));
  show_page (self->stage, !ready                         ? "opening"
                          : bm_session_has_map (session) ? "map"
                          : filtered                     ? "filtered"
                                                         : "empty");
  gtk_widget_set_visible (self->filter_area, ready && (filtered || bm_session_has_map (session)));
  gtk_widget_set_visible (self->events, ready && bm_session_has_map (session));
  gtk_widget_set_visible (self->documents, !opening);
}

/* With articles that have no place, that matters more than how the others were placed. */
static void
show_footer (BmWorkspace *self, gboolean offers_home)
{
  const BmCube *cube = self->counted;
  guint n = cube ? cube->n_unplaced : 0;
  g_autofree char *note = cube && cube->places->n_places > 0 ? bm_word_places (cube) : NULL;
  g_autofree char *count =
      bm_unit_format (cube ? bm_unit_of_corpus (cube->corpus) : BM_UNIT_ARTICLES, n);
  /* Translators: %s is a count such as “14 articles”. */
  g_autofree char *unplaced =
      g_strdup_printf (ngettext ("%s has no place.", "%s have no place.", n), count);
  g_autofree char *markup = g_markup_printf_escaped ("%s <a href=\"home\">%s</a>", unplaced,
                                                     _ ("Put them where they were published"));

  gtk_widget_set_tooltip_text (GTK_WIDGET (self->locating), n > 0 ? note : NULL);
  if (offers_home)
    bm_label_show_markup (self->locating, markup);
  else
    bm_label_show (self->locating, n > 0 ? unplaced : note);
}

static gpointer
count_movable (gpointer cube, BmJob *job, GError **error)
{
  guint n = 0;

  bm_corpus_count_movable (((BmCube *) cube)->corpus, BM_PLACE_BY_SUBJECT_OR_HOME, &n, job, error);
  return GUINT_TO_POINTER (n);
}

static void
count_done (gpointer owner, gpointer n_movable, const GError *error)
{
  show_footer (owner, n_movable != NULL);
}

static gboolean
on_place_at_home (GtkWidget *self)
{
  return gtk_widget_activate_action (self, "win.place-by", "s", "about-or-home");
}

static void
on_results_changed (BmWorkspace *self, BmSession *session)
{
  static const BmJobClass klass = { .work = count_movable,
                                    .done = count_done,
                                    .free_input = (GDestroyNotify) bm_cube_unref };
  BmCube *cube = bm_session_has_map (session) ? bm_session_get_scene (session).cube : NULL;

  show_stage (self);
  if (cube == self->counted)
    return;
  g_clear_pointer (&self->counted, bm_cube_unref);
  self->counted = cube ? bm_cube_ref (cube) : NULL;
  show_footer (self, FALSE);
  bm_activity_cancel (self->counting);
  if (cube && cube->n_unplaced > 0 && cube->settings.place_by == BM_PLACE_BY_SUBJECT)
    bm_activity_start (self->counting, &klass, bm_cube_ref (cube), self);
}

void
bm_workspace_set_opening (BmWorkspace *self, BmActivity *opening)
{
  g_set_object (&self->opening, opening);
  bm_signal_follow (opening, "notify::running", show_stage, self);
}

void
bm_workspace_focus_search (BmWorkspace *self)
{
  g_object_set (self, "show-bursts", TRUE, NULL);
  bm_query_bar_focus (self->query_bar);
}

void
bm_workspace_add_query (BmWorkspace *self)
{
  g_object_set (self, "show-bursts", TRUE, NULL);
  bm_query_bar_add (self->query_bar);
}

void
bm_workspace_zoom (BmWorkspace *self, double factor)
{
  bm_map_view_zoom (self->map, factor);
}

void
bm_workspace_open_filter (BmWorkspace *self)
{
  bm_filter_bar_open_menu (self->filter_bar, NULL);
}

static void
choose_region (GtkWidget *widget, const char *name, GVariant *unused)
{
  bm_map_view_await_region (BM_WORKSPACE (widget)->map);
}

static void
focus_map (GtkWidget *widget, const char *name, GVariant *unused)
{
  BmWorkspace *self = BM_WORKSPACE (widget);

  if (gtk_widget_get_mapped (GTK_WIDGET (self->map)))
    gtk_widget_grab_focus (GTK_WIDGET (self->map));
}

static const char *
find_time_action (guint key)
{
  switch (key)
    {
    case GDK_KEY_space:
      return "win.play";
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left:
      return "win.step-back";
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right:
      return "win.step-forward";
    case GDK_KEY_Home:
    case GDK_KEY_KP_Home:
      return "win.go-to-start";
    case GDK_KEY_End:
    case GDK_KEY_KP_End:
      return "win.go-to-end";
    default:
      return NULL;
    }
}

/* The keys that move through time work wherever they have no other use: not in text or menus, and
 * Space not on a button. */
static gboolean
on_key_pressed (BmWorkspace *self, guint key, guint code, GdkModifierType modifiers)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  const char *action = find_time_action (key);

  if (!focus || (modifiers & gtk_accelerator_get_default_mod_mask ())
      || gtk_widget_get_native (focus) != gtk_widget_get_native (widget))
    return FALSE;
  if (!action || (GTK_IS_EDITABLE (focus) && *gtk_editable_get_text (GTK_EDITABLE (focus)))
      || (key == GDK_KEY_space && GTK_IS_BUTTON (focus)))
    return FALSE;
  return gtk_widget_activate_action (widget, action, NULL);
}

/* Escape goes back one step: out of a document, then a story, a place, and the search. */
static gboolean
go_back (GtkWidget *widget, GVariant *args, gpointer unused)
{
  BmSession *session = bm_pane_get_session (widget);

  if (bm_hit_list_get_open (bm_session_get_hit_list (session), NULL))
    bm_hit_list_open (bm_session_get_hit_list (session), BM_ANY);
  else if (!bm_session_is_searching (session) && bm_session_get_scene (session).event != BM_NONE)
    bm_session_choose_event (session, 0, BM_NONE);
  else if (bm_session_get_scene (session).places)
    bm_session_choose_place (session, BM_NONE);
  else
    bm_workspace_focus_search (BM_WORKSPACE (widget));
  return TRUE;
}

/* What is on screen no longer answers the question, and the answer is taking a while. */
static void
on_slow (BmWorkspace *self)
{
  gboolean slow = bm_activity_is_slow (get_analysing (self));

  gtk_widget_set_visible (self->working, slow);
  if (slow)
    gtk_widget_add_css_class (GTK_WIDGET (self), "outdated");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "outdated");
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmWorkspace *self = BM_WORKSPACE (pane);

  bm_signal_follow (session, "results-changed", on_results_changed, self);
  bm_signal_follow (session, "selection-changed", reveal_documents, self);
  bm_signal_follow (get_analysing (self), "notify::slow", on_slow, self);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  BmWorkspace *self = BM_WORKSPACE (object);

  g_value_set_boolean (
      value, adw_flap_get_reveal_flap (id == PROP_SHOW_BURSTS ? self->start_flap : self->end_flap));
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  BmWorkspace *self = BM_WORKSPACE (object);
  AdwFlap *flap = id == PROP_SHOW_BURSTS ? self->start_flap : self->end_flap;
  gboolean show = g_value_get_boolean (value);

  if (flap == self->start_flap && show && adw_flap_get_folded (flap)
      && documents_displace_bursts (self))
    adw_flap_set_reveal_flap (self->end_flap, FALSE);
  else if (flap == self->end_flap && show && adw_flap_get_folded (flap)
           && gtk_widget_get_width (GTK_WIDGET (self)) >= MIN_WIDTH_BESIDE_DOCUMENTS)
    adw_flap_set_fold_policy (flap, ADW_FLAP_FOLD_POLICY_NEVER);
  else if (flap == self->start_flap && !adw_flap_get_folded (flap))
    self->wants_bursts = show;
  else if (!adw_flap_get_folded (flap) && !documents_displace_bursts (self))
    self->wants_documents = show;
  adw_flap_set_reveal_flap (flap, show);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_WORKSPACE (object)->counting);
  g_clear_pointer (&BM_WORKSPACE (object)->counted, bm_cube_unref);
  g_clear_object (&BM_WORKSPACE (object)->opening);
  G_OBJECT_CLASS (bm_workspace_parent_class)->dispose (object);
}

static void
bm_workspace_class_init (BmWorkspaceClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  props[PROP_SHOW_BURSTS] = g_param_spec_boolean ("show-bursts", NULL, NULL, TRUE, flags);
  props[PROP_SHOW_DOCUMENTS] = g_param_spec_boolean ("show-documents", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, props);
  gtk_widget_class_install_action (widget_class, "workspace.focus-map", NULL, focus_map);
  gtk_widget_class_install_action (widget_class, "workspace.choose-region", NULL, choose_region);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, go_back, NULL);

  g_type_ensure (BM_TYPE_EVENT_PANE);
  g_type_ensure (BM_TYPE_DOCUMENT_PANE);
  g_type_ensure (BM_TYPE_FILTER_BAR);
  g_type_ensure (BM_TYPE_QUERY_HINTS);
  g_type_ensure (BM_TYPE_MAP_VIEW);
  g_type_ensure (BM_TYPE_PROGRESS_VIEW);
  g_type_ensure (BM_TYPE_QUERY_BAR);
  g_type_ensure (BM_TYPE_TIME_BAR);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("workspace"));
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, start_flap);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, end_flap);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, events);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, documents);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, filter_area);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, filter_bar);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, stage);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, query_bar);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, map);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, progress);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, working);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, zoom_buttons);
  gtk_widget_class_bind_template_child (widget_class, BmWorkspace, locating);
  gtk_widget_class_bind_template_callback (widget_class, on_folded);
  gtk_widget_class_bind_template_callback (widget_class, on_place_at_home);
  gtk_widget_class_bind_template_callback (widget_class, on_revealed);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
}

static void
bm_workspace_init (BmWorkspace *self)
{
  /* The panes come and go at once, since the map would be drawn afresh at every width between. */
  g_autoptr (AdwSpringParams) instant = adw_spring_params_new (1, 0.001, 100000);

  self->counting = bm_activity_new ();
  self->wants_bursts = self->wants_documents = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  bm_map_view_keep_clear_of (self->map, self->zoom_buttons);
  adw_flap_set_reveal_params (self->start_flap, instant);
  adw_flap_set_reveal_params (self->end_flap, instant);
}
