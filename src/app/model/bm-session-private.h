#pragma once

#include "app/model/bm-session.h"

/* What to select when the results of a request arrive. */
typedef enum
{
  BM_ARRIVAL_STAY,       /* the corpus grew or was edited: change nothing that can be kept */
  BM_ARRIVAL_SAME_EVENT, /* the settings or the filter changed: look for the chosen event again */
  BM_ARRIVAL_STRONGEST,
  BM_ARRIVAL_VIEW,
} BmArrival;

typedef enum
{
  BM_SESSION_CORPUS_CHANGED,
  BM_SESSION_REQUEST_CHANGED,
  BM_SESSION_RESULTS_CHANGED,
  BM_SESSION_RESULTS_REFINED,
  BM_SESSION_SELECTION_CHANGED,
  BM_SESSION_SCENE_CHANGED,
  BM_SESSION_N_SIGNALS,
} BmSessionSignal;

struct _BmSession
{
  GObject parent_instance;
  BmAnalysis *analysis;
  BmDiscovery *discovery;
  BmEditor *editor;
  BmHitList *hit_list;
  BmPlayback *playback;
  BmViewpoint *viewpoint;

  /* What is asked. */
  BmCorpus *corpus;
  BmSettings settings;
  GStrv queries, where;
  BmArrival arrival;
  guint arrival_query;
  BmViewState *arrival_view;
  BmViewState *awaited_view; /* names the story to select, while the stories are still to come */
  gboolean arrives_with_stories; /* new results are there, and wait for theirs */

  /* What is shown: the results, with references, the focus and the selection. */
  BmScene shown;
  BmEvents *everything; /* all documents of the shown cube */
  char *from, *to;
  BmSettings shown_settings;
  BmStyle style;
  gboolean awaits_p_values; /* the strongest burst looked weak, and nothing was chosen since */
  gboolean time_is_chosen;  /* until it is, the top story sets it */
  gboolean sets_time;       /* the session is moving the slider, and not the user */

  BmOrder order;
  gboolean follows_map;
  guint listed_step;
  gboolean reveals_open; /* the map is to go to the document that is being opened */

  GPtrArray *back, *forward; /* of BmViewState, the nearest last */
  gboolean was_typing;       /* the last move changed the queries */
};

/* bm-session.c */
void bm_session_emit (BmSession *self, BmSessionSignal signal);
/* Saves the present view for Back. Keystrokes in a row, which are @typing, count as one move. */
void bm_session_leave_view (BmSession *self, gboolean typing);

/* bm-session-focus.c */
/* Moves the slider without leaving a summary, as the user's moving it would. */
void bm_session_set_time (BmSession *self, double time, gboolean pause);
void bm_session_fly_to (BmSession *self, BmCamera camera);
/* @places: (transfer full) (nullable); @from, @to: (nullable) */
void bm_session_set_focus (BmSession *self, GArray *places, const char *from, const char *to);
/* Asks for the stories in focus. @view: (nullable): names the one to select among them */
void bm_session_request_stories (BmSession *self, const BmViewState *view);
/* Asks for the stories that the focus has in another cube, and shows nothing yet. */
void bm_session_prepare_stories (BmSession *self, BmCube *cube);
void bm_session_take_stories (BmSession *self);
void bm_session_list_documents (BmSession *self, gboolean keep_open);

/* bm-session-selection.c */
/* Takes the analysis's new results, and selects in them what the arrival calls for. */
void bm_session_arrive (BmSession *self);
/* Takes the same results with their p-values. */
void bm_session_refine (BmSession *self);
/* Takes the stories, once they are found. */
void bm_session_show_stories (BmSession *self);
/* Shows the place and time of the document that has been opened. */
void bm_session_reveal_open (BmSession *self);
