/* Finds where a document was filed or published: datelines and outlets. */

#include "geo/bm-data-private.h"
#include "geo/bm-entries-private.h"
#include "geo/bm-locate.h"

/* Room for two towns, a state and a date. */
#define MAX_DATELINE_BYTES 80
/* More words in capitals are a headline. */
#define MAX_TOWN_WORDS 5
/* A byline and an agency's line. */
#define MAX_PREFACE_LINES 2
/* Codes of countries and regions are no longer. */
#define MAX_CODE_LETTERS 3

/* Where the dateline's place and date end: at a dash, a colon or the agency's bracket. At the start
 * if there is none. */
static const char *
find_dateline_end (const char *text)
{
  static const char *const marks[] = { " -", "- ", "--", ".-",  "–",   "—",
                                       "―",  ":",  "(",  " | ", " _ ", "•" };

  for (const char *p = text; *p != '\0' && p < text + MAX_DATELINE_BYTES; p++)
    for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
      if (*p == *marks[i] && strncmp (p, marks[i], strlen (marks[i])) == 0)
        return p;
  return text;
}

/* The first of "LONDON/PARIS", and the places after it, up to the date: "PARIS, Texas, June 28".
 * Sets @mixed if other words stand among them. */
static char *
extract_place (const char *text, const char *end, gboolean *mixed)
{
  g_autofree char *head = g_strndup (text, end - text);
  g_auto (GStrv) parts = g_strsplit (head, ",", 4);
  GString *place = g_string_new (NULL);

  *mixed = FALSE;
  for (guint i = 0; parts[i] != NULL && strpbrk (parts[i], "0123456789") == NULL; i++)
    {
      const BmSite *site = bm_locate_name (parts[i], NULL);
      gboolean is_area = site != NULL && site->kind >= BM_SITE_REGION;

      *mixed |= i > 0 && !is_area && !(site != NULL && bm_entry_is_major ((const BmEntry *) site));
      if (i == 0 || site != NULL)
        g_string_append_printf (place, "%s%.*s", i > 0 ? "," : "", (int) strcspn (parts[i], "/&"),
                                parts[i]);
    }
  return g_string_free (place, FALSE);
}

static gboolean
is_wordy (const BmTokens *tokens, guint n_words)
{
  return (bm_tokens_look_up (tokens, 0, n_words).classes & (BM_WORD_COMMON | BM_WORD_PERSONAL))
         != 0;
}

/* "WASHINGTON Senators met", where punctuation has been lost. */
static const BmSite *
read_bare_dateline (const BmTokens *tokens)
{
  guint n = 0;

  while (n < tokens->n_tokens && tokens->tokens[n].letter_case == BM_CASE_UPPER)
    n++;
  if (n == tokens->n_tokens || n > MAX_TOWN_WORDS || tokens->tokens[n].letter_case == BM_CASE_LOWER)
    return NULL;
  for (; n > 0; n--)
    {
      g_autofree char *name = g_strndup (tokens->text, tokens->tokens[n - 1].end);
      const BmSite *site = bm_locate_name (name, &(BmNameHints){ .expect = BM_EXPECT_TOWN });

      if (site != NULL && site->kind == BM_SITE_TOWN
          && (bm_entry_is_major ((const BmEntry *) site)
              || (((const BmEntry *) site)->population >= BM_WELL_KNOWN && !is_wordy (tokens, n))))
        return site;
    }
  return NULL;
}

static const BmSite *
read_dateline (const char *text)
{
  const char *end;
  g_autofree char *place = NULL;
  const BmSite *site;
  BmTokens tokens;
  gboolean mixed, wordy;

  text += strspn (text, " \t\r\n\"*");
  if (g_str_has_prefix (text, "UNITED NATIONS"))
    return bm_locate_name ("New York City", NULL);
  end = find_dateline_end (text);
  place = extract_place (text, end, &mixed);
  site = bm_locate_name (place, &(BmNameHints){ .expect = BM_EXPECT_TOWN });
  /* The form "CRAIG, MO" is American, so this is not Macau. */
  if (site == NULL && strchr (place, ',') != NULL)
    site = bm_locate_name (place, &(BmNameHints){ .country = "US" });
  if (site == NULL)
    {
      bm_tokens_init (&tokens, text, (gssize) strnlen (text, MAX_DATELINE_BYTES));
      return read_bare_dateline (&tokens);
    }

  bm_tokens_init (&tokens, place, -1);

  /* "AP - ", "AI: " and "NEW - " are no codes of places. */
  if (tokens.tokens[0].letter_case == BM_CASE_LOWER
      || (site->kind != BM_SITE_TOWN && g_utf8_strlen (g_strstrip (place), -1) <= MAX_CODE_LETTERS))
    return NULL;
  /* "Clinton: ..." quotes someone, and "Young, Colleagues - ..." lists them. */
  wordy = is_wordy (&tokens, tokens.n_tokens);
  if (tokens.tokens[0].letter_case == BM_CASE_UPPER)
    return *end != ':' || !(wordy || mixed) || bm_entry_is_major ((const BmEntry *) site) ? site
                                                                                          : NULL;
  if (mixed)
    return NULL;
  if (bm_entry_is_major ((const BmEntry *) site))
    return site;
  return *end == '(' || (*end != ':' && (!wordy || memchr (text, ',', end - text) != NULL)) ? site
                                                                                            : NULL;
}

/* Where a text goes on after a byline or another short first line, or NULL. */
static const char *
skip_preface (const char *text)
{
  const char *end = text + strnlen (text, MAX_DATELINE_BYTES),
             *line_end = memchr (text, '\n', end - text);

  if (line_end != NULL)
    return line_end + 1;
  /* "By Jane Doe NAIROBI (Reuters) -" */
  for (const char *p = text; g_str_has_prefix (text, "By ") && p < end; p++)
    if (*p == ' ' && strspn (p + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") >= 3)
      return p + 1;
  return NULL;
}

const BmSite *
bm_locate_dateline (const char *text)
{
  const BmSite *site = NULL;

  for (guint i = 0; site == NULL && text != NULL && i <= MAX_PREFACE_LINES; i++)
    {
      text += strspn (text, " \t\r\n");
      site = read_dateline (text);
      text = skip_preface (text);
    }
  return site;
}

static gpointer
load_outlets (gpointer unused)
{
  GHashTable *outlets = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *text = bm_data_read_text ("outlets.txt");

  for (char *rest = text; *rest != '\0';)
    {
      char *line = strsep (&rest, "\n");
      const BmEntry *country = bm_entries_find (strsep (&line, " "));

      while (country != NULL && line != NULL)
        g_hash_table_insert (outlets, g_strdup (strsep (&line, " ")), (gpointer) country);
    }
  return outlets;
}

static char *
extract_host (const char *address)
{
  const char *start = address + strspn (address, " \t"), *slashes = strchr (start, '/');
  char *host, *at;

  if (slashes != NULL && slashes[1] == '/')
    start = slashes + 2;
  host = g_ascii_strdown (start, (gssize) strcspn (start, "/?# \t\r\n"));
  if ((at = strrchr (host, '@')) != NULL)
    memmove (host, at + 1, strlen (at));
  host[strcspn (host, ":")] = '\0';
  if (g_str_has_suffix (host, "."))
    host[strlen (host) - 1] = '\0';
  return host;
}

/* These countries sell their domains to the world, and keep "com.co" and the like for their own. */
static gboolean
is_sold_abroad (const char *host, const char *domain)
{
  static const char *const own[] = { ".com.", ".gov.", ".org.", ".net.", ".edu." };

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    if (domain - host >= 5 && strncmp (domain - 5, own[i], 5) == 0)
      return FALSE;
  return strstr ("ai as cc co fm gd gg gl io ly me nu sh so tk to tv vc ws", domain) != NULL;
}

const BmSite *
bm_locate_outlet (const char *address)
{
  static GOnce once = G_ONCE_INIT;
  GHashTable *outlets = g_once (&once, load_outlets, NULL);
  g_autofree char *host = extract_host (address);
  const char *domain = host;

  for (const char *dot; (dot = strchr (domain, '.')) != NULL; domain = dot + 1)
    if (g_hash_table_contains (outlets, domain))
      return bm_entry_get_site (g_hash_table_lookup (outlets, domain));
  if (domain == host)
    return NULL;
  if (g_strv_contains ((const char *const[]){ "gov", "mil", "edu", NULL }, domain))
    return bm_gazetteer_find_code ("US", BM_CODES_ISO);
  return strlen (domain) == 2 && !is_sold_abroad (host, domain)
             ? bm_gazetteer_find_code (domain, BM_CODES_ISO)
             : NULL;
}
