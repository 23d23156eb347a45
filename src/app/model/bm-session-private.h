#pragma once

#include "app/model/bm-session.h"

/* What to select when the results of a request arrive. */
typedef enum
{
  BM_ARRIVAL_STAY,       /* the corpus grew: change nothing that can be kept */
  BM_ARRIVAL_SAME_EVENT, /* the settings changed: look for the chosen burst again */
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
  BmHitList *hit_list;
  BmPlayback *playback;
  BmViewpoint *viewpoint;

  /* What is asked. */
  BmCorpus *corpus;
  BmSettings settings;
  GStrv queries;
  BmArrival arrival;
  guint arrival_query;
  BmViewState *arrival_view;
  BmViewState *awaited_view; /* names the story to select, while the stories are still to come */
  char *from, *to;

  /* What is shown: the results, with references, and the selection. */
  BmScene shown;
  BmSettings shown_settings;
  BmStyle style;
  gboolean awaits_p_values; /* the strongest burst looked weak, and nothing was chosen since */
  gboolean time_is_chosen;  /* until it is, the top story sets it */
};

void bm_session_emit (BmSession *self, BmSessionSignal signal);

/* Takes the analysis's new results, and selects in them what the arrival calls for. */
void bm_session_arrive (BmSession *self);
/* Takes the same results with their p-values. */
void bm_session_refine (BmSession *self);
/* Takes the stories, once they are found. */
void bm_session_show_stories (BmSession *self);
