#pragma once

#include "draw/bm-scene.h"

/* A burst or a story, as tables and pages list them. It borrows from its scene. */
typedef struct
{
  const BmEvents *bursts; /* NULL for a story */
  guint query, index;
  const char *query_text;
  const char *headline; /* of a story */
  BmEvent burst;        /* a story's places are all bursty, and it has no box */
  gboolean weak;
  gboolean regional; /* a rectangle, and not a set of places */
} BmFinding;

/* The best @top of each query, or of the stories; 0 for all. */
GArray *bm_findings_list (const BmScene *scene, guint top);
