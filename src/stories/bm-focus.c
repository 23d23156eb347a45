/* Narrows the stories to a place and a period. */

#include "stories/bm-focus-private.h"

#include <math.h>

/* With fewer documents in the focus, a story only touches it by chance. */
#define MIN_DOCUMENTS 3

BmStoryFocus
bm_story_focus_fit (const BmStoryFocus *focus, const BmCube *cube)
{
  BmStoryFocus fitted = *focus;

  fitted.first = MAX (focus->first, 0);
  fitted.last = MIN (focus->last, (gint64) cube->n_steps - 1);
  if (focus->n_places == 0 && focus->place >= 0)
    {
      fitted.places = (const guint *) &focus->place;
      fitted.n_places = 1;
    }
  fitted.place =
      fitted.n_places == 1 && fitted.places[0] < cube->n_places ? (int) fitted.places[0] : BM_ANY;
  return fitted;
}

gboolean
bm_story_focus_has_place (const BmStoryFocus *self, guint place)
{
  for (guint i = 0; i < self->n_places; i++)
    if (self->places[i] == place)
      return TRUE;
  return self->n_places == 0;
}

static gboolean
focus_holds (const BmStoryFocus *self, const BmCube *cube, guint32 document)
{
  return cube->step_of[document] >= self->first && cube->step_of[document] <= self->last
         && bm_story_focus_has_place (self, cube->place_of[document]);
}

GArray *
bm_story_focus_apply (const BmStoryFocus *self,
                      const BmCube *cube,
                      const guint32 *documents,
                      guint n_documents)
{
  GArray *inside = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < n_documents; i++)
    if (focus_holds (self, cube, documents[i]))
      g_array_append_val (inside, documents[i]);
  return inside;
}

/* The share of @documents that the @n_here in the focus's place make up, times their number
 * against that of the chief place. */
static double
measure_presence (const BmCube *cube, GArray *documents, guint n_here)
{
  g_autoptr (BmCells) counts = bm_cube_count (cube, (guint32 *) documents->data, documents->len);
  double most = 0;

  for (guint s = 0; s < counts->n_places; s++)
    most = fmax (most, counts->place_sums[s]);
  return n_here / counts->total * fmin (n_here / most, 1);
}

double
bm_story_focus_weigh (const BmStoryFocus *self,
                      const BmCube *cube,
                      const BmTermBurstIndex *burst_index,
                      const BmTermBurst *term_burst)
{
  const BmStrength *period = &term_burst->strength;
  const guint32 *members = bm_term_burst_get_members (burst_index, term_burst);
  double steps = bm_strength_overlap (period, self->first, self->last);
  guint all_steps = period->last - period->first + 1, n = 0;
  BmStoryFocus anywhere = *self;
  g_autoptr (GArray) meanwhile = NULL;

  if (steps <= 0)
    return 0;
  if (self->n_places == 0 && steps == all_steps)
    return 1;
  for (guint i = 0; i < term_burst->n_members; i++)
    if (burst_index->has_texts)
      n += focus_holds (self, cube, members[i]);
    else
      n += bm_story_focus_has_place (self, members[i]);
  /* Squared, so that a story of here and now beats a far greater one that passes through. */
  if (!burst_index->has_texts)
    return pow (steps / all_steps * n / term_burst->n_members, 2);
  if (n < MIN_DOCUMENTS)
    return 0;
  anywhere.n_places = 0;
  meanwhile = bm_story_focus_apply (&anywhere, cube, members, term_burst->n_members);
  return pow ((double) meanwhile->len / term_burst->n_members, 2)
         * (n < meanwhile->len ? measure_presence (cube, meanwhile, n) : 1);
}

double
bm_story_focus_get_share (const BmStoryFocus *self, const BmCube *cube)
{
  double volume = 0;

  for (gint64 t = self->first; t <= self->last; t++)
    {
      volume += self->n_places == 0 ? cube->step_volume[t] : 0;
      for (guint i = 0; i < self->n_places; i++)
        volume +=
            self->places[i] < cube->n_places ? bm_cube_get_volume (cube, self->places[i], t) : 0;
    }
  return volume / cube->total_volume;
}
