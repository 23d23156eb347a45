#pragma once

#include "geo/bm-gazetteer.h"
#include "import/bm-import-options.h"
#include "import/read/bm-record.h"

/* A service whose exports are known by their columns. */
typedef struct
{
  const char *name;
  const char *signature; /* columns that it always has, between commas */
  const char *columns[BM_N_ROLES];
  gboolean has_places;   /* if not, the user may have added some */
  gboolean signs_titles; /* with " - Outlet" */
  BmCodes codes;
  /* Each may be NULL. They make a value that no one column holds. */
  void (*make_title) (const BmColumns *columns, const BmRecord *record, GString *title);
  void (*make_text) (const BmColumns *columns, const BmRecord *record, GString *text);
} BmService;

/* Returns: (nullable) */
const BmService *bm_service_recognize (const BmColumns *columns);
/* The names for a table that a service writes without a header.
 * Returns: (transfer full) (nullable) */
GStrv bm_service_name_columns (const BmRecord *first_row);
