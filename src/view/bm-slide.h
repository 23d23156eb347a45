#pragma once

#include "draw/bm-scene.h"

/* The chosen burst or story, by what it is and not by its rank. */
typedef struct
{
  guint query;
  char *start, *end; /* ISO 8601; NULL if nothing is chosen */
  GStrv places;      /* strongest first */
  GStrv terms;       /* of a story */
} BmSlideChoice;

/* A saved view. It names dates and places, so it still holds when the corpus has grown.
 * docs/exporting.md describes how it is stored. Every string is owned and may be NULL. */
typedef struct
{
  char *title;   /* the user's; NULL lets the figure word one */
  char *caption; /* the user's; NULL shows the leading headline */
  /* From the start. Without any, the slide shows the stories. */
  char *queries[BM_MAX_QUERIES];
  BmSettings settings;
  BmSlideChoice choice;
  char *place; /* the chosen place */
  char *time;  /* ISO 8601; NULL is the peak of the choice, or of the strongest burst */
  /* The camera's centre is measured from this place, since layouts shift. NULL fits the corpus. */
  char *camera_anchor;
  BmCamera camera;
  gboolean camera_fits_burst; /* the chosen one, if it is found: a story is often wider than that */

  char *stored; /* private: the JSON that it was read from, for what this version does not know */
} BmSlide;

/* The stories, with the default settings. */
BmSlide *bm_slide_new (void);
/* What @scene shows. Its queries' settings are used if it has any; otherwise @settings, or the
 * cube's if that is NULL. */
BmSlide *bm_slide_new_from_scene (const BmScene *scene, const BmSettings *settings);
/* The story's query, with its burst chosen, at its peak and seen from close by. */
BmSlide *
bm_slide_new_from_story (const BmStories *stories, guint story, const BmSettings *settings);
BmSlide *bm_slide_copy (const BmSlide *self);
void bm_slide_free (BmSlide *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSlide, bm_slide_free)

/* For a list: the title, or else the queries. */
char *bm_slide_dup_name (const BmSlide *self);

/* Blocks while it mines. @scene then holds references, outlines too, and has the default style:
 * release it with bm_scene_clear(). On failure it is left alone. What still fits of @previous,
 * which may be NULL, is used again, so hand it the scene of the slide before. What the corpus no
 * longer has is left unchosen. It computes no p-values. */
gboolean bm_slide_to_scene (const BmSlide *self,
                            BmCorpus *corpus,
                            const BmScene *previous,
                            BmScene *scene,
                            BmJob *job,
                            GError **error);
/* The quick part of that: sets the selection, the time and the camera of a scene that already has
 * the slide's results. */
void bm_slide_restore (const BmSlide *self, BmScene *scene);

/* Reading fails only if @json is not a JSON object. A member of the wrong kind counts as absent. */
BmSlide *bm_slide_from_json (const char *json, GError **error);
char *bm_slide_to_json (const BmSlide *self);

/* Lists of slides are arrays that free them. */
GPtrArray *bm_slides_new (void);
GPtrArray *bm_slides_copy (const GPtrArray *slides);
/* The best @max stories, in the order in which they happened. */
GPtrArray *bm_slides_from_stories (const BmStories *stories, guint max, const BmSettings *settings);
/* The slides kept with a corpus. Both touch the disk. Loading gives an empty list if there are
 * none. */
GPtrArray *bm_slides_load (BmCorpus *corpus, GError **error);
gboolean bm_slides_save (BmCorpus *corpus, const GPtrArray *slides, GError **error);
