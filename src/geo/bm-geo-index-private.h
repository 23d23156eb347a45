/* The layout of the compiled gazetteer, which compile-gazetteer.c writes when the programs are
 * built. It is used where it lies, so nothing has to be loaded. */

#pragma once

#include "geo/bm-site.h"

/* What a spelling is to an entry. The first are in the order of the file's columns. */
typedef enum
{
  BM_LIST_NAMES,
  BM_LIST_FOREIGN,
  BM_LIST_ALIASES, /* other names, in no known language */
  BM_LIST_CODES,
  BM_LIST_POINTERS,   /* English demonyms, and seats of government */
  BM_LIST_ADJECTIVES, /* demonyms in other languages */
  BM_LIST_FIPS,
  BM_LIST_KEY,     /* GeoNames's code */
  BM_LIST_CLASSES, /* no entry, but the classes of a word */
} BmList;

/* The classes of words.tsv; additions.txt says what each is. */
#define BM_WORD_CLASS_NAMES                                                                        \
  "nowhere", "vague", "title", "locative", "region", "area", "common", "given", "surname",         \
      "personal", "civic", "namesake", "article", "speech", "suffix"
typedef enum
{
  BM_WORD_NOWHERE = 1 << 0,
  BM_WORD_VAGUE = 1 << 1,
  BM_WORD_TITLE = 1 << 2,
  BM_WORD_LOCATIVE = 1 << 3,
  BM_WORD_REGION = 1 << 4,
  BM_WORD_AREA = 1 << 5,
  BM_WORD_COMMON = 1 << 6,
  BM_WORD_GIVEN = 1 << 7,
  BM_WORD_SURNAME = 1 << 8,
  BM_WORD_PERSONAL = 1 << 9,
  BM_WORD_CIVIC = 1 << 10,
  BM_WORD_NAMESAKE = 1 << 11,
  BM_WORD_ARTICLE = 1 << 12,
  BM_WORD_SPEECH = 1 << 13,
  BM_WORD_SUFFIX = 1 << 14,
  BM_WORD_BEGINS = 1 << 15, /* a name of several words; not in the file */
} BmWordClass;

/* The letters of the file's flags, in the order of these bits. */
#define BM_ENTRY_FLAG_LETTERS "cdfvox"
typedef enum
{
  BM_ENTRY_CAPITAL = 1 << 0,
  BM_ENTRY_DISTRICT = 1 << 1, /* a part of a larger town */
  BM_ENTRY_FAMILIAR = 1 << 2, /* a region that readers know without its country */
  BM_ENTRY_MINOR = 1 << 3,    /* from villages.tsv.gz; nothing is grouped under it */
  BM_ENTRY_COUNTY = 1 << 4,
  BM_ENTRY_FORMER = 1 << 5, /* a state that has broken up */
} BmEntryFlags;

#define BM_GEO_INDEX_UNITS_PER_DEGREE 1000.0
#define BM_GEO_INDEX_COARSE_PEOPLE 4096

/* An entry lies in the last country or region before it. One of kind BM_SITE_POINT is no place, and
 * says that those after it lie in the entry numbered @people. */
typedef struct
{
  gint64 lat : 18, lon : 19;
  guint64 kind : 2, flags : 6;
  guint64 people : 18, is_coarse : 1; /* then @people counts BM_GEO_INDEX_COARSE_PEOPLE each */
} BmPackedEntry;

/* Entries are unpacked a block at a time. */
#define BM_GEO_INDEX_BLOCK 128
#define BM_GEO_INDEX_MAX_ENTRIES (1 << 18)

typedef struct
{
  guint32 strings; /* the offset of each entry's name, followed for a country by its code */
  guint32 parent;  /* in force at the block's start */
} BmGeoIndexBlock;

/* One reading of a spelling. Those of one spelling lie together: its classes, then its entries, the
 * largest first. The letters are not kept: with 39 bits of hash, one word in a million or two is
 * taken for another. */
#define BM_GEO_INDEX_CHECK_BITS 22
#define BM_GEO_INDEX_MAX_WORDS 15
typedef struct __attribute__ ((packed))
{
  guint32 check : BM_GEO_INDEX_CHECK_BITS;
  guint32 value : 18; /* the entry's number, or BmWordClass bits */
  guint32 list : 4;
  guint32 n_words : 4; /* at most BM_GEO_INDEX_MAX_WORDS */
} BmName;

#define BM_GEO_INDEX_BUCKETS (1 << 17)

/* Most words are no name, and the marks tell that without a second trip to memory. */
#define BM_GEO_INDEX_MARKS 12
typedef struct
{
  guint32 first : 20;                 /* of its names */
  guint32 marks : BM_GEO_INDEX_MARKS; /* a bit for the check of each, modulo their number */
} BmGeoIndexBucket;

/* Followed by the entries, the names and the strings. */
typedef struct
{
  guint32 n_entries, n_major; /* the minor entries come last */
  guint32 n_names;
  BmGeoIndexBlock blocks[BM_GEO_INDEX_MAX_ENTRIES / BM_GEO_INDEX_BLOCK];
  BmGeoIndexBucket buckets[BM_GEO_INDEX_BUCKETS + 1]; /* one more for the end */
} BmGeoIndex;

G_STATIC_ASSERT (sizeof (BmGeoIndex) % sizeof (BmPackedEntry) == 0);

extern const guint64 bm_geo_index_data[];

static inline const BmGeoIndex *
bm_geo_index_get (void)
{
  return (const BmGeoIndex *) bm_geo_index_data;
}

static inline const BmPackedEntry *
bm_geo_index_get_entries (void)
{
  return (const BmPackedEntry *) (bm_geo_index_get () + 1);
}

static inline const BmName *
bm_geo_index_get_names (void)
{
  return (const BmName *) (bm_geo_index_get_entries () + bm_geo_index_get ()->n_entries);
}

static inline BmLatLon
bm_packed_entry_get_position (const BmPackedEntry *self)
{
  return (BmLatLon){ (int) self->lat / BM_GEO_INDEX_UNITS_PER_DEGREE,
                     (int) self->lon / BM_GEO_INDEX_UNITS_PER_DEGREE };
}

/* The bucket in the high half, and the check in the low. */
static inline guint64
bm_geo_index_make_key (guint64 hash)
{
  hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15u;
  hash >>= 25;
  return (hash >> BM_GEO_INDEX_CHECK_BITS) % BM_GEO_INDEX_BUCKETS << 32
         | hash % (1u << BM_GEO_INDEX_CHECK_BITS);
}
