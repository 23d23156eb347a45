/* Cuts a corpus into places and steps. */

#include "config.h"

#include "analysis/bm-cube.h"

#include "analysis/bm-coverage.h"
#include "analysis/paper/bm-generator.h"
#include "base/bm-error.h"
#include "corpus/bm-notes.h"

#include <glib/gi18n-lib.h>

#define LAYOUT_SLOT "layout"
#define UPRIGHT_SLOT "upright-layout"
/* A model may always have this many cells, which is 237 countries by day for 30 years; and beyond
 * that, this many for each one that holds a document. */
#define FREE_CELLS 2600000
#define CELLS_PER_OCCUPIED 40

static gboolean
cut_time (BmCube *self, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->corpus);
  BmStep step = self->settings.step;
  BmMoment span[2];

  if (catalog->kind != BM_CORPUS_GENERATED)
    return bm_timeline_init (&self->timeline, step, catalog->moments, catalog->n_documents, error);

  self->generator = bm_generator_new_from_corpus (self->corpus, error);
  if (!self->generator)
    return FALSE;
  span[0] = span[1] = (BmMoment){ bm_generator_get_first_day (self->generator), BM_NO_TIME, 0 };
  span[1].day += bm_generator_get_n_days (self->generator) - 1;
  return bm_timeline_init (&self->timeline, step == BM_STEP_AUTO ? BM_STEP_DAY : step, span, 2,
                           error);
}

BmPlaces *
bm_cube_group_sites (BmCorpus *corpus, const BmSettings *settings, BmJob *job, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  const char *grid = bm_corpus_get_property (corpus, BM_PROPERTY_GRID);
  const char *group = bm_corpus_get_property (corpus, BM_PROPERTY_GROUP);
  g_autofree guint32 *counts = g_new0 (guint32, catalog->n_sites + 1);
  BmSettings chosen = *settings;

  /* What was chosen on import is the default; a value that cannot be read is no choice. */
  if (chosen.group == BM_GROUP_AUTO && grid)
    bm_settings_set (&chosen, "grid", grid, NULL);
  if (chosen.group == BM_GROUP_AUTO && group)
    bm_settings_set (&chosen, "group", group, NULL);

  if (catalog->kind == BM_CORPUS_GENERATED && chosen.group <= BM_GROUP_NONE)
    return bm_places_new_ungrouped (catalog->sites, catalog->n_sites);
  /* A text names towns at home and countries abroad. */
  if (chosen.group == BM_GROUP_AUTO
      && g_strcmp0 (bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE), "text") == 0)
    chosen.group = BM_GROUP_MIXED;
  for (guint d = 0; d < catalog->n_documents; d++)
    counts[catalog->site_of[d]]++;
  return bm_places_new_weighted (catalog->sites, catalog->n_sites, counts, chosen.group,
                                 chosen.grid_km, job, error);
}

static BmLayout *
load_or_lay_out (
    BmCube *self, BmProjection projection, const char *slot, BmJob *job, GError **error)
{
  g_autofree char *key =
      projection != BM_PROJECTION_GEOGRAPHIC ? bm_layout_make_key (self->places, projection) : NULL;
  g_autoptr (GBytes) kept = key ? bm_cache_load (self->corpus, slot, key) : NULL;
  BmLayout *layout = kept ? bm_layout_load (self->places, projection, kept) : NULL;

  if (layout)
    return layout;

  layout = bm_layout_new (self->places, projection, job, error);
  if (layout && key)
    {
      g_autoptr (GBytes) bytes = bm_layout_save (layout);

      bm_cache_save (self->corpus, slot, key, bytes);
    }
  return layout;
}

/* With paper scoring a burst is a rectangle of the mined layout, so the map must be that one. */
static gboolean
lay_out (BmCube *self, BmJob *job, GError **error)
{
  self->mined_layout = load_or_lay_out (self, self->settings.projection, LAYOUT_SLOT, job, error);
  if (!self->mined_layout)
    return FALSE;
  self->layout = bm_layout_leans (self->mined_layout) && self->settings.scoring != BM_SCORING_PAPER
                     ? load_or_lay_out (self, BM_PROJECTION_UPRIGHT, UPRIGHT_SLOT, job, error)
                     : bm_layout_ref (self->mined_layout);
  return self->layout != NULL;
}

static void
place_documents (BmCube *self)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->corpus);

  self->place_of = g_new (guint32, catalog->n_documents + 1);
  self->step_of = g_new (guint32, catalog->n_documents + 1);
  self->unplaced = self->places->n_places;
  for (guint d = 0; d < catalog->n_documents; d++)
    {
      self->place_of[d] = self->places->place_of_site[catalog->site_of[d]];
      self->n_unplaced += self->place_of[d] == self->unplaced;
      self->step_of[d] = bm_timeline_locate (&self->timeline, catalog->moments[d]);
    }
  self->n_places = self->places->n_places + (self->n_unplaced > 0);
}

/* The unplaced column lies beyond a corner, where no rectangle of places encloses it. */
static void
make_plane (BmCube *self)
{
  g_autofree BmPoint *points = g_new0 (BmPoint, self->unplaced + 1);

  for (guint s = 0; s < self->unplaced; s++)
    {
      points[s] = bm_layout_get_points (self->mined_layout)[s];
      points[self->unplaced].x = MAX (points[self->unplaced].x, points[s].x + 1);
      points[self->unplaced].y = MIN (points[self->unplaced].y, points[s].y - 1);
    }
  self->plane = bm_plane_new (points, self->n_places);
}

static int
compare_rows (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmCatalog *catalog = data;
  guint32 i = *(const guint32 *) a, k = *(const guint32 *) b;
  gint64 later = bm_moment_to_unix (catalog->moments[i]) - bm_moment_to_unix (catalog->moments[k]);

  if (catalog->site_of[i] != catalog->site_of[k])
    return catalog->site_of[i] < catalog->site_of[k] ? -1 : 1;
  return (later > 0) - (later < 0);
}

/* Every term's row repeats the total of its site and date, which counts once. */
static BmCells *
sum_totals (const BmCube *self)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->corpus);
  guint n = catalog->n_documents;
  g_autofree guint32 *rows = g_new (guint32, n + 1);
  g_autofree float *totals = g_new0 (float, n + 1);
  g_autoptr (BmCells) volume = NULL;

  for (guint d = 0; d < n; d++)
    rows[d] = d;
  g_qsort_with_data (rows, n, sizeof *rows, compare_rows, (gpointer) catalog);
  for (guint i = 0, first = 0; i < n; i++)
    {
      if (compare_rows (&rows[first], &rows[i], (gpointer) catalog) != 0)
        first = i;
      totals[rows[first]] = MAX (totals[rows[first]], catalog->totals[rows[i]]);
    }
  volume = bm_cells_new (self->n_places, self->n_steps, n, self->place_of, self->step_of, totals);
  return volume->total > 0 ? g_steal_pointer (&volume) : NULL;
}

static BmCells *
sum_words (const BmCube *self)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->corpus);
  g_autofree float *lengths = g_new (float, catalog->n_documents + 1);

  for (guint d = 0; d < catalog->n_documents; d++)
    lengths[d] = MAX (catalog->lengths[d], 1);
  return bm_cells_new (self->n_places, self->n_steps, catalog->n_documents, self->place_of,
                       self->step_of, lengths);
}

static void
measure_volume (BmCube *self)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->corpus);

  if (catalog->kind == BM_CORPUS_DOCUMENTS)
    {
      self->volume = bm_cells_new (self->n_places, self->n_steps, catalog->n_documents,
                                   self->place_of, self->step_of, NULL);
      self->words = sum_words (self);
    }
  else if (catalog->kind == BM_CORPUS_COUNTS && catalog->totals)
    self->volume = sum_totals (self);

  self->place_volume = g_new (double, self->n_places + 1);
  self->step_volume = g_new (double, self->n_steps + 1);
  for (guint s = 0; s < self->n_places; s++)
    self->place_volume[s] = self->volume ? self->volume->place_sums[s] : self->n_steps;
  for (guint t = 0; t < self->n_steps; t++)
    self->step_volume[t] = self->volume ? self->volume->step_sums[t] : self->n_places;
  self->total_volume = self->volume ? self->volume->total : (double) self->n_places * self->n_steps;
}

static gboolean
holds_the_present (const BmTimeline *timeline)
{
  g_autoptr (GDateTime) local = g_date_time_new_now_local ();
  gint32 offset = g_date_time_get_utc_offset (local) / G_TIME_SPAN_SECOND;
  gint64 seconds = g_date_time_to_unix (local) + offset;
  BmMoment now = { seconds / BM_SECONDS_PER_DAY, seconds % BM_SECONDS_PER_DAY, offset };
  /* Somewhere it is tomorrow already. */
  BmMoment tomorrow = { now.day + 1, now.second, offset };

  return timeline->n_steps > 0 && bm_timeline_locate (timeline, now) <= timeline->n_steps - 1
         && bm_timeline_locate (timeline, tomorrow) >= timeline->n_steps - 1;
}

/* It has only what the model reads. */
static BmCube *
merge_steps (const BmCube *cube)
{
  guint n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  BmCube *self = g_atomic_rc_box_new0 (BmCube);

  *self = (BmCube){
    .source = bm_corpus_ref (cube->source),
    .corpus = bm_corpus_ref (cube->corpus),
    .settings = cube->settings,
    .timeline = cube->timeline,
    .places = bm_places_ref (cube->places),
    .mined_layout = bm_layout_ref (cube->mined_layout),
    .plane = bm_plane_ref (cube->plane),
    .regions = bm_regions_new (cube->places),
    .n_places = cube->n_places,
    .n_steps = (cube->n_steps - 1) / cube->stride + 1,
    .unplaced = cube->unplaced,
    .n_unplaced = cube->n_unplaced,
    .place_of = g_memdup2 (cube->place_of, n_documents * sizeof (guint32)),
    .step_of = g_new (guint32, n_documents),
    .stride = 1,
  };
  for (guint d = 0; d < n_documents; d++)
    self->step_of[d] = cube->step_of[d] / cube->stride;
  measure_volume (self);
  self->coverage = bm_coverage_new (self);
  return self;
}

static void
make_coarse (BmCube *self)
{
  gsize n_cells = (gsize) self->n_places * self->n_steps;
  gsize budget = self->volume
                     ? MAX (CELLS_PER_OCCUPIED * self->volume->starts[self->n_steps], FREE_CELLS)
                     : n_cells;

  self->stride = n_cells > budget ? (n_cells - 1) / budget + 1 : 1;
  if (self->stride > 1)
    self->coarse = merge_steps (self);
}

BmCube *
bm_cube_new (BmCorpus *corpus, const BmSettings *settings, BmJob *job, GError **error)
{
  g_autoptr (BmCube) self = g_atomic_rc_box_new0 (BmCube);

  self->source = bm_corpus_ref (corpus);
  self->outlets = g_new0 (BmLazy, 1);
  g_mutex_init (&self->outlets->lock);
  self->settings = *settings;
  if (!(self->corpus = bm_corpus_place_by (corpus, settings->place_by, job, error))
      || !cut_time (self, error)
      || !(self->places = bm_cube_group_sites (self->corpus, settings, job, error)))
    return NULL;
  place_documents (self);
  self->n_steps = self->timeline.n_steps;
  if ((guint64) self->n_places * self->n_steps > BM_MAX_CELLS)
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_LIMIT,
          self->timeline.step == BM_STEP_MONTH
              ? _ ("%u places by %u months is past the limit of %d million. Group the places.")
              : _ (
                  "%u places by %u time steps is past the limit of %d million. Choose a longer step, or group the places."),
          self->n_places, self->n_steps, BM_MAX_CELLS / 1000000);
      return NULL;
    }
  if (!lay_out (self, job, error))
    return NULL;

  make_plane (self);
  self->regions = bm_regions_new (self->places);
  measure_volume (self);
  self->coverage = bm_coverage_new (self);
  g_debug ("Cube of %u places by %u steps, with %u absences and %u dumps", self->n_places,
           self->n_steps, self->coverage->absences->len, self->coverage->dumps->len);
  make_coarse (self);
  self->last_step_unfinished = holds_the_present (&self->timeline);
  return g_steal_pointer (&self);
}

BmCube *
bm_cube_ref (BmCube *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmCube *self = data;

  if (self->outlets)
    {
      g_clear_pointer (&self->outlets->data, self->outlets->free_data);
      g_mutex_clear (&self->outlets->lock);
      g_free (self->outlets);
    }
  g_clear_pointer (&self->coarse, bm_cube_unref);
  g_clear_pointer (&self->coverage, bm_coverage_free);
  g_clear_pointer (&self->generator, bm_generator_free);
  g_clear_pointer (&self->volume, bm_cells_unref);
  g_clear_pointer (&self->words, bm_cells_unref);
  g_clear_pointer (&self->plane, bm_plane_unref);
  g_clear_pointer (&self->layout, bm_layout_unref);
  g_clear_pointer (&self->mined_layout, bm_layout_unref);
  g_clear_pointer (&self->places, bm_places_unref);
  g_clear_pointer (&self->regions, bm_regions_free);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  bm_corpus_unref (self->source);
  g_free (self->place_of);
  g_free (self->step_of);
  g_free (self->place_volume);
  g_free (self->step_volume);
}

void
bm_cube_unref (BmCube *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

double
bm_cube_get_volume (const BmCube *self, guint place, guint step)
{
  return self->volume ? bm_cells_get (self->volume, place, step) : 1;
}

void
bm_cube_fill_volume (const BmCube *self, guint step, double *row)
{
  if (self->volume)
    bm_cells_fill_step (self->volume, step, row);
  else
    for (guint s = 0; s < self->n_places; s++)
      row[s] = 1;
}

BmCells *
bm_cube_weigh (const BmCube *self,
               const guint32 *documents,
               const guint32 *weights,
               gsize n_documents)
{
  const float *counts = bm_corpus_get_catalog (self->corpus)->counts;
  g_autofree guint32 *places = g_new (guint32, n_documents + 1);
  g_autofree guint32 *steps = g_new (guint32, n_documents + 1);
  g_autofree float *values = counts || weights ? g_new (float, n_documents + 1) : NULL;

  for (gsize i = 0; i < n_documents; i++)
    {
      places[i] = self->place_of[documents[i]];
      steps[i] = self->step_of[documents[i]];
      if (counts || weights)
        values[i] = counts ? counts[documents[i]] : weights[i];
    }
  return bm_cells_new (self->n_places, self->n_steps, n_documents, places, steps, values);
}

BmCells *
bm_cube_count (const BmCube *self, const guint32 *documents, gsize n_documents)
{
  return bm_cube_weigh (self, documents, NULL, n_documents);
}
