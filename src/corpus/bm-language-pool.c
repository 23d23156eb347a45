/* Tells each document's language from its own words and from those of its outlet. */

#include "corpus/bm-language-pool-private.h"

#include <math.h>

/* Outlets past this many share their evidence with others. */
#define MAX_OUTLETS 32768
/* How many function words outweigh an outlet that writes nothing but one other language. */
#define OUTLET_VOTES 3
/* An outlet's own documents outweigh the rest of the corpus once they are this many. */
#define CORPUS_WEIGHT 5
/* What a file states is taken as it is. */
#define STATED_VOTES 1000

typedef struct
{
  BmLanguageVotes votes;
  guint outlet;
} Entry;

typedef struct
{
  float of[BM_N_LANGUAGES], total;
  float priors[BM_N_LANGUAGES]; /* the votes that each document gets from its outlet */
  guint priors_of_batch;        /* from 1 */
} Tally;

struct _BmLanguagePool
{
  GArray *batch;   /* Entry */
  GArray *outlets; /* Tally */
  Tally all;
  guint n_batches; /* that have ended */
};

BmLanguagePool *
bm_language_pool_new (void)
{
  BmLanguagePool *self = g_new0 (BmLanguagePool, 1);

  self->batch = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->outlets = g_array_new (FALSE, TRUE, sizeof (Tally));
  return self;
}

void
bm_language_pool_free (BmLanguagePool *self)
{
  g_array_unref (self->batch);
  g_array_unref (self->outlets);
  g_free (self);
}

static Tally *
get_tally (BmLanguagePool *self, guint outlet)
{
  outlet %= MAX_OUTLETS;
  if (outlet >= self->outlets->len)
    g_array_set_size (self->outlets, outlet + 1);
  return &g_array_index (self->outlets, Tally, outlet);
}

static void
count (BmLanguagePool *self, guint outlet, guint language, float weight)
{
  Tally *tally = get_tally (self, outlet);

  tally->of[language] += weight;
  tally->total += weight;
  self->all.of[language] += weight;
  self->all.total += weight;
}

void
bm_language_pool_learn (BmLanguagePool *self, guint outlet, const char *language)
{
  BmLanguages bit = bm_languages_from_code (language);

  if (bit)
    count (self, outlet, __builtin_ctzll (bit), 1);
}

void
bm_language_pool_poll (const BmDocument *document, BmLanguageVotes *votes)
{
  BmLanguages stated = *document->language ? bm_languages_from_code (document->language) : 0;

  *votes = (BmLanguageVotes){ 0 };
  if (stated)
    votes->of[__builtin_ctzll (stated)] = STATED_VOTES;
  else
    {
      bm_language_vote (document->title, votes);
      bm_language_vote (document->text, votes);
    }
}

void
bm_language_pool_add (BmLanguagePool *self, guint outlet, const BmLanguageVotes *votes)
{
  Entry entry = { *votes, outlet };
  guint best = 0;
  float second = 0;

  for (guint i = 1; i < BM_N_LANGUAGES; i++)
    if (votes->of[i] > second)
      {
        second = MIN (votes->of[i], votes->of[best]);
        best = votes->of[i] > votes->of[best] ? i : best;
      }
  /* A close call teaches little. */
  count (self, outlet, best, MIN (entry.votes.of[best] - second, 1));
  g_array_append_val (self->batch, entry);
}

static const float *
get_priors (BmLanguagePool *self, guint outlet)
{
  Tally *tally = get_tally (self, outlet);

  for (guint i = 0; tally->priors_of_batch != self->n_batches + 1 && i < BM_N_LANGUAGES; i++)
    {
      float share = (tally->of[i] + CORPUS_WEIGHT * self->all.of[i] / MAX (self->all.total, 1))
                    / (tally->total + CORPUS_WEIGHT);

      tally->priors[i] = OUTLET_VOTES * sqrtf (share);
    }
  tally->priors_of_batch = self->n_batches + 1;
  return tally->priors;
}

const char *
bm_language_pool_decide (BmLanguagePool *self, guint index)
{
  const Entry *entry = &g_array_index (self->batch, Entry, index);
  const float *priors = get_priors (self, entry->outlet);
  BmLanguages best = 0;
  float best_score = 0;

  for (guint i = 0; i < BM_N_LANGUAGES; i++)
    {
      float score = entry->votes.of[i] + priors[i];

      if (score > best_score)
        {
          best_score = score;
          best = (BmLanguages) 1 << i;
        }
    }
  return bm_languages_get_code (best);
}

void
bm_language_pool_end_batch (BmLanguagePool *self)
{
  g_array_set_size (self->batch, 0);
  self->n_batches++;
}
