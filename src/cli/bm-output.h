#pragma once

#include "analysis/bm-events.h"

#include <json-glib/json-glib.h>

/* All output is UTF-8, whatever the locale, and control characters never reach the terminal. */

void bm_output_init (void);

/* A line, on standard output or standard error. */
void bm_output_line (const char *format, ...) G_GNUC_PRINTF (1, 2);
void bm_output_warning (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* A BmProgressFunc that draws on standard error, if that is a terminal. */
void bm_output_progress (gpointer unused, const char *stage, double fraction);
void bm_output_end_progress (void);

/* One object on one line. */
void bm_output_json (JsonObject *object);
void bm_output_set_strings (JsonObject *object, const char *member, GStrv strings);
/* Sets "start" and "end". */
void bm_output_set_period (JsonObject *object, const BmTimeline *timeline, guint first, guint last);
void bm_output_set_places (JsonObject *object,
                           const char *member,
                           const BmCube *cube,
                           const guint *places,
                           guint n_places);

/* An object with the query and its settings. */
JsonObject *bm_output_new_result (const BmEvents *bursts);
/* Says which word forms the query matched, unless @json; or warns if --forms would find far more.
 */
void bm_output_forms (const BmEvents *events, gboolean json, BmJob *job);
/* Sets the members of a pattern. */
void bm_output_set_burst (JsonObject *object, const BmEvents *bursts, guint index);

/* A document's id, date, place, outlet, title and link, and the id of the one that it copies.
 * (transfer full) (nullable) */
JsonObject *bm_output_new_document (const BmCube *cube, guint32 number, GError **error);

/* A table for people. @alignments has an 'l' or an 'r' for each column; the first row is the
 * header. */
typedef struct _BmTable BmTable;

/* In characters. */
#define BM_TABLE_HEADLINE_LENGTH 90

BmTable *bm_table_new (const char *alignments);
void bm_table_free (BmTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTable, bm_table_free)

/* Each adds the next cell. */
void bm_table_add (BmTable *self, const char *text);
void bm_table_take (BmTable *self, char *text);
void bm_table_print (const BmTable *self);
