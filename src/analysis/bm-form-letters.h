#pragma once

#include "analysis/bm-event.h"

/* How many of an event's documents are left if those of one text count once in each place, and
 * how many texts there are. With @read, a small event's texts are compared too, and those that
 * differ only in figures and a few names are one. */
guint
bm_form_letters_count (const BmCube *cube, const BmEvent *event, gboolean read, guint *n_texts);
