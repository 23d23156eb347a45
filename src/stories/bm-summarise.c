/* Gives each cluster of words its documents and its names. */

#include "config.h"

#include "stories/bm-summarise-private.h"

#include "base/bm-parallel.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-label-private.h"
#include "stories/bm-spelling-private.h"
#include "stories/bm-terms-private.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

/* A query has to find this share of the texts. */
#define MIN_QUERY_SHARE 0.7
/* A word with more of its documents outside the story is too vague a query alone. */
#define MAX_ELSEWHERE 0.6
/* A leading word that gives the story less well than this yields to a better one, of this share of
 * the texts. */
#define EXACT_ENOUGH 0.6
#define MIN_LEAD_SHARE 0.35
/* By this share of its length, a story may begin earlier or end later in another language. */
#define FOREIGN_SLACK 0.25
/* A burst that shares less of its documents with a story cannot be joined to it. */
#define MIN_HELD_SHARE 0.3

typedef struct
{
  const BmStorySearch *search;
  GPtrArray *clusters;
  GArray *summaries;
  BmJob *job;
  GError *error; /* the first */
  int n_done;
} Summarising;

static void
clear_summary (gpointer data)
{
  BmStorySummary *self = data;

  g_strfreev (self->terms);
  g_strfreev (self->words);
  g_strfreev (self->leads);
  g_free (self->label);
  g_free (self->query);
  g_free (self->headline);
  g_clear_pointer (&self->members, g_array_unref);
}

GArray *
bm_story_summary_array_new (guint n)
{
  GArray *summaries = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (BmStorySummary)), n);

  g_array_set_clear_func (summaries, clear_summary);
  return summaries;
}

void
bm_story_summary_extend (BmStorySummary *self, const char *word, GArray *members)
{
  guint n_leads = self->leads ? g_strv_length (self->leads) : 0, n = 0;
  guint32 *numbers;

  if (word && (n_leads == 0 || !g_strv_contains ((const char *const *) self->leads, word)))
    {
      self->leads = g_renew (char *, self->leads, n_leads + 2);
      self->leads[n_leads] = g_strdup (word);
      self->leads[n_leads + 1] = NULL;
    }
  if (!members)
    return;
  g_array_append_vals (self->members, members->data, members->len);
  g_array_sort (self->members, bm_compare_indices);
  numbers = (guint32 *) self->members->data;
  for (guint i = 0; i < self->members->len; i++)
    if (n == 0 || numbers[i] != numbers[n - 1])
      numbers[n++] = numbers[i];
  g_array_set_size (self->members, n);
}

gboolean
bm_story_summary_holds (const BmStorySummary *self, const guint32 *documents, guint n_documents)
{
  guint n = 0;

  if (self->members->len < MIN_HELD_SHARE * n_documents)
    return FALSE;
  for (guint i = 0; i < n_documents; i++)
    n += g_array_binary_search (self->members, &documents[i], bm_compare_indices, NULL);
  return n >= MIN_HELD_SHARE * n_documents;
}

/* A part brings the documents of the story's time; the rest are a sequel or a prelude. One led by
 * an everyday word that the story seldom has brings only those of the story's places. */
static void
add_part (BmStorySummary *story,
          const BmCube *cube,
          const BmCluster *cluster,
          const BmCluster *part)
{
  g_autoptr (BmTallies) places = bm_tallies_new_for_documents (
      cube, (guint32 *) cluster->members->data, cluster->members->len);
  g_autoptr (GArray) meanwhile = g_array_new (FALSE, FALSE, sizeof (guint32));
  gboolean foreign = !g_str_equal (part->sample->language, cluster->sample->language);
  gboolean travels = foreign || bm_text_sample_find (part->sample, part->word)->name
                     || bm_text_sample_get_share (cluster->sample, part->word) >= MIN_LEAD_SHARE;
  guint slack = foreign ? FOREIGN_SLACK * (story->last - story->first + 1) : 0;

  for (guint i = 0; i < part->members->len; i++)
    {
      guint32 document = g_array_index (part->members, guint32, i);

      if (cube->step_of[document] + slack >= story->first
          && cube->step_of[document] <= story->last + slack
          && (travels || bm_tallies_find (places, cube->place_of[document]) < places->n_places))
        g_array_append_val (meanwhile, document);
    }
  if (meanwhile->len > 0)
    bm_story_summary_extend (story, part->word, meanwhile);
}

/* Whether a search for @label finds most of @sample. */
static gboolean
finds_most (const char *label, const BmTextSample *sample)
{
  g_autofree char *folded = bm_words_fold (label);
  g_auto (GStrv) terms = g_strsplit (folded, " ", -1);

  for (guint i = 0; terms[i]; i++)
    if (bm_text_sample_get_share (sample, terms[i]) < MIN_QUERY_SHARE)
      return FALSE;
  return terms[0] && terms[1] && !strpbrk (label, ",:\"*=!");
}

static char *
choose_query (const BmStorySummary *story, const BmCluster *cluster)
{
  const BmSampleWord *lead = bm_text_sample_find (cluster->sample, story->terms[0]);
  gboolean vague = cluster->lead->n_members < (1 - MAX_ELSEWHERE) * lead->frequency;

  if (finds_most (story->label, cluster->sample))
    return g_strdup (story->label);
  for (guint i = 1; vague && story->terms[i]; i++)
    if (bm_text_sample_get_share (cluster->sample, story->terms[i]) >= MIN_QUERY_SHARE)
      return g_strjoin (" ", story->words[0], story->words[i], NULL);
  return g_strdup (story->words[0]);
}

/* The headline is of a document that the story kept, and of the period and place asked for. */
static gboolean
choose_headline (const Summarising *self,
                 BmStorySummary *story,
                 const BmCluster *cluster,
                 GError **error)
{
  g_autoptr (GArray) inside =
      bm_story_focus_apply (self->search->focus, self->search->cube,
                            (guint32 *) cluster->members->data, cluster->members->len);
  gboolean fits = inside->len == cluster->members->len;
  GArray *documents = fits || inside->len == 0 ? cluster->members : inside;
  g_autoptr (BmTextSample) narrowed = NULL;

  for (const BmSampleText *entry = cluster->sample->texts; entry->words; entry++)
    fits = fits && g_array_binary_search (story->members, &entry->number, bm_compare_indices, NULL);
  if (!fits
      && !(narrowed =
               bm_term_burst_index_read (self->search->burst_index, self->search->cube,
                                         (guint32 *) documents->data, documents->len, error)))
    return FALSE;
  documents = documents == inside ? inside : story->members;
  story->headline =
      bm_choose_headline (self->search->cube, (guint32 *) documents->data, documents->len,
                          story->label, fits ? cluster->sample : narrowed, &story->headline_step);
  return TRUE;
}

/* How well a search for @term in the story's time would give its documents: the F-measure. */
static double
measure_exactness (const Summarising *self,
                   const BmCluster *cluster,
                   GArray *members,
                   const char *term,
                   GError **error)
{
  g_autoptr (GArray) postings =
      bm_index_lookup_word (self->search->cube->corpus, term, self->job, error);
  guint n_found = 0, n_right = 0;

  for (guint i = 0; postings && i < postings->len; i++)
    {
      guint32 document = g_array_index (postings, BmPosting, i).document,
              step = self->search->cube->step_of[document];

      if (step >= cluster->strength.first && step <= cluster->strength.last)
        {
          n_found++;
          n_right += g_array_binary_search (members, &document, bm_compare_indices, NULL);
        }
    }
  return postings ? 2.0 * n_right / (n_found + members->len) : -1;
}

/* A common word that bursts in one place is in other stories meanwhile: "protests". The key and
 * the query need the word that is this story's own: "Baghdad". */
static gboolean
promote_exact_term (const Summarising *self,
                    const BmCluster *cluster,
                    BmStorySummary *story,
                    GError **error)
{
  double best = measure_exactness (self, cluster, story->members, story->terms[0], error);

  for (guint i = 1; best >= 0 && best < EXACT_ENOUGH && story->terms[i]; i++)
    {
      double exactness = measure_exactness (self, cluster, story->members, story->terms[i], error);

      if (exactness < 0)
        return FALSE;
      if (exactness > best
          && bm_text_sample_get_share (cluster->sample, story->terms[i]) >= MIN_LEAD_SHARE
          && !g_strv_contains (self->search->stop_words, story->terms[i]))
        {
          char *term = story->terms[i];

          memmove (story->terms + 1, story->terms, i * sizeof *story->terms);
          story->terms[0] = term;
          best = exactness;
        }
    }
  return best >= 0;
}

/* To three figures, which a few more documents in the corpus leave as they are. */
static double
round_score (double score)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.2e", score), NULL);
}

static gboolean
summarise (const Summarising *self, const BmCluster *cluster, BmStorySummary *story, GError **error)
{
  *story = (BmStorySummary){ .terms = bm_choose_terms (self->search, cluster),
                             .headline_step = cluster->strength.first,
                             .first = cluster->strength.first,
                             .last = cluster->strength.last,
                             .score = round_score (cluster->score),
                             .yearly = cluster->yearly,
                             .members = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  bm_story_summary_extend (story, cluster->word, cluster->members);
  if (cluster->sample && !promote_exact_term (self, cluster, story, error))
    return FALSE;
  for (guint i = 0; cluster->sample && i < cluster->parts->len; i++)
    add_part (story, self->search->cube, cluster, cluster->parts->pdata[i]);
  story->words = bm_spell_terms (self->search->cube->corpus, cluster->sample,
                                 (const char *const *) story->terms, self->job, error);
  if (!story->words)
    return FALSE;
  if (!cluster->sample)
    {
      story->label = g_strjoin (", ", story->words[0], story->words[1], NULL);
      story->query = g_strdup (story->words[0]);
      story->headline = g_strjoinv (", ", story->words);
      return TRUE;
    }
  story->label = bm_choose_label (cluster->sample, (const char *const *) story->terms,
                                  (const char *const *) story->words);
  story->query = choose_query (story, cluster);
  return choose_headline (self, story, cluster, error);
}

static void
summarise_one (guint index, guint worker, gpointer data)
{
  Summarising *self = data;
  GError *error = NULL;

  if (!summarise (self, self->clusters->pdata[index],
                  &g_array_index (self->summaries, BmStorySummary, index), &error)
      && !g_atomic_pointer_compare_and_exchange (&self->error, NULL, error))
    g_error_free (error);
  bm_job_report (self->job, _ ("Choosing headlines"),
                 (double) g_atomic_int_add (&self->n_done, 1) / self->clusters->len);
}

GArray *
bm_summarise (const BmStorySearch *search, GPtrArray *clusters, BmJob *job, GError **error)
{
  g_autoptr (GArray) summaries = bm_story_summary_array_new (clusters->len);
  Summarising self = { search, clusters, summaries, job, NULL, 0 };

  bm_parallel_for (job, clusters->len, summarise_one, &self);
  if (self.error)
    g_propagate_error (error, self.error);
  return !self.error && bm_job_check (job, error) ? g_steal_pointer (&summaries) : NULL;
}
