/* The card that asks an import's open question, or shows its error. */

#include "config.h"

#include "app/import/bm-question-card.h"

#include "app/import/bm-choice-row.h"
#include "app/import/bm-place-entry.h"
#include "app/panes/bm-pane.h"
#include "base/bm-format.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

#define MAX_RIVAL_CHARACTERS 90

struct _BmQuestionCard
{
  AdwBin parent_instance;
  GtkImage *icon;
  GtkLabel *text;
  GtkWidget *orders, *rivals, *choices, *place_row, *outlets_button;
  GtkCheckButton *order_buttons[BM_N_DATE_ORDERS]; /* but none for "automatic" */
  GtkCheckButton *rival_buttons[2];
  char *rival_names[2];
  BmChoiceRow *column;
  BmPlaceEntry *place;

  BmImportOptions *options;
  BmRole role; /* that the column is for */
  gboolean is_answered;
};

G_DEFINE_FINAL_TYPE (BmQuestionCard, bm_question_card, ADW_TYPE_BIN)

static guint answered_signal, outlets_signal;

static void
answer (BmQuestionCard *self)
{
  self->is_answered = TRUE;
  g_signal_emit (self, answered_signal, 0);
}

static void
on_order_toggled (BmQuestionCard *self, GtkCheckButton *button)
{
  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    if (button == self->order_buttons[order] && gtk_check_button_get_active (button))
      {
        self->options->date_order = order;
        answer (self);
      }
}

static void
on_rival_toggled (BmQuestionCard *self, GtkCheckButton *button)
{
  if (!gtk_check_button_get_active (button))
    return;
  g_free (self->options->columns[self->role]);
  self->options->columns[self->role] =
      g_strdup (self->rival_names[button == self->rival_buttons[1]]);
  answer (self);
}

static void
on_column_chosen (BmQuestionCard *self)
{
  bm_choice_row_store (self->column, &self->options->columns[self->role]);
  answer (self);
}

static void
on_place_checked (BmQuestionCard *self)
{
  const char *place = bm_place_entry_get_place (self->place);

  if (g_strcmp0 (place, self->options->default_place) == 0)
    return;
  g_free (self->options->default_place);
  self->options->default_place = g_strdup (place);
  answer (self);
}

static void
on_outlets_clicked (BmQuestionCard *self)
{
  g_signal_emit (self, outlets_signal, 0);
}

static void
show_frame (BmQuestionCard *self, const char *icon, const char *text, BmQuestionKind kind)
{
  gtk_image_set_from_icon_name (self->icon, icon);
  gtk_label_set_text (self->text, text);
  gtk_widget_set_visible (self->orders, kind == BM_QUESTION_DATE_ORDER);
  gtk_widget_set_visible (self->choices, kind != BM_QUESTION_NONE && kind != BM_QUESTION_DATE_ORDER
                                             && kind != BM_QUESTION_RIVAL_COLUMNS);
  gtk_widget_set_visible (self->rivals, kind == BM_QUESTION_RIVAL_COLUMNS);
  gtk_widget_set_visible (self->place_row, kind == BM_QUESTION_PLACE);
  gtk_widget_show (GTK_WIDGET (self));
}

static void
offer_orders (BmQuestionCard *self, const BmQuestion *question)
{
  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    {
      g_autofree char *date =
          question->is_offered[order] ? bm_format_date (question->readings[order], "yMMMd") : NULL;
      /* Translators: “Day first”, and a date as it would then be read. */
      g_autofree char *label =
          date ? g_strdup_printf (_ ("%s: %s"), bm_date_order_get_label (order), date) : NULL;

      gtk_check_button_set_label (self->order_buttons[order], label ? label : "");
      gtk_widget_set_visible (GTK_WIDGET (self->order_buttons[order]), label != NULL);
      gtk_check_button_set_active (self->order_buttons[order], FALSE);
    }
}

static void
offer_rivals (BmQuestionCard *self, const BmPreview *preview)
{
  self->role = preview->question.role;
  for (guint i = 0; i < G_N_ELEMENTS (self->rival_buttons); i++)
    {
      const char *name = (i ? preview->file->rivals : preview->file->columns)[self->role];
      g_autofree char *examples = NULL, *label = NULL, *shortened = NULL;

      for (guint column = 0; column < preview->columns->len && !examples; column++)
        if (g_str_equal (g_array_index (preview->columns, BmPreviewColumn, column).name, name))
          examples = g_strjoinv (
              " · ", g_array_index (preview->columns, BmPreviewColumn, column).examples);
      label = g_strdup_printf (_ ("%s: %s"), name, examples ? examples : "");
      shortened = bm_text_shorten (label, MAX_RIVAL_CHARACTERS);
      g_free (self->rival_names[i]);
      self->rival_names[i] = g_strdup (name);
      gtk_check_button_set_label (self->rival_buttons[i], shortened);
      gtk_check_button_set_active (self->rival_buttons[i], FALSE);
    }
}

static void
offer_columns (BmQuestionCard *self, const BmPreview *preview)
{
  const char *title;

  if (preview->question.kind == BM_QUESTION_DATE_COLUMN)
    {
      self->role = BM_ROLE_DATE;
      title = _ ("Column of Dates");
    }
  else if (preview->question.kind == BM_QUESTION_TEXT_COLUMN)
    {
      self->role = BM_ROLE_TEXT;
      title = _ ("Column of Text");
    }
  else if (self->options->locate == BM_LOCATE_OUTLET)
    {
      self->role = BM_ROLE_OUTLET;
      title = _ ("Column of Outlets");
    }
  else
    {
      self->role = BM_ROLE_PLACE;
      title = _ ("Column of Place Names");
    }
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->column), title);
  bm_choice_row_add (self->column, NULL, _ ("Choose a column"), NULL);
  bm_choice_row_add_columns (self->column, preview);
  bm_choice_row_show (self->column, g_strcmp0 (self->options->columns[self->role], "") != 0
                                        ? self->options->columns[self->role]
                                        : NULL);
}

void
bm_question_card_ask (BmQuestionCard *self, const BmPreview *preview, BmImportOptions *options)
{
  const BmQuestion *question = &preview->question;
  g_autofree char *text = preview->report->files->len > 1
                              ? g_strdup_printf (_ ("%s: %s"), question->file, question->text)
                              : g_strdup (question->text);

  self->options = options;
  self->is_answered = FALSE;
  show_frame (self, "dialog-question-symbolic", text, question->kind);
  gtk_widget_set_visible (self->outlets_button,
                          question->kind == BM_QUESTION_PLACE && preview->report->outlets->len > 0);
  if (question->kind == BM_QUESTION_DATE_ORDER)
    offer_orders (self, question);
  else if (question->kind == BM_QUESTION_RIVAL_COLUMNS)
    offer_rivals (self, preview);
  else
    offer_columns (self, preview);
  if (g_strcmp0 (bm_place_entry_get_place (self->place), options->default_place) != 0)
    bm_place_entry_set_place (self->place, options->default_place);
}

void
bm_question_card_show_problem (BmQuestionCard *self, const char *problem)
{
  g_autofree char *text = g_utf8_make_valid (problem, -1);

  self->is_answered = FALSE;
  show_frame (self, "dialog-warning-symbolic", text, BM_QUESTION_NONE);
  gtk_widget_hide (self->outlets_button);
}

void
bm_question_card_settle (BmQuestionCard *self)
{
  gtk_image_set_from_icon_name (self->icon, "object-select-symbolic");
  gtk_widget_set_visible (GTK_WIDGET (self), self->is_answered);
}

void
bm_question_card_forget (BmQuestionCard *self)
{
  self->is_answered = FALSE;
}

static gboolean
grab_focus (GtkWidget *widget)
{
  BmQuestionCard *self = BM_QUESTION_CARD (widget);

  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    if (gtk_widget_is_visible (GTK_WIDGET (self->order_buttons[order])))
      return gtk_widget_grab_focus (GTK_WIDGET (self->order_buttons[order]));
  if (gtk_widget_get_visible (self->rivals))
    return gtk_widget_grab_focus (GTK_WIDGET (self->rival_buttons[0]));
  return gtk_widget_get_visible (self->choices)
         && gtk_widget_grab_focus (GTK_WIDGET (self->column));
}

static void
finalize (GObject *object)
{
  g_free (BM_QUESTION_CARD (object)->rival_names[0]);
  g_free (BM_QUESTION_CARD (object)->rival_names[1]);
  G_OBJECT_CLASS (bm_question_card_parent_class)->finalize (object);
}

static void
bm_question_card_class_init (BmQuestionCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  widget_class->grab_focus = grab_focus;
  answered_signal = bm_signal_new (klass, "answered");
  outlets_signal = bm_signal_new (klass, "outlets-requested");
  g_type_ensure (BM_TYPE_CHOICE_ROW);
  g_type_ensure (BM_TYPE_PLACE_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BM_UI_PATH ("import/bm-question-card"));
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, icon);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, text);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, orders);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, rivals);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, choices);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, column);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, place_row);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, place);
  gtk_widget_class_bind_template_child (widget_class, BmQuestionCard, outlets_button);
  gtk_widget_class_bind_template_callback (widget_class, on_column_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_place_checked);
  gtk_widget_class_bind_template_callback (widget_class, on_outlets_clicked);
}

static void
bm_question_card_init (BmQuestionCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (self->rival_buttons); i++)
    {
      self->rival_buttons[i] =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "group", self->rival_buttons[0], NULL);
      bm_signal_follow (self->rival_buttons[i], "toggled", on_rival_toggled, self);
      gtk_box_append (GTK_BOX (self->rivals), GTK_WIDGET (self->rival_buttons[i]));
    }
  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    {
      self->order_buttons[order] =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "group", self->order_buttons[order - 1], NULL);
      bm_signal_follow (self->order_buttons[order], "toggled", on_order_toggled, self);
      gtk_box_append (GTK_BOX (self->orders), GTK_WIDGET (self->order_buttons[order]));
    }
}
