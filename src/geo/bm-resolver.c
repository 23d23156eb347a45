/* Settles each name of a document in the light of the others, and picks the place that it is about.
 */

#include "geo/bm-resolver-private.h"

#include "geo/bm-sphere.h"

/* Names in one text are not independent, so after the most helpful each counts for less. */
#define FURTHER_SUPPORT 0.6
/* And one name of a place abroad must not undo another. */
#define DISSENT 0.3
/* Readings this unlikely support nothing. */
#define LEAST_CHANCE 1e-4
/* A document is placed by names that are more likely a place than not. */
#define LIKELY 0.5

/* A demonym says less about where a story is than a name does. */
#define POINTER_WEIGHT 0.85
/* What a place gets of the weight of an area that holds it, of a place that it holds, and of a town
 * beside it. So a town that is named about half as much as its country is preferred to it. An area
 * that is named only once merely says where the town is, and passes on all its weight. */
#define FROM_HOLDER 0.5
#define FROM_POINTER 0.75 /* "Kenyan police in Mombasa" is about Mombasa */

#define FROM_PART 0.3
#define FROM_NEIGHBOUR 0.5
#define NEIGHBOUR_KM 100.0
/* The first place named is the dateline or the lead's, and wins a close call. */
#define FIRST_PLACE 1.25
#define FIRST_AND_AGAIN 1.6 /* more, if the text comes back to it */
/* Enough for a town, a neighbour, their region and their country. */
#define MAX_EVIDENCE 4
/* Among the hundreds of towns that are tried as a home, chance alone rarely gives such odds. */
#define HOME_ODDS 100.0

typedef struct
{
  double lift;    /* by the outlet */
  double chance;  /* before the other names are heard */
  double squeeze; /* of longitudes there */
} Prior;

typedef struct
{
  const BmEntry *entry; /* NULL if the name is no place */
  double weight;
  double passed_on; /* the share of it that goes to the places within */
} Reading;

typedef struct
{
  const BmToponyms *toponyms;
  Prior priors[BM_MAX_CANDIDATES];
  Reading readings[BM_MAX_TOPONYMS];
} Resolver;

static void
set_priors (Resolver *self, const BmToponym *toponym, const BmBeat *beat)
{
  guint end = toponym->first_candidate + toponym->n_candidates;
  double total = 1;

  for (guint i = toponym->first_candidate; i < end; i++)
    {
      const BmCandidate *candidate = &self->toponyms->candidates[i];
      double lift = bm_beat_get_lift (beat, candidate->entry);

      self->priors[i] =
          (Prior){ lift, candidate->odds * lift,
                   cos (candidate->entry->site.position.lat * BM_RADIANS_PER_DEGREE) };
      total += self->priors[i].chance;
    }
  for (guint i = toponym->first_candidate; i < end; i++)
    self->priors[i].chance /= total;
}

/* How much likelier @other's words are if the story is at candidate @number. */
static double
get_support (const Resolver *self, guint number, const BmToponym *other)
{
  const BmEntry *subject = self->toponyms->candidates[number].entry;
  double support = 1;

  for (guint i = other->first_candidate; i < other->first_candidate + other->n_candidates; i++)
    {
      const BmEntry *place = self->toponyms->candidates[i].entry;
      double north = place->site.position.lat - subject->site.position.lat;
      double east =
          (place->site.position.lon - subject->site.position.lon) * self->priors[i].squeeze;
      double lift = BM_LIFT_ELSEWHERE;

      if (self->priors[i].chance < LEAST_CHANCE)
        continue;
      /* What the outlet has explained already is not counted again. */
      if (place->country == subject->country || fabs (north) + fabs (east) < 2)
        lift +=
            (bm_lift_given (subject, place, BM_KM_PER_DEGREE * sqrt (north * north + east * east))
             - lift)
            / MAX (self->priors[i].lift, 1);
      support += self->priors[i].chance * (lift - 1);
    }
  return support;
}

static double
get_odds (const Resolver *self, const BmToponym *toponym, guint number)
{
  const BmToponyms *all = self->toponyms;
  double most = 1, product = 1, least = 1;

  for (const BmToponym *other = all->toponyms; other < all->toponyms + all->n_toponyms; other++)
    if (other != toponym)
      {
        double support = get_support (self, number, other);

        most = MAX (most, support);
        least = MIN (least, support);
        product *= MAX (support, 1);
      }
  return all->candidates[number].odds * self->priors[number].lift
         * (all->n_toponyms == 1
                ? 1
                : most * pow (product / most, FURTHER_SUPPORT) * pow (least, DISSENT));
}

static Reading
read_toponym (const Resolver *self, const BmToponym *toponym)
{
  const BmCandidate *best = NULL;
  double highest = 0, total = 0, chance;

  for (guint i = toponym->first_candidate; i < toponym->first_candidate + toponym->n_candidates;
       i++)
    {
      double odds = get_odds (self, toponym, i);

      total += odds;
      if (odds > highest)
        {
          highest = odds;
          best = &self->toponyms->candidates[i];
        }
    }
  chance = total / (1 + total);
  if (best == NULL || chance < LIKELY)
    return (Reading){ 0 };
  return (Reading){ best->entry,
                    chance * toponym->salience * (best->is_pointer ? POINTER_WEIGHT : 1),
                    toponym->n_mentions <= 1 ? 1
                    : best->is_pointer       ? FROM_POINTER
                                             : FROM_HOLDER };
}

static gboolean
holds (const BmEntry *area, const BmEntry *place)
{
  return place->country == area || place->region == area;
}

/* The share of a reading's weight that counts for @place. */
static double
get_share (const Reading *reading, const BmEntry *place)
{
  const BmEntry *other = reading->entry;
  double km;

  if (other == NULL || other->country != place->country)
    return 0;
  if (other == place)
    return 1;
  if (holds (other, place))
    return reading->passed_on;
  if (holds (place, other))
    return FROM_PART;
  if (other->site.kind != BM_SITE_TOWN || place->site.kind != BM_SITE_TOWN)
    return 0;
  km = bm_distance_km (other->site.position, place->site.position);
  return FROM_NEIGHBOUR / (1 + km * km / (NEIGHBOUR_KM * NEIGHBOUR_KM));
}

/* The country whose names weigh most, and the heaviest place in it; the first among equals. */
static int
choose_subject (const Resolver *self)
{
  guint n = self->toponyms->n_toponyms;
  double most_in_country = 0, most = 0;
  int best = -1;

  for (guint i = 0; i < n; i++)
    {
      const BmEntry *place = self->readings[i].entry;
      double in_country = 0, weight = 0;

      for (guint j = 0; j < n && place != NULL; j++)
        if (self->readings[j].entry != NULL && self->readings[j].entry->country == place->country)
          {
            in_country += self->readings[j].weight;
            weight += self->readings[j].weight * get_share (&self->readings[j], place);
          }
      if (best < 0)
        weight *= self->toponyms->toponyms[i].n_mentions > 1 ? FIRST_AND_AGAIN : FIRST_PLACE;
      if (in_country > most_in_country
          || (best >= 0 && place != NULL && place->country == self->readings[best].entry->country
              && weight > most))
        {
          most_in_country = in_country;
          most = weight;
          best = (int) i;
        }
    }
  return best;
}

static void
add_evidence (GString *evidence, const BmMention *mention)
{
  if (evidence->len > 0)
    g_string_append_c (evidence, '\n');
  g_string_append_len (evidence, mention->words, mention->n_bytes);
}

const BmEntry *
bm_resolve (const BmToponyms *toponyms, const BmBeat *beat, GString *evidence)
{
  Resolver self;
  int subject;

  self.toponyms = toponyms;
  for (guint i = 0; i < toponyms->n_toponyms; i++)
    set_priors (&self, &toponyms->toponyms[i], beat);
  for (guint i = 0; i < toponyms->n_toponyms; i++)
    self.readings[i] = read_toponym (&self, &toponyms->toponyms[i]);
  if ((subject = choose_subject (&self)) < 0)
    return NULL;

  if (evidence != NULL)
    add_evidence (evidence, toponyms->toponyms[subject].first);
  for (guint i = 0, n = 1; evidence != NULL && i < toponyms->n_toponyms && n < MAX_EVIDENCE; i++)
    if ((int) i != subject
        && get_share (&self.readings[i], self.readings[subject].entry) >= FROM_PART)
      {
        add_evidence (evidence, toponyms->toponyms[i].first);
        n++;
      }
  return self.readings[subject].entry;
}

const BmEntry *
bm_resolve_home (const BmToponyms *toponyms)
{
  const BmEntry *best = NULL;
  double highest = log (HOME_ODDS);
  Resolver self;

  self.toponyms = toponyms;
  for (guint i = 0; i < toponyms->n_toponyms; i++)
    set_priors (&self, &toponyms->toponyms[i], NULL);
  for (guint i = 0; i < toponyms->n_candidates; i++)
    {
      const BmEntry *town = toponyms->candidates[i].entry;
      double score = 0;

      for (guint j = 0; j < toponyms->n_toponyms && town->site.kind == BM_SITE_TOWN; j++)
        score += log (MAX (get_support (&self, i, &toponyms->toponyms[j]), 1));
      if (score > highest)
        {
          highest = score;
          best = town;
        }
    }
  return best;
}
