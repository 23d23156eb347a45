/* The settings of an analysis, to and from text. */

#include "config.h"

#include "analysis/bm-settings.h"

#include "base/bm-error.h"

#include <glib/gi18n-lib.h>

#define MAX_REPLICATES 1000000
#define MIN_GRID_KM 0.01
#define MAX_GRID_KM 20000

/* Each list is in the order of its enumeration. */
static const char *const steps[] = { "auto", "hour", "day", "week", "month", NULL };
static const char *const projections[] = { "mds", "geographic", NULL };
static const char *const groups[] = { "auto",    "none", "town",  "region",
                                      "country", "grid", "mixed", NULL };
static const char *const methods[] = { "local", "comb", "temporal", "base", "ensemble", NULL };
static const char *const scorings[] = { "calibrated", "paper", NULL };
static const char *const baselines[] = { "mean", "recent:N", "seasonal", NULL };
static const char *const aggregates[] = { "max", "mean", "median", "min", NULL };
static const char *const placings[] = { "about", "about-or-home", "published", NULL };
static const char *const booleans[] = { "false", "true", NULL };

typedef struct
{
  const char *key;
  gsize offset;
  const char *const *names;
} Choice;

static const Choice choices[] = {
  { "step", offsetof (BmSettings, step), steps },
  { "projection", offsetof (BmSettings, projection), projections },
  { "group", offsetof (BmSettings, group), groups },
  { "method", offsetof (BmSettings, method), methods },
  { "scoring", offsetof (BmSettings, scoring), scorings },
  { "baseline", offsetof (BmSettings, baseline), baselines },
  { "aggregate", offsetof (BmSettings, aggregate), aggregates },
  { "overlapping", offsetof (BmSettings, overlapping), booleans },
  { "forms", offsetof (BmSettings, forms), booleans },
  { "place-by", offsetof (BmSettings, place_by), placings },
};

BmSettings
bm_settings_default (void)
{
  return (
      BmSettings){ .recent_steps = 8, .gap = 3, .jaccard = 0.5, .replicates = BM_REPLICATES_AUTO };
}

const char *const *
bm_settings_keys (void)
{
  /* A grid's size implies its grouping, so the grouping is set after it. */
  static const char *const keys[] = { "step",    "projection", "grid",      "group",       "method",
                                      "scoring", "baseline",   "aggregate", "overlapping", "gap",
                                      "jaccard", "replicates", "forms",     "place-by",    NULL };

  return keys;
}

static const Choice *
find_choice (const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    if (g_str_equal (choices[i].key, key))
      return &choices[i];
  return NULL;
}

static gboolean
set_choice (BmSettings *self, const Choice *choice, const char *value, GError **error)
{
  g_autofree char *names = g_strjoinv (", ", (char **) choice->names);

  for (guint i = 0; choice->names[i]; i++)
    if (g_str_equal (choice->names[i], value))
      {
        G_STRUCT_MEMBER (guint, self, choice->offset) = i;
        return TRUE;
      }
  g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("--%s cannot be “%s”. It is one of: %s."),
               choice->key, value, names);
  return FALSE;
}

static gboolean
read_count (
    const char *key, const char *value, guint least, guint most, guint *count, GError **error)
{
  guint64 number;

  if (!g_ascii_string_to_unsigned (value, 10, least, most, &number, NULL))
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                   _ ("--%s cannot be “%s”. It takes a whole number from %u to %u."), key, value,
                   least, most);
      return FALSE;
    }
  *count = number;
  return TRUE;
}

static gboolean
read_number (
    const char *key, const char *value, double least, double most, double *number, GError **error)
{
  char *end, low[G_ASCII_DTOSTR_BUF_SIZE], high[G_ASCII_DTOSTR_BUF_SIZE];
  double parsed = g_ascii_strtod (value, &end);

  if (end == value || *end || !(parsed >= least && parsed <= most))
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                   _ ("--%s cannot be “%s”. It takes a number from %s to %s."), key, value,
                   g_ascii_formatd (low, sizeof low, "%g", least),
                   g_ascii_formatd (high, sizeof high, "%g", most));
      return FALSE;
    }
  *number = parsed;
  return TRUE;
}

static gboolean
set_grid (BmSettings *self, const char *value, GError **error)
{
  if (g_str_equal (value, "0"))
    self->grid_km = 0;
  else if (read_number ("grid", value, MIN_GRID_KM, MAX_GRID_KM, &self->grid_km, error))
    self->group = BM_GROUP_GRID;
  else
    return FALSE;
  return TRUE;
}

gboolean
bm_settings_set (BmSettings *self, const char *key, const char *value, GError **error)
{
  const Choice *choice = find_choice (key);

  if (g_str_equal (key, "baseline") && g_str_has_prefix (value, "recent:"))
    {
      if (!read_count ("baseline recent:N", value + strlen ("recent:"), 1, BM_MAX_STEPS,
                       &self->recent_steps, error))
        return FALSE;
      self->baseline = BM_BASELINE_RECENT;
      return TRUE;
    }
  if (choice)
    return set_choice (self, choice, value, error);
  if (g_str_equal (key, "grid"))
    return set_grid (self, value, error);
  if (g_str_equal (key, "gap"))
    return read_count (key, value, 0, BM_MAX_STEPS, &self->gap, error);
  if (g_str_equal (key, "jaccard"))
    return read_number (key, value, 0, 1, &self->jaccard, error);
  if (g_str_equal (key, "replicates") && g_str_equal (value, "auto"))
    {
      self->replicates = BM_REPLICATES_AUTO;
      return TRUE;
    }
  if (g_str_equal (key, "replicates"))
    return read_count (key, value, 0, MAX_REPLICATES, (guint *) &self->replicates, error);

  g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("There is no setting “%s”."), key);
  return FALSE;
}

char *
bm_settings_get (const BmSettings *self, const char *key)
{
  const Choice *choice = find_choice (key);
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  if (g_str_equal (key, "baseline") && self->baseline == BM_BASELINE_RECENT)
    return g_strdup_printf ("recent:%u", self->recent_steps);
  if (choice)
    return g_strdup (choice->names[G_STRUCT_MEMBER (guint, self, choice->offset)]);
  if (g_str_equal (key, "gap"))
    return g_strdup_printf ("%u", self->gap);
  if (g_str_equal (key, "replicates"))
    return self->replicates < 0 ? g_strdup ("auto") : g_strdup_printf ("%d", self->replicates);
  g_return_val_if_fail (g_str_equal (key, "grid") || g_str_equal (key, "jaccard"), NULL);
  return g_strdup (g_ascii_formatd (number, sizeof number, "%.15g",
                                    g_str_equal (key, "grid") ? self->grid_km : self->jaccard));
}

gboolean
bm_settings_same_cube (const BmSettings *a, const BmSettings *b)
{
  return a->step == b->step && a->place_by == b->place_by && a->projection == b->projection
         && a->scoring == b->scoring && a->group == b->group
         && (a->group != BM_GROUP_GRID || a->grid_km == b->grid_km);
}

gboolean
bm_settings_equal (const BmSettings *a, const BmSettings *b)
{
  return bm_settings_same_cube (a, b) && a->method == b->method && a->baseline == b->baseline
         && (a->baseline != BM_BASELINE_RECENT || a->recent_steps == b->recent_steps)
         && a->overlapping == b->overlapping && a->gap == b->gap && a->jaccard == b->jaccard
         && a->aggregate == b->aggregate && a->forms == b->forms && a->replicates == b->replicates;
}

const char *
bm_step_to_string (BmStep step)
{
  return steps[step];
}
