/* The lines of an HTML document, each with what its elements say of it. */

#include "config.h"

#include "import/documents/bm-line-formats.h"
#include "import/documents/bm-page-metadata.h"
#include "import/documents/bm-regex.h"

#include <glib/gi18n-lib.h>
#include <libxml/HTMLparser.h>
#include <string.h>

/* Each name stands between spaces. */
#define BLOCKS                                                                                     \
  " address article aside blockquote body caption center dd details div dl dt figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table td th tr ul "
#define HIDDEN                                                                                     \
  " button datalist iframe noscript object rt script select style svg template textarea title "
#define MENUS " aside dialog figcaption footer menu nav "
#define MENU_ROLES                                                                                 \
  "^(?:navigation|banner|contentinfo|complementary|dialog|alertdialog|menu|search)$"
#define MENU_CLASSES                                                                               \
  "(?i)(?<![a-z])(?:ads?|advert\\w*|banner|breadcrumbs?|caption|consent|cookies?|footer|menu|modal|nav|navbar|navigation|newsletter|paywall|popup|promo|recommend\\w*|related|share|sharing|sidebar|social|subscribe|tags|teaser|widget)(?![a-z])"
#define COMMENT_CLASSES                                                                            \
  "(?i)(?:^| )(?:comments?|comments?[-_](?:list|area|section|body|content)|commentlist|disqus\\w*)(?: |$)"
#define BODY_CLASSES "(?i)(?:^| )(?:article|entry|post|story)[-_]*(?:body|content|text)(?: |$)"
#define N_NEAREST 6
/* Old pages leave many tags open, but each end tag costs the parser a look at all of them. */
#define MAX_DEPTH 3000
#define MAX_CLASS_BYTES 300
#define MAX_CAPTURED_BYTES (1 << 20)
#define PIECE_BYTES (1 << 16)

typedef struct
{
  BmLineFlags flags;
  guint article;
  gboolean is_hidden, is_link, is_preformatted;
  char *classes;
} Element;

typedef struct
{
  BmLineReader lines;
  htmlParserCtxt *parser;
  GArray *open; /* of Element; the first stands for the document */
  guint n_articles;
  BmPageMetadata metadata;
  GString *captured; /* (nullable) the <title> or JSON-LD that is being read */
} HtmlLines;

static Element *
get_element (const HtmlLines *self)
{
  return &g_array_index (self->open, Element, self->open->len - 1);
}

static gboolean
is_among (const char *names, const xmlChar *name)
{
  char spaced[16];

  return g_snprintf (spaced, sizeof spaced, " %s ", (const char *) name) < (int) sizeof spaced
         && strstr (names, spaced);
}

/* Empty if it has no value, and NULL if it is absent. */
static const char *
find_attribute (const xmlChar **attributes, const char *name)
{
  for (; attributes && *attributes; attributes += 2)
    if (g_str_equal ((const char *) attributes[0], name))
      return attributes[1] && g_utf8_validate ((const char *) attributes[1], -1, NULL)
                 ? (const char *) attributes[1]
                 : "";
  return NULL;
}

static void
read_metadata (HtmlLines *self, const xmlChar *name, const xmlChar **attributes)
{
  const char *content = find_attribute (attributes, "content"),
             *time = find_attribute (attributes, "datetime");
  const char *property = find_attribute (attributes, "itemprop");
  const Element *element = get_element (self);

  if (is_among (" meta ", name))
    {
      bm_page_metadata_add (&self->metadata, find_attribute (attributes, "property"), content);
      bm_page_metadata_add (&self->metadata, find_attribute (attributes, "name"), content);
    }
  else if (is_among (" link ", name))
    bm_page_metadata_add (&self->metadata, find_attribute (attributes, "rel"),
                          find_attribute (attributes, "href"));
  else if (is_among (" html ", name))
    bm_page_metadata_add (&self->metadata, "lang", find_attribute (attributes, "lang"));
  else if ((is_among (" title ", name) && !element[-1].is_hidden)
           || g_strcmp0 (find_attribute (attributes, "type"), "application/ld+json") == 0)
    self->captured = self->captured ? self->captured : g_string_new (NULL);
  if (element->flags & (BM_LINE_MENU | BM_LINE_LIKELY_MENU))
    return;
  bm_page_metadata_add (&self->metadata, property, content ? content : time);
  /* Outside the article, a <time> may be today's date in the masthead. */
  if (time && !property && (element->article || (element->flags & BM_LINE_MAIN))
      && !bm_regex_matches ("(?i)^(?!.*publi).*(?:updat|modif)", element->classes))
    bm_page_metadata_add (&self->metadata, "time", time);
}

static void
classify (HtmlLines *self, Element *element, const xmlChar *name, const xmlChar **attributes)
{
  const char *role = find_attribute (attributes, "role"),
             *style = find_attribute (attributes, "style");
  gboolean is_main = is_among (" main ", name) || g_strcmp0 (role, "main") == 0;
  gboolean is_body = g_strcmp0 (find_attribute (attributes, "itemprop"), "articleBody") == 0
                     || bm_regex_matches (BODY_CLASSES, element->classes);

  element->is_hidden |= is_among (HIDDEN, name) || find_attribute (attributes, "hidden")
                        || (style && bm_regex_matches ("display: *none", style));
  element->is_link |= is_among (" a ", name) && find_attribute (attributes, "href");
  element->is_preformatted |= is_among (" pre ", name);
  element->flags |= (is_among (" h1 ", name) ? BM_LINE_HEADING : 0)
                    | (is_among (" b strong ", name) ? BM_LINE_BOLD : 0)
                    | (is_among (" td ", name) ? BM_LINE_CELL : 0) | (is_main ? BM_LINE_MAIN : 0);
  if (is_among (MENUS, name) || (role && bm_regex_matches (MENU_ROLES, role))
      || (is_among (" header ", name) && !element->article && !(element->flags & BM_LINE_MAIN))
      || bm_regex_matches (COMMENT_CLASSES, element->classes))
    element->flags |= BM_LINE_MENU;
  /* A wrapper's class, such as "with-sidebar", says nothing of the article in it. */
  else if (is_main || is_body || is_among (" article body html ", name))
    element->flags &= ~BM_LINE_LIKELY_MENU;
  else if (bm_regex_matches (MENU_CLASSES, element->classes))
    element->flags |= BM_LINE_LIKELY_MENU;
  if (is_among (" article ", name) || (is_body && !element->article))
    element->article = ++self->n_articles;
}

static void
on_start (void *data, const xmlChar *name, const xmlChar **attributes)
{
  HtmlLines *self = data;
  const char *classes = find_attribute (attributes, "class"),
             *id = find_attribute (attributes, "id");
  g_autofree char *both = g_strconcat (is_among (" section ", name) ? "<section> " : "",
                                       classes ? classes : "", " ", id, NULL);
  Element element = *get_element (self);

  element.classes = g_utf8_make_valid (both, (gssize) strnlen (both, MAX_CLASS_BYTES));
  classify (self, &element, name, attributes);
  g_array_append_val (self->open, element);
  read_metadata (self, name, attributes);
  if (!element.is_hidden && (is_among (BLOCKS, name) || is_among (" br ", name)))
    bm_line_reader_break (&self->lines,
                          is_among (" br ", name) ? BM_BREAK_LINE : BM_BREAK_PARAGRAPH);
}

static void
on_end (void *data, const xmlChar *name)
{
  HtmlLines *self = data;

  if (self->captured)
    {
      g_autoptr (GString) captured = g_steal_pointer (&self->captured);
      g_autofree char *valid = g_utf8_make_valid (captured->str, -1);

      if (is_among (" title ", name))
        bm_page_metadata_add (&self->metadata, "<title>", valid);
      else
        bm_page_metadata_add_json_ld (&self->metadata, valid);
    }
  if (!get_element (self)->is_hidden && is_among (BLOCKS, name))
    bm_line_reader_break (&self->lines, BM_BREAK_PARAGRAPH);
  if (self->open->len > 1)
    g_array_set_size (self->open, self->open->len - 1);
}

/* A line is what its first word is. */
static void
begin_line (HtmlLines *self)
{
  BmDocumentLine *line = &self->lines.next;
  GString *classes = g_string_new (NULL);

  for (guint i = self->open->len - MIN (self->open->len - 1, N_NEAREST); i < self->open->len; i++)
    if (*g_array_index (self->open, Element, i).classes)
      g_string_append_c (g_string_append (classes, g_array_index (self->open, Element, i).classes),
                         ' ');
  line->classes = g_string_free (classes, FALSE);
  line->flags |= get_element (self)->flags;
  line->article = get_element (self)->article;
  line->number = self->parser->input ? self->parser->input->line : 0;
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  HtmlLines *self = data;
  const Element *element = get_element (self);
  GString *pending = self->lines.pending;

  if (self->captured && self->captured->len < MAX_CAPTURED_BYTES)
    g_string_append_len (self->captured, (const char *) text, length);
  for (int i = 0; i < length && !element->is_hidden; i++)
    if (text[i] == '\n' && element->is_preformatted)
      bm_line_reader_break (&self->lines, BM_BREAK_LINE);
    else if (!g_ascii_isspace (text[i]))
      {
        if (pending->len == 0)
          begin_line (self);
        g_string_append_c (pending, (char) text[i]);
        self->lines.next.n_linked += element->is_link;
      }
    else if (pending->len > 0 && pending->str[pending->len - 1] != ' ')
      g_string_append_c (pending, ' ');
}

static void
on_comment (void *data, const xmlChar *text)
{
  g_autofree char *start =
      g_utf8_make_valid ((const char *) text, (gssize) strnlen ((const char *) text, 2000));
  g_autofree char *link = bm_regex_dup_match ("^ *saved from url=\\(\\d+\\)(\\S+)", start);

  bm_page_metadata_add (&((HtmlLines *) data)->metadata, "saved-from", link);
}

/* The parser stops at the end of the body, but files are joined, and pages go on after it. */
static void
hide_endings (char *piece)
{
  for (char *p = piece; (p = strstr (p, "</")); p += 2)
    if (g_ascii_strncasecmp (p + 2, "body", 4) == 0 || g_ascii_strncasecmp (p + 2, "html", 4) == 0)
      p[2] = 'x';
}

static gboolean
read_piece (BmLineReader *lines, GError **error)
{
  HtmlLines *self = (HtmlLines *) lines;
  BmSource *text = lines->text;
  g_autofree char *piece = NULL;
  const char *end, *tag;

  if (!bm_source_require (text, 2 * (gsize) PIECE_BYTES, error))
    return FALSE;
  end = text->at + MIN (text->end - text->at, PIECE_BYTES);
  /* A piece ends after a tag, where there is one. */
  if (end < text->end && (tag = memrchr (text->at, '>', end - text->at)))
    end = tag + 1;
  while ((*end & 0xc0) == 0x80)
    end++;
  hide_endings (piece = g_strndup (text->at, end - text->at));
  htmlParseChunk (self->parser, piece, (int) (end - text->at), !*piece);
  bm_source_consume (text, end);
  if (self->open->len > MAX_DEPTH)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                   _ ("At line %u the page is nested deeper than the limit of %d levels."),
                   text->line, MAX_DEPTH);
      return FALSE;
    }
  if (!*piece)
    bm_page_metadata_move (&self->metadata, &lines->metadata);
  return *piece != '\0';
}

static void
clear_element (gpointer data)
{
  g_free (((Element *) data)->classes);
}

static void
html_clear (BmLineReader *lines)
{
  HtmlLines *self = (HtmlLines *) lines;

  bm_page_metadata_move (&self->metadata, &lines->metadata);
  htmlFreeParserCtxt (self->parser);
  g_array_unref (self->open);
  if (self->captured)
    g_string_free (self->captured, TRUE);
}

BmLineReader *
bm_html_lines_new (BmSource *text)
{
  htmlSAXHandler handler = { .startElement = on_start,
                             .endElement = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .comment = on_comment };
  HtmlLines *self = bm_line_reader_alloc (sizeof *self, "HTML", text);

  self->lines.read = read_piece;
  self->lines.clear = html_clear;
  self->lines.is_page = TRUE;
  self->open = g_array_new (FALSE, TRUE, sizeof (Element));
  g_array_set_size (self->open, 1);
  g_array_set_clear_func (self->open, clear_element);
  xmlInitParser ();
  self->parser = htmlCreatePushParserCtxt (&handler, self, NULL, 0, NULL, XML_CHAR_ENCODING_UTF8);
  htmlCtxtUseOptions (self->parser, HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING
                                        | HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC
                                        | XML_PARSE_HUGE);
  return &self->lines;
}
