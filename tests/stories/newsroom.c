/* Made-up corpora for the tests of stories. */

#include "newsroom.h"

#include "stories/bm-related.h"
#include "support/bm-test.h"

#define FIRST_DAY 19359

Newsroom *
newsroom_new (BmCorpusKind kind, guint seed)
{
  Newsroom *self = g_new0 (Newsroom, 1);
  g_autoptr (GError) error = NULL;

  self->path = bm_test_path ("news.burstmap");
  self->random = bm_random_stream (seed, 0);
  self->writer = bm_writer_new (self->path, BM_WRITE_REPLACE, kind, NULL, &error);
  g_assert_no_error (error);
  return self;
}

Newsroom *
newsroom_new_busy (guint seed)
{
  Newsroom *self = newsroom_new (BM_CORPUS_DOCUMENTS, seed);

  newsroom_add_chatter (self);
  return self;
}

Newsroom *
newsroom_reopen (const BmCube *cube, guint seed)
{
  Newsroom *self = g_new0 (Newsroom, 1);
  g_autoptr (GError) error = NULL;

  self->path = g_strdup (bm_corpus_get_path (cube->corpus));
  self->random = bm_random_stream (seed, 0);
  self->n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  self->writer = bm_writer_new (self->path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, &error);
  g_assert_no_error (error);
  return self;
}

static char *
fill (Newsroom *self, const char *text)
{
  GString *out = g_string_new (NULL);

  for (; *text; text++)
    if (*text == '#')
      g_string_append_printf (out, "%u", bm_random_below (&self->random, 1000));
    else if (*text != '~')
      g_string_append_c (out, *text);
    else
      for (guint i = 0; i < 6; i++)
        {
          /* Some words are far commoner than others. */
          guint word = bm_random_below (&self->random, 1 + bm_random_below (&self->random, 1000));

          g_string_append_printf (out, "%s%co%ca%cu", i ? " " : "", "bdfgklmnpz"[word % 10],
                                  "bdfgklmnpz"[word / 10 % 10], "bdfgklmnpz"[word / 100]);
        }
  return g_string_free (out, FALSE);
}

static void
write_document (
    Newsroom *self, guint town, guint day, const char *title, const char *text, double count)
{
  g_autofree char *id = g_strdup_printf ("%u", self->n_documents++);
  g_autofree char *name = g_strdup_printf ("Town %02u", town);
  g_autoptr (GError) error = NULL;
  BmDocument document = {
    .id = id,
    .title = title,
    .text = text,
    .url = "",
    .extra = "",
    .moment = { (gint32) (FIRST_DAY + day), BM_NO_TIME, 0 },
    .site = { name, "", "", { 40 + 3.0 * (town % 4), 1.5 * town }, BM_SITE_POINT },
    .count = count,
  };

  if (town == NOWHERE)
    document.site = (BmSite){ "", "", "", { 0, 0 }, BM_SITE_NONE };
  bm_writer_add (self->writer, &document, &error);
  g_assert_no_error (error);
}

void
newsroom_add (Newsroom *self, guint town, guint day, const char *title, const char *text)
{
  g_autofree char *full_title = fill (self, title);
  g_autofree char *full_text = fill (self, text);

  write_document (self, town, day, full_title, full_text, 0);
}

void
newsroom_spread (Newsroom *self,
                 guint n,
                 guint town,
                 guint first_day,
                 guint n_days,
                 const char *title,
                 const char *text)
{
  for (guint i = 0; i < n; i++)
    newsroom_add (self, town, first_day + bm_random_below (&self->random, n_days), title, text);
}

void
newsroom_add_chatter (Newsroom *self)
{
  for (guint town = 0; town < N_TOWNS; town++)
    for (guint day = 0; day < N_DAYS; day += 7)
      newsroom_spread (self, 3, town, day, 7, "", "~ of the ~");
}

void
newsroom_add_count (Newsroom *self, guint town, guint day, const char *term, double count)
{
  write_document (self, town, day, "", term, count);
}

BmCube *
open_cube (const char *path)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, &error);
  BmCube *cube;

  g_assert_no_error (error);
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  g_assert_no_error (error);
  return cube;
}

BmCube *
newsroom_finish (Newsroom *self)
{
  g_autofree char *path = self->path;
  g_autoptr (GError) error = NULL;
  BmWriteCounts counts;

  bm_writer_commit (self->writer, "test", 0, &counts, &error);
  g_assert_no_error (error);
  bm_writer_free (self->writer);
  g_free (self);
  return open_cube (path);
}

BmEvents *
discover (BmCube *cube, const BmStoryFocus *focus)
{
  BmStoryFocus anything = bm_story_focus_default ();
  g_autoptr (GError) error = NULL;
  BmEvents *stories =
      bm_stories_discover (cube, &cube->settings, focus ? focus : &anything, NULL, &error);
  g_autofree char *dump = NULL;

  g_assert_no_error (error);
  dump = dump_stories (stories);
  g_test_message ("%s", dump);
  return stories;
}

BmEvents *
newsroom_discover (Newsroom *self)
{
  g_autoptr (BmCube) cube = newsroom_finish (self);

  return discover (cube, NULL);
}

BmEvents *
mine (BmCube *cube, const char *query)
{
  g_autoptr (GError) error = NULL;
  BmEvents *bursts = bm_events_mine (cube, query, &cube->settings, NULL, &error);

  g_assert_no_error (error);
  return bursts;
}

const BmEvent *
find_story (const BmEvents *stories, const char *term)
{
  const BmEvent *found = NULL;

  for (guint i = 0; i < stories->n_events; i++)
    if (g_strv_contains ((const char *const *) stories->events[i].terms, term))
      {
        g_assert_null (found);
        found = &stories->events[i];
      }
  if (!found)
    g_error ("No story has “%s”", term);
  return found;
}

void
assert_related (BmCube *cube, const char *query, guint burst, const char *expected)
{
  g_autoptr (BmEvents) bursts = mine (cube, query);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = bm_related_words (bursts, burst, 1, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpstrv (words, ((const char *const[]){ expected, NULL }));
}

char *
dump_stories (const BmEvents *stories)
{
  GString *out = g_string_new (NULL);

  for (const BmEvent *story = stories->events; story < stories->events + stories->n_events; story++)
    {
      g_autofree char *terms = g_strjoinv (" ", story->terms);
      g_autofree char *words = g_strjoinv (" ", story->words);

      g_string_append_printf (out, "%s / %s / %s / %s / %s / %u %u %u / %.17g %g %g /", terms,
                              words, story->label, story->query, story->headline, story->first,
                              story->peak, story->last, story->score, story->observed,
                              story->expected);
      for (guint i = 0; i < story->n_bursty; i++)
        g_string_append_printf (out, " %u", story->bursty[i]);
      g_string_append_printf (out, " / %s /", story->key);
      for (guint i = 0; i < story->n_documents; i++)
        g_string_append_printf (out, " %u", story->documents[i]);
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
