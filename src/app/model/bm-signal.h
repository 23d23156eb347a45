/* Shorthand for making and following signals. */

#pragma once

#include <glib-object.h>

/* A signal that carries nothing. */
static inline guint
bm_signal_new (gpointer klass, const char *name)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 0);
}

/* A signal that carries one value. */
static inline guint
bm_signal_new_with (gpointer klass, const char *name, GType type)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 1, type);
}

/* Calls @func with @owner first, for as long as @owner lives. */
#define bm_signal_follow(instance, name, func, owner)                                              \
  g_signal_connect_object ((instance), (name), G_CALLBACK (func), (owner), G_CONNECT_SWAPPED)
