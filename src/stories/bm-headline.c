/* Chooses the headline that tells an event best. */

#include "stories/bm-label-private.h"

#include "stories/bm-spelling-private.h"
#include "stories/bm-tally-private.h"
#include "text/bm-words.h"

#include <math.h>

/* In characters: two lines of a row. */
#define MAX_HEADLINE 160
/* A shorter title names a subject, and does not say what happened. */
#define MIN_HEADLINE_WORDS 4
/* If this share of the titles stand over several texts, they are all headings of that kind. */
#define MIN_HEADING_SHARE 0.2
/* So they are if any one stands over this many, for longer than a joint statement would. */
#define HEADING_TEXTS 3
#define HEADING_DAYS 14
/* The first sentence of a longer text does not sum it up. */
#define MAX_ITEM_WORDS 100
/* What a headline is worth with each fault. */
#define HEADING_MERIT 0.08
#define OFF_LABEL_MERIT 0.5 /* and 1 more with all the label's words */
#define TERSE_MERIT 0.5
#define SHOUTED_MERIT 0.7
#define CUT_OFF_MERIT 0.35
#define LESSER_PLACE_MERIT 0.9
/* A place with one document, or less than this share of the first one's, may not stay in the event.
 */
#define STRAY_PLACE_SHARE 0.1
#define STRAY_PLACE_MERIT 0.01
/* Mild preferences for the steps with most documents, and for the early ones. */
#define HEIGHT_POWER 0.2
#define LATENESS_PENALTY 0.3
/* What a word counts for below the first line of a text. */
#define BODY_USE 0.25
/* A word of one document in a thousand counts in full. */
#define MAX_RARITY 7
/* Keeps a few bare words from winning: as if each line had two rare words more. */
#define LENGTH_PRIOR 100
/* The cosine's 0.5 would favour lines that ramble. */
#define LENGTH_POWER 0.7

/* A title or a first sentence, or the label. */
typedef struct
{
  const BmTextSample *sample;
  char *text;
  GPtrArray *words; /* BmSampleWord, each once and without stop words */
  guint n_words;    /* of any kind */
  const BmSampleText *entry;
  gboolean is_title;
  gboolean is_spare;   /* a title that says little, beside which the first sentence is tried */
  gboolean is_heading; /* such a title, which only names the subject */
} Line;

static gboolean
note_word (const BmWord *word, gpointer data)
{
  Line *line = data;
  BmSampleWord *seen = g_hash_table_lookup (line->sample->by_term, word->term);

  line->n_words++;
  if (seen && !seen->stop && !g_ptr_array_find (line->words, seen, NULL))
    g_ptr_array_add (line->words, seen);
  return TRUE;
}

/* @text: (transfer full) */
static Line
read_line (const BmTextSample *sample, char *text)
{
  Line line = { .sample = sample, .text = text, .words = g_ptr_array_new () };

  bm_words_foreach (text, -1, note_word, &line);
  return line;
}

static void
clear_line (gpointer data)
{
  g_free (((Line *) data)->text);
  g_ptr_array_unref (((Line *) data)->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Line, clear_line)

/* How much it has in common with the other texts, against all that it says. A heading over them
 * speaks only for other titles, or a sentence that repeats it would always win. */
static double
measure_typicality (const Line *line, const double *uses)
{
  double shared = 1, all = LENGTH_PRIOR;

  for (guint i = 0; i < line->words->len; i++)
    {
      const BmSampleWord *word = line->words->pdata[i];
      double rarity = word->frequency > 0 ? fmin (word->rarity, MAX_RARITY) : MAX_RARITY;

      if (word->weight > 0)
        shared += rarity * rarity
                  * sqrt (fmax (uses[word->number] + (line->is_spare ? word->n_titles : 0) - 1, 0));
      all += rarity * rarity;
    }
  return shared / pow (all, LENGTH_POWER);
}

/* The share of @label that @line has, by weight. */
static double
measure_agreement (const Line *line, const Line *label)
{
  double all = 0, shared = 0;

  for (guint i = 0; i < label->words->len; i++)
    {
      const BmSampleWord *word = label->words->pdata[i];

      all += sqrt (word->weight);
      shared += g_ptr_array_find (line->words, word, NULL) ? sqrt (word->weight) : 0;
    }
  return all > 0 ? shared / all : 1;
}

static gboolean
repeats_label (const Line *line, const Line *label)
{
  return line->words->len <= label->words->len && measure_agreement (line, label) == 1;
}

static gboolean
is_sentence (const Line *line)
{
  return *line->text && !g_str_has_suffix (line->text, "…")
         && g_unichar_ispunct (g_utf8_get_char (g_utf8_prev_char (strchr (line->text, '\0'))));
}

/* What the texts of a sample have in common. */
typedef struct
{
  double *uses; /* by word: the texts that have it, and not only in a heading */
  gboolean are_sentences;
} Habits;

/* A word counts for more in the line that a text opens with. */
static void
count_uses (double *uses, const Line *line)
{
  const BmSampleText *entry = line->entry;
  g_autofree gboolean *counted = g_new0 (gboolean, line->sample->words->len + 1);

  for (guint i = 0; i < line->words->len; i++)
    {
      guint number = ((BmSampleWord *) line->words->pdata[i])->number;

      uses[number]++;
      counted[number] = TRUE;
    }
  for (guint i = entry->n_title_words; i < entry->words->len; i++)
    {
      guint number = bm_sample_text_get_word (entry, i)->number;

      uses[number] += counted[number] ? 0 : BODY_USE;
      counted[number] = TRUE;
    }
}

static Habits
find_habits (const BmTextSample *sample, const Line *lines, guint n_lines)
{
  double *uses = g_new0 (double, sample->words->len + 1);
  guint n_sentences = 0;

  for (const Line *line = lines; line < lines + n_lines; line++)
    if (!line->is_spare)
      {
        n_sentences += is_sentence (line);
        count_uses (uses, line);
      }
  return (Habits){ uses, 2 * n_sentences > sample->n_texts };
}

static double
appraise (const Line *line, const Line *label, const Habits *habits)
{
  return measure_typicality (line, habits->uses)
         * (OFF_LABEL_MERIT + measure_agreement (line, label))
         * (line->is_heading ? HEADING_MERIT : 1) * (repeats_label (line, label) ? TERSE_MERIT : 1)
         * (habits->are_sentences && !line->is_title && !is_sentence (line) ? TERSE_MERIT : 1)
         * (line->n_words < MIN_HEADLINE_WORDS ? TERSE_MERIT : 1)
         * (bm_text_is_shouted (line->text) ? SHOUTED_MERIT : 1)
         * (g_str_has_suffix (line->text, "…") ? CUT_OFF_MERIT : 1);
}

static gboolean
recurs (const BmTextSample *sample, const BmSampleText *entry)
{
  for (const BmSampleText *other = sample->texts; other->document; other++)
    if (other->document->moment.day - entry->document->moment.day > HEADING_DAYS
        && g_str_equal (other->document->title, entry->document->title))
      return TRUE;
  return FALSE;
}

static gboolean
has_headings (const BmTextSample *sample)
{
  guint n_titled = 0, n_shared = 0;

  for (const BmSampleText *entry = sample->texts; entry->document; entry++)
    {
      n_titled += entry->n_title_words > 0;
      if (bm_text_sample_count_heading (sample, entry) >= HEADING_TEXTS && recurs (sample, entry))
        return TRUE;
      n_shared += bm_text_sample_count_heading (sample, entry) > 1;
    }
  return n_shared > 0 && n_shared >= MIN_HEADING_SHARE * n_titled;
}

/* Where and when the event's documents are. */
typedef struct
{
  BmTallies *tallies;
  double most_a_step, most_a_place;
} Extent;

static Extent
measure_extent (BmTallies *tallies)
{
  Extent extent = { tallies, 1, 1 };

  for (guint i = 0; i < tallies->all.n; i++)
    extent.most_a_step = fmax (extent.most_a_step, tallies->all.sums[i + 1] - tallies->all.sums[i]);
  for (guint i = 0; i < tallies->n_places; i++)
    {
      BmTally tally = bm_tallies_get (tallies, i);

      extent.most_a_place = fmax (extent.most_a_place, bm_tally_total (&tally));
    }
  return extent;
}

/* A text from the event's height, and from its chief place, tells it best. */
static double
measure_centrality (const Extent *extent, guint place, guint step)
{
  const BmTally *all = &extent->tallies->all;
  BmTally here = bm_tallies_get_place (extent->tallies, place);
  double presence = bm_tally_total (&here) / extent->most_a_place;

  return pow (bm_tally_sum (all, step, step) / extent->most_a_step, HEIGHT_POWER)
         * (presence == 1                                                 ? 1
            : presence < STRAY_PLACE_SHARE || bm_tally_total (&here) == 1 ? STRAY_PLACE_MERIT
                                                                          : LESSER_PLACE_MERIT);
}

static GArray *
list_lines (const BmTextSample *sample, const Line *label)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));
  gboolean headings = has_headings (sample);

  g_array_set_clear_func (lines, clear_line);
  for (const BmSampleText *entry = sample->texts; entry->document; entry++)
    {
      BmDocument untitled = *entry->document;
      Line line = read_line (sample, bm_document_dup_headline (entry->document, MAX_HEADLINE));
      gboolean has_both = entry->n_title_words > 0 && entry->words->len > entry->n_title_words;

      line.entry = entry;
      line.is_title = entry->n_title_words > 0;
      line.is_heading = headings && line.is_title
                        && (entry->words->len <= MAX_ITEM_WORDS || repeats_label (&line, label));
      line.is_spare = has_both && (line.is_heading || entry->n_title_words < MIN_HEADLINE_WORDS);
      g_array_append_val (lines, line);
      if (!line.is_spare)
        continue;
      untitled.title = "";
      line = read_line (sample, bm_document_dup_headline (&untitled, MAX_HEADLINE));
      line.entry = entry;
      g_array_append_val (lines, line);
    }
  return lines;
}

/* The share of the sample's texts that are older. */
static double
measure_lateness (const BmTextSample *sample, const BmSampleText *entry)
{
  guint n = 0;

  for (const BmSampleText *other = sample->texts; other->document; other++)
    n += other->document->moment.day < entry->document->moment.day;
  return (double) n / sample->n_texts;
}

char *
bm_choose_headline (const BmCube *cube,
                    const guint32 *documents,
                    guint n_documents,
                    const char *label,
                    const BmTextSample *sample,
                    guint *step)
{
  g_autoptr (BmTallies) tallies = bm_tallies_new_for_documents (cube, documents, n_documents);
  g_auto (Line) name = read_line (sample, g_strdup (label));
  g_autoptr (GArray) array = list_lines (sample, &name);
  const Line *lines = (Line *) array->data, *best = NULL;
  Habits habits = find_habits (sample, lines, array->len);
  Extent extent = measure_extent (tallies);
  double most = -1;

  for (guint k = 0; k < array->len && n_documents > 0; k++)
    {
      guint32 number = lines[k].entry->number;
      double merit = appraise (&lines[k], &name, &habits)
                     * measure_centrality (&extent, cube->place_of[number], cube->step_of[number])
                     * (1 - LATENESS_PENALTY * measure_lateness (sample, lines[k].entry));

      if (merit > most)
        {
          most = merit;
          best = &lines[k];
        }
    }
  g_free (habits.uses);
  *step = best ? cube->step_of[best->entry->number] : 0;
  return best ? g_strdup (best->text) : NULL;
}
