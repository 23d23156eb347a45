/* Locating by name, dateline, text and outlet. */

#include "base/bm-random.h"
#include "geo/bm-locate.h"
#include "support/bm-test.h"

typedef struct
{
  const char *input, *expected;
} Case;

/* @expected is "US", "US/Texas", "US/Texas/Paris", a pattern of those, or "" for nothing. */
static void
check (const char *input, const BmSite *site, const char *expected)
{
  g_autofree char *found = site == NULL                    ? g_strdup ("")
                           : site->kind == BM_SITE_COUNTRY ? g_strdup (site->country)
                           : site->kind == BM_SITE_REGION
                               ? g_strjoin ("/", site->country, site->name, NULL)
                               : g_strjoin ("/", site->country, site->region, site->name, NULL);

  if (!g_pattern_match_simple (expected, found))
    {
      g_test_message ("“%s” gave “%s”, not “%s”", input, found, expected);
      g_test_fail ();
    }
}

static void
test_names (void)
{
  static const Case cases[] = {
    { "NA", "NA" },
    { "uk", "GB" },
    { "U.S.", "US" },
    { "deu", "DE" },
    { " NIGER ", "NE" },
    { "Nigeria", "NG" },
    { "Mexico", "MX" },
    { "New Mexico", "US/New Mexico" },
    { "Deutschland", "DE" },
    { "Japón", "JP" },
    { "cote d’ivoire", "CI" },
    { "Россия", "RU" },
    { "مصر", "EG" },
    { "美国", "US" },
    { "Viet Nam", "VN" },
    { "Czech Rep.", "CZ" },
    { "the Netherlands", "NL" },
    { "Korea, Republic of", "KR" },
    { "Congo (Brazzaville)", "CG" },
    { "Iran (Islamic Republic of)", "IR" },
    { "Hong Kong, China", "HK" },
    { "Calif.", "US/California" },
    { "tx", "US/Texas" },
    { "US-GA", "US/Georgia" },
    { "Wyoming", "US/Wyoming" },
    { "Bayern", "DE/Bavaria" },
    { "Victoria", "AU/Victoria" },
    { "München", "DE/*/Munich" },
    { "Muenchen", "DE/*/Munich" },
    { "北京", "CN/*/Beijing" },
    { "Bombay", "IN/*/Mumbai" },
    { "Paris", "FR/*/Paris" },
    { "Saint Louis, Missouri", "US/Missouri/St. Louis" },
    { "Paris, Texas", "US/Texas/Paris" },
    { "Paris TX", "US/Texas/Paris" },
    { "Portland, Maine, USA", "US/Maine/Portland" },
    { "New York, NY", "US/New York/New York City" },
    { "Washington", "US/District of Columbia/*" },
    { "Washington State", "US/Washington" },
    { "London, ON", "CA/Ontario/London" },
    { "Perth, WA", "AU/*/Perth" },
    { "Atlanta, Georgia", "US/Georgia/Atlanta" },
    { "Tbilisi, Georgia", "GE/*/Tbilisi" },
    { "Dover, DE", "US/Delaware/Dover" },
    { "Berlin, DE", "DE/*/Berlin" },
    { "Columbus, OH 43004", "US/Ohio/Columbus" },
    { "10 km NE of Hilo, Hawaii", "US/Hawaii/Hilo" },
    { "Smallville, Kansas", "US/Kansas" },
    { "Springfield, Vermont", "US/Vermont" },
    { "Mexico, Missouri", "US/Missouri" },
    { "Smallville, CA", "" },
    { "Smallville", "" },
    { "Paris, Txs", "" },
    { "Washington County", "" },
    { "N/A", "" },
    { "NaN", "" },
    { "Asia", "" },
    { "Central", "" },
    { "", "" },
    { "?", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].input, bm_locate_name (cases[i].input, NULL), cases[i].expected);
}

static void
test_hints (void)
{
  static const struct
  {
    const char *name;
    BmNameHints hints;
    const char *expected;
  } cases[] = {
    { "Georgia", { .country = "USA" }, "US/Georgia" },
    { "Georgia", { .expect = BM_EXPECT_REGION }, "US/Georgia" },
    { "Georgia", { .country = "", .region = "" }, "GE" },
    { "Córdoba", { .country = "España" }, "ES/*/Córdoba" },
    { "Springfield", { .region = "Ill." }, "US/Illinois/Springfield" },
    { "Newport", { .country = "Wales" }, "GB/Wales/Newport" },
    { "Central", { .country = "Ghana" }, "GH/Central (Ghana)" },
    { "SP", { .country = "BR" }, "BR/São Paulo" },
    { "PR", { .country = "US" }, "PR" },
    { "Paris", { .country = "Japan" }, "" },
    { "Singapore", { .expect = BM_EXPECT_TOWN }, "SG*" },
    { "Mexico", { .expect = BM_EXPECT_TOWN }, "MX*" },
    { "New York", { .expect = BM_EXPECT_TOWN }, "US/New York/New York City" },
    { "CH", { .codes = BM_CODES_FIPS }, "CN" },
    { "Valencia", { .country = "SP", .codes = BM_CODES_FIPS }, "ES/*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].name, bm_locate_name (cases[i].name, &cases[i].hints), cases[i].expected);
}

/* The first name of each column is looked up. */
static void
test_columns (void)
{
  static const Case cases[] = {
    { "Georgia|Texas|Ohio", "US/Georgia" },
    { "Georgia|Armenia|France", "GE" },
    { "Georgia|Georgia", "GE" },
    { "Georgia|France|Peru|Texas", "GE" },
    { "Washington|Oregon|Idaho", "US/Washington" },
    { "DE|CA|IN|CO|GA|MA|PA|AL|IL|TX", "US/Delaware" },
    { "DE|CA|IN|FR", "DE" },
    { "de|NA|UK|GB", "DE" },
    { "Mexico|New Mexico|New Jersey|Niger|Nigeria", "MX" },
    { "Birmingham|Dallas|Chicago|Denver", "US/Alabama/Birmingham" },
    { "Birmingham|Leeds|Glasgow", "GB/*" },
    { "Paris|Athens|Rome|Moscow|Dublin", "FR/*" },
    { "Valencia|Madrid|Bilbao", "ES/*/Valencia" },
    { "Smallville, CA|Austin, TX|Reno, NV", "US/California" },
    { "Central|Ashanti|Volta|Upper East", "GH/*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) names = g_strsplit (cases[i].input, "|", -1);
      g_autoptr (BmNameContext) context =
          bm_name_context_new ((const char *const *) names, g_strv_length (names));

      check (cases[i].input, bm_locate_name (names[0], &(BmNameHints){ .context = context }),
             cases[i].expected);
    }
}

static void
test_doubt (void)
{
  gboolean is_doubtful;
  BmNameHints hints = { .is_doubtful = &is_doubtful };

  bm_locate_name ("Springfield", &hints);
  g_assert_true (is_doubtful);
  bm_locate_name ("Paris", &hints);
  g_assert_false (is_doubtful);
}

static void
test_column_country (void)
{
  static const char *const names[] = { "Lima", "Milano", "Torino", "Bergamo" };
  g_autoptr (BmNameContext) italian = bm_name_context_new (names, 4);
  g_autoptr (BmNameContext) split = bm_name_context_new (names, 2);

  check ("three of four", bm_name_context_get_country (italian), "IT");
  check ("one of two", bm_name_context_get_country (split), "");
}

static void
test_datelines (void)
{
  static const Case cases[] = {
    { "TEGUCIGALPA, June 28 (Reuters) - Troops", "HN/*/Tegucigalpa" },
    { "WASHINGTON — The Senate", "US/District of Columbia/*" },
    { "Washington, D.C. – Today", "US/District of Columbia/*" },
    { "SPRINGFIELD, Ill. (AP) — A bill", "US/Illinois/Springfield" },
    { "SMALLVILLE, Kan. (AP) — A storm", "US/Kansas" },
    { "LONDON/PARIS (Reuters) - Talks", "GB/*/London" },
    { "NEW DELHI: The court", "IN/*" },
    { "Madrid, 5 ene (EFE).- El Gobierno", "ES/*/Madrid" },
    { "Köln (dpa) - Der Rhein", "DE/*/Cologne" },
    { "READING, England -- A fire", "GB/England/Reading" },
    { "HONOLULU Senators met today", "US/Hawaii/Honolulu" },
    { "SMALLVILLE, MO - A levee", "US/Missouri" },
    { "Filed: noon\nUpdated: later\nLIMA - Miners met", "PE/*/Lima" },
    { "Filed: noon\nUpdated: later\nPhotos: none\nLIMA - Miners met", "" },
    { "Clinton: we must act", "" },
    { "Young, Colleagues Urge Action - and soon", "" },
    { "Cotton, Rubio: Enough", "" },
    { "BREAKING - A fire", "" },
    { "AI - the year ahead", "" },
    { "Paris is burning", "" },
    { "(CNN) - A fire", "" },
    { "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].input, bm_locate_dateline (cases[i].input), cases[i].expected);
}

static void
test_texts (void)
{
  static const Case cases[] = {
    { "The army ousts the president of Honduras.", "HN" },
    { "Peruvian miners go on strike", "PE" },
    { "A French tourist is found alive in Nepal.", "NP" },
    { "Floods close schools in Queensland", "AU" },
    { "The Kremlin denies the report.", "RU" },
    { "A bomb explodes near Kandahar.", "AF" },
    { "U.S. jobs report is weak", "US" },
    { "Storm hits Papua New Guinea", "PG" },
    { "Fighting resumes in South Sudan", "SS" },
    { "Police march in Northern Ireland", "GB" },
    { "A fire kills two in Paris, Texas.", "US" },
    { "Atlanta votes as Georgia counts ballots", "US" },
    { "Protesters fill Tbilisi as Georgia votes", "GE" },
    { "Rain floods a school in Niger State", "NG" },
    { "Erdbeben erschüttert die Türkei", "TR" },
    { "Huelga general en Alemania", "DE" },
    { "Un incendie à Marseille", "FR" },
    { "日本发生地震", "JP" },
    { "floods in pakistan", "PK" },
    { "Tell us what you think", "" },
    { "I ran to go home", "" },
    { "Michael Jordan sells his team", "" },
    { "Whitney Houston is remembered", "" },
    { "Voters lose faith in Obama", "" },
    { "A ship sinks in the Indian Ocean", "" },
    { "The New York Times hires an editor", "" },
    { "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].input, bm_locate_text (NULL, cases[i].input, NULL), cases[i].expected);
  check ("title and text", bm_locate_text ("Chile votes", "Observers from Brazil attend.", NULL),
         "CL");
}

static void
test_headlines (void)
{
  static const Case cases[] = {
    { "Nice Reading For A Mobile Police Union", "" },
    { "Best Deal In March: Man Wins Independence Sale", "" },
    { "A Man Wants To Go Home", "" },
    { "Blackburn And Khanna Introduce A Bill", "" },
    { "Rep. Jordan Questions The Budget", "" },
    { "Senator Warren Defends DACA", "" },
    { "Students Fall Behind In Reading", "" },
    { "Nice Try, Says Police Chief In Nairobi", "KE" },
    { "Moscow, US Trade Blame", "RU" },
    { "Turkey Raises Interest Rates", "TR" },
    { "Wildfire Spreads Across California", "US" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *capitals = g_utf8_strup (cases[i].input, -1);

      check (cases[i].input, bm_locate_text (cases[i].input, NULL, NULL), cases[i].expected);
      check (capitals, bm_locate_text (capitals, NULL, NULL), cases[i].expected);
    }
}

static void
test_closely (void)
{
  static const Case cases[] = {
    { "Georgia Farmers Ask For Help", "US/Georgia" },
    { "A factory opens in Birmingham", "US/Alabama/Birmingham" },
    { "Talks open in Paris", "FR/*/Paris" },
    { "Ohio Votes, And Columbus Waits", "US/Ohio*" },
    { "The US votes", "US" },
    { "A storm hits Portland, Maine.", "US/Maine/Portland" },
  };
  const BmSite *home = bm_gazetteer_find_code ("US", BM_CODES_ISO);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].input, bm_locate_text_at_home (cases[i].input, NULL, home), cases[i].expected);
  check ("a region", bm_locate_text (NULL, "Georgia Power burns more gas", home), "US");
  check ("its towns", bm_locate_text (NULL, "Georgia votes as Tbilisi protests", home), "GE");
  check ("a town", bm_locate_text (NULL, "A factory opens in Birmingham", home), "GB");
  check ("no home", bm_locate_text_at_home (NULL, "A factory opens in Birmingham", NULL),
         "GB/England/Birmingham");
}

static void
test_outlets (void)
{
  static const Case cases[] = {
    { "https://www.lemonde.fr/a.de", "FR" },
    { "HTTP://NEWS.BBC.CO.UK:80/x", "GB" },
    { "edition.cnn.com", "US" },
    { "aljazeera.com.", "QA" },
    { "https://reader@spiegel.de?from=x.fr", "DE" },
    { "www.nasa.gov", "US" },
    { "example.com.co", "CO" },
    { "geo.tv", "PK" },
    { "example.co", "" },
    { "example.io/a", "" },
    { "example.eu", "" },
    { "notcnn.com", "" },
    { "de", "" },
    { "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i].input, bm_locate_outlet (cases[i].input), cases[i].expected);
}

/* Jumbles of pieces, some longer than a reader looks at. Whatever is found is one of the
 * gazetteer's. */
static void
test_jumbles (void)
{
  static const char *const pieces[] = {
    "Paris", "in", "CA", "of", "the",      "State", "12", ",",  ", ", " ",
    " ",     " ",  ".",  "-",  " - ",      "(",     ":",  "/",  "'s", "’",
    "—",     "北", "㍿", "é",  "\xcc\x81", "ǅ",     "@",  "\n", "Mr",
  };

  for (guint seed = 0; seed < 5000; seed++)
    {
      BmRandom random = bm_random_stream (1, seed);
      g_autoptr (GString) text = g_string_new (NULL);
      const BmSite *sites[4];

      for (guint n = bm_random_below (&random, seed % 500 == 0 ? 20000 : 12); n > 0; n--)
        g_string_append (text, pieces[bm_random_below (&random, G_N_ELEMENTS (pieces))]);
      sites[0] =
          bm_locate_name (text->str, &(BmNameHints){ .region = seed % 2 == 0 ? text->str : NULL });
      sites[1] = bm_locate_dateline (text->str);
      sites[2] = bm_locate_text_at_home (text->str, text->str, NULL);
      sites[3] = bm_locate_outlet (text->str);
      for (guint i = 0; i < G_N_ELEMENTS (sites); i++)
        g_assert_true (sites[i] == NULL
                       || bm_gazetteer_find_code (sites[i]->country, BM_CODES_ISO) != NULL);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/locate/names", test_names);
  g_test_add_func ("/locate/hints", test_hints);
  g_test_add_func ("/locate/columns", test_columns);
  g_test_add_func ("/locate/doubt", test_doubt);
  g_test_add_func ("/locate/column-country", test_column_country);
  g_test_add_func ("/locate/datelines", test_datelines);
  g_test_add_func ("/locate/texts", test_texts);
  g_test_add_func ("/locate/headlines", test_headlines);
  g_test_add_func ("/locate/closely", test_closely);
  g_test_add_func ("/locate/outlets", test_outlets);
  g_test_add_func ("/locate/jumbles", test_jumbles);
  return g_test_run ();
}
