#pragma once

#include "geo/bm-site.h"

typedef struct
{
  const char *name;
  const char *country;
  BmLatLon position;
  guint size; /* 1 to 3: how much it files */
} BmSampleTown;

/* A region or a country that is written about as a whole. */
typedef struct
{
  const char *name;
  const char *country;
  BmSiteKind kind;
  const char *newsroom; /* the town whose outlet covers it */
} BmSampleArea;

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
  const char *towns; /* or areas; between commas, in the order in which it reaches them */
  int month, day;
  guint days_between_towns;
  guint days;  /* in each town */
  guint items; /* in a town of middle size; 0 for one text that every town copies */
} BmSampleEvent;

/* Each ends with an empty entry. */
extern const BmSampleTown bm_sample_towns[];
extern const BmSampleTopic bm_sample_everyday_topics[];
extern const BmSampleEvent bm_sample_events[];
extern const BmSampleArea bm_sample_areas[];
extern const BmSampleTopic bm_sample_placeless_topics[];
/* More of the same events: in areas, and in BM_SAMPLE_NOWHERE. */
extern const BmSampleEvent bm_sample_wider_events[];

#define BM_SAMPLE_NOWHERE "nowhere"

/* A sentence that can close any item. */
extern const char bm_sample_closing[];
