#pragma once

#include "draw/bm-scene.h"

#include <cairo.h>

/* An event's course over the whole timeline, for a row of a list. It has no background. */
void bm_sparkline_draw (const BmEvents *events,
                        guint event,
                        const BmStyle *style,
                        cairo_t *cr,
                        double width,
                        double height);

/* A small map of bare positions, such as those of a file about to be imported. Immutable. */
typedef struct _BmLocator BmLocator;

/* Blocks for a moment, so call it from a job. */
BmLocator *
bm_locator_new (const BmLatLon *positions, guint n_positions, BmJob *job, GError **error);
BmLocator *bm_locator_ref (BmLocator *self);
void bm_locator_unref (BmLocator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLocator, bm_locator_unref)

void bm_locator_draw (
    const BmLocator *self, const BmStyle *style, cairo_t *cr, double width, double height);
