#pragma once

#include "geo/bm-site.h"

#define BM_NO_COLUMN G_MAXUINT

/* A file's columns, which grow in number as JSON or a feed brings new names. */
typedef struct
{
  GPtrArray *names;
  GArray *parents; /* of guint: the JSON object that each lies in, or BM_NO_COLUMN */
  GHashTable *by_name;
} BmColumns;

void bm_columns_init (BmColumns *self);
void bm_columns_clear (BmColumns *self);
guint bm_columns_find (const BmColumns *self, const char *name);
/* The same, whatever the letter case. */
guint bm_columns_match (const BmColumns *self, const char *name);
/* Finds or adds a column. BM_NO_COLUMN if there are too many. */
guint bm_columns_intern (BmColumns *self, const char *name, guint parent);
/* Does nothing if the name is taken. */
void bm_columns_rename (BmColumns *self, guint column, const char *name);

typedef struct
{
  guint column;
  guint offset, length;
  gboolean is_json; /* a number, truth value, null, list or object, as JSON text */
} BmField;

/* One row of any format. */
typedef struct
{
  GArray *fields;
  GString *values; /* each ends in a NUL */
  guint line;
  /* A row that cannot be split into fields has only one, of no column, with the row as written. */
  gboolean is_malformed;
} BmRecord;

BmRecord *bm_record_new (void);
void bm_record_free (BmRecord *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRecord, bm_record_free)

void bm_record_reset (BmRecord *self, guint line);
void bm_record_set_malformed (BmRecord *self, const char *row, gsize length);
void bm_record_add (BmRecord *self, guint column, const char *value, gssize length);
void bm_record_add_position (BmRecord *self,
                             BmColumns *columns,
                             const char *lat_name,
                             const char *lon_name,
                             BmLatLon position);
/* Makes a field of what was appended to @values from @offset on. */
void bm_record_end_field (BmRecord *self, guint column, gsize offset, gboolean is_json);
/* The same, without the white space around it. */
void bm_record_end_trimmed (BmRecord *self, guint column, gsize offset);
/* Empty if the row has no such field, or it is null. */
const char *bm_record_get (const BmRecord *self, guint column);

static inline BmField *
bm_record_field (const BmRecord *self, guint index)
{
  return &g_array_index (self->fields, BmField, index);
}

static inline const char *
bm_record_value (const BmRecord *self, guint index)
{
  return self->values->str + bm_record_field (self, index)->offset;
}

/* Narrows a text to what lies within its white space, of any script. */
const char *bm_trim (const char *text, gsize *length);
/* Whether a value is empty, or says that it is, as "N/A" and "null" do. "NA" is Namibia. */
gboolean bm_is_blank (const char *value);
