/* Writes rows as CSV or as GeoJSON features. */

#include "config.h"

#include "export/bm-rows.h"

#include "base/bm-json-text.h"
#include "export/bm-escape.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define MAX_EXCEL_ROWS 1048576

struct _BmRows
{
  BmExport *export;
  gboolean csv;
  const char *separator;
  GStrv columns;
  guint column;
  gsize n_rows;
  GString *text, *geometry;
};

BmRows *
bm_rows_new (BmExport *export, const char *columns)
{
  BmRows *self = g_new0 (BmRows, 1);
  g_autofree char *header = NULL;

  self->export = export;
  self->csv = export->options->format == BM_EXPORT_CSV;
  self->separator = self->csv && export->options->semicolons ? ";" : ",";
  self->columns = g_strsplit (columns, " ", -1);
  self->text = g_string_new (NULL);
  self->geometry = g_string_new (NULL);

  header = g_strjoinv (self->separator, self->columns);
  /* Without the mark, Excel reads UTF-8 as a legacy code page. */
  if (self->csv)
    g_string_printf (self->text, BYTE_ORDER_MARK "%s\r\n", header);
  else
    g_string_assign (self->text,
                     "{\"type\":\"FeatureCollection\",\"generator\":\"Burstmap\",\"features\":[");
  return self;
}

void
bm_rows_free (BmRows *self)
{
  g_strfreev (self->columns);
  g_string_free (self->text, TRUE);
  g_string_free (self->geometry, TRUE);
  g_free (self);
}

static void
begin_cell (BmRows *self)
{
  g_assert (self->columns[self->column]);
  if (self->column > 0)
    g_string_append (self->text, self->separator);
  else if (!self->csv)
    g_string_append_printf (self->text, "%s\n{\"type\":\"Feature\",\"properties\":{",
                            self->n_rows ? "," : "");
  if (!self->csv)
    g_string_append_printf (self->text, "\"%s\":", self->columns[self->column]);
  self->column++;
}

void
bm_rows_add_text (BmRows *self, const char *text)
{
  begin_cell (self);
  if (self->csv)
    bm_append_cell (self->text, text);
  else
    bm_json_quote (self->text, text);
}

void
bm_rows_take_text (BmRows *self, char *text)
{
  bm_rows_add_text (self, text);
  g_free (text);
}

void
bm_rows_add_number (BmRows *self, double value, int decimals)
{
  gsize start;

  if (!isfinite (value))
    {
      bm_rows_add_text (self, NULL);
      return;
    }
  begin_cell (self);
  start = self->text->len;
  bm_append_number (self->text, value, decimals);
  if (*self->separator == ';')
    g_strdelimit (self->text->str + start, ".", ',');
}

void
bm_rows_add_flag (BmRows *self, gboolean value)
{
  begin_cell (self);
  g_string_append (self->text, value ? "true" : "false");
}

void
bm_rows_add_moment (BmRows *self, BmMoment moment)
{
  g_autofree char *iso = bm_moment_to_iso (moment);

  begin_cell (self);
  g_string_append_printf (self->text, self->csv ? "%s" : "\"%s\"", iso);
}

static char *
format_in_utc (BmMoment moment, gint32 usual_second)
{
  gint64 seconds;
  gint32 day;

  if (moment.second == BM_NO_TIME)
    moment = (BmMoment){ moment.day, usual_second, 0 };
  seconds = bm_moment_to_unix (moment);
  day = floor ((double) seconds / BM_SECONDS_PER_DAY);
  return bm_moment_to_iso ((BmMoment){ day, seconds - (gint64) day * BM_SECONDS_PER_DAY, 0 });
}

GString *
bm_rows_begin_geometry (BmRows *self, BmMoment start, BmMoment end)
{
  g_autofree char *from = NULL, *to = NULL;

  if (self->csv)
    return NULL;
  from = format_in_utc (start, 0);
  to = format_in_utc (end, BM_SECONDS_PER_DAY - 1);
  g_string_printf (self->geometry,
                   ",\"start_time\":\"%s\",\"end_time\":\"%s\"},\"geometry\":", from, to);
  return self->geometry;
}

gboolean
bm_rows_end_row (BmRows *self, GError **error)
{
  g_assert (!self->columns[self->column]);
  g_string_append (self->text, self->geometry->str);
  g_string_append (self->text, self->csv ? "\r\n" : "}");
  self->column = 0;
  self->n_rows++;
  bm_export_file_drain (self->export->file, self->text);
  return bm_export_file_check (self->export->file, error)
         && bm_job_check (self->export->job, error);
}

void
bm_rows_finish (BmRows *self)
{
  if (!self->csv)
    g_string_append (self->text, "\n]}\n");
  else if (self->n_rows >= MAX_EXCEL_ROWS)
    self->export->warning = g_strdup (
        _ ("The table has more rows than Excel can show. A longer time step gives fewer."));
  bm_export_file_drain (self->export->file, self->text);
}
