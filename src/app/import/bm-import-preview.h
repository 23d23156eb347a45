#pragma once

#include "draw/bm-miniatures.h"
#include "geo/bm-places.h"
#include "import/bm-preview.h"

/* What the import dialog shows for one set of options. It is made by a job. */
typedef struct
{
  GStrv paths;
  /* These two may start as NULL. They are filled in even if the preview then fails. */
  BmInput *input;
  BmImportOptions *options;
  gboolean is_addition; /* whose places will be grouped with those of a corpus, so not here */
  char *earlier_path;   /* (nullable) of the corpus that is added to */

  BmPreview *preview;
  BmPlaces *places; /* NULL without any */
  BmLocator *locator;
  GPtrArray *row_places; /* in words, for each of the preview's rows */
} BmImportPreview;

/* @input and @options are (nullable). */
BmImportPreview *
bm_import_preview_new (const char *const *paths, BmInput *input, const BmImportOptions *options);
/* For a BmJobClass. Returns: (transfer none) (nullable): @import_preview itself. */
gpointer bm_import_preview_work (gpointer import_preview, BmJob *job, GError **error);
void bm_import_preview_free (gpointer import_preview);
