/* Sums up what each column's name and first values are like. */

#include "import/plan/bm-profile.h"

#include "geo/bm-locate.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-headings.h"

#include <string.h>

static void
add_value (BmColumnProfile *profile, const BmRecord *record, guint index)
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
      || profile->values->len == BM_PROFILE_MAX_VALUES)
    return;
  g_ptr_array_add (profile->values, (gpointer) value);
  profile->n_bytes += strlen (value);
  profile->n_objects +=
      is_json
      && (*value == '{' || (*value == '[' && value[1 + strspn (value + 1, " \t\n")] == '{'));
  profile->n_links += is_link && !strchr (value, ' ');
  profile->n_numbers += bm_count_parse (value, TRUE, &number);
  profile->n_times += bm_date_is_time (value);
  profile->n_points += bm_coordinates_parse_pair (value, &position)
                       && (bm_coordinates_check (position)
                           || bm_coordinates_check ((BmLatLon){ position.lon, position.lat }))
                       && strpbrk (value, ".°([");
  if (bm_date_parse (value, &date))
    {
      gint32 day =
          date.moments[date.is_valid[BM_DATE_ORDER_DMY] ? BM_DATE_ORDER_DMY : BM_DATE_ORDER_MDY]
              .day;

      profile->first_day = profile->n_dates ? MIN (profile->first_day, day) : day;
      profile->last_day = profile->n_dates ? MAX (profile->last_day, day) : day;
      profile->n_dates++;
      profile->n_written_dates += !date.is_number && !date.is_partial;
      return;
    }
  for (const char *p = value; *p && !has_letters; p = g_utf8_next_char (p))
    has_letters = g_unichar_isalpha (g_utf8_get_char (p));
  profile->n_worded += has_letters && !is_link && !is_json;
}

double
bm_column_profile_get_share_of_places (const BmColumnProfile *self)
{
  guint n = MIN (self->values ? self->values->len : 0, 50), n_found = 0;

  if (n == 0 || !bm_column_profile_is_mostly (self, self->n_worded)
      || self->n_bytes > 60 * (gsize) self->values->len)
    return 0;
  for (guint i = 0; i < n; i++)
    {
      const char *value = self->values->pdata[i];

      /* "de" and "es" are more often languages, and "no" an answer. */
      n_found += (strlen (value) > 3 || !g_ascii_islower (value[MIN (strlen (value) - 1, 1)]))
                 && !strstr (value, "://") && bm_locate_name (value, NULL);
    }
  return (double) n_found / n;
}

BmColumnProfile *
bm_column_profiles_new (const BmColumns *columns, const GPtrArray *sample)
{
  guint n_columns = columns->names->len;
  BmColumnProfile *profiles = g_new0 (BmColumnProfile, n_columns + 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  /* The first rows of a sorted file may all be alike, so the values come from all over the sample.
   */
  guint stride = sample->len / BM_PROFILE_MAX_VALUES + 1;

  for (guint column = 0; column < n_columns; column++)
    {
      profiles[column].name = columns->names->pdata[column];
      profiles[column].values = g_ptr_array_new ();
      profiles[column].is_about_source = bm_heading_is_about_source (profiles[column].name);
      bm_heading_score (profiles[column].name, profiles[column].scores);
    }
  for (guint start = 0; start < stride; start++)
    for (guint r = start; r < sample->len; r += stride)
      for (guint i = 0; i < ((const BmRecord *) sample->pdata[r])->fields->len; i++)
        if (bm_record_field (sample->pdata[r], i)->column < n_columns)
          add_value (&profiles[bm_record_field (sample->pdata[r], i)->column], sample->pdata[r], i);
  for (BmColumnProfile *profile = profiles; profile < profiles + n_columns; profile++)
    {
      for (guint i = 0; i < profile->values->len; i++)
        if (g_hash_table_add (seen, profile->values->pdata[i]))
          profile->n_distinct_bytes += strlen (profile->values->pdata[i]);
      profile->n_distinct = g_hash_table_size (seen);
      g_hash_table_remove_all (seen);
    }
  return profiles;
}

void
bm_column_profiles_free (BmColumnProfile *profiles, guint n_columns)
{
  for (guint column = 0; column < n_columns; column++)
    g_ptr_array_unref (profiles[column].values);
  g_free (profiles);
}
