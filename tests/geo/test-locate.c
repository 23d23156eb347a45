/* Locating by name, dateline and outlet. */

#include "base/bm-random.h"
#include "check-site.h"
#include "geo/bm-geoparser.h"
#include "geo/bm-locate.h"
#include "support/bm-test.h"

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
    { "Springfield, Vermont", "US/Vermont/Springfield" },
    { "Mexico, Missouri", "US/Missouri/Mexico" },
    { "Pisac", "PE/Cuzco*/Pisac" },
    { "Marksville", "US/Louisiana/Marksville" },
    { "Kreuzberg", "DE/*/Kreuzberg" },
    { "Ereignisort: Köln", "DE/*/Cologne" },
    { "Berlin-Kreuzberg", "DE/*/Kreuzberg" },
    { "Köln-Nirgendwo", "DE/*/Cologne" },
    { "Treptow-Köpenick", "DE/*Berlin/Treptow-Köpenick" },
    { "Marzahn-Hellersdorf", "DE/*/Marzahn-Hellersdorf" },
    { "Soviet Union", "SU" },
    { "Czechoslovakia", "CS" },
    { "West Germany", "DE" },
    { "Niger Delta", "NG" },
    { "at://did:plc:abcd/app.bsky.feed.post/3k", "" },
    { "https://example.org/peru", "" },
    { "Economy", "" },
    { "Smith", "" },
    { "Smallville, CA", "" },
    { "Smallville", "" },
    { "Paris, Txs", "" },
    { "Rapides Parish", "US/Louisiana/Rapides Parish" },
    { "Lansing County", "" },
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
    { "OS", { .expect = BM_EXPECT_COUNTRY, .codes = BM_CODES_FIPS }, "" },
    { "Economy", { .region = "Pennsylvania" }, "US/Pennsylvania/Economy" },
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
    { "Lichtenberg|Pankow|Spandau|Neukölln", "DE/*Berlin/Lichtenberg" },
    { "Mitte|Pankow|Spandau|Neukölln", "DE/*Berlin/Mitte" },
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
    "Paris",    "in", "CA",  "of", "the", "State", "12",  ",",        ", ", " ",      " ",  " ",
    ".",        "-",  " - ", "(",  ":",   "/",     "'s",  "’",        "—",  "北",     "㍿", "é",
    "\xcc\x81", "ǅ",  "@",   "\n", "Mr",  "ب",     "مصر", "Германии", "w",  "Polsce", "à",  "://",
  };

  for (guint seed = 0; seed < 5000; seed++)
    {
      BmRandom random = bm_random_stream (1, seed);
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GString) evidence = g_string_new (NULL);
      g_autoptr (BmGeoparser) geoparser = bm_geoparser_new ();
      const BmSite *sites[4];

      for (guint n = bm_random_below (&random, seed % 500 == 0 ? 20000 : 12); n > 0; n--)
        g_string_append (text, pieces[bm_random_below (&random, G_N_ELEMENTS (pieces))]);
      sites[0] =
          bm_locate_name (text->str, &(BmNameHints){ .region = seed % 2 == 0 ? text->str : NULL });
      sites[1] = bm_locate_dateline (text->str);
      bm_geoparser_learn (geoparser, text->str, NULL, text->str);
      bm_geoparser_finish (geoparser);
      sites[2] = bm_geoparser_locate (geoparser, text->str, text->str, text->str, evidence);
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

  g_test_add_func ("/locate/outlets", test_outlets);
  g_test_add_func ("/locate/jumbles", test_jumbles);
  return g_test_run ();
}
