/* Locating texts: names in many languages, namesakes, and what a sample teaches. */

#include "check-site.h"
#include "geo/bm-geoparser.h"
#include "support/bm-test.h"

/* Each of @sample is a title, after an outlet and a "|" if it has one. */
static BmGeoparser *
learn (const char *const *sample)
{
  BmGeoparser *geoparser = bm_geoparser_new ();

  for (; sample != NULL && *sample != NULL; sample++)
    {
      const char *bar = strchr (*sample, '|');
      g_autofree char *outlet = bar != NULL ? g_strndup (*sample, bar - *sample) : NULL;

      bm_geoparser_learn (geoparser, bar != NULL ? bar + 1 : *sample, NULL, outlet);
    }
  bm_geoparser_finish (geoparser);
  return geoparser;
}

static const BmSite *
locate (const char *title, const char *text)
{
  g_autoptr (BmGeoparser) geoparser = learn (NULL);

  return bm_geoparser_locate (geoparser, title, text, NULL, NULL);
}

static const BmSite *
country_of (const BmSite *site)
{
  return site != NULL ? bm_gazetteer_find_code (site->country, BM_CODES_ISO) : NULL;
}

static void
check_all (const BmGeoparser *geoparser, const char *outlet, const Case *cases, guint n)
{
  for (guint i = 0; i < n; i++)
    check (cases[i].input, bm_geoparser_locate (geoparser, cases[i].input, NULL, outlet, NULL),
           cases[i].expected);
}

static void
check_alone (const Case *cases, guint n)
{
  g_autoptr (BmGeoparser) geoparser = learn (NULL);

  check_all (geoparser, NULL, cases, n);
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
    { "Voters in March and residents in March said that police in March were slow", "" },
    { "A fire in March, Cambridgeshire, England, closes a school", "GB*" },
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
    check (cases[i].input, country_of (locate (NULL, cases[i].input)), cases[i].expected);
  check ("title and text", country_of (locate ("Chile votes", "Observers from Brazil attend.")),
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

      check (cases[i].input, country_of (locate (cases[i].input, NULL)), cases[i].expected);
      check (capitals, country_of (locate (capitals, NULL)), cases[i].expected);
    }
}

static void
test_finest (void)
{
  static const Case cases[] = {
    { "Talks open in Paris", "FR/*/Paris" },
    { "A storm hits Portland, Maine.", "US/Maine/Portland" },
    { "Pineville, La., council delays its vote", "US/Louisiana/Pineville" },
    { "A levee fails near Smallville, Kan., on Monday", "US/Kansas" },
    { "Flooding closes schools in Marksville", "US/Louisiana/Marksville" },
    { "Fire guts a diner in Alexandria, Rapides Parish deputies say", "US/Louisiana/*" },
    { "A library opens in Alexandria", "EG/*/Alexandria" },
    { "Earthquake in Turkey kills dozens in Izmir", "TR/*/İzmir" },
    { "Sudan votes. Sudan has waited, and Sudan hopes, Khartoum says.", "SD" },
    { "Governors of Ohio, Indiana meet", "US/Ohio" },
    { "Oil spill poisons creeks of the Niger Delta", "NG" },
    { "Australia's airlines cut jobs", "AU" },
    { "America's farms are dry", "US" },
    { "Statistics of the Guernsey County Common Pleas Court show a rise",
      "US/Ohio/Guernsey County" },
    { "A fire in Oss, Netherlands, is linked to a Belgian", "NL*" },
    { "Grève à Tunis", "TN/*/Tunis" },
    { "Sfax : le port est fermé", "TN/*/Sfax" },
    { "The Soviet Union launches a probe", "SU" },
  };

  check_alone (cases, G_N_ELEMENTS (cases));
}

static void
test_languages (void)
{
  static const Case cases[] = {
    { "В Германии открылась конференция, приедет делегация США", "DE" },
    { "Выборы в Польше перенесли", "PL" },
    { "Пожар в Москве", "RU/*/Moscow" },
    { "Выборы в Южной Корее", "KR" },
    { "Обстріл у Харкові", "UA/*/Kharkiv" },
    { "Powódź w Krakowie", "PL/*/Krak*" },
    { "Wybory we Francji", "FR" },
    { "Lakko jatkuu Saksassa", "DE" },
    { "Myrsky riehui Suomessa", "FI" },
    { "Tulipalo Tampereella", "FI/*/Tampere" },
    { "ABD'de kasırga", "US" },
    { "Çin'de deprem", "CN" },
    { "İngiltere'de seçim", "GB*" },
    { "Kastamonu'da sel", "TR/*/Kastamonu" },
    { "Van'da kar yağışı", "TR/Van*" },
    { "Frankreichs Bauern sind auf der Straße", "FR" },
    { "Die griechische Regierung ist unter Druck", "GR" },
    { "Le gouvernement libanais démissionne", "LB" },
    { "El gobierno peruano pide calma", "PE" },
    { "حريق كبير بوهران", "DZ/*/Oran" },
    { "زيارة رسمية للمغرب", "MA" },
    { "الحكومة اللبنانية تستقيل", "LB" },
    { "内蒙古发生地震", "CN/Inner Mongolia" },
    { "海南自由贸易港建设", "CN/Hainan" },
    { "蒙古国总统出访", "MN" },
  };

  check_alone (cases, G_N_ELEMENTS (cases));
}

static void
test_not_places (void)
{
  static const Case cases[] = {
    { "Le Centre de recherche ferme ses portes", "" },
    { "M. Salem prend sa retraite", "" },
    { "Paris Hilton launches a perfume", "" },
    { "A crash closes Boston Road for hours", "" },
    { "Nurses walk out - Times of India", "" },
    { "Miners strike | The Japan Times", "" },
    { "Jane Houston won the race. Houston was tired.", "" },
    { "The plan is sound, Fairfield said.", "" },
    { "Read https://example.org/news/Peru or write to Chile@example.org", "" },
    { "ارتفاع الإصابات بكورونا", "" },
    { "The Department of Justice and the Department of Homeland Security agree", "" },
    { "Cakes are sold by Virginia Chapinski on Friday", "" },
    { "Le coach quitte son AS en colère", "" },
    { "Bunkie wins the dog show", "" },
  };

  check_alone (cases, G_N_ELEMENTS (cases));
}

static const char *const two_papers[] = {
  "towntalk|Fire guts a diner in Alexandria, Rapides Parish deputies say",
  "towntalk|Pineville, La., council delays its vote",
  "towntalk|Flooding closes schools in Marksville",
  "towntalk|Louisiana budget talks stall in Baton Rouge",
  "towntalk|Alexandria mayor opens a clinic",
  "nile|Egypt raises the price of bread",
  "nile|A new metro line opens in Cairo",
  "nile|Floods in Aswan",
  "nile|Alexandria mayor opens a clinic",
  NULL,
};

static void
check_two_papers (const BmGeoparser *geoparser)
{
  static const Case local[] = {
    { "Alexandria mayor opens a clinic", "US/Louisiana/Alexandria" },
    { "Bunkie names a new police chief", "US/Louisiana/Bunkie" },
    { "Protests spread in Alexandria, Egypt", "EG/*/Alexandria" },
    { "Talks open in Paris", "FR/*/Paris" },
  };

  check_all (geoparser, "towntalk", local, G_N_ELEMENTS (local));
  check_all (geoparser, "nile", &(Case){ local[0].input, "EG/*/Alexandria" }, 1);
  check ("a town", bm_geoparser_get_home (geoparser, "towntalk"), "US/Louisiana/Alexandria");
  check ("a country", bm_geoparser_get_home (geoparser, "nile"), "EG");
  check ("an address", bm_geoparser_get_home (geoparser, "lemonde.fr"), "FR");
}

static void
test_outlets (void)
{
  g_autoptr (BmGeoparser) geoparser = learn (two_papers);

  check_two_papers (geoparser);
}

/* No article alone says which Manhattan is meant. */
static void
test_hidden_home (void)
{
  g_autoptr (BmGeoparser) geoparser = learn ((const char *const[]){
      "mercury|A man from Manhattan is arrested", "mercury|A fair opens in Ogden",
      "mercury|Storm damage in Westmoreland", "mercury|A crash in Junction City",
      "mercury|Schools close in St. George", "mercury|Rain in Manhattan", NULL });

  check_all (geoparser, "mercury", &(Case){ "A shop opens in Manhattan", "US/Kansas/Manhattan" },
             1);
}

static void
test_file (void)
{
  static const Case cases[] = {
    { "Georgia farmers ask for help", "US/Georgia" },
    { "A factory opens in Birmingham", "US/Alabama/Birmingham" },
    { "Georgia votes as Tbilisi protests", "GE*" },
  };
  g_autoptr (BmGeoparser) american = learn ((const char *const[]){
      "Snow in Denver", "Rain in Seattle", "Ohio votes", "Heat in Phoenix", "Texas is dry",
      "Fog in Chicago", "Storm hits Miami", "Maine votes", NULL });
  g_autoptr (BmGeoparser) worldwide =
      learn ((const char *const[]){ "Rain in Peru", "Ghana votes", "Snow in Japan", NULL });

  check_all (american, NULL, cases, G_N_ELEMENTS (cases));
  check ("home", bm_geoparser_get_home (american, NULL), "US");
  check_all (worldwide, NULL, &(Case){ cases[1].input, "GB/England/Birmingham" }, 1);
  check ("no home", bm_geoparser_get_home (worldwide, NULL), "");
}

static void
test_usage (void)
{
  g_autoptr (BmGeoparser) words =
      learn ((const char *const[]){ "Yeni mali plan", "Bir mali kriz", "Bu mali yıl", NULL });
  g_autoptr (BmGeoparser) people = learn (
      (const char *const[]){ "Senator Blackburn objects", "Talks with Sen. Blackburn end", NULL });

  check ("unknown", locate ("Mali disiplin sürecek", NULL), "ML");
  check_all (words, NULL, &(Case){ "Mali disiplin sürecek", "" }, 1);
  check ("unknown", locate ("Voters cheer Blackburn on", NULL), "GB/*");
  check_all (people, NULL, &(Case){ "Voters cheer Blackburn on", "" }, 1);
}

static void
test_evidence (void)
{
  g_autoptr (BmGeoparser) geoparser = learn (NULL);
  g_autoptr (GString) evidence = g_string_new ("stale");

  bm_geoparser_locate (geoparser, "Texas storm", "A French visitor is hurt in San Antonio.", NULL,
                       evidence);
  g_assert_cmpstr (evidence->str, ==, "San Antonio\nTexas");
  bm_geoparser_locate (geoparser, "Пожар в Москве", NULL, NULL, evidence);
  g_assert_cmpstr (evidence->str, ==, "Москве");
  g_assert_null (bm_geoparser_locate (geoparser, "Nothing happens", NULL, NULL, evidence));
  g_assert_cmpstr (evidence->str, ==, "");
}

static void
test_saving (void)
{
  g_autoptr (BmGeoparser) first = learn (two_papers);
  g_autofree char *text = bm_geoparser_to_text (first);
  g_autofree char *damaged =
      g_strconcat ("usage\t\t\nplace\t9 x\t\xff\t%\nplace\t1\tLima\t\n\t\n", text, NULL);
  g_autoptr (BmGeoparser) second = bm_geoparser_new_from_text (damaged);
  g_autofree char *again = bm_geoparser_to_text (second);

  check_two_papers (second);
  g_assert_true (g_str_has_suffix (again, strstr (text, "place\t")));
  g_assert_nonnull (strstr (text, "usage\tp"));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/geoparser/texts", test_texts);
  g_test_add_func ("/geoparser/headlines", test_headlines);
  g_test_add_func ("/geoparser/finest", test_finest);
  g_test_add_func ("/geoparser/languages", test_languages);
  g_test_add_func ("/geoparser/not-places", test_not_places);
  g_test_add_func ("/geoparser/outlets", test_outlets);
  g_test_add_func ("/geoparser/hidden-home", test_hidden_home);
  g_test_add_func ("/geoparser/file", test_file);
  g_test_add_func ("/geoparser/usage", test_usage);
  g_test_add_func ("/geoparser/evidence", test_evidence);
  g_test_add_func ("/geoparser/saving", test_saving);
  return g_test_run ();
}
