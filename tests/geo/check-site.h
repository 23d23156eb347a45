/* Holds a site of the gazetteer against a short description. */

#pragma once

#include "geo/bm-site.h"

typedef struct
{
  const char *input, *expected;
} Case;

/* @expected is "US", "US/Texas", "US/Texas/Paris", a pattern of those, or "" for nothing. */
static inline void
check (const char *input, const BmSite *site, const char *expected)
{
  g_autofree char *found = site == NULL                    ? g_strdup ("")
                           : site->kind == BM_SITE_COUNTRY ? g_strdup (site->country)
                           : site->kind == BM_SITE_REGION
                               ? g_strjoin ("/", site->country, site->name, NULL)
                               : g_strjoin ("/", site->country, site->region, site->name, NULL);

  if (!g_pattern_match_simple (expected, found))
    {
      g_test_message ("“%s” gave “%s”, not “%s”", input, found, expected);
      g_test_fail ();
    }
}
