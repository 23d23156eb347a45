/* The tables of events, counts and documents. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "export/bm-escape.h"
#include "export/bm-findings.h"
#include "export/bm-geometry.h"
#include "export/bm-rows.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 6
#define MAX_P_DECIMALS 300
/* An area reaches beyond its places by this part of the map's width. */
#define MARGIN_SHARE 0.005
#define MIN_MARGIN 0.005

/* Scripts rely on these names. New columns go at the end. */
#define BURST_COLUMNS                                                                              \
  "query rank start end peak score observed expected p_value weak places bursty_places lat lon headline caveats"
#define COUNT_COLUMNS "query place start end observed expected documents in_burst lat lon"
#define DOCUMENT_COLUMNS "query rank id date place title url snippet score in_burst burst lat lon"

static void
add_places (BmRows *rows, const BmCube *cube, const guint *places, guint n_places)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < n_places; i++)
    g_string_append_printf (names, i ? "; %s" : "%s", cube->places->places[places[i]].name);
  bm_rows_take_text (rows, g_string_free (names, FALSE));
}

static void
add_position (BmRows *rows, BmLatLon position)
{
  bm_rows_add_number (rows, position.lat, DECIMALS);
  bm_rows_add_number (rows, position.lon, DECIMALS);
}

static void
append_extent (GString *geometry, const BmCube *cube, const BmFinding *finding)
{
  const guint *places = finding->regional ? finding->burst.places : finding->burst.bursty;
  guint n = finding->regional ? finding->burst.n_places : finding->burst.n_bursty;
  g_autofree BmLatLon *positions = g_new (BmLatLon, n);
  BmBox bounds = bm_layout_get_bounds (cube->layout);

  for (guint i = 0; i < n; i++)
    positions[i] = cube->places->places[places[i]].position;
  if (finding->regional)
    bm_append_area (geometry, positions, n,
                    MAX (MARGIN_SHARE * (bounds.x1 - bounds.x0), MIN_MARGIN),
                    bm_layout_get_seam (cube->layout));
  else
    bm_append_points (geometry, positions, n);
}

static gboolean
write_bursts (BmExport *self, BmRows *rows, GError **error)
{
  const BmCube *cube = self->figure->scene.cube;
  g_autoptr (GArray) findings = bm_findings_list (&self->figure->scene, self->options->top);

  for (guint i = 0; i < findings->len; i++)
    {
      const BmFinding *finding = &g_array_index (findings, BmFinding, i);
      const BmEvent *burst = &finding->burst;
      g_autofree const char **caveats = bm_caveats_to_names (burst->caveats);
      BmMoment start = bm_timeline_start (&cube->timeline, burst->first),
               end = bm_timeline_end (&cube->timeline, burst->last);
      GString *geometry;

      bm_rows_add_text (rows, finding->query_text);
      bm_rows_add_number (rows, finding->index + 1, 0);
      bm_rows_add_moment (rows, start);
      bm_rows_add_moment (rows, end);
      bm_rows_add_moment (rows, bm_timeline_start (&cube->timeline, burst->peak));
      bm_rows_add_number (rows, burst->score, DECIMALS);
      bm_rows_add_number (rows, burst->observed, DECIMALS);
      bm_rows_add_number (rows, burst->expected, DECIMALS);
      bm_rows_add_number (
          rows, burst->p_value,
          burst->p_value > 0 ? MIN (DECIMALS - log10 (burst->p_value), MAX_P_DECIMALS) : 0);
      bm_rows_add_flag (rows, finding->weak);
      add_places (rows, cube, burst->places, burst->n_places);
      add_places (rows, cube, burst->bursty, burst->n_bursty);
      add_position (rows, burst->n_bursty ? cube->places->places[burst->bursty[0]].position
                                          : (BmLatLon){ NAN, NAN });
      bm_rows_add_text (rows, finding->bursts ? bm_figure_get_headline (
                                  self->figure, finding->query, finding->index, burst->last)
                                              : finding->headline);
      bm_rows_take_text (rows, g_strjoinv ("; ", (char **) caveats));
      geometry = bm_rows_begin_geometry (rows, start, end);
      if (geometry)
        append_extent (geometry, cube, finding);
      if (!bm_rows_end_row (rows, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
end_point_row (BmRows *rows, BmLatLon position, BmMoment start, BmMoment end, GError **error)
{
  GString *geometry;

  add_position (rows, position);
  geometry = bm_rows_begin_geometry (rows, start, end);
  if (geometry)
    bm_append_point (geometry, position);
  return bm_rows_end_row (rows, error);
}

static void
mark_bursting_places (const BmEvents *bursts, guint step, guint8 *bursting)
{
  memset (bursting, 0, bursts->cube->n_places);
  for (guint i = 0; i < bursts->n_events; i++)
    {
      const BmEvent *burst = &bursts->events[i];

      if (burst->first <= step && step <= burst->last && !bm_events_is_weak (bursts, i))
        for (guint j = 0; j < burst->n_bursty; j++)
          bursting[burst->bursty[j]] = TRUE;
    }
}

static gboolean
write_counts (BmExport *self, const BmEvents *bursts, BmRows *rows, GError **error)
{
  const BmCube *cube = bursts->cube;
  g_autofree double *observed = g_new (double, cube->n_places),
                    *expected = g_new (double, cube->n_places),
                    *volume = g_new (double, cube->n_places);
  g_autofree guint8 *bursting = g_malloc (cube->n_places);
  /* On a map, a point without a mention would pass for one with. */
  gboolean with_zeros = self->options->format == BM_EXPORT_CSV;

  for (guint step = 0; step < cube->n_steps; step++)
    {
      BmMoment start = bm_timeline_start (&cube->timeline, step),
               end = bm_timeline_end (&cube->timeline, step);

      bm_job_report (self->job, _ ("Writing the file"), (double) step / cube->n_steps);
      bm_cells_fill_step (bursts->observed, step, observed);
      bm_events_fill_expected (bursts, step, expected);
      bm_cube_fill_volume (cube, step, volume);
      mark_bursting_places (bursts, step, bursting);
      for (guint place = 0; place < cube->n_places; place++)
        {
          if (observed[place] <= 0 && (!with_zeros || volume[place] <= 0))
            continue;
          bm_rows_add_text (rows, bursts->query->text);
          bm_rows_add_text (rows, cube->places->places[place].name);
          bm_rows_add_moment (rows, start);
          bm_rows_add_moment (rows, end);
          bm_rows_add_number (rows, observed[place], DECIMALS);
          bm_rows_add_number (rows, expected[place], DECIMALS);
          bm_rows_add_number (rows, cube->volume ? volume[place] : NAN, DECIMALS);
          bm_rows_add_flag (rows, bursting[place]);
          if (!end_point_row (rows, cube->places->places[place].position, start, end, error))
            return FALSE;
        }
    }
  return TRUE;
}

static gboolean
write_documents (BmExport *self, BmEvents *bursts, BmRows *rows, GError **error)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;

  options.top = self->options->top;
  ranking = bm_search (bursts, &options, self->job, error);
  for (guint i = 0; ranking && i < ranking->n_hits; i++)
    {
      const BmHit *hit = &ranking->hits[i];
      const BmDocument *document = hit->document;

      bm_rows_add_text (rows, bursts->query->text);
      bm_rows_add_number (rows, i + 1, 0);
      bm_rows_add_text (rows, document->id);
      bm_rows_add_moment (rows, document->moment);
      bm_rows_add_text (rows, bursts->cube->places->places[hit->place].name);
      bm_rows_add_text (rows, *document->title ? document->title : hit->headline);
      bm_rows_add_text (rows, bm_is_web_link (document->url) ? document->url : NULL);
      bm_rows_add_text (rows, hit->snippet);
      bm_rows_add_number (rows, hit->score, DECIMALS);
      bm_rows_add_flag (rows, hit->in_burst);
      bm_rows_add_number (rows, hit->burst == BM_ANY ? NAN : hit->burst + 1.0, 0);
      if (!end_point_row (rows, document->site.position, document->moment, document->moment, error))
        return FALSE;
    }
  return ranking != NULL;
}

gboolean
bm_write_table (BmExport *self, GError **error)
{
  static const char *const columns[] = { BURST_COLUMNS, COUNT_COLUMNS, DOCUMENT_COLUMNS };
  const BmScene *scene = &self->figure->scene;
  BmExportTable table = self->options->table;
  g_autoptr (BmRows) rows = bm_rows_new (self, columns[table]);
  gboolean ok = TRUE;

  if (table == BM_EXPORT_BURSTS)
    ok = write_bursts (self, rows, error);
  else
    for (guint i = 0; ok && i < bm_scene_count_queries (scene); i++)
      ok = table == BM_EXPORT_COUNTS ? write_counts (self, scene->results[i], rows, error)
                                     : write_documents (self, scene->results[i], rows, error);
  bm_rows_finish (rows);
  return ok;
}
