#pragma once

#include "geo/bm-site.h"

typedef struct
{
  const char *name;
  const char *country;
  BmLatLon position;
  guint size; /* 1 to 3: how much it files */
} BmSampleTown;

/* In a template, "{a|b}" is one of its choices, "@" the town, "#" a number, and "$" the item's
 * subject ("^" with a capital). */
typedef struct
{
  const char *subject;
  const char *title;
  const char *text;
} BmSampleTopic;

typedef struct
{
  const BmSampleTopic *topic;
  const char *towns; /* separated by commas, in the order in which it reaches them */
  int month, day;
  guint days_between_towns;
  guint days;  /* in each town */
  guint items; /* in a town of middle size; 0 for one text that every town copies */
} BmSampleEvent;

/* Each ends with an empty entry. */
extern const BmSampleTown bm_sample_towns[];
extern const BmSampleTopic bm_sample_everyday_topics[];
extern const BmSampleEvent bm_sample_events[];

/* A sentence that can close any item. */
extern const char bm_sample_closing[];
