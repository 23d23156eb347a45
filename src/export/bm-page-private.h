/* What the files that write the web page share. */

#pragma once

#include "export/bm-export-private.h"

/* A table of JSON values, each stored once. They refer to one another by their indices, so what
 * many frames share costs the page little. */
typedef struct _BmParts BmParts;

BmParts *bm_parts_new (void);
void bm_parts_free (BmParts *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmParts, bm_parts_free)
/* Each returns the index. */
guint bm_parts_add (BmParts *self, const char *json);
guint bm_parts_add_text (BmParts *self, const char *text);
guint bm_parts_add_list (BmParts *self, const GArray *indices);
/* As a JSON array. */
void bm_parts_print (const BmParts *self, GString *out);

/* The marks of one drawing, as the renderer handed them over. */
typedef struct _BmRecording BmRecording;

typedef void (*BmDrawFunc) (
    BmRenderer *renderer, const BmScene *scene, cairo_t *cr, double width, double height);

/* Touches nothing but @renderer, so threads may record at once. @layers has a bit for each. */
BmRecording *bm_recording_new (BmRenderer *renderer,
                               BmDrawFunc draw,
                               const BmScene *scene,
                               double width,
                               double height,
                               guint layers);
void bm_recording_free (BmRecording *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRecording, bm_recording_free)
/* Sets the flag of each place that has a mark. */
void bm_recording_flag_places (const BmRecording *self, guint8 *flags, guint n_places);
/* Stores a list of layers, with the colours of both styles, and returns its index. page.js
 * describes the notation. */
guint bm_recording_store (const BmRecording *light, const BmRecording *dark, BmParts *parts);

/* What page.js reads, as JSON. @listed is a BmStop array.
 * Returns: (transfer full) (nullable) */
char *bm_page_dup_data (const BmScene *scene, const GArray *listed, BmJob *job, GError **error);
