#pragma once

#include "geo/bm-gazetteer.h"
#include "import/bm-import-options.h"
#include "import/read/bm-record.h"

#define BM_ROLE_BIT(role) (1u << BM_ROLE_##role)

/* A service whose exports are known by their columns. */
typedef struct
{
  const char *name;
  const char *signature;           /* columns that it always has, between commas */
  const char *columns[BM_N_ROLES]; /* with other names between commas */
  const char *searched;            /* (nullable) further columns of text, likewise */
  gboolean has_places;             /* if not, the user may have added some */
  gboolean signs_titles;           /* with " - Outlet" */
  gboolean repeats_links;          /* it makes many rows of one article */
  gboolean drops_columns;          /* those without a role are too large to keep */
  BmCodes codes;
  /* A bit for each role whose value no one column holds. @make appends those to @values, by role.
   */
  guint made_roles;
  void (*make) (const BmColumns *columns, const BmRecord *record, GString **values);
} BmService;

/* Returns: (nullable) */
const BmService *bm_service_recognize (const BmColumns *columns);
/* Whether each row is the record of a happening, such as an earthquake, and no article. */
gboolean bm_columns_hold_records (const BmColumns *columns);
/* The names for a table that a service writes without a header.
 * Returns: (transfer full) (nullable) */
GStrv bm_service_name_columns (const BmRecord *first_row);
