/* All that the user has chosen to see: a slide, a reopened window, a step back or an export. */

#pragma once

#include "draw/bm-scene.h"

/* It holds dates, names and keys, never indices, so it still applies when the corpus has grown.
 * docs/contributors/file-format.md describes how it is stored. Every string is owned and may be
 * NULL. */
typedef struct
{
  char *title;   /* the user's; NULL lets the figure word one */
  char *caption; /* the user's; NULL shows the leading headline */

  char *queries[BM_MAX_QUERIES]; /* from the start; with none, the stories are shown */
  BmSettings settings;
  GStrv where; /* the filter, as bm_corpus_filter() takes it */

  /* The focus: a place's name, and a period in ISO 8601 that may be open at either end. */
  char *place, *from, *to;
  GStrv places; /* a region that the focus is narrowed to */

  BmViewKind view;
  gboolean share, no_frames; /* as in BmScene */

  guint result;      /* the query that @event belongs to */
  char *event;       /* the key of the selected event */
  char *event_label; /* to list the view without mining it */
  char *time; /* ISO 8601; NULL is the peak of the selected event, or else of the strongest */

  /* The camera's centre is measured from this place, since layouts shift. NULL fits the corpus. */
  char *camera_anchor;
  BmCamera camera;
  gboolean camera_fits_event; /* follow the selected event as it grows, if it is found */

  char *annotations; /* private: JSON, with each note tied to a place as the camera is */
  char *stored; /* private: the JSON that it was read from, for what this version does not know */
} BmViewState;

/* The stories, with the default settings. */
BmViewState *bm_view_state_new (void);
/* What @scene shows, with its corpus's filter.
 * @settings: (nullable): as the user chose them. NULL takes those of the results, in which
 * the method may have overruled the scoring */
BmViewState *bm_view_state_new_from_scene (const BmScene *scene, const BmSettings *settings);
/* One burst or story, at its peak and seen from close by. */
BmViewState *bm_view_state_new_from_event (const BmEvents *events, guint index);
BmViewState *bm_view_state_copy (const BmViewState *self);
/* @self: (nullable) (transfer full) */
void bm_view_state_free (BmViewState *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmViewState, bm_view_state_free)

/* For a list: the title, or else the queries or the story.
 * Returns: (transfer full) */
char *bm_view_state_dup_name (const BmViewState *self);

/* Filters @corpus and mines it, so it blocks. The filter that @corpus may have is ignored. @scene
 * then holds references and has the default style: release it with bm_scene_clear(). On failure it
 * is left alone. What the corpus no longer has is left unselected.
 * @previous: (nullable): a scene whose cube and results are used again where they fit
 * @job: (nullable) */
gboolean bm_view_state_to_scene (const BmViewState *self,
                                 BmCorpus *corpus,
                                 const BmScene *previous,
                                 BmScene *scene,
                                 BmJob *job,
                                 GError **error);
/* The quick part of that: sets the selection, the view, the period, the time and the camera of a
 * scene that already has the results. It sets no pointer, so a borrowed scene will do. */
void bm_view_state_restore (const BmViewState *self, BmScene *scene);
/* The rest of it: the scene's places and annotations.
 * Returns: (transfer full) (nullable) */
GArray *bm_view_state_dup_places (const BmViewState *self, const BmCube *cube);
BmAnnotations *bm_view_state_dup_annotations (const BmViewState *self, const BmCube *cube);

/* Fails only if @json is not a JSON object. A member of the wrong kind counts as absent.
 * Returns: (transfer full) (nullable) */
BmViewState *bm_view_state_from_json (const char *json, GError **error);
/* Returns: (transfer full) */
char *bm_view_state_to_json (const BmViewState *self);
