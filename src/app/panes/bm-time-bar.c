/* The controls that play the map. */

#include "config.h"

#include "app/panes/bm-time-bar.h"

#include "app/panes/bm-time-chart.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _BmTimeBar
{
  BmPane parent_instance;
  GtkButton *play;
  GtkMenuButton *speed;
  GtkInscription *date;
  /* Unseen, over the chart: it is the slider for the keyboard and for screen readers. */
  GtkRange *slider;
  int shown_step;
  gboolean writing;
};

G_DEFINE_FINAL_TYPE (BmTimeBar, bm_time_bar, BM_TYPE_PANE)

static void
show_step (BmTimeBar *self)
{
  BmSession *session = bm_pane_get_session (self);
  BmScene scene = bm_session_get_scene (session);
  const BmCube *cube = scene.cube;
  guint step = bm_playback_get_step (bm_session_get_playback (session));
  g_autofree char *date = NULL, *period = NULL;

  if (!bm_session_has_map (session) || (int) step == self->shown_step || step >= cube->n_steps)
    return;
  self->shown_step = (int) step;
  date = bm_format_step (&cube->timeline, step);
  if (cube->last_step_unfinished && step == cube->n_steps - 1)
    {
      g_autofree char *whole = date;

      /* Translators: %s is the present day, week or month, which is not over yet. */
      date = g_strdup_printf (_ ("%s (so far)"), whole);
    }
  if (scene.view != BM_VIEW_MOMENT)
    {
      BmSteps shown = bm_scene_get_shown (&scene);

      period = bm_format_period (&cube->timeline, shown.first, shown.last);
    }
  gtk_inscription_set_text (self->date, period ? period : date);
  self->writing = TRUE;
  gtk_range_set_range (self->slider, bm_scene_get_period (&scene).first,
                       bm_scene_get_period (&scene).last);
  gtk_range_set_value (self->slider, step);
  self->writing = FALSE;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->slider), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                  date, -1);
}

static void
show_afresh (BmTimeBar *self)
{
  self->shown_step = BM_NONE;
  show_step (self);
}

static void
on_slider_moved (BmTimeBar *self)
{
  if (!self->writing)
    bm_playback_go_to (bm_session_get_playback (bm_pane_get_session (self)),
                       llround (gtk_range_get_value (self->slider)));
}

static void
show_controls (BmTimeBar *self, GParamSpec *pspec, BmPlayback *playback)
{
  gboolean playing = bm_playback_is_playing (playback);
  const char *verb = playing ? _ ("Pause") : _ ("Play");
  g_autofree char *number = NULL, *label = NULL;
  double speed;

  gtk_button_set_icon_name (self->play, playing ? "media-playback-pause-symbolic"
                                                : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->play), verb);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->play), GTK_ACCESSIBLE_PROPERTY_LABEL, verb,
                                  -1);

  g_object_get (playback, "speed", &speed, NULL);
  number = bm_format_number (speed, 2);
  /* Translators: a speed of playing, such as 2×. */
  label = g_strdup_printf (_ ("%s×"), number);
  gtk_menu_button_set_label (self->speed, label);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmPlayback *playback = bm_session_get_playback (session);

  bm_signal_follow (playback, "moved", show_step, pane);
  bm_signal_follow (playback, "notify", show_controls, pane);
  bm_signal_follow (session, "selection-changed", show_afresh, pane);
  bm_signal_follow (session, "notify::view", show_afresh, pane);
  show_controls (BM_TIME_BAR (pane), NULL, playback);
}

static void
bm_time_bar_class_init (BmTimeBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_TIME_CHART);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("time-bar"));
  gtk_widget_class_bind_template_child (widget_class, BmTimeBar, play);
  gtk_widget_class_bind_template_child (widget_class, BmTimeBar, speed);
  gtk_widget_class_bind_template_child (widget_class, BmTimeBar, date);
  gtk_widget_class_bind_template_child (widget_class, BmTimeBar, slider);
  gtk_widget_class_bind_template_callback (widget_class, on_slider_moved);
}

static void
bm_time_bar_init (BmTimeBar *self)
{
  self->shown_step = BM_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
