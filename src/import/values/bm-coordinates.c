/* Parses coordinates and counts as any locale writes them. */

#include "import/values/bm-coordinates.h"

#include "import/values/bm-plain.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"

static gboolean
is_among (const char *p, const char *characters)
{
  return *p && g_utf8_strchr (characters, -1, g_utf8_get_char (p));
}

static gboolean
read_decimal (const char **p, double *value)
{
  char digits[BM_MAX_PLAIN + 1];
  gsize length = strspn (*p, DIGITS);
  char *end;

  g_strlcpy (digits, *p, sizeof digits);
  if (digits[length] == ',')
    digits[length] = '.';
  /* In "2E" the letter is a hemisphere, which strtod leaves. */
  *value = g_ascii_strtod (digits, &end);
  *p += end - digits;
  return end > digits && isfinite (*value);
}

/* Makes "34 deg 36 min Sur" into "34 d 36 m S". A bare "O" is left, as it is east in German and
 * west in French. */
static void
shorten_words (char *text)
{
  static const char *const words[][2] = {
    { "degrees", "d" }, { "deg", "d" },   { "minutes", "'" }, { "min", "'" },   { "seconds", "\"" },
    { "sec", "\"" },    { "north", "N" }, { "norte", "N" },   { "nord", "N" },  { "с.ш.", "N" },
    { "south", "S" },   { "sur", "S" },   { "sul", "S" },     { "sud", "S" },   { "süd", "S" },
    { "ю.ш.", "S" },    { "west", "W" },  { "oeste", "W" },   { "ouest", "W" }, { "ovest", "W" },
    { "з.д.", "W" },    { "east", "E" },  { "leste", "E" },   { "este", "E" },  { "est", "E" },
    { "ost", "E" },     { "в.д.", "E" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    {
      char *word = strcasestr (text, words[i][0]),
           *rest = word ? word + strlen (words[i][0]) : NULL;

      if (word)
        {
          *word = *words[i][1];
          memmove (word + 1, rest, strlen (rest) + 1);
        }
    }
}

/* "4851N" and "0022108E", as in aviation and UN/LOCODE. */
static void
unpack_digits (const char *text, double parts[3])
{
  gsize length = strspn (text, DIGITS);

  for (; length >= 4 && length <= 7; length -= 2)
    {
      parts[2] = parts[1];
      parts[1] = fmod (parts[0], 100);
      parts[0] = floor (parts[0] / 100);
    }
}

/* Sets @axis to 'y' or 'x' if a letter tells it. */
static gboolean
parse_angle (const char *written, double *angle, char *axis)
{
  char text[BM_MAX_PLAIN + 1];
  double parts[3] = { 0, 0, 0 };
  gboolean negative = FALSE;
  guint n = 0;
  char *end;

  *axis = '\0';
  if (!bm_make_plain (written, text))
    return FALSE;
  *angle = g_ascii_strtod (text, &end);
  if (*end == '\0')
    return isfinite (*angle) && !strpbrk (text, "xX");
  shorten_words (text);
  for (const char *p = text; *p;)
    {
      const char *hemisphere = strchr ("NSEW", g_ascii_toupper (*p));

      if (g_ascii_isdigit (*p) || ((*p == '.' || *p == ',') && g_ascii_isdigit (p[1])))
        {
          if (n == 3 || (n > 0 && parts[n - 1] != floor (parts[n - 1]))
              || !read_decimal (&p, &parts[n++]))
            return FALSE;
          continue;
        }
      if (*p == 's' && n == 3 && strchr (text, 'm'))
        hemisphere = NULL;
      else if (hemisphere && !*axis)
        {
          *axis = *hemisphere == 'N' || *hemisphere == 'S' ? 'y' : 'x';
          negative |= *hemisphere == 'S' || *hemisphere == 'W';
        }
      /* Accounts put the minus last, or brackets in its place. */
      else if ((*p == '-' && (n == 0 || !p[1]))
               || (*p == '(' && p == text && g_str_has_suffix (text, ")")
                   && !strpbrk (text, "NSEW")))
        negative = TRUE;
      else if (!is_among (p, "+°º˚´'′’\"″”:dm-() "))
        return FALSE;
      p = g_utf8_next_char (p);
    }
  if (n == 1 && *axis)
    unpack_digits (text, parts);
  *angle = (negative ? -1 : 1) * (parts[0] + parts[1] / 60 + parts[2] / 3600);
  return n > 0 && parts[1] <= 60 && parts[2] <= 60;
}

gboolean
bm_coordinates_parse (const char *lat, const char *lon, BmLatLon *position)
{
  char first, second;

  if (!parse_angle (lat, &position->lat, &first) || !parse_angle (lon, &position->lon, &second)
      || (first && first == second))
    return FALSE;
  if (first == 'x' || second == 'y')
    *position = (BmLatLon){ position->lon, position->lat };
  return TRUE;
}

/* Where the first of two coordinates ends, or NULL. */
static char *
find_divide (char *text)
{
  char *comma = strchr (text, ','), *divide;

  if ((divide = strpbrk (text, ";|/")) || (divide = strstr (text, ", ")))
    return divide;
  if (comma && (!strchr (comma + 1, ',') || strchr (text, '.')))
    return comma;
  if ((divide = strpbrk (text, "NSEW")) && divide > text && divide[1] == ' ')
    return divide + 1;
  if (divide == text && (divide = strpbrk (text + 1, "NSEW")))
    return divide[-1] == ' ' ? divide - 1 : NULL;
  return strchr (text, ' ');
}

gboolean
bm_coordinates_parse_pair (const char *text, BmLatLon *position)
{
  gboolean is_wkt = g_ascii_strncasecmp (text, "POINT", 5) == 0;
  char copy[BM_MAX_PLAIN + 1], *divide, *second;

  if (!bm_make_plain (text + (is_wkt ? 5 + strspn (text + 5, " Z") : 0), copy))
    return FALSE;
  g_strstrip (g_strdelimit (copy, "()[]\n", ' '));
  if (!(divide = find_divide (copy)))
    return FALSE;
  *divide = '\0';
  second = g_strstrip (divide + 1);
  if (!is_wkt && *text != '[')
    return bm_coordinates_parse (g_strstrip (copy), second, position);
  /* A height may follow. */
  second[strcspn (second, ", ")] = '\0';
  return bm_coordinates_parse (second, g_strstrip (copy), position);
}

gboolean
bm_coordinates_check (BmLatLon position)
{
  return fabs (position.lat) <= 90 && fabs (position.lon) <= 180;
}

gboolean
bm_count_parse (const char *written, gboolean fractions, double *value)
{
  char text[BM_MAX_PLAIN + 1], digits[BM_MAX_PLAIN + 1], *end;
  const char *last = NULL;
  gsize n = 0;

  if (!bm_make_plain (written, text))
    return FALSE;
  for (const char *p = text; (p = strpbrk (p, ".,")); p++)
    last = p;
  /* The last mark is a decimal one, unless it repeats, or stands alone before three digits. */
  if (last
      && (strchr (text, *last) != last
          || (!fractions && strpbrk (text, ".,") == last && strspn (last + 1, DIGITS) == 3
              && !last[4] && *text != '0' && last > text && last - text <= 3)))
    last = NULL;
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    if (p == last)
      digits[n++] = '.';
    else if (strchr (DIGITS "eE+-", *p))
      digits[n++] = *p;
    else if (!is_among (p, ".,'’_ ") || ((*p == '.' || *p == ',') && strspn (p + 1, DIGITS) < 2))
      return FALSE;
  digits[n] = '\0';
  *value = g_ascii_strtod (digits, &end);
  return n > 0 && *end == '\0' && *value >= 0 && *value < 1e15;
}

void
bm_middle_add (BmMiddle *self, BmLatLon position)
{
  BmLatLon from_first;

  if (self->n++ == 0)
    self->first = position;
  from_first =
      (BmLatLon){ position.lat - self->first.lat, remainder (position.lon - self->first.lon, 360) };
  self->least =
      (BmLatLon){ fmin (self->least.lat, from_first.lat), fmin (self->least.lon, from_first.lon) };
  self->most =
      (BmLatLon){ fmax (self->most.lat, from_first.lat), fmax (self->most.lon, from_first.lon) };
}

gboolean
bm_middle_get (const BmMiddle *self, BmLatLon *middle)
{
  middle->lat = self->first.lat + (self->least.lat + self->most.lat) / 2;
  middle->lon = self->first.lon + (self->least.lon + self->most.lon) / 2;
  if (fabs (middle->lon) > 180 && fabs (self->first.lon) <= 180)
    middle->lon = remainder (middle->lon, 360);
  return self->n > 0;
}
