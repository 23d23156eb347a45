/* Parses and checks the formats and sizes of exports. */

#include "config.h"

#include "export/bm-export.h"

#include "base/bm-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PRINT_DPI 300
/* A film of one event shows at least this many steps before and after it. */
#define MIN_LEAD_STEPS 2
#define MAX_IMAGE_PIXELS 150e6
#define MAX_FILM_PIXELS (7680 * 4320)

static const char *const format_names[BM_N_EXPORT_FORMATS] = { "png",     "svg", "pdf",  "mp4",
                                                               "webm",    "gif", "html", "csv",
                                                               "geojson", "txt" };

static const struct
{
  const char *name;
  BmExportSize size, gif_size;
} presets[] = {
  { "16:9", { 1920, 1080, 0 }, { 960, 540, 0 } },
  { "square", { 1440, 1440, 0 }, { 720, 720, 0 } },
  { "portrait", { 1080, 1920, 0 }, { 540, 960, 0 } },
  { "print", { 3508, 2480, PRINT_DPI }, { 1123, 794, 0 } }, /* A4 */
};

const char *
bm_export_format_to_string (BmExportFormat format)
{
  return format_names[format];
}

gboolean
bm_export_format_parse (const char *text, BmExportFormat *format, GError **error)
{
  const char *dot = strrchr (text, '.');
  const char *name = dot ? dot + 1 : text;
  g_autofree char *shown = NULL;

  if (g_ascii_strcasecmp (name, "htm") == 0)
    name = "html";
  for (guint i = 0; i < BM_N_EXPORT_FORMATS; i++)
    if (g_ascii_strcasecmp (name, format_names[i]) == 0)
      {
        *format = i;
        return TRUE;
      }
  shown = g_filename_display_basename (text);
  g_set_error (
      error, BM_ERROR, BM_ERROR_USAGE,
      _ ("“%s” does not name a format. Use png, svg, pdf, mp4, webm, gif, html, csv, geojson or txt."),
      shown);
  return FALSE;
}

gboolean
bm_export_format_is_picture (BmExportFormat format)
{
  return format == BM_EXPORT_PNG || format == BM_EXPORT_SVG || format == BM_EXPORT_PDF;
}

gboolean
bm_export_format_is_film (BmExportFormat format)
{
  return format == BM_EXPORT_MP4 || format == BM_EXPORT_WEBM || format == BM_EXPORT_GIF;
}

gboolean
bm_export_format_is_table (BmExportFormat format)
{
  return format == BM_EXPORT_CSV || format == BM_EXPORT_GEOJSON;
}

static guint
fetch_pixels (GMatchInfo *match, int group, double pixels_per_unit)
{
  g_autofree char *text = g_match_info_fetch (match, group);
  double pixels = round (g_ascii_strtod (text, NULL) * pixels_per_unit);

  return CLAMP (pixels, 1, G_MAXINT);
}

gboolean
bm_export_size_parse (const char *text, BmExportFormat format, BmExportSize *size, GError **error)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("^([0-9]+(?:\\.[0-9]+)?) ?[x×] ?([0-9]+(?:\\.[0-9]+)?) ?(mm|in|px|)$",
                   G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *valid = g_utf8_make_valid (text, -1), *unit = NULL;
  double scale;

  for (guint i = 0; i < G_N_ELEMENTS (presets); i++)
    if (g_ascii_strcasecmp (text, presets[i].name) == 0)
      {
        *size = format == BM_EXPORT_GIF ? presets[i].gif_size : presets[i].size;
        return TRUE;
      }
  if (!g_regex_match (pattern, valid, 0, &match))
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_USAGE,
          _ ("“%s” is not a size. Write it as 1920x1080 or 180x120mm, or use 16:9, square, portrait or print."),
          valid);
      return FALSE;
    }
  unit = g_match_info_fetch (match, 3);
  scale = g_ascii_strcasecmp (unit, "mm") == 0   ? PRINT_DPI / BM_MM_PER_INCH
          : g_ascii_strcasecmp (unit, "in") == 0 ? PRINT_DPI
                                                 : 1;
  *size = (BmExportSize){ fetch_pixels (match, 1, scale), fetch_pixels (match, 2, scale),
                          scale > 1 ? PRINT_DPI : 0 };
  return TRUE;
}

BmExportSize
bm_export_get_size (const BmExportOptions *options)
{
  BmExportSize size = options->size;

  if (size.width == 0 || size.height == 0)
    return options->format == BM_EXPORT_GIF ? presets[0].gif_size : presets[0].size;
  if (options->format == BM_EXPORT_MP4)
    {
      size.width += size.width % 2;
      size.height += size.height % 2;
    }
  return size;
}

void
bm_export_film_event (BmExportOptions *options, const BmEvent *event)
{
  guint lead = MAX ((event->last - event->first) / 4, MIN_LEAD_STEPS);

  options->first_step = event->first - MIN (lead, event->first);
  options->n_steps = event->last + lead + 1 - options->first_step;
}

BmSteps
bm_export_get_film_steps (const BmExportOptions *options, guint n_steps_in_cube)
{
  guint first = MIN (options->first_step, n_steps_in_cube - 1), n_left = n_steps_in_cube - first;

  return (BmSteps){ first,
                    first + (options->n_steps ? MIN (options->n_steps, n_left) : n_left) - 1 };
}

gboolean
bm_export_check_size (const BmExportOptions *options, GError **error)
{
  BmExportSize size = bm_export_get_size (options);
  double n_pixels = (double) size.width * size.height;

  if (MIN (size.width, size.height) < BM_EXPORT_MIN_SIDE
      || MAX (size.width, size.height) > BM_EXPORT_MAX_SIDE)
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                 _ ("The width and the height must each be from %d to %d pixels."),
                 BM_EXPORT_MIN_SIDE, BM_EXPORT_MAX_SIDE);
  else if (options->format == BM_EXPORT_PNG && n_pixels > MAX_IMAGE_PIXELS)
    g_set_error (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("A PNG can have at most %d million pixels. Choose a smaller size, or PDF or SVG."),
        (int) (MAX_IMAGE_PIXELS / 1e6));
  else if (bm_export_format_is_film (options->format) && n_pixels > MAX_FILM_PIXELS)
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("A film can have at most as many pixels as 7680×4320. Choose a smaller size."));
  else
    return TRUE;
  return FALSE;
}
