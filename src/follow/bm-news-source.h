#pragma once

#include "base/bm-job.h"
#include "import/bm-import-options.h"

typedef enum
{
  BM_NEWS_FEED,
  BM_NEWS_FILE,
  BM_NEWS_FOLDER,
} BmNewsKind;

typedef enum
{
  BM_HEALTH_UNCHECKED,
  BM_HEALTH_FINE,
  BM_HEALTH_WAITING, /* for the rest of a row or a file, or because a server has asked */
  BM_HEALTH_FAILING,
  BM_HEALTH_DEAD,
  BM_HEALTH_NOT_ALLOWED, /* the corpus lists it, but this user has not agreed to it */
} BmHealth;

/* A feed, a growing file or a folder that a corpus takes documents from. It owns its strings. */
typedef struct
{
  BmNewsKind kind;
  char *address;  /* a URI, for files too; a folder's ends in a slash */
  char *title;    /* from a list of feeds, or NULL */
  char *moved_to; /* (nullable) where a feed has been redirected for good */
  /* The user's choices for importing, by their names on the command line, such as "date-order". */
  GHashTable *choices;

  BmHealth health;
  char *problem; /* why it waits or fails, or NULL */
  char *remarks; /* on the rows that were last skipped, or NULL */
  guint n_added;
  guint n_failures;  /* in a row */
  gint64 checked;    /* seconds since 1970; 0 if not since it was loaded */
  gint64 not_before; /* likewise: the end of a back-off, or of the pause that a server asked for */

  /* Where the last check left off. */
  char *etag, *last_modified, *checksum;
  BmDateOrder date_order;
  BmLocateWay locate;
  GBytes *entries;   /* (nullable) those that a feed has had */
  GHashTable *marks; /* by file; never changed, only replaced, so copies share it */
} BmNewsSource;

#define BM_CHOICE_PLACE "default-place"
#define BM_CHOICE_UNPLACED "unplaced"
#define BM_CHOICE_FILE_TIMES "file-times" /* "yes" or "no" */

/* Whether @text is meant as a feed's address and not as a path. */
gboolean bm_news_source_is_address (const char *text);
/* Takes an address as people paste it. Touches neither the network nor the disk. */
BmNewsSource *bm_news_source_new_feed (const char *address, GError **error);
BmNewsSource *bm_news_source_copy (const BmNewsSource *self);
void bm_news_source_free (BmNewsSource *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNewsSource, bm_news_source_free)

/* An array that frees its sources. */
GPtrArray *bm_news_sources_new (void);
/* Adds what @text names to @sources: a feed, a folder, a file, or each feed of an OPML or CSV
 * list. It reads the file to tell. What is wrong in a list goes to @warnings, a line for each. */
gboolean bm_news_sources_expand (
    GPtrArray *sources, const char *text, GString *warnings, BmJob *job, GError **error);

/* Checks a choice, which may load the gazetteer, and sets it. */
gboolean
bm_news_source_choose (BmNewsSource *self, const char *name, const char *value, GError **error);
/* Returns: (nullable) */
const char *bm_news_source_get_place (const BmNewsSource *self);

/* The path, or the address without its password. */
char *bm_news_source_dup_location (const BmNewsSource *self);
/* Its title, or else a short form of its location. */
char *bm_news_source_dup_name (const BmNewsSource *self);
/* How it is doing, in a sentence or two of plain text. Returns: (transfer full) */
char *bm_news_source_describe (const BmNewsSource *self);
/* Words for JSON: "feed", "not-allowed". */
const char *bm_news_kind_get_name (BmNewsKind kind);
const char *bm_health_get_name (BmHealth health);
