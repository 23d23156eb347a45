/* Scores a column's name for each role, in many languages. */

#include "import/values/bm-headings.h"

#include "base/bm-strings.h"
#include "text/bm-words.h"

#include <string.h>

#define MAX_NAME_LENGTH 80
#define DOUBTFUL 15
/* The score of any name that speaks of publication, which beats "created" and "timestamp". */
#define PUBLISHED 85
#define PUBLISHED_WORDS                                                                            \
  "publish published publication pub publicacion publicacao pubblicazione veroffentlicht veroffentlichung"

/* Usual names, best first, folded and without their spaces; then words that tell within a longer
 * name; then words that speak against. */
static const char
    *const vocabulary[BM_N_ROLES]
                     [3] = {
                       [BM_ROLE_DATE] = { "eventdate publishdate publisheddate publicationdate datepublished publishedat published pubdate webpublicationdate publishedon datetime fecha datum data dato tarih tanggal дата 日期 日付 日時 날짜 تاريخ datestart startdate createdat created createdutc posted issued when seendate day time week month timestamp period semana semaine woche",
                                          "date published publication fecha datum datetime time timestamp posted created start tarih tanggal дата veroffentlicht erscheinungsdatum publicacao pubblicazione",
                                          "updated update modified modify modification indexed index crawled crawl scraped scrape scraping added collected collection retrieved retrieval fetched fetch accessed access processed processing edited end expires birth import imported download downloaded ingested ingest ingestion inserted harvested harvest archived captured capture load loaded export exported extracted extraction saved joined registered signup" },
                       [BM_ROLE_TITLE] = { "headline webtitle headlinemain heading titel titre titulo titolo titular tytul baslik judul schlagzeile uberschrift ueberschrift manchete kop subject betreff asunto rubrik заголовок 标题 標題 タイトル 見出し 제목 عنوان",
                                           "title headline titel titre titulo titolo titular заголовок",
                                           "url id source job author page" },
                       [BM_ROLE_TEXT] = { "body fulltext content contenttext contenthtml bodytext articletext maintext article story texte texto testo tekst inhalt contenu contenido текст 正文 内容 本文 본문 نص notes description descripcion descricao beschreibung summary resumen abstract message selftext tweet leadparagraph snippet excerpt narrative details comment note",
                                          "text body content description summary notes abstract message sentence paragraph caption texte texto testo descripcion descricao beschreibung resumen resume resumo zusammenfassung cuerpo текст описание",
                                          "id url type length count language html" },
                       [BM_ROLE_PLACE] = { "placename city town location locality municipality village cityname locationname ort stadt lieu ville commune lugar ciudad localidad municipio cidade luogo citta comune plaats miasto sehir kota город место 城市 地点 場所 도시 where dateline site gemeinde places locations cities",
                                           "place city town location places locations cities ville ciudad cidade stadt ort lieu lugar municipio",
                                           "id type code precision lat lon lng latitude longitude country state birth origin" },
                       [BM_ROLE_REGION] = { "state province admin1 adm1 statename statecode stateprovince bundesland estado provincia regione prefecture oblast canton governorate provincie provinz departamento uf регион область 省 省份 都道府県",
                                            "state province region", "id fips" },
                       [BM_ROLE_COUNTRY] = { "countryname countrycode iso2 iso3 isoa2 isoa3 isocode countrytxt nation land pays pais paese kraj ulke negara страна 国家 国 국가 البلد sourcecountry iso countries staat", "country countries pays pais paese cc",
                                             "id origin birth nationality citizenship" },
                       [BM_ROLE_LAT] = { "geometrylat latitude latitud latitudine breite breitengrad широта 纬度 緯度 위도 y",
                                         "lat latitude latitud breitengrad", "" },
                       [BM_ROLE_LON] = { "geometrylon longitude lng long longitud longitudine lange langengrad laenge laengengrad долгота 经度 経度 경도 x",
                                         "lon lng long longitude longitud langengrad", "" },
                       [BM_ROLE_POINT] = { "coordinates coords latlon latlng latlong lonlat lnglat geopoint geometry geom wkt position gps geo koordinaten coordonnees coordenadas",
                                           "coordinates coords geo point wkt", "" },
                       [BM_ROLE_URL] = { "link weburl sourceurl articleurl permalink href uri enlace lien",
                                         "url link", "image img thumbnail photo icon media" },
                       [BM_ROLE_ID] = { "guid uuid uid docid documentid articleid storyid storiesid eventid idstr identifier",
                                        "", "" },
                       [BM_ROLE_OUTLET] = { "sourcename medianame publisher publication newspaper domain source sourcedomain website fuente quelle",
                                            "outlet publisher domain", "id" },
                       [BM_ROLE_TERM] = { "keyword word query searchterm topic hashtag phrase begriff terme termino termo termine wort stichwort suchbegriff mot motcle palabra palabraclave palavra parola слово 关键词",
                                          "term keyword", "" },
                       [BM_ROLE_COUNT] = { "counts mentions frequency freq n hits occurrences anzahl number cases value articles volume menciones mencoes cantidad conteo casos frecuencia quantidade nombre conteggio falle haufigkeit количество 数量",
                                           "count mentions", "total word" },
                       [BM_ROLE_TOTAL] = { "totalcount totals gesamt totale denominator", "total",
                                           "" },
                       [BM_ROLE_TIME] = { "timeofday hour uhrzeit zeit heure hora ora время 时间 時刻",
                                          "time", "" },
                       [BM_ROLE_YEAR] = { "iyear yr jahr annee ano anno год 年", "year", "" },
                       [BM_ROLE_MONTH] = { "imonth monat mois mes mese месяц 月", "month", "" },
                       [BM_ROLE_DAY] = { "iday tag jour dia giorno день 日", "day", "" },
                     };

/* The words of "webPublicationDate" or "Fecha de publicación". */
static GStrv
split_name (const char *name)
{
  g_autoptr (GString) spaced = g_string_new (NULL);
  g_autofree char *folded = NULL;

  for (const char *p = name; *p; p++)
    {
      if (p > name && g_ascii_isupper (*p) && g_ascii_islower (p[-1]))
        g_string_append_c (spaced, ' ');
      g_string_append_c (spaced, g_ascii_ispunct (*p) ? ' ' : *p);
    }
  folded = bm_words_fold (spaced->str);
  return g_strsplit (folded, " ", -1);
}

static gboolean
has_any (GStrv words, const char *list)
{
  for (; *words; words++)
    if (bm_word_list_find (list, *words, strlen (*words)))
      return TRUE;
  return FALSE;
}

gboolean
bm_heading_has_word (const char *name, const char *words)
{
  g_auto (GStrv) own = split_name (name);

  return has_any (own, words);
}

/* The scores by name. The lists are written as people spell, and folded once. */
static GHashTable *
get_usual_names (BmRole role)
{
  static GHashTable *tables[BM_N_ROLES];

  if (g_once_init_enter (&tables[role]))
    {
      GHashTable *table = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      g_auto (GStrv) names = g_strsplit (vocabulary[role][0], " ", -1);

      for (int i = (int) g_strv_length (names); i-- > 0;)
        {
          g_auto (GStrv) words = split_name (names[i]);

          g_hash_table_insert (
              table, g_strjoinv ("", words),
              GINT_TO_POINTER (MAX (BM_HEADING_STANDARD - 1 - i, BM_HEADING_KNOWN)));
        }
      g_hash_table_insert (table, g_strdup (bm_role_get_name (role)),
                           GINT_TO_POINTER (BM_HEADING_STANDARD));
      g_once_init_leave (&tables[role], table);
    }
  return tables[role];
}

static guint8
score_whole (BmRole role, const char *joined)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (get_usual_names (role), joined));
}

/* Chinese and Japanese put the telling word last, with no space before it. */
static gboolean
ends_in_usual_name (BmRole role, const char *joined)
{
  for (const char *p = joined; *p & 0x80; p = g_utf8_next_char (p))
    if (g_unichar_iswide (g_utf8_get_char (p)) && *g_utf8_next_char (p) && score_whole (role, p))
      return TRUE;
  return FALSE;
}

void
bm_heading_score (const char *name, guint8 scores[BM_N_ROLES])
{
  g_auto (GStrv) words = NULL;
  g_auto (GStrv) last_words = NULL;
  g_autofree char *joined = NULL, *last = NULL;
  const char *dot = strrchr (name, '.');

  memset (scores, 0, BM_N_ROLES);
  if (strlen (name) > MAX_NAME_LENGTH)
    return;
  words = split_name (name);
  last_words = split_name (dot ? dot + 1 : "");
  joined = g_strjoinv ("", words);
  last = g_strjoinv ("", last_words);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      if ((scores[role] = score_whole (role, joined)))
        continue;
      /* "fields.headline" is a headline, but "author.id" is not the row's id. */
      if (role != BM_ROLE_ID && score_whole (role, last))
        scores[role] = BM_HEADING_TELLING + (score_whole (role, last) - BM_HEADING_KNOWN) / 4;
      else if (has_any (words, vocabulary[role][1]) || ends_in_usual_name (role, joined))
        scores[role] = BM_HEADING_TELLING;
      if (scores[role] && has_any (words, vocabulary[role][2]))
        scores[role] = role == BM_ROLE_DATE ? DOUBTFUL : 0;
    }
  if (scores[BM_ROLE_DATE] >= BM_HEADING_TELLING && scores[BM_ROLE_DATE] < BM_HEADING_KNOWN
      && has_any (words, PUBLISHED_WORDS)
      && has_any (words, "date datetime time timestamp at on fecha data datum"))
    scores[BM_ROLE_DATE] = PUBLISHED;
}

BmRole
bm_heading_get_role (const char *name)
{
  guint8 scores[BM_N_ROLES];

  if (!*name || g_ascii_isdigit (*name))
    return BM_N_ROLES;
  bm_heading_score (name, scores);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (scores[role] >= BM_HEADING_KNOWN)
      return role;
  return BM_N_ROLES;
}

gboolean
bm_heading_is_lon_first (const char *name)
{
  const char *lat = strcasestr (name, "lat"), *lon = strcasestr (name, "lon"),
             *lng = strcasestr (name, "lng");

  return lat && ((lon && lon < lat) || (lng && lng < lat));
}

gboolean
bm_heading_is_about_source (const char *name)
{
  return bm_heading_has_word (
      name,
      "author authors user account profile page channel publisher owner creator sender feed source sourcecountry outlet media newspaper parent quoted retweeted reply autor auteur usuario");
}

gboolean
bm_heading_is_about_news (const char *name)
{
  return bm_heading_has_word (name, PUBLISHED_WORDS " pubdate event incident occurred");
}

guint
bm_heading_find_longitude (const GPtrArray *names, guint latitude)
{
  static const char *const spellings[][2] = {
    { "latitud", "longitud" }, { "lat", "lon" }, { "lat", "lng" }, { "lat", "long" }
  };
  g_autofree char *lower = g_ascii_strdown (names->pdata[latitude], -1);

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      const char *part = g_strrstr (lower, spellings[i][0]);
      g_autofree char *wanted =
          part ? g_strdup_printf ("%.*s%s%s", (int) (part - lower), lower, spellings[i][1],
                                  part + strlen (spellings[i][0]))
               : NULL;

      for (guint column = 0; wanted && column < names->len; column++)
        if (g_ascii_strcasecmp (names->pdata[column], wanted) == 0)
          return column;
    }
  return G_MAXUINT;
}
