/* Text that was decoded wrongly before it came to us. */

#include "rows.h"

#include "import/values/bm-mojibake.h"

#include <unicode/ucnv.h>

static const char *const texts[][2] = {
  { "Grève à l’école après Noël", NULL },
  { "Паром остался в порту из-за шторма", "windows-1251" },
  { "العمال يعلنون الإضراب في الميناء", "windows-1256" },
  { "Το πλοίο έμεινε στο λιμάνι", "windows-1253" },
  { "渡轮因风暴停航", NULL },
};

static char *
convert (const char *text, const char *from, const char *to)
{
  UErrorCode status = U_ZERO_ERROR;
  char *out = g_malloc0 (1024);

  ucnv_convert (to, from, out, 1023, text, -1, &status);
  g_assert_true (U_SUCCESS (status));
  return out;
}

static void
assert_repair (const char *garbled, const char *right)
{
  g_autoptr (GString) out = g_string_new (NULL);

  g_assert_cmpstr (bm_mojibake_repair (garbled, out) ? out->str : NULL, ==, right);
}

static void
test_repairs (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *once = convert (texts[i][0], "windows-1252", "UTF-8"),
                      *twice = convert (once, "windows-1252", "UTF-8");

      assert_repair (once, texts[i][0]);
      assert_repair (twice, texts[i][0]);
      if (texts[i][1])
        {
          g_autofree char *legacy = convert (texts[i][0], "UTF-8", texts[i][1]),
                          *western = convert (legacy, "windows-1252", "UTF-8");
          g_autofree char *own = convert (texts[i][0], texts[i][1], "UTF-8");

          assert_repair (western, texts[i][0]);
          if (!g_str_equal (texts[i][1], "windows-1253"))
            assert_repair (own, texts[i][0]);
        }
    }
  /* Cut in the middle of a letter. */
  assert_repair ("РџР°СЂРѕРј РѕСЃС‚Р°Р»СЃС...", "Паром осталс...");
}

static void
test_leaves_sound_text (void)
{
  static const char *const sound[] = { "«CAFÉ» É BOM",          "SÃO PAULO",
                                       "Россия, США: «Её Рёв»", "ظهر، طعام؟",
                                       "Hääyöaie jäätelöä",     "NÃO… À VENDA",
                                       "Þórður á Ísafirði" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    assert_repair (texts[i][0], NULL);
  for (guint i = 0; i < G_N_ELEMENTS (sound); i++)
    assert_repair (sound[i], NULL);
}

static void
test_reports (void)
{
  g_autoptr (BmPreview) preview = preview_text (
      "date,text,country\n2021-03-21,GrÃ¨ve,FR\n2021-03-21,???? ?????,FR\n2021-03-21,What???,FR\n",
      NULL);

  assert_warns (preview->report, "1 row had garbled letters");
  assert_warns (preview->report, "1 row had lost letters");
}

void
add_mojibake_tests (void)
{
  g_test_add_func ("/import/mojibake/repairs", test_repairs);
  g_test_add_func ("/import/mojibake/leaves-sound-text", test_leaves_sound_text);
  g_test_add_func ("/import/mojibake/reports", test_reports);
}
