/* Draws every frame that the web page can show, and gathers them as JSON. */

#include "config.h"

#include "export/bm-page-private.h"

#include "base/bm-format.h"
#include "base/bm-json-text.h"
#include "base/bm-parallel.h"
#include "export/bm-escape.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The base map is drawn once, and placed under each frame. It has this many pixels across the usual
 * view, to stay smooth from close by, and reaches this far beyond the places. */
#define BASE_PIXELS 1800
#define MAX_BASE_PIXELS 12000
#define BASE_REACH 1.4
#define FRAMES_AT_ONCE 128

/* Labels are laid out for a size, so there is a sheet for desks and one for phones. */
static const struct
{
  double width, height, chart_height;
  BmPoint buttons; /* the corner that the zoom buttons cover */
} sheets[] = { { 1000, 540, 110, { 150, 54 } }, { 340, 330, 96, { 46, 122 } } };

#define N_SHEETS G_N_ELEMENTS (sheets)
#define N_STYLES 2

/* Where a drawing lies on the plane. */
typedef struct
{
  BmPoint corner;
  double unit; /* of the plane, in a pixel */
} Placement;

typedef struct
{
  BmScene scene;
  BmRecording *recordings[N_SHEETS][N_STYLES];
  Placement placements[N_SHEETS];
  char **tips; /* by place */
} Frame;

typedef struct
{
  const BmScene *scene;
  BmParts *parts;
  Placement base;
  /* By worker. Each keeps to one size and style, so that it can use its plans again. */
  BmRenderer *(*renderers)[N_SHEETS][N_STYLES];
  Frame *batch;
} Writer;

static Placement
find_placement (BmRenderer *renderer, double width)
{
  BmPoint corner = bm_map_unproject (renderer, 0, 0);

  return (Placement){ corner, (bm_map_unproject (renderer, width, 0).x - corner.x) / width };
}

/* A dark page stays dark. */
static BmScene
in_style (BmScene scene, guint style)
{
  scene.style.dark |= style > 0;
  return scene;
}

static guint
store_drawing (
    Writer *self, BmRenderer *renderer, BmDrawFunc draw, BmScene scene, BmPoint size, guint layers)
{
  BmScene darker = in_style (scene, 1);
  g_autoptr (BmRecording) light = bm_recording_new (renderer, draw, &scene, size.x, size.y, layers);
  g_autoptr (BmRecording) dark = bm_recording_new (renderer, draw, &darker, size.x, size.y, layers);

  return bm_recording_store (light, dark, self->parts);
}

static guint
store_base (Writer *self)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmScene scene = *self->scene;
  BmBox box = bm_layout_get_bounds (scene.cube->layout);
  BmCamera home = bm_camera_fit_corpus (scene.cube);
  double usual = MAX (home.width, home.height);
  double side = BASE_REACH
                * MAX (usual, 2
                                  * MAX (MAX (box.x1 - home.x, home.x - box.x0),
                                         MAX (box.y1 - home.y, home.y - box.y0)));
  double pixels = MIN (round (BASE_PIXELS * side / usual), MAX_BASE_PIXELS);
  guint index;

  scene.view = BM_VIEW_MOMENT;
  scene.camera = (BmCamera){ home.x, home.y, side, side };
  index = store_drawing (self, renderer, bm_map_draw, scene, (BmPoint){ pixels, pixels },
                         1 << BM_DRAW_BASE);
  self->base = find_placement (renderer, pixels);
  return index;
}

/* In a moment, a place without articles needs no more than its name. */
static gboolean
has_news (const BmScene *scene, guint place)
{
  for (guint i = 0; i < bm_scene_count_results (scene); i++)
    if (bm_cells_get (bm_events_get_observed (scene->results[i], bm_scene_get_chosen (scene, i)),
                      place, bm_scene_get_step (scene))
        > 0)
      return TRUE;
  return scene->view != BM_VIEW_MOMENT;
}

static void
record_frame (guint index, guint worker, gpointer data)
{
  Writer *self = data;
  Frame *frame = &self->batch[index];
  guint n_places = frame->scene.cube->places->n_places;
  g_autofree guint8 *marked = g_malloc0 (n_places);
  guint layers =
      BM_ALL_DRAW_LAYERS
      & ~(frame->scene.view == BM_VIEW_PANELS ? 0 : 1u << BM_DRAW_BASE | 1u << BM_DRAW_PAPER);

  for (guint sheet = 0; sheet < N_SHEETS; sheet++)
    for (guint style = 0; style < N_STYLES; style++)
      {
        BmRenderer **renderer = &self->renderers[worker][sheet][style];
        BmScene scene = in_style (frame->scene, style);

        scene.buttons = sheets[sheet].buttons;
        if (!*renderer)
          *renderer = bm_renderer_new ();
        frame->recordings[sheet][style] = bm_recording_new (
            *renderer, bm_map_draw, &scene, sheets[sheet].width, sheets[sheet].height, layers);
        frame->placements[sheet] = find_placement (*renderer, sheets[sheet].width);
        bm_recording_flag_places (frame->recordings[sheet][style], marked, n_places);
      }
  frame->tips = g_new0 (char *, n_places);
  for (guint place = 0; place < n_places; place++)
    if (marked[place] && has_news (&frame->scene, place))
      frame->tips[place] = bm_scene_describe_place (&frame->scene, place);
}

/* Line by line, since most lines come again and again. */
static guint
store_tips (Writer *self, const Frame *frame)
{
  g_autoptr (GArray) tips = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint place = 0; place < frame->scene.cube->places->n_places; place++)
    if (frame->tips[place])
      {
        g_auto (GStrv) lines = g_strsplit (frame->tips[place], "\n", -1);
        g_autoptr (GArray) tip = g_array_new (FALSE, FALSE, sizeof (guint));

        g_array_append_val (tip, place);
        for (guint i = 0; lines[i]; i++)
          g_array_append_vals (tip, &(guint){ bm_parts_add_text (self->parts, lines[i]) }, 1);
        g_array_append_vals (tips, &(guint){ bm_parts_add_list (self->parts, tip) }, 1);
      }
  return bm_parts_add_list (self->parts, tips);
}

/* The scale and the shift that take the base map's pixels to the frame's. */
static guint
store_placement (Writer *self, Placement frame)
{
  g_autoptr (GString) json = g_string_new ("[");

  bm_append_number (json, self->base.unit / frame.unit, 7);
  bm_append_number (g_string_append_c (json, ','),
                    (self->base.corner.x - frame.corner.x) / frame.unit, 2);
  bm_append_number (g_string_append_c (json, ','),
                    (frame.corner.y - self->base.corner.y) / frame.unit, 2);
  return bm_parts_add (self->parts, g_string_append_c (json, ']')->str);
}

static void
append_frame (Writer *self, const Frame *frame, GString *out)
{
  const BmScene *scene = &frame->scene;
  const BmTimeline *timeline = &scene->cube->timeline;
  BmSteps shown = bm_scene_get_shown (scene);
  gboolean moment = scene->view == BM_VIEW_MOMENT;
  g_autofree char *date = moment ? bm_format_step (timeline, shown.first)
                                 : bm_format_period (timeline, shown.first, shown.last);
  g_autofree char *description = bm_scene_describe (scene);

  g_string_append_printf (out, "[%u,", bm_parts_add_text (self->parts, date));
  g_string_append_printf (out, "%u,", bm_parts_add_text (self->parts, description));
  g_string_append_printf (out, "%u", store_tips (self, frame));
  for (guint sheet = 0; sheet < N_SHEETS; sheet++)
    {
      g_string_append_printf (
          out, ",%u",
          scene->view == BM_VIEW_PANELS ? 0 : store_placement (self, frame->placements[sheet]));
      g_string_append_printf (out, ",%u",
                              bm_recording_store (frame->recordings[sheet][0],
                                                  frame->recordings[sheet][1], self->parts));
    }
  g_string_append_c (out, ']');
}

static void
clear_frame (Frame *frame)
{
  for (guint sheet = 0; sheet < N_SHEETS; sheet++)
    for (guint style = 0; style < N_STYLES; style++)
      g_clear_pointer (&frame->recordings[sheet][style], bm_recording_free);
  for (guint place = 0; frame->tips && place < frame->scene.cube->places->n_places; place++)
    g_free (frame->tips[place]);
  g_free (frame->tips);
}

static gboolean
append_frames (Writer *self, const GArray *scenes, GString *out, BmJob *job, GError **error)
{
  guint n_workers = bm_parallel_get_threads ();
  gboolean ok = TRUE;

  self->renderers = g_malloc0_n (n_workers, sizeof *self->renderers);
  self->batch = g_new (Frame, FRAMES_AT_ONCE);
  for (guint done = 0; ok && done < scenes->len; done += FRAMES_AT_ONCE)
    {
      guint n = MIN (FRAMES_AT_ONCE, scenes->len - done);

      bm_job_report (job, _ ("Drawing the page"), (double) done / scenes->len);
      for (guint i = 0; i < n; i++)
        self->batch[i] = (Frame){ .scene = g_array_index (scenes, BmScene, done + i) };
      bm_parallel_for (job, n, record_frame, self);
      ok = bm_job_check (job, error);
      /* In order, so that the same scene gives the same bytes. */
      for (guint i = 0; i < n; i++)
        {
          if (ok)
            append_frame (self, &self->batch[i], g_string_append (out, done + i ? ",\n" : ""));
          clear_frame (&self->batch[i]);
        }
    }
  for (guint i = 0; i < n_workers * N_SHEETS * N_STYLES; i++)
    g_clear_pointer (
        &self->renderers[i / (N_SHEETS * N_STYLES)][i / N_STYLES % N_SHEETS][i % N_STYLES],
        bm_renderer_free);
  g_free (self->renderers);
  g_free (self->batch);
  return ok;
}

/* Returns the index of the frame. */
static guint
add_view (GArray *scenes, BmScene scene, BmViewKind view)
{
  scene.view = view;
  scene.still = TRUE;
  if (!(scene.camera.width > 0))
    scene.camera = bm_scene_fit_camera (&scene);
  return g_array_append_val (scenes, scene)->len - 1;
}

/* The moments come first, so that a step is its frame's index. */
static GArray *
plan_frames (const BmScene *scene, const GArray *listed, GString *out)
{
  GArray *scenes = g_array_new (FALSE, FALSE, sizeof (BmScene));
  BmSteps period = bm_scene_get_period (scene);
  BmScene shown = *scene;
  int chosen = BM_NONE;

  shown.view = BM_VIEW_MOMENT;
  shown.still = FALSE;
  for (guint step = period.first; step <= period.last; step++)
    {
      shown.time = step;
      g_array_append_val (scenes, shown);
    }
  g_string_append_printf (out, "\"steps\":%u,\"step\":%u,\"view\":\"%s\",\"views\":{", scenes->len,
                          CLAMP (bm_scene_get_step (scene), period.first, period.last)
                              - period.first,
                          bm_view_kind_get_name (scene->view));
  for (BmViewKind view = BM_VIEW_SUMMARY; view < BM_N_VIEWS; view++)
    g_string_append_printf (out, "%s\"%s\":%u", view > BM_VIEW_SUMMARY ? "," : "",
                            bm_view_kind_get_name (view), add_view (scenes, *scene, view));
  g_string_append (out, "},\n\"events\":[");
  for (guint i = 0; i < listed->len; i++)
    {
      const BmStop *stop = &g_array_index (listed, BmStop, i);
      const BmEvent *event = &scene->results[stop->result]->events[stop->event];

      if (stop->result == scene->result && stop->event == scene->event)
        chosen = i;
      shown.result = stop->result;
      shown.event = stop->event;
      shown.time = stop->step;
      shown.view = BM_VIEW_SUMMARY;
      shown.camera = bm_scene_fit_camera (&shown);
      g_string_append_printf (out, "%s{\"first\":%d,\"last\":%d,\"peak\":%d,\"summary\":%u",
                              i ? "," : "", (int) (event->first - period.first),
                              (int) (event->last - period.first), (int) (stop->step - period.first),
                              add_view (scenes, shown, BM_VIEW_SUMMARY));
      g_string_append_printf (out, ",\"spread\":%u}", add_view (scenes, shown, BM_VIEW_SPREAD));
    }
  g_string_append_printf (out, "],\"chosen\":%d,\"stories\":%s,\n", chosen,
                          bm_scene_count_queries (scene) == 0 ? "true" : "false");
  return scenes;
}

static void
append_sheet (Writer *self, guint index, GString *out)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmScene scene = *self->scene;
  BmSteps period = bm_scene_get_period (&scene);
  BmPoint size = { sheets[index].width, sheets[index].chart_height };

  scene.view = BM_VIEW_MOMENT;
  g_string_append_printf (out,
                          "%s{\"width\":%d,\"height\":%d,\"chartHeight\":%d,\"chart\":%u,\"left\":",
                          index ? "," : "", (int) size.x, (int) sheets[index].height, (int) size.y,
                          store_drawing (self, renderer, bm_chart_draw, scene, size,
                                         BM_ALL_DRAW_LAYERS & ~(1u << BM_DRAW_PLAYHEAD)));
  bm_append_number (out, bm_chart_get_x (renderer, period.first), 2);
  bm_append_number (g_string_append (out, ",\"right\":"), bm_chart_get_x (renderer, period.last),
                    2);
  g_string_append_c (out, '}');
}

char *
bm_page_dup_data (const BmScene *scene, const GArray *listed, BmJob *job, GError **error)
{
  g_autoptr (BmParts) parts = bm_parts_new ();
  g_autoptr (GString) out = g_string_new ("{");
  g_autoptr (GArray) scenes = plan_frames (scene, listed, out);
  Writer writer = { .scene = scene, .parts = parts };

  bm_json_quote (g_string_append (out, "\"play\":"), _ ("Play"));
  bm_json_quote (g_string_append (out, ",\"pause\":"), _ ("Pause"));
  g_string_append_printf (out, ",\"base\":%u,\"sheets\":[", store_base (&writer));
  for (guint sheet = 0; sheet < N_SHEETS; sheet++)
    append_sheet (&writer, sheet, out);
  g_string_append (out, "],\"layers\":[");
  for (BmDrawLayer layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
    g_string_append_printf (out, "%s\"%s\"", layer ? "," : "", bm_draw_layer_get_name (layer));
  g_string_append (out, "],\n\"places\":[");
  for (guint place = 0; place < scene->cube->places->n_places; place++)
    g_string_append_printf (out, place ? ",%u" : "%u",
                            bm_parts_add_text (parts, scene->cube->places->places[place].label));
  if (!append_frames (&writer, scenes, g_string_append (out, "],\n\"frames\":["), job, error))
    return NULL;
  bm_parts_print (parts, g_string_append (out, "],\n\"parts\":"));
  g_string_append_c (out, '}');
  /* It stands in a script element, which "</script>" in a string would end. */
  g_string_replace (out, "<", "\\u003c", 0);
  return g_string_free (g_steal_pointer (&out), FALSE);
}
