#pragma once

#include "app/model/bm-analysis.h"
#include "app/model/bm-discovery.h"
#include "app/model/bm-editor.h"
#include "app/model/bm-hit-list.h"
#include "app/model/bm-playback.h"
#include "app/model/bm-viewpoint.h"
#include "view/bm-view-state.h"

/* What one window shows: a corpus, what is asked of it, the answers, and the one selection that
 * all its panes share. It knows no widget. Asking returns at once; the answers come by signal.
 *
 *   "corpus-changed"     another corpus, a newer state of it, or none
 *   "request-changed"    the queries, the filter or the settings
 *   "results-changed"    the scene's cube or events; the selection has followed
 *   "results-refined"    the same events, now all with names and p-values
 *   "selection-changed"  the query, event, place or period that is chosen
 *   "scene-changed"      anything that is drawn, the time and the camera too
 *   "failed"             with a GError: a request could not be met
 *
 * Read-only properties, for templates and actions: "title" and "summary", of the corpus;
 * "has-corpus", "has-map", "searching", "has-event", "has-documents", "has-focus", "has-history",
 * "can-go-back" and "can-go-forward". Writable ones: "view", by its name; "share", for the chart;
 * "order" of the documents, by its name; and "follows-map", if they are those of the step on show.
 */
#define BM_TYPE_SESSION (bm_session_get_type ())
G_DECLARE_FINAL_TYPE (BmSession, bm_session, BM, SESSION, GObject)

typedef enum
{
  BM_ORDER_RANK, /* newest first where there is nothing to rank by */
  BM_ORDER_NEWEST,
  BM_ORDER_EARLIEST,
} BmOrder;

/* Those of the command line, but with word forms. */
BmSettings bm_session_default_settings (void);

BmSession *bm_session_new (void);

/* (transfer none) */
BmAnalysis *bm_session_get_analysis (BmSession *self);
BmDiscovery *bm_session_get_discovery (BmSession *self);
BmEditor *bm_session_get_editor (BmSession *self);
BmHitList *bm_session_get_hit_list (BmSession *self);
BmPlayback *bm_session_get_playback (BmSession *self);
BmViewpoint *bm_session_get_viewpoint (BmSession *self);

/* The scene catches up with it a moment later. (transfer none) (nullable) */
BmCorpus *bm_session_get_corpus (BmSession *self);
/* Starts afresh. @corpus: (nullable); @view: (nullable): NULL shows the stories */
void bm_session_set_corpus (BmSession *self, BmCorpus *corpus, const BmViewState *view);
/* The same, with the strongest burst of the first of @queries. */
void bm_session_start_with (BmSession *self, BmCorpus *corpus, const char *const *queries);
/* Takes a newer state or a copy of the open corpus, and keeps the user's place in it. */
void bm_session_update_corpus (BmSession *self, BmCorpus *corpus);

/* What is on screen. Its pointers are borrowed until the main loop runs: keep them with
 * bm_scene_copy(). Its cube is NULL until a corpus is ready, and has no steps if that is empty. */
BmScene bm_session_get_scene (BmSession *self);
/* Whether the scene has places and steps to show. */
gboolean bm_session_has_map (BmSession *self);
/* Whether it shows the bursts of a query, and not the stories. */
gboolean bm_session_is_searching (BmSession *self);
/* The bursts of the chosen query, or the stories, or while there are none of those all the
 * documents. (transfer none) (nullable) */
BmEvents *bm_session_get_events (BmSession *self);
void bm_session_set_style (BmSession *self, BmStyle style);
/* They last until another query or event is chosen. @annotations: (nullable) */
void bm_session_set_annotations (BmSession *self, BmAnnotations *annotations);

/* (transfer full) (nullable): NULL unless there is a map */
BmViewState *bm_session_capture_view (BmSession *self);
void bm_session_apply_view (BmSession *self, const BmViewState *view);

const BmSettings *bm_session_get_settings (BmSession *self);
void bm_session_set_settings (BmSession *self, const BmSettings *settings);

/* Up to BM_MAX_QUERIES, none of them empty. The strongest burst of the @chosen one will be shown.
 */
const char *const *bm_session_get_queries (BmSession *self);
void bm_session_set_queries (BmSession *self, const char *const *queries, guint chosen);
/* One query alone, or the stories for NULL. */
void bm_session_search (BmSession *self, const char *query);

/* The filter: conditions as bm_corpus_filter() takes them, which decide what counts. */
const char *const *bm_session_get_where (BmSession *self);
/* Adds the condition, or removes it if it is there. */
void bm_session_toggle_condition (BmSession *self, const char *condition);

/* The focus decides what is shown. Its places are borrowed as the scene's are. */
BmFocus bm_session_get_focus (BmSession *self);
/* The one place in focus, or BM_NONE. */
int bm_session_get_place (BmSession *self);
void bm_session_choose_place (BmSession *self, int place);
/* None stands for all. */
void bm_session_choose_places (BmSession *self, const guint *places, guint n_places);
/* In ISO 8601. @from, @to: (nullable): NULL leaves that end open */
void bm_session_get_period (BmSession *self, const char **from, const char **to);
void bm_session_choose_period (BmSession *self, const char *from, const char *to);
void bm_session_choose_steps (BmSession *self, guint first, guint last);

/* For a value of a facet of bm-facet.h, which belongs either to the focus or to the filter. */
gboolean bm_session_has_value (BmSession *self, const char *facet, const char *value);
void bm_session_toggle_value (BmSession *self, const char *facet, const char *value);

/* Shows the strongest burst of one of the queries. */
void bm_session_choose_query (BmSession *self, guint query);
/* Moves the map, the time and the documents to an event, or lets go of it for BM_NONE. */
void bm_session_choose_event (BmSession *self, guint result, int event);
/* The next event in focus after @event, which may be BM_NONE, or before it for a @direction of -1.
 * BM_NONE if there is none. */
int bm_session_find_neighbor (BmSession *self, int event, int direction);
/* Opens a listed document, or any by its number, and shows its place and time. */
void bm_session_choose_hit (BmSession *self, guint position);
void bm_session_choose_document (BmSession *self, guint number);

/* Retraces the way through queries, filters, the focus and events, for a @direction of -1 or 1. */
void bm_session_retrace (BmSession *self, int direction);
