#pragma once

#include "app/model/bm-analysis.h"
#include "app/model/bm-discovery.h"
#include "app/model/bm-hit-list.h"
#include "app/model/bm-playback.h"
#include "app/model/bm-viewpoint.h"
#include "view/bm-slide.h"

/* What one window shows: a corpus, what is asked of it, the answers, and the one selection that
 * all its panes share. It knows no widget. Asking returns at once; the answers come by signal.
 *
 *   "corpus-changed"     another corpus, a newer state of it, or none
 *   "request-changed"    the queries or the settings
 *   "results-changed"    the scene's cube or bursts; the selection has followed
 *   "results-refined"    the same bursts, now with p-values
 *   "selection-changed"  the query, burst or place that is chosen
 *   "scene-changed"      anything that is drawn, the time and the camera too
 *   "failed"             with a GError: a request could not be met */
#define BM_TYPE_SESSION (bm_session_get_type ())
G_DECLARE_FINAL_TYPE (BmSession, bm_session, BM, SESSION, GObject)

BmSession *bm_session_new (void);

BmAnalysis *bm_session_get_analysis (BmSession *self);
BmDiscovery *bm_session_get_discovery (BmSession *self);
BmHitList *bm_session_get_hit_list (BmSession *self);
BmPlayback *bm_session_get_playback (BmSession *self);
BmViewpoint *bm_session_get_viewpoint (BmSession *self);

/* NULL while none is open. The scene catches up with it a moment later. */
BmCorpus *bm_session_get_corpus (BmSession *self);
/* Starts afresh with @corpus, or with none. Without a @view it shows the stories. */
void bm_session_set_corpus (BmSession *self, BmCorpus *corpus, const BmSlide *view);
/* The same, with the strongest burst of the first of @queries. */
void bm_session_start_with (BmSession *self, BmCorpus *corpus, const char *const *queries);
/* Takes a newer state or a copy of the open corpus, and keeps the user's place in it. */
void bm_session_update_corpus (BmSession *self, BmCorpus *corpus);

/* What is on screen. Its pointers are borrowed until the main loop runs: keep them with
 * bm_scene_copy(). Its cube is NULL until a corpus is ready, and has no steps if that is empty. */
BmScene bm_session_get_scene (BmSession *self);
/* Whether the scene has places and steps to show. */
gboolean bm_session_has_map (BmSession *self);
/* The bursts of the chosen query, or NULL. */
BmEvents *bm_session_get_bursts (BmSession *self);
void bm_session_set_style (BmSession *self, BmStyle style);

/* NULL unless there is a map. */
BmSlide *bm_session_capture_view (BmSession *self);
void bm_session_apply_view (BmSession *self, const BmSlide *view);

const BmSettings *bm_session_get_settings (BmSession *self);
void bm_session_set_settings (BmSession *self, const BmSettings *settings);

/* Up to BM_MAX_QUERIES, none of them empty. The strongest burst of the @chosen one will be shown.
 */
const char *const *bm_session_get_queries (BmSession *self);
void bm_session_set_queries (BmSession *self, const char *const *queries, guint chosen);
/* One query alone, or the stories for NULL. */
void bm_session_search (BmSession *self, const char *query);

/* Shows the strongest burst of one of the queries. */
void bm_session_choose_query (BmSession *self, guint query);
/* Moves the map, the time and the documents to a burst. BM_NONE lists all the documents. */
void bm_session_choose_burst (BmSession *self, guint query, int burst);
/* Narrows the documents, or the stories, to a place; BM_NONE widens them again. */
void bm_session_choose_place (BmSession *self, int place);
int bm_session_get_place (BmSession *self);
/* Runs the query of one of the discovered stories. */
void bm_session_choose_story (BmSession *self, guint story);
/* Opens one of the ranked documents, and shows its place and time. */
void bm_session_choose_document (BmSession *self, guint hit);
