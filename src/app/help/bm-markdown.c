/* Turns the manual's Markdown into widgets. */

#include "app/help/bm-markdown.h"

#include <md4c.h>

#define INDENT 18
#define PICTURE_HEIGHT 380
/* A table's cell wraps, but no narrower than its text or than this many characters. */
#define CELL_CHARACTERS 14

typedef struct
{
  GtkBox *box;
  const char *folder;
  GCallback on_link;
  gpointer data;

  GString *markup;
  GArray *lists; /* guint: the next number of each open list, or 0 for bullets */
  char *bullet;  /* of an item that has no text yet */
  GtkGrid *table;
  int row, column;
} Page;

char *
bm_markdown_dup_anchor (const char *heading)
{
  GString *anchor = g_string_new (NULL);

  for (const char *p = heading; *p; p = g_utf8_next_char (p))
    if (*p == ' ' || *p == '-')
      g_string_append_c (anchor, '-');
    else if (g_unichar_isalnum (g_utf8_get_char (p)))
      g_string_append_unichar (anchor, g_unichar_tolower (g_utf8_get_char (p)));
  return g_string_free (anchor, FALSE);
}

static GtkWidget *
take_label (Page *self, GtkAccessibleRole role, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "accessible-role", role, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, "hexpand", TRUE, NULL);

  gtk_label_set_markup (GTK_LABEL (label), g_strchomp (self->markup->str));
  g_string_truncate (self->markup, 0);
  g_signal_connect_swapped (label, "activate-link", self->on_link, self->data);
  if (style)
    gtk_widget_add_css_class (label, style);
  return label;
}

static void
end_paragraph (Page *self)
{
  GtkWidget *row;

  if (self->markup->len == 0)
    return;
  row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  if (self->lists->len > 0)
    gtk_box_append (GTK_BOX (row),
                    g_object_new (GTK_TYPE_LABEL, "label", self->bullet, "yalign", 0.0, "xalign",
                                  1.0, "width-request", INDENT * self->lists->len, NULL));
  g_clear_pointer (&self->bullet, g_free);
  gtk_box_append (GTK_BOX (row), take_label (self, GTK_ACCESSIBLE_ROLE_LABEL, NULL));
  gtk_box_append (self->box, row);
}

static void
end_heading (Page *self, guint level)
{
  GtkWidget *label = take_label (self, GTK_ACCESSIBLE_ROLE_HEADING,
                                 level == 1   ? "title-1"
                                 : level == 2 ? "title-2"
                                              : "title-4");
  g_autofree char *anchor = bm_markdown_dup_anchor (gtk_label_get_text (GTK_LABEL (label)));

  gtk_accessible_update_property (GTK_ACCESSIBLE (label), GTK_ACCESSIBLE_PROPERTY_LEVEL, level, -1);
  gtk_widget_set_name (label, anchor);
  gtk_widget_set_margin_top (label, level > 1 ? 12 : 0);
  gtk_box_append (self->box, label);
}

static void
end_code (Page *self)
{
  GtkWidget *label = take_label (self, GTK_ACCESSIBLE_ROLE_LABEL, "monospace");

  gtk_label_set_selectable (GTK_LABEL (label), TRUE);
  gtk_widget_set_margin_start (label, INDENT);
  gtk_box_append (self->box, label);
}

static void
end_cell (Page *self, gboolean is_header)
{
  GtkWidget *label = take_label (self, GTK_ACCESSIBLE_ROLE_LABEL, is_header ? "heading" : NULL);
  glong length = g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1);

  gtk_label_set_width_chars (GTK_LABEL (label), (int) MIN (length, CELL_CHARACTERS));
  gtk_widget_set_hexpand (label, length > 2 * (glong) CELL_CHARACTERS);
  gtk_grid_attach (self->table, label, self->column++, 2 * self->row, 1, 1);
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Page *self = data;
  guint start = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *) detail)->start : 0;

  end_paragraph (self);
  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    g_array_append_val (self->lists, start);
  else if (type == MD_BLOCK_LI)
    {
      guint *next = &g_array_index (self->lists, guint, self->lists->len - 1);

      g_free (self->bullet);
      self->bullet = *next > 0 ? g_strdup_printf ("%u.", (*next)++) : g_strdup ("•");
    }
  else if (type == MD_BLOCK_TABLE)
    {
      self->table = g_object_new (GTK_TYPE_GRID, "column-spacing", INDENT, "row-spacing", 5, NULL);
      self->row = self->column = 0;
      gtk_box_append (self->box, GTK_WIDGET (self->table));
    }
  return 0;
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Page *self = data;

  if (type == MD_BLOCK_H)
    end_heading (self, ((MD_BLOCK_H_DETAIL *) detail)->level);
  else if (type == MD_BLOCK_CODE)
    end_code (self);
  else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
    end_cell (self, type == MD_BLOCK_TH);
  else if (type == MD_BLOCK_TR)
    {
      gtk_grid_attach (self->table, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL), 0,
                       2 * self->row++ + 1, self->column, 1);
      self->column = 0;
    }
  else
    end_paragraph (self);
  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    g_array_set_size (self->lists, self->lists->len - 1);
  return 0;
}

/* The picture's text has been collected as markup. Without the picture, it stays as a paragraph. */
static void
add_picture (Page *self, const MD_ATTRIBUTE *source)
{
  g_autofree char *name = g_strndup (source->text, source->size);
  g_autofree char *path = g_canonicalize_filename (name, self->folder), *text = NULL;
  GtkWidget *picture;

  if (!g_resources_get_info (path, 0, NULL, NULL, NULL))
    return;
  picture = gtk_picture_new_for_resource (path);
  pango_parse_markup (self->markup->str, -1, 0, NULL, &text, NULL, NULL);
  g_string_truncate (self->markup, 0);
  gtk_picture_set_alternative_text (GTK_PICTURE (picture), text);
  gtk_widget_set_size_request (picture, -1, PICTURE_HEIGHT);
  gtk_box_append (self->box, picture);
}

static const char *
get_tag (MD_SPANTYPE type)
{
  return type == MD_SPAN_EM       ? "i"
         : type == MD_SPAN_STRONG ? "b"
         : type == MD_SPAN_CODE   ? "tt"
         : type == MD_SPAN_A      ? "a"
                                  : NULL;
}

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  Page *self = data;

  if (type == MD_SPAN_A)
    {
      const MD_ATTRIBUTE *link = &((MD_SPAN_A_DETAIL *) detail)->href;
      g_autofree char *escaped = g_markup_escape_text (link->text, link->size);

      g_string_append_printf (self->markup, "<a href=\"%s\">", escaped);
    }
  else if (get_tag (type))
    g_string_append_printf (self->markup, "<%s>", get_tag (type));
  return 0;
}

static int
leave_span (MD_SPANTYPE type, void *detail, void *data)
{
  Page *self = data;

  if (type == MD_SPAN_IMG)
    add_picture (self, &((MD_SPAN_IMG_DETAIL *) detail)->src);
  else if (get_tag (type))
    g_string_append_printf (self->markup, "</%s>", get_tag (type));
  return 0;
}

static int
add_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
  g_autofree char *escaped = g_markup_escape_text (text, size);

  g_string_append (((Page *) data)->markup, type == MD_TEXT_SOFTBR ? " " : escaped);
  return 0;
}

void
bm_markdown_render (
    GtkBox *box, const char *markdown, const char *folder, GCallback on_link, gpointer data)
{
  static const MD_PARSER parser = { .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
                                    .enter_block = enter_block,
                                    .leave_block = leave_block,
                                    .enter_span = enter_span,
                                    .leave_span = leave_span,
                                    .text = add_text };
  g_autoptr (GString) markup = g_string_new (NULL);
  g_autoptr (GArray) lists = g_array_new (FALSE, FALSE, sizeof (guint));
  Page page = {
    .box = box, .folder = folder, .on_link = on_link, .data = data, .markup = markup, .lists = lists
  };

  md_parse (markdown, strlen (markdown), &parser, &page);
  g_free (page.bullet);
}
