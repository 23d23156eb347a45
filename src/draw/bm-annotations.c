/* What the user has changed on a map: labels that are moved or hidden, and notes. */

#include "draw/bm-annotations.h"

struct _BmAnnotations
{
  GArray *items;
  GStringChunk *strings;
};

static void
add (BmAnnotations *self, BmAnnotation item)
{
  item.id = g_string_chunk_insert (self->strings, item.id);
  if (item.text != NULL)
    item.text = g_string_chunk_insert (self->strings, item.text);
  g_array_append_val (self->items, item);
}

BmAnnotations *
bm_annotations_without (const BmAnnotations *self, const char *id)
{
  BmAnnotations *rest = g_atomic_rc_box_new (BmAnnotations);

  rest->items = g_array_new (FALSE, FALSE, sizeof (BmAnnotation));
  rest->strings = g_string_chunk_new (256);
  for (guint i = 0; i < bm_annotations_count (self); i++)
    if (!g_str_equal (bm_annotations_get (self, i)->id, id))
      add (rest, *bm_annotations_get (self, i));
  return rest;
}

BmAnnotations *
bm_annotations_with (const BmAnnotations *self, const BmAnnotation *annotation)
{
  BmAnnotations *all = bm_annotations_without (self, annotation->id);

  add (all, *annotation);
  return all;
}

BmAnnotations *
bm_annotations_ref (BmAnnotations *self)
{
  return self != NULL ? g_atomic_rc_box_acquire (self) : NULL;
}

static void
annotations_clear (gpointer data)
{
  BmAnnotations *self = data;

  g_array_unref (self->items);
  g_string_chunk_free (self->strings);
}

void
bm_annotations_unref (BmAnnotations *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, annotations_clear);
}

guint
bm_annotations_count (const BmAnnotations *self)
{
  return self != NULL ? self->items->len : 0;
}

const BmAnnotation *
bm_annotations_get (const BmAnnotations *self, guint index)
{
  return &g_array_index (self->items, BmAnnotation, index);
}

const BmAnnotation *
bm_annotations_find (const BmAnnotations *self, const char *id)
{
  for (guint i = 0; i < bm_annotations_count (self); i++)
    if (g_str_equal (bm_annotations_get (self, i)->id, id))
      return bm_annotations_get (self, i);
  return NULL;
}
