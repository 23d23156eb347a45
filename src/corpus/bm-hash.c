#include "corpus/bm-hash-private.h"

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
  *self = (BmHashIndex){ 0 };
}

static void
place (BmHashIndex *self, struct BmHashSlot slot)
{
  gsize i = slot.tag;

  while (self->slots[i & (self->n_slots - 1)].successor)
    i++;
  self->slots[i & (self->n_slots - 1)] = slot;
}

void
bm_hash_index_add (BmHashIndex *self, guint64 hash, guint number)
{
  if (++self->n_used > self->n_slots / 3 * 2)
    {
      g_autofree struct BmHashSlot *old = self->slots;
      gsize n_old = self->n_slots;

      self->n_slots = MAX (2 * n_old, 1024);
      self->slots = g_new0 (struct BmHashSlot, self->n_slots);
      for (gsize i = 0; i < n_old; i++)
        if (old[i].successor)
          place (self, old[i]);
    }
  place (self, (struct BmHashSlot){ (guint32) hash, number + 1 });
}

gboolean
bm_hash_index_next (const BmHashIndex *self, guint64 hash, gsize *cursor, guint *number)
{
  while (self->n_slots > 0)
    {
      struct BmHashSlot slot = self->slots[((guint32) hash + (*cursor)++) & (self->n_slots - 1)];

      if (!slot.successor)
        break;
      if (slot.tag == (guint32) hash)
        {
          *number = slot.successor - 1;
          return TRUE;
        }
    }
  return FALSE;
}
