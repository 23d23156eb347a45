/* Downloads a feed with a conditional request, within limits of time and size. */

#include "config.h"

#include "base/bm-error.h"
#include "follow/bm-fetch-private.h"

#include <glib/gi18n-lib.h>

#define BLOCK_BYTES (1 << 16)
#define CONNECTIONS_TO_A_HOST 8
#define MAX_HEADER_BYTES 1024

typedef struct
{
  SoupMessage *message;
  GInputStream *stream;
  GByteArray *body;
  BmFollowLimits limits;
  GCancellable *owners, *own; /* the second is cancelled by the first, and by the deadline */
  gulong handler;
  GSource *deadline;
  char *moved_to;
  gboolean is_moving; /* every redirect so far was permanent */
  gboolean is_secure;
  guint last_status;
  BmResponseFunc done;
  gpointer data;
} Fetch;

SoupSession *
bm_fetch_session_new (const BmFollowLimits *limits)
{
  SoupSession *session = soup_session_new_with_options (
      "user-agent", "Burstmap/" BM_VERSION, "timeout", limits->timeout, "max-conns", BM_MAX_FETCHES,
      "max-conns-per-host", CONNECTIONS_TO_A_HOST, NULL);

  /* Some servers set a cookie, and redirect until they get it back. The jar is in memory only. */
  soup_session_add_feature_by_type (session, SOUP_TYPE_COOKIE_JAR);
  return session;
}

/* These go into a corpus, and from any corpus into a request. */
static gboolean
is_plain (const char *value)
{
  for (const char *c = value; c && *c; c++)
    if (!g_ascii_isprint (*c))
      return FALSE;
  return value && *value && strlen (value) <= MAX_HEADER_BYTES;
}

static char *
dup_plain (const char *value)
{
  return is_plain (value) ? g_strdup (value) : NULL;
}

/* Seconds, or a date on the server's clock. */
static gint64
read_retry_after (SoupMessageHeaders *headers)
{
  const char *value = soup_message_headers_get_one (headers, "Retry-After");
  const char *sent = soup_message_headers_get_one (headers, "Date");
  g_autoptr (GDateTime) until = NULL, now = NULL;

  if (!value || !value[strspn (value, "0123456789")])
    return value ? g_ascii_strtoll (value, NULL, 10) : 0;
  if (!(until = soup_date_time_new_from_http_string (value)))
    return 0;
  now = sent ? soup_date_time_new_from_http_string (sent) : NULL;
  return g_date_time_to_unix (until)
         - (now ? g_date_time_to_unix (now) : g_get_real_time () / G_USEC_PER_SEC);
}

static BmResponse *
make_response (Fetch *self, GError *error)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers (self->message);
  g_autoptr (GHashTable) parameters = NULL;
  BmResponse *response = g_new0 (BmResponse, 1);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)
      || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    {
      g_clear_error (&error);
      g_set_error (&error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                   ngettext ("The server did not deliver within %u second.",
                             "The server did not deliver within %u seconds.", self->limits.timeout),
                   self->limits.timeout);
    }
  response->error = error;
  response->moved_to = g_steal_pointer (&self->moved_to);
  response->status = soup_message_get_status (self->message);
  response->body = g_byte_array_free_to_bytes (g_steal_pointer (&self->body));
  response->etag = dup_plain (soup_message_headers_get_one (headers, "ETag"));
  response->last_modified = dup_plain (soup_message_headers_get_one (headers, "Last-Modified"));
  if (soup_message_headers_get_content_type (headers, &parameters) && parameters)
    response->charset = dup_plain (g_hash_table_lookup (parameters, "charset"));
  if (response->status == BM_TOO_MANY_REQUESTS
      || response->status == SOUP_STATUS_SERVICE_UNAVAILABLE)
    response->retry_after = read_retry_after (headers);
  return response;
}

/* Takes @error. */
static void
finish (Fetch *self, GError *error)
{
  BmResponse *response = make_response (self, error);

  if (self->deadline)
    g_source_destroy (self->deadline);
  g_clear_pointer (&self->deadline, g_source_unref);
  g_signal_handlers_disconnect_by_data (self->message, self);
  g_cancellable_disconnect (self->owners, self->handler);
  /* Closing a stream reads it to its end, unless that is cancelled. */
  if (self->stream && !g_input_stream_is_closed (self->stream))
    {
      if (error || !SOUP_STATUS_IS_SUCCESSFUL (response->status))
        g_cancellable_cancel (self->own);
      g_input_stream_close (self->stream, self->own, NULL);
    }
  if (g_cancellable_is_cancelled (self->owners))
    bm_response_free (response);
  else
    self->done (self->data, response);
  g_clear_object (&self->stream);
  g_object_unref (self->message);
  g_object_unref (self->owners);
  g_object_unref (self->own);
  g_free (self);
}

static GError *
too_large (const Fetch *self)
{
  g_autofree char *size = g_format_size_full (self->limits.max_bytes, G_FORMAT_SIZE_IEC_UNITS);

  return g_error_new (BM_ERROR, BM_ERROR_LIMIT, _ ("The feed is larger than the limit of %s."),
                      size);
}

static void
on_read (GObject *stream, GAsyncResult *result, gpointer data)
{
  Fetch *self = data;
  GError *error = NULL;
  g_autoptr (GBytes) block = g_input_stream_read_bytes_finish (self->stream, result, &error);
  gsize size = block ? g_bytes_get_size (block) : 0;

  if (size == 0)
    finish (self, error);
  else if (self->body->len + size > self->limits.max_bytes)
    finish (self, too_large (self));
  else
    {
      g_byte_array_append (self->body, g_bytes_get_data (block, NULL), size);
      g_input_stream_read_bytes_async (self->stream, BLOCK_BYTES, G_PRIORITY_DEFAULT, self->own,
                                       on_read, self);
    }
}

static void
on_sent (GObject *session, GAsyncResult *result, gpointer data)
{
  Fetch *self = data;
  GError *error = NULL;

  self->stream = soup_session_send_finish (SOUP_SESSION (session), result, &error);
  if (!self->stream || !SOUP_STATUS_IS_SUCCESSFUL (soup_message_get_status (self->message)))
    finish (self, error);
  else if (soup_message_headers_get_content_length (
               soup_message_get_response_headers (self->message))
           > (goffset) self->limits.max_bytes)
    finish (self, too_large (self));
  else
    g_input_stream_read_bytes_async (self->stream, BLOCK_BYTES, G_PRIORITY_DEFAULT, self->own,
                                     on_read, self);
}

static gboolean
on_deadline (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_REMOVE;
}

/* The session's time-out is for each read, which a trickle never reaches. This one is for all of
 * them, and does not count the wait for a free connection. */
static void
start_deadline (Fetch *self)
{
  if (self->deadline)
    return;
  self->deadline = g_timeout_source_new (self->limits.timeout * 1000);
  g_source_set_callback (self->deadline, on_deadline, g_object_ref (self->own), g_object_unref);
  g_source_attach (self->deadline, g_main_context_get_thread_default ());
}

static void
on_got_headers (Fetch *self)
{
  self->last_status = soup_message_get_status (self->message);
}

/* A move from HTTPS to HTTP is followed, and not remembered. */
static void
on_restarted (Fetch *self)
{
  GUri *uri = soup_message_get_uri (self->message);

  if (!SOUP_STATUS_IS_REDIRECTION (self->last_status))
    return;
  self->is_moving &= (self->last_status == SOUP_STATUS_MOVED_PERMANENTLY
                      || self->last_status == SOUP_STATUS_PERMANENT_REDIRECT)
                     && (!self->is_secure || g_str_equal (g_uri_get_scheme (uri), "https"));
  if (self->is_moving)
    {
      g_free (self->moved_to);
      self->moved_to = g_uri_to_string (uri);
    }
}

static void
pass_on_cancel (GCancellable *owners, gpointer own)
{
  g_cancellable_cancel (own);
}

void
bm_fetch (SoupSession *session,
          const BmNewsSource *source,
          const BmFollowLimits *limits,
          GCancellable *cancellable,
          BmResponseFunc done,
          gpointer data)
{
  SoupMessage *message =
      soup_message_new (SOUP_METHOD_GET, source->moved_to ? source->moved_to : source->address);
  SoupMessageHeaders *headers;
  Fetch *self;

  if (!message)
    {
      BmResponse *response = g_new0 (BmResponse, 1);

      response->error =
          g_error_new_literal (BM_ERROR, BM_ERROR_INPUT, _ ("The address is not valid."));
      done (data, response);
      return;
    }
  self = g_new (Fetch, 1);
  *self = (Fetch){ .message = message,
                   .body = g_byte_array_new (),
                   .limits = *limits,
                   .is_moving = TRUE,
                   .is_secure =
                       g_str_equal (g_uri_get_scheme (soup_message_get_uri (message)), "https"),
                   .owners = g_object_ref (cancellable),
                   .own = g_cancellable_new (),
                   .done = done,
                   .data = data };
  self->handler = g_cancellable_connect (cancellable, G_CALLBACK (pass_on_cancel), self->own, NULL);
  headers = soup_message_get_request_headers (message);
  soup_message_headers_append (
      headers, "Accept",
      "application/rss+xml, application/atom+xml, application/xml;q=0.9, */*;q=0.8");
  if (is_plain (source->etag))
    soup_message_headers_append (headers, "If-None-Match", source->etag);
  if (is_plain (source->last_modified))
    soup_message_headers_append (headers, "If-Modified-Since", source->last_modified);
  g_signal_connect_swapped (message, "starting", G_CALLBACK (start_deadline), self);
  g_signal_connect_swapped (message, "got-headers", G_CALLBACK (on_got_headers), self);
  g_signal_connect_swapped (message, "restarted", G_CALLBACK (on_restarted), self);
  soup_session_send_async (session, message, G_PRIORITY_DEFAULT, self->own, on_sent, self);
}
