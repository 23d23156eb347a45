#pragma once

#include "draw/bm-figure.h"
#include "view/bm-slides.h"

#define BM_EXPORT_MIN_SIDE 16
#define BM_EXPORT_MAX_SIDE 16384
#define BM_EXPORT_MAX_SECONDS 3600
#define BM_MM_PER_INCH 25.4

typedef enum
{
  BM_EXPORT_PNG,
  BM_EXPORT_SVG,
  BM_EXPORT_PDF,
  BM_EXPORT_MP4,
  BM_EXPORT_WEBM,
  BM_EXPORT_GIF,
  BM_EXPORT_HTML,
  BM_EXPORT_CSV,
  BM_EXPORT_GEOJSON,
  BM_EXPORT_TXT, /* how the selected event was found */
  BM_N_EXPORT_FORMATS,
} BmExportFormat;

typedef enum
{
  BM_EXPORT_BURSTS, /* or the stories, in a scene without a query */
  BM_EXPORT_COUNTS,
  BM_EXPORT_DOCUMENTS, /* of the query, or of the stories */
  /* These two need no results. */
  BM_EXPORT_CORPUS,  /* every document in the focus */
  BM_EXPORT_STARRED, /* those that are starred, tagged or annotated; in TXT, as citations */
} BmExportTable;

typedef struct
{
  guint width, height; /* in pixels; 0 for the format's usual size */
  guint dpi;           /* 0 unless it is meant for paper */
} BmExportSize;

/* All zero is a PNG with the defaults. The strings are borrowed. */
typedef struct
{
  BmExportFormat format;
  BmExportSize size;
  /* NULL lets the figure word each, and "" leaves it out. */
  const char *title, *subtitle, *caption, *source;
  /* What the usual source line calls the corpus. NULL takes the name that is saved in it, and ""
   * the names of its files. */
  const char *source_name;
  gboolean outline_text; /* SVG: text as shapes, which need no font */

  double seconds;            /* of a film; 0 to suit the number of steps */
  guint first_step, n_steps; /* of a film; 0 steps for all the rest */

  BmExportTable table;
  guint top;           /* bursts or documents of each query; 0 for all */
  gboolean only_event; /* a table of the selected event alone */
  gboolean semicolons; /* CSV: and decimal commas, as Excel wants in much of Europe */

  /* The stars, tags and notes of tables and citations. NULL takes those that the cube was made
   * with. */
  const BmEdits *edits;

  const char *input_path; /* a file to keep safe, besides the corpus */
} BmExportOptions;

/* "png": its name, and its files' extension. */
const char *bm_export_format_to_string (BmExportFormat format);
/* Takes such a name, or a path that ends in one. */
gboolean bm_export_format_parse (const char *text, BmExportFormat *format, GError **error);
gboolean bm_export_format_is_picture (BmExportFormat format);
gboolean bm_export_format_is_film (BmExportFormat format);
gboolean bm_export_format_is_table (BmExportFormat format);

/* "1600x900", "180x120mm", "7x5in", or a preset: "16:9", "square", "portrait" or "print". */
gboolean
bm_export_size_parse (const char *text, BmExportFormat format, BmExportSize *size, GError **error);
/* With the format's usual size filled in. An MP4's sides are made even, as H.264 needs. */
BmExportSize bm_export_get_size (const BmExportOptions *options);
/* Makes a film show @event, with a few steps before and after it. */
void bm_export_film_event (BmExportOptions *options, const BmEvent *event);
/* The steps that a film shows, which are also its focus period. */
BmSteps bm_export_get_film_steps (const BmExportOptions *options, guint n_steps_in_cube);
/* Whether the format can have this size. */
gboolean bm_export_check_size (const BmExportOptions *options, GError **error);

/* A film plays moments, and its steps are its focus period. bm_export() does this itself. */
void bm_export_prepare_scene (BmScene *scene, const BmExportOptions *options);

/* Checks the size, and whether the scene has what the format needs. Quick. */
gboolean bm_export_check (const BmScene *scene, const BmExportOptions *options, GError **error);

/* How the selected event, or else the strongest, was found. */
char *bm_export_dup_method (const BmScene *scene);

/* The scene's figure, in the words of @options. Blocks.
 * Returns: (transfer full) (nullable) */
BmFigure *
bm_export_gather (const BmScene *scene, const BmExportOptions *options, BmJob *job, GError **error);
/* Gives @figure the words and the size on paper of @options. The source line also states the
 * filter and the region, whatever else it says. */
void bm_export_reword (BmFigure *figure, const BmExportOptions *options);
/* An image surface.
 * @renderer: (nullable)
 * Returns: (transfer full) (nullable) */
cairo_surface_t *bm_export_render (
    BmRenderer *renderer, const BmFigure *figure, guint width, guint height, GError **error);

/* Writes the whole file, or leaves @path as it was. Pictures show the scene's time and selection.
 * @warning, if given, gets what the user should know about the file, or NULL. */
gboolean bm_export (const BmScene *scene,
                    const BmExportOptions *options,
                    const char *path,
                    char **warning,
                    BmJob *job,
                    GError **error);

/* Unlike bm_slides_load(), fails if there are none.
 * Returns: (transfer full) (nullable) */
GPtrArray *bm_export_load_slides (BmCorpus *corpus, GError **error);
/* In the style of @previous, whose results are used again where they fit.
 * Of @options, the size and the source apply.
 * Returns: (transfer full) (nullable) */
BmFigure *bm_export_gather_slide (const BmViewState *slide,
                                  BmCorpus *corpus,
                                  const BmScene *previous,
                                  const BmExportOptions *options,
                                  BmJob *job,
                                  GError **error);
/* One PDF with a page for each saved slide. Titles and captions are the slides'. */
gboolean bm_export_slides (BmCorpus *corpus,
                           const BmStyle *style,
                           const BmExportOptions *options,
                           const char *path,
                           BmJob *job,
                           GError **error);
