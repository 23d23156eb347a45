/* Stars, tags and corrections, and placing documents where they were published. */

#include "corpus-fixture.h"
#include "corpus/bm-filter.h"
#include "corpus/bm-place-by.h"

static const BmSite lima = { "Lima", "PE", "Lima", { -12.05, -77.04 }, BM_SITE_TOWN };

static void
append (const char *path, const char *id, const char *place, const char *outlet)
{
  BmDocument document = fixture_document (id, place, 1, "", id);

  document.outlet = outlet;
  if (!*place)
    document.site = (BmSite){ "", "", "", { 0, 0 }, BM_SITE_NONE };
  if (g_str_equal (outlet, "Herald"))
    document.home = lima;
  fixture_write (path, BM_CORPUS_DOCUMENTS, &document, 1);
}

static char *
write_corpus (void)
{
  char *path = bm_test_path ("a.burstmap");

  append (path, "a", "Alba", "Herald");
  append (path, "b", "Brix", "Courier");
  append (path, "c", "Brix", "Herald");
  append (path, "d", "", "Herald");
  return path;
}

static void
assert_documents (BmCorpus *corpus, const char *expected)
{
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint d = 0; d < bm_corpus_get_catalog (corpus)->n_documents; d++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, d, NULL);

      g_string_append_printf (found, "%s%s:%s%s", d > 0 ? " " : "", document->id,
                              document->site.name,
                              document->placed_by == BM_PLACED_BY_USER ? "!" : "");
    }
  g_assert_cmpstr (found->str, ==, expected);
}

static void
assert_filtered (const char *path, const char *condition, const char *expected)
{
  g_autoptr (BmCorpus) whole = fixture_open (path);
  g_autoptr (BmCorpus) subset =
      bm_corpus_filter (whole, (const char *const[]){ condition, NULL }, NULL, NULL);

  assert_documents (subset, expected);
}

static void
save (const char *path, const BmEdits *edits)
{
  g_autoptr (BmCorpus) whole = fixture_open (path);

  g_assert_true (bm_edits_save (edits, whole, NULL));
}

static void
test_marks (void)
{
  g_autofree char *path = write_corpus ();
  g_autoptr (BmCorpus) whole = fixture_open (path), subset = NULL;
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_auto (GStrv) tags = NULL;

  bm_edits_set_document (
      edits, 1, &(BmEdit){ .starred = TRUE, .tags = " x,check ,x", .note = "It's \"odd\" # 1/2" });
  bm_edits_set_document (edits, 2, &(BmEdit){ .tags = "y" });
  bm_edits_set_event (edits, NULL, "2008-05-01-flood", &(BmEdit){ .name = "The flood" });
  save (path, edits);
  assert_filtered (path, "starred=true", "b:Brix");
  assert_filtered (path, "starred=no", "a:Alba c:Brix d:");
  assert_filtered (path, "tag=check", "b:Brix");
  assert_filtered (path, "tag!=y", "a:Alba b:Brix d:");

  subset = bm_corpus_filter (whole, NULL, NULL, NULL);
  g_assert_cmpstr (bm_corpus_get_revision (subset), ==, bm_corpus_get_revision (whole));
  g_assert_cmpstr (bm_edits_get_document (bm_corpus_get_edits (subset), 1)->note, ==,
                   "It's \"odd\" # 1/2");
  g_assert_cmpstr (bm_edits_get_event (bm_corpus_get_edits (subset), "", "2008-05-01-flood")->name,
                   ==, "The flood");
  tags = bm_edits_list_tags (bm_corpus_get_edits (subset));
  g_assert_cmpstrv (tags, ((const char *const[]){ "check", "x", "y", NULL }));
}

static void
test_corrections (void)
{
  g_autofree char *path = write_corpus (), *words = NULL;
  g_autoptr (BmCorpus) whole = fixture_open (path);
  g_autoptr (BmEdits) edits = bm_edits_new (), before = bm_edits_copy (edits);

  bm_edits_set_document (edits, 0, &(BmEdit){ .left_out = TRUE });
  bm_edits_set_document (edits, 3, &(BmEdit){ .site = bm_corpus_get_catalog (whole)->sites[0] });
  bm_edits_set_site (edits, &bm_corpus_get_catalog (whole)->sites[1], &lima);
  bm_edits_set_left_out (edits, BM_EDIT_OUTLET, "Courier", TRUE);
  save (path, edits);
  append (path, "e", "Brix", "Gazette");
  append (path, "f", "Alba", "Courier");
  assert_filtered (path, NULL, "c:Lima! d:Alba! e:Lima!");
  words = bm_edits_describe (edits);
  g_assert_nonnull (strstr (words, "Outlets left out: Courier."));
  g_assert_nonnull (strstr (words, "Brix → Lima"));

  save (path, before);
  assert_filtered (path, NULL, "a:Alba b:Brix c:Brix d: e:Brix f:Alba");
}

static void
undo (const char *path, guint import)
{
  g_autoptr (BmCorpus) corpus = fixture_open (path);

  g_assert_true (bm_history_undo (corpus, import, NULL, NULL));
}

static void
test_outlive_undo (void)
{
  g_autofree char *path = write_corpus ();
  g_autoptr (BmEdits) edits = bm_edits_new (), later = NULL;
  g_autoptr (BmCorpus) smaller = NULL;

  bm_edits_set_document (edits, 0, &(BmEdit){ .starred = TRUE });
  bm_edits_set_document (edits, 2, &(BmEdit){ .starred = TRUE });
  save (path, edits);
  undo (path, 1);
  assert_filtered (path, "starred=true", "c:Brix");
  smaller = fixture_open (path);
  later = bm_edits_load (smaller, NULL);
  save (path, later);
  append (path, "a", "Cole", "Herald");
  assert_filtered (path, "starred=true", "c:Brix a:Cole");
}

static void
test_place_by (void)
{
  g_autofree char *path = write_corpus ();
  g_autoptr (BmCorpus) whole = fixture_open (path);
  g_autoptr (BmCorpus) subset =
      bm_corpus_filter (whole, (const char *const[]){ "outlet=Herald", NULL }, NULL, NULL);
  g_autoptr (BmCorpus) filled =
      bm_corpus_place_by (subset, BM_PLACE_BY_SUBJECT_OR_HOME, NULL, NULL);
  g_autoptr (BmCorpus) published = bm_corpus_place_by (whole, BM_PLACE_BY_HOME, NULL, NULL);
  g_autoptr (BmDocument) last = bm_corpus_read_document (filled, 2, NULL);
  guint n;

  assert_documents (filled, "a:Alba c:Brix d:Lima");
  g_assert_cmpint (last->placed_by, ==, BM_PLACED_AT_HOME);
  assert_documents (published, "a:Lima b: c:Lima d:Lima");
  g_assert_cmpuint (bm_corpus_get_catalog (published)->n_sites, ==, 2);
  g_assert_true (bm_corpus_count_movable (whole, BM_PLACE_BY_SUBJECT_OR_HOME, &n, NULL, NULL));
  g_assert_cmpuint (n, ==, 1);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/edits/marks", test_marks);
  g_test_add_func ("/edits/corrections", test_corrections);
  g_test_add_func ("/edits/outlive-undo", test_outlive_undo);
  g_test_add_func ("/edits/place-by", test_place_by);
  return g_test_run ();
}
