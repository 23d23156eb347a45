/* Guesses each column's role from its name and its first values. */

#include "geo/bm-locate.h"
#include "import/plan/bm-plan.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-headings.h"

#include <string.h>

#define MAX_VALUES 200
#define PROSE_BYTES 80
#define TERM_BYTES 20
/* Columns whose values can pass for places: Jordan, Austin, "ES". */
#define NOT_PLACES                                                                                 \
  "author authors byline reporter writer user username firstname lastname surname first last speaker autor auteur language lang idioma langue sprache currency gender sex team section"

/* What a column's name and first values are like. */
typedef struct
{
  const char *name;
  guint8 scores[BM_N_ROLES];
  GPtrArray *values; /* that are not empty */
  guint n_objects, n_dates, n_written_dates, n_times, n_numbers, n_links, n_points, n_worded;
  gsize n_bytes;
} Profile;

typedef struct
{
  BmPlan *plan;
  Profile *profiles;
  guint n_columns;
} Guess;

static void
add_value (Profile *profile, const BmRecord *record, guint index)
{
  const char *value = bm_record_value (record, index);
  gboolean is_json = bm_record_field (record, index)->is_json;
  gboolean is_link = g_str_has_prefix (value, "http://") || g_str_has_prefix (value, "https://");
  gboolean has_letters = FALSE;
  BmLatLon position;
  BmDate date;
  double number;

  if (bm_is_blank (value)
      || (g_str_equal (value, "NA") && !profile->scores[BM_ROLE_COUNTRY]
          && !profile->scores[BM_ROLE_PLACE])
      || profile->values->len == MAX_VALUES)
    return;
  g_ptr_array_add (profile->values, (gpointer) value);
  profile->n_bytes += strlen (value);
  profile->n_objects += is_json && (*value == '{' || g_str_has_prefix (value, "[{"));
  profile->n_links += is_link && !strchr (value, ' ');
  profile->n_numbers += bm_count_parse (value, TRUE, &number);
  profile->n_times += bm_date_is_time (value);
  profile->n_points += bm_coordinates_parse_pair (value, &position)
                       && (bm_coordinates_check (position)
                           || bm_coordinates_check ((BmLatLon){ position.lon, position.lat }))
                       && strpbrk (value, ".°([");
  if (bm_date_parse (value, &date))
    {
      profile->n_dates++;
      profile->n_written_dates += !date.is_number && !date.is_partial;
      return;
    }
  for (const char *p = value; *p && !has_letters; p = g_utf8_next_char (p))
    has_letters = g_unichar_isalpha (g_utf8_get_char (p));
  profile->n_worded += has_letters && !is_link && !is_json;
}

static gsize
count_values (const Profile *profile)
{
  return profile->values ? profile->values->len : 0;
}

static gboolean
is_mostly (const Profile *profile, guint n)
{
  return n > 0 && 2 * n >= profile->values->len;
}

static double
get_share_of_places (const Profile *profile)
{
  guint n = MIN (count_values (profile), 50), n_found = 0;

  if (n == 0 || !is_mostly (profile, profile->n_worded)
      || profile->n_bytes > 60 * (gsize) profile->values->len)
    return 0;
  for (guint i = 0; i < n; i++)
    {
      const char *value = profile->values->pdata[i];

      /* "de" and "es" are more often languages, and "no" an answer. */
      n_found += (strlen (value) > 3 || !g_ascii_islower (value[MIN (strlen (value) - 1, 1)]))
                 && bm_locate_name (value, NULL);
    }
  return (double) n_found / n;
}

static double
rate_date (const Profile *profile, double by_name)
{
  if (by_name == BM_HEADING_STANDARD)
    return is_mostly (profile, profile->n_dates) ? 2 * by_name : 1;
  if (!is_mostly (profile, by_name > 0 ? profile->n_dates : profile->n_written_dates))
    return 0;
  /* A date without a name ranks below one with a fitting name, and above "updated". */
  return (by_name > 0 ? by_name : 25) + (double) profile->n_dates / MAX_VALUES;
}

/* How well a column suits a role by its name, where its values allow that. */
static double
rate (const Profile *profile, BmRole role)
{
  double by_name = profile->scores[role];
  gboolean is_standard = by_name == BM_HEADING_STANDARD,
           is_wordy = is_mostly (profile, profile->n_worded);

  if (is_mostly (profile, profile->n_objects)
      || (profile->values->len == 0
          && !(by_name >= (role >= BM_ROLE_PLACE ? BM_HEADING_KNOWN : BM_HEADING_STANDARD)
               && role <= BM_ROLE_ID && role != BM_ROLE_POINT)))
    return 0;
  /* Any column that has values is better. */
  if (profile->values->len == 0)
    return 0.5;
  switch (role)
    {
    case BM_ROLE_DATE:
      return rate_date (profile, by_name);
    case BM_ROLE_TEXT:
      /* Of a summary and a body, the longer is the text. */
      return is_standard ? 3
             : by_name > 0 && (is_wordy || *(char *) profile->values->pdata[0] == '[')
                 ? 2 - 1 / (1 + by_name * (double) profile->n_bytes)
                 : 0;
    case BM_ROLE_PLACE:
    case BM_ROLE_REGION:
    case BM_ROLE_COUNTRY:
      return by_name >= BM_HEADING_KNOWN
                 ? by_name * (is_standard || is_wordy || role == BM_ROLE_COUNTRY)
             : by_name > 0 && get_share_of_places (profile) >= 0.3 ? by_name
                                                                   : 0;
    case BM_ROLE_LAT:
    case BM_ROLE_LON:
      return by_name
             * (is_standard || strpbrk (profile->values->pdata[0], "0123456789")
                || by_name >= BM_HEADING_KNOWN);
    case BM_ROLE_POINT:
      return MAX (by_name, profile->scores[BM_ROLE_PLACE]) * is_mostly (profile, profile->n_points);
    case BM_ROLE_URL:
      return is_standard ? by_name : by_name * is_mostly (profile, profile->n_links);
    case BM_ROLE_COUNT:
    case BM_ROLE_TOTAL:
    case BM_ROLE_YEAR:
    case BM_ROLE_DAY:
      return by_name * is_mostly (profile, profile->n_numbers);
    case BM_ROLE_TIME:
      return by_name * is_mostly (profile, profile->n_times);
    case BM_ROLE_TITLE:
    case BM_ROLE_OUTLET:
      return by_name
             * (is_standard || is_wordy || (role == BM_ROLE_OUTLET && profile->n_links > 0));
    default:
      return by_name;
    }
}

static double
rate_as_prose (const Profile *profile, BmRole role)
{
  return is_mostly (profile, profile->n_worded) && !profile->scores[BM_ROLE_ID]
             ? (double) profile->n_bytes
             : 0;
}

static double
rate_as_long_prose (const Profile *profile, BmRole role)
{
  return profile->n_bytes > PROSE_BYTES * (gsize) profile->values->len
                 && strchr (profile->values->pdata[0], ' ')
             ? rate_as_prose (profile, role)
             : 0;
}

static double
rate_as_places (const Profile *profile, BmRole role)
{
  double share =
      bm_heading_has_word (profile->name, NOT_PLACES) ? 0 : get_share_of_places (profile);

  return share >= 0.7 ? share : 0;
}

/* Beside a column that is plainly of counts, any column of short labels holds the terms. */
static double
rate_as_terms (const Profile *profile, BmRole role)
{
  return is_mostly (profile, profile->n_worded)
         && profile->n_bytes <= TERM_BYTES * (gsize) profile->values->len
         && !bm_heading_has_word (profile->name, "code id unit source")
         && get_share_of_places (profile) < 0.7;
}

static double
rate_as_feature_name (const Profile *profile, BmRole role)
{
  return g_ascii_strcasecmp (profile->name, "name") == 0 && is_mostly (profile, profile->n_worded)
         && get_share_of_places (profile) < 0.3;
}

static double
rate_as_points (const Profile *profile, BmRole role)
{
  return is_mostly (profile, profile->n_points) && !is_mostly (profile, profile->n_numbers)
         && profile->n_dates == 0;
}

static gboolean
is_taken (const BmPlan *plan, guint column)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (plan->column[role] == column)
      return TRUE;
  return column == plan->site_kind_column;
}

static gboolean
assign (Guess *self, BmRole role, double (*rater) (const Profile *, BmRole))
{
  double best = 0;

  if (self->plan->is_chosen[role] || bm_plan_has (self->plan, role))
    return bm_plan_has (self->plan, role);
  for (guint column = 0; column < self->n_columns; column++)
    {
      double rating = is_taken (self->plan, column) ? 0 : rater (&self->profiles[column], role);

      if (rating > best)
        {
          best = rating;
          self->plan->column[role] = column;
        }
    }
  return best > 0;
}

static void
withdraw (Guess *self, BmRole first, BmRole last)
{
  for (BmRole role = first; role <= last; role++)
    if (!self->plan->is_chosen[role])
      self->plan->column[role] = BM_NO_COLUMN;
}

static const Profile *
get_profile (const Guess *self, BmRole role)
{
  static const Profile none;

  return bm_plan_has (self->plan, role) ? &self->profiles[self->plan->column[role]] : &none;
}

static void
guess_date (Guess *self)
{
  BmPlan *plan = self->plan;
  const Profile *date;

  if (!plan->is_chosen[BM_ROLE_YEAR])
    assign (self, BM_ROLE_DATE, rate);
  date = get_profile (self, BM_ROLE_DATE);
  /* "date.year" is only a part. */
  if (date->scores[BM_ROLE_YEAR] > 0 && date->n_written_dates == 0
      && date->n_bytes == 4 * count_values (date))
    withdraw (self, BM_ROLE_DATE, BM_ROLE_DATE);
  date = get_profile (self, BM_ROLE_DATE);
  if (!plan->is_chosen[BM_ROLE_DATE] && (date->n_dates == 0 || date->scores[BM_ROLE_DATE] < 25)
      && assign (self, BM_ROLE_YEAR, rate))
    {
      withdraw (self, BM_ROLE_DATE, BM_ROLE_DATE);
      if (assign (self, BM_ROLE_MONTH, rate))
        assign (self, BM_ROLE_DAY, rate);
    }
  if (!date->values || date->values->len == 0 || !strchr (date->values->pdata[0], ':'))
    assign (self, BM_ROLE_TIME, rate);
}

static void
guess_location (Guess *self)
{
  BmPlan *plan = self->plan;

  if (!plan->is_chosen[BM_ROLE_POINT]
      && !(assign (self, BM_ROLE_LAT, rate) && assign (self, BM_ROLE_LON, rate)))
    {
      withdraw (self, BM_ROLE_LAT, BM_ROLE_LON);
      assign (self, BM_ROLE_POINT, rate);
    }
  assign (self, BM_ROLE_COUNTRY, rate);
  assign (self, BM_ROLE_PLACE, rate);
  /* A state may be "open" or "closed", and a region "Middle East". In a dump it is as given. */
  if (assign (self, BM_ROLE_REGION, rate) && count_values (get_profile (self, BM_ROLE_REGION)) > 0
      && !(get_profile (self, BM_ROLE_REGION)->scores[BM_ROLE_REGION] == BM_HEADING_STANDARD
           && bm_plan_has (plan, BM_ROLE_LAT))
      && get_share_of_places (get_profile (self, BM_ROLE_REGION)) == 0)
    withdraw (self, BM_ROLE_REGION, BM_ROLE_REGION);
}

static gboolean
has_location (const BmPlan *plan)
{
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    if (bm_plan_has (plan, role))
      return TRUE;
  return FALSE;
}

static void
guess_words (Guess *self)
{
  BmPlan *plan = self->plan;
  gboolean has_title, has_text;

  if (bm_plan_has (plan, BM_ROLE_TERM) || bm_plan_has (plan, BM_ROLE_COUNT))
    has_title = has_text = FALSE;
  else
    {
      has_title = assign (self, BM_ROLE_TITLE, rate);
      has_text = assign (self, BM_ROLE_TEXT, rate);
    }
  if (!has_title && !has_text && !plan->is_chosen[BM_ROLE_TEXT] && !plan->is_chosen[BM_ROLE_TITLE]
      && assign (self, BM_ROLE_COUNT, rate) && !assign (self, BM_ROLE_TERM, rate)
      && (plan->is_chosen[BM_ROLE_COUNT]
          || bm_heading_has_word (get_profile (self, BM_ROLE_COUNT)->name,
                                  "count counts mentions cases frequency anzahl"))
      && (assign (self, BM_ROLE_TERM, rate_as_terms) || plan->is_chosen[BM_ROLE_COUNT]))
    {
      assign (self, BM_ROLE_TOTAL, rate);
      return;
    }
  /* A table of counts may have a column of remarks. */
  if (!plan->is_chosen[BM_ROLE_TEXT] && !plan->is_chosen[BM_ROLE_TITLE]
      && assign (self, BM_ROLE_TERM, rate) && assign (self, BM_ROLE_COUNT, rate)
      && (!(has_title || has_text)
          || (!has_title
              && get_profile (self, BM_ROLE_TEXT)->scores[BM_ROLE_TEXT] < BM_HEADING_STANDARD
              && get_profile (self, BM_ROLE_TERM)->scores[BM_ROLE_TERM] == BM_HEADING_STANDARD)))
    {
      withdraw (self, BM_ROLE_TITLE, BM_ROLE_TEXT);
      assign (self, BM_ROLE_TOTAL, rate);
      return;
    }
  withdraw (self, BM_ROLE_TERM, BM_ROLE_COUNT);
}

static void
guess_spare_text (Guess *self)
{
  BmPlan *plan = self->plan;

  if (!bm_plan_has (plan, BM_ROLE_TEXT) || plan->is_chosen[BM_ROLE_TEXT])
    return;
  for (guint column = self->n_columns; column-- > 0;)
    if (!is_taken (plan, column) && self->profiles[column].scores[BM_ROLE_TEXT] >= BM_HEADING_KNOWN
        && rate (&self->profiles[column], BM_ROLE_TEXT) > 1)
      plan->spare_text_column = column;
}

void
bm_plan_guess (BmPlan *plan, const GPtrArray *sample)
{
  guint n_columns = plan->columns->names->len;
  g_autofree Profile *profiles = g_new0 (Profile, n_columns + 1);
  Guess self = { plan, profiles, n_columns };

  for (guint column = 0; column < n_columns; column++)
    {
      bm_heading_score (plan->columns->names->pdata[column], profiles[column].scores);
      profiles[column].name = plan->columns->names->pdata[column];
      profiles[column].values = g_ptr_array_new ();
    }
  for (guint r = 0; r < sample->len; r++)
    for (guint i = 0; i < ((const BmRecord *) sample->pdata[r])->fields->len; i++)
      if (bm_record_field (sample->pdata[r], i)->column < n_columns)
        add_value (&profiles[bm_record_field (sample->pdata[r], i)->column], sample->pdata[r], i);

  guess_date (&self);
  guess_location (&self);
  assign (&self, BM_ROLE_URL, rate);
  assign (&self, BM_ROLE_ID, rate);
  guess_words (&self);
  assign (&self, BM_ROLE_OUTLET, rate);

  /* Where the names do not tell, the values may. */
  if (!has_location (plan) && !assign (&self, BM_ROLE_POINT, rate_as_points))
    assign (&self, BM_ROLE_PLACE, rate_as_places);
  if (!bm_plan_has (plan, BM_ROLE_TERM) && !bm_plan_has (plan, BM_ROLE_COUNT)
      && get_profile (&self, BM_ROLE_TITLE)->scores[BM_ROLE_TITLE] != BM_HEADING_STANDARD)
    assign (&self, BM_ROLE_TEXT,
            bm_plan_has (plan, BM_ROLE_TITLE) ? rate_as_long_prose : rate_as_prose);
  if (bm_plan_has (plan, BM_ROLE_TEXT) && bm_plan_has (plan, BM_ROLE_LAT)
      && get_profile (&self, BM_ROLE_TEXT)->scores[BM_ROLE_TEXT] != BM_HEADING_STANDARD)
    assign (&self, BM_ROLE_TITLE, rate_as_feature_name);

  guess_spare_text (&self);

  for (guint column = 0; column < n_columns; column++)
    g_ptr_array_unref (profiles[column].values);
}
