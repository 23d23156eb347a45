/* What a count weighs against the one that was expected. */

#include "analysis/calibrated/bm-rise.h"

const BmRise bm_rises[BM_N_RISES] = {
  { 1.0986122886681098, 3 - 1 },
  { 2.772588722239781, 16 - 1 },
  { 4.852030263919617, 128 - 1 },
};

double
bm_rises_score (double count, double expected)
{
  double score = 0;

  for (guint q = 0; q < BM_N_RISES; q++)
    score = MAX (score, bm_rise_weigh (bm_rises[q], count, expected));
  return score;
}
