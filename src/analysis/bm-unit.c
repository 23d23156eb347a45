/* What a corpus's figures are counts of, and the words for that. */

#include "config.h"

#include "analysis/bm-unit.h"

#include "base/bm-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

BmUnit
bm_unit_of_corpus (BmCorpus *corpus)
{
  if (bm_corpus_get_catalog (corpus)->kind != BM_CORPUS_DOCUMENTS)
    return BM_UNIT_MENTIONS;
  return bm_corpus_get_property (corpus, BM_PROPERTY_RECORDS) ? BM_UNIT_RECORDS : BM_UNIT_ARTICLES;
}

const char *
bm_unit_get_label (BmUnit self)
{
  /* Translators: a record is a row about one happening, such as an earthquake or a protest. */
  return bm_unit_choose (self, _ ("Articles"), _ ("Records"), _ ("Mentions"));
}

char *
bm_unit_format (BmUnit self, double count)
{
  g_autofree char *number = bm_format_number (count, 1);
  gulong n = ceil (count);

  return g_strdup_printf (
      bm_unit_choose (self, g_dngettext (GETTEXT_PACKAGE, "%s article", "%s articles", n),
                      g_dngettext (GETTEXT_PACKAGE, "%s record", "%s records", n),
                      g_dngettext (GETTEXT_PACKAGE, "%s mention", "%s mentions", n)),
      number);
}
