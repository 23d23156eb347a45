#pragma once

#include "follow/bm-source-list.h"
#include "follow/bm-source-poller.h"
#include "support/bm-test.h"

#include <libsoup/soup.h>

/* The running test's corpus, which need not exist yet. */
char *fixture_corpus_path (void);
BmCorpus *fixture_open (void);
/* The titles of its documents, in order, with "|" between them. */
char *fixture_list_titles (void);
#define assert_titles(expected)                                                                    \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *titles_ = fixture_list_titles ();                                             \
    g_assert_cmpstr (titles_, ==, expected);                                                       \
  }                                                                                                \
  G_STMT_END

/* Lists a source in the corpus, as the user would. @place may be NULL. */
void fixture_add (const char *text, const char *place);
/* One run over all the listed sources, which starts from what the corpus says, as under cron. */
typedef struct
{
  GPtrArray *sources; /* afterwards */
  GPtrArray *order;   /* their addresses, as their checks ended */
  GString *warnings;
  guint n_added, n_skipped;
} Round;

Round *fixture_run (BmFollowLimits limits, gboolean retry);
#define fixture_run_once() fixture_run (BM_FOLLOW_LIMITS_DEFAULT, FALSE)
void round_free (Round *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Round, round_free)
/* Runs once, and gives the health of the first source. */
BmHealth fixture_check (void);

void fixture_append (const char *path, const char *text);
/* Makes it look as if the file had last been written an hour ago. */
void fixture_age (const char *path);

/* A server on loopback, in the main context. It answers with the reply that is set for a path, or
 * else with 404, and honours the reply's own ETag and Last-Modified. */
typedef struct
{
  guint status;
  const char *header, *value;
  const char *body;
  const char *cookie; /* which it sets, and redirects to itself, until it gets it back */
  gboolean is_chunked;
  gboolean hangs; /* after its headers and its body, it never ends */
} Reply;

typedef struct
{
  SoupServer *soup;
  GSocketService *listener;
  guint16 port;
  GHashTable *replies;
  guint n_requests, n_not_modified;
} Server;

Server *server_new (void);
void server_free (Server *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Server, server_free)
/* The reply's strings must outlive the server. */
void server_set (Server *self, const char *path, Reply reply);
char *server_address (Server *self, const char *path);

#define RSS_ITEM(title)                                                                            \
  "<item><title>" title "</title><pubDate>Mon, 03 Jun 2024 10:00:00 GMT</pubDate></item>"
#define RSS(items)                                                                                 \
  "<?xml version='1.0'?><rss version='2.0'><channel><title>Paper</title>" items "</channel></rss>"

/* JSON Lines for days @first to @last of 2024, from 0: three documents a day in each of six places,
 * and @n_floods a day about a flood in the place numbered @flooded. */
char *fixture_make_days (guint first, guint last, guint flooded, guint n_floods);
