#pragma once

#include "geo/bm-entries-private.h"

/* A lift is how many times likelier a place is, given some knowledge, than its size alone says. */

/* The lift of @place in a text that is about @subject. @km is their distance. */
double bm_lift_given (const BmEntry *subject, const BmEntry *place, double km);
/* That of a place in another country, and far away. */
#define BM_LIFT_ELSEWHERE 0.35

/* What an outlet or a file writes about: the places of its documents in a sample. */
typedef struct _BmProfile BmProfile;

/* @parent: (nullable) the file's, which stands in where this one knows little.
 * @country: (nullable) where the outlet's address puts it. */
BmProfile *bm_profile_new (const BmProfile *parent, const BmEntry *country);
void bm_profile_free (BmProfile *self);

void bm_profile_add (BmProfile *self, const BmEntry *place);
/* Finds the home, once all places have been added and the parent is finished. */
void bm_profile_finish (BmProfile *self);
/* @self: (nullable) */
double bm_profile_get_lift (const BmProfile *self, const BmEntry *place);
/* The town, region or country that most of the documents are about. Returns: (nullable) */
const BmEntry *bm_profile_get_home (const BmProfile *self);
