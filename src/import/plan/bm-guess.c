/* Guesses each column's role from its name and its first values. */

#include "geo/bm-locate.h"
#include "import/plan/bm-profile.h"
#include "import/values/bm-headings.h"

#include <string.h>

#define PROSE_BYTES 80
#define TERM_BYTES 20
/* The rating from which a column is a fair guess: below a telling name, and above "updated". */
#define FAIR 25
/* A description may be of a linked page, so it must be this much longer to beat a message. */
#define SUMMARY_HANDICAP 10
/* Columns whose values can pass for places: Jordan, Austin, "ES". */
#define NOT_PLACES                                                                                 \
  "author authors byline reporter writer user username firstname lastname surname first last speaker autor auteur language lang idioma langue sprache currency gender sex team section"

typedef struct
{
  BmPlan *plan;
  BmColumnProfile *profiles;
  guint n_columns;
  gboolean wants_source; /* the location that is looked for is the source's, not the article's */
} Guess;

static gsize
count_values (const BmColumnProfile *profile)
{
  return profile->values ? profile->values->len : 0;
}

static double
rate_date (const BmColumnProfile *profile, double by_name)
{
  if (by_name == BM_HEADING_STANDARD)
    return bm_column_profile_is_mostly (profile, profile->n_dates) ? 2 * by_name : 1;
  if (!bm_column_profile_is_mostly (profile,
                                    by_name > 0 ? profile->n_dates : profile->n_written_dates))
    return 0;
  /* A date without a name ranks below one with a fitting name, and above "updated". */
  by_name = profile->is_about_source ? MIN (by_name, 10) + 1 : by_name > 0 ? by_name : FAIR;
  return by_name + (double) profile->n_dates / BM_PROFILE_MAX_VALUES;
}

/* Of a summary and a body, the longer is the text. What repeats from row to row counts once. */
static double
rate_text (const BmColumnProfile *profile, double by_name)
{
  gboolean is_summary =
      bm_heading_has_word (profile->name, "description summary abstract snippet excerpt caption");
  double size = by_name * (double) profile->n_distinct_bytes / (is_summary ? SUMMARY_HANDICAP : 1);

  if (by_name == BM_HEADING_STANDARD)
    return 3;
  if (by_name == 0
      || !(bm_column_profile_is_mostly (profile, profile->n_worded)
           || *(char *) profile->values->pdata[0] == '['))
    return 0;
  return (profile->is_about_source ? 1 : 2) - 1 / (2 + size);
}

/* "cc" is as often a licence or the copies of a letter. */
static gboolean
holds_country_codes (const BmColumnProfile *profile)
{
  guint n = 0;

  for (guint i = 0; i < profile->values->len; i++)
    n += bm_gazetteer_find_code (profile->values->pdata[i], BM_CODES_ISO) != NULL;
  return profile->n_distinct > 1 && n * 20 >= profile->values->len * 19;
}

/* How well a column suits a role by its name, where its values allow that. */
static double
rate (const BmColumnProfile *profile, BmRole role)
{
  double by_name = profile->scores[role];
  gboolean is_standard = by_name == BM_HEADING_STANDARD,
           is_wordy = bm_column_profile_is_mostly (profile, profile->n_worded);

  /* A text may come as a list of parts. */
  if ((bm_column_profile_is_mostly (profile, profile->n_objects)
       && !(role == BM_ROLE_TEXT && *(char *) profile->values->pdata[0] != '{'
            && by_name >= BM_HEADING_KNOWN))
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
      return rate_text (profile, by_name);
    case BM_ROLE_PLACE:
    case BM_ROLE_REGION:
    case BM_ROLE_COUNTRY:
      if (bm_heading_has_word (profile->name, "cc"))
        return by_name * holds_country_codes (profile);
      return by_name >= BM_HEADING_KNOWN
                 ? by_name * (is_standard || is_wordy || role == BM_ROLE_COUNTRY)
             : by_name > 0 && bm_column_profile_get_share_of_places (profile) >= 0.3 ? by_name
                                                                                     : 0;
    case BM_ROLE_LAT:
    case BM_ROLE_LON:
      return by_name
             * (is_standard || strpbrk (profile->values->pdata[0], "0123456789")
                || by_name >= BM_HEADING_KNOWN);
    case BM_ROLE_POINT:
      return MAX (by_name, profile->scores[BM_ROLE_PLACE])
             * bm_column_profile_is_mostly (profile, profile->n_points);
    case BM_ROLE_URL:
      return is_standard ? by_name
                         : by_name * bm_column_profile_is_mostly (profile, profile->n_links);
    case BM_ROLE_COUNT:
    case BM_ROLE_TOTAL:
    case BM_ROLE_YEAR:
    case BM_ROLE_DAY:
      return by_name * bm_column_profile_is_mostly (profile, profile->n_numbers);
    case BM_ROLE_TIME:
      return by_name * bm_column_profile_is_mostly (profile, profile->n_times);
    case BM_ROLE_TITLE:
      return by_name * (is_standard || is_wordy) / (profile->is_about_source ? 10 : 1);
    case BM_ROLE_OUTLET:
      return by_name * (is_standard || is_wordy || profile->n_links > 0);
    default:
      return by_name;
    }
}

static double
rate_as_prose (const BmColumnProfile *profile, BmRole role)
{
  return bm_column_profile_is_mostly (profile, profile->n_worded) && !profile->scores[BM_ROLE_ID]
             ? (double) profile->n_distinct_bytes / (profile->is_about_source ? 100 : 1)
             : 0;
}

static double
rate_as_long_prose (const BmColumnProfile *profile, BmRole role)
{
  return !profile->is_about_source && profile->n_bytes > PROSE_BYTES * (gsize) profile->values->len
                 && strchr (profile->values->pdata[0], ' ')
             ? rate_as_prose (profile, role)
             : 0;
}

static double
rate_as_places (const BmColumnProfile *profile, BmRole role)
{
  double share = bm_heading_has_word (profile->name, NOT_PLACES) || profile->scores[BM_ROLE_TEXT]
                         || profile->scores[BM_ROLE_TITLE]
                     ? 0
                     : bm_column_profile_get_share_of_places (profile);

  return share >= 0.7 ? share : 0;
}

/* Beside a column that is plainly of counts, any column of short labels holds the terms. */
static double
rate_as_terms (const BmColumnProfile *profile, BmRole role)
{
  return bm_column_profile_is_mostly (profile, profile->n_worded)
         && profile->n_bytes <= TERM_BYTES * (gsize) profile->values->len
         && !bm_heading_has_word (profile->name, "code id unit source")
         && bm_column_profile_get_share_of_places (profile) < 0.7;
}

static double
rate_as_feature_name (const BmColumnProfile *profile, BmRole role)
{
  return g_ascii_strcasecmp (profile->name, "name") == 0
         && bm_column_profile_is_mostly (profile, profile->n_worded)
         && bm_column_profile_get_share_of_places (profile) < 0.3;
}

static double
rate_as_points (const BmColumnProfile *profile, BmRole role)
{
  return bm_column_profile_is_mostly (profile, profile->n_points)
         && !bm_column_profile_is_mostly (profile, profile->n_numbers) && profile->n_dates == 0;
}

static gboolean
is_constant (const BmColumnProfile *profile, BmRole role)
{
  return role == BM_ROLE_DATE ? profile->last_day - profile->first_day <= 1
                              : profile->n_distinct == 1;
}

/* Beside a column that varies, one that does not is the day of the crawl or the seat of the
 * publisher. */
static double
weigh_by_values (const Guess *self, const BmColumnProfile *profile, BmRole role)
{
  if ((role != BM_ROLE_DATE && role != BM_ROLE_LAT && role != BM_ROLE_POINT
       && role != BM_ROLE_PLACE)
      || profile->values->len < 3 || !is_constant (profile, role)
      || (role == BM_ROLE_DATE && bm_heading_is_about_news (profile->name)))
    return 1;
  for (const BmColumnProfile *other = self->profiles; other < self->profiles + self->n_columns;
       other++)
    if (!is_constant (other, role) && !other->is_about_source && rate (other, role) >= FAIR
        && (profile->scores[role] != BM_HEADING_STANDARD || bm_heading_is_about_news (other->name)))
      return 0.1;
  return 1;
}

static gboolean
assign (Guess *self, BmRole role, double (*rater) (const BmColumnProfile *, BmRole))
{
  double best = 0;

  if (self->plan->is_chosen[role] || bm_plan_has (self->plan, role))
    return bm_plan_has (self->plan, role);
  for (guint column = 0; column < self->n_columns; column++)
    {
      const BmColumnProfile *profile = &self->profiles[column];
      gboolean is_passed = bm_plan_uses (self->plan, column)
                           || (role >= BM_ROLE_PLACE && role <= BM_ROLE_POINT
                               && profile->is_about_source != self->wants_source);
      double rating = is_passed ? 0 : rater (profile, role) * weigh_by_values (self, profile, role);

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

static const BmColumnProfile *
get_profile (const Guess *self, BmRole role)
{
  static const BmColumnProfile none;

  return bm_plan_has (self->plan, role) ? &self->profiles[self->plan->column[role]] : &none;
}

static void
guess_date (Guess *self)
{
  BmPlan *plan = self->plan;
  const BmColumnProfile *date;

  if (!plan->is_chosen[BM_ROLE_YEAR])
    assign (self, BM_ROLE_DATE, rate);
  date = get_profile (self, BM_ROLE_DATE);
  /* "date.year" is only a part. */
  if (date->scores[BM_ROLE_YEAR] > 0 && date->n_written_dates == 0
      && date->n_bytes == 4 * count_values (date))
    withdraw (self, BM_ROLE_DATE, BM_ROLE_DATE);
  date = get_profile (self, BM_ROLE_DATE);
  if (!plan->is_chosen[BM_ROLE_DATE] && (date->n_dates == 0 || date->scores[BM_ROLE_DATE] < FAIR)
      && assign (self, BM_ROLE_YEAR, rate))
    {
      withdraw (self, BM_ROLE_DATE, BM_ROLE_DATE);
      if (assign (self, BM_ROLE_MONTH, rate))
        assign (self, BM_ROLE_DAY, rate);
    }
  if (!date->values || date->values->len == 0 || !strchr (date->values->pdata[0], ':'))
    assign (self, BM_ROLE_TIME, rate);
}

/* The longitude goes with the latitude that was taken. */
static gboolean
assign_pair (Guess *self)
{
  BmPlan *plan = self->plan;

  if (!assign (self, BM_ROLE_LAT, rate))
    return FALSE;
  if (!plan->is_chosen[BM_ROLE_LON])
    plan->column[BM_ROLE_LON] = bm_plan_find_longitude (plan, plan->column[BM_ROLE_LAT]);
  return assign (self, BM_ROLE_LON, rate);
}

/* Initials in a column "cc" can pass for country codes, but the towns beside them are not there. */
static gboolean
is_false_country (const BmColumnProfile *countries, const BmColumnProfile *places)
{
  guint n = count_values (places), n_there = 0;

  if (n == 0 || count_values (countries) != n || !bm_heading_has_word (countries->name, "cc"))
    return FALSE;
  for (guint i = 0; i < n; i++)
    n_there += bm_locate_name (places->values->pdata[i],
                               &(BmNameHints){ .country = countries->values->pdata[i] })
               != NULL;
  return 2 * n_there < n * bm_column_profile_get_share_of_places (places);
}

static void
guess_location (Guess *self)
{
  BmPlan *plan = self->plan;

  if (!plan->is_chosen[BM_ROLE_POINT] && !assign_pair (self))
    {
      withdraw (self, BM_ROLE_LAT, BM_ROLE_LON);
      assign (self, BM_ROLE_POINT, rate);
    }
  assign (self, BM_ROLE_COUNTRY, rate);
  assign (self, BM_ROLE_PLACE, rate);
  if (is_false_country (get_profile (self, BM_ROLE_COUNTRY), get_profile (self, BM_ROLE_PLACE)))
    withdraw (self, BM_ROLE_COUNTRY, BM_ROLE_COUNTRY);
  /* A state may be "open" or "closed", and a region "Middle East". In a dump it is as given. */
  if (assign (self, BM_ROLE_REGION, rate) && count_values (get_profile (self, BM_ROLE_REGION)) > 0
      && !(get_profile (self, BM_ROLE_REGION)->scores[BM_ROLE_REGION] == BM_HEADING_STANDARD
           && bm_plan_has (plan, BM_ROLE_LAT))
      && bm_column_profile_get_share_of_places (get_profile (self, BM_ROLE_REGION)) == 0)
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
      /* A description of the page is no text of the post, if there is any other. */
      if (has_text && get_profile (self, BM_ROLE_TEXT)->is_about_source
          && !plan->is_chosen[BM_ROLE_TEXT]
          && !bm_heading_has_word (get_profile (self, BM_ROLE_TEXT)->name, "text content body"))
        withdraw (self, BM_ROLE_TEXT, BM_ROLE_TEXT);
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
    if (!bm_plan_uses (plan, column) && !self->profiles[column].is_about_source
        && self->profiles[column].scores[BM_ROLE_TEXT] >= BM_HEADING_KNOWN
        && rate (&self->profiles[column], BM_ROLE_TEXT) > 1)
      plan->spare_text_column = column;
}

static gboolean
has_filled_location (const Guess *self)
{
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    if (count_values (get_profile (self, role)) > 0)
      return TRUE;
  return FALSE;
}

/* The publisher's or the author's place is the article's only where it has none of its own. */
static void
guess_source_location (Guess *self)
{
  BmPlan *plan = self->plan, source = *plan;
  Guess other = { &source, self->profiles, self->n_columns, TRUE };

  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    {
      source.column[role] = BM_NO_COLUMN;
      source.is_chosen[role] = FALSE;
    }
  guess_location (&other);
  if (!has_filled_location (&other))
    return;
  plan->is_placed_at_source = !has_filled_location (self);
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    {
      plan->home_column[role] = source.column[role];
      if (plan->is_placed_at_source && !plan->is_chosen[role])
        plan->column[role] = source.column[role];
    }
}

void
bm_plan_guess (BmPlan *plan, BmColumnProfile *profiles)
{
  Guess self = { plan, profiles, plan->columns->names->len, FALSE };

  guess_date (&self);
  guess_location (&self);
  guess_source_location (&self);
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
}
