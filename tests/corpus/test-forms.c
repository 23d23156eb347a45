/* Languages, forms and suggestions, in a made-up corpus of three languages. */

#include "corpus-fixture.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-forms.h"
#include "corpus/bm-suggest.h"

static const char *const rows[][3] = {
  { "Le Quai", "fr", "Les déchets de la ville sont dans la rue" },
  { "Le Quai", "fr", "Un train pour les déchets et pour le verre" },
  { "Le Quai", "fr", "Tarn : trains supprimés" },
  { "Le Quai", "en", "What the mayor said about the bins, and why it was not enough for them" },
  { "Der Bote", "de", "Die Corona-Krise und der Trainer des Vereins" },
  { "Der Bote", "de", "Coronakrise: Was wird aus dem Fest?" },
  { "Der Bote", "de", "Coronakrise trifft Bäcker" },
  { "Der Bote", "de", "Corona: Krise vorbei" },
  { "Al Mina", "ar", "إخماد الحريق في الميناء" },
  { "Al Mina", "ar", "حريق في مصنع" },
};

static BmCorpus *
open_corpus (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument documents[G_N_ELEMENTS (rows)];

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      documents[i] = fixture_document ("", "Albi", (int) i, rows[i][2], "");
      documents[i].outlet = rows[i][0];
    }
  fixture_write (path, BM_CORPUS_DOCUMENTS, documents, G_N_ELEMENTS (rows));
  return fixture_open (path);
}

static void
test_languages (void)
{
  g_autoptr (BmCorpus) corpus = open_corpus ();
  g_autoptr (BmColumn) column = bm_column_new (corpus, BM_COLUMN_LANGUAGE, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    g_assert_cmpstr (column->values[column->code_of[i]], ==, rows[i][1]);
}

static void
test_forms (void)
{
  static const char *const cases[][2] = {
    { "dechet", "déchets:2 " },
    { "train", "train:1 trains:1 " },
    { "حريق", "الحريق:1 حريق:1 " },
    { "=train", "" },
  };
  g_autoptr (BmCorpus) corpus = open_corpus ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmQuery) query = bm_forms_parse (corpus, cases[i][0], NULL, NULL);
      g_autoptr (GString) found = g_string_new (NULL);

      for (guint j = 0; j < query->n_forms; j++)
        g_string_append_printf (found, "%s:%u ", query->forms[j].written,
                                query->forms[j].n_documents);
      g_assert_cmpstr (found->str, ==, cases[i][1]);
    }
}

static void
assert_offers (GArray *suggestions, const char *query)
{
  g_assert_cmpstr (suggestions->len > 0 ? g_array_index (suggestions, BmSuggestion, 0).query : NULL,
                   ==, query);
  g_array_unref (suggestions);
}

static void
test_suggestions (void)
{
  static const char *const cases[][2] = {
    { "Corona-Krise", "Corona-Krise OR Coronakrise" },
    { "Coronakrise", "Coronakrise OR Corona-Krise" },
    { "corona fest", "corona OR Coronakrise fest" },
    { "ville dehcets", "ville déchets" },
    { "Koronakrise", "Coronakrise" },
    { "ville vill", "ville ville" },
    { "ville", NULL },
  };
  g_autoptr (BmCorpus) corpus = open_corpus ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmQuery) query = bm_query_parse (cases[i][0]);

      assert_offers (bm_suggest_alternatives (corpus, query, 3, NULL, NULL), cases[i][1]);
    }
  assert_offers (bm_suggest_completions (corpus, "rue dech", 3, NULL, NULL), "rue déchets");
  assert_offers (bm_suggest_completions (corpus, "dech ", 3, NULL, NULL), NULL);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/forms/languages", test_languages);
  g_test_add_func ("/forms/forms", test_forms);
  g_test_add_func ("/forms/suggestions", test_suggestions);
  return g_test_run ();
}
