#include "config.h"

#include "app/panes/bm-story-pane.h"

#include "app/panes/bm-notice.h"
#include "app/panes/bm-picker.h"
#include "app/panes/bm-place-chooser.h"
#include "app/panes/bm-progress-view.h"
#include "app/panes/bm-result-list.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

/* Single days are offered in a corpus of up to this many, and months in one of up to as many. */
#define MAX_DAYS 100
#define MAX_MONTHS 600

struct _BmStoryPane
{
  BmPane parent_instance;
  BmPicker *period_picker;
  BmProgressView *progress;
  BmNotice *notice;
  BmResultList *list;

  BmTimeline timeline;
  GPtrArray *periods; /* as ISO 8601, one for each choice but the first */
};

G_DEFINE_FINAL_TYPE (BmStoryPane, bm_story_pane, BM_TYPE_PANE)

static BmDiscovery *
get_discovery (BmStoryPane *self)
{
  return bm_session_get_discovery (bm_pane_get_session (self));
}

/* Adds the years, the months or the days of the timeline: the distinct first @length characters
 * of its dates. */
static void
add_periods (BmStoryPane *self, GPtrArray *names, gsize length, const char *skeleton, guint max)
{
  gint32 last = bm_timeline_end (&self->timeline, self->timeline.n_steps - 1).day;
  gint32 day = bm_timeline_start (&self->timeline, 0).day;
  guint before = self->periods->len;

  /* No month is shorter than this stride. */
  for (gint32 stride = length < strlen ("2013-09-21") ? 28 : 1;
       day < last + stride && self->periods->len - before <= max; day += stride)
    {
      BmMoment moment = { MIN (day, last), BM_NO_TIME, 0 };
      g_autofree char *date = bm_moment_to_iso (moment);

      date[length] = '\0';
      if (self->periods->len > before
          && g_str_equal (date, self->periods->pdata[self->periods->len - 1]))
        continue;
      g_ptr_array_add (self->periods, g_steal_pointer (&date));
      g_ptr_array_add (names, bm_format_date (moment, skeleton));
    }
  if (self->periods->len - before == 1 || self->periods->len - before > max)
    {
      g_ptr_array_set_size (self->periods, (int) before);
      g_ptr_array_set_size (names, (int) before + 1);
    }
}

static void
list_periods (BmStoryPane *self)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_set_size (self->periods, 0);
  g_ptr_array_add (names, g_strdup (_ ("Any Time")));
  if (self->timeline.n_steps > 0)
    {
      add_periods (self, names, strlen ("2013"), "y", G_MAXUINT);
      add_periods (self, names, strlen ("2013-09"), "yMMMM", MAX_MONTHS);
      add_periods (self, names, strlen ("2013-09-21"), "yMMMd", MAX_DAYS);
    }
  g_ptr_array_add (names, NULL);
  bm_picker_set_choices (self->period_picker, (const char *const *) names->pdata);
}

static void
show_period (BmStoryPane *self)
{
  const BmCube *cube = bm_session_get_scene (bm_pane_get_session (self)).cube;
  BmTimeline timeline = cube ? cube->timeline : (BmTimeline){ 0 };
  const char *period = bm_discovery_get_period (get_discovery (self));
  guint index = 0;

  if (timeline.step != self->timeline.step || timeline.origin != self->timeline.origin
      || timeline.n_steps != self->timeline.n_steps)
    {
      self->timeline = timeline;
      list_periods (self);
    }
  if (!period)
    bm_picker_show (self->period_picker, 0);
  else if (g_ptr_array_find_with_equal_func (self->periods, period, g_str_equal, &index))
    bm_picker_show (self->period_picker, index + 1);
  else
    bm_discovery_set_period (get_discovery (self), NULL);
}

static void
on_stories_changed (BmStoryPane *self, BmDiscovery *discovery)
{
  const BmStories *stories = bm_discovery_get_stories (discovery);
  const GError *error = bm_discovery_get_error (discovery);
  gboolean narrowed =
      bm_discovery_get_place (discovery) >= 0 || bm_discovery_get_period (discovery);

  bm_result_list_reset (self->list, stories ? stories->n_stories : 0, FALSE);
  if (error)
    bm_notice_show (self->notice, _ ("Could Not Find Stories"), error->message);
  else if (stories && stories->n_stories == 0)
    bm_notice_show (
        self->notice, _ ("Nothing Stands Out"),
        narrowed
            ? _ ("No story broke out there and then. Try a longer period, or all places.")
            : _ (
                "No word bursts by more than chance would explain. You can still search for any word."));
  else
    bm_notice_show (self->notice, NULL, NULL);
  show_period (self);
}

static BmResultItem *
make_item (gpointer owner, guint index)
{
  return bm_result_item_new_for_story (bm_discovery_get_stories (get_discovery (owner)), index);
}

static void
on_chosen (BmStoryPane *self, guint story)
{
  bm_session_choose_story (bm_pane_get_session (self), story);
}

static void
on_period_picked (BmStoryPane *self, guint choice)
{
  bm_discovery_set_period (get_discovery (self), choice ? self->periods->pdata[choice - 1] : NULL);
}

static void
bind (BmPane *pane, BmSession *session)
{
  BmStoryPane *self = BM_STORY_PANE (pane);
  BmActivity *activity = bm_discovery_get_activity (get_discovery (self));

  bm_result_list_set_source (self->list, make_item, self);
  bm_progress_view_set_activity (self->progress, activity);
  g_object_bind_property (activity, "slow", self->progress, "visible", G_BINDING_SYNC_CREATE);
  bm_signal_follow (get_discovery (self), "changed", on_stories_changed, self);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (BM_STORY_PANE (object)->periods);
  G_OBJECT_CLASS (bm_story_pane_parent_class)->finalize (object);
}

static void
bm_story_pane_class_init (BmStoryPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_NOTICE);
  g_type_ensure (BM_TYPE_PICKER);
  g_type_ensure (BM_TYPE_PLACE_CHOOSER);
  g_type_ensure (BM_TYPE_PROGRESS_VIEW);
  g_type_ensure (BM_TYPE_RESULT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("story-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmStoryPane, period_picker);
  gtk_widget_class_bind_template_child (widget_class, BmStoryPane, progress);
  gtk_widget_class_bind_template_child (widget_class, BmStoryPane, notice);
  gtk_widget_class_bind_template_child (widget_class, BmStoryPane, list);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_period_picked);
}

static void
bm_story_pane_init (BmStoryPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->periods = g_ptr_array_new_with_free_func (g_free);
  list_periods (self);
}
