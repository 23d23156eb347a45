/* Parsing queries, and marking them in text. */

#include "base/bm-random.h"
#include "support/bm-test.h"
#include "text/bm-query.h"

static void
describe_terms (GString *out, const char *sign, const BmTerm *terms, guint n_terms)
{
  for (guint i = 0; i < n_terms; i++)
    {
      g_string_append_printf (out, "%s[", sign);
      for (guint j = 0; j < terms[i].n_alternatives; j++)
        {
          g_autofree char *words = g_strjoinv (" ", terms[i].alternatives[j].words);

          g_string_append_printf (out, "%s%s%s", j > 0 ? "|" : "", words,
                                  terms[i].alternatives[j].prefix ? "*" : "");
        }
      g_string_append_c (out, ']');
    }
}

static void
test_parse (void)
{
  static const char *const cases[][2] = {
    { "", "" },
    { " * - \"\" ( ", "" },
    { "Swine  flu", "[swine][flu]" },
    { "flu FLU", "[flu]" },
    { "\"swine flu\"", "[swine flu]" },
    { "“swine flu” „a b“ « c d » 「東京」", "[swine flu][a b][c d][東京]" },
    { "\"swine flu", "[swine][flu]" },
    { "swine flu\"", "[swine][flu]" },
    { "12\" pizza 14\"", "[12][pizza][14]" },
    { "(\"swine flu\")", "[swine flu]" },
    { "terroris*", "[terroris*]" },
    { "\"swine fl*\" \"bird fl\"*", "[swine fl*][bird fl*]" },
    { "*flu f*ck", "[flu][f ck]" },
    { "swine OR h1n1 OR \"bird flu\" mexico", "[swine|h1n1|bird flu][mexico]" },
    { "(swine OR h1n1) flu", "[swine|h1n1][flu]" },
    { "this or that", "[this][or][that]" },
    { "Portland OR", "[portland][or]" },
    { "a \"OR\" b", "[a][or][b]" },
    { "flu -guinea -\"bird flu\" -vacc*", "[flu]-[guinea]-[bird flu]-[vacc*]" },
    { "a OR -b", "[a]-[b]" },
    { "-guinea", "-[guinea]" },
    { "war - peace --now", "[war][peace][now]" },
    { "COVID-19 U.S.", "[covid 19][u s]" },
    { "Côte d’Ivoire", "[cote][d ivoire]" },
    { "a AND NEAR(b, c) title:d", "[a][and][near b][c][title d]" },
    { "北京\u3000地震", "[北京][地震]" },
    { "bad\xff\xfe utf", "[bad][utf]" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmQuery) query = bm_query_parse (cases[i][0]);
      g_autoptr (GString) found = g_string_new (NULL);

      describe_terms (found, "", query->terms, query->n_terms);
      describe_terms (found, "-", query->excluded, query->n_excluded);
      g_assert_cmpstr (found->str, ==, cases[i][1]);
    }
}

static void
test_terms_keep_their_text (void)
{
  g_autoptr (BmQuery) query = bm_query_parse (" Swine OR H1N1 “in México” ");

  g_assert_cmpstr (query->terms[0].text, ==, "Swine OR H1N1");
  g_assert_cmpstr (query->terms[1].text, ==, "“in México”");
}

static void
test_marks (void)
{
  static const char *const cases[][3] = {
    { "obama", "Obama's Obamacare", "[Obama]'s Obamacare" },
    { "cote d'ivoire", "CÔTE D’IVOIRE", "[CÔTE] [D’IVOIRE]" },
    { "\"swine flu\" flu", "Swine, swine-flu, flu", "Swine, [swine-flu], [flu]" },
    { "terror* -police", "Police: terrorists", "Police: [terrorists]" },
    { "cafe", "cafe\u0301 noir", "[cafe\u0301] noir" },
    { "学生", "北京大学生在", "北京大[学生]在" },
    { "", "text", "text" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmQuery) query = bm_query_parse (cases[i][0]);
      g_autoptr (GArray) marks = bm_query_mark (query, cases[i][1]);
      g_autoptr (GString) marked = g_string_new (cases[i][1]);

      for (guint j = marks->len; j-- > 0;)
        {
          g_string_insert_c (marked, g_array_index (marks, BmMark, j).end, ']');
          g_string_insert_c (marked, g_array_index (marks, BmMark, j).start, '[');
        }
      g_assert_cmpstr (marked->str, ==, cases[i][2]);
    }
}

static void
test_snippets (void)
{
  static const char text[] =
      "The river rose overnight.\n\tFarmers moved their herds uphill, while the mayor "
      "said that the river dam would hold. Schools stay shut until Monday.";
  static const char *const cases[][2] = {
    { "river", "The river rose overnight. Farmers moved…" },
    { "absent", "The river rose overnight. Farmers moved…" },
    { "river dam", "…that the river dam would hold. Schools…" },
    { "monday", "…hold. Schools stay shut until Monday." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmQuery) query = bm_query_parse (cases[i][0]);
      g_autofree char *snippet = bm_query_snippet (query, text, 40);

      g_assert_cmpstr (snippet, ==, cases[i][1]);
    }
}

static void
test_snippets_show_the_match (void)
{
  static const char *const parts[] = {
    "lorem ", "é ", "a, ", "北京大学", "\n", "Донбасс ", "… ", "supercalifragilisticexpialidocious "
  };
  g_autoptr (BmQuery) query = bm_query_parse ("needle");
  BmRandom random = bm_random_stream (2, 0);

  for (guint i = 0; i < 2000; i++)
    {
      guint n = 1 + bm_random_below (&random, 60), at = bm_random_below (&random, n);
      guint width = bm_random_below (&random, 80);
      g_autoptr (GString) text = g_string_new (NULL);
      g_autofree char *snippet = NULL, *shortened = NULL;

      for (guint j = 0; j < n; j++)
        g_string_append (text, j == at ? "needle "
                                       : parts[bm_random_below (&random, G_N_ELEMENTS (parts))]);
      snippet = bm_query_snippet (query, text->str, width);
      g_assert_true (g_utf8_validate (snippet, -1, NULL));
      g_assert_cmpint (g_utf8_strlen (snippet, -1), <=, width + 2);
      g_assert_null (strchr (snippet, '\n'));
      g_assert_true (width < 10 || strstr (snippet, "needle"));
      shortened = bm_text_shorten (text->str, width + 1);
      g_assert_cmpint (g_utf8_strlen (shortened, -1), <=, width + 1);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/query/parse", test_parse);
  g_test_add_func ("/query/terms-keep-their-text", test_terms_keep_their_text);
  g_test_add_func ("/query/marks", test_marks);
  g_test_add_func ("/query/snippets", test_snippets);
  g_test_add_func ("/query/snippets-show-the-match", test_snippets_show_the_match);
  return g_test_run ();
}
