#pragma once

#include "corpus/bm-corpus.h"
#include "mine/bm-cells.h"
#include "mine/bm-pattern.h"

typedef enum
{
  BM_RECIPE_DISTGEN, /* a pattern's places lie around one of them */
  BM_RECIPE_RANDGEN, /* they lie anywhere */
} BmRecipeKind;

typedef struct
{
  BmRecipeKind kind;
  gint64 seed;
  int n_places, n_days, n_terms, n_patterns;
} BmRecipe;

/* The paper's sizes. */
BmRecipe bm_recipe_default (BmRecipeKind kind);
/* "distgen" or "randgen". */
const char *bm_recipe_kind_to_string (BmRecipeKind kind);
gboolean bm_recipe_set_kind (BmRecipe *self, const char *name, GError **error);

/* The recipe of a generated corpus: DISTGEN or RANDGEN. Immutable. Its places are the corpus's
 * sites, in order, and its steps are days. */
typedef struct _BmGenerator BmGenerator;

/* Fails with BM_ERROR_USAGE if a size is out of range. */
BmGenerator *bm_generator_new (const BmRecipe *recipe, GError **error);
BmGenerator *bm_generator_new_from_corpus (BmCorpus *corpus, GError **error);
void bm_generator_free (BmGenerator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmGenerator, bm_generator_free)

/* Writes its corpus. With @replace, over one that is there. */
gboolean bm_generator_save (
    const BmGenerator *self, const char *path, gboolean replace, BmJob *job, GError **error);

gint32 bm_generator_get_first_day (const BmGenerator *self);
guint bm_generator_get_n_days (const BmGenerator *self);
guint bm_generator_get_n_terms (const BmGenerator *self);
/* "term1", "term2" and so on. */
char *bm_generator_dup_term (const BmGenerator *self, guint index);
char *bm_generator_dup_site_name (const BmGenerator *self, guint site);
/* The counts of a folded word by day and site; empty if it is none of the recipe's terms. (transfer
 * full) (nullable) */
BmCells *bm_generator_count (const BmGenerator *self, const char *word, BmJob *job, GError **error);

/* A pattern that was put into a term's counts. */
typedef struct
{
  char *term;
  gint32 first_day, last_day; /* since 1970 */
  GArray *sites;              /* of guint, ascending */
} BmTruth;

void bm_truth_clear (BmTruth *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmTruth, bm_truth_clear)

guint bm_generator_get_n_patterns (const BmGenerator *self);
BmTruth bm_generator_make_truth (const BmGenerator *self, guint pattern);
