/* Finds the article among the lines of a web page: the stretch with the most prose and the fewest
 * links, within the element that the page marks as its article, if it marks one. */

#include "import/documents/bm-page.h"

#include <string.h>

/* What a line costs, in bytes, so that a run of short ones ends the article. */
#define LINE_COST 30
/* A menu within the article, such as a caption or a row of buttons, costs little. */
#define MENU_COST 10
/* With less prose than this outside the likely menus, their classes were misleading. */
#define MIN_PROSE 100
/* The byline and the date lie within this many lines under the heading. */
#define MAX_HEAD_LINES 12
#define MIN_TABLE_CELLS 12
#define MAX_CELL_BYTES 200

typedef struct
{
  guint first, end;
  gint64 score;
} Stretch;

static gboolean
is_prose (const BmDocumentLine *line, BmLineFlags menus)
{
  return !(line->flags & menus) && (gsize) line->n_linked * 2 <= strlen (line->text);
}

static gint64
weigh (const BmDocumentLine *line, BmLineFlags menus)
{
  if (line->flags & menus)
    return -MENU_COST;
  return (gint64) strlen (line->text) - 2 * (gint64) line->n_linked - LINE_COST;
}

/* Among the lines that have all of @flags. */
static Stretch
find_best_stretch (const GPtrArray *lines, BmLineFlags flags, BmLineFlags menus)
{
  Stretch best = { 0 }, run = { 0 };

  for (guint i = 0; i < lines->len; i++)
    {
      const BmDocumentLine *line = lines->pdata[i];

      if (run.score <= 0)
        run = (Stretch){ .first = i };
      run.score = (line->flags & flags) == flags ? run.score + weigh (line, menus) : 0;
      run.end = i + 1;
      if (run.score > best.score)
        best = run;
    }
  return best;
}

/* The <article> with the most prose. */
static Stretch
find_marked_article (const GPtrArray *lines, BmLineFlags menus, guint *article)
{
  g_autoptr (GArray) all = g_array_new (FALSE, TRUE, sizeof (Stretch));
  Stretch best = { 0 };

  for (guint i = 0; i < lines->len; i++)
    {
      const BmDocumentLine *line = lines->pdata[i];
      Stretch *own;

      if (!line->article || !is_prose (line, menus) || (line->flags & BM_LINE_HEADING))
        continue;
      g_array_set_size (all, MAX (all->len, line->article + 1));
      own = &g_array_index (all, Stretch, line->article);
      *own =
          (Stretch){ own->end ? own->first : i, i + 1, own->score + MAX (weigh (line, menus), 1) };
      if (own->score > best.score)
        {
          best = *own;
          *article = line->article;
        }
    }
  return best;
}

static Stretch
find_text (const GPtrArray *lines, BmLineFlags menus, guint *article)
{
  Stretch anywhere = find_best_stretch (lines, 0, menus);
  Stretch main = find_best_stretch (lines, BM_LINE_MAIN, menus);
  Stretch marked = find_marked_article (lines, menus, article);

  /* Some pages mark only their teasers as articles. */
  if (marked.score > 0 && marked.score * 3 + MIN_PROSE >= (main.score > 0 ? main : anywhere).score)
    return marked;
  *article = 0;
  return main.score > 0 && main.score * 3 + MIN_PROSE >= anywhere.score ? main : anywhere;
}

/* The line that says @title, or else the last heading before the end of the text's first lines. */
static guint
find_heading (const GPtrArray *lines, const char *title, Stretch text)
{
  guint found = lines->len;

  for (guint i = 0; i < MIN (text.end, text.first + MAX_HEAD_LINES); i++)
    {
      const BmDocumentLine *line = lines->pdata[i];

      if ((line->flags & BM_LINE_HEADING) && *title && strstr (title, line->text)
          && strlen (line->text) * 2 > strlen (title))
        return i;
      if ((line->flags & BM_LINE_HEADING) && (!(line->flags & BM_LINE_MENU) || found == lines->len)
          && (i <= text.first || found == lines->len))
        found = i;
    }
  return found;
}

guint
bm_page_keep_article (GPtrArray *lines, const char *title)
{
  BmLineFlags menus = BM_LINE_MENU | BM_LINE_LIKELY_MENU;
  guint article = 0, loose_article = 0, heading, n_head = 0, n_kept = 0;
  Stretch text = find_text (lines, menus, &article),
          loose = find_text (lines, BM_LINE_MENU, &loose_article);

  if (text.score < MIN_PROSE && !article && loose.score > 3 * text.score + MIN_PROSE)
    {
      menus = BM_LINE_MENU;
      text = loose;
      article = loose_article;
    }
  /* A page of a few words has no stretch that is worth its cost. */
  if (text.score == 0)
    text = (Stretch){ 0, lines->len, 0 };
  heading = find_heading (lines, title, text);
  if (heading < lines->len && heading >= text.first)
    text.first = heading + 1;
  for (guint i = 0; i < lines->len; i++)
    {
      BmDocumentLine *line = lines->pdata[i];
      gboolean in_head = i >= heading && i < text.first && i <= heading + MAX_HEAD_LINES
                         && (i == heading || !(line->flags & BM_LINE_MENU));

      if (!in_head
          && !(i >= text.first && i < text.end && is_prose (line, menus)
               && (!article || line->article == article)))
        continue;
      n_head += in_head;
      lines->pdata[i] = lines->pdata[n_kept];
      lines->pdata[n_kept++] = line;
    }
  g_ptr_array_set_size (lines, (int) n_kept);
  return n_head;
}

gboolean
bm_page_is_table (const GPtrArray *lines)
{
  guint n_cells = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      const BmDocumentLine *line = lines->pdata[i];

      n_cells += (line->flags & BM_LINE_CELL) && line->n_linked == 0
                 && strlen (line->text) < MAX_CELL_BYTES;
    }
  return n_cells >= MIN_TABLE_CELLS && n_cells * 10 >= lines->len * 7;
}
