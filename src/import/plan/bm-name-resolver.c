/* Finds the site that a row's place, region and country name. */

#include "import/plan/bm-name-resolver.h"

#include "geo/bm-locate.h"
#include "import/values/bm-headings.h"

/* Most files name a few places over and over. One with more forgets them and begins again. */
#define MAX_ANSWERS 20000
#define MAX_QUESTION_BYTES 200
/* No UTF-8 has this byte. */
#define SEPARATOR '\xff'

typedef struct
{
  const BmSite *site; /* (nullable) */
  gboolean is_doubtful;
} Answer;

struct _BmNameResolver
{
  const BmPlan *plan;
  const BmPlaceTable *table;
  const GPtrArray *sample;
  BmExpect expect; /* in the column of places */
  gboolean has_contexts;
  BmNameContext *contexts[BM_N_ROLES];
  const char *implied_country; /* or NULL */
  gboolean is_doubtful;        /* the last name that was found */
  GString *key;
  GHashTable *answers; /* by the role and its row's names */
};

BmNameResolver *
bm_name_resolver_new (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample)
{
  BmNameResolver *self = g_new (BmNameResolver, 1);

  *self = (BmNameResolver){
    .plan = plan,
    .table = table,
    .sample = sample,
    .key = g_string_new (NULL),
    .answers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
  };
  if (bm_plan_has (plan, BM_ROLE_PLACE)
      && bm_heading_has_word (
          plan->columns->names->pdata[plan->column[BM_ROLE_PLACE]],
          "city town village municipality stadt ville ciudad cidade citta comune commune municipio"))
    self->expect = BM_EXPECT_TOWN;
  return self;
}

void
bm_name_resolver_free (BmNameResolver *self)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    g_clear_pointer (&self->contexts[role], bm_name_context_free);
  g_string_free (self->key, TRUE);
  g_hash_table_unref (self->answers);
  g_free (self);
}

static BmNameContext *
make_context (const BmNameResolver *self, BmRole role)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < self->sample->len; i++)
    if (*bm_record_get (self->sample->pdata[i], self->plan->column[role]))
      g_ptr_array_add (names,
                       (gpointer) bm_record_get (self->sample->pdata[i], self->plan->column[role]));
  return names->len ? bm_name_context_new ((const char *const *) names->pdata, names->len) : NULL;
}

/* The user's table may name the place as "Paris", or as "Paris, Texas" to tell namesakes apart. */
static const BmSite *
find_in_table (BmNameResolver *self, const BmRow *row, BmRole role)
{
  const BmSite *site = NULL;

  for (BmRole wider = role + 1; !site && wider <= BM_ROLE_COUNTRY; wider++)
    if (*row->value[wider])
      site = bm_place_table_find (
          self->table,
          g_string_append (g_string_append (g_string_assign (self->key, row->value[role]), ", "),
                           row->value[wider])
              ->str);
  return site ? site : bm_place_table_find (self->table, row->value[role]);
}

static gboolean
are_scattered (const BmNameContext *regions)
{
  return !bm_name_context_may_be_regions (regions) && !bm_name_context_get_country (regions);
}

/* The standard form never needs the gazetteer, so it is not loaded before this. */
static void
study_columns (BmNameResolver *self)
{
  BmNameContext **contexts = self->contexts;
  const BmSite *country;

  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_COUNTRY; role++)
    contexts[role] = make_context (self, role);
  self->has_contexts = TRUE;
  /* Beside Italian towns, "MI" and "BG" are provinces that the gazetteer lacks, and not Michigan
   * and Bulgaria. */
  if (contexts[BM_ROLE_PLACE] && contexts[BM_ROLE_REGION]
      && are_scattered (contexts[BM_ROLE_REGION])
      && (country = bm_name_context_get_country (contexts[BM_ROLE_PLACE])))
    self->implied_country = country->name;
}

static const BmSite *
look_up (BmNameResolver *self, const BmRow *row, BmRole role)
{
  const BmSite *site = find_in_table (self, row, role),
               *listed = bm_place_table_find (self->table, row->value[BM_ROLE_COUNTRY]);
  BmNameHints hints = {
    .expect = role == BM_ROLE_PLACE    ? self->expect
              : role == BM_ROLE_REGION ? BM_EXPECT_REGION
                                       : BM_EXPECT_COUNTRY,
    .country = role == BM_ROLE_COUNTRY ? ""
               : listed                ? listed->name
                                       : row->value[BM_ROLE_COUNTRY],
    .region = role == BM_ROLE_PLACE ? row->value[BM_ROLE_REGION] : "",
    .codes = self->plan->service ? self->plan->service->codes : BM_CODES_ISO,
    .is_doubtful = &self->is_doubtful,
  };

  self->is_doubtful = FALSE;
  if (site)
    return site;
  if (!self->has_contexts)
    study_columns (self);
  hints.context = self->contexts[role];
  if (role != BM_ROLE_REGION
      && ((site = bm_locate_name (row->value[role], &hints)) || !*hints.region))
    return site;
  if (!*hints.country && self->implied_country)
    hints.country = self->implied_country;
  /* A region that the country does not have says nothing. */
  if (role == BM_ROLE_PLACE && *hints.country && !look_up (self, row, BM_ROLE_REGION))
    hints.region = "";
  return bm_locate_name (row->value[role], &hints);
}

static const BmSite *
find_name (BmNameResolver *self, const BmRow *row, BmRole role)
{
  GString *question = g_string_append_c (g_string_truncate (self->key, 0), '0' + role);
  Answer *answer;
  char *key;

  for (BmRole wider = role; wider <= BM_ROLE_COUNTRY; wider++)
    g_string_append_c (g_string_append (question, row->value[wider]), SEPARATOR);
  if (question->len > MAX_QUESTION_BYTES)
    return look_up (self, row, role);
  if (!(answer = g_hash_table_lookup (self->answers, question->str)))
    {
      if (g_hash_table_size (self->answers) == MAX_ANSWERS)
        g_hash_table_remove_all (self->answers);
      key = g_strdup (question->str);
      answer = g_new (Answer, 1);
      answer->site = look_up (self, row, role);
      answer->is_doubtful = self->is_doubtful;
      g_hash_table_insert (self->answers, key, answer);
    }
  self->is_doubtful = answer->is_doubtful;
  return answer->site;
}

/* "Peru; Chile" is two places, but "Paris; France" and "Georgia, USA" are one. @whole is what the
 * value gives as one name. */
static gboolean
place_by_list (BmNameResolver *self,
               const BmRow *row,
               BmRole role,
               const BmSite *whole,
               BmRowLocation *location)
{
  const char *separators = strpbrk (row->value[role], ";|\n") ? ";|\n" : ",";
  const BmSite *sites[BM_MAX_LISTED_PLACES];
  g_auto (GStrv) names = NULL;
  BmRow part = *row;
  guint n = 0;

  if (!strpbrk (row->value[role], separators)
      || (*separators == ',' && whole && whole->kind != BM_SITE_COUNTRY)
      || bm_place_table_find (self->table, row->value[role]))
    return FALSE;
  names = g_strsplit_set (row->value[role], separators, BM_MAX_LISTED_PLACES);
  for (guint i = 0; names[i]; i++)
    {
      if (!*(part.value[role] = g_strstrip (names[i])))
        continue;
      if (!(sites[n] = find_name (self, &part, role)) || sites[n]->kind != sites[0]->kind
          || (n > 0 && sites[n] == sites[0]))
        return FALSE;
      n++;
    }
  /* "Hong Kong, China" is read as its first part. */
  if (n < 2 || (*separators == ',' && (sites[0]->kind != BM_SITE_COUNTRY || whole == sites[0])))
    return FALSE;
  location->site = *sites[0];
  for (guint i = 1; i < n; i++)
    location->others[location->n_others++] = sites[i];
  return TRUE;
}

gboolean
bm_name_resolver_place (BmNameResolver *self, const BmRow *row, BmRowLocation *location)
{
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_COUNTRY; role++)
    {
      const BmSite *site;

      if (bm_is_blank (row->value[role]))
        continue;
      site = find_name (self, row, role);
      location->evidence = row->value[role];
      if (!location->unknown && self->plan->kind == BM_CORPUS_DOCUMENTS
          && place_by_list (self, row, role, site, location))
        return TRUE;
      if (site)
        {
          location->site = *site;
          location->is_doubtful = self->is_doubtful;
          return TRUE;
        }
      if (!location->unknown)
        location->unknown = row->value[role];
    }
  return FALSE;
}

const char *
bm_name_resolver_get_country_code (BmNameResolver *self, const BmRow *row)
{
  const char *country = row->value[BM_ROLE_COUNTRY];
  const BmSite *site;

  if (!*country
      || (g_ascii_isupper (country[0]) && g_ascii_isupper (country[1]) && !country[2]
          && !g_str_equal (country, "UK")
          && !(self->plan->service && self->plan->service->codes != BM_CODES_ISO)))
    return country;
  site = find_name (self, row, BM_ROLE_COUNTRY);
  return site ? site->country : "";
}
