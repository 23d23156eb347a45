/* Decides which bursts of a watched query are new, and stores the watches. */

#include "config.h"

#include "follow/bm-watch.h"

#include "analysis/calibrated/bm-settle.h"
#include "base/bm-error.h"
#include "corpus/bm-filter.h"
#include "follow/bm-announced-private.h"
#include "follow/bm-note-private.h"
#include "follow/bm-tracker.h"
#include "stories/bm-naming.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LIST_KEY "watches"
/* No burst below this is announced, so while the tracker has none there is nothing to mine. */
#define MIN_PAPER_SCORE 3
#define MIN_CALIBRATED_SCORE 5
/* What is expected, at the least, where paper scoring expects nothing. */
#define MIN_EXPECTED 0.5

struct _BmWatch
{
  char *query;
  BmSettings settings;
  GStrv where; /* empty without a filter */
  BmAudience audience;
  BmTracker *tracker;
};

BmWatch *
bm_watch_new (const char *query,
              const BmSettings *settings,
              const char *const *where,
              BmAudience audience,
              GError **error)
{
  g_autofree char *text = g_strstrip (bm_text_to_line (query));
  g_autoptr (BmQuery) parsed = bm_query_parse (text);
  BmWatch *self;

  if (parsed->n_terms == 0)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("“%s” has no word to watch for."), text);
      return NULL;
    }
  self = g_atomic_rc_box_new0 (BmWatch);
  self->query = g_steal_pointer (&text);
  self->settings = *settings;
  self->where = where ? g_strdupv ((GStrv) where) : g_new0 (char *, 1);
  self->audience = audience;
  self->tracker = bm_tracker_new (self->query, settings);
  return self;
}

BmWatch *
bm_watch_ref (BmWatch *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmWatch *self = data;

  g_free (self->query);
  g_strfreev (self->where);
  bm_tracker_free (self->tracker);
}

void
bm_watch_unref (BmWatch *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

const char *
bm_watch_get_query (const BmWatch *self)
{
  return self->query;
}

const BmSettings *
bm_watch_get_settings (const BmWatch *self)
{
  return &self->settings;
}

const char *const *
bm_watch_get_where (const BmWatch *self)
{
  return (const char *const *) self->where;
}

void
bm_alerts_free (BmAlerts *self)
{
  g_clear_pointer (&self->bursts, bm_events_unref);
  g_array_unref (self->opened);
  g_free (self);
}

/* The window has one watch of a query. Scripts may have several, with different filters. */
static char *
dup_key (BmAudience audience, const char *query, GStrv where)
{
  g_autofree char *filter =
      audience == BM_AUDIENCE_SCRIPT && *where ? g_strjoinv ("\n", where) : NULL;

  return g_strconcat (audience == BM_AUDIENCE_WINDOW ? "announced:window:" : "announced:script:",
                      query, filter ? "\n" : NULL, filter, NULL);
}

static double
get_least_score (const BmSettings *settings)
{
  return settings->scoring == BM_SCORING_PAPER ? MIN_PAPER_SCORE : MIN_CALIBRATED_SCORE;
}

/* Paper scoring has no p-values, and calls every rise a burst. So its counts are held to the
 * likelihood ratio that chance seldom reaches. */
static gboolean
is_significant (const BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];
  double expected = MAX (burst->expected, MIN_EXPECTED);

  if (bursts->settings.scoring != BM_SCORING_PAPER)
    return !bm_events_is_weak (bursts, index);
  return burst->observed > expected
         && burst->observed * log (burst->observed / expected) - (burst->observed - expected)
                >= bm_settle_guess_chance_score (bursts->settings.method, bursts->observed->total);
}

/* The corpus's last step, or the present one if a document is dated ahead. */
static gint64
find_horizon (const BmTimeline *timeline)
{
  gint64 now = bm_second_to_step (timeline, g_get_real_time () / G_USEC_PER_SEC);

  return timeline->n_steps == 0
             ? BM_EARLIEST_SECOND
             : bm_step_to_second (timeline, CLAMP (now, 0, timeline->n_steps - 1));
}

/* A burst is news if it lasts until the horizon of the last check. Documents come a little late,
 * so a day or a step before that counts too. */
static guint
find_first_news (JsonObject *note, const BmTimeline *timeline)
{
  gint64 horizon = json_object_has_member (note, "horizon")
                       ? bm_note_get_number (note, "horizon", BM_EARLIEST_SECOND, BM_LATEST_SECOND)
                       : find_horizon (timeline);
  gint64 first =
      bm_second_to_step (timeline, MAX (horizon - BM_SECONDS_PER_DAY, BM_EARLIEST_SECOND));

  return CLAMP (first, 0, MAX (timeline->n_steps, 1) - 1);
}

static gboolean
is_candidate (const BmEvents *bursts, guint index, guint first_news)
{
  const BmSettings *settings = &bursts->settings;

  /* The paper scores cliques and periods by shares, which are far smaller than counts. */
  return bursts->events[index].last >= first_news
         && (bursts->events[index].score >= get_least_score (settings)
             || (settings->scoring == BM_SCORING_PAPER && settings->method != BM_METHOD_LOCAL
                 && settings->method != BM_METHOD_ENSEMBLE));
}

static gboolean
find_opened (
    BmWatch *self, BmCube *cube, JsonObject *note, BmAlerts *alerts, BmJob *job, GError **error)
{
  g_autoptr (BmEvents) mined = bm_events_mine (cube, self->query, &self->settings, job, error);
  g_autoptr (BmAnnounced) announced = bm_announced_new (note, cube);
  guint first_news = find_first_news (note, &cube->timeline);
  gboolean any_unknown = FALSE;

  if (!mined)
    return FALSE;
  for (guint i = 0; i < mined->n_events; i++)
    if (is_candidate (mined, i, first_news))
      any_unknown |= !bm_announced_match (announced, &mined->events[i], is_significant (mined, i));
  alerts->bursts = any_unknown ? bm_events_add_p_values (mined, job, error) : bm_events_ref (mined);
  if (!alerts->bursts)
    return FALSE;
  for (guint i = 0; any_unknown && i < mined->n_events; i++)
    if (is_candidate (mined, i, first_news) && is_significant (alerts->bursts, i)
        && !bm_announced_match (announced, &mined->events[i], TRUE))
      {
        bm_announced_add (announced, &mined->events[i]);
        g_array_append_val (alerts->opened, i);
      }
  bm_announced_write (announced, note);
  if (alerts->opened->len > 0)
    {
      g_autoptr (BmEvents) unnamed = alerts->bursts;
      guint last = g_array_index (alerts->opened, guint, alerts->opened->len - 1);

      alerts->bursts = bm_events_name (unnamed, last + 1, job, error);
    }
  return alerts->bursts != NULL;
}

static gboolean
fit_cube (const BmWatch *self, BmCorpus *corpus, BmCube **cube, BmJob *job, GError **error)
{
  if (*cube
      && g_str_equal (bm_corpus_get_revision ((*cube)->corpus), bm_corpus_get_revision (corpus))
      && bm_settings_same_cube (&(*cube)->settings, &self->settings))
    return TRUE;
  g_clear_pointer (cube, bm_cube_unref);
  *cube = bm_cube_new (corpus, &self->settings, job, error);
  return *cube != NULL;
}

BmAlerts *
bm_watch_check (BmWatch *self, BmCorpus *whole, BmCube **cube, BmJob *job, GError **error)
{
  g_autofree char *key = dup_key (self->audience, self->query, self->where), *before = NULL,
                  *after = NULL;
  g_autoptr (JsonObject) note = bm_note_load (whole, key, error);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmAlerts) alerts = g_new0 (BmAlerts, 1);
  const BmTimeline *timeline = NULL;
  gboolean is_first;

  alerts->opened = g_array_new (FALSE, FALSE, sizeof (guint));
  /* An empty corpus has no columns to filter by yet. */
  if (!note
      || !(corpus = bm_corpus_filter (
               whole,
               bm_corpus_get_catalog (whole)->n_documents > 0 ? bm_watch_get_where (self) : NULL,
               job, error)))
    return NULL;
  before = bm_note_print (note);
  is_first = !json_object_has_member (note, "horizon");
  if (bm_tracker_suits (&self->settings, corpus))
    {
      if (bm_tracker_update (self->tracker, corpus, job, error) == BM_TRACKED_FAILED)
        return NULL;
      timeline = bm_tracker_get_timeline (self->tracker);
    }
  if (!timeline
      || bm_tracker_get_score_since (self->tracker, find_first_news (note, timeline))
             >= get_least_score (&self->settings))
    {
      if (!fit_cube (self, corpus, cube, job, error)
          || ((*cube)->n_steps > 0 && !find_opened (self, *cube, note, alerts, job, error)))
        return NULL;
      timeline = &(*cube)->timeline;
    }
  /* The first documents of an empty corpus may be a whole archive, which is no news. */
  if (timeline->n_steps > 0)
    json_object_set_int_member (note, "horizon", find_horizon (timeline));
  after = bm_note_print (note);
  /* Only what must never be told again is worth a change of the corpus. */
  if (!g_str_equal (before, after)
      && (!bm_job_check (job, error)
          || !(is_first || alerts->opened->len > 0 ? bm_note_save
                                                   : bm_note_save_aside) (whole, key, note, error)))
    return NULL;
  return g_steal_pointer (&alerts);
}

GPtrArray *
bm_watches_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) bm_watch_unref);
}

GPtrArray *
bm_watches_load (BmCorpus *corpus, GError **error)
{
  g_autoptr (JsonObject) note = bm_note_load (corpus, LIST_KEY, error);
  g_autoptr (GPtrArray) entries = bm_note_list (note, "watches", JSON_TYPE_OBJECT);
  GPtrArray *watches = note ? bm_watches_new () : NULL;

  for (guint i = 0; watches && i < MIN (entries->len, BM_MAX_WATCHES); i++)
    {
      JsonObject *stored = bm_note_get_object (entries->pdata[i], "settings");
      const char *query = bm_note_get_text (entries->pdata[i], "query");
      g_autoptr (GPtrArray) where = bm_note_list (entries->pdata[i], "where", G_TYPE_STRING);
      BmSettings settings = bm_settings_default ();
      BmWatch *watch;

      for (const char *const *key = bm_settings_keys (); *key; key++)
        if (bm_note_get_text (stored, *key))
          bm_settings_set (&settings, *key, bm_note_get_text (stored, *key), NULL);
      settings.replicates = BM_REPLICATES_AUTO;
      g_ptr_array_add (where, NULL);
      if (query
          && (watch = bm_watch_new (query, &settings, (const char *const *) where->pdata,
                                    BM_AUDIENCE_WINDOW, NULL)))
        g_ptr_array_add (watches, watch);
    }
  return watches;
}

static JsonObject *
write_watch (const BmWatch *watch)
{
  JsonObject *entry = json_object_new (), *stored = json_object_new ();
  BmSettings defaults = bm_settings_default ();
  JsonArray *where = json_array_new ();

  for (const char *const *key = bm_settings_keys (); *key; key++)
    {
      g_autofree char *value = bm_settings_get (&watch->settings, *key);
      g_autofree char *usual = bm_settings_get (&defaults, *key);

      bm_note_set_text (stored, *key, g_strcmp0 (value, usual) != 0 ? value : NULL);
    }
  for (guint i = 0; watch->where[i]; i++)
    json_array_add_string_element (where, watch->where[i]);
  json_object_set_array_member (entry, "where", where);
  bm_note_set_text (entry, "query", watch->query);
  json_object_set_object_member (entry, "settings", stored);
  return entry;
}

/* Saves the list without @query, and with @added if there is one. */
static gboolean
change_list (BmCorpus *corpus, const char *query, const BmWatch *added, GError **error)
{
  g_autoptr (GPtrArray) watches = bm_watches_load (corpus, error);
  g_autoptr (JsonObject) note = json_object_new ();
  JsonArray *entries = json_array_new ();

  json_object_set_array_member (note, "watches", entries);
  for (guint i = 0; watches && i < watches->len; i++)
    if (!g_str_equal (bm_watch_get_query (watches->pdata[i]), query))
      json_array_add_object_element (entries, write_watch (watches->pdata[i]));
  if (added && json_array_get_length (entries) >= BM_MAX_WATCHES)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT, _ ("At most %d searches can be watched."),
                   BM_MAX_WATCHES);
      return FALSE;
    }
  if (added)
    json_array_add_object_element (entries, write_watch (added));
  return watches && bm_note_save (corpus, LIST_KEY, note, error);
}

gboolean
bm_watches_add (BmCorpus *corpus, BmWatch *watch, GError **error)
{
  return change_list (corpus, watch->query, watch, error);
}

gboolean
bm_watches_remove (BmCorpus *corpus, const char *query, GError **error)
{
  g_autofree char *key = dup_key (BM_AUDIENCE_WINDOW, query, NULL);

  return change_list (corpus, query, NULL, error) && bm_note_save (corpus, key, NULL, error);
}
