#pragma once

#include "geo/bm-entries-private.h"
#include "text/bm-language.h"

/* The spelling of the most prominent place whose name the tokens from @first to before @end, one or
 * two, are a form of. It has no names if there is none. @languages are those that the text may be
 * in, and 0 if nothing is known. @is_locative is set if the form means "in". */
BmSpelling bm_inflection_find (
    const BmTokens *tokens, guint first, guint end, BmLanguages languages, gboolean *is_locative);
