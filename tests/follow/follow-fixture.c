/* A corpus, a local feed server and helpers for the tests of following. */

#include "follow-fixture.h"

#include <glib/gstdio.h>
#include <utime.h>

char *
fixture_corpus_path (void)
{
  return bm_test_path ("news.burstmap");
}

BmCorpus *
fixture_open (void)
{
  g_autofree char *path = fixture_corpus_path ();
  g_autoptr (GError) error = NULL;
  BmCorpus *corpus = bm_source_list_open_corpus (path, NULL, &error);

  g_assert_no_error (error);
  return corpus;
}

char *
fixture_list_titles (void)
{
  g_autoptr (BmCorpus) corpus = fixture_open ();
  GString *titles = g_string_new (NULL);

  for (guint i = 0; i < bm_corpus_get_catalog (corpus)->n_documents; i++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, i, NULL);

      g_string_append_printf (titles, "%s%s", i ? "|" : "", document->title);
    }
  return g_string_free (titles, FALSE);
}

void
fixture_add (const char *text, const char *place)
{
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (GPtrArray) sources = bm_news_sources_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);

  g_assert_true (bm_news_sources_expand (sources, text, warnings, NULL, NULL));
  if (place)
    g_assert_true (bm_news_source_choose (sources->pdata[0], BM_CHOICE_PLACE, place, NULL));
  g_assert_true (bm_source_list_add (corpus, sources, NULL));
}

static void
on_checked (Round *round, const BmNewsSource *source, const BmCheckReport *report)
{
  g_ptr_array_add (round->order, g_strdup (source->address));
  g_string_append (round->warnings, report->warnings ? report->warnings : "");
  round->n_added += report->n_added;
  round->n_skipped += report->n_skipped;
}

Round *
fixture_run (BmFollowLimits limits, gboolean retry)
{
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (GPtrArray) sources = bm_source_list_load (corpus, NULL);
  g_autoptr (BmSourcePoller) poller = bm_source_poller_new (corpus, limits, TRUE);
  Round *round = g_new0 (Round, 1);

  round->order = g_ptr_array_new_with_free_func (g_free);
  round->warnings = g_string_new (NULL);
  g_signal_connect_swapped (poller, "checked", G_CALLBACK (on_checked), round);
  bm_source_poller_set_sources (poller, sources);
  if (retry)
    bm_source_poller_check_now (poller);
  while (!bm_source_poller_is_idle (poller))
    g_main_context_iteration (NULL, TRUE);
  round->sources = bm_source_list_load (corpus, NULL);
  return round;
}

void
round_free (Round *self)
{
  g_ptr_array_unref (self->sources);
  g_ptr_array_unref (self->order);
  g_string_free (self->warnings, TRUE);
  g_free (self);
}

BmHealth
fixture_check (void)
{
  g_autoptr (Round) round = fixture_run_once ();

  return ((BmNewsSource *) round->sources->pdata[0])->health;
}

void
fixture_append (const char *path, const char *text)
{
  FILE *file = g_fopen (path, "ab");

  g_assert_nonnull (file);
  g_assert_cmpint (fputs (text, file), >=, 0);
  g_assert_cmpint (fclose (file), ==, 0);
}

void
fixture_age (const char *path)
{
  time_t then = g_get_real_time () / G_USEC_PER_SEC - 3600;

  g_assert_cmpint (g_utime (path, &(struct utimbuf){ then, then }), ==, 0);
}

static gboolean
is_unchanged (const Reply *reply, SoupMessageHeaders *request)
{
  const char *condition = g_strcmp0 (reply->header, "ETag") == 0            ? "If-None-Match"
                          : g_strcmp0 (reply->header, "Last-Modified") == 0 ? "If-Modified-Since"
                                                                            : NULL;

  return condition
         && g_strcmp0 (soup_message_headers_get_one (request, condition), reply->value) == 0;
}

static void
answer (SoupServer *soup,
        SoupServerMessage *message,
        const char *path,
        GHashTable *query,
        gpointer data)
{
  Server *self = data;
  const Reply *reply = g_hash_table_lookup (self->replies, path);
  SoupMessageHeaders *headers = soup_server_message_get_response_headers (message);
  SoupMessageBody *body = soup_server_message_get_response_body (message);

  self->n_requests++;
  if (!reply || is_unchanged (reply, soup_server_message_get_request_headers (message)))
    {
      self->n_not_modified += reply != NULL;
      soup_server_message_set_status (
          message, reply ? SOUP_STATUS_NOT_MODIFIED : SOUP_STATUS_NOT_FOUND, NULL);
      return;
    }
  if (reply->cookie
      && !soup_message_headers_get_one (soup_server_message_get_request_headers (message),
                                        "Cookie"))
    {
      soup_message_headers_replace (headers, "Set-Cookie", reply->cookie);
      soup_server_message_set_redirect (message, SOUP_STATUS_FOUND, path);
      return;
    }
  soup_server_message_set_status (message, reply->status ? reply->status : SOUP_STATUS_OK, NULL);
  if (reply->header)
    soup_message_headers_replace (headers, reply->header, reply->value);
  if (reply->is_chunked || reply->hangs)
    soup_message_headers_set_encoding (headers, SOUP_ENCODING_CHUNKED);
  if (reply->body)
    soup_message_body_append (body, SOUP_MEMORY_COPY, reply->body, strlen (reply->body));
  if (!reply->hangs)
    soup_message_body_complete (body);
}

/* libsoup 3.2's own listener leaks every socket that it accepts. */
static gboolean
on_incoming (Server *self, GSocketConnection *connection)
{
  g_autoptr (GSocketAddress) local = g_socket_connection_get_local_address (connection, NULL);
  g_autoptr (GSocketAddress) remote = g_socket_connection_get_remote_address (connection, NULL);

  return soup_server_accept_iostream (self->soup, G_IO_STREAM (connection), local, remote, NULL);
}

Server *
server_new (void)
{
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0),
                             bound = NULL;
  Server *self = g_new0 (Server, 1);

  self->soup = soup_server_new (NULL, NULL);
  self->replies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  soup_server_add_handler (self->soup, NULL, answer, self, NULL);
  self->listener = g_socket_service_new ();
  g_signal_connect_swapped (self->listener, "incoming", G_CALLBACK (on_incoming), self);
  g_assert_true (g_socket_listener_add_address (G_SOCKET_LISTENER (self->listener), loopback,
                                                G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                                &bound, NULL));
  self->port = g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
  return self;
}

void
server_free (Server *self)
{
  g_socket_service_stop (self->listener);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_object_unref (self->listener);
  soup_server_disconnect (self->soup);
  g_object_unref (self->soup);
  g_hash_table_unref (self->replies);
  g_free (self);
}

void
server_set (Server *self, const char *path, Reply reply)
{
  g_hash_table_insert (self->replies, g_strdup (path), g_memdup2 (&reply, sizeof reply));
}

char *
server_address (Server *self, const char *path)
{
  return g_strdup_printf ("http://127.0.0.1:%u%s", self->port, path);
}

char *
fixture_make_days (guint first, guint last, guint flooded, guint n_floods)
{
  static const struct
  {
    const char *name;
    int lat, lon;
  } places[] = { { "Lima", -12, -77 }, { "Oslo", 60, 11 },    { "Accra", 6, 0 },
                 { "Delhi", 29, 77 },  { "Perth", -32, 116 }, { "Denver", 40, -105 } };
  GString *rows = g_string_new (NULL);
  gint32 new_year;

  bm_day_from_civil (2024, 1, 1, &new_year);
  for (guint day = first; day <= last; day++)
    for (guint s = 0; s < G_N_ELEMENTS (places); s++)
      for (guint i = 0; i < 3 + (s == flooded ? n_floods : 0); i++)
        {
          g_autofree char *date =
              bm_moment_to_iso ((BmMoment){ new_year + (gint32) day, BM_NO_TIME, 0 });

          g_string_append_printf (
              rows,
              "{\"date\":\"%s\",\"title\":\"%s r%ux%ux%u\",\"place\":\"%s\",\"lat\":%d,\"lon\":%d}\n",
              date, i >= 3 || (i == 0 && (day + 3 * s) % 23 == 0) ? "Flood" : "Council", day, s, i,
              places[s].name, places[s].lat, places[s].lon);
        }
  return g_string_free (rows, FALSE);
}
