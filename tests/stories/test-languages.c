/* Stories across word forms, languages and scripts. */

#include "newsroom.h"
#include "stories/bm-lexicon-private.h"
#include "stories/bm-sound-private.h"
#include "support/bm-test.h"

static void
test_akin (void)
{
  g_assert_true (bm_terms_are_akin ("en", "wildfires", "wildfire"));
  g_assert_true (bm_terms_are_akin ("tr", "depremde", "depremin"));
  g_assert_true (bm_terms_are_akin ("ar", "الحريق", "حريق"));
  g_assert_false (bm_terms_are_akin ("ru", "иран", "ирак"));
  g_assert_false (bm_terms_are_akin ("en", "niger", "nigeria"));
  g_assert_false (bm_terms_are_akin ("en", "term123", "term1234"));
}

static void
test_sounds (void)
{
  static const struct
  {
    const char *a, *b;
    gboolean agree;
  } cases[] = {
    { "afghanistan", "afganistan", TRUE },
    { "olympics", "olympia", TRUE },
    { "tokyo", "tokio", TRUE },
    { "israel", "israil", TRUE },
    { "corona", "كورونا", TRUE },
    { "taliban", "талибан", TRUE },
    { "iran", "irak", FALSE },
    { "иран", "ирак", FALSE },
    { "niger", "nigeria", FALSE },
    { "austria", "australia", FALSE },
    { "東京", "北京", FALSE },
    { "2020", "1999", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *a = bm_sound_dup (cases[i].a), *b = bm_sound_dup (cases[i].b);

      g_test_message ("%s %s", a, b);
      g_assert_cmpint (bm_sounds_agree (a, b), ==, cases[i].agree);
    }
}

/* A German story of the same weeks stays apart. */
static void
test_one_story_in_three_languages (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 30, 1, 140, 14, "", "~ the Olympics ~ have been in Tokyo with ~");
  newsroom_spread (news, 20, 2, 140, 14, "", "~ und Olympia ~ nicht für Tokio wird auch ~");
  newsroom_spread (news, 15, 3, 140, 14, "", "~ les Jeux olympiques ~ dans avec pour Tokyo sont ~");
  newsroom_spread (news, 20, 4, 140, 14, "", "~ und Hochwasser ~ nicht für Ahrtal wird auch ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 2);
  g_assert_cmpuint (stories->events[0].n_documents, >=, 65);
  g_assert_cmpuint (find_story (stories, "hochwasser")->n_documents, ==, 20);
}

/* The ending after an apostrophe is neither a term nor part of the label. */
static void
test_one_story_in_three_forms (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 14, 1, 140, 14, "", "~ Ilıca'daki ~ yangın için değil çok ~");
  newsroom_spread (news, 12, 2, 140, 14, "", "~ yangını ~ için değil çok ~");
  newsroom_spread (news, 10, 3, 140, 14, "", "~ yangında ~ için değil çok ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpuint (stories->events->n_documents, >=, 36);
  g_assert_false (g_strv_contains ((const char *const *) stories->events->terms, "daki"));
  g_assert_null (strstr (stories->events->label, "daki"));
}

/* "Kırk" is Turkish for forty. */
static void
test_name_like_a_function_word (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 20, 1, 140, 7, "~ on Charlie Kirk, ~", "");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "charlie")->label, ==, "Charlie Kirk");
}

static void
test_label_in_any_form (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 20, 1, 140, 14, "", "~ İzmir, ~ deprem, için değil çok ~");
  newsroom_spread (news, 1, 1, 140, 14, "", "~ İzmir depremi için değil çok ~");
  newsroom_spread (news, 2, 1, 140, 14, "", "~ İzmir depreminde için değil çok ~");
  stories = newsroom_discover (news);
  g_assert_cmpstr (find_story (stories, "izmir")->label, ==, "İzmir depremi");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/languages/akin", test_akin);
  g_test_add_func ("/languages/sounds", test_sounds);
  g_test_add_func ("/languages/one-story-in-three-languages", test_one_story_in_three_languages);
  g_test_add_func ("/languages/one-story-in-three-forms", test_one_story_in_three_forms);
  g_test_add_func ("/languages/name-like-a-function-word", test_name_like_a_function_word);
  g_test_add_func ("/languages/label-in-any-form", test_label_in_any_form);
  return g_test_run ();
}
