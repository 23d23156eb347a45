/* Draws counts as they would be if nothing had burst. */

#include "analysis/calibrated/bm-null-sampler.h"

#include <float.h>
#include <math.h>

/* With more mentions for each step than this, a place draws whole cells and not single mentions. */
#define MAX_SINGLE_MENTIONS 4
/* From here on, a skewed normal draw cannot be told from a Poisson one. */
#define MIN_NORMAL_MEAN 40
/* Clumpier counts are drawn in larger units, which keeps a draw short. */
#define MAX_DISPERSION 8
#define DRAWS_AT_ONCE 4

struct _BmNullSampler
{
  guint n_steps, n_places;
  double dispersion;
  guint *places; /* those with mentions */
  double *mentions;
  float *cumulative; /* for each of them, by step, up to 1 */
};

BmNullSampler *
bm_null_sampler_new (const BmCube *fine, const BmCells *mentions, double dispersion)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (BmModel) model = bm_model_new (fine, &settings);
  const BmCube *cube = model->cube;
  BmNullSampler *self = g_new0 (BmNullSampler, 1);
  gsize n_mentioning = 0;

  bm_model_add_cells (model, mentions);
  bm_model_fit_null (model);
  for (guint s = 0; s < cube->n_places; s++)
    n_mentioning += mentions->place_sums[s] > 0;
  self->n_steps = cube->n_steps;
  self->dispersion = dispersion;
  self->places = g_new (guint, n_mentioning + 1);
  self->mentions = g_new (double, n_mentioning + 1);
  self->cumulative = g_new (float, n_mentioning * cube->n_steps + 1);

  for (guint s = 0; s < cube->n_places; s++)
    {
      float *cumulative = self->cumulative + (gsize) self->n_places * cube->n_steps;
      double total = 0, sum = 0;

      for (guint t = 0; mentions->place_sums[s] > 0 && t < cube->n_steps; t++)
        total += model->expected[(gsize) t * cube->n_places + s];
      if (total <= 0)
        continue;
      for (guint t = 0; t < cube->n_steps; t++)
        {
          sum += model->expected[(gsize) t * cube->n_places + s];
          cumulative[t] = sum / total;
        }
      self->places[self->n_places] = s;
      self->mentions[self->n_places++] = mentions->place_sums[s];
    }
  return self;
}

void
bm_null_sampler_free (BmNullSampler *self)
{
  g_free (self->places);
  g_free (self->mentions);
  g_free (self->cumulative);
  g_free (self);
}

/* Several searches side by side and without branches, so that none waits for another. */
static void
draw_steps (const float *cumulative, guint n_steps, BmRandom *random, guint *steps)
{
  float u[DRAWS_AT_ONCE];

  for (guint k = 0; k < DRAWS_AT_ONCE; k += 2)
    {
      guint64 bits = bm_random_next (random);

      u[k] = (int) (bits >> 40) * 0x1p-24f;
      u[k + 1] = (int) (bits & 0xffffff) * 0x1p-24f;
      steps[k] = steps[k + 1] = 0;
    }
  for (guint n = n_steps; n > 1; n -= n / 2)
    for (guint k = 0; k < DRAWS_AT_ONCE; k++)
      steps[k] += n / 2 & -(guint) (cumulative[steps[k] + n / 2 - 1] <= u[k]);
}

static void
draw_singly (const BmNullSampler *self, guint index, BmModel *model, BmRandom *random)
{
  guint place = self->places[index], steps[DRAWS_AT_ONCE];
  long n_mentions = lround (self->mentions[index]);

  for (long left = n_mentions; left > 0; left -= DRAWS_AT_ONCE)
    {
      draw_steps (self->cumulative + (gsize) index * self->n_steps, self->n_steps, random, steps);
      for (guint k = 0; k < MIN (left, DRAWS_AT_ONCE); k++)
        bm_model_add (model, place, steps[k], 1);
    }
}

/* A negative binomial count, which with a @dispersion of 1 is a Poisson one. */
static double
draw_count (double mean, double dispersion, BmRandom *random)
{
  double u = bm_random_uniform (random), extra = dispersion - 1, term;
  guint count = 0;

  if (mean >= MIN_NORMAL_MEAN * dispersion)
    {
      double z = sqrt (-2 * log (1 - u)) * cos (2 * G_PI * bm_random_uniform (random));

      /* The last term gives it the right skew. */
      return MAX (
          round (mean + z * sqrt (mean * dispersion) + (z * z - 1) * (dispersion + extra) / 6), 0);
    }
  if (dispersion > MAX_DISPERSION)
    return dispersion / MAX_DISPERSION
           * draw_count (mean * MAX_DISPERSION / dispersion, MAX_DISPERSION, random);

  term = exp (extra > 0 ? -mean * log (dispersion) / extra : -mean);
  while (u >= term && term > DBL_MIN)
    {
      u -= term;
      term *= (mean + count * extra) / dispersion / (count + 1);
      count++;
    }
  return count;
}

void
bm_null_sampler_draw (const BmNullSampler *self, BmModel *model, BmRandom *random)
{
  bm_model_clear (model);
  for (guint i = 0; i < self->n_places; i++)
    {
      const float *cumulative = self->cumulative + (gsize) i * self->n_steps;

      if (self->dispersion == 1
          && self->mentions[i] <= MAX_SINGLE_MENTIONS * (double) self->n_steps)
        draw_singly (self, i, model, random);
      else
        for (guint t = 0; t < self->n_steps; t++)
          bm_model_add (
              model, self->places[i], t,
              draw_count (self->mentions[i] * (cumulative[t] - (t > 0 ? cumulative[t - 1] : 0)),
                          self->dispersion, random));
    }
}
