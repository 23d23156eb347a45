#include "config.h"

#include "stories/bm-gather-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-vetting-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The chance that a corpus without news gives a story. */
#define FALSE_ALARM 0.05
/* With less evidence to spare than this, there have to be texts, and they have to be alike. */
#define SAFE_MARGIN 4
#define MIN_DOCUMENTS 3
/* Leads are read ahead, several at a time. */
#define BATCH 12
/* Texts this alike, at about the same time, tell the same story. */
#define MAX_LIKENESS 0.62
#define LIKENESS_STEP 0.12
#define MIN_LINK_SHARE 0.25

typedef struct
{
  const BmFinding *finding;
  double score;
  gboolean used;
} Entry;

typedef struct
{
  Entry *entry;
  BmReading *reading;
  gboolean fit;
  GError *error;
} Audition;

typedef struct
{
  const BmCube *cube;
  const BmSurvey *survey;
  const BmStoryFilter *filter;
  GArray *entries; /* best first */
  GArray *drafts;
  double threshold; /* of evidence, for the first story */
  /* By member: whether a story has it, and the last finding that was marked in it. */
  guint8 *taken;
  const BmFinding **marks;
  Audition auditions[BATCH];
} Gathering;

static gboolean
filter_holds (const BmStoryFilter *self, const BmCube *cube, guint32 document)
{
  return cube->step_of[document] >= self->first && cube->step_of[document] <= self->last
         && (self->place < 0 || cube->place_of[document] == (guint) self->place);
}

GArray *
bm_story_filter_apply (const BmStoryFilter *self,
                       const BmCube *cube,
                       const guint32 *documents,
                       guint n_documents)
{
  GArray *inside = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < n_documents; i++)
    if (filter_holds (self, cube, documents[i]))
      g_array_append_val (inside, documents[i]);
  return inside;
}

static guint
get_frequency (const BmSeen *seen, gpointer survey)
{
  return MAX (bm_survey_get_frequency (survey, seen->term), seen->n_pages);
}

BmReading *
bm_survey_read (const BmSurvey *survey,
                const BmCube *cube,
                const guint32 *documents,
                guint n_documents,
                GError **error)
{
  BmReading *reading = bm_reading_new (cube->corpus, documents, n_documents, error);

  if (reading)
    bm_reading_weigh (reading, bm_corpus_get_catalog (cube->corpus)->n_documents, get_frequency,
                      (gpointer) survey);
  return reading;
}

static const guint32 *
get_members (const Gathering *self, const BmFinding *finding)
{
  return self->survey->members + finding->first_member;
}

static double
count_steps (const BmFinding *finding)
{
  return finding->strength.last - finding->strength.first + 1;
}

/* Zero if they are next to each other, and negative if they are apart. */
static double
count_shared_steps (const BmFinding *finding, gint64 first, gint64 last)
{
  return MIN (finding->strength.last, last) - MAX (finding->strength.first, first) + 1;
}

static double
overlap_in_time (const BmFinding *a, const BmFinding *b)
{
  return count_shared_steps (a, b->strength.first, b->strength.last);
}

/* How much of a finding lies within the filter, from 0 to 1. */
static double
measure_inside (const Gathering *self, const BmFinding *finding)
{
  const guint32 *members = get_members (self, finding);
  double steps = count_shared_steps (finding, self->filter->first, self->filter->last);
  guint n = 0;

  if (steps <= 0)
    return 0;
  if (self->filter->place < 0 && steps == count_steps (finding))
    return 1;
  for (guint i = 0; i < finding->n_members; i++)
    if (self->survey->has_texts)
      n += filter_holds (self->filter, self->cube, members[i]);
    else
      n += self->filter->place < 0 || members[i] == (guint) self->filter->place;
  if (self->survey->has_texts)
    return n < MIN_DOCUMENTS ? 0 : (double) n / finding->n_members;
  return steps / count_steps (finding) * n / finding->n_members;
}

/* A narrower question gives chance fewer tries, so it takes less evidence. */
static double
find_threshold (const Gathering *self)
{
  const BmCube *cube = self->cube;
  double volume = 0;

  for (gint64 t = self->filter->first; t <= self->filter->last; t++)
    volume += self->filter->place < 0 ? cube->step_volume[t]
                                      : bm_cube_get_volume (cube, self->filter->place, t);
  return log (MAX (self->survey->n_words * volume / cube->total_volume, 1) / FALSE_ALARM);
}

/* A sharp burst of a word that is seldom used otherwise says more than a long swell of a common
 * one. */
static double
rate (const Gathering *self, const BmFinding *finding)
{
  double share = self->survey->has_texts
                     ? (double) finding->n_members
                           / MAX (self->survey->frequencies[finding->word], finding->n_members)
                     : 1;

  return finding->strength.score * pow (share, 0.2) / pow (count_steps (finding), 0.125);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  const Entry *one = a, *other = b;

  return (one->score < other->score) - (one->score > other->score);
}

static GArray *
list_entries (const Gathering *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (gsize i = 0; i < self->survey->n_findings; i++)
    {
      const BmFinding *finding = &self->survey->findings[i];
      double inside = measure_inside (self, finding);

      /* Squared, so that a story of here and now beats a far greater one that passes through. */
      if (inside > 0)
        g_array_append_vals (entries,
                             &(Entry){ finding, rate (self, finding) * inside * inside, FALSE }, 1);
    }
  g_array_sort (entries, compare_entries);
  return entries;
}

static void
mark (Gathering *self, const BmFinding *finding)
{
  for (guint i = 0; i < finding->n_members; i++)
    self->marks[get_members (self, finding)[i]] = finding;
}

static guint
count_marked (const Gathering *self, const BmFinding *finding, const BmFinding *marked)
{
  guint n = 0;

  for (guint i = 0; i < finding->n_members; i++)
    n += self->marks[get_members (self, finding)[i]] == marked;
  return n;
}

/* As in Benjamini and Hochberg's rule, each story that is found lowers the bar for the next. */
static gboolean
is_credible (const Gathering *self, const Entry *entry, guint n_found)
{
  return entry->finding->strength.evidence
         >= self->threshold + (self->survey->has_texts ? -log1p (n_found) : SAFE_MARGIN);
}

static gboolean
is_told (const Gathering *self, const Entry *entry)
{
  guint n = 0;

  for (guint i = 0; i < entry->finding->n_members; i++)
    n += self->taken[get_members (self, entry->finding)[i]];
  return entry->used || 2 * n >= entry->finding->n_members;
}

/* Whether @finding is part of the story of @lead, which is marked. */
static gboolean
belongs (const Gathering *self, const BmFinding *finding, const BmFinding *lead)
{
  double steps = overlap_in_time (finding, lead), shared;

  if (steps <= 0)
    return FALSE;
  if (!self->survey->has_texts && finding->word == lead->word)
    return TRUE;
  shared = count_marked (self, finding, lead);
  if (self->survey->has_texts)
    return 2 * shared >= finding->n_members
           || (2 * shared >= lead->n_members && 3 * shared >= finding->n_members);
  return shared >= 0.75 * MAX (finding->n_members, lead->n_members)
         && steps >= 0.85 * MAX (count_steps (finding), count_steps (lead));
}

/* A place's usual words burst whenever it files more. That is news only if others burst there too.
 */
static gboolean
has_topic (const Gathering *self, const BmFinding *lead)
{
  if (lead->strength.topical)
    return TRUE;
  for (guint i = 0; self->survey->has_texts && i < self->entries->len; i++)
    {
      const BmFinding *finding = g_array_index (self->entries, Entry, i).finding;

      if (finding->strength.topical && belongs (self, finding, lead)
          && 4 * count_marked (self, finding, lead) >= lead->n_members)
        return TRUE;
    }
  return FALSE;
}

static void
hold_audition (guint index, guint worker, gpointer data)
{
  Gathering *self = data;
  Audition *audition = &self->auditions[index];
  const BmFinding *finding = audition->entry->finding;
  const char *word = self->survey->words[finding->word];
  const guint32 *documents = get_members (self, finding);

  if (!self->survey->has_texts)
    {
      audition->fit = !bm_vetting_is_month_of (
          self->cube, word, (finding->strength.first + finding->strength.last) / 2);
      return;
    }
  audition->reading =
      bm_survey_read (self->survey, self->cube, documents, finding->n_members, &audition->error);
  audition->fit =
      audition->reading
      && bm_vetting_is_news (self->cube, word, documents, finding->n_members, audition->reading,
                             finding->strength.evidence < self->threshold + SAFE_MARGIN);
}

static void
take (Gathering *self, const BmFinding *finding)
{
  for (guint i = 0; self->survey->has_texts && i < finding->n_members; i++)
    self->taken[get_members (self, finding)[i]] = TRUE;
}

static int
find_main_place (const Gathering *self, const BmFinding *finding)
{
  g_autoptr (BmCells) counts =
      bm_cube_count (self->cube, get_members (self, finding), finding->n_members);

  for (guint s = 0; s < counts->n_places; s++)
    if (2 * counts->place_sums[s] >= counts->total)
      return (int) s;
  return -1;
}

/* Whether two drafts that share few documents are the same story all the same. */
static gboolean
are_alike (const Gathering *self, const BmDraft *a, const BmDraft *b)
{
  double steps = overlap_in_time (a->lead, b->lead), likeness;
  double shorter = fmin (count_steps (a->lead), count_steps (b->lead));
  gboolean linked;

  if (steps < -fmax (count_steps (a->lead), count_steps (b->lead)))
    return FALSE;
  likeness = bm_reading_compare (a->reading, b->reading);
  linked =
      bm_reading_get_share (a->reading, self->survey->words[b->lead->word]) >= MIN_LINK_SHARE
      || bm_reading_get_share (b->reading, self->survey->words[a->lead->word]) >= MIN_LINK_SHARE;
  /* The more else they share, the less alike their texts need be. */
  return likeness
         > MAX_LIKENESS
               - LIKENESS_STEP
                     * (linked
                        + (a->place >= 0 && a->place == b->place ? 2 : 2 * steps >= shorter));
}

static gboolean
repeats_a_story (const Gathering *self, const BmDraft *draft)
{
  for (guint i = 0; draft->reading && i < self->drafts->len; i++)
    if (are_alike (self, &g_array_index (self->drafts, BmDraft, i), draft))
      return TRUE;
  return FALSE;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  guint32 one = *(const guint32 *) a, other = *(const guint32 *) b;

  return (one > other) - (one < other);
}

/* Adds the documents of the other words. Those far from the lead's places and period are left,
 * since a word may serve two stories. */
static void
widen (Gathering *self, BmDraft *draft)
{
  const BmCube *cube = self->cube;
  const BmStrength *period = &draft->lead->strength;
  g_autofree gboolean *reached = g_new0 (gboolean, cube->n_places);
  guint slack = (period->last - period->first + 1) / 2;

  for (guint i = 0; i < draft->members->len; i++)
    reached[cube->place_of[g_array_index (draft->members, guint32, i)]] = TRUE;
  for (guint k = 0; k < draft->others->len; k++)
    {
      const BmFinding *finding = draft->others->pdata[k];

      for (guint i = 0; i < finding->n_members; i++)
        {
          guint32 document = get_members (self, finding)[i], step = cube->step_of[document];

          if (finding->word != draft->lead->word
              && (!reached[cube->place_of[document]] || step + slack < period->first
                  || step > period->last + slack))
            continue;
          self->taken[document] = TRUE;
          if (self->marks[document] != draft->lead && step >= period->first && step <= period->last)
            {
              self->marks[document] = draft->lead;
              g_array_append_val (draft->members, document);
            }
        }
    }
  g_array_sort (draft->members, compare_numbers);
}

static void
consider (Gathering *self, Audition *audition)
{
  const BmFinding *lead = audition->entry->finding;
  BmDraft draft = { .lead = lead, .score = audition->entry->score, .reading = audition->reading };

  if (!audition->fit || !is_credible (self, audition->entry, self->drafts->len)
      || is_told (self, audition->entry))
    return;
  mark (self, lead);
  if (!has_topic (self, lead))
    return;
  take (self, lead);
  audition->entry->used = TRUE;
  draft.place = self->survey->has_texts ? find_main_place (self, lead) : -1;
  if (repeats_a_story (self, &draft))
    return;

  audition->reading = NULL;
  draft.others = g_ptr_array_new ();
  draft.members = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_array_append_vals (draft.members, get_members (self, lead), lead->n_members);
  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = &g_array_index (self->entries, Entry, i);

      if (!entry->used && belongs (self, entry->finding, lead))
        {
          entry->used = TRUE;
          g_ptr_array_add (draft.others, (gpointer) entry->finding);
        }
    }
  if (self->survey->has_texts)
    widen (self, &draft);
  g_array_append_val (self->drafts, draft);
}

static gboolean
is_full (const Gathering *self)
{
  return self->filter->top > 0 && self->drafts->len >= self->filter->top;
}

static gboolean
run_batch (Gathering *self, guint n, BmJob *job, GError **error)
{
  gboolean done;

  bm_parallel_for (job, n, hold_audition, self);
  done = bm_job_check (job, error);
  for (Audition *audition = self->auditions; audition < self->auditions + n; audition++)
    {
      if (done && audition->error)
        {
          g_propagate_error (error, g_steal_pointer (&audition->error));
          done = FALSE;
        }
      if (done && !is_full (self))
        consider (self, audition);
      g_clear_error (&audition->error);
      g_clear_pointer (&audition->reading, bm_reading_free);
    }
  return done;
}

static void
clear_draft (gpointer data)
{
  BmDraft *draft = data;

  g_ptr_array_unref (draft->others);
  g_array_unref (draft->members);
  g_clear_pointer (&draft->reading, bm_reading_free);
}

GArray *
bm_gather (const BmCube *cube,
           const BmSurvey *survey,
           const BmStoryFilter *filter,
           BmJob *job,
           GError **error)
{
  gsize n_members =
      survey->has_texts ? bm_corpus_get_catalog (cube->corpus)->n_documents : cube->n_places;
  g_autofree guint8 *taken = g_new0 (guint8, n_members);
  g_autofree const BmFinding **marks = g_new0 (const BmFinding *, n_members);
  g_autoptr (GArray) drafts = g_array_new (FALSE, FALSE, sizeof (BmDraft));
  Gathering self = { .cube = cube,
                     .survey = survey,
                     .filter = filter,
                     .drafts = drafts,
                     .taken = taken,
                     .marks = marks };
  g_autoptr (GArray) entries = self.entries = list_entries (&self);

  self.threshold = find_threshold (&self);
  g_array_set_clear_func (drafts, clear_draft);
  for (guint next = 0; next < entries->len && !is_full (&self);)
    {
      guint n = 0;

      bm_job_report (job, _ ("Joining words into stories"),
                     filter->top ? (double) drafts->len / filter->top
                                 : (double) next / entries->len);
      for (; n < BATCH && next < entries->len; next++)
        {
          Entry *entry = &g_array_index (entries, Entry, next);

          if (is_credible (&self, entry, drafts->len + n) && !is_told (&self, entry))
            self.auditions[n++] = (Audition){ .entry = entry };
        }
      if (!run_batch (&self, n, job, error))
        return NULL;
    }
  return g_steal_pointer (&drafts);
}
