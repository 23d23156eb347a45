#pragma once

#include "analysis/bm-events.h"

#define BM_TEST_PLACES 20
#define BM_TEST_WEEKS 60
/* In place of a place. */
#define BM_TEST_UNPLACED G_MAXUINT

/* Builds a corpus on a grid of places, five to a row. Place n is the cube's place n. */
typedef struct _BmTestNews BmTestNews;

BmTestNews *bm_test_news_new (guint seed);
GRand *bm_test_news_get_rand (BmTestNews *self);

/* For the documents that are added next. @outlet is static. */
void bm_test_news_set_outlet (BmTestNews *self, const char *outlet);

/* @n documents in each of the weeks, on varying days, with @words among random other ones. */
void bm_test_news_add (
    BmTestNews *self, guint place, guint first_week, guint last_week, guint n, const char *words);
/* Likewise, with @words in a share of the documents, at random. */
void bm_test_news_add_some (BmTestNews *self,
                            guint place,
                            guint first_week,
                            guint last_week,
                            guint n,
                            const char *words,
                            double share);
/* One document on a week's Monday: with random other words, or with just @text. */
void bm_test_news_add_on_monday (
    BmTestNews *self, guint place, guint week, const char *text, gboolean verbatim);
/* Five documents a week in each of the first places. */
void bm_test_news_fill (BmTestNews *self, guint n_places, const char *words, double share);

/* Frees @self. */
BmCube *bm_test_news_finish (BmTestNews *self);

/* The settings are like "method=comb scoring=paper". */
BmEvents *bm_test_mine (BmCube *cube, const char *query, const char *text);
BmEvents *bm_test_mine_with_p_values (BmCube *cube, const char *query, const char *settings);
