/* The palettes, and the scales of colour and size. */

#include "config.h"

#include "draw/bm-palette.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The excess is at its fullest at this many times the expectation. */
#define FULL_EXCESS 10
/* So that the one mention of a rare word does not get the largest dot. */
#define MIN_LARGEST_COUNT 16

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex) &255) / 255.0                      \
  }

/* The hues follow Okabe and Ito's set for colour-blind readers. */
#define LIGHT_DATA                                                                                 \
  .mentions = RGB (0xd1492e), .hues = { RGB (0x0b69b0), RGB (0xd55e00), RGB (0x009470),            \
                                        RGB (0xb04f98), RGB (0xa88400), RGB (0x4a4a58) },          \
  .excess = { RGB (0xe9dfc0), RGB (0xf7bb5b), RGB (0xee7a36), RGB (0xcc3333), RGB (0x7d1040) }
#define DARK_DATA                                                                                  \
  .mentions = RGB (0xf5904a), .hues = { RGB (0x5cb8f0), RGB (0xf5904a), RGB (0x3ccba0),            \
                                        RGB (0xe394cc), RGB (0xeadd55), RGB (0xc8c8d4) },          \
  .excess = { RGB (0x625876), RGB (0xb04f7c), RGB (0xea6a50), RGB (0xfca83c), RGB (0xfdf09a) }

static const BmPalette light = {
  .paper = RGB (0xffffff),
  .ink = RGB (0x1b1d21),
  .muted = RGB (0x5f656d),
  .rule = RGB (0xd5d8dc),
  .sea = RGB (0xdde7ef),
  .land = RGB (0xfcfbf8),
  .coast = RGB (0xbcc8d1),
  .border = RGB (0xc6c4be),
  .region = RGB (0xd7d5cf),
  .graticule = RGB (0xd4dfe9),
  .quiet = RGB (0x8d949c),
  .volume = RGB (0xe6e8eb),
  LIGHT_DATA,
};

static const BmPalette dark = {
  .paper = RGB (0x1e1f22),
  .ink = RGB (0xf2f2f0),
  .muted = RGB (0xa9afb7),
  .rule = RGB (0x45484e),
  .sea = RGB (0x14181e),
  .land = RGB (0x2a2e35),
  .coast = RGB (0x3c434c),
  .border = RGB (0x4e555f),
  .region = RGB (0x40454e),
  .graticule = RGB (0x1c2129),
  .quiet = RGB (0x7d858f),
  .volume = RGB (0x33363c),
  DARK_DATA,
};

static const BmPalette light_contrast = {
  .paper = RGB (0xffffff),
  .ink = RGB (0x000000),
  .muted = RGB (0x24272b),
  .rule = RGB (0x70747a),
  .sea = RGB (0xd8e3ec),
  .land = RGB (0xffffff),
  .coast = RGB (0x4d5760),
  .border = RGB (0x73736f),
  .region = RGB (0xa9a8a3),
  .graticule = RGB (0xc5d1db),
  .quiet = RGB (0x3c4147),
  .volume = RGB (0xcfd2d6),
  LIGHT_DATA,
};

static const BmPalette dark_contrast = {
  .paper = RGB (0x000000),
  .ink = RGB (0xffffff),
  .muted = RGB (0xe2e5e9),
  .rule = RGB (0x93979d),
  .sea = RGB (0x000000),
  .land = RGB (0x1d2026),
  .coast = RGB (0x9aa3ad),
  .border = RGB (0x858c95),
  .region = RGB (0x565c65),
  .graticule = RGB (0x20252d),
  .quiet = RGB (0xc4cad1),
  .volume = RGB (0x41454c),
  DARK_DATA,
};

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

const BmPalette *
bm_style_get_palette (const BmStyle *self)
{
  if (self->high_contrast)
    return self->dark ? &dark_contrast : &light_contrast;
  return self->dark ? &dark : &light;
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
  return bm_color_mix (color, self->ink, 0.25);
}

double
bm_measure_excess (double observed, double expected)
{
  expected = MAX (expected, 0);
  /* Adding one to both keeps a single stray mention from looking like news. */
  return observed > expected ? MIN (log ((observed + 1) / (expected + 1)) / log (FULL_EXCESS), 1)
                             : 0;
}

double
bm_measure_size (double observed, double largest)
{
  return sqrt (observed / MAX (largest, MIN_LARGEST_COUNT));
}
