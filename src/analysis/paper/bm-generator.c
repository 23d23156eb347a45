/* The paper's generators of artificial counts, DISTGEN and RANDGEN. */

#include "config.h"

#include "analysis/paper/bm-generator.h"

#include "analysis/bm-cube.h"
#include "base/bm-error.h"
#include "base/bm-random.h"
#include "corpus/bm-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>

#define FIRST_DAY 18628 /* 2021-01-01 */
#define MIN_LENGTH 7
#define MAX_PLACES 1000000
#define MAX_TERMS 1000000
#define TERM_PREFIX "term"
/* Stored recipes must give the same counts for ever, so any change in the draws needs a new one. */
#define RECIPE_VERSION "1"

/* Each has a random stream for each of its items. */
typedef enum
{
  DRAW_PLACES,
  DRAW_TERMS,
  DRAW_PATTERN,
  DRAW_SHAPES,
  DRAW_BACKGROUND,
} Draw;

struct _BmGenerator
{
  BmRecipe recipe;
  BmLatLon *positions;
  guint *terms; /* shuffled; the first n_patterns have a pattern */
  gboolean *has_pattern;
};

/* What one place adds to a pattern. */
typedef struct
{
  double shape, scale, stretch;
} Weibull;

BmRecipe
bm_recipe_default (BmRecipeKind kind)
{
  return (BmRecipe){ kind,          .seed = 1,        .n_places = 181,
                     .n_days = 365, .n_terms = 10000, .n_patterns = 1000 };
}

const char *
bm_recipe_kind_to_string (BmRecipeKind kind)
{
  return kind == BM_RECIPE_DISTGEN ? "distgen" : "randgen";
}

gboolean
bm_recipe_set_kind (BmRecipe *self, const char *name, GError **error)
{
  for (self->kind = BM_RECIPE_DISTGEN; self->kind <= BM_RECIPE_RANDGEN; self->kind++)
    if (g_strcmp0 (name, bm_recipe_kind_to_string (self->kind)) == 0)
      return TRUE;
  g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE, _ ("--kind takes distgen or randgen."));
  return FALSE;
}

static gboolean
check_size (const char *option, int value, int least, int most, GError **error)
{
  if (value >= least && value <= most)
    return TRUE;
  g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("%s takes a number from %d to %d here."), option,
               least, most);
  return FALSE;
}

static BmRandom
start_draw (const BmGenerator *self, Draw draw, guint item)
{
  return bm_random_stream (self->recipe.seed, (guint64) draw << 32 | item);
}

static double
draw_between (BmRandom *random, double low, double high)
{
  return low + (high - low) * bm_random_uniform (random);
}

BmGenerator *
bm_generator_new (const BmRecipe *recipe, GError **error)
{
  BmGenerator *self;
  BmRandom random;

  if (!check_size ("--places", recipe->n_places, 2, MAX_PLACES, error)
      || !check_size ("--steps", recipe->n_days, MIN_LENGTH,
                      MIN (BM_MAX_STEPS, BM_MAX_CELLS / recipe->n_places), error)
      || !check_size ("--terms", recipe->n_terms, 1, MAX_TERMS, error)
      || !check_size ("--patterns", recipe->n_patterns, 0, recipe->n_terms, error))
    return NULL;

  self = g_new0 (BmGenerator, 1);
  self->recipe = *recipe;

  /* Across the equator, where a degree is about as long either way. */
  random = start_draw (self, DRAW_PLACES, 0);
  self->positions = g_new (BmLatLon, recipe->n_places);
  for (int site = 0; site < recipe->n_places; site++)
    {
      self->positions[site].lon = draw_between (&random, -10, 50);
      self->positions[site].lat = draw_between (&random, -20, 20);
    }

  random = start_draw (self, DRAW_TERMS, 0);
  self->terms = g_new0 (guint, recipe->n_terms);
  self->has_pattern = g_new0 (gboolean, recipe->n_terms);
  for (int term = 0; term < recipe->n_terms; term++)
    {
      guint other = bm_random_below (&random, term + 1);

      self->terms[term] = self->terms[other];
      self->terms[other] = term;
    }
  for (int pattern = 0; pattern < recipe->n_patterns; pattern++)
    self->has_pattern[self->terms[pattern]] = TRUE;
  return self;
}

static gboolean
parse_recipe (const char *text, BmRecipe *recipe)
{
  g_auto (GStrv) fields = g_strsplit (text ? text : "", " ", 8);
  int *sizes[] = { &recipe->n_places, &recipe->n_days, &recipe->n_terms, &recipe->n_patterns };

  if (g_strv_length (fields) != 3 + G_N_ELEMENTS (sizes) || !g_str_equal (fields[0], RECIPE_VERSION)
      || !bm_recipe_set_kind (recipe, fields[1], NULL)
      || !g_ascii_string_to_signed (fields[2], 10, G_MININT64, G_MAXINT64, &recipe->seed, NULL))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      gint64 size;

      if (!g_ascii_string_to_signed (fields[3 + i], 10, 0, G_MAXINT, &size, NULL))
        return FALSE;
      *sizes[i] = (int) size;
    }
  return TRUE;
}

BmGenerator *
bm_generator_new_from_corpus (BmCorpus *corpus, GError **error)
{
  BmGenerator *self = NULL;
  BmRecipe recipe;

  if (parse_recipe (bm_corpus_get_property (corpus, BM_PROPERTY_RECIPE), &recipe)
      && (guint) recipe.n_places == bm_corpus_get_catalog (corpus)->n_sites)
    self = bm_generator_new (&recipe, NULL);
  if (!self)
    g_set_error (
        error, BM_ERROR, BM_ERROR_DAMAGED,
        _ ("The recipe of the generated corpus “%s” is damaged, or from a newer version. Generate it again."),
        bm_corpus_get_property (corpus, BM_PROPERTY_TITLE));
  return self;
}

void
bm_generator_free (BmGenerator *self)
{
  g_free (self->positions);
  g_free (self->terms);
  g_free (self->has_pattern);
  g_free (self);
}

gboolean
bm_generator_save (
    const BmGenerator *self, const char *path, gboolean replace, BmJob *job, GError **error)
{
  const BmRecipe *recipe = &self->recipe;
  const char *kind = bm_recipe_kind_to_string (recipe->kind);
  g_autofree char *source = g_ascii_strup (kind, -1);
  g_autofree char *text =
      g_strdup_printf (RECIPE_VERSION " %s %" G_GINT64_FORMAT " %d %d %d %d", kind, recipe->seed,
                       recipe->n_places, recipe->n_days, recipe->n_terms, recipe->n_patterns);
  g_autoptr (BmWriter) writer = bm_writer_new (path, replace ? BM_WRITE_REPLACE : BM_WRITE_NEW,
                                               BM_CORPUS_GENERATED, job, error);
  BmWriteCounts counts;

  if (!writer)
    return FALSE;
  for (int i = 0; i < recipe->n_places; i++)
    {
      g_autofree char *name = bm_generator_dup_site_name (self, i);
      BmSite site = { name, "", "", self->positions[i], BM_SITE_POINT };

      if (!bm_writer_add_site (writer, &site, error))
        return FALSE;
    }
  bm_writer_set_property (writer, BM_PROPERTY_RECIPE, text);
  bm_writer_set_property (writer, BM_PROPERTY_MADE_UP, "true");
  return bm_writer_commit (writer, source, 0, &counts, error);
}

gint32
bm_generator_get_first_day (const BmGenerator *self)
{
  return FIRST_DAY;
}

guint
bm_generator_get_n_days (const BmGenerator *self)
{
  return self->recipe.n_days;
}

guint
bm_generator_get_n_terms (const BmGenerator *self)
{
  return self->recipe.n_terms;
}

guint
bm_generator_get_n_patterns (const BmGenerator *self)
{
  return self->recipe.n_patterns;
}

char *
bm_generator_dup_term (const BmGenerator *self, guint index)
{
  return g_strdup_printf (TERM_PREFIX "%u", index + 1);
}

char *
bm_generator_dup_site_name (const BmGenerator *self, guint site)
{
  return g_strdup_printf ("Place %0*u", snprintf (NULL, 0, "%d", self->recipe.n_places), site + 1);
}

static void
draw_nearby_sites (const BmGenerator *self, BmRandom *random, GArray *sites)
{
  guint n = self->recipe.n_places;
  BmLatLon center = self->positions[bm_random_below (random, n)];
  double radius = draw_between (random, 5, 20);

  for (guint site = 0; site < n; site++)
    {
      double x = self->positions[site].lon - center.lon, y = self->positions[site].lat - center.lat;

      if (bm_random_uniform (random) < exp (-(x * x + y * y) / (radius * radius)))
        g_array_append_val (sites, site);
    }
}

static void
draw_any_sites (const BmGenerator *self, BmRandom *random, GArray *sites)
{
  guint n = self->recipe.n_places, size = 2 + bm_random_below (random, n - 1);

  for (guint site = 0; site < n; site++)
    if (bm_random_below (random, n - site) < size - sites->len)
      g_array_append_val (sites, site);
}

static BmTruth
draw_pattern (const BmGenerator *self, guint term)
{
  BmRandom random = start_draw (self, DRAW_PATTERN, term);
  BmTruth truth = { .term = bm_generator_dup_term (self, term),
                    .sites = g_array_new (FALSE, FALSE, sizeof (guint)) };

  do
    {
      truth.first_day = FIRST_DAY + bm_random_below (&random, self->recipe.n_days);
      truth.last_day = FIRST_DAY + bm_random_below (&random, self->recipe.n_days);
    }
  while (truth.last_day - truth.first_day + 1 < MIN_LENGTH);

  if (self->recipe.kind == BM_RECIPE_DISTGEN)
    draw_nearby_sites (self, &random, truth.sites);
  else
    draw_any_sites (self, &random, truth.sites);
  return truth;
}

BmTruth
bm_generator_make_truth (const BmGenerator *self, guint pattern)
{
  return draw_pattern (self, self->terms[pattern]);
}

void
bm_truth_clear (BmTruth *self)
{
  g_clear_pointer (&self->term, g_free);
  g_clear_pointer (&self->sites, g_array_unref);
}

static double
get_density (const Weibull *self, double day)
{
  double power = pow (day / self->scale, self->shape);

  return self->stretch * power / day * exp (-power);
}

static Weibull
draw_weibull (BmRandom *random, guint length)
{
  Weibull self = { .stretch = 1 };
  double mode;

  self.shape = draw_between (random, 1, 5);
  self.scale = draw_between (random, 0.3, 0.9) * length;
  /* The highest day is one of the two beside the mode. */
  mode = MAX (floor (self.scale * pow (1 - 1 / self.shape, 1 / self.shape)), 1);
  self.stretch = draw_between (random, 5, 20)
                 / fmax (get_density (&self, mode), get_density (&self, mode + 1));
  return self;
}

/* An exponential variate of mean 1, rounded down, is at least k with probability e^-k. */
static void
draw_background (BmRandom *random, float *row, guint n_places)
{
  for (guint site = 0; site < n_places; site++)
    {
      double uniform = 1 - bm_random_uniform (random);
      int count = (uniform <= 1 / G_E) + (uniform <= 1 / (G_E * G_E));

      row[site] = uniform > 1 / (G_E * G_E * G_E) ? count : floor (-log (uniform));
    }
}

static gboolean
find_term (const BmGenerator *self, const char *word, guint *term)
{
  guint64 number;

  if (!g_str_has_prefix (word, TERM_PREFIX) || word[strlen (TERM_PREFIX)] == '0'
      || !g_ascii_string_to_unsigned (word + strlen (TERM_PREFIX), 10, 1, self->recipe.n_terms,
                                      &number, NULL))
    return FALSE;
  *term = number - 1;
  return TRUE;
}

BmCells *
bm_generator_count (const BmGenerator *self, const char *word, BmJob *job, GError **error)
{
  guint n_places = self->recipe.n_places, n_days = self->recipe.n_days, term;
  g_auto (BmTruth) truth = { 0 };
  g_autofree Weibull *shapes = NULL;
  g_autofree float *row = NULL;
  g_autofree gsize *starts = NULL;
  g_autofree BmCell *cells = NULL;
  gsize n = 0, capacity = n_places;
  BmRandom random;

  if (!find_term (self, word, &term))
    return bm_cells_new (n_places, n_days, 0, NULL, NULL, NULL);
  if (self->has_pattern[term])
    {
      truth = draw_pattern (self, term);
      random = start_draw (self, DRAW_SHAPES, term);
      shapes = g_new (Weibull, truth.sites->len);
      for (guint i = 0; i < truth.sites->len; i++)
        shapes[i] = draw_weibull (&random, truth.last_day - truth.first_day + 1);
    }

  random = start_draw (self, DRAW_BACKGROUND, term);
  row = g_new0 (float, n_places);
  cells = g_new (BmCell, capacity);
  starts = g_new0 (gsize, n_days + 1);
  for (guint t = 0; t < n_days; t++)
    {
      gint32 day = FIRST_DAY + (gint32) t;

      if (!bm_job_check (job, error))
        return NULL;
      draw_background (&random, row, n_places);
      if (shapes && day >= truth.first_day && day <= truth.last_day)
        for (guint i = 0; i < truth.sites->len; i++)
          row[g_array_index (truth.sites, guint, i)] +=
              (float) round (get_density (&shapes[i], day - truth.first_day + 1));

      if (n + n_places > capacity)
        {
          capacity *= 2;
          cells = g_renew (BmCell, cells, capacity);
        }
      for (guint site = 0; site < n_places; site++)
        {
          cells[n] = (BmCell){ site, row[site] };
          n += row[site] > 0;
        }
      starts[t + 1] = n;
    }
  cells = g_renew (BmCell, cells, n + 1);
  return bm_cells_new_take (n_places, n_days, g_steal_pointer (&starts), g_steal_pointer (&cells));
}
