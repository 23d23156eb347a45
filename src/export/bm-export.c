/* Runs an export: checks the request, gathers the figure, and calls the format's writer. */

#include "config.h"

#include "export/bm-export-private.h"

#include "analysis/bm-describe.h"
#include "base/bm-error.h"
#include "corpus/bm-filter.h"
#include "export/bm-citation.h"
#include "stories/bm-naming.h"
#include "view/bm-house-style.h"

#include <glib/gi18n-lib.h>

/* More bursts than a map or a page shows. Naming reads documents, so only tables name them all. */
#define N_NAMED 100
#define MAX_NAMED_PLACES 3

static void
replace_words (char **words, const char *replacement)
{
  if (!replacement)
    return;
  g_free (*words);
  *words = *replacement ? g_utf8_make_valid (replacement, -1) : NULL;
}

/* Takes @sentence. */
static void
add_sentence (char **text, char *sentence)
{
  g_autofree char *before = *text, *added = sentence;

  *text = before ? g_strjoin (" ", before, added, NULL) : g_steal_pointer (&added);
}

static void
word_source (BmFigure *figure, const BmExportOptions *options)
{
  const BmScene *scene = &figure->scene;
  g_autofree char *filter = bm_filter_describe (bm_corpus_get_where (scene->cube->source));
  g_autofree char *region = scene->places
                                ? bm_describe_places (scene->cube, (guint *) scene->places->data,
                                                      scene->places->len, MAX_NAMED_PLACES)
                                : NULL;
  const char *name = options->source_name;

  g_free (figure->source);
  figure->source = bm_figure_word_source (scene->cube, name && *name ? name : NULL);
  replace_words (&figure->source, options->source);
  if (filter)
    /* Translators: a filter, such as “outlet is A or B”. */
    add_sentence (&figure->source, g_strdup_printf (_ ("Only articles where %s."), filter));
  if (region)
    add_sentence (&figure->source, g_strdup_printf (_ ("Narrowed to %s."), region));
}

void
bm_export_reword (BmFigure *figure, const BmExportOptions *options)
{
  replace_words (&figure->title, options->title);
  replace_words (&figure->subtitle, options->subtitle);
  word_source (figure, options);
  figure->paper_width =
      options->size.dpi ? BM_MM_PER_INCH * options->size.width / options->size.dpi : 0;
  if (options->caption)
    {
      g_free (figure->caption);
      figure->caption = g_utf8_make_valid (options->caption, -1);
    }
}

/* Adds what the window fills in later, so that an export does not depend on how soon it was asked
 * for. The p-values of stories are slow, and only tables and the methods text state them. */
static BmEvents *
complete (
    BmEvents *events, int selected, const BmExportOptions *options, BmJob *job, GError **error)
{
  gboolean table =
      bm_export_format_is_table (options->format) && options->table == BM_EXPORT_BURSTS;
  g_autoptr (BmEvents) named =
      bm_events_name (events, table ? 0 : MAX (N_NAMED, selected + 1), job, error);

  if (named && !named->has_p_values && (named->query || table || options->format == BM_EXPORT_TXT))
    return bm_events_add_p_values (named, job, error);
  return g_steal_pointer (&named);
}

BmFigure *
bm_export_gather (const BmScene *scene, const BmExportOptions *options, BmJob *job, GError **error)
{
  BmScene whole = bm_scene_copy (scene);
  g_autofree char *saved_name =
      options->source_name ? NULL : bm_source_name_load (scene->cube->corpus);
  BmExportOptions words = *options;
  BmFigure *figure = NULL;
  gboolean ok = TRUE;

  for (guint i = 0; ok && i < bm_scene_count_results (scene); i++)
    {
      bm_events_unref (whole.results[i]);
      whole.results[i] = complete (scene->results[i], scene->event, options, job, error);
      ok = whole.results[i] != NULL;
    }
  if (ok)
    figure = bm_figure_gather (&whole, job, error);
  if (saved_name)
    words.source_name = saved_name;
  if (figure)
    bm_export_reword (figure, &words);
  bm_scene_clear (&whole);
  return figure;
}

static gboolean
is_made_up (BmCorpus *corpus)
{

  return bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP)
         || bm_corpus_get_catalog (corpus)->kind == BM_CORPUS_GENERATED;
}

char *
bm_export_dup_method (const BmScene *scene)
{
  const BmEvents *events = scene->results[scene->result];

  if (events->n_events > 0)
    return bm_describe_method (events, MAX (scene->event, 0));
  return events->query
             ? g_strdup_printf (_ ("Burstmap found no burst of “%s”."), events->query->quotable)
             : g_strdup (_ ("No story stands out in this corpus"));
}

static gboolean
write_text (BmExport *self, GError **error)
{
  const BmScene *scene = &self->figure->scene;
  g_autofree char *text =
      self->options->table == BM_EXPORT_STARRED
          ? bm_cite_marked_documents (scene->cube->source, self->edits, self->job, error)
          : bm_export_dup_method (scene);

  return text && bm_export_file_write (self->file, text, strlen (text))
         && bm_export_file_write (self->file, "\n", 1);
}

void
bm_export_prepare_scene (BmScene *scene, const BmExportOptions *options)
{
  if (!bm_export_format_is_film (options->format) || scene->cube->n_steps == 0)
    return;
  scene->view = BM_VIEW_MOMENT;
  scene->period = bm_export_get_film_steps (options, scene->cube->n_steps);
  scene->has_period = scene->period.last - scene->period.first + 1 < scene->cube->n_steps;
  scene->time = CLAMP (scene->time, scene->period.first, scene->period.last);
}

static gboolean
needs_results (const BmExportOptions *options)
{
  if (options->format == BM_EXPORT_TXT)
    return options->table != BM_EXPORT_STARRED;
  return bm_export_format_is_table (options->format) && options->table < BM_EXPORT_CORPUS;
}

gboolean
bm_export_check (const BmScene *scene, const BmExportOptions *options, GError **error)
{
  if (scene->cube->n_steps == 0 || scene->cube->n_places == 0)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY,
                         _ ("The corpus has no documents, so there is nothing to export."));
  else if (!scene->results[0] && needs_results (options))
    g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY,
                         _ ("The stories have not been found yet."));
  else
    return bm_export_check_size (options, error);
  return FALSE;
}

static gboolean (*const writers[BM_N_EXPORT_FORMATS]) (BmExport *, GError **) = {
  [BM_EXPORT_PNG] = bm_write_png,       [BM_EXPORT_SVG] = bm_write_svg,
  [BM_EXPORT_PDF] = bm_write_pdf,       [BM_EXPORT_MP4] = bm_write_video,
  [BM_EXPORT_WEBM] = bm_write_video,    [BM_EXPORT_GIF] = bm_write_gif,
  [BM_EXPORT_HTML] = bm_write_page,     [BM_EXPORT_CSV] = bm_write_table,
  [BM_EXPORT_GEOJSON] = bm_write_table, [BM_EXPORT_TXT] = write_text,
};

/* Takes @failure. The file's own error says more than a writer's, which only follows from it. */
static gboolean
finish (BmExportFile *file, GError *failure, BmJob *job, GError **error)
{
  g_autoptr (GError) owned = failure;

  if (!bm_job_check (job, error) || !bm_export_file_check (file, error))
    return FALSE;
  if (!owned)
    return bm_export_file_commit (file, error);
  g_propagate_error (error, g_steal_pointer (&owned));
  return FALSE;
}

gboolean
bm_export (const BmScene *scene,
           const BmExportOptions *options,
           const char *path,
           char **warning,
           BmJob *job,
           GError **error)
{
  g_autoptr (BmExportFile) file = NULL;
  g_autoptr (BmFigure) figure = NULL;
  GError *failure = NULL;
  BmScene shown = *scene;
  BmExport export;
  gboolean ok;

  if (warning)
    *warning = NULL;
  if (!bm_export_check (scene, options, error))
    return FALSE;
  file = bm_export_file_new (path, scene->cube->corpus, options->input_path, error);
  bm_export_prepare_scene (&shown, options);
  figure = file ? bm_export_gather (&shown, options, job, error) : NULL;
  if (!figure)
    return FALSE;

  export = (BmExport){
    .options = options,
    .size = bm_export_get_size (options),
    .figure = figure,
    .edits = options->edits ? options->edits : bm_corpus_get_edits (scene->cube->source),
    .file = file,
    .job = job,
    .made_up = is_made_up (scene->cube->corpus),
  };
  bm_job_report (job, _ ("Writing the file"), -1);
  writers[options->format](&export, &failure);
  ok = finish (file, failure, job, error);
  if (ok && warning)
    *warning = g_steal_pointer (&export.warning);
  g_free (export.warning);
  return ok;
}

GPtrArray *
bm_export_load_slides (BmCorpus *corpus, GError **error)
{
  g_autoptr (GPtrArray) slides = bm_slides_load (corpus, error);

  if (!slides || slides->len > 0)
    return g_steal_pointer (&slides);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY,
                       _ ("The corpus has no slides. Save some views as slides first."));
  return NULL;
}

BmFigure *
bm_export_gather_slide (const BmViewState *slide,
                        BmCorpus *corpus,
                        const BmScene *previous,
                        const BmExportOptions *options,
                        BmJob *job,
                        GError **error)
{
  BmExportOptions words = { .title = slide->title,
                            .caption = slide->caption,
                            .source = options->source,
                            .source_name = options->source_name,
                            .size = options->size };
  BmFigure *figure;
  BmScene scene;

  if (!bm_view_state_to_scene (slide, corpus, previous, &scene, job, error))
    return NULL;
  scene.style = previous->style;
  figure = bm_export_gather (&scene, &words, job, error);
  bm_scene_clear (&scene);
  return figure;
}

gboolean
bm_export_slides (BmCorpus *corpus,
                  const BmStyle *style,
                  const BmExportOptions *options,
                  const char *path,
                  BmJob *job,
                  GError **error)
{
  g_autoptr (GPtrArray) slides = bm_export_load_slides (corpus, error);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (BmExportFile) file = NULL;
  BmExportSize size = bm_export_get_size (options);
  BmScene scene = bm_scene_default ();
  GError *failure = NULL;
  cairo_surface_t *pdf;

  if (!slides || !bm_export_check_size (options, error))
    return FALSE;
  file = bm_export_file_new (path, corpus, options->input_path, error);
  if (!file)
    return FALSE;

  scene.style = *style;
  pdf = bm_pdf_begin (file, size,
                      options->title ? options->title
                                     : bm_corpus_get_property (corpus, BM_PROPERTY_TITLE));
  for (guint i = 0; i < slides->len && bm_job_check (job, &failure); i++)
    {
      g_autoptr (BmFigure) figure =
          bm_export_gather_slide (slides->pdata[i], corpus, &scene, options, job, &failure);

      bm_job_report (job, _ ("Drawing the slides"), (double) i / slides->len);
      if (!figure)
        break;
      bm_pdf_add_page (pdf, renderer, figure, size);
      bm_scene_clear (&scene);
      scene = bm_scene_copy (&figure->scene);
    }
  bm_finish_surface (pdf, failure ? NULL : &failure);
  bm_scene_clear (&scene);
  return finish (file, failure, job, error);
}
