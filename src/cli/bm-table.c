/* Aligned tables for a terminal. */

#include "cli/bm-output.h"

struct _BmTable
{
  char *alignments;
  GPtrArray *cells;
};

BmTable *
bm_table_new (const char *alignments)
{
  BmTable *self = g_new (BmTable, 1);

  *self = (BmTable){ g_strdup (alignments), g_ptr_array_new_with_free_func (g_free) };
  return self;
}

void
bm_table_free (BmTable *self)
{
  g_free (self->alignments);
  g_ptr_array_unref (self->cells);
  g_free (self);
}

void
bm_table_add (BmTable *self, const char *text)
{
  g_ptr_array_add (self->cells, g_strdelimit (g_utf8_make_valid (text ? text : "", -1), "\n", ' '));
}

void
bm_table_take (BmTable *self, char *text)
{
  bm_table_add (self, text);
  g_free (text);
}

static guint
count_columns (const char *text)
{
  guint width = 0;

  for (; *text; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      width += g_unichar_iszerowidth (c) ? 0 : 1 + g_unichar_iswide (c);
    }
  return width;
}

void
bm_table_print (const BmTable *self)
{
  guint n_columns = strlen (self->alignments);
  g_autofree guint *widths = g_new0 (guint, n_columns);
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < self->cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], count_columns (self->cells->pdata[i]));

  for (guint i = 0; i < self->cells->len; i++)
    {
      const char *cell = self->cells->pdata[i];
      guint column = i % n_columns;
      int padding = widths[column] - count_columns (cell);

      if (self->alignments[column] == 'r')
        g_string_append_printf (line, "%*s%s  ", padding, "", cell);
      else
        g_string_append_printf (line, "%s%*s  ", cell, padding, "");
      if (column == n_columns - 1)
        {
          bm_output_line ("%s", g_strchomp (line->str));
          g_string_truncate (line, 0);
        }
    }
}
