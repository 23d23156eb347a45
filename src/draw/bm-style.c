/* The palettes, and the scales of colour and size. */

#include "config.h"

#include "draw/bm-palette.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* So that the one mention of a rare word does not get the largest dot. */
#define MIN_LARGEST_COUNT 16

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex) &255) / 255.0                      \
  }

/* The hues follow Okabe and Ito's set for colour-blind readers, with a violet, and a wine red
 * for their black, which would read as no data. */
#define LIGHT_HUES                                                                                 \
  .hues = { RGB (0x0b69b0), RGB (0xd55e00), RGB (0x009470), RGB (0xb04f98),                        \
            RGB (0xa17c00), RGB (0x5b45a8), RGB (0x128bad), RGB (0x9a2a45) }
#define DARK_HUES                                                                                  \
  .hues = { RGB (0x5ca8f0), RGB (0xf5904a), RGB (0x3ccba0), RGB (0xe394cc),                        \
            RGB (0xeadd55), RGB (0xa794f5), RGB (0x6fdcec), RGB (0xf2798f) }

/* Light and dark. */
static const BmPalette grounds[2] = {
  { .paper = RGB (0xffffff),
    .ink = RGB (0x1b1d21),
    .muted = RGB (0x575d65),
    .rule = RGB (0xd5d8dc),
    .sea = RGB (0xf5f8fb),
    .land = RGB (0xdfded8),
    .other_land = RGB (0xeaeae7),
    .coast = RGB (0xc6cacc),
    .border = RGB (0xffffff),
    .region = RGB (0xf3f3f0),
    .quiet = RGB (0x868d95),
    .volume = RGB (0xc9cdd2),
    LIGHT_HUES },
  { .paper = RGB (0x1e1f22),
    .ink = RGB (0xf2f2f0),
    .muted = RGB (0xa9afb7),
    .rule = RGB (0x45484e),
    .sea = RGB (0x171a1f),
    .land = RGB (0x353940),
    .other_land = RGB (0x2c2f36),
    .coast = RGB (0x3a3f47),
    .border = RGB (0x171a1f),
    .region = RGB (0x22252a),
    .quiet = RGB (0x8b939d),
    .volume = RGB (0x53575f),
    DARK_HUES },
};

static const BmPalette contrast_grounds[2] = {
  { .paper = RGB (0xffffff),
    .ink = RGB (0x000000),
    .muted = RGB (0x24272b),
    .rule = RGB (0x70747a),
    .sea = RGB (0xe6eef5),
    .land = RGB (0xffffff),
    .other_land = RGB (0xf2f2f2),
    .coast = RGB (0x4d5760),
    .border = RGB (0x73736f),
    .region = RGB (0xa9a8a3),
    .quiet = RGB (0x3c4147),
    .volume = RGB (0x9a9ea4),
    LIGHT_HUES },
  { .paper = RGB (0x000000),
    .ink = RGB (0xffffff),
    .muted = RGB (0xe2e5e9),
    .rule = RGB (0x93979d),
    .sea = RGB (0x000000),
    .land = RGB (0x1d2026),
    .other_land = RGB (0x121418),
    .coast = RGB (0x9aa3ad),
    .border = RGB (0x858c95),
    .region = RGB (0x565c65),
    .quiet = RGB (0xc4cad1),
    .volume = RGB (0x6a6f77),
    DARK_HUES },
};

/* For each scheme, light and dark. */
static const BmColor ramps[BM_N_SCHEMES][2][BM_N_EXCESS_STOPS] = {
  { { RGB (0xf8dfa8), RGB (0xf7b55b), RGB (0xee8040), RGB (0xdb5337), RGB (0x961c3c) },
    { RGB (0x5e4866), RGB (0xa04a74), RGB (0xd8605a), RGB (0xf28c44), RGB (0xfcdc80) } },
  { { RGB (0xc4dcec), RGB (0x8dbbdd), RGB (0x5b9bcb), RGB (0x3679b5), RGB (0x0f3f7c) },
    { RGB (0x34506b), RGB (0x35719f), RGB (0x4a94c6), RGB (0x6db3e0), RGB (0xcdeafb) } },
  { { RGB (0xf2c4bb), RGB (0xe5959a), RGB (0xd2687f), RGB (0xb8446a), RGB (0x6e0f38) },
    { RGB (0x62404c), RGB (0x974a64), RGB (0xc85f7c), RGB (0xe88598), RGB (0xffd6cc) } },
  { { RGB (0xc4c4c4), RGB (0x9e9e9e), RGB (0x808080), RGB (0x636363), RGB (0x2b2b2b) },
    { RGB (0x555555), RGB (0x787878), RGB (0x999999), RGB (0xb4b4b4), RGB (0xeeeeee) } },
};

static const double level_ratios[BM_N_EXCESS_LEVELS] = { 1.5, 2, 5, 10 };

static const struct
{
  const char *name, *label;
} schemes[BM_N_SCHEMES] = {
  /* Translators: this and the next three are names of palettes. */
  { "warm", N_ ("Warm") },
  { "blue", N_ ("Blue") },
  { "salmon", N_ ("Salmon Paper") },
  { "grey", N_ ("Grey") },
};

const char *
bm_scheme_get_name (BmScheme scheme)
{
  return schemes[scheme].name;
}

const char *
bm_scheme_get_label (BmScheme scheme)
{
  return _ (schemes[scheme].label);
}

gboolean
bm_scheme_from_name (const char *name, BmScheme *scheme)
{
  for (BmScheme i = 0; i < BM_N_SCHEMES; i++)
    if (g_str_equal (name, schemes[i].name))
      {
        *scheme = i;
        return TRUE;
      }
  return FALSE;
}

static double
get_luma (BmColor color)
{
  return 0.2126 * color.red + 0.7152 * color.green + 0.0722 * color.blue;
}

static BmPalette
make_palette (BmScheme scheme, gboolean high_contrast, gboolean dark)
{
  static const BmColor salmon = { 1, 0.945, 0.9 };
  BmPalette self = (high_contrast ? contrast_grounds : grounds)[dark];
  BmColor *neutrals[] = { &self.paper,  &self.ink,    &self.muted,      &self.rule,
                          &self.sea,    &self.land,   &self.other_land, &self.coast,
                          &self.border, &self.region, &self.quiet,      &self.volume };

  memcpy (self.excess, ramps[scheme][dark], sizeof self.excess);
  self.mentions = self.excess[3];
  for (guint i = 0; i < G_N_ELEMENTS (neutrals) && scheme >= BM_SCHEME_SALMON; i++)
    {
      BmColor tint = scheme == BM_SCHEME_SALMON ? salmon : (BmColor){ 1, 1, 1 };
      double luma = get_luma (*neutrals[i]);

      *neutrals[i] = (BmColor){ luma * tint.red, luma * tint.green, luma * tint.blue };
    }
  /* In one ink, events are told apart by their labels. */
  for (guint i = 0; i < BM_N_HUES && scheme == BM_SCHEME_GREY; i++)
    self.hues[i] = bm_color_mix (self.ink, self.paper, 0.1 * (3 * i % 4));
  return self;
}

static gpointer
make_palettes (gpointer unused)
{
  static BmPalette palettes[4 * BM_N_SCHEMES];

  for (guint i = 0; i < G_N_ELEMENTS (palettes); i++)
    palettes[i] = make_palette (i / 4, i / 2 % 2, i % 2);
  return palettes;
}

const BmPalette *
bm_style_get_palette (const BmStyle *self)
{
  static GOnce once = G_ONCE_INIT;
  const BmPalette *palettes = g_once (&once, make_palettes, NULL);

  return &palettes[4 * (self->scheme % BM_N_SCHEMES) + (self->high_contrast ? 2 : 0)
                   + (self->dark ? 1 : 0)];
}

BmColor
bm_color_for_text_on (BmColor background)
{
  return get_luma (background) > 0.5 ? (BmColor){ 0, 0, 0 } : (BmColor){ 1, 1, 1 };
}

guint
bm_measure_level (double observed, double expected)
{
  guint level = 0;

  while (level < BM_N_EXCESS_LEVELS && observed >= level_ratios[level] * MAX (expected, 1))
    level++;
  return level;
}

double
bm_level_get_ratio (guint level)
{
  return level_ratios[level - 1];
}

double
bm_style_get_scale (const BmStyle *self)
{
  return self->scale > 0 ? self->scale : 1;
}

gboolean
bm_style_equal (const BmStyle *a, const BmStyle *b)
{
  return bm_style_get_palette (a) == bm_style_get_palette (b)
         && bm_style_get_scale (a) == bm_style_get_scale (b) && a->font == b->font;
}

BmColor
bm_style_get_query_color (const BmStyle *self, guint query)
{
  return bm_style_get_palette (self)->hues[query % BM_MAX_QUERIES];
}

BmColor
bm_color_mix (BmColor from, BmColor to, double amount)
{
  return (BmColor){ from.red + (to.red - from.red) * amount,
                    from.green + (to.green - from.green) * amount,
                    from.blue + (to.blue - from.blue) * amount };
}

BmColor
bm_palette_get_excess (const BmPalette *self, double excess)
{
  double position = CLAMP (excess, 0, 1) * (BM_N_EXCESS_STOPS - 1);
  int stop = MIN ((int) position, BM_N_EXCESS_STOPS - 2);

  return bm_color_mix (self->excess[stop], self->excess[stop + 1], position - stop);
}

BmColor
bm_palette_for_text (const BmPalette *self, BmColor color)
{
  return bm_color_mix (color, self->ink, 0.37);
}

double
bm_measure_size (double observed, double largest)
{
  return sqrt (observed / MAX (largest, MIN_LARGEST_COUNT));
}
