/* Ties points of the plane, such as those of notes, to places, and so stores annotations. */

#include "view/bm-view-private.h"

#include "corpus/bm-note-json.h"

#include <math.h>

/* More is no work of a user's, and each costs a copy of the others. */
#define MAX_ANNOTATIONS 500
/* Far beyond any map or figure. */
#define MAX_DISTANCE 1e5

int
bm_view_find_place (const BmCube *cube, const char *name)
{
  for (guint i = 0; name && i < cube->places->n_places; i++)
    if (g_str_equal (cube->places->places[i].name, name))
      return i;
  return BM_NONE;
}

const char *
bm_view_anchor_point (const BmCube *cube, BmPoint *point)
{
  const BmPoint *points;
  double least = INFINITY;
  guint nearest = 0;

  if (cube->places->n_places == 0)
    return NULL;
  points = bm_layout_get_points (cube->layout);
  for (guint i = 0; i < cube->places->n_places; i++)
    {
      double distance = hypot (points[i].x - point->x, points[i].y - point->y);

      if (distance < least)
        {
          least = distance;
          nearest = i;
        }
    }
  point->x -= points[nearest].x;
  point->y -= points[nearest].y;
  return cube->places->places[nearest].name;
}

gboolean
bm_view_resolve_point (const BmCube *cube, const char *anchor, BmPoint *point)
{
  int place = bm_view_find_place (cube, anchor);

  if (place == BM_NONE)
    return FALSE;
  point->x += bm_layout_get_points (cube->layout)[place].x;
  point->y += bm_layout_get_points (cube->layout)[place].y;
  return TRUE;
}

char *
bm_view_store_annotations (const BmScene *scene)
{
  g_autoptr (JsonObject) all = json_object_new ();

  for (guint i = 0; i < bm_annotations_count (scene->annotations); i++)
    {
      BmAnnotation annotation = *bm_annotations_get (scene->annotations, i);
      JsonObject *object = json_object_new ();

      if (annotation.text)
        {
          json_object_set_string_member (object, "text", annotation.text);
          json_object_set_string_member (object, "anchor",
                                         bm_view_anchor_point (scene->cube, &annotation.target));
          json_object_set_double_member (object, "x", annotation.target.x);
          json_object_set_double_member (object, "y", annotation.target.y);
        }
      json_object_set_double_member (object, "dx", annotation.offset.x);
      json_object_set_double_member (object, "dy", annotation.offset.y);
      json_object_set_int_member (object, "hidden", annotation.hidden);
      json_object_set_object_member (all, annotation.id, object);
    }
  return json_object_get_size (all) > 0 ? bm_note_print (all) : NULL;
}

static BmPoint
read_point (JsonObject *object, const char *x, const char *y)
{
  BmPoint point = { bm_view_get_number (object, x), bm_view_get_number (object, y) };

  return hypot (point.x, point.y) < MAX_DISTANCE ? point : (BmPoint){ 0, 0 };
}

BmAnnotations *
bm_view_state_dup_annotations (const BmViewState *self, const BmCube *cube)
{
  g_autoptr (JsonObject) all =
      self->annotations ? bm_view_parse_object (self->annotations, NULL) : NULL;
  g_autoptr (GList) ids = all ? json_object_get_members (all) : NULL;
  BmAnnotations *annotations = NULL;

  for (GList *id = ids; id && bm_annotations_count (annotations) < MAX_ANNOTATIONS; id = id->next)
    {
      JsonObject *object = bm_note_get_object (all, id->data);
      g_autofree char *text = bm_view_dup_string (object, "text"),
                      *anchor = bm_view_dup_string (object, "anchor");
      BmAnnotation annotation = { .id = id->data,
                                  .text = text,
                                  .target = read_point (object, "x", "y"),
                                  .offset = read_point (object, "dx", "dy"),
                                  .hidden = bm_view_get_number (object, "hidden") == 1 };

      if (object && (!text || bm_view_resolve_point (cube, anchor, &annotation.target)))
        {
          g_autoptr (BmAnnotations) before = annotations;

          annotations = bm_annotations_with (before, &annotation);
        }
    }
  return annotations;
}
