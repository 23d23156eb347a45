/* Assembles the self-contained web page. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "base/bm-format.h"
#include "export/bm-escape.h"
#include "export/bm-export-private.h"
#include "export/bm-page-private.h"
#include "export/bm-page-resources.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_HEADLINES 3
/* A running story often keeps its headline. */
#define N_CANDIDATES 20
/* For a mail program's preview, which runs no scripts. */
#define STILL_WIDTH 960
#define STILL_HEIGHT 600

static char *
load_resource (const char *name)
{
  g_autofree char *path = g_strconcat ("/burstmap/page/", name, NULL);
  g_autoptr (GBytes) bytes = g_resource_lookup_data (bm_page_get_resource (), path, 0, NULL);

  return g_strdup (g_bytes_get_data (bytes, NULL));
}

/* @text may be NULL. */
static void
append_between (GString *out, const char *before, const char *text, const char *after)
{
  if (!text)
    return;
  g_string_append (out, before);
  bm_append_markup (out, text, -1);
  g_string_append (out, after);
}

static void
append_variable (GString *css, const char *name, int number, BmColor color)
{
  g_string_append_printf (css, "--%s", name);
  if (number >= 0)
    g_string_append_printf (css, "%d", number);
  g_string_append_c (css, ':');
  bm_append_color (css, color);
  g_string_append_c (css, ';');
}

static void
append_palette (GString *css, const BmStyle *style)
{
  const BmPalette *palette = bm_style_get_palette (style);
  const struct
  {
    const char *name;
    BmColor color;
  } colors[] = {
    { "paper", palette->paper },   { "ink", palette->ink },
    { "muted", palette->muted },   { "rule", palette->rule },
    { "sea", palette->sea },       { "land", palette->land },
    { "coast", palette->coast },   { "border", palette->border },
    { "region", palette->region }, { "graticule", palette->graticule },
    { "quiet", palette->quiet },   { "mentions", palette->mentions },
  };

  g_string_append_printf (css, ":root{color-scheme:%s;", style->dark ? "dark" : "light");
  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    append_variable (css, colors[i].name, -1, colors[i].color);
  for (int i = 0; i < BM_N_HUES; i++)
    {
      append_variable (css, "hue", i, palette->hues[i]);
      append_variable (css, "text", i, bm_palette_for_text (palette, palette->hues[i]));
    }
  for (int i = 0; i <= BM_PAGE_TOP_LEVEL; i++)
    append_variable (css, "excess", i,
                     bm_palette_get_excess (palette, (double) i / BM_PAGE_TOP_LEVEL));
  g_string_append (css, "}\n");
}

/* A light page turns dark for a reader who prefers that. */
static char *
make_style (BmStyle style)
{
  GString *css = g_string_new (NULL);
  g_autofree char *rules = load_resource ("page.css");

  append_palette (css, &style);
  style.dark = TRUE;
  g_string_append (css, "@media screen and (prefers-color-scheme: dark){");
  append_palette (css, &style);
  g_string_append (css, "}\n");
  for (guint i = 0; i < BM_N_HUES; i++)
    g_string_append_printf (css, ".hue%u{--hue:var(--hue%u)}", i, i);
  g_string_append (css, rules);
  return g_string_free (css, FALSE);
}

/* How a Content-Security-Policy names an inline script or style. */
static char *
make_hash (const char *source)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autofree char *text = NULL;
  guint8 digest[32];
  gsize length = sizeof digest;

  g_checksum_update (checksum, (const guchar *) source, -1);
  g_checksum_get_digest (checksum, digest, &length);
  text = g_base64_encode (digest, length);
  return g_strconcat ("sha256-", text, NULL);
}

static void
append_size (GString *out, double count, double largest)
{
  g_autofree char *number = bm_format_number (count, 0);

  g_string_append (out, "<i class=\"size\" data-size=\"");
  bm_append_number (out, bm_measure_size (count, largest), 3);
  append_between (out, "\"></i>", number, "");
}

static char *
make_legend (const BmScene *scene, const GArray *episodes)
{
  GString *out = g_string_new (NULL);
  guint n_queries = bm_scene_count_queries (scene);
  BmShape shape = episodes->len ? g_array_index (episodes, BmEpisode, 0).shape : BM_SHAPE_NONE;
  const BmCells *series[BM_MAX_QUERIES];
  double largest, round_count;

  for (guint i = 0; n_queries > 1 && i < n_queries; i++)
    {
      g_string_append_printf (out, "<span><i class=\"hue%u\"></i>", i);
      append_between (out, "<b>", scene->results[i]->query->text, "</b></span>");
    }
  if (bm_page_list_series (scene, series, &largest) > 0)
    {
      round_count = pow (10, floor (log10 (MAX (largest / 2, 1))));
      append_between (out, "<span><b>", bm_page_get_unit (scene), "</b>");
      append_size (out, round_count > 1 ? round_count / 5 : 1, largest);
      append_size (out, round_count > 1 ? round_count : 5, largest);
      g_string_append (out, "</span>");
    }
  if (n_queries == 1)
    {
      append_between (out, "<span>", _ ("Usual"), "<i class=\"ramp\"></i>");
      append_between (out, "", _ ("Far above"), "</span>");
    }
  if (n_queries > 0)
    append_between (out, "<span><i class=\"quiet\"></i>", _ ("No mention"), "</span>");
  if (scene->cube->volume)
    append_between (out, "<span><i class=\"absent\"></i>", _ ("No documents"), "</span>");
  if (shape == BM_SHAPE_WINDOW)
    append_between (out, "<span><i class=\"window\"></i>", _ ("Burst"), "</span>");
  else if (shape != BM_SHAPE_NONE)
    append_between (out, "<span><i class=\"ring\"></i>",
                    shape == BM_SHAPE_PLACES ? _ ("Story (not to scale)") : _ ("Bursting together"),
                    "</span>");
  return g_string_free (out, FALSE);
}

static gboolean
append_headlines (GString *out, BmEvents *bursts, guint burst, BmJob *job, GError **error)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  g_autoptr (GHashTable) shown = g_hash_table_new (g_str_hash, g_str_equal);

  if (bm_corpus_get_catalog (bursts->cube->corpus)->kind != BM_CORPUS_DOCUMENTS)
    return TRUE;
  options.top = N_CANDIDATES;
  options.only_event = burst;
  ranking = bm_search (bursts, &options, job, error);
  for (guint i = 0; ranking && i < ranking->n_hits && g_hash_table_size (shown) < N_HEADLINES; i++)
    {
      const BmHit *hit = &ranking->hits[i];
      gboolean linked = bm_is_web_link (hit->document->url);
      g_autofree char *date = bm_format_moment (hit->document->moment);

      if (!g_hash_table_add (shown, hit->headline))
        continue;
      g_string_append (out, "<li dir=\"auto\">");
      if (linked)
        append_between (out, "<a target=\"_blank\" rel=\"noopener noreferrer\" href=\"",
                        hit->document->url, "\">");
      append_between (out, "", hit->headline, linked ? "</a>" : "");
      append_between (out, "<small><bdi>", bursts->cube->places->places[hit->place].label,
                      "</bdi> · ");
      append_between (out, "<bdi>", date, "</bdi></small></li>");
    }
  return ranking != NULL;
}

static gboolean
append_event (
    GString *out, const BmScene *scene, const BmEpisode *episode, BmJob *job, GError **error)
{
  BmEvents *bursts = scene->results[episode->result];
  g_autofree char *places = bm_describe_places (scene->cube, episode->places, episode->n_places, 2);
  g_autofree char *period =
      bm_format_period (&scene->cube->timeline, episode->first, episode->last);
  g_autofree char *evidence = bm_describe_evidence (bursts, episode->index);
  g_autofree char *caveats = bm_describe_caveats (bursts->events[episode->index].caveats);

  append_between (out, "<span>", scene->results[1] ? bursts->query->text : NULL, "</span>");
  append_between (out, "<b>", bursts->events[episode->index].label, "</b>");
  append_between (out, "<span>", places, " · ");
  append_between (out, "", period, " · ");
  append_between (out, "", evidence, "</span>");
  append_between (out, "<span>", caveats, "</span>");
  g_string_append (out, "</button><ul>");
  return append_headlines (out, bursts, episode->index, job, error);
}

static char *
make_list (const BmExport *self, const GArray *episodes, guint *n_listed, GError **error)
{
  const BmScene *scene = &self->figure->scene;
  g_autoptr (GString) out = g_string_new (NULL);

  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (!bm_page_lists (episode))
        continue;
      g_string_append_printf (out, "\n<li class=\"hue%u\"><button>", episode->hue);
      if (!append_event (out, scene, episode, self->job, error))
        return NULL;
      g_string_append (out, "</ul></li>");
      ++*n_listed;
    }
  return g_string_free (g_steal_pointer (&out), FALSE);
}

static char *
word_left_out (const BmScene *scene, guint n_listed)
{
  guint n = 0;

  for (guint i = 0; i < bm_scene_count_queries (scene); i++)
    n += scene->results[i]->n_events;
  if (n == 0 && n_listed == 0)
    return g_strdup (_ ("No bursts were found."));
  if (n <= n_listed)
    return NULL;
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u weaker burst is left out.",
                                       "%u weaker bursts are left out.", n - n_listed),
                          n - n_listed);
}

static char *
make_method (const BmScene *scene)
{
  const BmEvents *bursts = scene->results[scene->result];
  GString *out = g_string_new (NULL);

  if (bursts && bursts->n_events > 0)
    {
      g_autofree char *method = bm_describe_method (bursts, MAX (scene->event, 0));

      append_between (out, "<details><summary>", _ ("How this was found"), "</summary>");
      append_between (out, "", method, "</details>");
    }
  return g_string_free (out, FALSE);
}

/* A tag that browsers accept, such as "fr". */
static char *
find_language (void)
{
  const char *name = g_get_language_names ()[0];
  gsize length = strspn (name, "abcdefghijklmnopqrstuvwxyz");

  return length == 2 || length == 3 ? g_strndup (name, length) : g_strdup ("en");
}

static void
set_text (GHashTable *parts, const char *name, const char *text)
{
  GString *markup = g_string_new (NULL);

  append_between (markup, "", text, "");
  g_hash_table_insert (parts, (char *) name, g_string_free (markup, FALSE));
}

static void
take_text (GHashTable *parts, const char *name, char *text)
{
  set_text (parts, name, text);
  g_free (text);
}

static void
set_words (GHashTable *parts, const BmFigure *figure, gboolean made_up)
{
  const BmScene *scene = &figure->scene;
  const BmTimeline *timeline = &scene->cube->timeline;

  take_text (parts, "language", find_language ());
  set_text (parts, "title", figure->title);
  set_text (parts, "subtitle", figure->subtitle);
  set_text (parts, "caption", figure->caption);
  set_text (parts, "source", figure->source);
  set_text (parts, "made-up", made_up ? _ ("Made-up data, not real news") : NULL);
  take_text (parts, "description", bm_scene_describe (scene));
  set_text (parts, "list-heading",
            bm_scene_count_queries (scene) ? _ ("Bursts, strongest first") : _ ("Stories"));
  set_text (parts, "play", _ ("Play"));
  set_text (parts, "time", _ ("Time"));
  set_text (parts, "zoom-in", _ ("Zoom In"));
  set_text (parts, "zoom-out", _ ("Zoom Out"));
  set_text (parts, "home", _ ("Whole Map"));
  take_text (parts, "first-date", bm_format_moment (bm_timeline_start (timeline, 0)));
  take_text (parts, "last-date",
             bm_format_moment (bm_timeline_end (timeline, timeline->n_steps - 1)));
  take_text (parts, "last-step", g_strdup_printf ("%u", timeline->n_steps - 1));
}

static gboolean
fill_in (const GMatchInfo *match, GString *page, gpointer parts)
{
  g_autofree char *name = g_match_info_fetch (match, 1);

  g_string_append (page, g_hash_table_lookup (parts, name));
  return FALSE;
}

gboolean
bm_write_page (BmExport *self, GError **error)
{
  const BmScene *scene = &self->figure->scene;
  g_autoptr (GArray) episodes = bm_episodes_list (scene);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (GRegex) blank = g_regex_new ("\\{\\{([a-z-]+)\\}\\}", 0, 0, NULL);
  g_autoptr (GByteArray) still = bm_make_png (self->figure, STILL_WIDTH, STILL_HEIGHT, error);
  g_autofree char *template = load_resource ("page.html"), *page = NULL;
  guint n_listed = 0;
  char *list = still ? make_list (self, episodes, &n_listed, error) : NULL, *script, *style;

  if (!list)
    return FALSE;
  script = load_resource ("page.js");
  style = make_style (scene->style);
  set_words (parts, self->figure, self->made_up);
  take_text (parts, "left-out", word_left_out (scene, n_listed));
  g_hash_table_insert (parts, "bursts", list);
  g_hash_table_insert (parts, "script", script);
  g_hash_table_insert (parts, "script-hash", make_hash (script));
  g_hash_table_insert (parts, "style", style);
  g_hash_table_insert (parts, "style-hash", make_hash (style));
  g_hash_table_insert (parts, "still", g_base64_encode (still->data, still->len));
  g_hash_table_insert (parts, "legend", make_legend (scene, episodes));
  g_hash_table_insert (parts, "method", make_method (scene));
  g_hash_table_insert (parts, "outlines", bm_page_dup_outlines (scene));
  g_hash_table_insert (parts, "data", bm_page_dup_data (scene, episodes));

  page = g_regex_replace_eval (blank, template, -1, 0, 0, fill_in, parts, error);
  if (page)
    bm_export_file_write (self->file, page, strlen (page));
  return page != NULL;
}
