/* Which part of the plane is in view: fitting, zooming, panning and flying. */

#include "draw/bm-viewport-private.h"

#include "geo/bm-outlines.h"

#include <stdlib.h>

/* In the plane's units, which are about degrees. */
#define LONE_PLACE_SPAN 16.0
#define WORLD_SPAN 360.0

#define MAX_QUANTILE_SAMPLES 512
#define MIN_PLACES_FOR_OUTLIERS 8
/* A place belongs to the body if it is within this share of the body's size of it, or within a
 * third of that if it has few documents. */
#define OUTLIER_GAP 0.2

#define FEW_DOCUMENTS 0.1 /* of the average */
#define MAX_OUTLIER_VOLUME 0.15
/* With this share of the documents in provinces or towns, the map is of those. */
#define MIN_FINER_VOLUME 0.3

/* The least share of the whole map that the view of a burst shows. Neighbours need a closer look
 * for their dots to come apart. */
#define LONE_VIEW 0.27
#define HUDDLE_VIEW 0.14

#define MAX_ZOOM 200
#define NARROW_VIEW 660
#define LEGEND_ROOM 48

static int
compare_doubles (const void *a, const void *b)
{
  double x = *(const double *) a, y = *(const double *) b;

  return (x > y) - (x < y);
}

/* The box between the first and the last quintiles. */
static BmBox
find_core (const BmPoint *points, guint n_points)
{
  double xs[MAX_QUANTILE_SAMPLES], ys[MAX_QUANTILE_SAMPLES];
  guint n = MIN (n_points, MAX_QUANTILE_SAMPLES), cut = n / 5;

  for (guint i = 0; i < n; i++)
    {
      BmPoint point = points[(guint64) i * n_points / n];

      xs[i] = point.x;
      ys[i] = point.y;
    }
  qsort (xs, n, sizeof *xs, compare_doubles);
  qsort (ys, n, sizeof *ys, compare_doubles);
  return (BmBox){ xs[cut], ys[cut], xs[n - 1 - cut], ys[n - 1 - cut] };
}

static BmBox
widen (BmBox box, double share)
{
  double dx = share * bm_box_get_span (box),
         dy = share * MAX (box.y1 - box.y0, (box.x1 - box.x0) / 2.5);

  return (BmBox){ box.x0 - dx, box.y0 - dy, box.x1 + dx, box.y1 + dy };
}

/* The places that the map is of, with their documents. */
typedef struct
{
  BmPoint *points;
  double *volumes, total;
  guint n;
} Body;

/* Grows @box until a gap parts it from what is left, and returns the documents of that rest. */
static double
grow (const Body *body, double gap, BmBox *box)
{
  double left_out;
  guint n_inside = 0, n_before;

  do
    {
      BmBox reaches[] = { widen (*box, gap), widen (*box, gap / 3) };

      n_before = n_inside;
      n_inside = 0;
      left_out = 0;
      for (guint i = 0; i < body->n; i++)
        if (bm_box_contains (reaches[body->volumes[i] < FEW_DOCUMENTS * body->total / body->n],
                             body->points[i]))
          {
            *box = bm_box_include (*box, body->points[i]);
            n_inside++;
          }
        else
          left_out += body->volumes[i];
    }
  while (n_inside > n_before);
  return left_out;
}

/* Outliers stay in view where leaving them out would gain little. Screens have width to spare. */
static BmBox
keep_if_near (BmBox body, BmBox all)
{
  if (all.x1 - all.x0 < 1.5 * (body.x1 - body.x0))
    {
      body.x0 = all.x0;
      body.x1 = all.x1;
    }
  if (all.y1 - all.y0 < 1.1 * (body.y1 - body.y0))
    {
      body.y0 = all.y0;
      body.y1 = all.y1;
    }
  return body;
}

gboolean
bm_cube_is_mixed (const BmCube *cube)
{
  double finer = 0, all = 0;

  for (guint i = 0; i < cube->places->n_places; i++)
    {
      all += cube->place_volume[i];
      finer += cube->places->places[i].kind != BM_SITE_COUNTRY ? cube->place_volume[i] : 0;
    }
  return finer > MIN_FINER_VOLUME * all;
}

static BmBox
find_body (const BmCube *cube)
{
  g_autofree BmPoint *points = g_new (BmPoint, cube->places->n_places);
  g_autofree double *volumes = g_new (double, cube->places->n_places);
  Body body = { .points = points, .volumes = volumes };
  gboolean mixed = bm_cube_is_mixed (cube);
  double south = bm_places_need_antarctica (cube->places) ? -90 : BM_ANTARCTIC_LATITUDE;
  BmBox all = { INFINITY, INFINITY, -INFINITY, -INFINITY }, box;

  for (guint i = 0; i < cube->places->n_places; i++)
    if ((!mixed || cube->places->places[i].kind != BM_SITE_COUNTRY)
        && cube->places->places[i].position.lat >= south)
      {
        points[body.n] = bm_layout_get_points (cube->layout)[i];
        all = bm_box_include (all, points[body.n]);
        body.total += volumes[body.n++] = cube->place_volume[i];
      }
  if (body.n == 0)
    return bm_layout_get_bounds (cube->layout);
  if (body.n < MIN_PLACES_FOR_OUTLIERS)
    return all;

  box = find_core (points, body.n);
  /* Where places are sparse, it takes a wider gap to make an outlier. */
  for (int wider = 1; wider <= 4; wider *= 2)
    if (bm_box_get_span (box) > 0
        && grow (&body, wider * OUTLIER_GAP, &box) <= MAX_OUTLIER_VOLUME * body.total)
      return keep_if_near (box, all);
  return all;
}

BmCamera
bm_camera_around (BmBox box)
{
  BmPoint center = bm_box_get_center (box);
  double span = bm_box_get_span (box);
  /* Land reaches past the places at its rim, but no farther on a world map than on a regional one.
   */
  double margin = span > 1e-6 ? MIN (0.09 * span, 9) : LONE_PLACE_SPAN / 2;
  double height = box.y1 - box.y0 + 2 * margin;
  double legend = 0.06 * height;

  return (BmCamera){ center.x, center.y - legend / 2, box.x1 - box.x0 + 2 * margin,
                     height + legend };
}

gboolean
bm_camera_is_set (BmCamera self)
{
  return self.width > 0 && self.height > 0 && isfinite (self.x + self.y + self.width + self.height);
}

BmCamera
bm_camera_fit_corpus (const BmCube *cube)
{
  if (cube == NULL || cube->places->n_places == 0)
    return (BmCamera){ 0, 10, WORLD_SPAN * 0.9, WORLD_SPAN * 0.45 };
  return bm_camera_around (find_body (cube));
}

static BmCamera
resolve (BmCamera self, const BmCube *cube)
{
  return bm_camera_is_set (self) ? self : bm_camera_fit_corpus (cube);
}

gboolean
bm_camera_shows (BmCamera camera, BmPoint point)
{
  return fabs (point.x - camera.x) <= camera.width / 2
         && fabs (point.y - camera.y) <= camera.height / 2;
}

BmCamera
bm_camera_fit_places (const BmCube *cube, const guint *places, guint n_places)
{
  BmCamera home = bm_camera_fit_corpus (cube), camera;
  double least = n_places > 2 ? HUDDLE_VIEW : LONE_VIEW;
  const BmPoint *points;
  BmPoint center;
  BmBox box;

  if (n_places == 0)
    return home;

  points = bm_layout_get_points (cube->layout);
  box = bm_box_around (points[places[0]], 0);
  /* A lesser place far outside the usual view would shrink all the others. */
  for (guint i = 1; i < n_places; i++)
    if (n_places <= 2 || bm_camera_shows (home, points[places[i]])
        || !bm_camera_shows (home, points[places[0]]))
      box = bm_box_include (box, points[places[i]]);

  /* Enough of the surroundings to tell where it is, and room for its label. */
  center = bm_box_get_center (box);
  camera = (BmCamera){ center.x, center.y, MAX (1.6 * (box.x1 - box.x0), least * home.width),
                       MAX (1.9 * (box.y1 - box.y0), least * home.height) };
  if (camera.width < 0.85 * home.width && camera.height < 0.85 * home.height)
    return camera;
  if (fabs (center.x - home.x) + (box.x1 - box.x0) / 2 <= home.width / 2
      && fabs (center.y - home.y) + (box.y1 - box.y0) / 2 <= home.height / 2)
    return home;
  return bm_camera_around (box);
}

BmViewport
bm_viewport_fit (BmCamera camera, double width, double height)
{
  double scale = MIN (MAX (width, 1) / camera.width, MAX (height, 1) / camera.height);

  return (BmViewport){ scale, width / 2 - camera.x * scale, height / 2 + camera.y * scale, width,
                       height };
}

/* Along one axis: the least move that brings a view of @size within the home, or round it. */
static double
find_shift (double offset, double size, double home_size, double spare)
{
  double slack = MAX (home_size - size, 0) / 2;

  return CLAMP (CLAMP (offset, -slack, slack) - offset, -spare / 2, spare / 2);
}

BmViewport
bm_viewport_fit_towards (BmCamera camera, BmCamera home, double width, double height)
{
  double scale = bm_viewport_fit (camera, width, height).scale;

  if (bm_camera_shows (home, (BmPoint){ camera.x, camera.y }))
    {
      camera.x += find_shift (camera.x - home.x, width / scale, home.width,
                              MAX (width / scale - camera.width, 0));
      camera.y += find_shift (camera.y - home.y, height / scale, home.height,
                              MAX (height / scale - camera.height, 0));
    }
  return bm_viewport_fit (camera, width, height);
}

BmViewport
bm_viewport_new (BmCamera camera, double width, double height)
{
  /* In a small, narrow map the legend takes a second row, more than the camera's margin allows. */
  double legend = width < NARROW_VIEW && width < 2 * height ? MIN (LEGEND_ROOM, height / 5) : 0;
  BmViewport view = bm_viewport_fit (camera, width, height - legend);

  view.height = height;
  return view;
}

static BmCamera
fit_everything (const BmCube *cube)
{
  if (cube == NULL || cube->places->n_places == 0)
    return bm_camera_fit_corpus (NULL);
  return bm_camera_around (bm_layout_get_bounds (cube->layout));
}

static BmCamera
keep_within_reach (BmCamera self, const BmCube *cube)
{
  BmCamera all = fit_everything (cube);

  self.x = CLAMP (self.x, all.x - all.width / 2, all.x + all.width / 2);
  self.y = CLAMP (self.y, all.y - all.height / 2, all.y + all.height / 2);
  return self;
}

BmCamera
bm_camera_zoom (BmCamera self,
                const BmCube *cube,
                double width,
                double height,
                double factor,
                double x,
                double y)
{
  double widest = bm_viewport_new (fit_everything (cube), width, height).scale / 2;
  double closest = bm_viewport_new (bm_camera_fit_corpus (cube), width, height).scale * MAX_ZOOM;
  double scale, shift;
  BmViewport view;
  BmPoint center;

  self = resolve (self, cube);
  if (!(factor > 0))
    return self;

  view = bm_viewport_new (self, width, height);
  scale = view.scale;
  center = bm_viewport_project (&view, (BmPoint){ self.x, self.y });
  factor = CLAMP (factor, MIN (widest / scale, 1), MAX (closest / scale, 1));
  shift = (1 - 1 / factor) / scale;
  return keep_within_reach ((BmCamera){ self.x + (x - center.x) * shift,
                                        self.y - (y - center.y) * shift, self.width / factor,
                                        self.height / factor },
                            cube);
}

BmCamera
bm_camera_pan (BmCamera self, const BmCube *cube, double width, double height, double dx, double dy)
{
  double scale;

  self = resolve (self, cube);
  scale = bm_viewport_new (self, width, height).scale;
  self.x -= dx / scale;
  self.y += dy / scale;
  return keep_within_reach (self, cube);
}

BmCamera
bm_camera_interpolate (BmCamera from, BmCamera to, const BmCube *cube, double progress)
{
  double distance, rise, travelled, ratio;

  from = resolve (from, cube);
  to = resolve (to, cube);
  if (progress <= 0)
    return from;
  if (progress >= 1)
    return to;

  /* Halfway, both ends are about in view. */
  distance = hypot (to.x - from.x, to.y - from.y);
  rise = pow (MAX (distance / MAX (from.width, to.width), 1), 4 * progress * (1 - progress));
  /* Ground is covered while the view is wide, so the speed on the screen stays even. */
  ratio = to.width / from.width;
  travelled = fabs (ratio - 1) < 1e-6 ? progress : (pow (ratio, progress) - 1) / (ratio - 1);
  return (BmCamera){ from.x + (to.x - from.x) * travelled, from.y + (to.y - from.y) * travelled,
                     from.width * pow (ratio, progress) * rise,
                     from.height * pow (to.height / from.height, progress) * rise };
}

BmPoint
bm_camera_project (BmCamera self, const BmCube *cube, double width, double height, BmPoint point)
{
  BmViewport view = bm_viewport_new (resolve (self, cube), width, height);

  return bm_viewport_project (&view, point);
}
