/* Reads and writes a view state as JSON, keeping the members that it does not know. */

#include "view/bm-view-private.h"

#include "corpus/bm-note-json.h"

#include <math.h>

/* In units of the plane, which is about 360 wide. */
#define MIN_CAMERA 1e-7
#define MAX_CAMERA 1e5

static const struct
{
  const char *name;
  gsize offset;
} strings[] = {
  { "title", offsetof (BmViewState, title) }, { "caption", offsetof (BmViewState, caption) },
  { "place", offsetof (BmViewState, place) }, { "from", offsetof (BmViewState, from) },
  { "to", offsetof (BmViewState, to) },       { "time", offsetof (BmViewState, time) },
};

static void
read_settings (BmSettings *settings, JsonObject *object)
{
  for (const char *const *key = bm_settings_keys (); *key; key++)
    {
      g_autofree char *value = bm_view_dup_string (object, *key);
      BmSettings changed = *settings;

      if (value && bm_settings_set (&changed, *key, value, NULL))
        *settings = changed;
    }
}

static void
read_camera (BmViewState *self, JsonObject *object)
{
  BmCamera camera = { bm_view_get_number (object, "x"), bm_view_get_number (object, "y"),
                      bm_view_get_number (object, "width"), bm_view_get_number (object, "height") };

  if (fabs (camera.x) < MAX_CAMERA && fabs (camera.y) < MAX_CAMERA && camera.width > MIN_CAMERA
      && camera.width < MAX_CAMERA && camera.height > MIN_CAMERA && camera.height < MAX_CAMERA)
    {
      self->camera = camera;
      self->camera_anchor = bm_view_dup_string (object, "anchor");
      self->camera_fits_event = bm_view_get_number (object, "fit") == 1;
    }
}

BmViewState *
bm_view_state_read (JsonObject *object)
{
  BmViewState *self = bm_view_state_new ();
  JsonObject *choice = bm_note_get_object (object, "choice");
  g_auto (GStrv) queries = bm_view_dup_strings (object, "queries"),
                 places = bm_view_dup_strings (choice, "places");
  JsonObject *annotations = bm_note_get_object (object, "annotations");
  g_autofree char *view = bm_view_dup_string (object, "view");
  double result = bm_view_get_number (choice, "query");

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    G_STRUCT_MEMBER (char *, self, strings[i].offset) =
        bm_view_dup_string (object, strings[i].name);
  for (guint i = 0; queries && queries[i] && i < BM_MAX_QUERIES; i++)
    self->queries[i] = g_strdup (queries[i]);
  read_settings (&self->settings, bm_note_get_object (object, "settings"));
  self->where = bm_view_dup_strings (object, "where");
  self->places = bm_view_dup_strings (object, "places");
  if (!view || !bm_view_kind_from_name (view, &self->view))
    self->view = BM_VIEW_MOMENT;
  self->share = bm_view_get_number (object, "share") == 1;
  self->no_frames = bm_view_get_number (object, "frames") == 0;
  self->annotations = annotations ? bm_note_print (annotations) : NULL;
  self->result = result >= 0 && result < BM_MAX_QUERIES ? (guint) result : 0;
  self->event = bm_view_dup_string (choice, "key");
  self->event_label = places ? g_strdup (places[0]) : bm_view_dup_string (choice, "label");
  read_camera (self, bm_note_get_object (object, "camera"));
  self->stored = bm_note_print (object);
  return self;
}

static void
set_string (JsonObject *object, const char *name, const char *value)
{
  if (value)
    json_object_set_string_member (object, name, value);
  else
    json_object_remove_member (object, name);
}

static void
set_strings (JsonObject *object, const char *name, char *const *values, guint max)
{
  JsonArray *array;

  if (!values)
    {
      json_object_remove_member (object, name);
      return;
    }
  array = json_array_new ();
  for (guint i = 0; i < max && values[i]; i++)
    json_array_add_string_element (array, values[i]);
  json_object_set_array_member (object, name, array);
}

/* The member to write into, with what it already holds. Removes it unless it is @wanted. */
static JsonObject *
open_object (JsonObject *object, const char *name, gboolean wanted)
{
  if (!wanted)
    json_object_remove_member (object, name);
  else if (!bm_note_get_object (object, name))
    json_object_set_object_member (object, name, json_object_new ());
  return bm_note_get_object (object, name);
}

/* A stored value that was not understood stays, unless the setting has been changed since. */
static void
write_settings (const BmSettings *settings, JsonObject *object)
{
  BmSettings stored = bm_settings_default ();

  read_settings (&stored, object);
  for (const char *const *key = bm_settings_keys (); *key; key++)
    {
      g_autofree char *before = bm_settings_get (&stored, *key);
      g_autofree char *now = bm_settings_get (settings, *key);

      if (g_strcmp0 (before, now) != 0 || !json_object_has_member (object, *key))
        set_string (object, *key, now);
    }
}

JsonObject *
bm_view_state_write (const BmViewState *self)
{
  JsonObject *object = self->stored ? bm_view_parse_object (self->stored, NULL) : NULL;
  JsonObject *choice, *camera;

  if (!object)
    object = json_object_new ();
  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    set_string (object, strings[i].name, G_STRUCT_MEMBER (char *, self, strings[i].offset));
  set_strings (object, "queries", self->queries, BM_MAX_QUERIES);
  write_settings (&self->settings, open_object (object, "settings", TRUE));
  set_strings (object, "where", self->where, G_MAXUINT);
  set_strings (object, "places", self->places, G_MAXUINT);
  set_string (object, "view", bm_view_kind_get_name (self->view));
  json_object_set_int_member (object, "share", self->share);
  json_object_set_int_member (object, "frames", !self->no_frames);
  if (self->annotations)
    json_object_set_object_member (object, "annotations",
                                   bm_view_parse_object (self->annotations, NULL));
  else
    json_object_remove_member (object, "annotations");

  /* A choice of version 1 has no key, and stays as it was stored. */
  if (self->event
      || !bm_note_get_member (bm_note_get_object (object, "choice"), "start", G_TYPE_STRING))
    {
      choice = open_object (object, "choice", self->event != NULL);
      if (choice)
        {
          json_object_set_int_member (choice, "query", self->result);
          set_string (choice, "key", self->event);
          set_string (choice, "label", self->event_label);
        }
    }
  camera = open_object (object, "camera", self->camera_anchor != NULL);
  if (camera)
    {
      set_string (camera, "anchor", self->camera_anchor);
      json_object_set_double_member (camera, "x", self->camera.x);
      json_object_set_double_member (camera, "y", self->camera.y);
      json_object_set_double_member (camera, "width", self->camera.width);
      json_object_set_double_member (camera, "height", self->camera.height);
      json_object_set_int_member (camera, "fit", self->camera_fits_event);
    }
  return object;
}

BmViewState *
bm_view_state_from_json (const char *json, GError **error)
{
  g_autoptr (JsonObject) object = bm_view_parse_object (json, error);

  return object ? bm_view_state_read (object) : NULL;
}

char *
bm_view_state_to_json (const BmViewState *self)
{
  g_autoptr (JsonObject) object = bm_view_state_write (self);

  return bm_note_print (object);
}
