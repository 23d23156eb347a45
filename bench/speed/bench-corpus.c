/* Importing, opening, searching and finding stories, against plain SQLite. */

#include "analysis/bm-search.h"
#include "base/bm-json-scan.h"
#include "base/bm-json-text.h"
#include "base/bm-parallel.h"
#include "bm-bench.h"
#include "corpus/bm-index.h"
#include "stories/bm-stories.h"

#include <glib/gstdio.h>
#include <sqlite3.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

/* Import, opening, queries, stories and memory on world, congress and senate together, each beside
 * its baseline. BURSTMAP_BENCH_COPIES=10 then does the same on ten copies of them. */

#define N_COMMONEST 100
#define N_SAMPLED 500
#define MIN_DOCUMENTS 5
/* Far enough that one copy's documents do not pass for wire copies of another's. */
#define DAYS_BETWEEN_COPIES 35

static char *folder;

static void
remove_folder (void)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_unlink (path);
    }
  g_rmdir (folder);
}

static void
require (gboolean done, GError **error)
{
  if (done)
    return;
  g_printerr ("%s\n", error && *error ? (*error)->message : "A step of the benchmark failed.");
  exit (1);
}

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

/* Runs burstmap-cli, and returns its peak memory in MB. */
static double
run_command (const char *const *arguments)
{
  g_autofree char *self = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *program = g_canonicalize_filename ("../../src/burstmap-cli", self);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) argv = NULL;
  struct rusage usage;
  int status;
  GPid pid;

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) arguments);
  argv = g_strv_builder_end (builder);
  require (g_spawn_async (NULL, argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL,
                          NULL, NULL, &pid, &error),
           &error);
  require (wait4 (pid, &status, 0, &usage) == pid && status == 0, NULL);
  return usage.ru_maxrss / 1024.0;
}

static sqlite3 *
run_sql (const char *path, const char *sql)
{
  sqlite3 *database;

  require (sqlite3_open (path, &database) == SQLITE_OK
               && sqlite3_exec (database, sql, NULL, NULL, NULL) == SQLITE_OK,
           NULL);
  return database;
}

static BmCube *
open_cube (const char *path, double *seconds)
{
  gint64 start = g_get_monotonic_time ();
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, &error);
  BmCube *cube = corpus ? bm_cube_new (corpus, &settings, NULL, &error) : NULL;

  require (cube != NULL, &error);
  *seconds = seconds_since (start);
  return cube;
}

static GPtrArray *
read_next (BmCorpus *corpus, guint *next)
{
  g_autoptr (GError) error = NULL;
  GPtrArray *documents;

  if (*next == bm_corpus_get_catalog (corpus)->n_documents)
    return NULL;
  documents = bm_corpus_read_documents (corpus, *next, 4096, &error);
  require (documents != NULL, &error);
  *next += documents->len;
  return documents;
}

/* Only inserting and committing count: the baseline is spared unpacking and parsing. */
static sqlite3 *
load_plain_table (BmCorpus *corpus, const char *path, double *seconds)
{
  sqlite3 *database = run_sql (path, "CREATE VIRTUAL TABLE plain USING fts5 (title, text); BEGIN");
  sqlite3_stmt *insert;
  GPtrArray *documents;
  gint64 start;

  *seconds = 0;
  sqlite3_prepare_v2 (database, "INSERT INTO plain VALUES (?, ?)", -1, &insert, NULL);
  for (guint next = 0; (documents = read_next (corpus, &next)); g_ptr_array_unref (documents))
    {
      start = g_get_monotonic_time ();
      for (guint i = 0; i < documents->len; i++)
        {
          const BmDocument *document = documents->pdata[i];

          sqlite3_bind_text (insert, 1, document->title, -1, SQLITE_STATIC);
          sqlite3_bind_text (insert, 2, document->text, -1, SQLITE_STATIC);
          require (sqlite3_step (insert) == SQLITE_DONE, NULL);
          sqlite3_reset (insert);
        }
      *seconds += seconds_since (start);
    }
  sqlite3_finalize (insert);
  start = g_get_monotonic_time ();
  require (sqlite3_exec (database, "COMMIT", NULL, NULL, NULL) == SQLITE_OK, NULL);
  *seconds += seconds_since (start);
  return database;
}

typedef struct
{
  char *text;
  guint n_documents;
} Word;

static void
note_word (
    const char *text, const guint32 *documents, guint n_documents, guint worker, gpointer words)
{
  G_LOCK_DEFINE_STATIC (words);
  Word word = { g_strdup (text), n_documents };

  G_LOCK (words);
  g_array_append_val (words, word);
  G_UNLOCK (words);
}

static void
clear_word (gpointer word)
{
  g_free (((Word *) word)->text);
}

static int
compare_words (gconstpointer first, gconstpointer second)
{
  const Word *a = first, *b = second;

  return a->n_documents == b->n_documents  ? strcmp (a->text, b->text)
         : a->n_documents < b->n_documents ? 1
                                           : -1;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
time_query (BmCube *cube, const char *word)
{
  gint64 start = g_get_monotonic_time ();
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmEvents) bursts = bm_events_mine (cube, word, &cube->settings, NULL, &error);
  g_autoptr (BmRanking) ranking = bursts ? bm_search (bursts, &options, NULL, &error) : NULL;

  require (ranking && ranking->n_hits > 0, &error);
  return 1000 * seconds_since (start);
}

static double
time_bm25 (sqlite3 *plain, const char *word)
{
  gint64 start = g_get_monotonic_time ();
  g_autofree char *sql = g_strdup_printf (
      "SELECT title, text FROM plain WHERE plain MATCH '\"%s\"' ORDER BY rank LIMIT 10", word);

  require (sqlite3_exec (plain, sql, NULL, NULL, NULL) == SQLITE_OK, NULL);
  return 1000 * seconds_since (start);
}

static void
measure_queries (BmCube *cube, sqlite3 *plain, guint n_copies)
{
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  double ours[N_SAMPLED], theirs[N_SAMPLED], our_sum = 0, their_sum = 0;
  guint n_slower = 0;

  g_array_set_clear_func (words, clear_word);
  require (bm_index_foreach_word (cube->corpus, MIN_DOCUMENTS * n_copies, note_word, words, "",
                                  NULL, NULL)
               && words->len >= N_SAMPLED,
           NULL);
  g_array_sort (words, compare_words);

  for (gsize i = 0; i < N_SAMPLED; i++)
    {
      const char *word = g_array_index (words, Word, (2 * i + 1) * words->len / N_SAMPLED / 2).text;

      ours[i] = time_query (cube, word);
      theirs[i] = time_bm25 (plain, word);
    }
  qsort (ours, N_SAMPLED, sizeof (double), compare_doubles);
  qsort (theirs, N_SAMPLED, sizeof (double), compare_doubles);
  printf (
      "| bursts and top ten, 95th percentile of %d words | %.1f ms | BM25: %.1f ms | | 30 ms |\n",
      N_SAMPLED, ours[N_SAMPLED * 95 / 100], theirs[N_SAMPLED * 95 / 100]);

  for (guint i = 0; i < N_COMMONEST; i++)
    {
      double our = time_query (cube, g_array_index (words, Word, i).text);
      double their = time_bm25 (plain, g_array_index (words, Word, i).text);

      our_sum += our;
      their_sum += their;
      n_slower += our > their;
    }
  printf (
      "| the same, mean of the %d commonest | %.1f ms | BM25: %.1f ms | %.2f; slower for %u words | 1 |\n",
      N_COMMONEST, our_sum / N_COMMONEST, their_sum / N_COMMONEST, our_sum / their_sum, n_slower);
}

static double
time_stories (const char *path, guint n_threads)
{
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) stories = NULL;
  g_autoptr (GError) error = NULL;
  double unused;
  gint64 start;

  focus.top = 10;
  focus.afresh = TRUE;
  bm_parallel_set_threads (n_threads);
  cube = open_cube (path, &unused);
  start = g_get_monotonic_time ();
  stories = bm_stories_discover (cube, &cube->settings, &focus, NULL, &error);
  require (stories && stories->n_events > 0, &error);
  bm_parallel_set_threads (0);
  return seconds_since (start);
}

/* @import is the command that writes @path. */
static void
measure (const char *const *import, const char *path, guint n_copies)
{
  g_autofree char *plain_path = g_build_filename (folder, "plain.db", NULL);
  gint64 start = g_get_monotonic_time ();
  double import_memory = run_command (import), importing = seconds_since (start);
  double search_memory = run_command ((const char *[]){ "search", path, "the", NULL });
  double stories_memory = run_command ((const char *[]){ "discover", path, NULL });
  double one_thread = time_stories (path, 1), two_threads = time_stories (path, 2);
  double first_opening, opening, loading;
  g_autoptr (BmCube) cube = NULL;
  sqlite3 *plain;
  GStatBuf status;

  sqlite3_close (run_sql (path, "DELETE FROM cache"));
  bm_cube_unref (open_cube (path, &first_opening));
  cube = open_cube (path, &opening);
  plain = load_plain_table (cube->corpus, plain_path, &loading);
  require (g_stat (path, &status) == 0, NULL);

  printf ("\n%u documents, a file of %.0f MB, %u cores\n\n",
          bm_corpus_get_catalog (cube->corpus)->n_documents, status.st_size / 1048576.0,
          bm_parallel_get_threads ());
  printf (
      "| work | Burstmap | baseline | ratio | target for one copy |\n| --- | --- | --- | --- | --- |\n");
  printf ("| import | %.2f s | plain FTS5: %.2f s | %.2f | 1.5 |\n", importing, loading,
          importing / loading);
  printf ("| opening, to places, steps and layout | %.2f s; %.2f s the first time | | | 0.5 s |\n",
          opening, first_opening);
  measure_queries (cube, plain, n_copies);
  printf ("| stories, two threads | %.2f s | import: %.2f s | %.2f | 1 |\n", two_threads, importing,
          two_threads / importing);
  printf ("| stories, one thread | %.2f s | two: %.2f s | %.2f | 1.8 or more |\n", one_thread,
          two_threads, one_thread / two_threads);
  printf ("| peak memory of import, search and discover | %.0f, %.0f and %.0f MB | | | 400 MB |\n",
          import_memory, search_memory, stories_memory);
  fflush (stdout);
  sqlite3_close (plain);
  g_unlink (plain_path);
}

static void
measure_locating (const char *name)
{
  g_autofree char *source = bm_bench_find (name);
  g_autofree char *path = g_build_filename (folder, "located.burstmap", NULL);
  g_autofree char *plain_path = g_build_filename (folder, "plain.db", NULL);
  gint64 start = g_get_monotonic_time ();
  double memory = run_command ((const char *[]){ "import", source, "--locate=text",
                                                 "--unplaced=keep", "--force", "-o", path, NULL });
  double importing = seconds_since (start), loading;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, NULL);

  require (corpus != NULL, NULL);
  sqlite3_close (load_plain_table (corpus, plain_path, &loading));
  g_unlink (plain_path);
  printf (
      "| import of %s, locating by text | %.2f s, %.0f MB | plain FTS5: %.2f s | %.2f | 1.5 |\n",
      name, importing, memory, loading, importing / loading);
}

static void
write_copy (FILE *file, const BmDocument *document, guint copy)
{
  g_autofree char *date = bm_moment_to_iso (
      (BmMoment){ document->moment.day - DAYS_BETWEEN_COPIES * (int) copy, BM_NO_TIME, 0 });
  const char *fields[][2] = { { "id", document->id },
                              { "date", date },
                              { "title", document->title },
                              { "text", document->text },
                              { "url", document->url },
                              { "place", document->site.name },
                              { "country", document->site.country } };
  g_autoptr (GString) line = g_string_new ("{");

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_string_append_printf (line, "\"%s\":", fields[i][0]);
      bm_json_quote (line, fields[i][1]);
      g_string_append_c (line, ',');
    }
  fprintf (file, "%s\"lat\":%g,\"lon\":%g}\n", line->str, document->site.position.lat,
           document->site.position.lon);
}

static void
write_copies (const char *source, guint n_copies, const char *path)
{
  g_autoptr (BmCorpus) corpus = bm_corpus_open (source, NULL, NULL);
  FILE *file = fopen (path, "w");
  GPtrArray *documents;

  require (corpus && file, NULL);
  for (guint copy = 0; copy < n_copies; copy++)
    for (guint next = 0; (documents = read_next (corpus, &next)); g_ptr_array_unref (documents))
      for (guint i = 0; i < documents->len; i++)
        write_copy (file, documents->pdata[i], copy);
  require (fclose (file) == 0, NULL);
}

int
main (void)
{
  const char *copies = g_getenv ("BURSTMAP_BENCH_COPIES");
  guint n_copies = copies ? g_ascii_strtoull (copies, NULL, 10) : 1;
  g_autofree char *world = bm_bench_find ("world.jsonl.gz");
  g_autofree char *congress = bm_bench_find ("congress.jsonl.gz");
  g_autofree char *senate = bm_bench_find ("senate.jsonl.gz");
  g_autofree char *path = NULL, *lines = NULL;

  /* Not /tmp, which is often memory. */
  g_mkdir_with_parents (g_get_user_cache_dir (), 0700);
  folder = g_build_filename (g_get_user_cache_dir (), "burstmap-bench-XXXXXX", NULL);
  require (g_mkdtemp (folder) != NULL && atexit (remove_folder) == 0, NULL);
  path = g_build_filename (folder, "all.burstmap", NULL);
  lines = g_build_filename (folder, "copies.jsonl", NULL);

  measure ((const char *[]){ "import", world, congress, senate, "-o", path, NULL }, path, 1);
  measure_locating ("world.jsonl.gz");
  measure_locating ("turkish.jsonl.gz");
  if (n_copies > 1)
    {
      write_copies (path, n_copies, lines);
      measure ((const char *[]){ "import", lines, "-o", path, "--force", NULL }, path, n_copies);
    }
  return 0;
}
