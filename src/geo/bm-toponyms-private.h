#pragma once

#include "geo/bm-mentions-private.h"

/* How a file uses a name, where its sample tells. Corpus files keep these letters. */
typedef enum
{
  BM_USAGE_UNKNOWN = 0,
  BM_USAGE_WORD = 'w',  /* often in lower case */
  BM_USAGE_OTHER = 'o', /* for a person or a thing */
  BM_USAGE_PLACE = 'p',
} BmUsage;

/* A place that a name may mean. */
typedef struct
{
  const BmEntry *entry;
  double odds;         /* against the name being no place, from the words alone */
  gboolean is_pointer; /* a demonym, or the state after a town */
} BmCandidate;

/* The mentions of one name in a document. They are taken to mean one thing. */
typedef struct
{
  const BmMention *first;
  double salience;  /* how much it says about where the story is */
  guint n_mentions; /* but for those within longer names */
  guint first_candidate, n_candidates;
} BmToponym;

#define BM_MAX_TOPONYMS 40
#define BM_MAX_CANDIDATES 768

typedef struct
{
  BmToponym toponyms[BM_MAX_TOPONYMS];
  BmCandidate candidates[BM_MAX_CANDIDATES];
  guint n_toponyms, n_candidates;
} BmToponyms;

/* @self borrows @mentions. @usages: BmUsage by the hash of a spelling */
void bm_toponyms_init (BmToponyms *self, const GArray *mentions, GHashTable *usages);
