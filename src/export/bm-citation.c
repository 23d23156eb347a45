/* Words citations, and finds the articles that the user has marked. */

#include "config.h"

#include "export/bm-citation.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "base/bm-json-text.h"
#include "export/bm-escape.h"

#include <glib/gi18n-lib.h>

#define MAX_HEADLINE 300

char *
bm_citation_dup (const BmDocument *document)
{
  g_autofree char *headline = bm_document_dup_headline (document, MAX_HEADLINE);
  /* Translators: a headline in a citation. */
  g_autofree char *quoted = g_strdup_printf (C_ ("citation", "“%s”"), headline);
  g_autofree char *outlet = bm_document_dup_outlet (document),
                  *date = bm_format_moment (document->moment);
  const char *parts[] = { quoted, outlet, date,
                          bm_is_web_link (document->url) ? document->url : "" };
  GString *line = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_string_append (line, i > 0 && *parts[i] ? ", " : "");
      for (const char *c = parts[i]; *c; c = g_utf8_next_char (c))
        g_string_append_unichar (
            line, bm_unichar_is_unsafe (g_utf8_get_char (c)) ? ' ' : g_utf8_get_char (c));
    }
  return g_string_free (line, FALSE);
}

static int
compare_dates (gconstpointer a, gconstpointer b, gpointer catalog)
{
  const BmMoment *moments = ((const BmCatalog *) catalog)->moments;
  gint64 first = bm_moment_to_unix (moments[*(const guint *) a]),
         second = bm_moment_to_unix (moments[*(const guint *) b]);

  return (first > second) - (first < second);
}

GArray *
bm_list_marked_documents (BmCorpus *corpus, const BmEdits *edits)
{
  g_autoptr (GPtrArray) edited = bm_edits_list (edits, BM_EDIT_DOCUMENT);
  GArray *documents = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < edited->len; i++)
    {
      const BmEdit *edit = edited->pdata[i];
      guint document;

      if ((edit->starred || *edit->tags || *edit->note)
          && bm_corpus_from_whole (corpus, edit->document, &document))
        g_array_append_val (documents, document);
    }
  g_array_sort_with_data (documents, compare_dates, (gpointer) bm_corpus_get_catalog (corpus));
  return documents;
}

char *
bm_cite_marked_documents (BmCorpus *corpus, const BmEdits *edits, BmJob *job, GError **error)
{
  g_autoptr (GArray) documents = bm_list_marked_documents (corpus, edits);
  g_autoptr (GString) text = g_string_new (NULL);

  if (documents->len == 0)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY,
                           _ ("No article is starred, tagged or annotated yet."));
      return NULL;
    }
  for (guint i = 0; i < documents->len; i++)
    {
      g_autoptr (BmDocument) document =
          bm_job_check (job, error)
              ? bm_corpus_read_document (corpus, g_array_index (documents, guint, i), error)
              : NULL;
      g_autofree char *line = document ? bm_citation_dup (document) : NULL;

      if (!line)
        return NULL;
      g_string_append_printf (text, i ? "\n%s" : "%s", line);
    }
  return g_string_free (g_steal_pointer (&text), FALSE);
}
