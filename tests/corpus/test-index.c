/* The full-text index, against a scan of the texts. */

#include "corpus-fixture.h"

static void
assert_postings (BmCorpus *corpus, const char *query, const char *expected)
{
  g_autofree char *found = fixture_look_up (corpus, query);

  g_assert_cmpstr (found, ==, expected);
}

static BmCorpus *
open_examples (void)
{
  g_autofree char *path = bm_test_path ("examples.burstmap");
  BmDocument documents[] = {
    fixture_document ("", "A", 0, "Fear of swine", "Flu spreads. Obama's aide has COVID-19."),
    fixture_document ("", "A", 0, "Swine flu", "Swine flu, or H1N1, in Côte d’Ivoire and the U.S."),
    fixture_document ("", "A", 0, "", "NEAR the title: terrorists AND terrorism, NOT text"),
    fixture_document ("", "A", 0, "四川发生地震", "北京大学生在地震灾区。"),
    fixture_document ("", "A", 0, "", "東京都で地震。กรุงเทพมหานครน้ำท่วมหนัก"),
  };

  fixture_write (path, BM_CORPUS_DOCUMENTS, documents, G_N_ELEMENTS (documents));
  return fixture_open (path);
}

static void
test_terms (void)
{
  g_autoptr (BmCorpus) corpus = open_examples ();

  assert_postings (corpus, "SWINE", "0:1 1:2");
  assert_postings (corpus, "“swine flu”", "1:2");
  assert_postings (corpus, "\"flu swine\"", "");
  assert_postings (corpus, "\"swine fl*\"", "1:2");
  assert_postings (corpus, "swine OR h1n1 OR nothing", "0:1 1:3");
  assert_postings (corpus, "terroris*", "2:2");
  assert_postings (corpus, "obama", "0:1");
  assert_postings (corpus, "covid-19", "0:1");
  assert_postings (corpus, "\"cote d'ivoire\"", "1:1");
  assert_postings (corpus, "U.S.", "1:1");
}

static void
test_syntax_is_text (void)
{
  g_autoptr (BmCorpus) corpus = open_examples ();

  assert_postings (corpus, "NEAR(the", "2:1");
  assert_postings (corpus, "title:terrorists", "2:1");
  assert_postings (corpus, "^NOT", "2:1");
  assert_postings (corpus, "AND", "1:1 2:1");
  assert_postings (corpus, "text\"');--", "2:1");
}

static void
test_without_spaces (void)
{
  g_autoptr (BmCorpus) corpus = open_examples ();

  assert_postings (corpus, "地震", "3:2 4:1");
  assert_postings (corpus, "地*", "3:2 4:1");
  assert_postings (corpus, "北京大学", "3:1");
  assert_postings (corpus, "大学生", "3:1");
  assert_postings (corpus, "学生", "3:1");
  assert_postings (corpus, "震地", "");
  assert_postings (corpus, "東京", "4:1");
  assert_postings (corpus, "น้ำท่วม", "4:1");
  assert_postings (corpus, "กรุงเทพ", "4:1");
}

G_LOCK_DEFINE_STATIC (vocabulary);

static void
note_word (
    const char *word, const guint32 *documents, guint n_documents, guint worker, gpointer table)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < n_documents; i++)
    g_string_append_printf (list, "%u ", documents[i]);
  G_LOCK (vocabulary);
  g_assert_true (g_hash_table_insert (table, g_strdup (word), g_string_free (list, FALSE)));
  G_UNLOCK (vocabulary);
}

static GHashTable *
list_vocabulary (BmCorpus *corpus, guint min_documents)
{
  GHashTable *table = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GError) error = NULL;

  bm_index_foreach_word (corpus, min_documents, note_word, table, "", NULL, &error);
  g_assert_no_error (error);
  return table;
}

static void
test_vocabulary_has_whole_words (void)
{
  g_autoptr (BmCorpus) corpus = open_examples ();
  g_autoptr (GHashTable) words = list_vocabulary (corpus, 1);

  g_assert_cmpstr (g_hash_table_lookup (words, "地震"), ==, "3 4 ");
  g_assert_cmpstr (g_hash_table_lookup (words, "19"), ==, "0 ");
  g_assert_cmpstr (g_hash_table_lookup (words, "u"), ==, "1 ");
  g_assert_false (g_hash_table_contains (words, "震"));
}

static guint
count_word (const BmDocument *document, const char *word)
{
  g_auto (GStrv) words = g_strsplit (document->text, " ", -1);
  guint n = 0;

  for (guint i = 0; words[i]; i++)
    n += g_str_equal (words[i], word);
  return n;
}

static void
test_against_reading (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GPtrArray) documents = NULL;
  g_autoptr (GHashTable) words = NULL;

  fixture_write_range (path, 0, 150);
  fixture_write_range (path, 150, 300);
  corpus = fixture_open (path);
  /* These must not show. */
  fixture_write_range (path, 300, 600);
  documents = bm_corpus_read_documents (corpus, 0, 1000, NULL);
  g_assert_cmpuint (documents->len, ==, 300);
  words = list_vocabulary (corpus, 20);

  for (guint w = 0; w < 200; w += 3)
    {
      g_autofree char *word = g_strdup_printf ("w%u", w);
      g_autoptr (GString) postings = g_string_new (NULL);
      g_autoptr (GString) list = g_string_new (NULL);
      guint n = 0, counted;

      for (guint i = 0; i < documents->len; i++)
        {
          guint frequency = count_word (documents->pdata[i], word);

          if (frequency == 0)
            continue;
          g_string_append_printf (postings, "%s%u:%u", n++ > 0 ? " " : "", i, frequency);
          g_string_append_printf (list, "%u ", i);
        }
      assert_postings (corpus, word, postings->str);
      g_assert_cmpstr (g_hash_table_lookup (words, word), ==, n >= 20 ? list->str : NULL);
      g_assert_true (bm_index_count_documents (corpus, word, &counted, NULL));
      g_assert_cmpuint (counted, ==, n);
    }
}

static void
test_cancel (void)
{
  g_autoptr (BmCorpus) corpus = open_examples ();
  g_autoptr (BmQuery) query = bm_query_parse ("swine");
  g_autoptr (BmJob) job = bm_job_new (NULL, NULL);
  g_autoptr (GError) error = NULL;

  bm_job_cancel (job);
  g_assert_null (bm_index_lookup (corpus, query->terms, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_error (&error);
  g_assert_false (bm_index_foreach_word (corpus, 1, note_word, NULL, "", job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  assert_postings (corpus, "swine", "0:1 1:2");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/index/terms", test_terms);
  g_test_add_func ("/index/syntax-is-text", test_syntax_is_text);
  g_test_add_func ("/index/without-spaces", test_without_spaces);
  g_test_add_func ("/index/vocabulary-has-whole-words", test_vocabulary_has_whole_words);
  g_test_add_func ("/index/against-reading", test_against_reading);
  g_test_add_func ("/index/cancel", test_cancel);
  return g_test_run ();
}
