/* The labels and headlines of stories and bursts. */

#include "newsroom.h"
#include "stories/bm-naming.h"
#include "support/bm-test.h"

static void
test_spelling (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;
  g_autofree char *words = NULL;

  for (guint town = 0; town < 3; town++)
    {
      newsroom_spread (news, 6, town, 70, 7, "H1N1 OUTBREAK IN OSSETIA AND CÔTE: NATO", "~ ~");
      newsroom_spread (news, 3, town, 70, 7, "NATO Says H1N1 Outbreak Is in Ossetia, Côte", "~ ~");
    }
  newsroom_spread (news, 2, 8, 200, 140, "", "~ an outbreak in Ossetia ~");
  stories = newsroom_discover (news);
  for (const char *const *word =
           (const char *const[]){ "H1N1", "outbreak", "Ossetia", "Côte", "NATO", NULL };
       *word; word++)
    g_assert_true (
        g_strv_contains ((const char *const *) find_story (stories, "h1n1")->words, *word));
}

static void
test_labels (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 12, 1, 70, 7, "", "~ as Storm Zephyr is ~");
  newsroom_spread (news, 12, 2, 140, 7, "", "~ the Festival of Lanterns. ~");
  newsroom_spread (news, 12, 3, 210, 7, "", "~ dockers ~ strike ~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "zephyr")->label, ==, "Storm Zephyr");
  g_assert_cmpstr (find_story (stories, "lanterns")->label, ==, "Festival of Lanterns");
  g_assert_cmpstr (find_story (stories, "dockers")->label, ==, "Dockers");
  g_assert_cmpstr (find_story (stories, "lanterns")->query, ==, "Festival of Lanterns");
  g_assert_cmpstr (find_story (stories, "dockers")->query, ==, "dockers");
}

/* Titles that stand over many texts name the story, and a sentence tells it. */
static void
test_headings (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 12, 1, 70, 7, "2023 eruption of Mount Etna", "~ lava ~ village ~");
  newsroom_add (news, 1, 71, "2023 eruption of Mount Etna",
                "Lava from Etna buries a village. Then ~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "etna")->label, ==, "2023 eruption of Mount Etna");
  g_assert_cmpstr (find_story (stories, "etna")->headline, ==, "Lava from Etna buries a village.");
}

/* One headline over many datelines is no heading, and "电" is in every dateline. */
static void
test_chinese (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 4);
  g_autoptr (BmEvents) stories = NULL;
  const BmEvent *typhoon;

  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (news, 150, town, 0, N_DAYS, "~", "电 ~ ~");
  newsroom_spread (news, 12, 1, 70, 7, "台风登陆造成停电", "电 ~ ~");
  stories = newsroom_discover (news);
  typhoon = find_story (stories, "台风");
  g_assert_cmpstr (typhoon->headline, ==, "台风登陆造成停电");
  g_assert_false (g_strv_contains ((const char *const *) typhoon->terms, "电"));
}

static void
test_names_of_bursts (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;
  g_autoptr (BmEvents) named = NULL;

  newsroom_spread (news, 20, 1, 70, 7, "~", "~ coast ~ as Storm Zephyr is ~");
  newsroom_add (news, 1, 71, "Storm Zephyr hits the coast", "~");
  newsroom_spread (news, 9, 2, 210, 7, "~", "~ coast ~ of Sierra Leone and ~");
  cube = newsroom_finish (news);
  bursts = mine (cube, "coast");
  named = bm_events_name (bursts, 0, NULL, NULL);
  g_assert_cmpstr (named->events[0].label, ==, "Storm Zephyr");
  g_assert_cmpstr (named->events[0].headline, ==, "Storm Zephyr hits the coast");
  g_assert_cmpstr (named->events[1].label, ==, "Sierra Leone");
  g_assert_cmpstr (bursts->events[0].headline, ==, "");
  assert_related (cube, "coast", 1, "Sierra Leone");
}

static void
test_query_in_label (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;
  g_autoptr (BmEvents) named = NULL;

  newsroom_spread (news, 20, 1, 70, 7, "", "~ drought ~ with empty reservoirs, ~");
  newsroom_spread (news, 12, 2, 210, 7, "", "~ Somerset ~ after the drought, ~");
  cube = newsroom_finish (news);
  bursts = mine (cube, "drought");
  named = bm_events_name (bursts, 0, NULL, NULL);
  g_assert_cmpstr (named->events[0].label, ==, "Drought");
  g_assert_cmpstr (named->events[1].label, ==, "Somerset drought");
}

static void
test_composed_labels (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 12, 1, 70, 7, "", "~ Ecuador ~ after the earthquake, ~");
  newsroom_spread (news, 12, 2, 140, 7, "", "~ Armenia ~ Azerbaijan ~");
  newsroom_spread (news, 12, 3, 210, 7, "", "~ as Theresa May is ~");
  newsroom_spread (news, 12, 4, 280, 7, "", "~ shows the comet. ~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "ecuador")->label, ==, "Ecuador earthquake");
  g_assert_cmpstr (find_story (stories, "armenia")->label, ==, "Armenia–Azerbaijan");
  g_assert_cmpstr (find_story (stories, "theresa")->label, ==, "Theresa May");
  g_assert_cmpstr (find_story (stories, "comet")->label, ==, "Comet");
}

static void
test_no_dangling_verb (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 6, 1, 70, 7, "Tornado wrecks the ~", "~");
  newsroom_spread (news, 6, 1, 70, 7, "~ after the tornado", "~");
  newsroom_spread (news, 6, 2, 140, 7, "", "~ the avalanche tore into ~");
  newsroom_spread (news, 6, 2, 140, 7, "", "~ after the avalanche, ~");
  newsroom_spread (news, 2, 3, 210, 7, "Smog chokes Lahore ~", "~");
  newsroom_spread (news, 2, 3, 210, 7, "Smog chokes Delhi ~", "~");
  newsroom_spread (news, 2, 3, 210, 7, "Smog chokes Dhaka ~", "~");
  newsroom_spread (news, 8, 3, 210, 7, "~ in the smog", "~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "tornado")->label, ==, "Tornado");
  g_assert_cmpstr (find_story (stories, "avalanche")->label, ==, "Avalanche");
  g_assert_cmpstr (find_story (stories, "smog")->label, ==, "Smog");
}

#define TURKISH " için değil çok ~"

/* Each text has a longer phrase, which is part of a sentence. */
static void
test_whole_phrases (void)
{
  static const char *const provinces[] = { "Northern", "Coastal", "Upper",
                                           "Lakeside", "Lower",   "Inner" };
  static const char *const sequels[] = { "tally", "count", "figures", "numbers", "total", "load" };
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 12, 1, 70, 7, "", "~ as methane pollution rose in ~");
  newsroom_spread (news, 12, 2, 140, 7, "", "~ a 6 magnitude earthquake, ~");
  newsroom_spread (news, 12, 3, 175, 7, "", "~ in connection with the Regatta, ~");
  newsroom_spread (news, 2, 5, 280, 7, "", "~ cholera, ~");
  for (guint i = 0; i < G_N_ELEMENTS (provinces); i++)
    {
      g_autofree char *offensive =
          g_strdup_printf ("~ the %s Prefecture offensive, ~", provinces[i]);
      g_autofree char *cases = g_strdup_printf ("~ cholera case %s, ~", sequels[i]);

      newsroom_spread (news, 2, 4, 210, 7, "", offensive);
      newsroom_spread (news, 2, 5, 280, 7, "", cases);
    }
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "methane")->label, ==, "Methane pollution");
  g_assert_cmpstr (find_story (stories, "earthquake")->label, ==, "Earthquake");
  g_assert_cmpstr (find_story (stories, "regatta")->label, ==, "Regatta");
  g_assert_cmpstr (find_story (stories, "offensive")->label, ==, "Offensive");
  g_assert_cmpstr (find_story (stories, "cholera")->label, ==, "Cholera");
}

static void
test_turkish_endings (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 12, 1, 70, 7, "", "~ baraj raporu açıklandı," TURKISH);
  newsroom_spread (news, 12, 2, 140, 7, "", "~ Ilıca'daki heyelan," TURKISH);
  newsroom_spread (news, 10, 3, 210, 7, "", "~ ormanlardan," TURKISH);
  newsroom_spread (news, 2, 3, 210, 7, "", "~ orman, ~ ormanlardan," TURKISH);
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "baraj")->label, ==, "Baraj raporu");
  g_assert_cmpstr (find_story (stories, "heyelan")->label, ==, "Ilıca: heyelan");
  g_assert_cmpstr (find_story (stories, "ormanlardan")->label, ==, "Orman");
}

static BmEvents *
name_bursts (Newsroom *news, const char *query)
{
  g_autoptr (BmCube) cube = newsroom_finish (news);
  g_autoptr (BmEvents) bursts = mine (cube, query);

  return bm_events_name (bursts, 0, NULL, NULL);
}

static void
test_one_title_is_no_name (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) named = NULL;

  newsroom_spread (news, 90, 6, 0, N_DAYS, "~ fires ~", "");
  newsroom_spread (news, 8, 1, 70, 7, "~ fires ~ crews ~", "");
  newsroom_spread (news, 12, 1, 70, 7, "~ fires ~", "");
  newsroom_add (news, 1, 71, "Three held as crews fight the fires", "");
  named = name_bursts (news, "fires");
  g_assert_cmpstr (named->events[0].label, ==, "Fires");
}

static void
test_compound_holds_query (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) named = NULL;

  newsroom_spread (news, 90, 6, 0, N_DAYS, "", "~ Brand und nicht für wird auch ~");
  newsroom_spread (news, 12, 1, 70, 7, "", "~ Kellerbrand, ~ Brand und nicht für wird auch ~");
  named = name_bursts (news, "brand");
  g_assert_cmpstr (named->events[0].label, ==, "Kellerbrand");
}

/* Each town's texts stand under a heading of its own. */
static void
test_place_in_label (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < 8; town++)
    {
      g_autofree char *measles = g_strdup_printf ("Measles outbreak (Town %02u)", town);
      g_autofree char *strike = g_strdup_printf ("Dock strike in Town %02u", town);

      newsroom_spread (news, town == 0 ? 10 : 4, town, 70, 7, measles, "~ ~");
      newsroom_spread (news, town == 0 ? 24 : 2, town, 210, 7, strike, "~ ~");
    }
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "measles")->label, ==, "Measles outbreak");
  g_assert_cmpstr (find_story (stories, "dock")->label, ==, "Dock strike in Town 00");
}

/* Only a side matter repeats the heading, and a stub has the most telling words for its length. */
static void
test_typical_headline (void)
{
  static const char *const heading = "Ruritanian border war";
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 7, 1, 70, 7, heading, "~ troops ~ shell ~ Strelsau.");
  newsroom_spread (news, 7, 1, 70, 7, heading, "~ troops ~ refugees ~ Strelsau.");
  newsroom_add (news, 1, 71, heading, "A chess match is put off during the Ruritanian border war.");
  newsroom_add (news, 1, 71, heading, "Troops, refugees and Strelsau");
  newsroom_add (news, 1, 71, heading, "Troops shell Strelsau as refugees leave.");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "ruritanian")->headline, ==,
                   "Troops shell Strelsau as refugees leave.");
}

/* Most texts have no title, and a first sentence that is too long to show. */
static void
test_whole_headline (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (
      news, 12, 1, 70, 7, "",
      "The harbour master said today that the ferry inquiry is to hear the crew, ~ ~ ~ ~.");
  newsroom_add (news, 1, 71, "Crew to speak at ferry inquiry", "~ harbour ~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "ferry")->headline, ==, "Crew to speak at ferry inquiry");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/names/spelling", test_spelling);
  g_test_add_func ("/names/labels", test_labels);
  g_test_add_func ("/names/headings", test_headings);
  g_test_add_func ("/names/chinese", test_chinese);
  g_test_add_func ("/names/names-of-bursts", test_names_of_bursts);
  g_test_add_func ("/names/query-in-label", test_query_in_label);
  g_test_add_func ("/names/composed-labels", test_composed_labels);
  g_test_add_func ("/names/no-dangling-verb", test_no_dangling_verb);
  g_test_add_func ("/names/whole-phrases", test_whole_phrases);
  g_test_add_func ("/names/turkish-endings", test_turkish_endings);
  g_test_add_func ("/names/one-title-is-no-name", test_one_title_is_no_name);
  g_test_add_func ("/names/compound-holds-query", test_compound_holds_query);
  g_test_add_func ("/names/place-in-label", test_place_in_label);
  g_test_add_func ("/names/typical-headline", test_typical_headline);
  g_test_add_func ("/names/whole-headline", test_whole_headline);
  return g_test_run ();
}
