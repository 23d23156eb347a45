#pragma once

#include "geo/bm-entries-private.h"

/* A lift is how many times likelier a place is, given some knowledge, than its size alone says. */

/* The lift of @place in a text that is about @subject. @km is their distance. */
double bm_lift_given (const BmEntry *subject, const BmEntry *place, double km);
/* That of a place in another country, and far away. */
#define BM_LIFT_ELSEWHERE 0.35

/* What an outlet or a file writes about: the places of its documents in a sample. */
typedef struct _BmBeat BmBeat;

/* @parent: (nullable) the file's, which stands in where this one knows little.
 * @country: (nullable) where the outlet's address puts it. */
BmBeat *bm_beat_new (const BmBeat *parent, const BmEntry *country);
void bm_beat_free (BmBeat *self);

void bm_beat_add (BmBeat *self, const BmEntry *place);
/* Finds the home, once all places have been added and the parent is finished. */
void bm_beat_finish (BmBeat *self);
/* @self: (nullable) */
double bm_beat_get_lift (const BmBeat *self, const BmEntry *place);
/* The town, region or country that most of the documents are about. Returns: (nullable) */
const BmEntry *bm_beat_get_home (const BmBeat *self);
