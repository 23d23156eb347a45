/* The keys by which an event is found again: "DATE-TAG", with "~2" after a repeated one. */

#include "analysis/bm-events-private.h"
#include "text/bm-words.h"

#define DATE_LENGTH 10 /* "2011-03-07" */
#define HOUR_LENGTH 13 /* "2011-03-07T05" */
/* Appending may move an edge of an event by a step, and a week starts up to six days before a
 * date, so a key may lie just outside its event. */
#define SLACK_DAYS 7

static char *
make_tag (const char *name)
{
  return g_strdelimit (bm_words_fold (name), " ", '-');
}

/* Tag @rank of an event: its words or its places, strongest first. NULL past the last. */
static char *
dup_tag (const BmEvents *self, const BmEvent *event, guint rank)
{
  if (event->terms)
    return event->terms[rank] ? make_tag (event->terms[rank]) : NULL;
  if (rank == event->n_bursty && event->n_unplaced > 0)
    return g_strdup ("unplaced");
  return rank < event->n_bursty ? make_tag (self->cube->places->places[event->bursty[rank]].name)
                                : NULL;
}

void
bm_events_assign_keys (BmEvents *self)
{
  const BmTimeline *timeline = &self->cube->timeline;
  g_autoptr (GHashTable) uses = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self->n_events; i++)
    {
      BmEvent *event = &self->events[i];
      g_autofree char *date = bm_moment_to_iso (bm_timeline_start (timeline, event->peak));
      g_autofree char *tag = dup_tag (self, event, 0);
      char *key =
          g_strdup_printf ("%.*s-%s", timeline->step == BM_STEP_HOUR ? HOUR_LENGTH : DATE_LENGTH,
                           date, tag ? tag : "");
      guint n = GPOINTER_TO_UINT (g_hash_table_lookup (uses, key)) + 1;

      event->key = n > 1 ? g_strdup_printf ("%s~%u", key, n) : g_strdup (key);
      g_hash_table_insert (uses, key, GUINT_TO_POINTER (n));
    }
}

static int
rank_tag (const BmEvents *self, const BmEvent *event, const char *wanted)
{
  for (guint rank = 0;; rank++)
    {
      g_autofree char *tag = dup_tag (self, event, rank);

      if (!tag || g_str_equal (tag, wanted))
        return tag ? (int) rank : BM_ANY;
    }
}

/* Of the events that have the tag: the nearest in time, then the one in which it is strongest. */
static int
find_grown (const BmEvents *self, gint32 day, const char *tag)
{
  const BmTimeline *timeline = &self->cube->timeline;
  int best = BM_ANY, best_distance = SLACK_DAYS, best_rank = G_MAXINT;

  for (guint i = 0; i < self->n_events; i++)
    {
      const BmEvent *event = &self->events[i];
      int distance = MAX (MAX (bm_timeline_start (timeline, event->first).day - day,
                               day - bm_timeline_end (timeline, event->last).day),
                          0);
      int rank = distance <= best_distance ? rank_tag (self, event, tag) : BM_ANY;

      if (rank != BM_ANY && (distance < best_distance || rank < best_rank))
        {
          best = i;
          best_distance = distance;
          best_rank = rank;
        }
    }
  return best;
}

int
bm_events_find (const BmEvents *self, const char *key)
{
  g_autoptr (GDateTime) date = NULL;
  g_autofree char *iso = NULL, *tag = NULL;
  const char *dash;

  for (guint i = 0; i < self->n_events; i++)
    if (g_str_equal (self->events[i].key, key))
      return i;

  dash = strlen (key) > DATE_LENGTH ? strchr (key + DATE_LENGTH, '-') : NULL;
  iso = g_strdup_printf ("%.*sT00:00:00Z", DATE_LENGTH, key);
  if (!dash || !(date = g_date_time_new_from_iso8601 (iso, NULL)))
    return BM_ANY;
  tag = g_strndup (dash + 1, strcspn (dash + 1, "~"));
  return find_grown (self, g_date_time_to_unix (date) / BM_SECONDS_PER_DAY, tag);
}

const char **
bm_events_list_edit_keys (const BmEvents *self, const BmEdits *edits)
{
  g_autoptr (GPtrArray) edited = bm_edits_list (edits, BM_EDIT_EVENT);
  const char **keys = g_new0 (const char *, self->n_events + 1);

  for (guint i = 0; i < self->n_events; i++)
    keys[i] = self->events[i].key;
  for (guint i = 0; i < edited->len; i++)
    {
      const BmEdit *edit = edited->pdata[i];
      int index;

      if (*edit->merged_into || edit->left_out
          || !g_str_equal (edit->query, self->query ? self->query->text : ""))
        continue;
      index = bm_events_find (self, edit->subject);
      if (index != BM_ANY)
        keys[index] = edit->subject;
    }
  return keys;
}
