/* Cutting and folding words. */

#include "base/bm-random.h"
#include "support/bm-test.h"
#include "text/bm-words.h"

static void
assert_words (const char *const (*cases)[2], guint n_cases)
{
  for (guint i = 0; i < n_cases; i++)
    for (GNormalizeMode mode = G_NORMALIZE_NFD; mode <= G_NORMALIZE_NFC; mode++)
      {
        g_autofree char *text = g_utf8_normalize (cases[i][0], -1, mode);
        g_autofree char *folded = bm_words_fold (text);

        g_assert_cmpstr (folded, ==, cases[i][1]);
      }
}

static void
test_separators (void)
{
  static const char *const cases[][2] = {
    { "", "" },
    { " ... ", "" },
    { "Obama's aide’s", "obama s aide s" },
    { "COVID-19, U.S.", "covid 19 u s" },
    { "snake_case @[`{/:", "snake case" },
    { "war—peace\u00a0now\u200bthen", "war peace now then" },
    { "donʼt", "don t" },
    { "Acme™ 3½ 🔥fire❤️", "acme 3 fire" },
    { "inter\u00adnational", "international" },
    { "\ufeffstart", "start" },
  };

  assert_words (cases, G_N_ELEMENTS (cases));
}

static void
test_folding (void)
{
  static const char *const cases[][2] = {
    { "Côte d'Ivoire", "cote d ivoire" },
    { "Straße STRAẞE STRASSE", "strasse strasse strasse" },
    { "İstanbul DİYARBAKIR Diyarbakır", "istanbul diyarbakir diyarbakir" },
    { "Tromsø Łódź Đà Nẵng Œuvre Ærø", "tromso lodz da nang oeuvre aero" },
    { "Hawaiʻi ﬁnal ＵＳＡ CO₂ 𝐁𝐨𝐥𝐝", "hawaii final usa co2 bold" },
    { "ΟΔΟΣ οδός", "οδοσ οδοσ" },
    { "ЁЛКА", "елка" },
    { "مُحَمَّد أحمد مـصـر ٢٠١١", "محمد احمد مصر 2011" },
    { "کتاب\u200cها", "كتاب ها" },
    { "שָׁלוֹם", "שלום" },
    { "서울에서 지진", "서울에서 지진" },
  };

  assert_words (cases, G_N_ELEMENTS (cases));
}

static void
test_spelling_marks_stay (void)
{
  static const char *const cases[][2] = {
    { "किताब कातिब दिल्ली", "किताब कातिब दिल्ली" },
    { "கொழும்பு", "கொழும்பு" },
    { "ガス カス ｶﾞｽ", "ガス カス ガス" },
    { "ข่าว ขาว", "ข่าว ขาว" },
  };

  assert_words (cases, G_N_ELEMENTS (cases));
}

static void
test_dictionary (void)
{
  static const char *const cases[][2] = {
    { "北京发生地震。", "北京 发生 地震" },
    { "G20峰会2016", "g20 峰会 2016" },
    { "東京で地震", "東京 で 地震" },
    { "ประเทศญี่ปุ่น", "ประเทศ ญี่ปุ่น" },
  };

  assert_words (cases, G_N_ELEMENTS (cases));
}

static void
test_long_words (void)
{
  g_autofree char *text = g_strnfill (5000, 'A');
  g_autofree char *folded = NULL;

  memcpy (text + BM_MAX_WORD_BYTES - 1, "жж", sizeof "жж" - 1);
  text[4998] = ' ';
  folded = bm_words_fold (text);
  g_assert_cmpuint (strspn (folded, "a"), ==, BM_MAX_WORD_BYTES - 1);
  g_assert_cmpstr (folded + BM_MAX_WORD_BYTES - 1, ==, " a");
}

static gboolean
join_unit (const BmWord *word, gpointer units)
{
  g_assert_cmpuint (strlen (word->term), ==, word->length);
  g_assert_cmpuint (word->start, <, word->end);
  g_assert_true (g_utf8_validate (word->term, -1, NULL));
  /* Anything else would be syntax to the index. */
  for (const char *p = word->term; *p; p++)
    g_assert_true (*p & 0x80 || g_ascii_islower (*p) || g_ascii_isdigit (*p));
  g_string_append_printf (units, "%s ", word->term);
  return TRUE;
}

/* A query is folded into words and these are cut into units, while a text is cut into units at
 * once. Both ways must agree, or a text would not be found by its own words. */
static void
assert_finds_itself (const char *text)
{
  g_autoptr (GString) direct = g_string_new (NULL);
  g_autoptr (GString) indirect = g_string_new (NULL);
  g_autofree char *folded = bm_words_fold (text);

  bm_words_foreach_unit (text, -1, join_unit, direct);
  bm_words_foreach_unit (folded, -1, join_unit, indirect);
  g_assert_cmpstr (direct->str, ==, indirect->str);
}

static void
test_every_character (void)
{
  for (gunichar c = 1; c < 0x20100; c++)
    if (g_unichar_validate (c))
      {
        char text[8] = { 0 };

        g_unichar_to_utf8 (c, text);
        assert_finds_itself (text);
      }
}

static void
test_random_text (void)
{
  static const char *const parts[] = { "a",      "É",      " ",    "-",        "\u0301", "\u00ad",
                                       "ß",      "京",     "大学", "か",       "\u3099", "ﾞ",
                                       "น",      "้",       "น้ำ",   "क",        "ि",      "한",
                                       "\u1112", "\u1161", "\xff", "\xe4\xb8", "7",      "ー" };
  BmRandom random = bm_random_stream (1, 0);

  for (guint i = 0; i < 5000; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);

      for (guint n = bm_random_below (&random, 12); n > 0; n--)
        g_string_append (text, parts[bm_random_below (&random, G_N_ELEMENTS (parts))]);
      assert_finds_itself (text->str);
    }
}

static gboolean
keep_until_second (const BmWord *word, gpointer data)
{
  BmWord *kept = data;

  *kept = *word;
  return word->start == 0;
}

static void
test_offsets_and_stopping (void)
{
  BmWord word;

  bm_words_foreach ("é, Zürich and more", -1, keep_until_second, &word);
  g_assert_cmpuint (word.start, ==, 4);
  g_assert_cmpuint (word.end, ==, 11);
  bm_words_foreach ("one twofold", 7, keep_until_second, &word);
  g_assert_cmpuint (word.length, ==, 3);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/words/separators", test_separators);
  g_test_add_func ("/words/folding", test_folding);
  g_test_add_func ("/words/spelling-marks-stay", test_spelling_marks_stay);
  g_test_add_func ("/words/dictionary", test_dictionary);
  g_test_add_func ("/words/long-words", test_long_words);
  g_test_add_func ("/words/every-character", test_every_character);
  g_test_add_func ("/words/random-text", test_random_text);
  g_test_add_func ("/words/offsets-and-stopping", test_offsets_and_stopping);
  return g_test_run ();
}
