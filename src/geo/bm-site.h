/* A site: where a document is, as imported. */

#pragma once

#include <glib.h>

typedef struct
{
  double lat, lon;
} BmLatLon;

/* The values are stored in corpus files. */
typedef enum
{
  BM_SITE_POINT = 0, /* the file gave its coordinates */
  BM_SITE_TOWN = 1,
  BM_SITE_REGION = 2,
  BM_SITE_COUNTRY = 3,
  BM_SITE_NONE = 4, /* no place: the strings are empty, and the position means nothing */
} BmSiteKind;

/* Where a document is, as imported. Sites are grouped into the places of the map. The strings are
 * never NULL, and are empty if unknown. */
typedef struct
{
  const char *name;
  const char *country; /* ISO 3166-1 alpha-2 */
  const char *region;  /* first-level region, by name */
  BmLatLon position;
  BmSiteKind kind;
} BmSite;
