/* Records which bursts a watch has announced, so that none is announced twice. */

#include "follow/bm-announced-private.h"
#include "follow/bm-note-private.h"

#include <math.h>

/* The latest are kept, and older bursts are never offered again. */
#define MAX_KEPT 500

typedef struct
{
  gint64 start, end; /* the first and the last second */
  GPtrArray *sites;  /* the position of a site in each of its places */
} Entry;

struct _BmAnnounced
{
  const BmCube *cube;
  GArray *entries;
  GHashTable *place_of_key;
  const char **key_of_place;
};

gint64
bm_second_to_step (const BmTimeline *timeline, gint64 second)
{
  gint32 day = (gint32) floor ((double) second / BM_SECONDS_PER_DAY);

  return bm_timeline_locate (
      timeline, (BmMoment){ day, (gint32) (second - (gint64) day * BM_SECONDS_PER_DAY), 0 });
}

gint64
bm_step_to_second (const BmTimeline *timeline, guint step)
{
  return bm_moment_to_unix (bm_timeline_start (timeline, step));
}

static void
clear_entry (gpointer data)
{
  g_ptr_array_unref (((Entry *) data)->sites);
}

static void
index_sites (BmAnnounced *self)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (self->cube->corpus);

  for (guint i = 0; i < catalog->n_sites; i++)
    {
      guint place = self->cube->places->place_of_site[i];
      char lat[G_ASCII_DTOSTR_BUF_SIZE], lon[G_ASCII_DTOSTR_BUF_SIZE];
      char *key = g_strconcat (
          g_ascii_formatd (lat, sizeof lat, "%.5f", catalog->sites[i].position.lat), ",",
          g_ascii_formatd (lon, sizeof lon, "%.5f", catalog->sites[i].position.lon), " ",
          catalog->sites[i].name, NULL);
      gpointer kept;

      if (g_hash_table_lookup_extended (self->place_of_key, key, &kept, NULL))
        g_free (key);
      else
        g_hash_table_insert (self->place_of_key, kept = key, GUINT_TO_POINTER (place + 1));
      if (!self->key_of_place[place])
        self->key_of_place[place] = kept;
    }
}

BmAnnounced *
bm_announced_new (JsonObject *note, const BmCube *cube)
{
  g_autoptr (GPtrArray) bursts = bm_note_list (note, "bursts", JSON_TYPE_OBJECT);
  BmAnnounced *self = g_new (BmAnnounced, 1);

  *self = (BmAnnounced){ cube, g_array_new (FALSE, FALSE, sizeof (Entry)),
                         g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         g_new0 (const char *, cube->n_places + 1) };
  g_array_set_clear_func (self->entries, clear_entry);
  index_sites (self);
  for (guint i = 0; i < bursts->len; i++)
    {
      g_autoptr (GPtrArray) sites = bm_note_list (bursts->pdata[i], "sites", G_TYPE_STRING);
      Entry entry = {
        bm_note_get_number (bursts->pdata[i], "start", BM_EARLIEST_SECOND, BM_LATEST_SECOND),
        bm_note_get_number (bursts->pdata[i], "end", BM_EARLIEST_SECOND, BM_LATEST_SECOND),
        g_ptr_array_new_with_free_func (g_free),
      };

      for (guint k = 0; k < sites->len; k++)
        g_ptr_array_add (entry.sites, g_strdup (sites->pdata[k]));
      g_array_append_val (self->entries, entry);
    }
  return self;
}

void
bm_announced_free (BmAnnounced *self)
{
  g_array_unref (self->entries);
  g_hash_table_unref (self->place_of_key);
  g_free (self->key_of_place);
  g_free (self);
}

static void
extend (const BmAnnounced *self, Entry *entry, const BmEvent *burst)
{
  entry->start = MIN (entry->start, bm_step_to_second (&self->cube->timeline, burst->first));
  entry->end = MAX (entry->end, bm_step_to_second (&self->cube->timeline, burst->last + 1) - 1);
  for (guint i = 0; i < MAX (burst->n_bursty, 1); i++)
    {
      const char *key =
          self->key_of_place[burst->n_bursty > 0 ? burst->bursty[i] : self->cube->unplaced];

      if (key && !g_ptr_array_find_with_equal_func (entry->sites, key, g_str_equal, NULL))
        g_ptr_array_add (entry->sites, g_strdup (key));
    }
}

static gboolean
is_same (const BmAnnounced *self, const Entry *entry, const BmEvent *burst)
{
  if (bm_second_to_step (&self->cube->timeline, entry->end) + 1 < burst->first
      || bm_second_to_step (&self->cube->timeline, entry->start) - 1 > burst->last)
    return FALSE;
  for (guint i = 0; i < entry->sites->len; i++)
    {
      guint place =
          GPOINTER_TO_UINT (g_hash_table_lookup (self->place_of_key, entry->sites->pdata[i]));

      /* A burst that had no place at first may have gained some. */
      if (place > 0
          && (place - 1 == self->cube->unplaced ? burst->n_unplaced > 0
                                                : bm_event_is_bursty_in (burst, place - 1)))
        return TRUE;
    }
  return FALSE;
}

gboolean
bm_announced_match (BmAnnounced *self, const BmEvent *burst, gboolean grow)
{
  for (guint i = self->entries->len; i-- > 0;)
    if (is_same (self, &g_array_index (self->entries, Entry, i), burst))
      {
        if (grow)
          extend (self, &g_array_index (self->entries, Entry, i), burst);
        return TRUE;
      }
  return FALSE;
}

void
bm_announced_add (BmAnnounced *self, const BmEvent *burst)
{
  Entry entry = { BM_LATEST_SECOND, BM_EARLIEST_SECOND, g_ptr_array_new_with_free_func (g_free) };

  extend (self, &entry, burst);
  g_array_append_val (self->entries, entry);
}

void
bm_announced_write (const BmAnnounced *self, JsonObject *note)
{
  JsonArray *bursts = json_array_new ();

  for (guint i = self->entries->len - MIN (self->entries->len, MAX_KEPT); i < self->entries->len;
       i++)
    {
      const Entry *entry = &g_array_index (self->entries, Entry, i);
      JsonObject *object = json_object_new ();
      JsonArray *sites = json_array_new ();

      json_object_set_int_member (object, "start", entry->start);
      json_object_set_int_member (object, "end", entry->end);
      for (guint k = 0; k < entry->sites->len; k++)
        json_array_add_string_element (sites, entry->sites->pdata[k]);
      json_object_set_array_member (object, "sites", sites);
      json_array_add_object_element (bursts, object);
    }
  json_object_set_array_member (note, "bursts", bursts);
}
