#include "corpus/bm-document.h"

#include "text/bm-query.h"

/* A first sentence shorter than this is more likely a dateline or an abbreviation. */
#define MIN_SENTENCE_BYTES 30

BmDocument *
bm_document_copy (const BmDocument *self)
{
  BmDocument copy = *self, *block;
  const char **fields[] = { &copy.id,    &copy.title,     &copy.text,         &copy.url,
                            &copy.extra, &copy.site.name, &copy.site.country, &copy.site.region };
  gsize size = sizeof copy;
  char *end;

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
