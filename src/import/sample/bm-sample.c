/* Generates the sample corpus from templates and a fixed seed. */

#include "config.h"

#include "import/sample/bm-sample.h"

#include "base/bm-error.h"
#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "geo/bm-locate.h"
#include "import/sample/bm-sample-private.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

/* Raise the number whenever the sample changes, so that a cached one is not taken for it. */
#define FILE_NAME "sample-2.burstmap"
#define SEED 2023
#define YEAR 2023
/* Whole weeks, from Monday 2 January. */
#define N_DAYS 364
#define EVERYDAY_ITEMS_PER_SIZE 9
/* These file the items that name no place. */
#define WIRE_OUTLET "Sample Wire"
#define WIRE_TOWN "London"

typedef struct
{
  const char *name;
  BmSite site;
  const BmSampleTown *newsroom;
  guint size;
} Place;

typedef struct
{
  const BmSampleTopic *topic;
  Place place;
  gint32 day;
  guint64 seed; /* of its wording, which copies share */
} Item;

typedef struct
{
  BmRandom random;
  const char *town;
  const char *subject;
} Wording;

/* The "|" or "}" that ends the choice at @text, or the end of the text. */
static const char *
skip_choice (const char *text)
{
  for (guint depth = 0; *text && (depth > 0 || !strchr ("|}", *text)); text++)
    depth += (*text == '{') - (*text == '}');
  return text;
}

/* Writes one of the choices that begin at @choices, and returns the end of the last. */
static const char *
expand (Wording *wording, const char *choices, GString *out)
{
  const char *chosen = choices;
  const char *end = skip_choice (choices);

  for (guint n = 2; *end == '|'; n++, end = skip_choice (end + 1))
    if (bm_random_below (&wording->random, n) == 0)
      chosen = end + 1;

  for (const char *p = chosen, *stop = skip_choice (chosen); p < stop; p++)
    if (*p == '{')
      p = expand (wording, p + 1, out);
    else if (*p == '@')
      g_string_append (out, wording->town);
    else if (*p == '$')
      g_string_append (out, wording->subject);
    else if (*p == '^')
      g_string_append_printf (out, "%c%s", g_ascii_toupper (*wording->subject),
                              wording->subject + 1);
    else if (*p == '#')
      g_string_append_printf (out, "%u", 12 + bm_random_below (&wording->random, 80));
    else
      g_string_append_c (out, *p);
  return end;
}

static char *
compose (Wording *wording, const char *choices)
{
  GString *out = g_string_new (NULL);

  expand (wording, choices, out);
  return g_string_free (out, FALSE);
}

static const BmSampleTown *
find_town (const char *name)
{
  const BmSampleTown *town = bm_sample_towns;

  while (town->name && !g_str_equal (town->name, name))
    town++;
  g_assert (town->name);
  return town;
}

static BmSite
get_site (const BmSampleTown *town)
{
  return (BmSite){ town->name, town->country, "", town->position, BM_SITE_TOWN };
}

static Place
find_place (const char *name)
{
  const BmSampleTown *town;

  if (g_str_equal (name, BM_SAMPLE_NOWHERE))
    return (Place){ "", { "", "", "", { 0, 0 }, BM_SITE_NONE }, find_town (WIRE_TOWN), 3 };
  /* The gazetteer's own site is the one that has an outline. */
  for (const BmSampleArea *area = bm_sample_areas; area->name; area++)
    if (g_str_equal (area->name, name))
      {
        BmNameHints hints = { .expect = area->kind == BM_SITE_REGION ? BM_EXPECT_REGION
                                                                     : BM_EXPECT_COUNTRY,
                              .country = area->country };
        const BmSite *site = bm_locate_name (name, &hints);

        g_assert (site);
        return (Place){ area->name, *site, find_town (area->newsroom), 1 };
      }
  town = find_town (name);
  return (Place){ town->name, get_site (town), town, town->size };
}

static void
plan_everyday_items (GArray *items, const char *name, const BmSampleTopic *topics, BmRandom *random)
{
  Place place = find_place (name);
  guint n_topics = 1;
  gint32 first_day;

  bm_day_from_civil (YEAR, 1, 2, &first_day);
  while (topics[n_topics].title)
    n_topics++;
  for (guint i = 0, n = (place.size + 1) * EVERYDAY_ITEMS_PER_SIZE; i < n; i++)
    {
      Item item = { .place = place, .seed = bm_random_next (random) };

      item.topic = &topics[bm_random_below (random, n_topics)];
      item.day = first_day + (gint32) ((i + bm_random_uniform (random)) * N_DAYS / n);
      g_array_append_val (items, item);
    }
}

static void
plan_event (GArray *items, const BmSampleEvent *event, BmRandom *random)
{
  g_auto (GStrv) names = g_strsplit (event->towns, ",", -1);
  guint64 shared_seed = bm_random_next (random);
  gint32 first_day;

  bm_day_from_civil (YEAR, event->month, event->day, &first_day);
  for (guint t = 0; names[t]; t++)
    {
      Place place = find_place (names[t]);

      for (guint i = 0; i < MAX (1, event->items * (place.size + 2) / 4); i++)
        {
          /* Coverage rises quickly and fades slowly. */
          double age = 1 - sqrt (bm_random_uniform (random));
          Item item = { event->topic, place, first_day, shared_seed };

          item.day += (gint32) (t * event->days_between_towns + age * event->days);
          if (event->items > 0)
            item.seed = bm_random_next (random);
          g_array_append_val (items, item);
        }
    }
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return ((const Item *) a)->day - ((const Item *) b)->day;
}

static gboolean
write_item (BmWriter *writer, const Item *item, guint number, GError **error)
{
  Wording wording = { { item->seed }, item->place.name, "" };
  g_autofree char *subject = compose (&wording, item->topic->subject);

  wording.subject = subject;

  g_autofree char *id = g_strdup_printf ("sample-%04u", number);
  g_autofree char *title = compose (&wording, item->topic->title);
  g_autofree char *body = compose (&wording, item->topic->text);
  g_autofree char *closing = compose (&wording, bm_sample_closing);
  g_autofree char *text = g_strjoin (" ", body, closing, NULL);
  const BmSampleTown *newsroom = item->place.newsroom;
  gboolean is_placed = item->place.site.kind != BM_SITE_NONE;
  gboolean is_named =
      is_placed && (strstr (title, item->place.name) || strstr (body, item->place.name));
  /* Only the largest towns have two outlets. The names are no real paper's. */
  g_autofree char *outlet = g_strconcat (
      newsroom->name, newsroom->size == 3 && item->seed % 3 == 0 ? " Specimen" : " Sampler", NULL);
  BmDocument document = {
    .id = id,
    .title = title,
    .text = text,
    .url = "",
    .extra = "",
    .moment = { item->day, BM_NO_TIME, 0 },
    .site = item->place.site,
    .outlet = is_placed ? outlet : WIRE_OUTLET,
    .language = "en",
    .placed_by = is_named    ? BM_PLACED_BY_TEXT
                 : is_placed ? BM_PLACED_BY_OUTLET
                             : BM_PLACED_UNKNOWN,
    .evidence = is_named ? item->place.name : "",
    .home = get_site (newsroom),
  };

  return bm_writer_add (writer, &document, error);
}

gboolean
bm_sample_write (const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_REPLACE, BM_CORPUS_DOCUMENTS, job, error);
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (Item));
  BmRandom random = bm_random_stream (SEED, 0);
  BmWriteCounts counts;

  if (!writer)
    return FALSE;

  for (const BmSampleTown *town = bm_sample_towns; town->name; town++)
    plan_everyday_items (items, town->name, bm_sample_everyday_topics, &random);
  for (const BmSampleEvent *event = bm_sample_events; event->topic; event++)
    plan_event (items, event, &random);
  for (const BmSampleArea *area = bm_sample_areas; area->name; area++)
    plan_everyday_items (items, area->name, bm_sample_everyday_topics, &random);
  plan_everyday_items (items, BM_SAMPLE_NOWHERE, bm_sample_placeless_topics, &random);
  for (const BmSampleEvent *event = bm_sample_wider_events; event->topic; event++)
    plan_event (items, event, &random);
  g_array_sort (items, compare_days);

  for (guint i = 0; i < items->len; i++)
    {
      bm_job_report (job, _ ("Making up the sample"), (double) i / items->len);
      if (!bm_job_check (job, error)
          || !write_item (writer, &g_array_index (items, Item, i), i + 1, error))
        return FALSE;
    }
  bm_writer_set_property (writer, BM_PROPERTY_TITLE, _ ("Sample"));
  bm_writer_set_property (writer, BM_PROPERTY_MADE_UP, "yes");
  bm_writer_set_property (writer, BM_PROPERTY_GROUP, "none");
  bm_writer_set_property (writer, BM_PROPERTY_LOCATE, "text");
  return bm_writer_commit (writer, _ ("Burstmap’s made-up sample"), 0, &counts, error);
}

BmCorpus *
bm_sample_open (BmJob *job, GError **error)
{
  g_autofree char *folder = g_build_filename (g_get_user_cache_dir (), "burstmap", NULL);
  g_autofree char *path = g_build_filename (folder, FILE_NAME, NULL);

  g_autoptr (GError) failure = NULL;
  BmCorpus *corpus = bm_corpus_open (path, job, &failure);

  if (corpus || !bm_job_check (job, error))
    return corpus;

  if (g_mkdir_with_parents (folder, 0700) != 0)
    {
      int code = errno;
      g_autofree char *name = g_filename_display_name (folder);

      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code),
                   _ ("The sample cannot be written to “%s”: %s"), name, g_strerror (code));
      return NULL;
    }
  /* The writer replaces nothing that it cannot tell is a corpus. */
  if (g_error_matches (failure, BM_ERROR, BM_ERROR_DAMAGED))
    g_remove (path);
  return bm_sample_write (path, job, error) ? bm_corpus_open (path, job, error) : NULL;
}
