#include "config.h"

#include "stories/bm-gather-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-filter-private.h"
#include "stories/bm-vetting-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The chance that a corpus without news gives a story. */
#define FALSE_ALARM 0.05
/* With less evidence to spare than this, there have to be texts, and they have to be alike. */
#define SAFE_MARGIN 4
/* Leads are read ahead, several at a time. */
#define BATCH 12

typedef struct
{
  const BmFinding *finding;
  double score;
  gboolean used;
} Entry;

typedef struct
{
  Entry *entry;
  BmDraft draft;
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

static guint
get_frequency (const BmSeen *seen, gpointer survey)
{
  guint frequency = bm_survey_get_frequency (survey, seen->term);

  /* Besides rare words, the survey leaves out lone Chinese characters, which are anything but. */
  return frequency == 0 && seen->n_pages < BM_SURVEY_MIN_DOCUMENTS ? seen->n_pages : frequency;
}

BmReading *
bm_survey_read (const BmSurvey *survey,
                const BmCube *cube,
                const guint32 *documents,
                guint n_documents,
                GError **error)
{
  BmReading *reading =
      bm_reading_new (cube->corpus, documents, n_documents, survey->languages, error);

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
overlap_in_time (const BmFinding *a, const BmFinding *b)
{
  return (double) MIN (a->strength.last, b->strength.last)
         - MAX (a->strength.first, b->strength.first) + 1;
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

/* The survey has left out only those of English. */
static gboolean
has_empty_word (const BmSurvey *survey, const BmFinding *finding)
{
  return survey->languages != BM_ENGLISH
         && bm_lexicon_is_empty_word (survey->words[finding->word], survey->languages);
}

static GArray *
list_entries (const Gathering *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (gsize i = 0; i < self->survey->n_findings; i++)
    {
      const BmFinding *finding = &self->survey->findings[i];
      double inside = bm_story_filter_weigh (self->filter, self->cube, self->survey, finding);

      if (inside > 0 && !has_empty_word (self->survey, finding))
        g_array_append_vals (entries, &(Entry){ finding, rate (self, finding) * inside, FALSE }, 1);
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

/* Without texts, all that can tell is that they begin together in the same chief place. */
static gboolean
breaks_out_with (const Gathering *self, const BmFinding *finding, const BmFinding *lead)
{
  double apart = fabs ((double) finding->strength.first - lead->strength.first);
  double shorter = fmin (count_steps (finding), count_steps (lead));

  return get_members (self, finding)[0] == get_members (self, lead)[0]
         && apart <= (shorter > 2) + shorter / 16;
}

/* Whether @finding is part of the story of @lead, which is marked. */
static gboolean
belongs (const Gathering *self, const BmFinding *finding, const BmFinding *lead)
{
  double steps = overlap_in_time (finding, lead), shared;

  if (steps <= 0)
    return FALSE;
  if (!self->survey->has_texts
      && (finding->word == lead->word || breaks_out_with (self, finding, lead)))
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

/* A story from elsewhere must not be listed for a place that only uses its word. */
static gboolean
reaches_filter (const Gathering *self, const BmDraft *draft, const char *word, GError **error)
{
  g_autoptr (GArray) inside = NULL;
  g_autoptr (BmReading) texts = NULL;

  if (self->filter->place < 0 || self->filter->place == draft->place)
    return TRUE;
  inside = bm_story_filter_apply (self->filter, self->cube, get_members (self, draft->lead),
                                  draft->lead->n_members);
  texts = bm_reading_new (self->cube->corpus, (guint32 *) inside->data, inside->len,
                          self->survey->languages, error);
  return texts && bm_draft_is_told_in (draft, texts, word);
}

static void
hold_audition (guint index, guint worker, gpointer data)
{
  Gathering *self = data;
  Audition *audition = &self->auditions[index];
  BmDraft *draft = &audition->draft;
  const BmFinding *lead = audition->entry->finding;
  const char *word = self->survey->words[lead->word];
  const guint32 *members = get_members (self, lead);

  *draft = (BmDraft){ .lead = lead,
                      .strength = lead->strength,
                      .score = audition->entry->score,
                      .place = -1,
                      .others = g_ptr_array_new (),
                      .members = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  g_array_append_vals (draft->members, members, lead->n_members);
  if (!self->survey->has_texts)
    {
      audition->fit = !bm_vetting_is_month_of (self->cube, word,
                                               (lead->strength.first + lead->strength.last) / 2);
      return;
    }
  draft->place = find_main_place (self, lead);
  draft->reading =
      bm_survey_read (self->survey, self->cube, members, lead->n_members, &audition->error);
  audition->fit = draft->reading
                  && bm_vetting_is_news (self->cube, word, &lead->strength, members,
                                         lead->n_members, draft->reading,
                                         lead->strength.evidence < self->threshold + SAFE_MARGIN)
                  && reaches_filter (self, draft, word, &audition->error)
                  && bm_draft_trace_back (draft, self->cube, word, &audition->error);
  if (audition->fit)
    bm_draft_drop_strays (draft, word);
}

static void
take (Gathering *self, const BmDraft *draft)
{
  for (guint i = 0; self->survey->has_texts && i < draft->members->len; i++)
    self->taken[g_array_index (draft->members, guint32, i)] = TRUE;
}

static gboolean
repeats_a_story (const Gathering *self, const BmDraft *draft)
{
  for (guint i = 0; draft->reading && i < self->drafts->len; i++)
    if (bm_draft_repeats (draft, &g_array_index (self->drafts, BmDraft, i), self->cube,
                          self->survey))
      return TRUE;
  return FALSE;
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
}

static void
consider (Gathering *self, Audition *audition)
{
  const BmFinding *lead = audition->entry->finding;
  BmDraft *draft = &audition->draft;

  if (!audition->fit || !is_credible (self, audition->entry, self->drafts->len)
      || is_told (self, audition->entry))
    return;
  mark (self, lead);
  if (!has_topic (self, lead))
    return;
  take (self, draft);
  audition->entry->used = TRUE;
  if (repeats_a_story (self, draft))
    return;

  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = &g_array_index (self->entries, Entry, i);

      if (!entry->used && belongs (self, entry->finding, lead))
        {
          entry->used = TRUE;
          g_ptr_array_add (draft->others, (gpointer) entry->finding);
        }
    }
  if (self->survey->has_texts)
    widen (self, draft);
  g_array_append_vals (self->drafts, draft, 1);
  *draft = (BmDraft){ 0 };
}

static void
clear_draft (gpointer data)
{
  BmDraft *draft = data;

  g_clear_pointer (&draft->others, g_ptr_array_unref);
  g_clear_pointer (&draft->members, g_array_unref);
  g_clear_pointer (&draft->reading, bm_reading_free);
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
      clear_draft (&audition->draft);
    }
  return done;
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

  /* A narrower question gives chance fewer tries, so it takes less evidence. */
  self.threshold =
      log (MAX (survey->n_words * bm_story_filter_get_share (filter, cube), 1) / FALSE_ALARM);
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
