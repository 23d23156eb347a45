#pragma once

#include <gtk/gtk.h>

/* Appends the blocks of @markdown to @box. A heading's widget is named after its anchor. Pictures
 * come from the resource folder @folder. Each label's "activate-link" is connected, swapped, to
 * @on_link with @data. */
void bm_markdown_render (
    GtkBox *box, const char *markdown, const char *folder, GCallback on_link, gpointer data);

/* The anchor by which links name a heading: "Getting data in" is "getting-data-in". */
char *bm_markdown_dup_anchor (const char *heading);
