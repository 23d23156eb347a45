#pragma once

#include "geo/bm-gazetteer.h"
#include "geo/bm-names-private.h"

/* A country, region or town of the gazetteer. Villages, districts and counties count as towns. */
typedef struct _BmEntry BmEntry;
struct _BmEntry
{
  BmSite site;
  const BmEntry *country; /* itself, for a country */
  const BmEntry *region;  /* itself, for a region; (nullable) */
  guint population;       /* of a country, region or county: that of its settlements */
  BmEntryFlags flags;
  double prior; /* how likely it is to be meant by its name, before any context, in powers of ten */
};

const BmEntry *bm_entries_at (guint number);
const BmEntry *bm_name_get_entry (const BmName *name);
/* A country or region by its GeoNames code: "US", "US.TX". Returns: (nullable) */
const BmEntry *bm_entries_find (const char *code);

static inline const BmSite *
bm_entry_get_site (const BmEntry *entry)
{
  return entry != NULL ? &entry->site : NULL;
}

static inline gboolean
bm_entry_is (const BmEntry *self, BmEntryFlags flags)
{
  return (self->flags & flags) != 0;
}

/* Of a territory: files put Puerto Rico in the US. Returns: (nullable) */
const BmEntry *bm_entry_get_sovereign (const BmEntry *self);

/* The population from which a name alone suggests the place. */
#define BM_WELL_KNOWN 350000

/* A capital, or a town of a million. */
gboolean bm_entry_is_major (const BmEntry *self);
