/* Learns from a sample what a file and its outlets write about, and locates texts with that. */

#include "geo/bm-geoparser.h"

#include "geo/bm-locate.h"
#include "geo/bm-resolver-private.h"

#include <math.h>

/* Each pass places the sample with what the one before has learnt. More change next to nothing. */
#define N_PASSES 3

/* An outlet's likely home counts as this many documents in the first pass. */
#define HOME_DOCUMENTS 4
/* Its first mentions hold as many names as the resolver takes. */
#define HOME_MENTIONS 400

/* One odd use of a name teaches nothing. */
#define MIN_USES 2
/* A name that is used this often as a word, or within another name, is mostly that. */
#define MISUSE_SHARE 0.3
/* Places are marked as such ("in X") at least this often, and other names hardly ever. */
#define CUED_SHARE 0.25
#define UNCUED_SHARE 0.08
#define MIN_UNCUED_USES 5

typedef struct
{
  GArray *mentions; /* their words are gone */
  const char *outlet;
  const BmEntry *place;
} Example;

/* Documents that use a name in each way. */
typedef struct
{
  guint64 hash;
  const BmName *name;
  guint last_example;
  guint n_all, n_lower, n_other, n_cued;
} Tally;

struct _BmGeoparser
{
  GArray *examples;
  GStringChunk *strings;
  GHashTable *usages;  /* BmUsage by the hash of a spelling */
  BmBeat *file;        /* NULL until finished */
  GHashTable *outlets; /* their beats, by name */
};

static void
clear_example (gpointer data)
{
  g_clear_pointer (&((Example *) data)->mentions, g_array_unref);
}

BmGeoparser *
bm_geoparser_new (void)
{
  BmGeoparser *self = g_new0 (BmGeoparser, 1);

  self->examples = g_array_new (FALSE, FALSE, sizeof (Example));
  g_array_set_clear_func (self->examples, clear_example);
  self->strings = g_string_chunk_new (1024);
  self->usages = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  self->outlets =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) bm_beat_free);
  return self;
}

void
bm_geoparser_free (BmGeoparser *self)
{
  g_array_unref (self->examples);
  g_string_chunk_free (self->strings);
  g_hash_table_unref (self->usages);
  g_hash_table_unref (self->outlets);
  g_clear_pointer (&self->file, bm_beat_free);
  g_free (self);
}

void
bm_geoparser_learn (BmGeoparser *self, const char *title, const char *text, const char *outlet)
{
  Example example = { 0 };

  g_return_if_fail (self->file == NULL);
  if (self->examples->len == BM_GEOPARSER_MAX_SAMPLE)
    return;
  example.mentions = g_array_new (FALSE, FALSE, sizeof (BmMention));
  example.outlet = g_string_chunk_insert_const (self->strings, outlet != NULL ? outlet : "");
  bm_mentions_find (example.mentions, title, text, TRUE);
  g_array_append_val (self->examples, example);
}

static void
set_usage (BmGeoparser *self, guint64 hash, BmUsage usage)
{
  if (usage != BM_USAGE_UNKNOWN)
    g_hash_table_insert (self->usages, g_memdup2 (&hash, sizeof hash), GUINT_TO_POINTER (usage));
}

static BmUsage
judge (const Tally *tally)
{
  const BmEntry *entry = bm_name_get_entry (tally->name);
  double misuse = MAX (MIN_USES, MISUSE_SHARE * tally->n_all);
  gboolean is_known = entry->site.kind == BM_SITE_COUNTRY || bm_entry_is_major (entry)
                      || bm_entry_is (entry, BM_ENTRY_FAMILIAR);

  if (tally->name->list == BM_LIST_POINTERS || tally->name->list == BM_LIST_ADJECTIVES)
    return BM_USAGE_UNKNOWN;
  if (tally->n_lower >= misuse)
    return BM_USAGE_WORD;
  if (tally->n_cued >= MAX (MIN_USES, CUED_SHARE * tally->n_all))
    return BM_USAGE_PLACE;
  if (tally->n_other >= misuse
      || (!is_known && tally->n_all >= MIN_UNCUED_USES
          && tally->n_cued < UNCUED_SHARE * tally->n_all))
    return BM_USAGE_OTHER;
  return BM_USAGE_UNKNOWN;
}

static void
learn_usages (BmGeoparser *self)
{
  g_autoptr (GHashTable) tallies =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  GHashTableIter iter;
  Tally *tally;

  for (guint i = 0; i < self->examples->len; i++)
    {
      const GArray *mentions = g_array_index (self->examples, Example, i).mentions;

      for (guint j = 0; j < mentions->len; j++)
        {
          const BmMention *mention = &g_array_index (mentions, BmMention, j);

          if ((tally = g_hash_table_lookup (tallies, &mention->spelling.hash)) == NULL)
            {
              tally = g_new (Tally, 1);
              *tally = (Tally){ .hash = mention->spelling.hash,
                                .name = mention->spelling.names,
                                .last_example = G_MAXUINT };
              g_hash_table_add (tallies, tally);
            }
          /* A document's first mention is its fullest: "Jane Wilson", and later "Wilson". */
          if (tally->last_example == i)
            continue;
          tally->last_example = i;
          tally->n_all++;
          tally->n_lower += mention->lower;
          tally->n_other += mention->other;
          tally->n_cued += bm_mention_is_cued (mention) || mention->follows_name;
        }
    }
  g_hash_table_iter_init (&iter, tallies);
  while (g_hash_table_iter_next (&iter, (gpointer *) &tally, NULL))
    set_usage (self, tally->hash, judge (tally));
}

static BmBeat *
new_outlet_beat (const BmGeoparser *self, const char *outlet)
{
  return bm_beat_new (self->file, (const BmEntry *) bm_locate_outlet (outlet));
}

/* From the places that the examples have now. */
static void
make_beats (BmGeoparser *self)
{
  g_hash_table_remove_all (self->outlets);
  g_clear_pointer (&self->file, bm_beat_free);
  self->file = bm_beat_new (NULL, NULL);
  for (guint i = 0; i < self->examples->len; i++)
    {
      const Example *example = &g_array_index (self->examples, Example, i);

      if (*example->outlet != '\0' && !g_hash_table_contains (self->outlets, example->outlet))
        g_hash_table_insert (self->outlets, (gpointer) example->outlet,
                             new_outlet_beat (self, example->outlet));
      if (example->place != NULL)
        bm_beat_add (self->file, example->place);
      if (example->place != NULL && *example->outlet != '\0')
        bm_beat_add (g_hash_table_lookup (self->outlets, example->outlet), example->place);
    }
}

static void
finish_beat (gpointer outlet, gpointer beat, gpointer unused)
{
  bm_beat_finish (beat);
}

static void
finish_beats (BmGeoparser *self)
{
  bm_beat_finish (self->file);
  g_hash_table_foreach (self->outlets, finish_beat, NULL);
}

/* @spare: (out) (transfer full) the beat, if it had to be made for an outlet not in the sample
 */
static const BmBeat *
get_beat (const BmGeoparser *self, const char *outlet, BmBeat **spare)
{
  const BmBeat *beat;

  *spare = NULL;
  if (outlet == NULL || *outlet == '\0')
    return self->file;
  beat = g_hash_table_lookup (self->outlets, outlet);
  if (beat != NULL)
    return beat;
  *spare = new_outlet_beat (self, outlet);
  bm_beat_finish (*spare);
  return *spare;
}

static const BmEntry *
resolve (const BmGeoparser *self, const GArray *mentions, const char *outlet, GString *evidence)
{
  BmToponyms toponyms;
  BmBeat *spare;
  const BmEntry *place;

  bm_toponyms_init (&toponyms, mentions, self->usages);
  if (toponyms.n_toponyms == 0)
    return NULL;
  place = bm_resolve (&toponyms, get_beat (self, outlet, &spare), evidence);
  g_clear_pointer (&spare, bm_beat_free);
  return place;
}

/* A paper in Manhattan, Kansas never says which Manhattan it means, and each article alone reads as
 * New York's. Only all its names together show where it is. */
static void
seed_homes (BmGeoparser *self)
{
  g_autoptr (GHashTable) pools =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  GHashTableIter iter;
  gpointer outlet, pool;

  for (guint i = 0; i < self->examples->len; i++)
    {
      const Example *example = &g_array_index (self->examples, Example, i);

      if ((pool = g_hash_table_lookup (pools, example->outlet)) == NULL)
        g_hash_table_insert (pools, (gpointer) example->outlet,
                             pool = g_array_new (FALSE, FALSE, sizeof (BmMention)));
      for (guint j = 0; j < example->mentions->len && ((GArray *) pool)->len < HOME_MENTIONS; j++)
        {
          const BmMention *mention = &g_array_index (example->mentions, BmMention, j);

          if (!mention->other && !mention->lower)
            g_array_append_vals (pool, mention, 1);
        }
    }
  g_hash_table_iter_init (&iter, pools);
  while (g_hash_table_iter_next (&iter, &outlet, &pool))
    {
      BmBeat *beat = g_hash_table_lookup (self->outlets, outlet);
      BmToponyms toponyms;
      const BmEntry *home;

      bm_toponyms_init (&toponyms, pool, self->usages);
      home = bm_resolve_home (&toponyms);
      for (guint i = 0; i < HOME_DOCUMENTS && home != NULL; i++)
        bm_beat_add (beat != NULL ? beat : self->file, home);
    }
}

void
bm_geoparser_finish (BmGeoparser *self)
{
  g_return_if_fail (self->file == NULL);
  learn_usages (self);
  make_beats (self);
  seed_homes (self);
  for (guint pass = 0; pass < N_PASSES; pass++)
    {
      for (guint i = 0; i < self->examples->len; i++)
        {
          Example *example = &g_array_index (self->examples, Example, i);

          example->place = resolve (self, example->mentions, example->outlet, NULL);
        }
      make_beats (self);
    }
  finish_beats (self);
  for (guint i = 0; i < self->examples->len; i++)
    clear_example (&g_array_index (self->examples, Example, i));
  g_debug ("Learnt from %u documents of %u outlets how %u names are used", self->examples->len,
           g_hash_table_size (self->outlets), g_hash_table_size (self->usages));
}

static int
compare_hashes (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b)
         - (*(const guint64 *) a < *(const guint64 *) b);
}

/* Lines of "usage, letter, hash" and "place, latitude and longitude, name, outlet", with tabs
 * between. Places are told by name and position, which outlast a new edition of the gazetteer. */
char *
bm_geoparser_to_text (const BmGeoparser *self)
{
  GString *text = g_string_new (NULL);
  g_autoptr (GList) hashes = g_list_sort (g_hash_table_get_keys (self->usages), compare_hashes);

  for (const GList *item = hashes; item != NULL; item = item->next)
    g_string_append_printf (text, "usage\t%c\t%" G_GINT64_MODIFIER "x\n",
                            GPOINTER_TO_INT (g_hash_table_lookup (self->usages, item->data)),
                            *(const guint64 *) item->data);
  for (guint i = 0; i < self->examples->len; i++)
    {
      const Example *example = &g_array_index (self->examples, Example, i);
      const BmSite *site = bm_entry_get_site (example->place);
      g_autofree char *outlet = g_uri_escape_string (example->outlet, " ", TRUE);

      if (site != NULL)
        g_string_append_printf (text, "place\t%d %ld %ld\t%s\t%s\n", site->kind,
                                lround (site->position.lat * BM_GEO_INDEX_UNITS_PER_DEGREE),
                                lround (site->position.lon * BM_GEO_INDEX_UNITS_PER_DEGREE),
                                site->name, outlet);
    }
  return g_string_free (text, FALSE);
}

/* The entry with this name and kind that lies nearest to the position in @numbers. */
static const BmEntry *
parse_place (char *numbers, const char *place_name)
{
  BmSpelling spelling = bm_spelling_of (place_name, NULL);
  gint64 kind = g_ascii_strtoll (numbers, &numbers, 10);
  double lat = g_ascii_strtod (numbers, &numbers), lon = g_ascii_strtod (numbers, NULL);
  double least = BM_GEO_INDEX_UNITS_PER_DEGREE;
  const BmEntry *best = NULL;

  for (const BmName *name = spelling.names; name < spelling.end; name++)
    {
      const BmPackedEntry *packed = &bm_geo_index_get_entries ()[name->value];
      double gap = hypot ((int) packed->lat - lat, (int) packed->lon - lon);

      if ((int) packed->kind == kind && name->list == BM_LIST_NAMES && gap < least)
        {
          least = gap;
          best = bm_name_get_entry (name);
        }
    }
  return best;
}

BmGeoparser *
bm_geoparser_new_from_text (const char *text)
{
  BmGeoparser *self = bm_geoparser_new ();
  g_autofree char *copy = g_utf8_make_valid (text, -1);

  for (char *rest = copy; rest != NULL;)
    {
      g_auto (GStrv) cells = g_strsplit (strsep (&rest, "\n"), "\t", 4);
      guint n_cells = g_strv_length (cells);
      g_autofree char *outlet = n_cells == 4 ? g_uri_unescape_string (cells[3], NULL) : NULL;

      if (n_cells == 3 && g_str_equal (cells[0], "usage"))
        set_usage (self, g_ascii_strtoull (cells[2], NULL, 16), (guchar) *cells[1]);
      else if (outlet != NULL && g_str_equal (cells[0], "place"))
        {
          Example example = { NULL, g_string_chunk_insert_const (self->strings, outlet),
                              parse_place (cells[1], cells[2]) };

          g_array_append_val (self->examples, example);
        }
    }
  make_beats (self);
  finish_beats (self);
  return self;
}

const BmSite *
bm_geoparser_locate (const BmGeoparser *self,
                     const char *title,
                     const char *text,
                     const char *outlet,
                     GString *evidence)
{
  g_autoptr (GArray) mentions = g_array_sized_new (FALSE, FALSE, sizeof (BmMention), 8);

  g_return_val_if_fail (self->file != NULL, NULL);
  if (evidence != NULL)
    g_string_truncate (evidence, 0);
  bm_mentions_find (mentions, title, text, FALSE);
  return bm_entry_get_site (resolve (self, mentions, outlet, evidence));
}

const BmSite *
bm_geoparser_get_home (const BmGeoparser *self, const char *outlet)
{
  BmBeat *spare;
  const BmEntry *home;

  g_return_val_if_fail (self->file != NULL, NULL);
  home = bm_beat_get_home (get_beat (self, outlet, &spare));
  g_clear_pointer (&spare, bm_beat_free);
  return bm_entry_get_site (home);
}
