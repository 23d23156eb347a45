/* Bounds the score of recent cliques as steps arrive. */

#include "follow/bm-online-comb-private.h"

#define MIN_INTERVAL_WEIGHT 1.0

typedef struct
{
  guint place, step;
  double weight;
} Ending;

struct _BmOnlineComb
{
  guint n_places, n_steps;
  double *open;    /* by place: the weight that a later interval can start from */
  GArray *endings; /* in the order of their steps */
  guint n_whole;   /* of those, the ones of whole steps */
};

BmOnlineComb *
bm_online_comb_new (guint n_places)
{
  BmOnlineComb *self = g_new0 (BmOnlineComb, 1);

  self->n_places = n_places;
  self->open = g_new0 (double, n_places + 1);
  self->endings = g_array_new (FALSE, FALSE, sizeof (Ending));
  return self;
}

void
bm_online_comb_free (BmOnlineComb *self)
{
  g_free (self->open);
  g_array_unref (self->endings);
  g_free (self);
}

void
bm_online_comb_push (BmOnlineComb *self, const double *weights, gboolean is_whole)
{
  g_array_set_size (self->endings, self->n_whole);
  for (guint s = 0; s < self->n_places; s++)
    {
      double weight = self->open[s] + weights[s];

      /* A maximal interval ends on a positive step. */
      if (weights[s] > 0 && weight >= MIN_INTERVAL_WEIGHT)
        g_array_append_val (self->endings, ((Ending){ s, self->n_steps, weight }));
      if (is_whole)
        self->open[s] = MAX (weight, 0);
    }
  self->n_steps += is_whole;
  self->n_whole = is_whole ? self->endings->len : self->n_whole;
}

double
bm_online_comb_get_bound (const BmOnlineComb *self, guint first)
{
  g_autofree double *best = g_new0 (double, self->n_places + 1);
  double bound = 0;

  for (guint i = self->endings->len;
       i-- > 0 && g_array_index (self->endings, Ending, i).step >= first;)
    {
      const Ending *ending = &g_array_index (self->endings, Ending, i);

      bound += MAX (ending->weight - best[ending->place], 0);
      best[ending->place] = MAX (best[ending->place], ending->weight);
    }
  return bound;
}
