/* Tests following feeds against a local server. */

#include "follow-fixture.h"

#include "corpus/bm-notes.h"
#include "follow/bm-check-private.h"
#include <stdio.h>

static void
follow_feed (Server *server, const char *path, const char *place)
{
  g_autofree char *address = server_address (server, path);

  fixture_add (address, place);
}

static const BmNewsSource *
get_source (const Round *round, guint index)
{
  return round->sources->pdata[index];
}

static gint64
get_pause (const BmNewsSource *source)
{
  return source->not_before - g_get_real_time () / G_USEC_PER_SEC;
}

static void
test_conditional (void)
{
  g_autoptr (Server) server = server_new ();
  g_autoptr (BmCorpus) corpus = NULL;
  const BmCatalog *catalog;

  server_set (server, "/rss",
              (Reply){ .header = "ETag", .value = "\"1\"", .body = RSS (RSS_ITEM ("One")) });
  server_set (
      server, "/atom",
      (Reply){ .header = "Last-Modified",
               .value = "Mon, 03 Jun 2024 10:00:00 GMT",
               .body =
                   "<feed xmlns='http://www.w3.org/2005/Atom'><entry><id>1</id><title>Two</title>"
                   "<updated>2024-06-03T10:00:00Z</updated></entry></feed>" });
  follow_feed (server, "/rss", "Lima, Peru");
  fixture_check ();
  follow_feed (server, "/atom?key=secret", "Kenya");
  fixture_check ();
  fixture_check ();
  g_assert_cmpuint (server->n_requests, ==, 5);
  g_assert_cmpuint (server->n_not_modified, ==, 3);

  server_set (server, "/rss",
              (Reply){ .header = "ETag",
                       .value = "\"2\"",
                       .body = RSS (RSS_ITEM ("Three") RSS_ITEM ("One")) });
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One|Two|Three");
  corpus = fixture_open ();
  catalog = bm_corpus_get_catalog (corpus);
  g_assert_null (strstr (bm_corpus_get_property (corpus, BM_PROPERTY_SOURCE), "secret"));
  g_assert_cmpstr (catalog->sites[catalog->site_of[1]].country, ==, "KE");
  g_assert_cmpstr (catalog->sites[catalog->site_of[2]].name, ==, "Lima");
}

static void
test_redirect_and_charset (void)
{
  g_autoptr (Server) server = server_new ();

  server_set (server, "/old", (Reply){ .status = 301, .header = "Location", .value = "/new" });
  server_set (server, "/new",
              (Reply){ .header = "Content-Type",
                       .value = "text/xml; charset=koi8-r",
                       .body = RSS (RSS_ITEM ("\xed\xc9\xd2")) });
  follow_feed (server, "/old", "1, 2");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("Мир");
}

static void
test_bad_feeds (void)
{
  static const char *const paths[] = { "/hangs", "/loop",  "/large",   "/endless", "/page",
                                       "/cut",   "/empty", "/missing", "/good" };
  g_autofree char *large = g_strnfill (200000, ' ');
  g_autoptr (Server) server = server_new ();
  g_autoptr (Round) round = NULL;

  server_set (server, "/hangs", (Reply){ .body = "<rss>", .hangs = TRUE });
  server_set (server, "/loop", (Reply){ .status = 302, .header = "Location", .value = "/loop" });
  server_set (server, "/large", (Reply){ .body = large });
  server_set (server, "/endless", (Reply){ .body = large, .hangs = TRUE });
  server_set (server, "/page", (Reply){ .body = "<html><body>Log in</body></html>" });
  server_set (server, "/cut", (Reply){ .body = "<rss><channel>" RSS_ITEM ("Cut") });
  server_set (server, "/empty", (Reply){ 0 });
  server_set (server, "/good", (Reply){ .body = RSS (RSS_ITEM ("Good")), .is_chunked = TRUE });
  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    follow_feed (server, paths[i], "1, 2");
  round = fixture_run ((BmFollowLimits){ 900, 3, 100000 }, FALSE);

  assert_titles ("Good");
  for (guint i = 0; i + 1 < G_N_ELEMENTS (paths); i++)
    g_assert_cmpint (get_source (round, i)->health, ==, BM_HEALTH_FAILING);
  g_assert_nonnull (strstr (get_source (round, 0)->problem, "3 seconds"));
  g_assert_nonnull (strstr (get_source (round, 2)->problem, "limit"));
  g_assert_nonnull (strstr (get_source (round, 3)->problem, "limit"));
  g_assert_nonnull (strstr (get_source (round, 4)->problem, "web page"));
  g_assert_nonnull (strstr (get_source (round, 7)->problem, "404"));
  /* The first feed did not keep the last one waiting. */
  for (guint i = 0; !g_str_has_suffix (round->order->pdata[i], "/good"); i++)
    g_assert_false (g_str_has_suffix (round->order->pdata[i], "/hangs"));
}

static void
test_back_off (void)
{
  g_autoptr (Server) server = server_new ();
  gint64 earlier_pause = 900;

  server_set (server, "/", (Reply){ .status = 500 });
  follow_feed (server, "/", "1, 2");
  for (guint i = 0; i < 5; i++)
    g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FAILING);
  g_assert_cmpuint (server->n_requests, ==, 3);
  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (Round) round = fixture_run (BM_FOLLOW_LIMITS_DEFAULT, TRUE);

      g_assert_cmpint (get_pause (get_source (round, 0)), >, earlier_pause * 3 / 2);
      earlier_pause = get_pause (get_source (round, 0));
    }
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_DEAD);

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("Back")) });
  round_free (fixture_run (BM_FOLLOW_LIMITS_DEFAULT, TRUE));
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("Back");
  server_set (server, "/", (Reply){ .status = 410 });
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_DEAD);
}

static void
test_offline (void)
{
  g_autoptr (BmNewsSource) feed = bm_news_source_new_feed ("https://a.test/", NULL);
  g_autoptr (GError) error =
      g_error_new_literal (G_RESOLVER_ERROR, G_RESOLVER_ERROR_TEMPORARY_FAILURE, "Offline");

  for (guint i = 0; i < 10; i++)
    bm_check_response (&(BmCheck){ .source = feed }, &(BmResponse){ .error = error }, 900);
  g_assert_cmpint (feed->health, ==, BM_HEALTH_FAILING);
  g_assert_cmpint (feed->not_before, ==, 0);
}

static void
test_retry_after (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc (), later = g_date_time_add_hours (now, 2);
  g_autofree char *date = soup_date_time_to_string (later, SOUP_DATE_HTTP);
  g_autoptr (Server) server = server_new ();
  g_autoptr (Round) round = NULL;

  server_set (server, "/seconds",
              (Reply){ .status = 429, .header = "Retry-After", .value = "3600" });
  server_set (server, "/date", (Reply){ .status = 503, .header = "Retry-After", .value = date });
  server_set (server, "/ages",
              (Reply){ .status = 429, .header = "Retry-After", .value = "99999999999999999999" });
  follow_feed (server, "/seconds", NULL);
  follow_feed (server, "/date", NULL);
  follow_feed (server, "/ages", NULL);
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_WAITING);
  round = fixture_run (BM_FOLLOW_LIMITS_DEFAULT, TRUE);
  g_assert_cmpuint (server->n_requests, ==, 3);
  g_assert_cmpfloat_with_epsilon (get_pause (get_source (round, 0)), 3600, 600);
  g_assert_cmpfloat_with_epsilon (get_pause (get_source (round, 1)), 7200, 600);
  g_assert_cmpfloat_with_epsilon (get_pause (get_source (round, 2)), BM_MAX_PAUSE, 600);
}

static void
test_place_given_later (void)
{
  g_autoptr (Server) server = server_new ();

  server_set (
      server, "/",
      (Reply){ .header = "ETag", .value = "\"1\"", .body = RSS (RSS_ITEM ("Nothing new")) });
  follow_feed (server, "/", NULL);
  for (guint i = 0; i < 4; i++)
    g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FAILING);
  follow_feed (server, "/", "1, 2");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("Nothing new");
}

static void
test_corpus_from_someone_else (void)
{
  g_autoptr (Server) server = server_new ();
  g_autofree char *path = fixture_corpus_path (), *theirs = bm_test_path ("theirs.burstmap");
  g_autofree char *diary =
      bm_test_write ("diary.csv", "date,lat,lon,title\n2024-06-03,1,2,Private\n");
  g_autofree char *address = server_address (server, "/");
  g_autoptr (BmCorpus) corpus = bm_source_list_open_corpus (theirs, NULL, NULL);
  g_autoptr (GPtrArray) sources = bm_news_sources_new ();
  g_autoptr (Round) round = NULL;

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("Public")) });
  g_assert_true (bm_news_sources_expand (sources, address, NULL, NULL, NULL));
  g_assert_true (bm_news_source_choose (sources->pdata[0], BM_CHOICE_PLACE, "1, 2", NULL));
  g_assert_true (bm_news_sources_expand (sources, diary, NULL, NULL, NULL));
  /* Having agreed to a source for one corpus says nothing of another. */
  g_assert_true (bm_source_list_add (corpus, sources, NULL));
  g_assert_true (bm_corpus_save_as (corpus, path, NULL, NULL));
  round = fixture_run (BM_FOLLOW_LIMITS_DEFAULT, TRUE);
  g_assert_cmpint (get_source (round, 0)->health, ==, BM_HEALTH_NOT_ALLOWED);
  g_assert_cmpint (get_source (round, 1)->health, ==, BM_HEALTH_NOT_ALLOWED);
  g_assert_cmpuint (server->n_requests, ==, 0);
  assert_titles ("");

  fixture_add (address, NULL);
  fixture_check ();
  assert_titles ("Public");
}

static void
test_odd_notes (void)
{
  g_autoptr (Server) server = server_new ();
  g_autofree char *address = server_address (server, "/"),
                  *key = g_strconcat ("source:", address, NULL);
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (GPtrArray) sources = NULL;

  g_assert_true (bm_notes_save (
      corpus, "sources",
      "{\"sources\":[1,null,{\"address\":7},{\"address\":\"ftp://a.test/\"},{\"address\":\"x\"}]}",
      NULL));
  sources = bm_source_list_load (corpus, NULL);
  g_assert_cmpuint (sources->len, ==, 0);

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("One")) });
  follow_feed (server, "/", "1, 2");
  g_assert_true (bm_notes_save (
      corpus, key,
      "{\"etag\":\"a\\r\\nb\",\"health\":99,\"locate\":-3,\"files\":{\"a\":[]},\"added\":\"x\"}",
      NULL));
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One");
}

static void
test_addresses (void)
{
  static const char *const cases[][2] = {
    { " HTTPS://a.test/x y#z ", "https://a.test/x%20y" },
    { "a.test/rss", "https://a.test/rss" },
    { "feed:https://a.test/", "https://a.test/" },
    { "https://me:secret@a.test/", "https://a.test/" },
    { "ftp://a.test/", NULL },
    { "file:///news.xml", NULL },
    { "https://", NULL },
    { "some words.", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmNewsSource) feed = bm_news_source_new_feed (cases[i][0], NULL);
      g_autofree char *location = feed ? bm_news_source_dup_location (feed) : NULL;

      g_assert_cmpstr (location, ==, cases[i][1]);
    }
}

static void
test_stop_in_mid_fetch (void)
{
  g_autoptr (Server) server = server_new ();
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (GPtrArray) sources = NULL;
  BmSourcePoller *poller = bm_source_poller_new (corpus, BM_FOLLOW_LIMITS_DEFAULT, FALSE);

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("One")), .hangs = TRUE });
  follow_feed (server, "/", "1, 2");
  sources = bm_source_list_load (corpus, NULL);
  bm_source_poller_set_sources (poller, sources);
  while (server->n_requests == 0)
    g_main_context_iteration (NULL, TRUE);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_assert_true (bm_source_poller_is_checking (poller, 0));
  g_assert_finalize_object (poller);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  assert_titles ("");
}

#define ITEM(id, link, day, title)                                                                 \
  "<item><guid isPermaLink='false'>" id "</guid><link>" link "</link><title>" title                \
  "</title><pubDate>" day " Jun 2024 10:00 GMT</pubDate></item>"
#define A "https://a.test/a"

/* Serves each body in turn. */
static void
serve (const char *const *bodies)
{
  g_autoptr (Server) server = server_new ();

  follow_feed (server, "/", "1, 2");
  for (; *bodies; bodies++)
    {
      server_set (server, "/", (Reply){ .body = *bodies });
      g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
    }
}

static void
test_same_entry (void)
{
  serve ((const char *[]){
      RSS (ITEM ("1", A, "3", "Live") ITEM (A "b#0", "", "3", "Listed twice")
               ITEM (A "b#4", "", "4", "Listed twice")),
      RSS (ITEM ("1", A "/moved", "4", "Live: more")), RSS (RSS_ITEM ("Other")),
      RSS (ITEM ("2", A "#latest", "5", "Live: still more") ITEM (A "b#7", "", "5", "Retitled")),
      RSS (ITEM ("3", A "c", "6", "New") ITEM ("3", A "c", "5", "New, as first told")), NULL });
  assert_titles ("Live|Listed twice|Other|New");
}

static void
test_reused_ids_and_links (void)
{
  serve ((const char *[]){
      RSS (ITEM ("1", A, "3", "One")), RSS (ITEM ("2", A, "4", "Two") ITEM ("1", A, "3", "One")),
      RSS (ITEM ("3", A, "5", "Three")),
      RSS (ITEM ("x", A "1", "5", "Four") ITEM ("x", A "2", "5", "Five")),
      RSS (ITEM ("", "https://a.test/", "5", "Six")),
      RSS (ITEM ("", "https://a.test/", "6", "Seven")),
      RSS (ITEM ("y", A "y", "7", "8") ITEM ("y", A "y", "7", "9") ITEM ("y", A "y", "7", "10")),
      NULL });
  assert_titles ("One|Two|Three|Four|Five|Six|Seven|8|9|10");
}

static void
test_undated_items (void)
{
  g_autoptr (BmCorpus) corpus = NULL;

  serve ((const char *[]){ RSS ("<item><title>One</title></item>"),
                           RSS ("<item><title>Two</title></item><item><title>One</title></item>"),
                           NULL });
  assert_titles ("One|Two");
  corpus = fixture_open ();
  g_assert_cmpfloat_with_epsilon (bm_moment_to_unix (bm_corpus_get_catalog (corpus)->moments[0]),
                                  (double) g_get_real_time () / G_USEC_PER_SEC, 600);
}

static void
test_http (void)
{
  g_autoptr (Server) server = server_new ();
  g_autoptr (Round) round = NULL;
  guint n_requests;

  server_set (server, "/gone", (Reply){ .status = 301, .header = "Location", .value = "/moved" });
  server_set (server, "/moved", (Reply){ .status = 308, .header = "Location", .value = "/new" });
  server_set (server, "/new", (Reply){ .status = 302, .header = "Location", .value = "/today" });
  server_set (server, "/today",
              (Reply){ .cookie = "a=1",
                       .header = "Content-Type",
                       .value = "text/xml; charset=ISO-8859-1",
                       .body = "<?xml version='1.0' encoding='koi8-r'?><rss>" RSS_ITEM (
                           "C\x9cur") "</rss>" });
  server_set (server, "/busy", (Reply){ .status = 429 });
  server_set (server, "/article",
              (Reply){ .body = "<h1>A page</h1><p>3 June 2024<p>It is no feed." });
  follow_feed (server, "/gone", "1, 2");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("Cœur");
  n_requests = server->n_requests;
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  g_assert_cmpuint (server->n_requests - n_requests, ==, n_requests - 2);

  follow_feed (server, "/busy", "1, 2");
  follow_feed (server, "/article", "1, 2");
  round = fixture_run_once ();
  g_assert_true (g_str_has_suffix (get_source (round, 0)->moved_to, "/new"));
  g_assert_nonnull (strstr (get_source (round, 1)->problem, "429 Too Many Requests"));
  g_assert_nonnull (strstr (get_source (round, 2)->problem, "not a feed"));
}

/* SQLite counts the changes of a file in its header. */
static guint
count_changes (void)
{
  g_autofree char *path = fixture_corpus_path (), *bytes = NULL;
  guint32 count;

  g_assert_true (g_file_get_contents (path, &bytes, NULL, NULL));
  memcpy (&count, bytes + 24, sizeof count);
  return GUINT32_FROM_BE (count);
}

static void
test_one_change_a_round (void)
{
  static const char *const paths[] = { "/1", "/2", "/3", "/4", "/5" };
  g_autoptr (Server) server = server_new ();
  g_autofree char *file = bm_test_write ("wire.csv", "date,lat,lon,title\n2024-06-03,1,2,Row\n");
  g_autoptr (Round) round = NULL;
  guint before;

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autofree char *place = g_strdup_printf ("%u, 2", i);

      server_set (server, paths[i], (Reply){ .body = RSS (ITEM ("1", A, "3", "One")) });
      follow_feed (server, paths[i], place);
    }
  fixture_add (file, NULL);
  before = count_changes ();
  round = fixture_run_once ();
  g_assert_cmpuint (round->n_added, ==, 6);
  g_assert_cmpuint (get_source (round, 4)->n_added, ==, 1);
  g_assert_cmpuint (count_changes (), ==, before + 1);

  server_set (
      server, "/1",
      (Reply){ .header = "ETag", .value = "\"2\"", .body = RSS (ITEM ("1", A, "4", "One")) });
  server_set (server, "/2", (Reply){ .status = 500 });
  fixture_append (file, "2024-06-03,1,2,Half");
  fixture_check ();
  round_free (round);
  round = fixture_run_once ();
  g_assert_cmpuint (count_changes (), ==, before + 1);
  g_assert_cmpuint (server->n_not_modified, ==, 1);
  g_assert_cmpuint (get_source (round, 1)->n_failures, ==, 2);
}

static void
test_failed_write_loses_nothing (void)
{
  g_autoptr (Server) server = server_new ();
  g_autofree char *path = fixture_corpus_path (), *away = bm_test_path ("away");
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (GPtrArray) sources = NULL;
  g_autoptr (BmSourcePoller) poller = bm_source_poller_new (corpus, BM_FOLLOW_LIMITS_DEFAULT, TRUE);

  server_set (
      server, "/",
      (Reply){ .header = "ETag", .value = "\"1\"", .body = RSS (ITEM ("1", A, "3", "One")) });
  follow_feed (server, "/", "1, 2");
  sources = bm_source_list_load (corpus, NULL);
  g_assert_cmpint (rename (path, away), ==, 0);
  g_free (bm_test_write ("news.burstmap", "Something else"));
  bm_source_poller_set_sources (poller, sources);
  while (!bm_source_poller_is_idle (poller))
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (bm_source_poller_get_source (poller, 0)->health, ==, BM_HEALTH_FAILING);
  g_assert_cmpint (rename (away, path), ==, 0);
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  assert_titles ("One");
}

/* The failure is kept in the cache, and the recovery is written to the corpus with another's news.
 */
static void
test_recovery_beside_news (void)
{
  g_autoptr (Server) server = server_new ();
  Reply steady = { .body = RSS (ITEM ("1", A, "3", "One")) };

  server_set (server, "/steady", steady);
  server_set (server, "/busy", (Reply){ .body = RSS (RSS_ITEM ("Two")) });
  follow_feed (server, "/steady", "1, 2");
  follow_feed (server, "/busy", "1, 2");
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
  server_set (server, "/steady", (Reply){ .status = 500 });
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FAILING);

  server_set (server, "/steady", steady);
  server_set (server, "/busy", (Reply){ .body = RSS (RSS_ITEM ("Three")) });
  g_assert_cmpint (fixture_check (), ==, BM_HEALTH_FINE);
}

int
main (int argc, char **argv)
{
  /* No proxy may stand between the tests and their own server. */
  g_setenv ("GIO_USE_PROXY_RESOLVER", "dummy", TRUE);
  bm_test_init (&argc, &argv);
  g_test_add_func ("/follow/feeds/conditional", test_conditional);
  g_test_add_func ("/follow/feeds/redirect-and-charset", test_redirect_and_charset);
  g_test_add_func ("/follow/feeds/bad-feeds", test_bad_feeds);
  g_test_add_func ("/follow/feeds/back-off", test_back_off);
  g_test_add_func ("/follow/feeds/offline", test_offline);
  g_test_add_func ("/follow/feeds/retry-after", test_retry_after);
  g_test_add_func ("/follow/feeds/place-given-later", test_place_given_later);
  g_test_add_func ("/follow/feeds/corpus-from-someone-else", test_corpus_from_someone_else);
  g_test_add_func ("/follow/feeds/odd-notes", test_odd_notes);
  g_test_add_func ("/follow/feeds/addresses", test_addresses);
  g_test_add_func ("/follow/feeds/stop-in-mid-fetch", test_stop_in_mid_fetch);
  g_test_add_func ("/follow/feeds/same-entry", test_same_entry);
  g_test_add_func ("/follow/feeds/reused-ids-and-links", test_reused_ids_and_links);
  g_test_add_func ("/follow/feeds/undated-items", test_undated_items);
  g_test_add_func ("/follow/feeds/http", test_http);
  g_test_add_func ("/follow/feeds/one-change-a-round", test_one_change_a_round);
  g_test_add_func ("/follow/feeds/failed-write-loses-nothing", test_failed_write_loses_nothing);
  g_test_add_func ("/follow/feeds/recovery-beside-news", test_recovery_beside_news);
  return g_test_run ();
}
