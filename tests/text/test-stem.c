/* Forms of words, in languages with a stemmer, with affixes and with neither. */

#include "support/bm-test.h"
#include "text/bm-query.h"
#include "text/bm-stem.h"
#include "text/bm-words.h"

static const struct
{
  const char *language, *word, *forms, *strangers;
} cases[] = {
  { "en", "wildfire", "wildfires", "wild wildlife" },
  { "en", "protest", "protests protested protesters protesting", "protestant protect" },
  { "en", "cities", "city", "citizen cite" },
  { "en", "stop", "stops stopped stopping", "stoppage" },
  { "en", "niger", "", "nigeria nigerian" },
  { "en", "new", "", "news" },
  { "en", "university", "universities", "universe universal" },
  { "fr", "déchet", "déchets", "déchetterie déchu" },
  { "fr", "journal", "journaux", "journaliste journée" },
  { "fr", "coup", "coups", "coupe couper" },
  { "fr", "Mali", "", "mal mâle malin" },
  { "de", "Waldbrand", "Waldbrände Waldbränden Waldbrandes", "Wald Waldbrandgefahr" },
  { "de", "Impfung", "Impfungen", "Impfstoff" },
  { "es", "elección", "elecciones", "electoral" },
  { "tr", "deprem", "depremde depremi depremin depremlerden", "depresyon deprese depremzede" },
  { "tr", "yangın", "yangını yangınında yangınları", "yanlış" },
  { "tr", "uçak", "uçağı uçakta", "uçan" },
  { "ar", "حريق", "الحريق والحريق بحريق حريقا للحريق", "طريق حرية" },
  { "ar", "الزلزال", "زلزال بالزلزال", "زلة" },
  { "ar", "مظاهرة", "المظاهرة مظاهرات المظاهرات", "مظهر" },
  { "ru", "пожар", "пожара пожаре пожары пожаров", "пожалуйста" },
  { "ru", "лесной", "лесных лесного", "лестница" },
  { "ru", "Иран", "Ирана Иране", "Ирак Ирака" },
  { "fi", "tulva", "tulvan tulvat tulvassa", "tulos" },
  { "pl", "pożar", "pożaru pożary pożarów pożarach", "pożyczka pożarnictwo" },
  { "pl", "Warszawa", "Warszawie Warszawy", "warsztat" },
  { "uk", "пожежа", "пожежі пожежу", "пожертва" },
  { "ko", "지진", "지진이 지진으로 지진에서는", "지진대비 지지" },
  { "vi", "thanh", "", "thanhi" },
  { "fa", "زلزله", "زلزلهها", "زلال" },
  { "", "flood", "", "floods" },
};

static gboolean
is_found (const char *language, const char *word, const char *form)
{
  g_auto (GStrv) beginnings = bm_stem_list_beginnings (language, word);

  for (guint i = 0; beginnings[i]; i++)
    if (g_str_has_prefix (form, beginnings[i]))
      return bm_stem_is_form (language, word, form);
  return FALSE;
}

static void
check (guint index, const char *list, gboolean expected)
{
  g_autofree char *word = bm_words_fold (cases[index].word), *folded = bm_words_fold (list);
  g_auto (GStrv) others = g_strsplit (folded, " ", -1);

  for (guint i = 0; others[i]; i++)
    if (expected ? !is_found (cases[index].language, word, others[i])
                 : bm_stem_is_form (cases[index].language, word, others[i]))
      {
        g_test_message ("%s is %sa form of %s", others[i], expected ? "not " : "", word);
        g_test_fail ();
      }
}

static void
test_forms (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      check (i, cases[i].forms, TRUE);
      check (i, cases[i].strangers, FALSE);
    }
}

static void
add_plural (const char *word, GArray *forms, gpointer unused)
{
  g_array_append_vals (forms, &(BmForm){ .word = g_strdup (word) }, 1);
  g_array_append_vals (forms, &(BmForm){ .word = g_strconcat (word, "s", NULL) }, 1);
}

static void
test_syntax (void)
{
  static const char *const queries[][2] = {
    { "fire", "fire fires" },
    { "=fire", "fire" },
    { "\"fire\"", "fire" },
    { "fire*", "fire" },
    { "fire !fires", "fire" },
    { "fire !fire", "fires" },
    { "fire OR =blaze", "fire fires blaze" },
    { "fire !fire !fires", "" },
    { "!fire", "fire fires" },
  };
  g_autofree char *off = bm_query_switch_form ("fire !fire", "fires", FALSE);
  g_autofree char *on = bm_query_switch_form (off, "fire", TRUE);
  g_autoptr (BmQuery) narrowed = bm_query_parse_with_forms ("fire !fires -drill", add_plural, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      g_autoptr (BmQuery) query = bm_query_parse_with_forms (queries[i][0], add_plural, NULL);
      g_autoptr (GString) words = g_string_new (NULL);

      g_assert_cmpuint (query->n_terms, ==, 1);
      for (guint j = 0; j < query->terms[0].n_alternatives; j++)
        g_string_append_printf (words, "%s%s", j > 0 ? " " : "",
                                query->terms[0].alternatives[j].words[0]);
      g_assert_cmpstr (words->str, ==, queries[i][1]);
    }
  g_assert_cmpstr (on, ==, "fire !fires");
  g_assert_cmpstr (narrowed->quotable, ==, "fire -drill");
  g_assert_cmpuint (narrowed->n_forms, ==, 2);
  g_assert_false (narrowed->forms[1].on);
  g_assert_cmpuint (narrowed->excluded[0].n_alternatives, ==, 2);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/stem/forms", test_forms);
  g_test_add_func ("/stem/syntax", test_syntax);
  return g_test_run ();
}
