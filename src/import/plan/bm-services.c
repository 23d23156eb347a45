/* The exports of GDELT, ACLED and other services, known by their columns. */

#include "import/plan/bm-services.h"

#include <string.h>

/* Of an article's locations, only the first are compared. */
#define MAX_GKG_LOCATIONS 200
/* A label such as "Looting: " may stand before the date of ACLED's notes. */
#define MAX_ACLED_LABEL 40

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
make_title_from_link (const char *url, GString *title)
{
  const char *host = strstr (url, "://");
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
make_gdelt_event (const BmColumns *columns, const BmRecord *record, GString **values)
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
  GString *text = values[BM_ROLE_TEXT];
  guint64 code;

  make_title_from_link (get (columns, record, "SOURCEURL"), values[BM_ROLE_TITLE]);

  append_part (text, "", get (columns, record, "Actor1Name"));
  append_part (text, ", ", get (columns, record, "Actor2Name"));
  if (g_ascii_string_to_unsigned (get (columns, record, "EventRootCode"), 10, 1,
                                  G_N_ELEMENTS (events), &code, NULL))
    append_part (text, ": ", events[code - 1]);
}

typedef struct
{
  GStrv fields; /* type, name, country, region, in version 2 a district, latitude, longitude */
  guint n_same, n_in_country;
} GkgLocation;

/* Within the country that is named most, the town or region that is, or else the country itself. */
static void
make_gkg_place (const char *packed, gboolean has_districts, GString **values)
{
  g_auto (GStrv) entries = g_strsplit (packed, ";", MAX_GKG_LOCATIONS);
  GkgLocation locations[MAX_GKG_LOCATIONS];
  const GkgLocation *best = NULL;
  guint n = 0, lat = has_districts ? 5 : 4, best_weight = 0;

  for (guint i = 0; entries[i]; i++)
    {
      GStrv fields = g_strsplit (entries[i], "#", lat + 3);

      if (g_strv_length (fields) >= lat + 2 && *fields[lat])
        locations[n++] = (GkgLocation){ fields, 0, 0 };
      else
        g_strfreev (fields);
    }
  for (GkgLocation *one = locations; one < locations + n; one++)
    {
      gboolean is_country = g_str_equal (one->fields[0], "1");
      guint weight;

      for (const GkgLocation *other = locations; other < locations + n; other++)
        {
          one->n_same += g_str_equal (one->fields[lat], other->fields[lat])
                         && g_str_equal (one->fields[lat + 1], other->fields[lat + 1]);
          /* The first letters of the region's code are the country's. */
          one->n_in_country += strncmp (one->fields[3], other->fields[3], 2) == 0;
        }
      /* A town that is named once does not stand for a country that is named all the time. */
      weight = one->n_in_country * 8 * MAX_GKG_LOCATIONS + one->n_same * (is_country ? 1 : 3);
      if (weight > best_weight)
        {
          best = one;
          best_weight = weight;
        }
    }
  if (best)
    {
      const char *code = *best->fields[3] ? best->fields[3] : best->fields[2];
      const BmSite *country = bm_gazetteer_find_code (
          g_string_append_len (values[BM_ROLE_COUNTRY], code,
                               (gssize) strnlen (code, g_str_is_ascii (code) ? 2 : 0))
              ->str,
          BM_CODES_FIPS);

      /* A country may be named by its people: "Syrian". */
      g_string_append (values[BM_ROLE_PLACE], country && g_str_equal (best->fields[0], "1")
                                                  ? country->name
                                                  : best->fields[1]);
      g_string_append (values[BM_ROLE_LAT], best->fields[lat]);
      g_string_append (values[BM_ROLE_LON], best->fields[lat + 1]);
    }
  for (guint i = 0; i < n; i++)
    g_strfreev (locations[i].fields);
}

/* "TAX_FNCACT_PRIME_MINISTER;WB_695_POVERTY" gives "prime minister, poverty". */
static void
append_gkg_list (GString *text, const char *packed, gboolean is_themes)
{
  g_auto (GStrv) entries = g_strsplit (packed, ";", -1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; entries[i]; i++)
    {
      char *words = entries[i];
      guint n_prefixes =
          !is_themes ? 0
          : g_str_has_prefix (words, "TAX_") || g_str_has_prefix (words, "WB_")
                  || g_str_has_prefix (words, "CRISISLEX_")
              ? 2
              : g_str_has_prefix (words, "EPU_") || g_str_has_prefix (words, "ECON_")
                    || g_str_has_prefix (words, "SOC_") || g_str_has_prefix (words, "UNGP_")
                    || g_str_has_prefix (words, "USPEC_") || g_str_has_prefix (words, "ENV_");

      words[strcspn (words, ",")] = '\0';
      for (; n_prefixes > 0; n_prefixes--)
        words = strchr (words, '_') ? strchr (words, '_') + 1 : strchr (words, '\0');
      for (char *p = words; is_themes && *p; p++)
        *p = (char) (*p == '_' ? ' ' : g_ascii_tolower (*p));
      if (*words && g_hash_table_add (seen, words))
        append_part (text, g_hash_table_size (seen) > 1 ? ", " : "\n", words);
    }
}

static const char *
get_either (const BmColumns *columns, const BmRecord *record, const char *name, const char *other)
{
  return *get (columns, record, name) ? get (columns, record, name) : get (columns, record, other);
}

static void
make_gkg (const BmColumns *columns, const BmRecord *record, GString **values)
{
  const char *links = get_either (columns, record, "DocumentIdentifier", "SOURCEURLS");
  const char *outlets = get_either (columns, record, "SourceCommonName", "SOURCES");
  const char *title = strstr (get (columns, record, "Extras"), "<PAGE_TITLE>");

  if (g_str_has_prefix (links, "http"))
    g_string_append_len (values[BM_ROLE_URL], links, (gssize) strcspn (links, "<"));
  g_string_append_len (values[BM_ROLE_OUTLET], outlets, (gssize) strcspn (outlets, ";"));
  if (title && (title += strlen ("<PAGE_TITLE>")) && strstr (title, "</PAGE_TITLE>"))
    g_string_append_len (values[BM_ROLE_TITLE], title, strstr (title, "</PAGE_TITLE>") - title);
  else
    make_title_from_link (values[BM_ROLE_URL]->str, values[BM_ROLE_TITLE]);
  append_gkg_list (values[BM_ROLE_TEXT], get_either (columns, record, "Persons", "V2Persons"),
                   FALSE);
  append_gkg_list (values[BM_ROLE_TEXT],
                   get_either (columns, record, "Organizations", "V2Organizations"), FALSE);
  append_gkg_list (values[BM_ROLE_TEXT], get_either (columns, record, "Themes", "V2Themes"), TRUE);
  if (values[BM_ROLE_TITLE]->len + values[BM_ROLE_TEXT]->len == 0)
    g_string_append (values[BM_ROLE_TITLE], values[BM_ROLE_OUTLET]->str);
  make_gkg_place (get_either (columns, record, "V2Locations", "Locations"),
                  *get (columns, record, "V2Locations") != '\0', values);
}

static gpointer
compile_acled_date (gpointer unused)
{
  return g_regex_new (
      "(?(DEFINE)(?<m>(?-i:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*)(?<d>\\d\\d?(st|nd|rd|th)?)"
      "(?<date>((?&d)\\ (of\\ )?(?&m)|(?&m)\\ (?&d)\\b)(,?\\ \\d{4})?))"
      "\\b(on\\ or\\ a(round|bout)|(as\\ )?reported\\ on|as\\ of|on|around|between|from|by)\\ (the\\ )?"
      "(((?&date)|(?&d))\\ ?(-|and|to)\\ ?)?(?&date)(\\ \\(as\\ reported\\))?[,.:]?\\ *",
      G_REGEX_CASELESS | G_REGEX_OPTIMIZE, 0, NULL);
}

/* The notes open with their own date, which would make every month's name a burst. */
static void
make_acled (const BmColumns *columns, const BmRecord *record, GString **values)
{
  static GOnce once = G_ONCE_INIT;
  const char *notes = get (columns, record, "notes"), *tag = strstr (notes, " [size=no report]");
  GString *text = g_string_append_len (values[BM_ROLE_TEXT], notes, tag ? tag - notes : -1);
  g_autoptr (GMatchInfo) match = NULL;
  int start, end;

  if (tag)
    g_string_append (text, strchr (tag, ']') + 1);
  if (g_regex_match (g_once (&once, compile_acled_date, NULL), text->str, 0, &match)
      && g_match_info_fetch_pos (match, 0, &start, &end) && start <= MAX_ACLED_LABEL)
    {
      g_string_erase (text, start, end - start);
      text->str[0] = g_ascii_toupper (text->str[0]);
    }
  if (text->len == 0)
    g_string_append (text, get (columns, record, "event_type"));
}

/* Each kind of event is found by its own name and by that of its class. */
static void
make_acled_week (const BmColumns *columns, const BmRecord *record, GString **values)
{
  append_part (values[BM_ROLE_TERM], "", get (columns, record, "event_type"));
  append_part (values[BM_ROLE_TERM], ": ", get (columns, record, "sub_event_type"));
}

/* The content is the article's first lines, which often say the description again. */
static void
make_newsapi (const BmColumns *columns, const BmRecord *record, GString **values)
{
  GString *text = values[BM_ROLE_TEXT];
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

#define GKG_ROLES                                                                                  \
  (BM_ROLE_BIT (TITLE) | BM_ROLE_BIT (TEXT) | BM_ROLE_BIT (URL) | BM_ROLE_BIT (OUTLET)             \
   | BM_ROLE_BIT (PLACE) | BM_ROLE_BIT (COUNTRY) | BM_ROLE_BIT (LAT) | BM_ROLE_BIT (LON))
#define GKG_COLUMNS                                                                                \
  {                                                                                                \
    [BM_ROLE_DATE] = "DATE", [BM_ROLE_ID] = "GKGRECORDID",                                         \
    [BM_ROLE_URL] = "DocumentIdentifier,SOURCEURLS", [BM_ROLE_PLACE] = "V2Locations,Locations",    \
    [BM_ROLE_LAT] = "V2Locations,Locations", [BM_ROLE_LON] = "V2Locations,Locations"               \
  }

static const BmService services[] = {
  { .name = "GDELT", .signature = "SQLDATE,Actor1Name,ActionGeo_Lat,ActionGeo_Long",
    .columns = { [BM_ROLE_DATE] = "SQLDATE", [BM_ROLE_ID] = "GLOBALEVENTID", [BM_ROLE_URL] = "SOURCEURL", [BM_ROLE_PLACE] = "ActionGeo_FullName",
                 [BM_ROLE_COUNTRY] = "ActionGeo_CountryCode", [BM_ROLE_LAT] = "ActionGeo_Lat", [BM_ROLE_LON] = "ActionGeo_Long", },
    .has_places = TRUE, .repeats_links = TRUE, .codes = BM_CODES_FIPS, .made_roles = BM_ROLE_BIT (TITLE) | BM_ROLE_BIT (TEXT), .make = make_gdelt_event, },
  { .name = "GDELT GKG", .signature = "DATE,DocumentIdentifier,V2Locations", .columns = GKG_COLUMNS,
    .has_places = TRUE, .drops_columns = TRUE, .codes = BM_CODES_FIPS, .made_roles = GKG_ROLES, .make = make_gkg, },
  { .name = "GDELT GKG", .signature = "DATE,THEMES,LOCATIONS,SOURCEURLS", .columns = GKG_COLUMNS,
    .has_places = TRUE, .drops_columns = TRUE, .codes = BM_CODES_FIPS, .made_roles = GKG_ROLES, .make = make_gkg, },
  { .name = "ACLED", .signature = "event_date,event_type,actor1,notes,latitude,longitude",
    .columns = { [BM_ROLE_DATE] = "event_date", [BM_ROLE_ID] = "event_id_cnty", [BM_ROLE_TEXT] = "notes", [BM_ROLE_PLACE] = "location", [BM_ROLE_REGION] = "admin1",
                 [BM_ROLE_COUNTRY] = "country", [BM_ROLE_LAT] = "latitude", [BM_ROLE_LON] = "longitude", [BM_ROLE_OUTLET] = "source", },
    .searched = "event_type,sub_event_type,actor1,assoc_actor_1,actor2,assoc_actor_2",
    .has_places = TRUE, .made_roles = BM_ROLE_BIT (TEXT), .make = make_acled, },
  { .name = "ACLED", .signature = "week,country,admin1,event_type,events",
    .columns = { [BM_ROLE_DATE] = "week", [BM_ROLE_TERM] = "event_type", [BM_ROLE_COUNT] = "events", [BM_ROLE_REGION] = "admin1",
                 [BM_ROLE_COUNTRY] = "country", [BM_ROLE_LAT] = "centroid_latitude", [BM_ROLE_LON] = "centroid_longitude", },
    .has_places = TRUE, .made_roles = BM_ROLE_BIT (TERM), .make = make_acled_week, },
  { .name = "Media Cloud", .signature = "publish_date,media_name,title,url",
    .columns = { [BM_ROLE_DATE] = "publish_date", [BM_ROLE_TITLE] = "title", [BM_ROLE_URL] = "url", [BM_ROLE_OUTLET] = "media_name", }, },
  { .name = "NewsAPI", .signature = "publishedAt,source.name,title,description,url",
    .columns = { [BM_ROLE_DATE] = "publishedAt", [BM_ROLE_TITLE] = "title", [BM_ROLE_TEXT] = "description", [BM_ROLE_URL] = "url", [BM_ROLE_OUTLET] = "source.name", },
    .signs_titles = TRUE, .made_roles = BM_ROLE_BIT (TEXT), .make = make_newsapi, },
};

static gboolean
has_signature (const BmColumns *columns, const char *signature)
{
  g_auto (GStrv) names = g_strsplit (signature, ",", -1);
  guint n = 0;

  while (names[n] && bm_columns_match (columns, names[n]) != BM_NO_COLUMN)
    n++;
  return !names[n];
}

const BmService *
bm_service_recognize (const BmColumns *columns)
{
  for (guint i = 0; i < G_N_ELEMENTS (services); i++)
    if (has_signature (columns, services[i].signature))
      return &services[i];
  return NULL;
}

/* Each set of columns is one that catalogues of events have, and tables of articles do not. */
gboolean
bm_columns_hold_records (const BmColumns *columns)
{
  static const char *const signatures[] = {
    "mag,magType",   "magnitude,depth", "event_type,fatalities", "eventtype,severity",
    "incident_type", "disaster_type",   "deaths_civilians",      "nkill",
  };

  for (guint i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (has_signature (columns, signatures[i]))
      return TRUE;
  return FALSE;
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

  /* A record of the GKG begins "20150218230000-0", and then has that time again. */
  if (width >= 16 && width <= 27 && strlen (bm_record_value (first_row, 1)) == 14
      && g_str_has_prefix (bm_record_value (first_row, 0), bm_record_value (first_row, 1))
      && bm_record_value (first_row, 0)[14] == '-')
    return g_strsplit (
        "GKGRECORDID,DATE,SourceCollectionIdentifier,SourceCommonName,DocumentIdentifier,Counts,V2Counts,Themes,V2Themes,Locations,V2Locations,Persons,V2Persons,Organizations,V2Organizations,V2Tone,Dates,GCAM,SharingImage,RelatedImages,SocialImageEmbeds,SocialVideoEmbeds,Quotations,AllNames,Amounts,TranslationInfo,Extras",
        ",", -1);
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
