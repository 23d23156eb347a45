#pragma once

#include <glib.h>
#include <string.h>

#define BM_JSON_MAX_NESTING 200

/* Reads JSON in place, from text that ends in a NUL. json-glib builds a tree of the whole text,
 * which is too slow for each line of a corpus and too large for a long list. A function that
 * returns FALSE leaves @at where it could not go on. */
typedef struct
{
  const char *at;
  guint depth;
  gboolean is_too_deep;
  gboolean is_loose; /* it passed over something that strict JSON forbids, such as NaN */
} BmJsonScan;

/* The next character that is not white space. */
static inline char
bm_json_peek (BmJsonScan *self)
{
  while (*self->at == ' ' || *self->at == '\n' || *self->at == '\t')
    self->at++;
  return *self->at;
}

/* Appends the string's value to @out.
 * @out: (nullable) */
gboolean bm_json_read_string (BmJsonScan *self, GString *out);
gboolean bm_json_skip_value (BmJsonScan *self);
/* Passes a key and its colon. *@key is as written, without its quotes. */
gboolean bm_json_read_key (BmJsonScan *self, const char **key, gsize *key_length);
/* Passes white space, and lines that are comments or Markdown's fences. */
const char *bm_json_skip_remarks (const char *text);

/* Called with @at on the value, which it must pass. @key is as written, without its quotes, or
 * NULL in a list. */
typedef gboolean (*BmJsonFunc) (BmJsonScan *scan, const char *key, gsize key_length, gpointer data);

/* Visits the members of the object or list at @at. */
gboolean bm_json_foreach (BmJsonScan *self, BmJsonFunc func, gpointer data);

static inline gboolean
bm_json_key_is (const char *key, gsize key_length, const char *name)
{
  return key && strlen (name) == key_length && memcmp (key, name, key_length) == 0;
}
