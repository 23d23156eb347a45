/* What the columns that got no role are good for: as rivals of a guess, or as further text. */

#include "geo/bm-locate.h"
#include "geo/bm-sphere.h"
#include "import/plan/bm-profile.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-headings.h"

#include <string.h>

#define MAX_COMPARED_ROWS 200
/* Two columns give different maps if they differ so much, in more than a fifth of the rows. */
#define OTHER_PLACE_KM 100
#define OTHER_DAYS 2
#define MAX_SEARCHED_COLUMNS 32
/* Shorter values are codes. */
#define MIN_WORD_BYTES 4
/* Longer values that repeat are boilerplate, and not categories. */
#define MAX_CATEGORY_BYTES 80
#define NOT_TEXT                                                                                   \
  "id ids uid guid uuid key code codes url link links uri href slug hash language lang locale status visibility format file filename path localpath image img thumbnail photo byline editor reporter writer username name handle from to cc email license licence copyright rights credit timezone tz currency admin admin2 admin3 district county subregion continent precision written"

/* Columns of one rank are about as likely. 0 is no candidate. */
static guint
get_rank (const BmColumnProfile *profile, BmRole role)
{
  guint score = profile->scores[role];

  if (profile->is_about_source || profile->values->len == 0)
    return 0;
  if (score == BM_HEADING_STANDARD)
    return 4;
  if (role != BM_ROLE_DATE)
    return score >= BM_HEADING_KNOWN ? 2 : score > 0;
  if (!bm_column_profile_is_mostly (profile, score ? profile->n_dates : profile->n_written_dates)
      || (score > 0 && score < BM_HEADING_TELLING))
    return 0;
  return bm_heading_is_about_news (profile->name) ? 3 : score ? 2 : 1;
}

static gboolean
read_position (
    const BmPlan *plan, const BmRecord *record, BmRole role, guint column, BmLatLon *position)
{
  const char *value = bm_record_get (record, column);
  const BmSite *site;

  if (role == BM_ROLE_LAT)
    return bm_coordinates_parse (
        value, bm_record_get (record, bm_plan_find_longitude (plan, column)), position);
  if (role == BM_ROLE_POINT)
    return bm_coordinates_parse_pair (value, position);
  site = bm_is_blank (value)
             ? NULL
             : bm_locate_name (value,
                               &(BmNameHints){ .expect = role == BM_ROLE_COUNTRY ? BM_EXPECT_COUNTRY
                                                                                 : BM_EXPECT_ANY });
  if (site)
    *position = site->position;
  /* A column of states or countries beside one of towns says the same, more coarsely. */
  return site
         && (role != BM_ROLE_PLACE || site->kind == BM_SITE_TOWN
             || plan->column[BM_ROLE_PLACE] == column);
}

static gboolean
are_same_day (const BmDate *a, const BmDate *b)
{
  for (guint i = BM_DATE_ORDER_DMY; i < BM_N_DATE_ORDERS; i++)
    for (guint j = BM_DATE_ORDER_DMY; j < BM_N_DATE_ORDERS; j++)
      if (a->is_valid[i] && b->is_valid[j]
          && ABS (a->moments[i].day - b->moments[j].day) < OTHER_DAYS)
        return TRUE;
  return FALSE;
}

static gboolean
gives_other_map (const BmPlan *plan, const GPtrArray *sample, BmRole role, guint column)
{
  guint n_rows = 0, n_compared = 0, n_other = 0, taken = plan->column[role];

  for (guint i = 0; i < sample->len; i += sample->len / MAX_COMPARED_ROWS + 1, n_rows++)
    {
      const BmRecord *record = sample->pdata[i];
      BmLatLon here, there;
      BmDate one, other;

      if (role == BM_ROLE_DATE && bm_date_parse (bm_record_get (record, taken), &one)
          && bm_date_parse (bm_record_get (record, column), &other) && !other.is_partial)
        {
          n_compared++;
          n_other += !are_same_day (&one, &other);
        }
      else if (role != BM_ROLE_DATE && read_position (plan, record, role, taken, &here)
               && read_position (plan, record, role, column, &there))
        {
          n_compared++;
          n_other += bm_distance_km (here, there) > OTHER_PLACE_KM;
        }
    }
  return n_compared * 2 >= n_rows && n_other * 5 > n_compared;
}

static gboolean
is_close (const BmColumnProfile *taken, const BmColumnProfile *other, BmRole role)
{
  guint rank = get_rank (other, role);

  /* A date that never changes is in doubt whatever its name, and no rival to one that does. */
  if (role == BM_ROLE_DATE && taken->values->len >= 3
      && (taken->first_day == taken->last_day) != (other->first_day == other->last_day))
    return rank > 0 && taken->first_day == taken->last_day && get_rank (taken, role) != 3;
  if (role == BM_ROLE_LAT && taken->values->len >= 3 && taken->n_distinct == 1
      && other->n_distinct > 1)
    return rank > 0;
  return rank > 0 && rank >= get_rank (taken, role)
         && (other->n_distinct > 1 || taken->n_distinct == 1 || role == BM_ROLE_COUNTRY);
}

void
bm_plan_find_rivals (BmPlan *plan, const BmColumnProfile *profiles, const GPtrArray *sample)
{
  static const BmRole roles[] = { BM_ROLE_DATE, BM_ROLE_LAT, BM_ROLE_POINT, BM_ROLE_PLACE,
                                  BM_ROLE_COUNTRY };

  for (guint i = 0; i < G_N_ELEMENTS (roles); i++)
    {
      BmRole role = roles[i];

      if (!bm_plan_has (plan, role))
        continue;
      for (guint column = 0; !plan->is_chosen[role] && column < plan->columns->names->len; column++)
        if (!bm_plan_uses (plan, column)
            && is_close (&profiles[plan->column[role]], &profiles[column], role)
            && gives_other_map (plan, sample, role, column))
          {
            plan->rival[role] = column;
            break;
          }
      /* Only the finest location decides the map. */
      if (role != BM_ROLE_DATE && profiles[plan->column[role]].values->len > 0)
        break;
    }
}

static gboolean
reads_as_words (const char *value)
{
  gunichar first;

  if (!value[strspn (value, "0123456789+-.,:;% []")])
    return FALSE;
  value += strspn (value, "[]{}'\"#. \n");
  first = g_utf8_get_char (value);
  return (g_unichar_isalnum (first) || first > 0x7f || first == '<')
         && strcspn (value, "'\",;]") >= MIN_WORD_BYTES
         && (strchr (value, ' ') || !strpbrk (value, "0123456789_/@:=."));
}

static gboolean
is_further_text (const BmColumnProfile *profile)
{
  gboolean is_named = profile->scores[BM_ROLE_TEXT] || profile->scores[BM_ROLE_TITLE];
  guint n_words = 0;

  if (profile->is_about_source || profile->n_objects > 0
      || bm_column_profile_is_mostly (profile, profile->n_dates + profile->n_times)
      || (bm_heading_has_word (profile->name, NOT_TEXT)
          && !bm_heading_has_word (profile->name, "text")))
    return FALSE;
  for (BmRole role = 0; role <= BM_ROLE_OUTLET && !is_named; role++)
    if (profile->scores[role])
      return FALSE;
  for (guint i = 0; i < profile->values->len; i++)
    n_words += reads_as_words (profile->values->pdata[i])
               && g_ascii_strcasecmp (profile->values->pdata[i], "true") != 0
               && g_ascii_strcasecmp (profile->values->pdata[i], "false") != 0;
  if (profile->n_distinct * 4 <= profile->values->len
      && profile->n_bytes > MAX_CATEGORY_BYTES * (gsize) profile->values->len)
    return FALSE;
  return bm_column_profile_is_mostly (profile, n_words) || (is_named && n_words > 0);
}

void
bm_plan_find_searched (BmPlan *plan, const BmColumnProfile *profiles)
{
  for (guint column = 0;
       column < plan->columns->names->len && plan->searched->len < MAX_SEARCHED_COLUMNS; column++)
    if (!bm_plan_uses (plan, column)
        && (plan->is_extra->data[column] || profiles[column].scores[BM_ROLE_TEXT])
        && is_further_text (&profiles[column]))
      g_array_append_val (plan->searched, column);
}
