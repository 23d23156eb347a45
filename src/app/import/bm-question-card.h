#pragma once

#include "import/bm-preview.h"

#include <adwaita.h>

/* What stands in the way of an import: a question with its answers, or a problem.
 *
 * Signals: "answered", after it has written an answer into the options; "outlets-requested". */
#define BM_TYPE_QUESTION_CARD (bm_question_card_get_type ())
G_DECLARE_FINAL_TYPE (BmQuestionCard, bm_question_card, BM, QUESTION_CARD, AdwBin)

/* Asks the preview's question. @options must last until the card is given others, or is gone. */
void
bm_question_card_ask (BmQuestionCard *self, const BmPreview *preview, BmImportOptions *options);
void bm_question_card_show_problem (BmQuestionCard *self, const char *problem);
/* Hides the card, unless its question was answered on it: then the answer can still be changed. */
void bm_question_card_settle (BmQuestionCard *self);
/* The options were changed elsewhere, so an answer on the card no longer counts. */
void bm_question_card_forget (BmQuestionCard *self);
