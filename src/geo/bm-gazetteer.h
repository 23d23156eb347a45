#pragma once

#include "geo/bm-site.h"

/* The built-in list of countries, first-level regions and counties and places of 500 people or
 * more. It needs no loading, and is safe in any thread. The sites that it returns live for ever,
 * and each has one address, so pointers can be compared and hashed. Their names are English. */

typedef enum
{
  BM_CODES_ISO,  /* ISO 3166-1, two or three letters, and "UK" */
  BM_CODES_FIPS, /* FIPS 10-4, as in GDELT */
} BmCodes;

/* The country with this code, in any letter case. Returns: (nullable) */
const BmSite *bm_gazetteer_find_code (const char *code, BmCodes codes);

/* The country that @word names in any language, or whose demonym it is. Returns: (nullable) */
const BmSite *bm_gazetteer_find_country_word (const char *word);

/* The town of 15,000 people, or seat of a region, nearest to @position. @km: (out) (nullable) */
const BmSite *bm_gazetteer_nearest_town (BmLatLon position, double *km);
/* The country that holds @position, or whose coast is near. Returns: (nullable) on the open sea */
const BmSite *bm_gazetteer_country_at (BmLatLon position);
/* The first-level region there. Returns: (nullable) */
const BmSite *bm_gazetteer_region_at (BmLatLon position);
