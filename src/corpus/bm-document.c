/* One document: copying it, and finding its outlet and headline. */

#include "corpus/bm-document.h"

#include "base/bm-json-scan.h"
#include "base/bm-url.h"
#include "text/bm-query.h"

/* A first sentence shorter than this is more likely a dateline or an abbreviation. */
#define MIN_SENTENCE_BYTES 30

void
bm_document_list_strings (BmDocument *self, const char **strings[BM_N_DOCUMENT_STRINGS])
{
  const char **all[BM_N_DOCUMENT_STRINGS] = {
    &self->id,        &self->title,        &self->text,         &self->url,
    &self->extra,     &self->site.name,    &self->site.country, &self->site.region,
    &self->outlet,    &self->language,     &self->searched,     &self->evidence,
    &self->home.name, &self->home.country, &self->home.region,
  };

  for (guint i = 0; i < BM_N_DOCUMENT_STRINGS; i++)
    if (!*all[i])
      *all[i] = "";
  if (strings)
    memcpy ((gpointer) strings, (gconstpointer) all, sizeof all);
}

BmDocument *
bm_document_copy (const BmDocument *self)
{
  BmDocument copy = *self, *block;
  const char **fields[BM_N_DOCUMENT_STRINGS];
  gsize size = sizeof copy;
  char *end;

  bm_document_list_strings (&copy, fields);
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    size += strlen (*fields[i]) + 1;
  block = g_malloc (size);
  end = (char *) (block + 1);
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const char *text = *fields[i];

      *fields[i] = end;
      end = g_stpcpy (end, text) + 1;
    }
  *block = copy;
  return block;
}

void
bm_document_free (BmDocument *self)
{
  g_free (self);
}

/* The names that a file gives to the outlet, the surest first. */
static const char *const outlet_fields[] = {
  "outlet",      "media_name",  "publication", "newspaper", "publisher",
  "source_name", "source.name", "media",       "source",    "domain",
};

typedef struct
{
  GString *name;
  guint rank;
} OutletField;

static gboolean
find_outlet_field (BmJsonScan *scan, const char *key, gsize length, gpointer data)
{
  OutletField *best = data;

  for (guint i = 0; key && i < best->rank && bm_json_peek (scan) == '"' && scan->at[1] != '"'; i++)
    if (strlen (outlet_fields[i]) == length
        && g_ascii_strncasecmp (key, outlet_fields[i], length) == 0)
      {
        best->rank = i;
        return bm_json_read_string (scan, g_string_truncate (best->name, 0));
      }
  return bm_json_skip_value (scan);
}

char *
bm_document_dup_outlet (const BmDocument *self)
{
  g_autoptr (GString) name = NULL;
  char *host;

  if (self->outlet && *self->outlet)
    return g_strdup (self->outlet);
  name = g_string_new (NULL);
  if (*self->extra)
    bm_json_foreach (&(BmJsonScan){ .at = self->extra }, find_outlet_field,
                     &(OutletField){ name, G_N_ELEMENTS (outlet_fields) });
  if (name->len > 0 && !strstr (name->str, "://"))
    return g_utf8_make_valid (name->str, -1);
  host = bm_url_dup_host (name->len > 0 ? name->str : self->url);
  return host ? host : g_strdup ("");
}

/* Whether the full stop at @stop ends an initial, "U.S." or a short form such as "Gen.". */
static gboolean
ends_abbreviation (const char *line, const char *stop)
{
  static const char *const longer[] = { "Capt", "Corp", "Dept",  "Prof", "Pres", "Reps",
                                        "Sens", "Sept", "Calif", "Mass", "Conn", "Mich",
                                        "Minn", "Penn", "Tenn",  "Wash", "vs",   NULL };
  const char *start = stop;
  g_autofree char *word = NULL;

  while (start > line && g_unichar_isalpha (g_utf8_get_char (g_utf8_prev_char (start))))
    start = g_utf8_prev_char (start);
  word = g_strndup (start, stop - start);
  return g_utf8_strlen (word, -1) == 1 || g_strv_contains (longer, word)
         || (strlen (word) <= 3 && g_ascii_isupper (word[0]) && g_ascii_islower (word[1]));
}

static char *
find_sentence_end (char *line)
{
  for (char *p = line; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      char *end = g_utf8_next_char (p);

      if (p - line < MIN_SENTENCE_BYTES || !g_utf8_strchr (".!?。！？।؟", -1, c))
        continue;
      while (*end && g_utf8_strchr ("\"'”’»)」", -1, g_utf8_get_char (end)))
        end = g_utf8_next_char (end);
      if (c >= 0x80
          || (*end == ' ' && !g_unichar_islower (g_utf8_get_char (end + 1))
              && (c != '.' || !ends_abbreviation (line, p))))
        return end;
    }
  return line + strlen (line);
}

char *
bm_document_dup_headline (const BmDocument *self, guint max_characters)
{
  g_autofree char *line = bm_text_to_line (self->title);

  if (!*line)
    {
      g_free (line);
      line = bm_text_to_line (self->text);
      *find_sentence_end (line) = '\0';
    }
  return bm_text_shorten (line, max_characters);
}
