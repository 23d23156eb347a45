/* STLocal: rectangles followed through time. */

#include "mine/bm-area-private.h"
#include "mine/bm-scanner-private.h"
#include "mine/bm-segments-private.h"
#include "mine/bm-windows-private.h"

/* A sequence of up to this many places lists them; a larger one is summed by its rectangle. */
#define MAX_LISTED 11
/* Once the scan is not exact, half the open sequences are closed whenever there are this many. */
#define MAX_OPEN 1024

typedef struct
{
  double total;
  guint32 id;
  guint32 latest; /* segment */
  guint32 n_places;
  guint32 places[MAX_LISTED];
} Sequence;

/* A rectangle is the bounding box of its places, so it stands for the set of them. */
typedef struct
{
  BmRect rect;
  guint32 next; /* the next open sequence with the same left edge */
} Shape;

struct _BmStlocal
{
  BmPlane *plane;
  BmScanner *scanner;
  BmArea *area;

  guint n_steps, n_rectangles;
  double top_score, step_score;
  gboolean exact;
  Sequence *open;
  guint n_open, open_capacity;
  Shape *shapes; /* by id, of every sequence that ever opened */
  guint n_shapes, shape_capacity;
  guint32 *open_from; /* by rank in x: the first open sequence whose left edge is there */
  BmSegmentPool segments;
};

BmStlocal *
bm_stlocal_new (BmPlane *plane)
{
  BmStlocal *self = g_new0 (BmStlocal, 1);

  self->plane = bm_plane_ref (plane);
  self->scanner = bm_scanner_new (plane, bm_kernels_get_best ());
  self->area = bm_area_new (plane);
  self->open_from = g_new (guint32, plane->n_places + 1);
  bm_stlocal_reset (self);
  return self;
}

void
bm_stlocal_free (BmStlocal *self)
{
  bm_scanner_free (self->scanner);
  bm_area_free (self->area);
  bm_plane_unref (self->plane);
  g_free (self->open);
  g_free (self->shapes);
  g_free (self->open_from);
  g_free (self->segments.candidates);
  g_free (self);
}

void
bm_stlocal_reset (BmStlocal *self)
{
  self->n_steps = self->n_rectangles = self->n_open = self->n_shapes = 0;
  self->segments.n_candidates = 0;
  self->top_score = self->step_score = 0;
  self->exact = TRUE;
  memset (self->open_from, 0xff, self->plane->n_places * sizeof (guint32));
}

static void
open_sequence (BmStlocal *self, const BmRegion *region)
{
  guint32 *head = &self->open_from[region->rect.low[BM_X]];
  Sequence *sequence;

  for (guint32 id = *head; id != BM_NONE; id = self->shapes[id].next)
    if (memcmp (&self->shapes[id].rect, &region->rect, sizeof (BmRect)) == 0)
      return;

  if (self->n_open == self->open_capacity)
    {
      self->open_capacity = 2 * self->open_capacity + 32;
      self->open = g_renew (Sequence, self->open, self->open_capacity);
    }
  if (self->n_shapes == self->shape_capacity)
    {
      self->shape_capacity = 2 * self->shape_capacity + 64;
      self->shapes = g_renew (Shape, self->shapes, self->shape_capacity);
    }

  sequence = &self->open[self->n_open++];
  *sequence = (Sequence){ .id = self->n_shapes++, .latest = BM_NONE, .n_places = region->n_places };
  if (region->n_places <= MAX_LISTED)
    memcpy (sequence->places, region->places, region->n_places * sizeof (guint32));
  self->shapes[sequence->id] = (Shape){ region->rect, *head };
  *head = sequence->id;
}

static void
close_sequence (BmStlocal *self, guint index)
{
  guint32 id = self->open[index].id;
  guint32 *link = &self->open_from[self->shapes[id].rect.low[BM_X]];

  while (*link != id)
    link = &self->shapes[*link].next;
  *link = self->shapes[id].next;
  self->open[index] = self->open[--self->n_open];
}

static int
compare_totals (gconstpointer a, gconstpointer b)
{
  const Sequence *first = a, *second = b;

  if (first->total != second->total)
    return first->total > second->total ? -1 : 1;
  return (first->id > second->id) - (first->id < second->id);
}

/* Keeps the strongest, but first those that lead in their own part of the plane, so that the many
 * rectangles of one great burst do not crowd out a small one elsewhere. */
static void
thin_out (BmStlocal *self)
{
  BmRect leaders[MAX_OPEN / 4];
  guint n_leaders = 0, n_kept = 0, n_others = 0;

  qsort (self->open, self->n_open, sizeof (Sequence), compare_totals);
  for (guint i = 0; i < self->n_open; i++)
    {
      Sequence sequence = self->open[i];
      const BmRect *rect = &self->shapes[sequence.id].rect;
      gboolean leads = n_leaders < G_N_ELEMENTS (leaders);

      for (guint k = 0; leads && k < n_leaders; k++)
        leads = !bm_rect_meets (&leaders[k], rect);
      if (leads)
        leaders[n_leaders++] = *rect;
      if (leads || n_others++ < MAX_OPEN / 4)
        {
          self->open[i] = self->open[n_kept];
          self->open[n_kept++] = sequence;
        }
    }
  while (self->n_open > n_kept)
    close_sequence (self, self->n_open - 1);
}

static double
sum_sequence (BmStlocal *self, const Sequence *sequence, const double *weights)
{
  double sum = 0;

  if (sequence->n_places > MAX_LISTED)
    return bm_area_sum (self->area, &self->shapes[sequence->id].rect);
  for (guint i = 0; i < sequence->n_places; i++)
    sum += weights[sequence->places[i]];
  return sum;
}

void
bm_stlocal_push (BmStlocal *self, const double *weights)
{
  const BmRegion *regions;

  self->step_score = 0;
  self->n_rectangles = bm_scanner_run (self->scanner, weights, &regions);
  for (guint i = 0; i < self->n_rectangles; i++)
    open_sequence (self, &regions[i]);

  bm_area_start (self->area, weights);
  for (guint i = self->n_open; i-- > 0;)
    {
      Sequence *sequence = &self->open[i];
      double before = sequence->total, sum = sum_sequence (self, sequence, weights);

      sequence->total += sum;
      if (sum > BM_EPSILON)
        {
          sequence->latest = bm_segment_pool_add (&self->segments, sequence->id, sequence->latest,
                                                  self->n_steps, before, sequence->total);
          /* An open sequence was never below 0, so its best segment runs from its start. */
          self->step_score = MAX (self->step_score, sequence->total);
        }
      else if (sequence->total < -BM_EPSILON)
        close_sequence (self, i);
    }
  self->top_score = MAX (self->top_score, self->step_score);
  self->exact &= bm_scanner_was_exact (self->scanner);
  if (!self->exact && self->n_open >= MAX_OPEN)
    thin_out (self);
  self->n_steps++;
}

double
bm_stlocal_try (BmStlocal *self, const double *weights)
{
  const BmRegion *regions;
  guint n_regions = bm_scanner_run (self->scanner, weights, &regions);
  double best = 0;

  bm_area_start (self->area, weights);
  for (guint i = 0; i < n_regions; i++)
    {
      double sum = 0;

      for (guint k = 0; k < regions[i].n_places; k++)
        sum += weights[regions[i].places[k]];
      best = MAX (best, sum);
    }
  for (guint i = 0; i < self->n_open; i++)
    {
      double sum = sum_sequence (self, &self->open[i], weights);

      if (sum > BM_EPSILON)
        best = MAX (best, self->open[i].total + sum);
    }
  return best;
}

double
bm_stlocal_get_step_score (const BmStlocal *self)
{
  return self->step_score;
}

guint
bm_stlocal_count_open (const BmStlocal *self)
{
  return self->n_open;
}

guint
bm_stlocal_count_rectangles (const BmStlocal *self)
{
  return self->n_rectangles;
}

void
bm_stlocal_skip (BmStlocal *self)
{
  self->n_rectangles = 0;
  self->step_score = 0;
  self->n_steps++;
}

double
bm_stlocal_get_top_score (const BmStlocal *self)
{
  return self->top_score;
}

GArray *
bm_stlocal_get_patterns (const BmStlocal *self, gboolean drop_covered)
{
  g_autoptr (GArray) windows = g_array_new (FALSE, FALSE, sizeof (BmWindowSpan));

  for (guint i = 0; i < self->segments.n_candidates; i++)
    {
      const BmSegmentNode *segment = &self->segments.candidates[i];

      if (segment->sequence != BM_NONE)
        {
          BmWindowSpan window = { self->shapes[segment->sequence].rect, segment->first,
                                  segment->last, segment->after - segment->before };

          g_array_append_val (windows, window);
        }
    }
  bm_windows_sort (windows);
  if (!self->exact)
    bm_windows_thin_out (windows);
  if (drop_covered)
    bm_windows_drop_covered (windows, self->n_steps);
  return bm_windows_to_patterns (windows, self->plane);
}

gboolean
bm_stlocal_is_exact (const BmStlocal *self)
{
  return self->exact;
}

void
bm_stlocal_insist_on_exact (BmStlocal *self)
{
  bm_scanner_insist_on_exact (self->scanner);
}
