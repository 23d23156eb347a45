#pragma once

#include "draw/bm-figure.h"
#include "draw/bm-renderer-private.h"

/* A headline, and two lines of facts. Any may be NULL. */
typedef struct
{
  char *headline, *where, *evidence;
  char *brief; /* in place of those two lines, where there is room for one */
  const BmEpisode *episode;
} BmCaption;

/* Whether the figure has a caption at any time. */
gboolean bm_figure_has_caption (const BmFigure *self, const BmRenderer *renderer);
/* For what @renderer shows now. */
BmCaption bm_caption_word (const BmFigure *figure, const BmRenderer *renderer);
void bm_caption_clear (BmCaption *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmCaption, bm_caption_clear)
