/* The hashes of the file format, and a compact table for finding by them. */

#include "corpus/bm-hash-private.h"

#define USUAL_MAX_SLOTS (1 << 22)

guint64
bm_hash_bytes (guint64 hash, gconstpointer bytes, gsize size)
{
  const guchar *p = bytes;
  guint64 word;

  hash = bm_hash_number (hash, size + 1);
  for (; size >= sizeof word; p += sizeof word, size -= sizeof word)
    {
      memcpy (&word, p, sizeof word);
      hash = bm_hash_number (hash, GUINT64_FROM_LE (word));
    }
  for (word = 0; size > 0; size--)
    word = word << 8 | p[size - 1];
  return bm_hash_number (hash, word);
}

guint64
bm_hash_text (guint64 hash, const char *text)
{
  return bm_hash_bytes (hash, text, strlen (text));
}

guint64
bm_hash_double (guint64 hash, double value)
{
  guint64 bits = 0;

  if (value != 0) /* -0 is 0 */
    memcpy (&bits, &value, sizeof bits);
  return bm_hash_number (hash, bits);
}

void
bm_hash_index_clear (BmHashIndex *self)
{
  g_free (self->slots);
  g_free (self->marks);
  g_clear_pointer (&self->retired, bm_spill_free);
  *self = (BmHashIndex){ 0 };
}

static void
place (BmHashIndex *self, struct BmHashSlot slot)
{
  gsize i = slot.tag;

  while (self->slots[i & (self->n_slots - 1)].number_plus_1)
    i++;
  self->slots[i & (self->n_slots - 1)] = slot;
}

/* From the tag's high bits, since the slot's position already implies its low ones. */
static guint8
get_mark (guint32 tag)
{
  return MAX (tag >> 24, 1);
}

static void
retire (BmHashIndex *self)
{
  gsize first = self->n_retired++ * self->n_slots;

  if (!self->retired)
    self->retired = bm_spill_new (sizeof *self->slots, 0);
  bm_spill_append (self->retired, self->slots, self->n_slots);
  self->marks = g_realloc (self->marks, first + self->n_slots);
  for (gsize i = 0; i < self->n_slots; i++)
    self->marks[first + i] = self->slots[i].number_plus_1 ? get_mark (self->slots[i].tag) : 0;
  memset (self->slots, 0, self->n_slots * sizeof *self->slots);
  self->n_used = 0;
}

void
bm_hash_index_add (BmHashIndex *self, guint64 hash, guint number)
{
  if (self->n_slots == (self->max_slots ? self->max_slots : USUAL_MAX_SLOTS)
      && self->n_used == self->n_slots / 3 * 2)
    retire (self);
  if (++self->n_used > self->n_slots / 3 * 2)
    {
      g_autofree struct BmHashSlot *old = self->slots;
      gsize n_old = self->n_slots;

      self->n_slots = MAX (2 * n_old, 1024);
      self->slots = g_new0 (struct BmHashSlot, self->n_slots);
      for (gsize i = 0; i < n_old; i++)
        if (old[i].number_plus_1)
          place (self, old[i]);
    }
  place (self, (struct BmHashSlot){ (guint32) hash, number + 1 });
}

/* The cursor is the number of tables that are done times their size, plus the slots tried. */
gboolean
bm_hash_index_next (const BmHashIndex *self, guint64 hash, gsize *cursor, guint *number)
{
  gsize mask = self->n_slots - 1, n_marks = self->n_retired * self->n_slots;

  for (gsize first = 0; *cursor == 0 && first < n_marks; first += self->n_slots)
    __builtin_prefetch (self->marks + first + (hash & mask));
  while (*cursor < n_marks + self->n_slots)
    {
      gsize first = *cursor & ~mask, i = (hash + (*cursor)++) & mask;
      struct BmHashSlot slot = { 0 };

      if (first == n_marks)
        slot = self->slots[i];
      else if (self->marks[first + i] == get_mark (hash))
        bm_spill_get (self->retired, first + i, &slot);
      else if (self->marks[first + i])
        continue;
      if (!slot.number_plus_1)
        *cursor = first + self->n_slots;
      else if (slot.tag == (guint32) hash)
        {
          *number = slot.number_plus_1 - 1;
          return TRUE;
        }
    }
  return FALSE;
}
