/* What the user has changed on a map: labels that are moved or hidden, and notes. */

#pragma once

#include "geo/bm-layout.h"

/* Plain data that borrows its strings. */
typedef struct
{
  /* A label's is "place:NAME" or "event:KEY". A note's is any other text, such as "note:1". */
  const char *id;
  const char *text; /* a note's words; NULL for a label */
  BmPoint target;   /* what a note points at, on the plane */
  /* From what it names or points at to the middle of its text, with y downwards. It is in units of
   * the style's scale, so it grows with the type and holds at any size of figure. */
  BmPoint offset;
  gboolean hidden;
} BmAnnotation;

/* Immutable. In all these functions, @self may be NULL for none. */
typedef struct _BmAnnotations BmAnnotations;

/* A new set with @annotation, in place of any with its id. (transfer full) */
BmAnnotations *bm_annotations_with (const BmAnnotations *self, const BmAnnotation *annotation);
/* A new set without the one that has @id. (transfer full) */
BmAnnotations *bm_annotations_without (const BmAnnotations *self, const char *id);
BmAnnotations *bm_annotations_ref (BmAnnotations *self);
void bm_annotations_unref (BmAnnotations *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmAnnotations, bm_annotations_unref)

guint bm_annotations_count (const BmAnnotations *self);
/* (transfer none) */
const BmAnnotation *bm_annotations_get (const BmAnnotations *self, guint index);
/* (transfer none) (nullable) */
const BmAnnotation *bm_annotations_find (const BmAnnotations *self, const char *id);
