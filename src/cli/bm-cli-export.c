/* The export command. */

#include "config.h"

#include "base/bm-error.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-filter.h"
#include "export/bm-film.h"
#include "view/bm-house-style.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  char *output, *format, *size, *table, *duration;
  char *title, *subtitle, *caption, *source;
  char *on, *at, *from, *to, *event;
  char *view, *font, *palette, *source_name;
  GStrv compare;
  int burst, top;
  gboolean stories, slides, zoom, share, no_frames, house_style, save_style;

  BmSettings settings;
  BmStyle style;
  BmViewKind view_kind;
  BmExportOptions options;
} Request;

static void
clear_request (Request *self)
{
  char *strings[] = { self->output, self->format,   self->size,       self->table,  self->duration,
                      self->title,  self->subtitle, self->caption,    self->source, self->on,
                      self->at,     self->from,     self->to,         self->event,  self->view,
                      self->font,   self->palette,  self->source_name };

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    g_free (strings[i]);
  g_strfreev (self->compare);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, clear_request)

static gboolean
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE, message);
  return FALSE;
}

static gboolean
parse_arguments (Request *self, BmCli *cli, GError **error)
{
  const GOptionArg text = G_OPTION_ARG_FILENAME, flag = G_OPTION_ARG_NONE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, text, &self->output,
      N_ ("The file to write: .png, .svg, .pdf, .mp4, .webm, .gif, .html, .csv, .geojson or .txt"),
      N_ ("FILE") },
    { "format", 0, 0, text, &self->format, N_ ("The format, whatever the file’s extension"),
      N_ ("FORMAT") },
    { "size", 0, 0, text, &self->size, N_ ("1920x1080, 180x120mm, 16:9, square, portrait or print"),
      N_ ("SIZE") },
    { "on", 0, 0, text, &self->on, N_ ("Show this date, and the strongest burst then"),
      N_ ("DATE") },
    { "at", 0, 0, text, &self->at, N_ ("Show the strongest burst in this place"), N_ ("PLACE") },
    { "burst", 0, 0, G_OPTION_ARG_INT, &self->burst, N_ ("Show the burst or story of this rank"),
      "N" },
    { "event", 0, 0, text, &self->event, N_ ("Export this burst, or without a query this story"),
      N_ ("KEY") },
    { "zoom", 0, 0, flag, &self->zoom, N_ ("Close in on the burst"), NULL },
    { "view", 0, 0, text, &self->view, N_ ("What the map shows: moment, summary, spread or panels"),
      N_ ("VIEW") },
    { "share", 0, 0, flag, &self->share, N_ ("Chart the share of all articles, in place of counts"),
      NULL },
    { "no-frames", 0, 0, flag, &self->no_frames,
      N_ ("Leave out the rectangles round regional bursts"), NULL },
    { "compare", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->compare,
      N_ ("Another query on the same map; up to three times"), N_ ("QUERY") },
    { "stories", 0, 0, flag, &self->stories, N_ ("Export the stories, in place of a query"), NULL },
    { "slides", 0, 0, flag, &self->slides,
      N_ ("Export the saved slides as one PDF, in place of a query"), NULL },
    { "title", 0, 0, text, &self->title, N_ ("The title"), N_ ("TEXT") },
    { "subtitle", 0, 0, text, &self->subtitle, N_ ("The line under the title"), N_ ("TEXT") },
    { "caption", 0, 0, text, &self->caption, N_ ("The caption, in place of the leading headline"),
      N_ ("TEXT") },
    { "source", 0, 0, text, &self->source, N_ ("The source line"), N_ ("TEXT") },
    { "source-name", 0, 0, text, &self->source_name,
      N_ ("What the usual source line calls the corpus"), N_ ("TEXT") },
    { "font", 0, 0, text, &self->font, N_ ("The font family"), N_ ("NAME") },
    { "palette", 0, 0, text, &self->palette, N_ ("The colours: warm, blue, salmon or grey"),
      N_ ("NAME") },
    { "house-style", 0, 0, flag, &self->house_style, N_ ("Use the saved font and palette"), NULL },
    { "save-style", 0, 0, flag, &self->save_style,
      N_ ("Save the font and palette, and with the corpus its source name"), NULL },
    { "dark", 0, 0, flag, &self->style.dark, N_ ("Use the dark style"), NULL },
    { "high-contrast", 0, 0, flag, &self->style.high_contrast,
      N_ ("Use stronger lines and colours"), NULL },
    { "outline-text", 0, 0, flag, &self->options.outline_text,
      N_ ("SVG: write text as shapes, which need no font"), NULL },
    { "duration", 0, 0, text, &self->duration, N_ ("The length of a film"), N_ ("SECONDS") },
    { "from", 0, 0, text, &self->from, N_ ("The first date to show"), N_ ("DATE") },
    { "to", 0, 0, text, &self->to, N_ ("The last date to show"), N_ ("DATE") },
    { "table", 0, 0, text, &self->table,
      N_ ("CSV and GeoJSON: bursts, counts, documents, corpus or starred"), N_ ("TABLE") },
    { "top", 0, 0, G_OPTION_ARG_INT, &self->top,
      N_ ("How many bursts or documents; 0, the default, for all"), "N" },
    { "semicolons", 0, 0, flag, &self->options.semicolons,
      N_ ("CSV: use semicolons and decimal commas"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  char **texts[] = { &self->size,   &self->title, &self->subtitle, &self->caption,
                     &self->source, &self->on,    &self->at,       &self->from,
                     &self->to,     &self->event, &self->font,     &self->source_name };

  if (!bm_cli_parse (cli, _ ("CORPUS QUERY -o FILE"), 1, 2, entries, &self->settings, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (*texts[i])
      {
        g_autofree char *bytes = *texts[i];

        *texts[i] = bm_cli_to_utf8 (bytes);
      }
  return TRUE;
}

static gboolean
read_options (Request *self, GError **error)
{
  static const char *const tables[] = { "bursts", "counts", "documents", "corpus", "starred" };
  BmExportOptions *options = &self->options;
  char *end = NULL;

  if (!self->output || !*self->output)
    return refuse (error, _ ("Name the file to write with -o, such as -o map.png."));
  if (!bm_export_format_parse (self->format ? self->format : self->output, &options->format, error)
      || (self->size && !bm_export_size_parse (self->size, options->format, &options->size, error))
      || !bm_export_check_size (options, error))
    return FALSE;

  while (self->table && !g_str_equal (self->table, tables[options->table]))
    if (++options->table == G_N_ELEMENTS (tables))
      return refuse (error, _ ("--table takes bursts, counts, documents, corpus or starred."));
  options->seconds = self->duration ? g_ascii_strtod (self->duration, &end) : 0;
  if (end && (*end || !(options->seconds > 0 && options->seconds <= BM_EXPORT_MAX_SECONDS)))
    return refuse (error, _ ("--duration takes a number of seconds, up to 3600."));
  if (self->top < 0 || self->burst < 0)
    return refuse (error, _ ("--top and --burst cannot be negative."));

  options->top = self->top;
  options->only_event = self->event != NULL;
  options->title = self->title;
  options->subtitle = self->subtitle;
  options->caption = self->caption;
  options->source = self->source;
  options->source_name = self->source_name;
  return TRUE;
}

static gboolean
has_font (const char *name)
{
  g_autofree PangoFontFamily **families = NULL;
  int n_families;

  pango_font_map_list_families (pango_cairo_font_map_get_default (), &families, &n_families);
  for (int i = 0; i < n_families; i++)
    if (g_ascii_strcasecmp (pango_font_family_get_name (families[i]), name) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
read_style (Request *self, GError **error)
{
  if (self->house_style || self->save_style)
    bm_house_style_load (&self->style);
  if (self->palette && !bm_scheme_from_name (self->palette, &self->style.scheme))
    return refuse (error, _ ("--palette takes warm, blue, salmon or grey."));
  if (self->view && !bm_view_kind_from_name (self->view, &self->view_kind))
    return refuse (error, _ ("--view takes moment, summary, spread or panels."));
  if (self->font)
    self->style.font = *self->font ? g_intern_string (self->font) : NULL;
  if (self->style.font && !has_font (self->style.font))
    bm_output_warning (_ ("The font “%s” is not installed, so another stands in for it."),
                       self->style.font);
  return TRUE;
}

static gboolean
check_combination (const Request *self, const BmCli *cli, GError **error)
{
  BmExportFormat format = self->options.format;

  if (self->options.table >= BM_EXPORT_CORPUS
      && (cli->n_operands == 2 || self->stories || self->slides || self->event || self->burst))
    return refuse (error, _ ("--table corpus and --table starred take no query, story or slides."));
  if (self->options.table < BM_EXPORT_CORPUS
      && (cli->n_operands == 2) + (self->stories || (self->event && cli->n_operands < 2))
                 + self->slides
             != 1)
    return refuse (error, _ ("Give one of these: a query, --stories or --slides."));
  if (self->event && self->burst)
    return refuse (error, _ ("Give --event or --burst, not both."));
  if (self->slides && format != BM_EXPORT_PDF)
    return refuse (error, _ ("Slides go to a PDF. End the file’s name with .pdf."));
  if (self->slides
      && (self->on || self->at || self->burst || self->zoom || self->view || self->from || self->to
          || cli->where))
    return refuse (
        error,
        _ ("Slides keep their own views, so --on, --at, --burst, --zoom, --view, --from, --to and --where do not go with --slides."));
  if (self->compare && (cli->n_operands < 2 || g_strv_length (self->compare) >= BM_MAX_QUERIES))
    return refuse (error, _ ("--compare adds up to three queries to a first one."));
  if (self->table && !bm_export_format_is_table (format)
      && !(self->options.table == BM_EXPORT_STARRED && format == BM_EXPORT_TXT))
    return refuse (error, _ ("--table is for CSV and GeoJSON."));
  if (self->duration && !bm_export_format_is_film (format))
    return refuse (error, _ ("--duration is for films."));
  if (self->view_kind != BM_VIEW_MOMENT && !bm_export_format_is_picture (format)
      && format != BM_EXPORT_HTML)
    return refuse (
        error,
        _ ("--view is for pictures and the web page. A film plays one moment after another."));
  if ((self->on || self->at || self->burst) && bm_export_format_is_table (format))
    bm_output_warning (
        "%s", _ ("A table covers all dates and places, whatever --on, --at and --burst say."));
  return TRUE;
}

/* The steps of the corpus from @from to @to, either of which may be NULL. */
static gboolean
find_steps (const BmTimeline *timeline,
            const char *from,
            const char *to,
            guint *first,
            guint *last,
            GError **error)
{
  gint64 start = 0, end = (gint64) timeline->n_steps - 1, unused;

  if ((from && !bm_timeline_parse_period (timeline, from, &start, &unused, error))
      || (to && !bm_timeline_parse_period (timeline, to, &unused, &end, error)))
    return FALSE;
  start = MAX (start, 0);
  end = MIN (end, (gint64) timeline->n_steps - 1);
  if (start > end)
    {
      g_autofree char *earliest = bm_moment_to_iso (bm_timeline_start (timeline, 0));
      g_autofree char *latest =
          bm_moment_to_iso (bm_timeline_end (timeline, timeline->n_steps - 1));

      g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                   _ ("The corpus has nothing on those dates. It runs from %s to %s."), earliest,
                   latest);
      return FALSE;
    }
  *first = start;
  *last = end;
  return TRUE;
}

/* Selects the event that was named, or else the best one in the place and the steps. */
static const BmEvent *
select_event (const Request *self, BmScene *scene, guint first, guint last)
{
  const BmEvent *best = NULL;

  for (guint result = 0; result < bm_scene_count_results (scene); result++)
    {
      const BmEvents *events = scene->results[result];
      int named = self->event ? bm_events_find (events, self->event) : self->burst - 1;

      for (int i = 0; i < (int) events->n_events; i++)
        {
          const BmEvent *event = &events->events[i];

          if (self->event || self->burst
                  ? i == named && !best
                  : (scene->place == BM_NONE || bm_event_is_bursty_in (event, scene->place))
                        && event->first <= last && event->last >= first
                        && (!best || event->score > best->score))
            {
              best = event;
              scene->result = result;
              scene->event = i;
            }
        }
    }
  return best;
}

/* The usual view leaves out far outliers, such as Hawaii in a corpus of the United States. */
static gboolean
is_out_of_sight (const BmCube *cube, guint place)
{
  BmCamera camera = bm_camera_fit_corpus (cube);
  BmPoint point = bm_layout_get_points (cube->layout)[place];

  return fabs (point.x - camera.x) > camera.width / 2
         || fabs (point.y - camera.y) > camera.height / 2;
}

static gboolean
choose_view (const Request *self, BmScene *scene, GError **error)
{
  BmExportFormat format = self->options.format;
  gboolean asked = self->on || self->at || self->burst || self->zoom, chosen;
  BmSteps period = bm_scene_get_period (scene);
  const BmEvent *event;
  guint first, last, place = BM_NONE;

  if (!find_steps (&scene->cube->timeline, self->on, self->on, &first, &last, error)
      || (self->at && !bm_places_find (scene->cube->places, self->at, &place, error)))
    return FALSE;
  if (first > period.last || last < period.first)
    return refuse (error, _ ("--on lies outside --from and --to."));
  first = MAX (first, period.first);
  last = MIN (last, period.last);
  scene->place = place;
  event = select_event (self, scene, first, last);
  if (!event && (self->event || self->burst || (asked && format == BM_EXPORT_TXT)))
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                           scene->results[0]->query
                               ? _ ("There is no such burst. “burstmap-cli mine” lists them.")
                               : _ ("There is no such story. “burstmap-cli discover” lists them."));
      return FALSE;
    }
  if (!event && scene->results[0]->n_events == 0)
    bm_output_warning ("%s", _ ("No bursts were found."));
  scene->time = event ? CLAMP (event->peak, first, last) : first;
  if (!event)
    return TRUE;

  /* A comparison, a film, a page and a view of the whole period are about all of their events. */
  chosen = self->at || self->burst || self->event || format == BM_EXPORT_TXT
           || (self->view_kind == BM_VIEW_SPREAD && !scene->results[0]->query)
           || (self->view_kind == BM_VIEW_MOMENT && !self->compare
               && !bm_export_format_is_film (format) && format != BM_EXPORT_HTML)
           || (self->on && self->view_kind != BM_VIEW_MOMENT);
  if ((self->zoom && (chosen || self->view_kind == BM_VIEW_MOMENT))
      || (chosen && event->n_bursty > 0 && is_out_of_sight (scene->cube, event->bursty[0])))
    scene->camera = bm_scene_fit_camera (scene);
  if (!chosen)
    {
      scene->result = 0;
      scene->event = BM_NONE;
      if (self->zoom && self->view_kind != BM_VIEW_MOMENT)
        scene->camera = bm_scene_fit_camera (scene);
    }
  return TRUE;
}

static void
print_result (const Request *self, const BmCli *cli, const BmScene *scene)
{
  const BmExportOptions *options = &self->options;
  BmExportSize size = bm_export_get_size (options);
  g_autoptr (JsonObject) result = json_object_new ();
  g_autofree char *name = g_filename_display_name (self->output);

  bm_output_end_progress ();
  if (!cli->json)
    {
      bm_output_line (_ ("Wrote %s."), name);
      return;
    }
  json_object_set_string_member (result, "output", name);
  json_object_set_string_member (result, "format", bm_export_format_to_string (options->format));
  if (bm_export_format_is_picture (options->format) || bm_export_format_is_film (options->format))
    {
      json_object_set_int_member (result, "width", size.width);
      json_object_set_int_member (result, "height", size.height);
    }
  if (scene && bm_export_format_is_picture (options->format))
    bm_output_set_period (result, &scene->cube->timeline, bm_scene_get_shown (scene).first,
                          bm_scene_get_shown (scene).last);
  if (scene && bm_export_format_is_film (options->format))
    {
      BmSteps steps = bm_export_get_film_steps (options, scene->cube->n_steps);

      bm_output_set_period (result, &scene->cube->timeline, steps.first, steps.last);
      json_object_set_double_member (result, "seconds",
                                     bm_film_measure (options, scene->cube->n_steps));
    }
  bm_output_json (result);
}

static gboolean
export_scene (Request *self, const BmCli *cli, BmScene *scene, GError **error)
{
  g_autofree char *warning = NULL;
  guint last;

  scene->style = self->style;
  if (scene->cube->n_steps > 0)
    {
      if (!find_steps (&scene->cube->timeline, self->from, self->to, &self->options.first_step,
                       &last, error)
          || (scene->results[0] && !choose_view (self, scene, error)))
        return FALSE;
      self->options.n_steps = last - self->options.first_step + 1;
      if (self->event && !self->from && !self->to)
        bm_export_film_event (&self->options, bm_scene_get_event (scene));
    }
  if (!bm_export (scene, &self->options, self->output, &warning, cli->job, error))
    return FALSE;
  if (warning)
    bm_output_warning ("%s", warning);
  print_result (self, cli, scene);
  return TRUE;
}

static gboolean
export_view (Request *self, const BmCli *cli, BmCorpus *corpus, GError **error)
{
  g_autoptr (BmViewState) view = bm_view_state_new ();
  BmScene scene;
  gboolean ok;

  view->settings = self->settings;
  view->view = self->view_kind;
  view->share = self->share;
  view->no_frames = self->no_frames;
  view->from = g_strdup (self->from);
  view->to = g_strdup (self->to);
  view->event = g_strdup (self->event);
  view->where = g_strdupv ((GStrv) bm_corpus_get_where (corpus));
  view->queries[0] = cli->n_operands < 2 ? NULL : bm_cli_to_utf8 (cli->operands[1]);
  for (guint i = 0; self->compare && self->compare[i]; i++)
    view->queries[i + 1] = bm_cli_to_utf8 (self->compare[i]);
  if (self->options.table >= BM_EXPORT_CORPUS)
    {
      scene = bm_scene_default ();
      scene.cube = bm_cube_new (corpus, &self->settings, cli->job, error);
      if (!scene.cube)
        return FALSE;
      bm_view_state_restore (view, &scene);
    }
  else if (!bm_view_state_to_scene (view, corpus, NULL, &scene, cli->job, error))
    return FALSE;
  ok = export_scene (self, cli, &scene, error);
  bm_scene_clear (&scene);
  return ok;
}

static gboolean
export_slides (const Request *self, const BmCli *cli, BmCorpus *corpus, GError **error)
{
  if (!bm_export_slides (corpus, &self->style, &self->options, self->output, cli->job, error))
    return FALSE;
  print_result (self, cli, NULL);
  return TRUE;
}

gboolean
bm_cli_export (BmCli *cli, GError **error)
{
  g_auto (Request) request = { .settings = bm_settings_default () };
  g_autoptr (BmCorpus) corpus = NULL;

  if (!parse_arguments (&request, cli, error) || !read_options (&request, error)
      || !read_style (&request, error) || !check_combination (&request, cli, error))
    return FALSE;
  request.options.input_path = cli->operands[0];
  corpus = bm_cli_open_corpus (cli, error);
  if (!corpus)
    return FALSE;
  if (request.save_style
      && (!bm_house_style_save (&request.style, error)
          || (request.source_name && !bm_source_name_save (corpus, request.source_name, error))))
    return FALSE;
  return request.slides ? export_slides (&request, cli, corpus, error)
                        : export_view (&request, cli, corpus, error);
}
