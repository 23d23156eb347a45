/* The lines of a message's body (RFC 5322, 2045 and 2047). Its attachments are left out. */

#include "config.h"

#include "import/documents/bm-line-formats.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-encoding.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

#define MAX_HEADER_BYTES 4096
#define MAX_PART_NESTING 8

/* A message, or one part of one. Its lines end in "\n". */
typedef struct
{
  const char *start, *body, *end;
} Entity;

static Entity
make_entity (const char *start, const char *end)
{
  const char *blank = *start == '\n' ? start - 1 : memmem (start, end - start, "\n\n", 2);

  return (Entity){ start, blank ? MIN (blank + 2, end) : end, end };
}

/* Unfolded, and empty if there is none. */
static char *
dup_header (const Entity *entity, const char *name)
{
  gsize length = strlen (name);

  for (const char *p = entity->start, *end; p < entity->body; p = end + 1)
    {
      g_autofree char *valid = NULL;

      end = p;
      while ((end = memchr (end, '\n', entity->body - end)) && end + 1 < entity->body
             && (end[1] == ' ' || end[1] == '\t'))
        end++;
      end = end ? end : entity->body;
      if (end - p <= (gssize) length || p[length] != ':'
          || g_ascii_strncasecmp (p, name, length) != 0)
        continue;
      p += length + 1;
      valid = g_utf8_make_valid (p, MIN (end - p, MAX_HEADER_BYTES));
      return g_strstrip (
          g_regex_replace_literal (bm_regex_get ("\\s+"), valid, -1, 0, " ", 0, NULL));
    }
  return g_strdup ("");
}

/* @kind is 'b' for base64, 'q' for quoted-printable, and anything else for neither. */
static GString *
decode (const char *p, const char *end, char kind)
{
  GString *out = g_string_new_len (p, end - p);
  gsize size = 0;

  if (kind == 'b' && out->len > 1 && g_base64_decode_inplace (out->str, &size))
    g_string_truncate (out, size);
  if (kind != 'q')
    return out;
  for (g_string_truncate (out, 0); p < end; p++)
    if (*p == '=' && end - p > 2 && g_ascii_isxdigit (p[1]) && g_ascii_isxdigit (p[2]))
      {
        g_string_append_c (out,
                           (char) (g_ascii_xdigit_value (p[1]) * 16 + g_ascii_xdigit_value (p[2])));
        p += 2;
      }
    else if (*p == '=' && (p + 1 == end || p[1 + strspn (p + 1, " \t")] == '\n'))
      p += 1 + strspn (p + 1, " \t");
    else
      g_string_append_c (out, *p);
  return out;
}

static gboolean
decode_word (const GMatchInfo *match, GString *out, gpointer unused)
{
  g_autofree char *charset = g_match_info_fetch (match, 1), *kind = g_match_info_fetch (match, 2);
  g_autofree char *word = g_strdelimit (g_match_info_fetch (match, 3), "_", ' '), *text = NULL;
  g_autoptr (GString) bytes = decode (word, strchr (word, '\0'), g_ascii_tolower (*kind));

  text = bm_encoding_dup_utf8 (bytes->str, bytes->len, charset);
  g_string_append (out, text);
  return FALSE;
}

static void
take_header (const Entity *message, const char *name, BmArticle *article, BmArticleField field)
{
  g_autofree char *value = dup_header (message, name);
  g_autofree char *decoded = g_regex_replace_eval (
      bm_regex_get ("=\\?([^?*]+)[^?]*\\?([BbQq])\\?([^?]*)\\?=(?: (?==\\?))?"), value, -1, 0, 0,
      decode_word, NULL, NULL);
  /* A sender's address is private, and the name is enough. */
  g_autofree char *sender = field == BM_ARTICLE_AUTHOR && decoded
                                ? bm_regex_dup_match ("^\"?([^\"<]*)\"? *<", decoded)
                                : NULL;

  bm_article_offer (article, field, field == BM_ARTICLE_AUTHOR ? sender : decoded);
}

/* The first part of @type that is no attachment. */
static gboolean
find_part (const Entity *entity, const char *type, guint depth, Entity *found)
{
  g_autofree char *own = dup_header (entity, "Content-Type");
  g_autofree char *disposition = dup_header (entity, "Content-Disposition");
  g_autofree char *boundary =
      bm_regex_dup_match ("(?i)^multipart/.*boundary *= *\"?((?<=\")[^\"]+|[^\"; ]+)", own);
  g_autofree char *mark = g_strconcat ("\n--", boundary, NULL);
  const char *p = entity->body - 1;

  if (!boundary)
    {
      *found = *entity;
      return g_ascii_strncasecmp (*own ? own : "text/plain", type, strlen (type)) == 0
             && g_ascii_strncasecmp (disposition, "attachment", strlen ("attachment")) != 0;
    }
  for (p = memmem (p, entity->end - p, mark, strlen (mark)); p && depth < MAX_PART_NESTING;)
    {
      const char *start = memchr (p + 1, '\n', entity->end - p - 1);
      Entity part;

      if (!start || g_str_has_prefix (p + strlen (mark), "--"))
        break;
      p = memmem (start + 1, entity->end - start - 1, mark, strlen (mark));
      part = make_entity (start + 1, p ? p : entity->end);
      if (find_part (&part, type, depth + 1, found))
        return TRUE;
    }
  return FALSE;
}

static GString *
read_message (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (BmStream) stream = bm_stream_open (part, job, error);
  /* Entities look one byte back. */
  g_autoptr (GString) message = g_string_new ("\n");
  char block[1 << 16];
  gboolean after_return = FALSE;
  gssize n = -1;

  /* The body comes before the attachments, so what lies past the limit is not needed. */
  while (stream && (n = bm_stream_read (stream, block, sizeof block, error)) > 0
         && message->len < BM_MB (BM_MAX_ROW_MB))
    for (gssize i = 0; i < n; i++)
      {
        if (block[i] != '\0' && !(block[i] == '\n' && after_return))
          g_string_append_c (message, block[i] == '\r' ? '\n' : block[i]);
        after_return = block[i] == '\r';
      }
  return n >= 0 ? g_steal_pointer (&message) : NULL;
}

static BmLineReader *
open_body (const BmPart *part, const Entity *body, gboolean is_html, BmJob *job, GError **error)
{
  g_autofree char *type = dup_header (body, "Content-Type");
  g_autofree char *transfer = dup_header (body, "Content-Transfer-Encoding");
  g_autofree char *charset =
      bm_regex_dup_match ("(?i)charset *= *\"?(?!us-ascii)([\\w:.-]+)", type);
  GString *bytes =
      decode (body->body, body->end,
              g_ascii_strcasecmp (transfer, "binary") == 0 ? '\0' : g_ascii_tolower (*transfer));
  g_autoptr (BmPart) inner = bm_part_new_from_bytes (part->name, g_string_free_to_bytes (bytes));
  BmSource *text = bm_source_open (inner, charset, job, error);
  BmLineReader *self = !text     ? NULL
                       : is_html ? bm_html_lines_new (text)
                                 : bm_text_lines_new (text, FALSE);

  if (self)
    self->inner = g_steal_pointer (&inner);
  return self;
}

BmLineReader *
bm_mail_lines_new (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (GString) bytes = read_message (part, job, error);
  g_autofree char *link = NULL, *sender = NULL;
  gboolean is_page, is_html;
  Entity message, body;
  BmLineReader *self;

  if (!bytes)
    return NULL;
  message = make_entity (bytes->str + 1, bytes->str + bytes->len);
  link = dup_header (&message, "Snapshot-Content-Location");
  sender = dup_header (&message, "From");
  is_page =
      *link || strstr (sender, "Saved by") || bm_regex_matches ("(?i)\\.mht(?:ml)?$", part->name);
  is_html = is_page || !find_part (&message, "text/plain", 0, &body);
  if (is_html && !find_part (&message, "text/html", 0, &body))
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                           _ ("The message has no text. Save its attachments, and import those."));
      return NULL;
    }
  if (!(self = open_body (part, &body, is_html, job, error)))
    return NULL;
  self->format = is_page ? "MHTML" : "EML";
  self->is_page = is_page;
  bm_article_offer (&self->metadata, BM_ARTICLE_URL, link);
  /* A saved page has the date of its saving here. */
  if (!is_page)
    {
      take_header (&message, "Subject", &self->metadata, BM_ARTICLE_TITLE);
      take_header (&message, "Date", &self->metadata, BM_ARTICLE_DATE);
      take_header (&message, "From", &self->metadata, BM_ARTICLE_AUTHOR);
    }
  return self;
}

gboolean
bm_mail_has_headers (const char *text)
{
  Entity message = make_entity (text + strspn (text, "\n"), strchr (text, '\0'));
  g_autofree char *first = g_utf8_make_valid (text, (gssize) strnlen (text, 80));
  static const char *const names[] = { "MIME-Version", "Received", "Message-ID", "Content-Type",
                                       "To" };
  g_autofree char *sender = NULL;

  if (!bm_regex_matches ("^[A-Za-z][A-Za-z0-9-]*: ", first))
    return FALSE;
  sender = dup_header (&message, "From");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *value = dup_header (&message, names[i]);

      if (*value && (*sender || i == 0))
        return TRUE;
    }
  return FALSE;
}
