/* What is not a story. Each corpus also has one real story, which must be all that is found. */

#include "newsroom.h"
#include "support/bm-test.h"

static Newsroom *
begin (void)
{
  Newsroom *news = newsroom_new_busy (1);

  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  return news;
}

static BmEvents *
finish (Newsroom *news)
{
  BmEvents *stories = newsroom_discover (news);

  find_story (stories, "volcano");
  return stories;
}

static void
assert_nothing_more (Newsroom *news)
{
  g_autoptr (BmEvents) stories = finish (news);

  g_assert_cmpuint (stories->n_events, ==, 1);
}

static void
test_function_words_and_numbers (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < 4; town++)
    {
      newsroom_spread (news, 8, town, 140, 14, "", "~ whereas ~");
      newsroom_spread (news, 8, town, 200, 14, "", "~ 2023 ~ 118th ~ ٢٠٢٣");
      newsroom_spread (news, 8, town, 260, 14, "",
                       "~ le ~ dans ~ les pour ~ une avec ~ des sur est qui sont et du");
      newsroom_spread (news, 8, town, 300, 14, "", "~ Sept. ~ Friday ~");
    }
  assert_nothing_more (news);
}

static void
test_datelines (void)
{
  static const struct
  {
    const char *text;
    guint first_day, n_days;
  } months[] = {
    { "~ February ~", 30, 28 },     { "~ mars ~", 58, 31 },        { "~ Ebrill ~", 89, 30 },
    { "~ июня ~", 150, 30 },        { "~ heinäkuuta ~", 180, 31 }, { "~ أغسطس ~", 211, 31 },
    { "~ listopad ~", 303, 30 },    { "~ diciembre ~", 333, 31 },  { "~ v lednu ~", 0, 30 },
    { "~ toukokuussa ~", 119, 31 }, { "~ в мае ~", 119, 31 },      { "~ okt. ~", 272, 31 },
  };
  Newsroom *news = begin ();

  for (guint town = 0; town < 4; town++)
    {
      for (guint i = 0; i < G_N_ELEMENTS (months); i++)
        newsroom_spread (news, 8, town, months[i].first_day, months[i].n_days, "", months[i].text);
      newsroom_spread (news, 5, town, 245, 1, "", "~ lunes ~");
    }
  assert_nothing_more (news);
}

static void
test_words_of_other_languages (void)
{
  Newsroom *news = begin ();
  g_autoptr (BmEvents) stories = NULL;

  /* A month in French, and a function word in German. */
  newsroom_spread (news, 12, 1, 210, 14, "", "~ on Mars ~");
  newsroom_spread (news, 12, 2, 280, 14, "", "~ of war ~");
  /* Short for September in Taita. */
  newsroom_spread (news, 6, 3, 243, 12, "", "~ Ike ~ hurricane ~ landfall ~");
  newsroom_spread (news, 6, 3, 243, 12, "", "~ Ike ~ surge ~ levee ~");
  stories = finish (news);
  g_assert_cmpstr (find_story (stories, "mars")->words[0], ==, "Mars");
  g_assert_cmpstr (find_story (stories, "ike")->words[0], ==, "Ike");
  g_assert_cmpstr (find_story (stories, "war")->words[0], ==, "war");
}

static void
test_sources_come_and_go (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 90, 0, 0, 150, "Senator Early on ~", "~");
  newsroom_spread (news, 90, 1, 240, 124, "Senator Late on ~", "~");
  newsroom_spread (news, 60, 2, 140, 70, "Rep. Brief Announces ~", "~");
  newsroom_spread (news, 90, 4, 100, 180, "", "~ said Middleton ~");
  newsroom_spread (news, 30, 3, 329, 35, "Newcomer: ~", "~");
  assert_nothing_more (news);
}

/* A source whose texts are alike joins late. Another place is heard of only while it has news. */
static void
test_new_places (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 1);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 2; town < N_TOWNS; town++)
    newsroom_spread (news, 150, town, 0, N_DAYS, "", "~ ~");
  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  newsroom_spread (news, 40, 0, 308, 56, "", "~ upstate ~ borough ~ commuters ~");
  newsroom_spread (news, 40, 1, 140, 42, "", "~ cyclone ~ shelters ~");
  stories = finish (news);
  find_story (stories, "cyclone");
  g_assert_cmpuint (stories->n_events, ==, 2);
}

static void
test_signature (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 90, 4, 100, 136, "", "~ Middleton ~");
  assert_nothing_more (news);
}

/* A minister is quoted on any subject, mostly at home. */
static void
test_tenure (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 140, 4, 100, 180, "", "~ Middleton ~");
  newsroom_spread (news, 60, 6, 100, 180, "", "~ Middleton ~");
  assert_nothing_more (news);
}

static void
test_byline (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 90, 4, 100, 136, "", "Middleton: ~ ~");
  newsroom_spread (news, 30, 6, 100, 136, "", "Middleton: ~ ~");
  assert_nothing_more (news);
}

/* Everybody uses a word more for a season. */
static void
test_fashion (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 14, town, 0, N_DAYS, "", "~ robust ~");
      newsroom_spread (news, 22, town, 100, 136, "", "~ robust ~");
    }
  assert_nothing_more (news);
}

/* Barely more than chance, in texts that have nothing else in common. */
static void
test_weak_and_unrelated (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 4, 4, 98, 7, "", "~ ~ kettle ~ ~");
  assert_nothing_more (news);
}

static void
test_boilerplate (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 40, 0, 140, 21, "~", "~ ~ Copyright Acme Newswire. All rights reserved.");
  newsroom_spread (news, 40, 1, 210, 28, "~", "FOR IMMEDIATE RELEASE Contact: Press Office ~ ~");
  assert_nothing_more (news);
}

static void
test_footer_of_one_subject (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 60, 0, 0, N_DAYS, "", "~ levees ~ delta ~ engineers ~");
  newsroom_spread (news, 30, 0, 100, 170, "",
                   "~ levees ~ delta ~ engineers ~ unless swiftly redirected");
  assert_nothing_more (news);
}

static void
test_change_of_template (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 1);

  for (guint town = 0; town < N_TOWNS; town++)
    for (guint day = 0; day < N_DAYS; day += 7)
      newsroom_spread (news, 3, town, day, 7, "",
                       day >= 140 && day < 182 ? "~ ~ Subscribe to our newsletter"
                       : day >= 280            ? "Advertisement ~ ~"
                                               : "~ ~");
  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  assert_nothing_more (news);
}

static void
test_gap (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 1);

  for (guint day = 0; day < N_DAYS; day += 7)
    for (guint town = 0; town < N_TOWNS && (day < 120 || day > 300); town++)
      {
        g_autofree char *text = g_strdup_printf ("~ local%c ~", 'a' + town);

        /* One town is covered for a month only. */
        if (town != 2 || (day >= 28 && day < 56))
          newsroom_spread (news, 6, town, day, 7, "", text);
      }
  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  assert_nothing_more (news);
}

static void
test_dump (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 100, 3, 0, N_DAYS, "Gazette: ~", "~ harbour ~");
  newsroom_spread (news, 300, 3, 200, 1, "Gazette: ~", "~ harbour ~");
  newsroom_spread (news, 200, 7, 250, 1, "Archive: ~", "~ ~");
  assert_nothing_more (news);
}

static void
test_longer_texts (void)
{
  g_autoptr (BmEvents) stories = NULL;
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 1);

  for (guint day = 0; day < N_DAYS; day += 7)
    for (guint town = 0; town < N_TOWNS; town++)
      {
        gboolean is_full = day >= 56 && day < 105;

        newsroom_spread (news, 2, town, day, 7, "~", is_full ? "~ ~ ~ ~ ~ ~" : "");
        newsroom_spread (news, 1, town, day, 7, "~", is_full ? "~ ~ ~ important ~ ~ ~" : "");
      }
  newsroom_spread (news, 12, 5, 70, 14, "~", "~ ~ a volcano ~ ~ lava ~ ~");
  stories = finish (news);
  g_assert_true (find_story (stories, "volcano") == stories->events);
  /* Fewer than ten texts do not show that they are longer. */
  for (guint i = 1; i < stories->n_events; i++)
    g_assert_cmpfloat (stories->events[i].observed, <, 10);
}

static void
test_copies (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (
        news, 3, town, 200, 3, "Giant pumpkin wins prize",
        "A giant pumpkin took the first prize at the county fair, and will be made into soup for the whole village.");
  assert_nothing_more (news);
}

static void
test_form_letters (void)
{
  Newsroom *news = begin ();

  newsroom_spread (
      news, 15, 2, 200, 3, "",
      "~ The school will receive a grant from the fund for libraries, which helps rural districts to pay for "
      "books, shelves and lamps, and has already reached more than half of the schools in the county. ~");
  assert_nothing_more (news);
}

static void
test_addresses (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < 4; town++)
    newsroom_spread (news, 8, town, 200, 14, "", "~ https://www.example.org/index.html ~");
  assert_nothing_more (news);
}

/* Each town has a vote of its own, and the word is used all year. */
static void
test_coincidence (void)
{
  static const char *const texts[] = { "~ election ~ mayor tram", "~ bishop election ~ abbey",
                                       "~ union ~ election docks" };
  Newsroom *news = begin ();
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (news, 6, town, 0, N_DAYS, "", "~ election ~");
  for (guint town = 0; town < G_N_ELEMENTS (texts); town++)
    newsroom_spread (news, 12, town, 210, 7, "", texts[town]);
  stories = finish (news);
  g_assert_cmpuint (stories->n_events, ==, 4);
  g_assert_cmpuint (find_story (stories, "abbey")->n_bursty, ==, 1);
}

/* Two weeks of quiet do not make it another story. */
static void
test_no_story_twice (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 40, 6, 70, 14, "", "~ a volcano ~ lava ~ crater");
  newsroom_spread (news, 12, 6, 98, 7, "", "~ a volcano ~ ash ~ crater");
  assert_nothing_more (news);
}

static void
test_chance (void)
{
  guint n_alarms = 0;

  for (guint seed = 0; seed < 10; seed++)
    {
      Newsroom *news = newsroom_new_busy (seed);
      g_autoptr (BmEvents) stories = NULL;

      stories = newsroom_discover (news);
      n_alarms += stories->n_events > 0;
    }
  g_assert_cmpuint (n_alarms, <=, 1);
}

/* A new form of words in the reports, which no headline has. */
static void
test_house_style (void)
{
  Newsroom *news = begin ();

  for (guint day = 0; day < N_DAYS; day += 7)
    for (guint town = 0; town < N_TOWNS; town++)
      newsroom_spread (news, 1, town, day, 7, "Crash ~",
                       day / 21 == 10 ? "~ crash ~ inquiry ~ commissariat ~" : "~ crash ~");
  assert_nothing_more (news);
}

/* Crashes are as common as ever, but for twenty weeks they are called collisions. */
static void
test_rewording (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 300, town, N_DAYS, 2 * N_DAYS, "", "~ ~");
      newsroom_spread (news, 48, town, 0, 3 * N_DAYS, "", "~ collision ~");
      for (guint day = 0; day < 3 * N_DAYS; day += 7)
        newsroom_spread (news, 1, town, day, 7, "",
                         day / 140 == 1 ? "cyclist lorry ~ collision ~ junction helmet tram"
                                        : "cyclist lorry ~ ~ junction helmet tram");
    }
  assert_nothing_more (news);
}

/* The results season. */
static void
test_routine (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 4, town, 0, N_DAYS, "", "~ qtr net # vs # shr # cts ~");
      newsroom_spread (news, 6, town, 200, 14, "", "~ qtr net # vs # shr # cts ~");
    }
  assert_nothing_more (news);
}

/* For two weeks the scanner cuts words at the ends of lines. */
static void
test_split_words (void)
{
  Newsroom *news = begin ();

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 8, town, 0, N_DAYS, "", "~ government ~");
      newsroom_spread (news, 3, town, 200, 14, "", "~ govern ment ~");
    }
  assert_nothing_more (news);
}

/* Arabic and Russian in UTF-8, read as Windows-1256 and Windows-1251. */
static void
test_garbled_text (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 20, 1, 140, 14, "", "~ ظˆط²ظٹط± ط§ظ„طµط\u00adط© ظپظٹ ~");
  newsroom_spread (news, 20, 2, 210, 14, "", "~ РњРѕСЃРєРІР° ~");
  assert_nothing_more (news);
}

/* Courts in twelve countries pass sentence in the same weeks. */
static void
test_kind_of_event (void)
{
  Newsroom *news = begin ();

  bm_writer_set_property (news->writer, BM_PROPERTY_LOCATE, "text");
  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 8, town, 0, N_DAYS, "", "~ court ~ sentences ~ prison");
      newsroom_spread (news, 7, town, 200, 56, "", "~ court ~ sentences ~ prison");
    }
  assert_nothing_more (news);
}

/* A column begins, and stays. */
static void
test_new_habit (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 1);

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 300, town, 0, 3 * N_DAYS, "", "~ ~");
      newsroom_spread (news, 80, town, N_DAYS, 2 * N_DAYS, "", "Weekly podcast, full episode: ~ ~");
    }
  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  assert_nothing_more (news);
}

/* One outlet's headlines on one matter for half a year are no signature. */
static void
test_long_story_in_headlines (void)
{
  Newsroom *news = begin ();
  g_autoptr (BmEvents) stories = NULL;
  static const char *const titles[] = { "~ pensions  unions",   "~ pensions  reform",
                                        "~ pensions  railways", "~ pensions  march",
                                        "~ pensions  decree",   "~ pensions  talks",
                                        "~ pensions  age",      "~ pensions  vote" };

  newsroom_spread (news, 1500, 4, 0, N_DAYS, "~", "");
  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    newsroom_spread (news, 16, 4, 100, 170, titles[i], "");
  stories = finish (news);
  g_assert_cmpuint (find_story (stories, "pensions")->n_documents, >, 100);
}

static void
test_series (void)
{
  Newsroom *news = begin ();

  newsroom_spread (news, 120, 4, 100, 170, "~ reservoir levels, dam capacity, rainfall gauge; # #",
                   "");
  assert_nothing_more (news);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/rules/function-words-and-numbers", test_function_words_and_numbers);
  g_test_add_func ("/rules/datelines", test_datelines);
  g_test_add_func ("/rules/words-of-other-languages", test_words_of_other_languages);
  g_test_add_func ("/rules/sources-come-and-go", test_sources_come_and_go);
  g_test_add_func ("/rules/new-places", test_new_places);
  g_test_add_func ("/rules/signature", test_signature);
  g_test_add_func ("/rules/tenure", test_tenure);
  g_test_add_func ("/rules/byline", test_byline);
  g_test_add_func ("/rules/fashion", test_fashion);
  g_test_add_func ("/rules/weak-and-unrelated", test_weak_and_unrelated);
  g_test_add_func ("/rules/boilerplate", test_boilerplate);
  g_test_add_func ("/rules/footer-of-one-subject", test_footer_of_one_subject);
  g_test_add_func ("/rules/change-of-template", test_change_of_template);
  g_test_add_func ("/rules/gap", test_gap);
  g_test_add_func ("/rules/dump", test_dump);
  g_test_add_func ("/rules/longer-texts", test_longer_texts);
  g_test_add_func ("/rules/copies", test_copies);
  g_test_add_func ("/rules/form-letters", test_form_letters);
  g_test_add_func ("/rules/addresses", test_addresses);
  g_test_add_func ("/rules/coincidence", test_coincidence);
  g_test_add_func ("/rules/no-story-twice", test_no_story_twice);
  g_test_add_func ("/rules/chance", test_chance);
  g_test_add_func ("/rules/house-style", test_house_style);
  g_test_add_func ("/rules/rewording", test_rewording);
  g_test_add_func ("/rules/routine", test_routine);
  g_test_add_func ("/rules/split-words", test_split_words);
  g_test_add_func ("/rules/garbled-text", test_garbled_text);
  g_test_add_func ("/rules/kind-of-event", test_kind_of_event);
  g_test_add_func ("/rules/new-habit", test_new_habit);
  g_test_add_func ("/rules/long-story-in-headlines", test_long_story_in_headlines);
  g_test_add_func ("/rules/series", test_series);
  return g_test_run ();
}
