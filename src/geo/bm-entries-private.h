#pragma once

#include "geo/bm-gazetteer.h"

/* The lists of names of an entry, in the order of the file's columns. */
typedef enum
{
  BM_LIST_NAMES,
  BM_LIST_FOREIGN,
  BM_LIST_CODES,
  BM_LIST_POINTERS, /* demonyms and seats of government */
  BM_LIST_FIPS,
  BM_N_LISTS,
} BmList;

/* A line of the gazetteer. One of kind BM_SITE_POINT is a marker: a nameless village that shows
 * how far its region reaches. */
typedef struct _BmEntry BmEntry;
struct _BmEntry
{
  BmSite site;
  const BmEntry *country;        /* itself, for a country */
  const BmEntry *region;         /* itself, for a region; (nullable) */
  const BmEntry *sovereign;      /* of a territory: files put Puerto Rico in the US */
  const char *lists[BM_N_LISTS]; /* separated by "|" */
  guint population;
  guint capital : 1;
  guint district : 1; /* a part of a larger town */
  guint familiar : 1; /* a region that readers know without its country */
};

const BmEntry *bm_entries_get (guint *n_entries);
/* A country or region by its GeoNames code: "US", "US.TX". Returns: (nullable) */
const BmEntry *bm_entries_find (const char *code);

static inline const BmSite *
bm_entry_get_site (const BmEntry *entry)
{
  return entry != NULL ? &entry->site : NULL;
}
