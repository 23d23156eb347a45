#pragma once

#include "corpus/bm-corpus.h"

/* A view of the documents of @whole whose byte in @kept is set. */
BmCorpus *bm_view_new (BmCorpus *whole, const guint8 *kept);
