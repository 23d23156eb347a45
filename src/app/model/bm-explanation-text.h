#pragma once

#include "analysis/bm-events.h"

/* An event's explanation as Pango markup, with the links of bm_word_link(). */

typedef enum
{
  BM_SECTION_FIRST,
  BM_SECTION_FIRST_NOTE,
  BM_SECTION_SPREAD,
  BM_SECTION_OUTLETS,
  BM_SECTION_DOMINANCE,
  BM_SECTION_COLUMN,
  BM_SECTION_COURSE,
  BM_SECTION_RELATED,
  BM_N_SECTIONS,
} BmSection;

/* One string for each section, empty where there is nothing to say. Lists are cut short unless they
 * are wanted @in_full. Blocks.
 * @column: (nullable): to count by
 * Returns: (transfer full) (nullable) */
GStrv bm_explanation_text_new (BmEvents *events,
                               guint index,
                               const char *column,
                               gboolean in_full,
                               BmJob *job,
                               GError **error);
