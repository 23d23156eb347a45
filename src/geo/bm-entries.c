/* Loads the gazetteer's countries, regions and towns. */

#include "geo/bm-data-private.h"
#include "geo/bm-entries-private.h"

typedef struct
{
  char *text;
  GArray *entries;
  GHashTable *by_code;
} Table;

static const char *
next_cell (char **line)
{
  return *line != NULL ? strsep (line, "\t") : "";
}

/* A line lies in the country and region above it. Returns its code. */
static const char *
parse_entry (BmEntry *entry, char *line, const BmEntry *previous)
{
  char kind = *next_cell (&line);
  const char *flags, *code;

  entry->site.kind = kind == 'C'   ? BM_SITE_COUNTRY
                     : kind == 'R' ? BM_SITE_REGION
                     : kind == 'T' ? BM_SITE_TOWN
                                   : BM_SITE_POINT;
  entry->site.position.lat = g_ascii_strtod (next_cell (&line), NULL);
  entry->site.position.lon = g_ascii_strtod (next_cell (&line), NULL);
  entry->population = (guint) g_ascii_strtoull (next_cell (&line), NULL, 10);
  flags = next_cell (&line);
  entry->capital = strchr (flags, 'c') != NULL;
  entry->district = strchr (flags, 'd') != NULL;
  entry->familiar = strchr (flags, 'f') != NULL;
  code = next_cell (&line);
  entry->site.name = next_cell (&line);
  for (guint list = 0; list < BM_N_LISTS; list++)
    entry->lists[list] = next_cell (&line);

  entry->country = kind == 'C' ? entry : previous->country;
  entry->region = kind == 'C' ? NULL : kind == 'R' ? entry : previous->region;
  entry->site.country = kind == 'C' ? code : previous->site.country;
  entry->site.region = entry->region != NULL ? entry->region->site.name : "";
  return code;
}

static void
link_territories (const Table *self)
{
  /* A sovereign's code, then those of its territories. */
  static const char *const families[] = {
    "AU CC CX HM NF",
    "CN HK MO",
    "DK FO GL",
    "FI AX",
    "FR BL GF GP MF MQ NC PF PM RE TF WF YT",
    "GB AI BM FK GG GI GS IM IO JE KY MS PN SH TC VG",
    "NL AW BQ CW SX",
    "NO BV SJ",
    "NZ CK NU TK",
    "US AS GU MP PR UM VI",
  };

  for (guint i = 0; i < G_N_ELEMENTS (families); i++)
    {
      g_auto (GStrv) codes = g_strsplit (families[i], " ", -1);

      for (guint j = 1; codes[j] != NULL; j++)
        ((BmEntry *) g_hash_table_lookup (self->by_code, codes[j]))->sovereign =
            g_hash_table_lookup (self->by_code, codes[0]);
    }
}

static gpointer
load_table (gpointer unused)
{
  Table *self = g_new (Table, 1);
  guint n = 0;
  char *rest;

  rest = self->text = bm_data_read_text ("gazetteer.tsv");
  for (const char *p = rest; (p = strchr (p, '\n')) != NULL; p++)
    n++;
  self->entries = g_array_set_size (g_array_sized_new (FALSE, TRUE, sizeof (BmEntry), n), n);
  self->by_code = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < n; i++)
    {
      BmEntry *entry = &g_array_index (self->entries, BmEntry, i);
      const char *code = parse_entry (entry, strsep (&rest, "\n"), i > 0 ? entry - 1 : entry);

      if (*code != '\0')
        g_hash_table_insert (self->by_code, (gpointer) code, entry);
    }
  link_territories (self);
  return self;
}

static const Table *
get_table (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_table, NULL);
}

const BmEntry *
bm_entries_get (guint *n_entries)
{
  const GArray *entries = get_table ()->entries;

  *n_entries = entries->len;
  return (const BmEntry *) entries->data;
}

const BmEntry *
bm_entries_find (const char *code)
{
  return g_hash_table_lookup (get_table ()->by_code, code);
}
