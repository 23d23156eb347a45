/* Assembles the self-contained web page. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "base/bm-format.h"
#include "draw/bm-palette.h"
#include "export/bm-escape.h"
#include "export/bm-export-private.h"
#include "export/bm-page-private.h"
#include "export/bm-page-resources.h"
#include "export/bm-shape-text.h"

#include <glib/gi18n-lib.h>

#define MAX_LISTED 100
#define N_HEADLINES 3
/* Articles to choose those from, since a running story often repeats its headline. */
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
append_palette (GString *css, const BmScene *scene, const GArray *listed)
{
  const BmPalette *palette = bm_style_get_palette (&scene->style);
  const struct
  {
    const char *name;
    BmColor color;
  } colors[] = {
    { "paper", palette->paper }, { "ink", palette->ink }, { "muted", palette->muted },
    { "rule", palette->rule },   { "sea", palette->sea },
  };

  g_string_append_printf (css, ":root{color-scheme:%s", scene->style.dark ? "dark" : "light");
  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    {
      g_string_append_printf (css, ";--%s:", colors[i].name);
      bm_append_color (css, colors[i].color);
    }
  for (guint i = 0; i < listed->len; i++)
    {
      const BmStop *stop = &g_array_index (listed, BmStop, i);

      g_string_append_printf (css, "}\n#event%u{--hue:", i);
      bm_append_color (css, bm_scene_get_event_color (scene, stop->result, stop->event));
    }
  g_string_append (css, "}\n");
}

/* A light page turns dark for a reader who prefers that. */
static char *
make_style (BmScene scene, const GArray *listed)
{
  GString *css = g_string_new (NULL);
  g_autofree char *rules = load_resource ("page.css"),
                  *fonts = bm_style_dup_font_list (&scene.style);

  append_palette (css, &scene, listed);
  scene.style.dark = TRUE;
  g_string_append (css, "@media screen and (prefers-color-scheme: dark){");
  append_palette (css, &scene, listed);
  g_string_append_printf (css, "}\n:root{--font:%s}\n%s", fonts, rules);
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
append_event (GString *out, const BmScene *scene, const BmStop *stop, BmJob *job, GError **error)
{
  BmEvents *events = scene->results[stop->result];
  const BmEvent *event = &events->events[stop->event];
  g_autofree char *places = bm_describe_places (scene->cube, event->bursty, event->n_bursty, 2);
  g_autofree char *period = bm_format_period (&scene->cube->timeline, event->first, event->last);
  g_autofree char *evidence = bm_describe_evidence (events, stop->event);
  g_autofree char *caveats = bm_describe_caveats (event->caveats);

  append_between (out, "<span>", scene->results[1] ? events->query->text : NULL, "</span>");
  append_between (out, "<b dir=\"auto\">", event->label, "</b>");
  append_between (out, "<span>", places, " · ");
  append_between (out, "", period, "</span>");
  append_between (out, "<span>", evidence, "</span>");
  append_between (out, "<span>", caveats, "</span>");
  g_string_append (out, "</button><ul>");
  return append_headlines (out, events, stop->event, job, error);
}

static int
compare_scores (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmScene *scene = data;
  const BmStop *one = a, *other = b;
  double difference = scene->results[other->result]->events[other->event].score
                      - scene->results[one->result]->events[one->event].score;

  return (difference > 0) - (difference < 0);
}

/* The events in focus, strongest first, without those that may well be chance: a BmStop array. */
static GArray *
choose_events (const BmScene *scene, guint *n_in_focus)
{
  GArray *listed = g_array_new (FALSE, FALSE, sizeof (BmStop));
  guint n_results = bm_scene_count_results (scene);
  BmSteps period = bm_scene_get_period (scene);

  for (guint result = 0; result < n_results; result++)
    for (guint i = 0, n = 0; i < scene->results[result]->n_events; i++)
      {
        const BmEvent *event = &scene->results[result]->events[i];
        BmStop stop = { .result = result,
                        .event = i,
                        .step = CLAMP (event->peak, period.first, period.last) };

        if (!bm_scene_has_in_focus (scene, event))
          continue;
        ++*n_in_focus;
        if (bm_scene_get_chosen (scene, result) == (int) i
            || (!bm_events_is_weak (scene->results[result], i) && n++ < MAX_LISTED / n_results))
          g_array_append_val (listed, stop);
      }
  if (n_results > 1)
    g_array_sort_with_data (listed, compare_scores, (gpointer) scene);
  return listed;
}

static char *
make_list (const BmExport *self, const GArray *listed, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);

  for (guint i = 0; i < listed->len; i++)
    {
      g_string_append_printf (out, "\n<li id=\"event%u\"><button>", i);
      if (!append_event (out, &self->figure->scene, &g_array_index (listed, BmStop, i), self->job,
                         error))
        return NULL;
      g_string_append (out, "</ul></li>");
    }
  return g_string_free (g_steal_pointer (&out), FALSE);
}

static char *
word_left_out (guint n, guint n_listed)
{
  if (n == 0)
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
  set_text (parts, "view", _ ("View"));
  set_text (parts, "moment", _ ("Moment"));
  set_text (parts, "summary", _ ("Summary"));
  set_text (parts, "spread", _ ("Spread"));
  set_text (parts, "panels", _ ("Panels"));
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
  guint n_in_focus = 0;
  g_autoptr (GArray) listed = choose_events (scene, &n_in_focus);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (GRegex) blank = g_regex_new ("\\{\\{([a-z-]+)\\}\\}", 0, 0, NULL);
  g_autoptr (GByteArray) still = bm_make_png (self->figure, STILL_WIDTH, STILL_HEIGHT, error);
  g_autofree char *template = load_resource ("page.html"), *page = NULL;
  g_autofree char *list = still ? make_list (self, listed, error) : NULL;
  char *data = list ? bm_page_dup_data (scene, listed, self->job, error) : NULL, *script, *style;

  if (!data)
    return FALSE;
  script = load_resource ("page.js");
  style = make_style (*scene, listed);
  set_words (parts, self->figure, self->made_up);
  take_text (parts, "left-out", word_left_out (n_in_focus, listed->len));
  g_hash_table_insert (parts, "bursts", g_steal_pointer (&list));
  g_hash_table_insert (parts, "script", script);
  g_hash_table_insert (parts, "script-hash", make_hash (script));
  g_hash_table_insert (parts, "style", style);
  g_hash_table_insert (parts, "style-hash", make_hash (style));
  g_hash_table_insert (parts, "still", g_base64_encode (still->data, still->len));
  g_hash_table_insert (parts, "method", make_method (scene));
  g_hash_table_insert (parts, "data", data);

  page = g_regex_replace_eval (blank, template, -1, 0, 0, fill_in, parts, error);
  if (page)
    bm_export_file_write (self->file, page, strlen (page));
  return page != NULL;
}
