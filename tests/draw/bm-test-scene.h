#pragma once

#include "draw/bm-figure.h"
#include "draw/bm-renderer-private.h"
#include "support/bm-test.h"

#define BM_TEST_N_DAYS 60

/* Sixty days of made-up news from a grid of 24 towns, "A1" to "F4", and from "Far Isle", an ocean
 * away. Each files four items a day, but F4 files none on day 22.
 *
 * "flood" bursts in B2, B3, C2 and C3 on days 20 to 24; "fire" in E4 on days 22 to 26; "typhoon" in
 * Far Isle on days 40 to 43; "comet" in A1, F1 and D4 on days 10 to 13. "market" is everywhere.
 *
 * @queries are parted by commas. Release the scene with bm_scene_clear(). */
BmScene bm_test_scene (const char *queries, BmMethod method);
/* The same days in six countries of Europe, with their areas, and in no place. "strike" has three
 * articles a day in Spain on days 20 to 25, seven in France on days 22 to 27, three in Germany on
 * days 24 to 27, and three without a place on days 25 to 27. Day 0 is 6 December 2021. */
BmScene bm_test_scene_of_countries (const char *queries, BmMethod method);
/* The bursts of "strike" in real places, on the MDS layout. @places are parted by ";". Each files
 * four items a day, and "Peru:20:9" has nine on the strike from day 20. Once in a test. */
BmScene bm_test_scene_of_places (const char *places, BmMethod method);
/* One that shows now and has @words. (nullable) */
const BmMapLabel *bm_test_find_label (const BmRenderer *renderer, const char *words);
guint bm_test_find_place (const BmScene *scene, const char *name);

typedef void (*BmTestDrawFunc) (BmRenderer *, const BmScene *, cairo_t *, double, double);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmScene, bm_scene_clear)

cairo_surface_t *bm_test_draw (
    BmTestDrawFunc func, BmRenderer *renderer, const BmScene *scene, int width, int height);
BmColor bm_test_get_pixel (cairo_surface_t *image, BmPoint point);
/* The largest difference in a channel, from 0 to 1. */
double bm_test_compare_colors (BmColor a, BmColor b);
/* The pixels that differ by more than @tolerance. */
guint bm_test_count_differences (cairo_surface_t *a, cairo_surface_t *b, double tolerance);

/* A surface on which all text goes to @texts, a line each, instead of being painted. */
cairo_t *bm_test_collect_text (BmRenderer *renderer, GString *texts);
