/* Settles the places and the period of one proposed burst. */

#include "analysis/calibrated/bm-proposal.h"

#include "analysis/bm-event.h"
#include "analysis/calibrated/bm-connected.h"

#include <math.h>
#include <stdlib.h>

/* Rounds of settling the period and the places by turns. Nearly all bursts are stable by then. */
#define N_ROUNDS 3
/* The weight that a step or place without a mention must lose, for a burst's edge to be sharp. With
 * a rise so gentle that it loses less, chance counts beside the burst would be taken in. */
#define EDGE_COST 8
/* The gentlest rises that still count. A place must show more, as there are many to choose from. */
#define LEAST_RISE_IN_TIME 1.5
#define LEAST_RISE_IN_SPACE 3
/* Around a weaker burst, a new scan would pick up mostly chance. */
#define MIN_SCORE_TO_REGROW 20
/* A part that lies far from a stronger burst is a burst of its own from this weight on, which is
 * about the most that chance gives. */
#define MIN_WEIGHT_APART 8

void
bm_proposal_init (BmProposal *self, const BmModel *model)
{
  const BmCube *cube = model->cube;

  *self = (BmProposal){
    .model = model,
    .method = model->settings.method,
    .n_places = cube->n_places,
    .n_steps = cube->n_steps,
    .totals = bm_totals_new (model),
    .held = g_new0 (guint64, (gsize) cube->n_places * cube->n_steps / 64 + 1),
    .members = g_new0 (BmMember, cube->n_places + 1),
  };
}

void
bm_proposal_clear (BmProposal *self)
{
  g_clear_pointer (&self->stlocal, bm_stlocal_free);
  bm_totals_free (self->totals);
  g_free (self->weights);
  g_free (self->held);
  g_free (self->members);
}

static gboolean
is_held (const BmProposal *self, guint place, guint step)
{
  gsize cell = (gsize) place * self->n_steps + step;

  return self->held[cell / 64] >> (cell % 64) & 1;
}

static gboolean
is_held_meanwhile (const BmProposal *self, guint place)
{
  gsize first = (gsize) place * self->n_steps + self->first,
        last = first + self->last - self->first;
  guint64 bits = self->held[first / 64] & G_MAXUINT64 << first % 64;

  for (gsize word = first / 64; word < last / 64; bits = self->held[++word])
    if (bits)
      return TRUE;
  return (bits & G_MAXUINT64 >> (63 - last % 64)) != 0;
}

gboolean
bm_proposal_adjoins (const BmProposal *self)
{
  guint place = self->members[0].place;

  return (self->first > 0 && is_held (self, place, self->first - 1))
         || (self->last + 1 < self->n_steps && is_held (self, place, self->last + 1));
}

void
bm_proposal_hold (BmProposal *self)
{
  gboolean everywhere = self->method == BM_METHOD_TEMPORAL;

  for (guint i = 0; i < (everywhere ? self->n_places : self->n_bursty); i++)
    for (guint t = self->first; t <= self->last; t++)
      {
        gsize cell = (gsize) (everywhere ? i : self->members[i].place) * self->n_steps + t;

        self->held[cell / 64] |= G_GUINT64_CONSTANT (1) << cell % 64;
      }
}

/* A steep rise scores best at a burst's peak, but cuts off its flanks. So the edges are found with
 * a gentler rise: the least, from @least up, at which @expected still costs EDGE_COST. */
static BmRise
soften (BmRise rise, double expected, double least)
{
  double q = MAX (1 + EDGE_COST / MAX (expected, BM_EPSILON), least);

  return q - 1 < rise.cost ? (BmRise){ log (q), q - 1 } : rise;
}

/* The unplaced column pools all places, so a rise in one of them shows there only gently. */
static void
weigh_member (const BmProposal *self, BmMember *member, BmRise rise)
{
  member->weight = bm_rise_weigh (rise, member->count, member->expected);
  if (member->place == self->model->cube->unplaced)
    member->weight =
        MAX (member->weight, bm_rise_weigh (bm_rises[0], member->count, member->expected));
}

static void
weigh_members (BmProposal *self, const guint *places, guint n_places, BmRise rise)
{
  self->n_members = places ? n_places : self->n_places;
  bm_totals_fill (self->totals, self->first, self->last, places, self->n_members, self->members);
  for (guint i = 0; i < self->n_members; i++)
    weigh_member (self, &self->members[i], rise);
  self->work += (self->last - self->first + 10.0) * self->n_members;
}

static void
set_bursty (BmProposal *self, guint n_bursty)
{
  self->n_bursty = n_bursty;
  self->count = self->expected = 0;
  for (guint i = 0; i < n_bursty; i++)
    {
      self->count += self->members[i].count;
      self->expected += self->members[i].expected;
    }
}

void
bm_proposal_take (BmProposal *self, const BmPattern *pattern, BmRise rise)
{
  self->rise = rise;
  self->first = pattern->first;
  self->last = pattern->last;
  weigh_members (self, pattern->places, pattern->n_places, rise);
  bm_members_rank (self->members, self->n_members);
  set_bursty (self, self->n_members);
}

void
bm_proposal_count_steps (BmProposal *self, double *counts)
{
  for (guint t = self->first; t <= self->last; t++, counts++)
    {
      *counts = 0;
      for (guint i = 0; i < self->n_bursty; i++)
        *counts += self->model->counts[(gsize) t * self->n_places + self->members[i].place];
    }
  self->work += (self->last - self->first + 10.0) * self->n_bursty;
}

/* FALSE if a stronger burst holds one of the bursty places in that step. */
static gboolean
weigh_step (BmProposal *self, guint step, BmRise rise, double *weight)
{
  gsize row = (gsize) step * self->n_places;
  double count = 0, expected = 0;

  for (guint i = 0; i < self->n_bursty; i++)
    {
      guint place = self->members[i].place;

      if (is_held (self, place, step))
        return FALSE;
      count += self->model->counts[row + place];
      expected += self->model->expected[row + place];
    }
  self->work += self->n_bursty;
  *weight = bm_rise_weigh (rise, count, expected);
  return TRUE;
}

/* The step, from @edge on in @direction, up to which the summed weight grows most. A dip deeper
 * than the burst itself is where another event begins. */
static guint
widen (BmProposal *self, guint edge, int direction, BmRise rise, double score)
{
  double sum = 0, best = 0, weight;

  for (gint64 t = (gint64) edge + direction;
       t >= 0 && t < self->n_steps && sum > -score && weigh_step (self, t, rise, &weight);
       t += direction)
    {
      sum += weight;
      if (sum > best + BM_EPSILON)
        {
          best = sum;
          edge = t;
        }
    }
  return edge;
}

static BmRise
soften_for_time (const BmProposal *self)
{
  return soften (self->rise, self->expected / (self->last - self->first + 1), LEAST_RISE_IN_TIME);
}

/* Shrinks the time to where the bursty places weigh most, and returns that weight. */
static double
shrink_time (BmProposal *self, BmRise rise)
{
  guint old_first = self->first, old_last = self->last, start = self->first;
  double sum = 0, best = 0, weight;

  for (guint t = old_first; t <= old_last && weigh_step (self, t, rise, &weight); t++)
    {
      if (sum <= BM_EPSILON)
        {
          sum = 0;
          start = t;
        }
      sum += weight;
      if (sum > best + BM_EPSILON)
        {
          best = sum;
          self->first = start;
          self->last = t;
        }
    }
  return best;
}

/* Shrinks and widens it. Returns whether it moved. */
static gboolean
settle_time (BmProposal *self)
{
  guint old_first = self->first, old_last = self->last;
  BmRise rise = soften_for_time (self);
  double best = shrink_time (self, rise);

  self->first = widen (self, self->first, -1, rise, best);
  self->last = widen (self, self->last, +1, rise, best);
  return self->first != old_first || self->last != old_last;
}

static void
weigh_free_places (BmProposal *self, BmRise rise)
{
  weigh_members (self, NULL, 0, rise);
  for (guint s = 0; s < self->n_places; s++)
    if (self->members[s].weight > 0 && is_held_meanwhile (self, s))
      self->members[s].weight = 0;
}

/* A rectangle grows to take in any place that is high by chance, so its places are tested against
 * what chance gives among all places, and not only among those inside. */
static void
select_members (BmProposal *self, gboolean keep_bulk)
{
  guint n_positive = 0;
  BmOdds odds = { 0 };

  for (guint i = 0; i < self->n_members; i++)
    n_positive += self->members[i].weight > 0;
  if (n_positive > 1)
    odds = bm_members_count_odds (bm_totals_expect (self->totals, self->first, self->last),
                                  self->n_places);
  set_bursty (self, bm_members_select (self->members, self->n_members, &odds, keep_bulk));
}

/* Keeps one connected part of the bursty places. */
static BmPartChoice
connect (BmProposal *self, int seed)
{
  BmPartChoice choice =
      bm_keep_connected (self->model->cube, self->members, self->n_bursty, self->n_members, seed);

  self->n_members = choice.n_members;
  set_bursty (self, choice.n_bursty);
  return choice;
}

/* The best rectangle of the members' weights that holds @place. Its places are NULL if none does.
 */
static BmPattern
find_rectangle (BmProposal *self, guint place)
{
  g_autoptr (GArray) rectangles = NULL;

  if (!self->stlocal)
    {
      self->stlocal = bm_stlocal_new (self->model->cube->plane);
      self->weights = g_new (double, self->n_places);
    }
  for (guint s = 0; s < self->n_places; s++)
    self->weights[s] = self->members[s].weight;
  bm_stlocal_reset (self->stlocal);
  bm_stlocal_push (self->stlocal, self->weights);
  rectangles = bm_stlocal_get_patterns (self->stlocal, FALSE);
  self->work += 1000.0 * self->n_places;

  for (guint r = 0; r < rectangles->len; r++)
    {
      BmPattern *rectangle = &g_array_index (rectangles, BmPattern, r);

      if (bsearch (&place, rectangle->places, rectangle->n_places, sizeof place,
                   bm_compare_indices))
        return (BmPattern){ .n_places = rectangle->n_places,
                            .places = g_steal_pointer (&rectangle->places) };
    }
  return (BmPattern){ 0 };
}

/* A window's rectangle was the best one of a single step. This takes the best one of the whole
 * time round the strongest place, and then every place that bursts and is connected to it, so that
 * a region may have any shape. */
static gboolean
regrow_region (BmProposal *self, BmRise rise)
{
  enum
  {
    OUTSIDE,
    ENCLOSED,
    BURSTY
  };
  guint strongest = self->members[0].place, n_bursty = 0;
  g_autofree guint8 *roles = g_new0 (guint8, self->n_places);
  g_autofree BmMember *all = NULL;
  BmPattern rectangle;

  weigh_free_places (self, rise);
  all = g_memdup2 (self->members, self->n_places * sizeof *all);
  rectangle = find_rectangle (self, strongest);
  if (!rectangle.places)
    return FALSE;
  select_members (self, FALSE);
  for (guint i = 0; i < self->n_bursty; i++)
    roles[self->members[i].place] = BURSTY;

  for (self->n_members = 0; self->n_members < rectangle.n_places; self->n_members++)
    self->members[self->n_members] = all[rectangle.places[self->n_members]];
  g_free (rectangle.places);
  select_members (self, TRUE);
  for (guint i = 0; i < self->n_members; i++)
    roles[self->members[i].place] =
        MAX (roles[self->members[i].place], i < self->n_bursty ? BURSTY : ENCLOSED);

  for (guint s = 0; s < self->n_places; s++)
    if (roles[s] == BURSTY)
      self->members[n_bursty++] = all[s];
  self->n_members = self->n_bursty = n_bursty;
  for (guint s = 0; s < self->n_places; s++)
    if (roles[s] == ENCLOSED)
      self->members[self->n_members++] = all[s];
  bm_members_rank (self->members, n_bursty);
  return connect (self, strongest).n_bursty > 0;
}

static BmRise
soften_for_places (const BmProposal *self)
{
  return soften (self->rise, self->expected / MAX (self->n_bursty, 1), LEAST_RISE_IN_SPACE);
}

/* A clique may take in any place that no stronger burst holds. */
static gboolean
settle_clique (BmProposal *self, BmRise rise)
{
  weigh_free_places (self, rise);
  select_members (self, FALSE);
  return self->n_bursty > 0;
}

/* Documents without a place may belong to any region. */
static void
add_unplaced (BmProposal *self, BmRise rise)
{
  const BmCube *cube = self->model->cube;
  BmMember *member = &self->members[self->n_members];

  if (cube->n_unplaced == 0 || is_held_meanwhile (self, cube->unplaced))
    return;
  for (guint i = 0; i < self->n_members; i++)
    if (self->members[i].place == cube->unplaced)
      return;
  bm_totals_fill (self->totals, self->first, self->last, &cube->unplaced, 1, member);
  weigh_member (self, member, rise);
  self->n_members++;
}

static gboolean
settle_region (BmProposal *self, const BmPattern *pattern, BmRise rise)
{
  gboolean any_free = FALSE, any_held = FALSE;
  BmPartChoice choice;

  /* Most patterns lie under a stronger burst, and end here. */
  for (guint i = 0; i < pattern->n_places && !any_free; i++)
    any_free = !is_held_meanwhile (self, pattern->places[i]);
  if (pattern->places && !any_free)
    return FALSE;

  weigh_members (self, pattern->places, pattern->n_places, rise);
  add_unplaced (self, rise);
  select_members (self, TRUE);
  for (guint i = 0; i < self->n_bursty; i++)
    any_held |= self->members[i].is_held = is_held_meanwhile (self, self->members[i].place);
  if (self->method == BM_METHOD_TEMPORAL)
    return !any_held && self->n_bursty > 0;

  choice = connect (self, BM_ANY);
  self->left_others |= choice.left_others;
  return self->n_bursty > 0
         && (!any_held || bm_rises_score (self->count, self->expected) >= MIN_WEIGHT_APART);
}

static gboolean
settle_places (BmProposal *self, const BmPattern *pattern, BmRise rise)
{
  return self->method == BM_METHOD_COMB ? settle_clique (self, rise)
                                        : settle_region (self, pattern, rise);
}

/* A clique's shared steps may be a single one, so its time is settled before its places. */
static gboolean
start_clique (BmProposal *self, const BmPattern *pattern)
{
  g_autofree guint *free_places = g_new (guint, pattern->n_places);
  guint n = 0;

  for (guint i = 0; i < pattern->n_places; i++)
    if (!is_held_meanwhile (self, pattern->places[i]))
      free_places[n++] = pattern->places[i];
  if (2 * n < pattern->n_places)
    return FALSE;
  weigh_members (self, free_places, n, self->rise);
  set_bursty (self, n);
  settle_time (self);
  return TRUE;
}

static gboolean
is_worth_regrowing (const BmProposal *self)
{
  return self->method != BM_METHOD_COMB
         && bm_rise_weigh (self->rise, self->count, self->expected) >= MIN_SCORE_TO_REGROW;
}

gboolean
bm_proposal_settle (BmProposal *self, const BmPattern *pattern, BmRise rise)
{
  self->rise = rise;
  self->first = pattern->first;
  self->last = pattern->last;
  self->left_others = FALSE;
  if (self->method == BM_METHOD_TEMPORAL)
    return !is_held_meanwhile (self, 0) && settle_region (self, pattern, rise);
  if ((self->method == BM_METHOD_COMB && !start_clique (self, pattern))
      || !settle_places (self, pattern, rise))
    return FALSE;

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      gboolean moved = settle_time (self);
      BmRise softened = soften_for_places (self);

      if (!moved && (round > 0 || (softened.cost == rise.cost && !is_worth_regrowing (self))))
        break;
      if (!(is_worth_regrowing (self) ? regrow_region (self, softened)
                                      : settle_places (self, pattern, softened)))
        return FALSE;
    }
  return TRUE;
}

gboolean
bm_proposal_confine (BmProposal *self, const BmPattern *pattern, guint first, guint last)
{
  self->first = first;
  self->last = last;
  return settle_places (self, pattern, self->rise)
         && (self->method == BM_METHOD_TEMPORAL || !is_worth_regrowing (self)
             || regrow_region (self, soften_for_places (self)));
}

static void
narrow (BmProposal *self, const guint *places, guint n_places, guint n_bursty, BmSpan span)
{
  self->first = span.first;
  self->last = span.last;
  weigh_members (self, places, n_places, self->rise);
  set_bursty (self, n_bursty);
  shrink_time (self, soften_for_time (self));
  weigh_members (self, places, n_places, self->rise);
  bm_members_rank (self->members, n_bursty);
  while (n_bursty > 1 && self->members[n_bursty - 1].weight <= BM_EPSILON)
    n_bursty--;
  set_bursty (self, n_bursty);
}

void
bm_proposal_release (BmProposal *self, guint member, BmSpan span)
{
  g_autofree guint *places = g_new0 (guint, self->n_members);

  for (guint i = 0; i < self->n_members; i++)
    places[i] = self->members[i].place;
  places[member] = places[self->n_bursty - 1];
  places[self->n_bursty - 1] = self->members[member].place;
  narrow (self, places, self->n_members, self->n_bursty - 1, span);
}

void
bm_proposal_single_out (BmProposal *self, guint place, BmSpan span)
{
  narrow (self, &place, 1, 1, span);
}
