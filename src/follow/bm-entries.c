/* Tells a feed's new entries from new versions of its old ones. The same id is the same entry
 * (RFC 4287, 4.1.1), and so is the same link, with or without a fragment. An id or link that the
 * feed gives to two different items at once is reused, and tells nothing from then on. */

#include "follow/bm-entries-private.h"

#include <string.h>

/* About 500 entries beyond those that are in the feed now. */
#define N_OLDER_KEYS 1500
#define N_KEYS 4
#define MAX_VERSIONS 2
/* Turns a key into the record that it is reused. */
#define REUSED G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

typedef struct
{
  guint64 keys[N_KEYS]; /* its id and its link, whole and without a fragment; 0 for none */
  guint64 content;
  const BmDocument *document;
} Item;

static guint64
make_key (const char *kind, const char *text, gsize length)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);
  guint64 digest[3];
  gsize size = sizeof digest;

  if (length == 0)
    return 0;
  g_checksum_update (checksum, (const guchar *) kind, (gssize) strlen (kind) + 1);
  g_checksum_update (checksum, (const guchar *) text, (gssize) length);
  g_checksum_get_digest (checksum, (guint8 *) digest, &size);
  return digest[0];
}

static gboolean
is_home_page (const char *url)
{
  const char *host = strstr (url, "://"), *path = host ? host + 3 + strcspn (host + 3, "/?#") : url;

  return !*path || g_str_equal (path, "/");
}

static Item
describe (const BmDocument *document, const char *scope, gint64 first_seen)
{
  const char *id = document->id, *url = is_home_page (document->url) ? "" : document->url;
  const char *id_kind = strchr (id, ':') ? "id" : scope;
  gint64 time = bm_moment_to_unix (document->moment);
  g_autofree char *content =
      g_strdup_printf ("%" G_GINT64_FORMAT "\n%s\n%s", time == first_seen ? 0 : time,
                       document->title, document->text);

  return (Item){ { make_key (id_kind, id, strlen (id)), make_key ("link", url, strlen (url)),
                   make_key (id_kind, id,
                             strchr (id, ':') && !g_str_has_prefix (id, "tag:") ? strcspn (id, "#")
                                                                                : strlen (id)),
                   make_key ("link", url, strcspn (url, "#")) },
                 make_key ("content", content, strlen (content)),
                 document };
}

static gboolean
are_different (const Item *a, const Item *b)
{
  return !g_str_equal (a->document->title, b->document->title)
         || (!g_str_equal (a->document->text, b->document->text)
             && (!*a->document->title || !a->keys[2] || a->keys[2] != b->keys[2]));
}

static gboolean
has (GHashTable *set, guint64 key)
{
  return g_hash_table_contains (set, &key);
}

static void
add (GHashTable *set, GArray *order, guint64 key)
{
  if (key && g_hash_table_add (set, g_memdup2 (&key, sizeof key)) && order)
    g_array_append_val (order, key);
}

static GHashTable *
set_new (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
}

static void
find_reused (const Item *items, guint n, GHashTable *known)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autofree guint *n_versions = g_new0 (guint, n + 1);

  for (const Item *item = items; item < items + n; item++)
    {
      const Item *counted = NULL;

      for (guint k = 0; k < N_KEYS; k++)
        {
          const Item *first = g_hash_table_lookup (firsts, &item->keys[k]);

          if (!first)
            g_hash_table_insert (firsts, (gpointer) &item->keys[k], (gpointer) item);
          if (!first || !item->keys[k] || !are_different (first, item))
            continue;
          /* A feed may list an entry again under a new title, with both its id and its link. */
          if (item->keys[0] && item->keys[1]
              && memcmp (item->keys, first->keys, sizeof item->keys) == 0)
            {
              n_versions[first - items] += counted != first;
              counted = first;
              if (n_versions[first - items] < MAX_VERSIONS)
                continue;
            }
          add (known, NULL, item->keys[k] ^ REUSED);
        }
    }
}

/* One item gives a document for each place that it names. */
static gboolean
is_further_place (const Item *item)
{
  return item->content == item[-1].content
         && memcmp (item->keys, item[-1].keys, sizeof item->keys) == 0
         && !g_str_equal (item->document->site.name, item[-1].document->site.name);
}

void
bm_entries_keep_new (GPtrArray *documents, GBytes **seen, const char *scope, gint64 first_seen)
{
  g_autoptr (GHashTable) known = set_new (), present = set_new ();
  g_autoptr (GBytes) earlier = g_steal_pointer (seen);
  g_autofree Item *items = g_new (Item, documents->len + 1);
  g_autofree gboolean *is_new = g_new0 (gboolean, documents->len + 1);
  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint64));
  gsize size = 0;
  const guint64 *keys = earlier ? g_bytes_get_data (earlier, &size) : NULL;
  guint n_kept = 0;

  for (gsize i = 0; i < size / sizeof *keys; i++)
    add (known, NULL, keys[i]);
  for (guint i = 0; i < documents->len; i++)
    items[i] = describe (documents->pdata[i], scope, first_seen);
  find_reused (items, documents->len, known);
  for (guint i = 0; i < documents->len; i++)
    {
      guint64 own[N_KEYS] = { 0 };
      guint n_own = 0;

      for (guint k = 0; k < N_KEYS; k++)
        if (items[i].keys[k] && has (known, items[i].keys[k] ^ REUSED))
          add (present, order, items[i].keys[k] ^ REUSED);
        else if (items[i].keys[k])
          own[n_own++] = items[i].keys[k];
      /* An entry whose id or link turns out to be reused is still known by its content. */
      is_new[i] = !has (known, items[i].content) || (n_own > 0 && has (present, items[i].content));
      for (guint k = 0; k < n_own; k++)
        is_new[i] = is_new[i] && !has (known, own[k]);
      if (i > 0 && is_further_place (&items[i]))
        is_new[i] = is_new[i - 1];
      for (guint k = 0; k < n_own + (is_new[i] || has (known, items[i].content)); k++)
        {
          add (known, NULL, k < n_own ? own[k] : items[i].content);
          add (present, order, k < n_own ? own[k] : items[i].content);
        }
    }
  for (gsize i = 0; i < MIN (size / sizeof *keys, documents->len * (N_KEYS + 1) + N_OLDER_KEYS);
       i++)
    add (present, order, keys[i]);
  size = order->len * sizeof *keys;
  *seen = g_bytes_new_take (g_array_free (order, FALSE), size);

  for (guint i = 0; i < documents->len; i++)
    if (is_new[i])
      {
        gpointer document = documents->pdata[i];

        documents->pdata[i] = documents->pdata[n_kept];
        documents->pdata[n_kept++] = document;
      }
  g_ptr_array_set_size (documents, (int) n_kept);
}
