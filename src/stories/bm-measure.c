/* Hands the stories to the model for their figures, and applies the user's edits to them. */

#include "stories/bm-measure-private.h"

#include "corpus/bm-filter.h"
#include "corpus/bm-index.h"

/* The documents that have any of @words, at all times. */
static BmCells *
count_mentions (const BmCube *cube, GStrv words, BmJob *job, GError **error)
{
  g_autoptr (GArray) documents = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree guint8 *counted = NULL;

  if (!words[1] || cube->generator)
    return bm_term_burst_index_count (cube, words[0], job, error);
  counted = g_new0 (guint8, bm_corpus_get_catalog (cube->corpus)->n_documents);
  for (guint w = 0; words[w]; w++)
    {
      g_autoptr (GArray) postings = bm_index_lookup_word (cube->corpus, words[w], job, error);

      if (!postings)
        return NULL;
      for (const BmPosting *posting = (BmPosting *) postings->data;
           posting < (BmPosting *) postings->data + postings->len; posting++)
        if (!counted[posting->document])
          {
            counted[posting->document] = TRUE;
            g_array_append_val (documents, posting->document);
          }
    }
  return bm_cube_count (cube, (guint32 *) documents->data, documents->len);
}

static void
set_text (char **field, const char *text)
{
  g_free (*field);
  *field = g_strdup (text);
}

/* The first @top of @summaries, or all for 0. */
static BmEvents *
measure (BmCube *cube,
         const BmSettings *settings,
         int keep_place,
         GArray *summaries,
         guint top,
         BmJob *job,
         GError **error)
{
  const BmStorySummary *summary = (BmStorySummary *) summaries->data;
  gboolean has_texts = bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
  guint n = top > 0 ? MIN (top, summaries->len) : summaries->len;
  g_autoptr (GPtrArray) mentions = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_cells_unref);
  g_autofree BmEventDraft *drafts = g_new0 (BmEventDraft, n + 1);
  BmEvents *stories;

  for (guint i = 0; i < n; i++)
    {
      drafts[i] = (BmEventDraft){ .terms = (const char *const *) summary[i].terms,
                                  .first = summary[i].first,
                                  .last = summary[i].last,
                                  .score = summary[i].score };
      *(has_texts ? &drafts[i].documents : &drafts[i].places) =
          (guint32 *) summary[i].members->data;
      *(has_texts ? &drafts[i].n_documents : &drafts[i].n_places) = summary[i].members->len;
      if (!(drafts[i].mentions = count_mentions (cube, summary[i].leads, job, error)))
        return NULL;
      g_ptr_array_add (mentions, drafts[i].mentions);
    }
  stories = bm_events_new_stories (cube, settings, drafts, n, keep_place, job, error);
  for (guint i = 0; stories && i < n; i++)
    {
      BmEvent *story = &stories->events[i];

      g_strfreev (story->words);
      story->words = g_strdupv (summary[i].words);
      set_text (&story->label, summary[i].label);
      set_text (&story->query, summary[i].query);
      set_text (&story->headline, summary[i].headline);
      story->headline_step = CLAMP (summary[i].headline_step, story->first, story->last);
      story->yearly = summary[i].yearly;
    }
  return stories;
}

/* By story: the edit that is about it, or NULL. One under its very key beats one under a key that
 * it has grown out of. */
static const BmEdit **
match_edits (const BmEvents *stories, GPtrArray *edits)
{
  const BmEdit **matched = g_new0 (const BmEdit *, stories->n_events + 1);

  for (guint i = 0; i < edits->len; i++)
    {
      const BmEdit *edit = edits->pdata[i];
      int index = bm_events_find (stories, edit->subject);

      if (index != BM_ANY
          && (!matched[index] || g_str_equal (edit->subject, stories->events[index].key)))
        matched[index] = edit;
    }
  return matched;
}

/* The story at the end of the merges that begin with @index. A circle of them merges nothing. */
static guint
follow_merges (const BmEvents *stories, const BmEdit **edits, guint index)
{
  guint at = index;

  for (guint n = 0; n <= stories->n_events; n++)
    {
      int next = edits[at] && *edits[at]->merged_into
                     ? bm_events_find (stories, edits[at]->merged_into)
                     : BM_ANY;

      if (next == BM_ANY || (guint) next == at)
        return at;
      at = next;
    }
  return index;
}

/* Changes @summaries, which are those of @stories, and returns the keys of those that are left. */
static GPtrArray *
apply_edits (GArray *summaries, const BmEvents *stories, GPtrArray *all_edits)
{
  g_autofree const BmEdit **edits = match_edits (stories, all_edits);
  BmStorySummary *summary = (BmStorySummary *) summaries->data;
  GPtrArray *keys = g_ptr_array_new ();

  for (guint i = 0; i < stories->n_events; i++)
    {
      BmStorySummary *into = &summary[follow_merges (stories, edits, i)];

      if (edits[i] && *edits[i]->name)
        set_text (&summary[i].label, edits[i]->name);
      for (guint k = 0; into != &summary[i] && summary[i].leads[k]; k++)
        bm_story_summary_extend (into, summary[i].leads[k], k == 0 ? summary[i].members : NULL);
      into->first = MIN (into->first, summary[i].first);
      into->last = MAX (into->last, summary[i].last);
    }
  for (guint i = 0; i < stories->n_events; i++)
    if (follow_merges (stories, edits, i) != i || (edits[i] && edits[i]->left_out))
      g_array_remove_index (summaries, keys->len);
    else
      g_ptr_array_add (keys, stories->events[i].key);
  return keys;
}

BmEvents *
bm_measure_stories (BmCube *cube,
                    const BmSettings *settings,
                    const BmStoryFocus *focus,
                    GArray *summaries,
                    BmJob *job,
                    GError **error)
{
  g_autoptr (GPtrArray) edits = bm_edits_list (bm_corpus_get_edits (cube->corpus), BM_EDIT_EVENT);
  g_autoptr (BmEvents) unedited = NULL;
  g_autoptr (GPtrArray) keys = NULL;
  BmEvents *stories;

  for (guint i = edits->len; i-- > 0;)
    {
      const BmEdit *edit = edits->pdata[i];

      if (*edit->query || (!edit->left_out && !*edit->name && !*edit->merged_into))
        g_ptr_array_remove_index (edits, i);
    }
  if (edits->len == 0)
    return measure (cube, settings, focus->place, summaries, focus->top, job, error);

  /* Edits go by key, which only a measured story has. */
  if (!(unedited = measure (cube, settings, focus->place, summaries, 0, job, error)))
    return NULL;
  keys = apply_edits (summaries, unedited, edits);
  stories = measure (cube, settings, focus->place, summaries, focus->top, job, error);
  /* A merge may move the peak, but stars, notes and slides must still find the story. */
  for (guint i = 0; stories && i < stories->n_events; i++)
    set_text (&stories->events[i].key, keys->pdata[i]);
  return stories;
}
