/* A camera on a surface, and boxes there. */

#pragma once

#include "draw/bm-camera.h"

#include <math.h>

/* A camera on a surface. Boxes on a surface have y0 at the top. */
typedef struct
{
  double scale, x, y; /* where the plane's origin falls */
  double width, height;
} BmViewport;

/* @camera must not be all zero. */
BmViewport bm_viewport_fit (BmCamera camera, double width, double height);
/* The same, for a map with a legend. */
BmViewport bm_viewport_new (BmCamera camera, double width, double height);
/* Keeps @camera in view, and gives the room that is left over to the side where @home lies. */
BmViewport bm_viewport_fit_towards (BmCamera camera, BmCamera home, double width, double height);
/* Frames @box with a margin. */
BmCamera bm_camera_around (BmBox box);
gboolean bm_camera_is_set (BmCamera self);
gboolean bm_camera_shows (BmCamera camera, BmPoint point);
/* Whether the map is of provinces or towns, and any whole countries are only abroad. */
gboolean bm_cube_is_mixed (const BmCube *cube);

static inline BmBox
bm_camera_get_box (BmCamera self)
{
  return (BmBox){ self.x - self.width / 2, self.y - self.height / 2, self.x + self.width / 2,
                  self.y + self.height / 2 };
}

static inline BmCamera
bm_camera_of_box (BmBox box)
{
  return (BmCamera){ (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2, box.x1 - box.x0,
                     box.y1 - box.y0 };
}

static inline gboolean
bm_viewport_equal (const BmViewport *a, const BmViewport *b)
{
  return a->scale == b->scale && a->x == b->x && a->y == b->y && a->width == b->width
         && a->height == b->height;
}

static inline BmPoint
bm_viewport_project (const BmViewport *self, BmPoint point)
{
  return (BmPoint){ self->x + point.x * self->scale, self->y - point.y * self->scale };
}

static inline BmBox
bm_viewport_project_box (const BmViewport *self, BmBox box)
{
  BmPoint from = bm_viewport_project (self, (BmPoint){ box.x0, box.y1 });
  BmPoint to = bm_viewport_project (self, (BmPoint){ box.x1, box.y0 });

  return (BmBox){ from.x, from.y, to.x, to.y };
}

static inline BmBox
bm_viewport_get_box (const BmViewport *self)
{
  return (BmBox){ 0, 0, self->width, self->height };
}

static inline BmBox
bm_box_grow (BmBox box, double by)
{
  return (BmBox){ box.x0 - by, box.y0 - by, box.x1 + by, box.y1 + by };
}

static inline BmBox
bm_box_around (BmPoint point, double radius)
{
  return bm_box_grow ((BmBox){ point.x, point.y, point.x, point.y }, radius);
}

static inline BmBox
bm_box_include (BmBox box, BmPoint point)
{
  return (BmBox){ MIN (box.x0, point.x), MIN (box.y0, point.y), MAX (box.x1, point.x),
                  MAX (box.y1, point.y) };
}

static inline BmBox
bm_box_unite (BmBox a, BmBox b)
{
  return (BmBox){ MIN (a.x0, b.x0), MIN (a.y0, b.y0), MAX (a.x1, b.x1), MAX (a.y1, b.y1) };
}

/* 0 for the intersection of boxes that do not overlap. */
static inline double
bm_box_get_area (BmBox box)
{
  return MAX (box.x1 - box.x0, 0) * MAX (box.y1 - box.y0, 0);
}

static inline BmBox
bm_box_intersect (BmBox a, BmBox b)
{
  return (BmBox){ MAX (a.x0, b.x0), MAX (a.y0, b.y0), MIN (a.x1, b.x1), MIN (a.y1, b.y1) };
}

static inline gboolean
bm_box_overlaps (BmBox a, BmBox b)
{
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

static inline gboolean
bm_box_contains (BmBox box, BmPoint point)
{
  return point.x >= box.x0 && point.x <= box.x1 && point.y >= box.y0 && point.y <= box.y1;
}

static inline BmPoint
bm_box_get_center (BmBox box)
{
  return (BmPoint){ (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 };
}

static inline double
bm_box_get_span (BmBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0);
}

/* From 0 to 1, without a jolt at either end. */
static inline double
bm_ease (double t)
{
  t = CLAMP (t, 0, 1);
  return t * t * (3 - 2 * t);
}
