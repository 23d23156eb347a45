/* Chooses a year, a month or a day. */

#include "config.h"

#include "app/panes/bm-period-chooser.h"

#include "app/panes/bm-picker.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

/* Single days are offered in a corpus of up to this many, and months in one of up to as many. */
#define MAX_DAYS 100
#define MAX_MONTHS 600

struct _BmPeriodChooser
{
  BmPane parent_instance;
  BmPicker *picker;

  BmTimeline timeline;
  GPtrArray *periods; /* as ISO 8601, one for each choice but the first */
};

G_DEFINE_FINAL_TYPE (BmPeriodChooser, bm_period_chooser, BM_TYPE_PANE)

/* Adds the years, the months or the days of the timeline: the distinct first @length characters
 * of its dates. */
static void
add_periods (BmPeriodChooser *self, GPtrArray *names, gsize length, const char *skeleton, guint max)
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
list_periods (BmPeriodChooser *self)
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
  bm_picker_set_choices (self->picker, (const char *const *) names->pdata);
}

static void
show_period (BmPeriodChooser *self)
{
  const BmCube *cube = bm_session_get_scene (bm_pane_get_session (self)).cube;
  BmTimeline timeline = cube ? cube->timeline : (BmTimeline){ 0 };
  const char *period, *end;
  guint index = 0;

  if (timeline.step != self->timeline.step || timeline.origin != self->timeline.origin
      || timeline.n_steps != self->timeline.n_steps)
    {
      self->timeline = timeline;
      list_periods (self);
    }
  bm_session_get_period (bm_pane_get_session (self), &period, &end);
  if (period && g_ptr_array_find_with_equal_func (self->periods, period, g_str_equal, &index))
    bm_picker_show (self->picker, index + 1);
  else
    bm_picker_show (self->picker, 0);
}

static void
on_period_picked (BmPeriodChooser *self, guint choice)
{
  const char *period = choice ? self->periods->pdata[choice - 1] : NULL;

  bm_session_choose_period (bm_pane_get_session (self), period, period);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", show_period, pane);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (BM_PERIOD_CHOOSER (object)->periods);
  G_OBJECT_CLASS (bm_period_chooser_parent_class)->finalize (object);
}

static void
bm_period_chooser_class_init (BmPeriodChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
}

static void
bm_period_chooser_init (BmPeriodChooser *self)
{
  self->picker = g_object_new (BM_TYPE_PICKER, "label", _ ("Narrow to a Period"), NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->picker));
  bm_signal_follow (self->picker, "picked", on_period_picked, self);
  self->periods = g_ptr_array_new_with_free_func (g_free);
  list_periods (self);
}
