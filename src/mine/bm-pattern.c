#include "mine/bm-pattern.h"

static void
clear_pattern (gpointer data)
{
  g_free (((BmPattern *) data)->places);
}

GArray *
bm_pattern_array_new (void)
{
  GArray *patterns = g_array_new (FALSE, FALSE, sizeof (BmPattern));

  g_array_set_clear_func (patterns, clear_pattern);
  return patterns;
}
