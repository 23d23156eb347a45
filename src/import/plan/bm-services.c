/* The exports of GDELT, ACLED and other services, known by their columns. */

#include "import/plan/bm-services.h"

#include <string.h>

static const char *
get (const BmColumns *columns, const BmRecord *record, const char *name)
{
  return bm_record_get (record, bm_columns_match (columns, name));
}

static void
append_part (GString *out, const char *separator, const char *part)
{
  if (*part)
    g_string_append (g_string_append (out, out->len ? separator : ""), part);
}

/* The piece of a link's path that has the most words. */
static void
make_gdelt_title (const BmColumns *columns, const BmRecord *record, GString *title)
{
  const char *url = get (columns, record, "SOURCEURL"), *host = strstr (url, "://");
  g_autofree char *path = host ? g_strndup (host + 3, strcspn (host + 3, "?#")) : g_strdup ("");
  g_autofree char *plain = g_uri_unescape_string (path, NULL);
  g_auto (GStrv) pieces =
      g_strsplit (plain && g_utf8_validate (plain, -1, NULL) ? plain : path, "/", -1);
  guint most = 1;

  for (guint i = 1; pieces[0] && pieces[i]; i++)
    {
      g_autoptr (GString) sentence = g_string_new (NULL);
      char *extension = strrchr (pieces[i], '.');
      g_auto (GStrv) words = NULL;
      guint n_words = 0;

      if (extension && strlen (extension) <= 6)
        *extension = '\0';
      words = g_strsplit_set (pieces[i], "-_+,. ", -1);
      for (guint w = 0; words[w]; w++)
        {
          gsize n_digits = 0;

          for (const char *p = words[w]; *p; p++)
            n_digits += g_ascii_isdigit (*p);
          /* Longer runs of digits are ids. */
          if (n_digits <= 4)
            append_part (sentence, " ", words[w]);
          n_words += n_digits == 0 && strlen (words[w]) > 1;
        }
      if (n_words > most)
        {
          most = n_words;
          g_string_assign (title, sentence->str)->str[0] = g_ascii_toupper (sentence->str[0]);
        }
    }
}

static void
make_gdelt_text (const BmColumns *columns, const BmRecord *record, GString *text)
{
  /* The twenty root codes of CAMEO. These become the documents' words, so they stay in English. */
  static const char *const events[] = { "public statement",
                                        "appeal",
                                        "intent to cooperate",
                                        "consultation",
                                        "diplomatic cooperation",
                                        "material cooperation",
                                        "aid",
                                        "yielding",
                                        "investigation",
                                        "demand",
                                        "disapproval",
                                        "rejection",
                                        "threat",
                                        "protest",
                                        "show of force",
                                        "reduced relations",
                                        "coercion",
                                        "assault",
                                        "fight",
                                        "mass violence" };
  guint64 code;

  append_part (text, "", get (columns, record, "Actor1Name"));
  append_part (text, ", ", get (columns, record, "Actor2Name"));
  if (g_ascii_string_to_unsigned (get (columns, record, "EventRootCode"), 10, 1,
                                  G_N_ELEMENTS (events), &code, NULL))
    append_part (text, ": ", events[code - 1]);
}

static void
make_acled_text (const BmColumns *columns, const BmRecord *record, GString *text)
{
  const char *notes = get (columns, record, "notes"), *tag = strstr (notes, " [size=no report]");

  g_string_append_len (text, notes, tag ? tag - notes : -1);
  if (tag)
    g_string_append (text, strchr (tag, ']') + 1);
  if (text->len == 0)
    g_string_append (text, get (columns, record, "event_type"));
}

/* The content is the article's first lines, which often say the description again. */
static void
make_newsapi_text (const BmColumns *columns, const BmRecord *record, GString *text)
{
  const char *description = get (columns, record, "description"),
             *whole = get (columns, record, "content");
  const char *cut = g_str_has_suffix (whole, " chars]") ? g_strrstr (whole, "[+") : NULL;
  g_autofree char *content =
      g_strstrip (g_strndup (whole, cut ? (gsize) (cut - whole) : strlen (whole)));
  gsize shared = MIN (MIN (strlen (description), strlen (content)), 60);

  if (strncmp (description, content, shared) == 0)
    g_string_append (text, strlen (content) > strlen (description) ? content : description);
  else
    g_string_append_printf (text, "%s\n%s", description, content);
}

static const BmService services[] = {
  { .name = "GDELT", .signature = "SQLDATE,Actor1Name,ActionGeo_Lat,ActionGeo_Long",
    .columns = { [BM_ROLE_DATE] = "SQLDATE", [BM_ROLE_ID] = "GLOBALEVENTID", [BM_ROLE_URL] = "SOURCEURL", [BM_ROLE_PLACE] = "ActionGeo_FullName",
                 [BM_ROLE_COUNTRY] = "ActionGeo_CountryCode", [BM_ROLE_LAT] = "ActionGeo_Lat", [BM_ROLE_LON] = "ActionGeo_Long", },
    .has_places = TRUE, .codes = BM_CODES_FIPS, .make_title = make_gdelt_title, .make_text = make_gdelt_text, },
  { .name = "ACLED", .signature = "event_date,event_type,actor1,notes,latitude,longitude",
    .columns = { [BM_ROLE_DATE] = "event_date", [BM_ROLE_ID] = "event_id_cnty", [BM_ROLE_TEXT] = "notes", [BM_ROLE_PLACE] = "location", [BM_ROLE_REGION] = "admin1",
                 [BM_ROLE_COUNTRY] = "country", [BM_ROLE_LAT] = "latitude", [BM_ROLE_LON] = "longitude", [BM_ROLE_OUTLET] = "source", },
    .has_places = TRUE, .make_text = make_acled_text, },
  { .name = "Media Cloud", .signature = "publish_date,media_name,title,url",
    .columns = { [BM_ROLE_DATE] = "publish_date", [BM_ROLE_TITLE] = "title", [BM_ROLE_URL] = "url", [BM_ROLE_OUTLET] = "media_name", }, },
  { .name = "NewsAPI", .signature = "publishedAt,source.name,title,description,url",
    .columns = { [BM_ROLE_DATE] = "publishedAt", [BM_ROLE_TITLE] = "title", [BM_ROLE_TEXT] = "description", [BM_ROLE_URL] = "url", [BM_ROLE_OUTLET] = "source.name", },
    .signs_titles = TRUE, .make_text = make_newsapi_text, },
};

const BmService *
bm_service_recognize (const BmColumns *columns)
{
  for (guint i = 0; i < G_N_ELEMENTS (services); i++)
    {
      g_auto (GStrv) names = g_strsplit (services[i].signature, ",", -1);
      guint n = 0;

      while (names[n] && bm_columns_match (columns, names[n]) != BM_NO_COLUMN)
        n++;
      if (!names[n])
        return &services[i];
    }
  return NULL;
}

static void
add_names (GStrvBuilder *builder, const char *prefixes, const char *suffixes)
{
  g_auto (GStrv) firsts = g_strsplit (prefixes, ",", -1);
  g_auto (GStrv) lasts = g_strsplit (suffixes, ",", -1);

  for (guint i = 0; firsts[i]; i++)
    for (guint j = 0; lasts[j]; j++)
      {
        g_autofree char *name = g_strconcat (firsts[i], lasts[j], NULL);

        g_strv_builder_add (builder, name);
      }
}

/* GDELT's events have 61 columns in version 2, and 58 or, without the link, 57 in version 1. */
GStrv
bm_service_name_columns (const BmRecord *first_row)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  guint width = first_row->fields->len;

  if ((width != 57 && width != 58 && width != 61) || strlen (bm_record_value (first_row, 1)) != 8
      || strlen (bm_record_value (first_row, 2)) != 6
      || !g_str_has_prefix (bm_record_value (first_row, 1), bm_record_value (first_row, 2)))
    return NULL;
  g_strv_builder_add_many (builder, "GLOBALEVENTID", "SQLDATE", "MonthYear", "Year", "FractionDate",
                           NULL);
  add_names (
      builder, "Actor1,Actor2",
      "Code,Name,CountryCode,KnownGroupCode,EthnicCode,Religion1Code,Religion2Code,Type1Code,Type2Code,Type3Code");
  g_strv_builder_add_many (builder, "IsRootEvent", "EventCode", "EventBaseCode", "EventRootCode",
                           "QuadClass", "GoldsteinScale", "NumMentions", "NumSources",
                           "NumArticles", "AvgTone", NULL);
  add_names (builder, "Actor1Geo_,Actor2Geo_,ActionGeo_",
             width == 61 ? "Type,FullName,CountryCode,ADM1Code,ADM2Code,Lat,Long,FeatureID"
                         : "Type,FullName,CountryCode,ADM1Code,Lat,Long,FeatureID");
  g_strv_builder_add_many (builder, "DATEADDED", "SOURCEURL", NULL);
  return g_strv_builder_end (builder);
}
