/* Tells what the user means by a source, and reads lists of feeds. */

#include "config.h"

#include "base/bm-error.h"
#include "follow/bm-check-private.h"
#include "follow/bm-source-list.h"
#include "geo/bm-locate.h"
#include "import/read/bm-reader.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-headings.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <libxml/parser.h>

#define MAX_LIST_BYTES (16 << 20)
#define OPML_SEARCH_BYTES 4096

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

typedef struct
{
  const char *name;
  GPtrArray *sources;
  GString *warnings;
} List;

/* What a list says of one feed. Any of it may be NULL or empty. */
typedef struct
{
  const char *address, *title, *place, *region, *country, *lat, *lon;
} Listing;

static gboolean
is_given (const char *text)
{
  return text && *text;
}

static char *
dup_place (const Listing *listing)
{
  const char *parts[] = { listing->place, listing->region, listing->country };
  GString *place;

  if (is_given (listing->lat) && is_given (listing->lon))
    {
      g_autofree char *lat = g_strdup (listing->lat), *lon = g_strdup (listing->lon);

      return g_strconcat (g_strdelimit (lat, ",", '.'), ", ", g_strdelimit (lon, ",", '.'), NULL);
    }
  place = g_string_new (NULL);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (is_given (parts[i]))
      g_string_append_printf (place, "%s%s", place->len ? ", " : "", parts[i]);
  return g_string_free (place, place->len == 0);
}

/* A feed whose place is unknown is left out, since its items could not be moved later. */
static void
add_feed (List *self, const Listing *listing, guint line)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmNewsSource) source = bm_news_source_new_feed (listing->address, &error);
  g_autofree char *place = dup_place (listing);

  if (!source || (place && !bm_news_source_choose (source, BM_CHOICE_PLACE, place, &error)))
    {
      /* Translators: a file, a line number and a sentence. */
      g_string_append_printf (self->warnings, _ ("%s: Left out the feed at line %u. %s"),
                              self->name, line, error->message);
      g_string_append_c (self->warnings, '\n');
      return;
    }
  source->title = is_given (listing->title) ? g_strdup (listing->title) : NULL;
  g_ptr_array_add (self->sources, g_steal_pointer (&source));
}

/* The first of the attributes with one of the space-separated @names, in any letter case. */
static const char *
get_attribute (const xmlNode *node, const char *names, GStringChunk *strings)
{
  g_auto (GStrv) wanted = g_strsplit (names, " ", -1);

  for (guint i = 0; wanted[i]; i++)
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
      if (g_ascii_strcasecmp ((const char *) attribute->name, wanted[i]) == 0 && attribute->children
          && attribute->children->content)
        {
          g_autofree char *value =
              g_utf8_make_valid ((const char *) attribute->children->content, -1);

          return g_string_chunk_insert (strings, g_strstrip (value));
        }
  return NULL;
}

/* Readers keep feeds in folders. "Reading" and "Mobile" are towns, so only a country counts. */
static gboolean
names_country (const char *title)
{
  const BmSite *site = is_given (title) && strlen (title) > 3 ? bm_locate_name (title, NULL) : NULL;

  return site && site->kind == BM_SITE_COUNTRY;
}

static void
read_outlines (List *self, const xmlNode *parent, const Listing *outer, GStringChunk *strings)
{
  for (const xmlNode *node = parent->children; node; node = node->next)
    {
      Listing listing = { 0 };
      g_autofree char *place = NULL;

      if (node->type != XML_ELEMENT_NODE)
        continue;
      listing.place = get_attribute (node, "place location city", strings);
      listing.region = get_attribute (node, "region state", strings);
      listing.country = get_attribute (node, "country", strings);
      listing.lat = get_attribute (node, "lat latitude", strings);
      listing.lon = get_attribute (node, "lon long lng longitude", strings);
      if (!(place = dup_place (&listing)))
        listing = *outer;
      listing.address = get_attribute (node, "xmlUrl", strings);
      listing.title = get_attribute (node, "title text", strings);
      if (is_given (listing.address))
        add_feed (self, &listing, node->line);
      else if (!place && names_country (listing.title))
        listing = (Listing){ .country = listing.title };
      read_outlines (self, node, &listing, strings);
    }
}

static gboolean
looks_like_opml (BmInput *input, BmJob *job)
{
  g_autoptr (BmSource) text = bm_source_open (bm_input_get_part (input, 0), NULL, job, NULL);
  const char *start = text ? text->at + strspn (text->at, " \t\n") : "";

  return *start == '<' && g_strstr_len (start, OPML_SEARCH_BYTES, "<opml");
}

static gboolean
read_opml (List *self, BmInput *input, BmJob *job, GError **error)
{
  g_autoptr (BmSource) text = bm_source_open (bm_input_get_part (input, 0), NULL, job, error);
  g_autoptr (GStringChunk) strings = g_string_chunk_new (1024);
  g_autoptr (GRegex) bare_ampersand = g_regex_new ("&(?!(amp|lt|gt|quot|apos|#\\w+);)", 0, 0, NULL);
  g_autoptr (xmlDoc) document = NULL;
  g_autofree char *mended = NULL;
  const char *start;

  if (!text || !bm_source_require (text, MAX_LIST_BYTES, error))
    return FALSE;
  /* Starting at the root leaves out any document type. Blank lines keep the line numbers. */
  start = strstr (text->at, "<opml");
  bm_source_consume (text, start ? start : text->at);
  {
    g_autofree char *lines = g_strnfill (text->line - 1, '\n');
    g_autofree char *body =
        g_regex_replace_literal (bare_ampersand, text->at, -1, 0, "&amp;", 0, NULL);

    mended = g_strconcat (lines, body, NULL);
  }
  xmlInitParser ();
  document = xmlReadMemory (mended, (int) strlen (mended), NULL, "UTF-8",
                            XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  if (!document || !xmlDocGetRootElement (document))
    {
      const xmlError *cause = xmlGetLastError ();

      g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("%s: The OPML is broken at line %d."),
                   self->name, cause ? cause->line : 1);
      xmlResetLastError ();
      return FALSE;
    }
  read_outlines (self, xmlDocGetRootElement (document), &(Listing){ 0 }, strings);
  return TRUE;
}

/* The columns of a table that may be a list. */
typedef struct
{
  guint feed, link, title, of_role[BM_N_ROLES];
} Columns;

static gboolean
is_link (const char *text)
{
  return bm_news_source_is_address (text) && !strchr (text, ' ');
}

static Columns
name_columns (const BmColumns *names, const GPtrArray *rows)
{
  Columns columns;

  memset (&columns, 0xff, sizeof columns);
  for (guint i = names->names->len; i-- > 0;)
    {
      const char *name = names->names->pdata[i];
      BmRole role = bm_heading_get_role (name);

      /* A "site" or a "source" that holds links is no place and no name. */
      if (rows->len > 0 && is_link (bm_record_get (rows->pdata[0], i)))
        continue;
      if (bm_heading_has_word (name, "name title outlet source"))
        columns.title = i;
      if (role < BM_N_ROLES)
        columns.of_role[role] = i;
    }
  return columns;
}

/* Documents have dates, and lists have none, unless a column is plainly that of the feeds. */
static gboolean
find_addresses (const BmColumns *names, const GPtrArray *rows, Columns *columns)
{
  gboolean has_dates = columns->of_role[BM_ROLE_DATE] != BM_NO_COLUMN
                       || columns->of_role[BM_ROLE_YEAR] != BM_NO_COLUMN;

  for (guint column = names->names->len; column-- > 0;)
    {
      guint n_links = 0, n_dates = 0;

      for (guint i = 0; i < rows->len; i++)
        {
          const char *value = bm_record_get (rows->pdata[i], column);
          BmDate date;

          n_links += is_link (value);
          n_dates += bm_date_parse (value, &date) && !date.is_partial
                     && (!date.is_number || (strlen (value) >= 8 && !strchr (value, '.')));
        }
      has_dates |= 2 * n_dates > rows->len;
      if (n_links == 0 || 2 * n_links < rows->len)
        continue;
      columns->link = column;
      if (bm_heading_has_word (names->names->pdata[column],
                               "feed feeds rss atom xml xmlurl feedurl"))
        columns->feed = column;
    }
  if (has_dates)
    return columns->feed != BM_NO_COLUMN && columns->of_role[BM_ROLE_TITLE] == BM_NO_COLUMN
           && columns->of_role[BM_ROLE_TEXT] == BM_NO_COLUMN;
  columns->feed = columns->feed != BM_NO_COLUMN ? columns->feed : columns->link;
  return columns->feed != BM_NO_COLUMN;
}

/* Without a header, what follows the address is its place. */
static void
add_bare_line (List *self, const char *line, guint number)
{
  gsize length = strcspn (line, ",;\t");
  g_autofree char *address = g_strndup (line, length);
  g_autofree char *place = g_strdup (line + length + (line[length] != '\0'));

  g_strdelimit (address, "\"", ' ');
  g_strdelimit (g_strdelimit (place, "\"", ' '), ";\t", ',');
  add_feed (self, &(Listing){ .address = address, .place = g_strstrip (place) }, number);
}

static gboolean
read_bare_list (List *self, BmInput *input, BmJob *job)
{
  g_autoptr (BmSource) text = bm_source_open (bm_input_get_part (input, 0), NULL, job, NULL);
  g_autoptr (GRegex) dated = g_regex_new ("[,;\t]\"?\\d{1,4}[-/]\\d{1,2}[-/]\\d", 0, 0, NULL);
  g_auto (GStrv) lines = NULL;
  gboolean is_list = FALSE;

  if (!text || !bm_source_require (text, MAX_LIST_BYTES, NULL))
    return FALSE;
  lines = g_strsplit (text->at, "\n", -1);
  for (guint i = 0; lines[i]; i++)
    {
      const char *line = g_strstrip (lines[i]);

      if (!*line || *line == '#')
        continue;
      if (!is_list
          && (!bm_news_source_is_address (line + (*line == '"'))
              || g_regex_match (dated, line, 0, NULL)))
        return FALSE;
      is_list = TRUE;
      add_bare_line (self, line, i + 1);
    }
  return is_list;
}

static gboolean
read_table (List *self, BmInput *input, BmJob *job)
{
  g_autoptr (BmReader) reader =
      bm_reader_open (bm_input_get_part (input, 0), NULL, NULL, job, NULL);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  Columns columns;

  if (!reader || (!bm_reader_is_delimited (reader) && !reader->sheets))
    return FALSE;
  do
    g_ptr_array_add (rows, bm_record_new ());
  while (rows->len <= 2 * BM_MAX_SOURCES
         && bm_reader_next (reader, rows->pdata[rows->len - 1], NULL));
  g_ptr_array_remove_index (rows, rows->len - 1);

  columns = name_columns (&reader->columns, rows);
  if (!find_addresses (&reader->columns, rows, &columns))
    return FALSE;
  for (guint i = 0; i < rows->len; i++)
    {
      const BmRecord *row = rows->pdata[i];
      guint place = columns.of_role[BM_ROLE_PLACE] != BM_NO_COLUMN ? columns.of_role[BM_ROLE_PLACE]
                                                                   : columns.of_role[BM_ROLE_POINT];
      Listing listing = {
        .address = row->is_malformed ? bm_record_value (row, 0) : bm_record_get (row, columns.feed),
        .title = bm_record_get (row, columns.title),
        .place = bm_record_get (row, place),
        .region = bm_record_get (row, columns.of_role[BM_ROLE_REGION]),
        .country = bm_record_get (row, columns.of_role[BM_ROLE_COUNTRY]),
        .lat = bm_record_get (row, columns.of_role[BM_ROLE_LAT]),
        .lon = bm_record_get (row, columns.of_role[BM_ROLE_LON]),
      };

      if (row->is_malformed)
        add_bare_line (self, listing.address, row->line);
      else
        add_feed (self, &listing, row->line);
    }
  return TRUE;
}

static gboolean
expand_file (List *self, const char *path, goffset size, BmJob *job, GError **error)
{
  const char *const paths[] = { path, NULL };
  g_autoptr (BmInput) input = size <= MAX_LIST_BYTES ? bm_input_open (paths, job, NULL) : NULL;
  gboolean is_one_file = input && bm_input_get_n_files (input) == 1;
  guint n_before = self->sources->len;

  if (is_one_file && looks_like_opml (input, job))
    {
      if (!read_opml (self, input, job, error))
        return FALSE;
    }
  else if (!is_one_file || !(read_bare_list (self, input, job) || read_table (self, input, job)))
    g_ptr_array_add (self->sources, bm_news_source_new_path (path, FALSE));

  if (self->sources->len == n_before)
    g_set_error (error, BM_ERROR, BM_ERROR_EMPTY, _ ("%s lists no feed that can be followed."),
                 self->name);
  return self->sources->len > n_before;
}

gboolean
bm_news_sources_expand (
    GPtrArray *sources, const char *text, GString *warnings, BmJob *job, GError **error)
{
  g_autofree char *from_uri = g_filename_from_uri (text, NULL, NULL);
  const char *path = from_uri ? from_uri : text;
  g_autofree char *name = g_filename_display_name (path);
  List list = { name, sources, warnings };
  GStatBuf status;

  if (bm_news_source_is_address (text))
    {
      BmNewsSource *feed = bm_news_source_new_feed (text, error);

      if (feed)
        g_ptr_array_add (sources, feed);
      return feed != NULL;
    }
  if (g_stat (path, &status) != 0)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (errno), "%s: %s", name,
                 g_strerror (errno));
  else if (S_ISDIR (status.st_mode))
    {
      g_ptr_array_add (sources, bm_news_source_new_path (path, TRUE));
      return TRUE;
    }
  else if (!S_ISREG (status.st_mode) || bm_corpus_sniff (path))
    g_set_error (
        error, BM_ERROR, BM_ERROR_INPUT,
        _ ("%s cannot be followed. A source is a file of news, a folder, a feed or a list of feeds."),
        name);
  else
    return expand_file (&list, path, status.st_size, job, error);
  return FALSE;
}
