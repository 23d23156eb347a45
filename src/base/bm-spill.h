#pragma once

#include <glib.h>

/* A file without a name, in the user's cache, since /tmp is often memory. -1 on error. */
int bm_scratch_open (GError **error);

/* An array whose older items move to a scratch file. Where there is no room for that, they stay in
 * memory. */
typedef struct _BmSpill BmSpill;

/* It keeps up to @max_held bytes in memory. */
BmSpill *bm_spill_new (gsize item_size, gsize max_held);
void bm_spill_free (BmSpill *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSpill, bm_spill_free)

gsize bm_spill_get_length (const BmSpill *self);
void bm_spill_append (BmSpill *self, gconstpointer items, gsize n_items);
void bm_spill_get (const BmSpill *self, gsize index, gpointer item);
void bm_spill_set (BmSpill *self, gsize index, gconstpointer item);
