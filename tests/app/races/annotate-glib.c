/* GLib builds its locks on futexes, which ThreadSanitizer cannot see. The linker sends our own
 * calls to GLib through these wrappers (meson.build lists them), and each states only the order
 * that the function promises. Locks that libraries take for themselves stay unseen, so they cannot
 * make two of our accesses look ordered. */

#include <glib-object.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */

void __tsan_acquire (void *address);
void __tsan_release (void *address);
void __tsan_read1 (void *address);
void __tsan_write1 (void *address);

#define WRAP(type, name, parameters)                                                               \
  extern __typeof__ (name) __real_##name, __wrap_##name;                                           \
  type __wrap_##name parameters

WRAP (void, g_mutex_lock, (GMutex * mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex * mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond * cond, GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_cond_wait_until, (GCond * cond, GMutex *mutex, gint64 end))
{
  gboolean signalled;

  __tsan_release (mutex);
  signalled = __real_g_cond_wait_until (cond, mutex, end);
  __tsan_acquire (mutex);
  return signalled;
}

WRAP (void, g_async_queue_push, (GAsyncQueue * queue, gpointer item))
{
  __tsan_release (item);
  __real_g_async_queue_push (queue, item);
}

WRAP (gpointer, g_async_queue_pop, (GAsyncQueue * queue))
{
  gpointer item = __real_g_async_queue_pop (queue);

  __tsan_acquire (item);
  return item;
}

/* A function of ours that GLib calls, perhaps in another thread. */
typedef struct
{
  GCallback func;
  gpointer data;
  GDestroyNotify notify;
  gpointer published; /* the address on which the other side releases or acquires */
} Call;

static Call *
hand_over (Call call)
{
  Call *copy = g_new (Call, 1);

  *copy = call;
  __tsan_release (copy);
  return copy;
}

static gpointer
call_once (gpointer data)
{
  Call *call = data;
  gpointer result = ((GThreadFunc) call->func) (call->data);

  __tsan_release (call->published);
  return result;
}

/* The fast paths of both kinds of once are inline, and read the same address with an atomic load.
 */
WRAP (gpointer, g_once_impl, (GOnce * once, GThreadFunc func, gpointer data))
{
  Call call = { G_CALLBACK (func), data, NULL, (gpointer) &once->status };
  gpointer result = __real_g_once_impl (once, call_once, &call);

  __tsan_acquire (call.published);
  return result;
}

WRAP (gboolean, g_once_init_enter, (volatile void *location))
{
  gboolean first = __real_g_once_init_enter (location);

  __tsan_acquire ((gpointer) location);
  return first;
}

WRAP (void, g_once_init_leave, (volatile void *location, gsize result))
{
  __tsan_release ((gpointer) location);
  __real_g_once_init_leave (location, result);
}

static void
call_in_pool (gpointer task_data, gpointer pool_data)
{
  Call *task = task_data, *pool = pool_data;

  __tsan_acquire (pool);
  __tsan_acquire (task);
  ((GFunc) pool->func) (task->data, pool->data);
  g_free (task);
  __tsan_release (&pool->published);
}

WRAP (GThreadPool *,
      g_thread_pool_new,
      (GFunc func, gpointer data, int n_threads, gboolean exclusive, GError **error))
{
  return __real_g_thread_pool_new (call_in_pool,
                                   hand_over ((Call){ .func = G_CALLBACK (func), .data = data }),
                                   n_threads, exclusive, error);
}

WRAP (gboolean, g_thread_pool_push, (GThreadPool * pool, gpointer data, GError **error))
{
  return __real_g_thread_pool_push (pool, hand_over ((Call){ .data = data }), error);
}

/* The pool's Call is not freed, since its tasks may outlive it. */
WRAP (void, g_thread_pool_free, (GThreadPool * pool, gboolean immediate, gboolean wait))
{
  Call *call = pool->user_data;

  __real_g_thread_pool_free (pool, immediate, wait);
  if (wait)
    __tsan_acquire (&call->published);
}

static void
end_source (gpointer data)
{
  Call *call = data;

  __tsan_acquire (call);
  __tsan_acquire (call->published);
  if (call->notify)
    call->notify (call->data);
  g_free (call);
}

static gboolean
call_in_source (gpointer data)
{
  Call *call = data;

  __tsan_acquire (call);
  __tsan_acquire (call->published);
  return ((GSourceFunc) call->func) (call->data);
}

/* Only idle sources carry work between threads, and other kinds have other callbacks. */
WRAP (void,
      g_source_set_callback,
      (GSource * source, GSourceFunc func, gpointer data, GDestroyNotify notify))
{
  if (source->source_funcs != &g_idle_funcs)
    __real_g_source_set_callback (source, func, data, notify);
  else
    __real_g_source_set_callback (source, call_in_source,
                                  hand_over ((Call){ G_CALLBACK (func), data, notify, source }),
                                  end_source);
}

WRAP (guint, g_source_attach, (GSource * source, GMainContext *context))
{
  __tsan_release (source);
  return __real_g_source_attach (source, context);
}

static _Thread_local GDestroyNotify pending_clear;

static void
clear_box (gpointer box)
{
  GDestroyNotify clear = pending_clear;

  __tsan_acquire (box);
  if (clear)
    clear (box);
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
{
  __tsan_release (box);
  pending_clear = clear;
  __real_g_atomic_rc_box_release_full (box, clear_box);
}

/* What GLib does to memory is not checked. These bring back the part of it that is done for us:
 * freeing, and the use of one container by two threads. */

WRAP (void, g_free, (gpointer memory)) { free (memory); }

WRAP (gpointer, g_hash_table_lookup, (GHashTable * table, gconstpointer key))
{
  __tsan_read1 (table);
  return __real_g_hash_table_lookup (table, key);
}

WRAP (gboolean, g_hash_table_insert, (GHashTable * table, gpointer key, gpointer value))
{
  __tsan_write1 (table);
  return __real_g_hash_table_insert (table, key, value);
}

WRAP (gboolean, g_hash_table_remove, (GHashTable * table, gconstpointer key))
{
  __tsan_write1 (table);
  return __real_g_hash_table_remove (table, key);
}

WRAP (GArray *, g_array_append_vals, (GArray * array, gconstpointer values, guint n))
{
  __tsan_write1 (&array->len);
  return __real_g_array_append_vals (array, values, n);
}

WRAP (void, g_ptr_array_add, (GPtrArray * array, gpointer item))
{
  __tsan_write1 (&array->len);
  __real_g_ptr_array_add (array, item);
}

/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
