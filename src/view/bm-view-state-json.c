#include "config.h"

#include "view/bm-slide.h"

#include "base/bm-error.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-notes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NOTE "slides"
#define FORMAT_VERSION 1
#define MAX_NAMES 256
/* In units of the plane, which is about 360 wide. */
#define MIN_CAMERA 1e-7
#define MAX_CAMERA 1e5

static JsonObject *
parse_object (const char *json, GError **error)
{
  g_autoptr (JsonNode) root = bm_json_is_shallow (json) ? json_from_string (json, NULL) : NULL;

  if (root && JSON_NODE_HOLDS_OBJECT (root))
    return json_node_dup_object (root);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_DAMAGED,
                       _ ("The saved slides are damaged, and cannot be read."));
  return NULL;
}

/* Each of these accepts a NULL @object. */
static char *
dup_string (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_STRING);

  return node ? g_utf8_make_valid (json_node_get_string (node), -1) : NULL;
}

static double
get_number (JsonObject *object, const char *name)
{
  JsonNode *node = bm_note_get_member (object, name, G_TYPE_DOUBLE);

  if (!node)
    node = bm_note_get_member (object, name, G_TYPE_INT64);
  return node ? json_node_get_double (node) : NAN;
}

static GStrv
dup_strings (JsonObject *object, const char *name, guint max)
{
  JsonArray *array = bm_note_get_array (object, name);
  GStrv strings = array ? g_new0 (char *, max + 1) : NULL;

  for (guint i = 0, n = 0; array && i < json_array_get_length (array) && n < max; i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) == G_TYPE_STRING)
        strings[n++] = g_utf8_make_valid (json_node_get_string (node), -1);
    }
  return strings;
}

static void
read_settings (BmSettings *settings, JsonObject *object)
{
  for (const char *const *key = bm_settings_keys (); *key; key++)
    {
      g_autofree char *value = dup_string (object, *key);
      BmSettings changed = *settings;

      if (value && bm_settings_set (&changed, *key, value, NULL))
        *settings = changed;
    }
}

static void
read_camera (BmSlide *self, JsonObject *object)
{
  BmCamera camera = { get_number (object, "x"), get_number (object, "y"),
                      get_number (object, "width"), get_number (object, "height") };

  if (fabs (camera.x) < MAX_CAMERA && fabs (camera.y) < MAX_CAMERA && camera.width > MIN_CAMERA
      && camera.width < MAX_CAMERA && camera.height > MIN_CAMERA && camera.height < MAX_CAMERA)
    {
      self->camera = camera;
      self->camera_anchor = dup_string (object, "anchor");
      self->camera_fits_burst = get_number (object, "fit") == 1;
    }
}

static BmSlide *
read_slide (JsonObject *object)
{
  BmSlide *self = bm_slide_new ();
  JsonObject *choice = bm_note_get_object (object, "choice");
  g_auto (GStrv) queries = dup_strings (object, "queries", BM_MAX_QUERIES);
  double query = get_number (choice, "query");

  self->title = dup_string (object, "title");
  self->caption = dup_string (object, "caption");
  for (guint i = 0; queries && queries[i]; i++)
    self->queries[i] = g_strdup (queries[i]);
  read_settings (&self->settings, bm_note_get_object (object, "settings"));
  self->choice.query = query >= 0 && query < BM_MAX_QUERIES ? (guint) query : 0;
  self->choice.start = dup_string (choice, "start");
  self->choice.end = dup_string (choice, "end");
  self->choice.places = dup_strings (choice, "places", MAX_NAMES);
  self->choice.terms = dup_strings (choice, "terms", MAX_NAMES);
  self->place = dup_string (object, "place");
  self->time = dup_string (object, "time");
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

static JsonObject *
write_slide (const BmSlide *self)
{
  JsonObject *object = self->stored ? parse_object (self->stored, NULL) : NULL;
  JsonObject *choice, *camera;

  if (!object)
    object = json_object_new ();
  set_string (object, "title", self->title);
  set_string (object, "caption", self->caption);
  set_strings (object, "queries", self->queries, BM_MAX_QUERIES);
  write_settings (&self->settings, open_object (object, "settings", TRUE));
  set_string (object, "place", self->place);
  set_string (object, "time", self->time);

  choice = open_object (object, "choice", self->choice.start != NULL);
  if (choice)
    {
      json_object_set_int_member (choice, "query", self->choice.query);
      set_string (choice, "start", self->choice.start);
      set_string (choice, "end", self->choice.end);
      set_strings (choice, "places", self->choice.places, MAX_NAMES);
      set_strings (choice, "terms", self->choice.terms, MAX_NAMES);
    }
  camera = open_object (object, "camera", self->camera_anchor != NULL);
  if (camera)
    {
      set_string (camera, "anchor", self->camera_anchor);
      json_object_set_double_member (camera, "x", self->camera.x);
      json_object_set_double_member (camera, "y", self->camera.y);
      json_object_set_double_member (camera, "width", self->camera.width);
      json_object_set_double_member (camera, "height", self->camera.height);
      json_object_set_int_member (camera, "fit", self->camera_fits_burst);
    }
  return object;
}

BmSlide *
bm_slide_from_json (const char *json, GError **error)
{
  g_autoptr (JsonObject) object = parse_object (json, error);

  return object ? read_slide (object) : NULL;
}

char *
bm_slide_to_json (const BmSlide *self)
{
  g_autoptr (JsonObject) object = write_slide (self);

  return bm_note_print (object);
}

static JsonObject *
load_note (BmCorpus *corpus, GError **error)
{
  g_autofree char *json = NULL;
  g_autoptr (JsonObject) note = NULL;

  if (!bm_notes_load (corpus, NOTE, &json, error))
    return NULL;
  note = json ? parse_object (json, error) : json_object_new ();
  if (get_number (note, "version") > FORMAT_VERSION)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_NEWER,
                           _ ("The slides were saved by a newer Burstmap. Update it to use them."));
      return NULL;
    }
  return g_steal_pointer (&note);
}

GPtrArray *
bm_slides_load (BmCorpus *corpus, GError **error)
{
  g_autoptr (JsonObject) note = load_note (corpus, error);
  JsonArray *array = bm_note_get_array (note, "slides");
  GPtrArray *slides = note ? bm_slides_new () : NULL;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    if (JSON_NODE_HOLDS_OBJECT (json_array_get_element (array, i)))
      g_ptr_array_add (slides, read_slide (json_array_get_object_element (array, i)));
  return slides;
}

gboolean
bm_slides_save (BmCorpus *corpus, const GPtrArray *slides, GError **error)
{
  g_autoptr (GError) load_error = NULL;
  g_autoptr (JsonObject) note = load_note (corpus, &load_error);
  g_autofree char *json = NULL;
  JsonArray *array;

  /* A damaged note holds nothing worth keeping, and must not bar new slides for ever. */
  if (g_error_matches (load_error, BM_ERROR, BM_ERROR_DAMAGED))
    note = json_object_new ();
  else if (load_error)
    {
      g_propagate_error (error, g_steal_pointer (&load_error));
      return FALSE;
    }

  array = json_array_new ();
  for (guint i = 0; i < slides->len; i++)
    json_array_add_object_element (array, write_slide (slides->pdata[i]));
  json_object_set_int_member (note, "version", FORMAT_VERSION);
  json_object_set_array_member (note, "slides", array);
  json = bm_note_print (note);
  return bm_notes_save (corpus, NOTE, json, error);
}
