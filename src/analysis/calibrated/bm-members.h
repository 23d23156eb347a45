#pragma once

#include <glib.h>

/* What one place did in a burst's time. */
typedef struct
{
  guint place;
  gboolean is_held; /* by a stronger burst */
  double count, expected, weight;
  double chance;
} BmMember;

#define BM_N_OCTAVES 24

/* The expectations of all places, by powers of two below 1. */
typedef struct
{
  double n[BM_N_OCTAVES], sum[BM_N_OCTAVES];
} BmOdds;

BmOdds bm_members_count_odds (const double *expected, guint n);

/* Moves the places that burst to the front, strongest first, and returns how many they are. Of
 * those with a positive weight, it leaves out the weakest as long as chance alone would give about
 * as many of them. With @keep_bulk it leaves none out if they carry most of the weight. */
guint bm_members_select (BmMember *members, guint n, const BmOdds *odds, gboolean keep_bulk);

/* Sorts them, strongest first. */
void bm_members_rank (BmMember *members, guint n);
