/* The tables of events, counts and documents. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "corpus/bm-filter.h"
#include "export/bm-citation.h"
#include "export/bm-escape.h"
#include "export/bm-geometry.h"
#include "export/bm-rows.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMALS 6
#define MAX_P_DECIMALS 300
/* An area reaches beyond its places by this part of the map's width. */
#define MARGIN_SHARE 0.005
#define MIN_MARGIN 0.005
#define MAX_HEADLINE 300

/* Scripts rely on these names. New columns go at the end. */
#define BURST_COLUMNS                                                                              \
  "query rank start end peak score observed expected p_value weak places bursty_places lat lon headline caveats made_up key label documents starred tags note filter"
#define COUNT_COLUMNS                                                                              \
  "query place start end observed expected documents in_burst lat lon made_up filter"
#define DOCUMENT_COLUMNS                                                                           \
  "query rank id date place title url snippet score in_burst burst lat lon made_up outlet copies starred tags note filter"

/* Documents without a place have an empty name, and no position. */
static const char *
get_name (const BmCube *cube, guint place)
{
  return place < cube->places->n_places ? cube->places->places[place].name : NULL;
}

static BmLatLon
get_position (const BmCube *cube, guint place)
{
  return place < cube->places->n_places ? cube->places->places[place].position
                                        : (BmLatLon){ NAN, NAN };
}

static BmFocus
get_focus (const BmExport *self)
{
  const BmScene *scene = &self->figure->scene;
  BmSteps period = bm_scene_get_period (scene);

  return (BmFocus){ scene->places ? (guint *) scene->places->data : NULL,
                    scene->places ? scene->places->len : 0, period.first, period.last };
}

static gboolean
has_cell (const BmFocus *focus, guint place, guint step)
{
  gboolean there = focus->n_places == 0;

  for (guint i = 0; i < focus->n_places && !there; i++)
    there = focus->places[i] == place;
  return there && focus->first <= step && step <= focus->last;
}

static void
add_edit (BmRows *rows, const BmEdit *edit)
{
  bm_rows_add_flag (rows, edit->starred);
  bm_rows_add_text (rows, edit->tags);
  bm_rows_add_text (rows, edit->note);
}

static void
add_filter (const BmExport *self, BmRows *rows)
{
  const char *const *where = bm_corpus_get_where (self->figure->scene.cube->source);

  bm_rows_take_text (rows, where ? g_strjoinv ("; ", (GStrv) where) : NULL);
}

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
append_extent (GString *geometry, const BmEvents *events, const BmEvent *event)
{
  const BmCube *cube = events->cube;
  BmMethod method = events->settings.method;
  gboolean regional = events->query && (method == BM_METHOD_LOCAL || method == BM_METHOD_ENSEMBLE);
  const guint *places = regional ? event->places : event->bursty;
  guint n = regional ? event->n_places : event->n_bursty;
  g_autofree BmLatLon *positions = g_new (BmLatLon, n);
  BmBox bounds = bm_layout_get_bounds (cube->mined_layout);

  for (guint i = 0; i < n; i++)
    positions[i] = cube->places->places[places[i]].position;
  if (n == 0)
    g_string_append (geometry, "null");
  else if (regional)
    bm_append_area (geometry, positions, n,
                    MAX (MARGIN_SHARE * (bounds.x1 - bounds.x0), MIN_MARGIN),
                    bm_layout_get_seam (cube->layout));
  else
    bm_append_points (geometry, positions, n);
}

static int
get_only_event (const BmExport *self)
{
  return self->options->only_event ? self->figure->scene.event : BM_ANY;
}

/* What the "query" column says of event @index, or of BM_ANY. */
static const char *
get_query (const BmEvents *events, int index)
{
  return events->query ? events->query->text : index == BM_ANY ? NULL : events->events[index].query;
}

static gboolean
write_events (BmExport *self, guint result, BmRows *rows, GError **error)
{
  const BmEvents *events = self->figure->scene.results[result];
  const BmCube *cube = events->cube;
  int only = get_only_event (self);
  BmFocus focus = get_focus (self);
  g_autofree const char **edit_keys = bm_events_list_edit_keys (events, self->edits);
  guint n_left = self->options->top ? self->options->top : G_MAXUINT;

  for (guint i = 0; i < events->n_events && n_left > 0; i++)
    {
      const BmEvent *event = &events->events[i];
      g_autofree const char **caveats = bm_caveats_to_names (event->caveats);
      BmMoment start = bm_timeline_start (&cube->timeline, event->first),
               end = bm_timeline_end (&cube->timeline, event->last);
      GString *geometry;

      if (only == BM_ANY ? !bm_events_touches (events, i, &focus) : only != (int) i)
        continue;
      n_left--;
      bm_rows_add_text (rows, get_query (events, i));
      bm_rows_add_number (rows, i + 1, 0);
      bm_rows_add_moment (rows, start);
      bm_rows_add_moment (rows, end);
      bm_rows_add_moment (rows, bm_timeline_start (&cube->timeline, event->peak));
      bm_rows_add_number (rows, event->score, DECIMALS);
      bm_rows_add_number (rows, event->observed, DECIMALS);
      bm_rows_add_number (rows, event->expected, DECIMALS);
      bm_rows_add_number (
          rows, event->p_value,
          event->p_value > 0 ? MIN (DECIMALS - log10 (event->p_value), MAX_P_DECIMALS) : 0);
      bm_rows_add_flag (rows, bm_events_is_weak (events, i));
      add_places (rows, cube, event->places, event->n_places);
      add_places (rows, cube, event->bursty, event->n_bursty);
      add_position (rows, get_position (cube, event->n_bursty ? event->bursty[0] : G_MAXUINT));
      bm_rows_add_text (rows, *event->headline ? event->headline : NULL);
      bm_rows_take_text (rows, g_strjoinv ("; ", (char **) caveats));
      bm_rows_add_flag (rows, self->made_up);
      bm_rows_add_text (rows, event->key);
      bm_rows_add_text (rows, event->label);
      bm_rows_add_number (rows, event->n_documents, 0);
      add_edit (rows, bm_edits_get_event (self->edits, events->query ? events->query->text : NULL,
                                          edit_keys[i]));
      add_filter (self, rows);
      geometry = bm_rows_begin_geometry (rows, start, end);
      if (geometry)
        append_extent (geometry, events, event);
      if (!bm_rows_end_row (rows, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
end_point_row (
    BmExport *self, BmRows *rows, BmLatLon position, BmMoment start, BmMoment end, GError **error)
{
  GString *geometry;

  add_filter (self, rows);
  geometry = bm_rows_begin_geometry (rows, start, end);
  if (geometry && isnan (position.lat))
    g_string_append (geometry, "null");
  else if (geometry)
    bm_append_point (geometry, position);
  return bm_rows_end_row (rows, error);
}

static void
mark_bursting_places (const BmEvents *events, guint step, guint8 *bursting)
{
  memset (bursting, 0, events->cube->n_places);
  for (guint i = 0; i < events->n_events; i++)
    {
      const BmEvent *event = &events->events[i];

      if (step < event->first || step > event->last || bm_events_is_weak (events, i))
        continue;
      for (guint j = 0; j < event->n_bursty; j++)
        bursting[event->bursty[j]] = TRUE;
      if (event->n_unplaced > 0)
        bursting[events->cube->unplaced] = TRUE;
    }
}

static gboolean
holds_cell (const BmCube *cube, const BmEvent *event, guint place, guint step)
{
  return event->first <= step && step <= event->last
         && (place == cube->unplaced ? event->n_unplaced > 0
                                     : bm_event_is_bursty_in (event, place));
}

static gboolean
write_counts (BmExport *self, guint result, BmRows *rows, GError **error)
{
  const BmEvents *events = self->figure->scene.results[result];
  int only = get_only_event (self);
  const BmCube *cube = events->cube;
  g_autofree double *observed = g_new (double, cube->n_places),
                    *expected = g_new (double, cube->n_places),
                    *volume = g_new (double, cube->n_places);
  g_autofree guint8 *bursting = g_malloc (cube->n_places);
  BmFocus focus = get_focus (self);
  /* On a map, a point without a mention would pass for one with. */
  gboolean with_zeros = self->options->format == BM_EXPORT_CSV;

  for (guint step = focus.first; step <= focus.last; step++)
    {
      BmMoment start = bm_timeline_start (&cube->timeline, step),
               end = bm_timeline_end (&cube->timeline, step);

      bm_job_report (self->job, _ ("Writing the file"), (double) step / cube->n_steps);
      bm_cells_fill_step (bm_events_get_observed (events, only), step, observed);
      bm_events_fill_expected (events, only, step, expected);
      bm_cube_fill_volume (cube, step, volume);
      mark_bursting_places (events, step, bursting);
      for (guint place = 0; place < cube->n_places; place++)
        {
          if ((observed[place] <= 0 && (!with_zeros || volume[place] <= 0))
              || !has_cell (&focus, place, step)
              || (only != BM_ANY && !holds_cell (cube, &events->events[only], place, step)))
            continue;
          bm_rows_add_text (rows, get_query (events, only));
          bm_rows_add_text (rows, get_name (cube, place));
          bm_rows_add_moment (rows, start);
          bm_rows_add_moment (rows, end);
          bm_rows_add_number (rows, observed[place], DECIMALS);
          bm_rows_add_number (rows, expected[place], DECIMALS);
          bm_rows_add_number (rows, cube->volume ? volume[place] : NAN, DECIMALS);
          bm_rows_add_flag (rows, bursting[place]);
          add_position (rows, get_position (cube, place));
          bm_rows_add_flag (rows, self->made_up);
          if (!end_point_row (self, rows, get_position (cube, place), start, end, error))
            return FALSE;
        }
    }
  return TRUE;
}

/* @rank is NAN for a document that no query found. */
static gboolean
write_document (
    BmExport *self, BmRows *rows, const char *query, double rank, const BmHit *hit, GError **error)
{
  const BmCube *cube = self->figure->scene.cube;
  const BmDocument *document = hit->document;
  BmLatLon position =
      document->site.kind == BM_SITE_NONE ? (BmLatLon){ NAN, NAN } : document->site.position;

  bm_rows_add_text (rows, query);
  bm_rows_add_number (rows, rank, 0);
  bm_rows_add_text (rows, document->id);
  bm_rows_add_moment (rows, document->moment);
  bm_rows_add_text (rows, get_name (cube, cube->place_of[hit->number]));
  bm_rows_add_text (rows, *document->title ? document->title : hit->headline);
  bm_rows_add_text (rows, bm_is_web_link (document->url) ? document->url : NULL);
  bm_rows_add_text (rows, hit->snippet);
  bm_rows_add_number (rows, isnan (rank) ? NAN : hit->score, DECIMALS);
  bm_rows_add_flag (rows, hit->in_burst);
  bm_rows_add_number (rows, hit->event == BM_ANY ? NAN : hit->event + 1.0, 0);
  add_position (rows, position);
  bm_rows_add_flag (rows, self->made_up);
  bm_rows_take_text (rows, bm_document_dup_outlet (document));
  bm_rows_add_number (rows, hit->n_copies, 0);
  add_edit (rows,
            bm_edits_get_document (self->edits, bm_corpus_to_whole (cube->corpus, hit->number)));
  return end_point_row (self, rows, position, document->moment, document->moment, error);
}

static gboolean
write_documents (BmExport *self, guint result, BmRows *rows, GError **error)
{
  BmEvents *events = self->figure->scene.results[result];
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;

  options.top = self->options->top;
  options.focus = get_focus (self);
  options.only_event = get_only_event (self);
  /* The rows must add up to the event's count. */
  options.keep_copies = options.only_event != BM_ANY;
  ranking = bm_search (events, &options, self->job, error);
  for (guint i = 0; ranking && i < ranking->n_hits; i++)
    if (!write_document (self, rows, get_query (events, ranking->hits[i].event), i + 1,
                         &ranking->hits[i], error))
      return FALSE;
  return ranking != NULL;
}

static GArray *
list_documents_in_focus (const BmExport *self)
{
  const BmCube *cube = self->figure->scene.cube;
  GArray *documents = g_array_new (FALSE, FALSE, sizeof (guint));
  BmFocus focus = get_focus (self);

  for (guint i = 0; i < bm_corpus_get_catalog (cube->corpus)->n_documents; i++)
    if (has_cell (&focus, cube->place_of[i], cube->step_of[i]))
      g_array_append_val (documents, i);
  return documents;
}

/* One at a time, so that a whole corpus need not fit in memory. */
static gboolean
write_unranked (BmExport *self, BmRows *rows, GError **error)
{
  BmCorpus *corpus = self->figure->scene.cube->corpus;
  g_autoptr (GArray) numbers = self->options->table == BM_EXPORT_STARRED
                                   ? bm_list_marked_documents (corpus, self->edits)
                                   : list_documents_in_focus (self);
  guint n = self->options->top ? MIN (self->options->top, numbers->len) : numbers->len;

  for (guint i = 0; i < n; i++)
    {
      guint number = g_array_index (numbers, guint, i);
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, number, error);
      g_autofree char *headline =
          document ? bm_document_dup_headline (document, MAX_HEADLINE) : NULL;
      BmHit hit = { .number = number, .document = document, .headline = headline, .event = BM_ANY };

      bm_job_report (self->job, _ ("Writing the file"), (double) i / n);
      if (!document || !write_document (self, rows, NULL, NAN, &hit, error))
        return FALSE;
    }
  if (n == 0 && self->options->table == BM_EXPORT_STARRED)
    self->warning = g_strdup (_ ("No article is starred, tagged or annotated yet."));
  return TRUE;
}

gboolean
bm_write_table (BmExport *self, GError **error)
{
  static const char *const columns[] = { BURST_COLUMNS, COUNT_COLUMNS, DOCUMENT_COLUMNS };
  static gboolean (*const writers[]) (BmExport *, guint, BmRows *,
                                      GError **) = { write_events, write_counts, write_documents };
  const BmScene *scene = &self->figure->scene;
  BmExportTable table = self->options->table;
  g_autoptr (BmRows) rows = bm_rows_new (self, columns[MIN (table, BM_EXPORT_DOCUMENTS)]);
  gboolean ok = TRUE;

  if (table >= BM_EXPORT_CORPUS)
    ok = write_unranked (self, rows, error);
  for (guint i = 0; ok && table < BM_EXPORT_CORPUS && i < bm_scene_count_results (scene); i++)
    if (get_only_event (self) == BM_ANY || i == scene->result)
      ok = writers[table](self, i, rows, error);
  bm_rows_finish (rows);
  return ok;
}
