/* Tells whether longer texts explain a rise in mentions. */

#include "analysis/bm-lengths.h"

#include <math.h>

/* With fewer, long texts may be the mark of great news. */
#define MIN_DOCUMENTS 10
/* Mean lengths of the same kind of text differ by less than this. */
#define MIN_STRETCH 2.0
/* Articles use many words more often than headlines do, even word for word. */
#define MAX_RISE_BY_WORD 4.0
/* On each side, to show the usual length: a quarter, by week. */
#define FLANK_STEPS 12
/* A flank with less than this share of the documents of the burst's period may be the end of the
 * same run of long texts. */
#define MIN_FLANK_SHARE 0.25

typedef struct
{
  double documents, words;
} Bulk;

/* All that the burst's places filed. */
typedef struct
{
  Bulk mentioning, inside, before, after, always;
} Filed;

static Bulk
subtract (Bulk whole, Bulk part)
{
  return (Bulk){ whole.documents - part.documents, whole.words - part.words };
}

/* NAN where there is too little to tell, which fmin() and fmax() pass over. */
static double
mean_length (Bulk bulk, double min_documents)
{
  return bulk.documents >= fmax (min_documents, MIN_DOCUMENTS) ? bulk.words / bulk.documents : NAN;
}

static Bulk
sum_steps (const BmCube *cube, const gboolean *places, gint64 first, gint64 last)
{
  Bulk bulk = { 0 };

  /* The two tables have the same cells. */
  for (gsize i = cube->volume->starts[CLAMP (first, 0, cube->n_steps)];
       i < cube->volume->starts[CLAMP (last + 1, 0, cube->n_steps)]; i++)
    if (places[cube->volume->cells[i].place])
      {
        bulk.documents += cube->volume->cells[i].value;
        bulk.words += cube->words->cells[i].value;
      }
  return bulk;
}

static Filed
sum_filed (const BmCube *cube, const BmMentions *mentions)
{
  const guint16 *lengths = bm_corpus_get_catalog (cube->corpus)->lengths;
  g_autofree gboolean *places = g_new0 (gboolean, cube->n_places);
  gint64 first = mentions->first, last = mentions->last;
  Filed filed = { .mentioning.documents = mentions->n_documents };

  for (guint i = 0; i < mentions->n_documents; i++)
    {
      guint place = cube->place_of[mentions->documents[i]];

      filed.mentioning.words += lengths[mentions->documents[i]];
      if (!places[place])
        {
          filed.always.documents += cube->place_volume[place];
          filed.always.words += cube->words->place_sums[place];
        }
      places[place] = TRUE;
    }
  filed.inside = sum_steps (cube, places, first, last);
  filed.before = sum_steps (cube, places, first - FLANK_STEPS, first - 1);
  filed.after = sum_steps (cube, places, last + 1, last + FLANK_STEPS);
  return filed;
}

/* The texts on other subjects are long too, for as long as the burst lasts and no longer. */
static gboolean
fills_a_stretch (const Filed *filed)
{
  double least = MIN_FLANK_SHARE * filed->inside.documents;
  double around = fmax (mean_length (filed->before, least), mean_length (filed->after, least));

  if (isnan (around))
    around = mean_length (subtract (filed->always, filed->inside), 0);
  return mean_length (subtract (filed->inside, filed->mentioning), 0) >= MIN_STRETCH * around;
}

/* Counted by words and not by documents, little of the rise is left. */
static gboolean
is_level_by_word (const BmCube *cube, const BmMentions *mentions, const Filed *filed)
{
  Bulk otherwise = subtract (filed->always, filed->inside);
  double n = mentions->n_documents;
  double usual = fmin (fmin (mean_length (filed->before, 0), mean_length (filed->after, 0)),
                       mean_length (otherwise, 0));
  double stretch = mean_length (filed->inside, 0) / usual;
  double rate =
      fmax ((mentions->in_its_places - n) / fmax (otherwise.words, 1),
            (mentions->anywhere - n) / fmax (cube->words->total - filed->inside.words, 1));

  return stretch >= MIN_STRETCH
         && n < fmin (stretch, MAX_RISE_BY_WORD) * rate * filed->inside.words;
}

gboolean
bm_lengths_explain (const BmCube *cube, const BmMentions *mentions)
{
  Filed filed = sum_filed (cube, mentions);

  return fills_a_stretch (&filed) || is_level_by_word (cube, mentions, &filed);
}
