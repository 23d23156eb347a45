/* Which column is taken for which role. */

#include "rows.h"

static void
test_by_name (void)
{
  assert_rows (
      "updated_at,Fecha de publicación,Titular,Resumen,Texto,País,Enlace,image_url\n"
      "2024-01-01,21 de marzo de 2021,Paro,Corto,El texto entero es más largo,Perú,https://example.org/a,https://example.org/a.png\n",
      "dhtpu", "2021-03-21|Paro|El texto entero es más largo|Peru|https://example.org/a");
  assert_rows (
      "id,timestamp,eventDate,webTitle,Latitude (deg),Longitude (deg)\n1500000000,1700000000,2021-03-21,A,1,2\n",
      "idhyx", "1500000000|2021-03-21|A|1|2");
  assert_rows ("发布时间,新闻标题,省份\n2021年3月21日,地震,广东省\n", "dhp",
               "2021-03-21|地震|Guangdong");
  assert_rows ("Data;Título da matéria;Cidade;UF\n21/03/2021;Seca;Santa Maria;RS\n", "hr",
               "Seca|Rio Grande do Sul");
  assert_rows ("date,title,Country of origin,Country of event\n2021-03-21,A,Syria,Greece\n", "p",
               "Greece");
  assert_rows ("date,title,Quelle,place\n2021-03-21,A,Coast Daily,Peru\n", "o", "Coast Daily");
  assert_rows ("date,name,description,lat,lon\n2021-03-21,Big fire,It spread,1,2\n", "ht",
               "Big fire|It spread");
}

static void
test_by_value (void)
{
  assert_rows (
      "a,b,c,d,e\n1500000000,de,Strike at the port goes on,21 Mar 2021,Peru\n1500000001,es,A vote is called for May,22 Mar 2021,Chile\n",
      "dtp",
      "2021-03-21|Strike at the port goes on|Peru\n2021-03-22|A vote is called for May|Chile");
  assert_rows ("date,title,author,language\n2021-03-21,Floods in Kenya,Jordan,ES\n", "p", "Kenya");
  assert_rows ("date,text,location\n2021-03-21,A,\"48.86, 2.35\"\n", "yx", "48.86|2.35");
  assert_rows ("date,text,lon_lat\n2021-03-21,A,\"2.35, 48.86\"\n", "yx", "48.86|2.35");
  assert_rows ("date,text,state,country\n2021-03-21,A,closed,Peru\n", "pe",
               "Peru|{\"state\":\"closed\"}");
}

static void
test_date_in_parts (void)
{
  assert_rows ("Year,Month,Day,text,country\n2021,3,4,A,FR\n2021,April,5,B,FR\n2021,0,0,C,FR\n",
               "d", "2021-03-04\n2021-04-05\n!bad_date");
  assert_rows ("year,date,time,text,country\n2021,2021-03-04,2:30 PM,A,FR\n2021,2021-03-05,,B,FR\n",
               "d", "2021-03-04T14:30:00Z\n2021-03-05");
}

static void
test_words (void)
{
  assert_rows (
      "date,title,text,country\n2021-03-21,A,NULL,Peru\n2021-03-21,B,NA,Peru\n2021-03-21,,None,Peru\n",
      "ht", "A|\nB|\n|None");
  assert_rows (
      "date,summary,text,country\n2021-03-21,Short,Whole,Peru\n2021-03-21,Only this,,Peru\n", "t",
      "Whole\nOnly this");
  assert_rows (
      "date,title,place,lat,lon\n2021-03-21,<b>Q</b>&amp;A,A & B,1,2\n2021-03-21,Why <div> matters,<script>a()</script>,1,2\n",
      "hp", "Q&A|A & B\nWhy <div> matters|<script>a()</script>");
}

static void
test_chosen (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  const char *text = "date,filed,title,text,country,office\n2021-03-21,2021-04-01,A,B,Peru,Paris\n";
  g_autoptr (GBytes) bytes = bytes_of (text);
  g_autoptr (GError) error = NULL;

  options->columns[BM_ROLE_DATE] = g_strdup ("FILED");
  options->columns[BM_ROLE_PLACE] = g_strdup ("6");
  options->columns[BM_ROLE_TITLE] = g_strdup ("");
  options->columns[BM_ROLE_COUNTRY] = g_strdup ("");
  assert_rows_with (text, options, "dhtp", "2021-04-01||B|Paris");
  options->columns[BM_ROLE_ID] = g_strdup ("key");
  g_assert_null (try_preview (bytes, options, &error));
  assert_contains (error->message, "no column “key”. The columns are: date, filed, title");
}

static void
test_questions (void)
{
  g_autoptr (BmPreview) undated = preview_text ("n,text,country\n1,A,Peru\n2,B,Peru\n", NULL);
  g_autoptr (BmPreview) wordless = preview_text ("date,n,country\n2021-03-21,1,Peru\n", NULL);
  g_autoptr (BmPreview) nowhere = preview_text ("date,text\n2021-03-21,nothing happens\n", NULL);
  const BmPreviewColumn *column = &g_array_index (undated->columns, BmPreviewColumn, 1);

  g_assert_cmpint (undated->question.kind, ==, BM_QUESTION_DATE_COLUMN);
  g_assert_cmpstr (undated->file->columns[BM_ROLE_COUNTRY], ==, "country");
  g_assert_cmpstr (column->name, ==, "text");
  g_assert_cmpstrv (column->examples, ((const char *[]){ "A", "B", NULL }));
  g_assert_cmpint (wordless->question.kind, ==, BM_QUESTION_TEXT_COLUMN);
  g_assert_cmpint (nowhere->question.kind, ==, BM_QUESTION_PLACE);
}

static void
test_counts (void)
{
  const char *table =
      "Week;State;Keyword;Mentions;Total\n2021-03-22;Texas;flu;1.234;20.000\n2021-03-22;Ohio;flu;0;\n2021-03-22;Utah;flu;n/a;5\n";
  g_autoptr (BmPreview)
      preview = preview_text (table, NULL),
      documents = preview_text ("date,title,topic,count,country\n2021-03-22,A,flu,3,Peru\n", NULL);

  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  g_assert_cmpint (preview->kind, ==, BM_CORPUS_COUNTS);
  g_assert_cmpint (documents->kind, ==, BM_CORPUS_DOCUMENTS);
  assert_rows (table, "ptnN", "Texas|flu|1234|20000\nOhio|flu|0|0\n!bad_count");
  assert_rows ("date,country,term,count\n2021-03-22,Peru,flu,1.234\n2021-03-23,Peru,flu,2.5\n", "n",
               "1.234\n2.5");
  assert_rows ("week,state,disease,cases\n2021-W11,Texas,flu,3\n", "dptn",
               "2021-03-15|Texas|flu|3");
  options->columns[BM_ROLE_COUNT] = g_strdup ("measles");
  assert_rows_with ("date,country,flu,measles,total\n2021-03-22,Peru,3,1,80\n", options, "tnN",
                    "measles|1|80");
}

static void
test_owners (void)
{
  assert_rows ("user_created_at,tweet_created_at,text,country\n2011-01-01,2021-03-21,A,Peru\n", "d",
               "2021-03-21");
  assert_rows (
      "created_at,date_publish,date_download,text,country\n2022-01-01,2021-03-21,2023-01-01,A,Peru\n",
      "d", "2021-03-21");
  assert_rows (
      "date,user_description,tweet,country\n2021-03-21,I write about boats and other things,Rain,Peru\n",
      "ts", "Rain|");
  assert_rows ("date,text,publisher_lat,publisher_lon,city\n2021-03-21,A,-12.05,-77.04,Oslo\n", "p",
               "Oslo");
  assert_rows ("date,text,source_country,country\n2021-03-21,A,Peru,Norway\n", "pH", "Norway|Peru");
  assert_rows ("date,text,sourcecountry\n2021-03-21,A,Peru\n", "p", "Peru");
  assert_rows ("date,text,cc\n2021-03-21,Kenya votes,by\n2021-03-22,Peru votes,by-sa\n", "p",
               "Kenya\nPeru");
  assert_rows ("date,text,city,cc\n2021-03-21,A,Lima,JM\n2021-03-22,B,Oslo,AL\n", "c", "PE\nNO");
  assert_rows (
      "date,Message,Description,country\n2021-03-21,Crews walk out,All about the page that the post links to,Peru\n",
      "ts", "Crews walk out|All about the page that the post links to");
  assert_rows ("date,text,cc\n2021-03-21,A,de\n2021-03-22,B,fr\n", "c", "DE\nFR");
}

static void
test_constants (void)
{
  assert_rows (
      "date,published,text,lat,lon,event_lat,event_lon\n2024-09-01,2021-03-21,A,9,9,1,2\n2024-09-01,2021-03-25,B,9,9,3,4\n2024-09-01,2021-04-02,C,9,9,5,6\n",
      "dyx", "2021-03-21|1|2\n2021-03-25|3|4\n2021-04-02|5|6");
  assert_rows (
      "timestamp,story date,text,country\n2024-09-01,2021-03-21,A,Peru\n2024-09-01,2021-03-25,B,Peru\n2024-09-01,2021-04-02,C,Peru\n",
      "d", "2021-03-21\n2021-03-25\n2021-04-02");
  assert_rows (
      "date,text,hq_lat,hq_lon,site_lon,site_lat\n2021-03-21,A,9,9,2,1\n2021-03-21,B,9,9,4,3\n2021-03-21,C,9,9,6,5\n",
      "yx", "1|2\n3|4\n5|6");
}

static void
test_rivals (void)
{
  static const struct
  {
    const char *text;
    BmRole role;
    const char *rival;
  } cases[] = {
    { "event_date,published,text,country\n2021-03-01,2021-06-10,A,Peru\n", BM_ROLE_DATE,
      "published" },
    { "date,text,from_lat,from_lon,to_lat,to_lon\n2021-03-01,A,1,2,30,40\n", BM_ROLE_LAT,
      "to_lat" },
    { "date,text,departure city,arrival city\n2021-03-01,A,Lima,Oslo\n", BM_ROLE_PLACE,
      "arrival city" },
    /* These give the same map, or one clearly wins. */
    { "event_date,published,text,country\n2021-03-01,2021-03-01T20:00,A,Peru\n", BM_ROLE_DATE,
      NULL },
    { "published,updated,text,country\n2021-03-01,2021-06-10,A,Peru\n", BM_ROLE_DATE, NULL },
    { "date,text,country_name,country_code\n2021-03-01,A,Peru,PE\n", BM_ROLE_COUNTRY, NULL },
  };
  g_autoptr (BmImportOptions) asking = bm_import_options_new_interactive ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmPreview) told = preview_text (cases[i].text, NULL),
                            asked = preview_text (cases[i].text, asking);
      g_autofree char *hint = g_strdup_printf ("--%s-column '%s'", bm_role_get_name (cases[i].role),
                                               cases[i].rival ? cases[i].rival : "");

      g_assert_cmpstr (told->file->rivals[cases[i].role], ==, cases[i].rival);
      g_assert_cmpint (told->question.kind, ==, BM_QUESTION_NONE);
      g_assert_cmpint (asked->question.kind, ==,
                       cases[i].rival ? BM_QUESTION_RIVAL_COLUMNS : BM_QUESTION_NONE);
      if (cases[i].rival)
        assert_warns (told->report, hint);
    }
  asking->columns[BM_ROLE_LAT] = g_strdup ("to_lat");
  assert_rows_with (cases[1].text, asking, "yx", "30|40");
}

static void
test_searched (void)
{
  const char *text =
      "date,text,kind,remarks,author,ref,size,country\n2021-03-21,A,Flood,<b>Roads</b> shut,Jo Doe,ab12cd,14,Peru\n";
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  assert_rows (text, "ts", "A|Flood\nRoads shut");
  assert_rows (
      "date,summary,body,country\n2021-03-21,The ferry stayed in port all day as crews…,The ferry stayed in port all day as crews walked out.,Peru\n",
      "s", "");
  assert_rows (
      "[{\"date\": \"2021-03-21\", \"country\": \"PE\", \"tags\": [\"ports\", \"labour\"], \"content\": [{\"type\": \"p\", \"text\": \"One.\"}, {\"type\": \"img\"}, {\"text\": \"Two\"}, \" more.\"]}]",
      "ts", "One.\nTwo more.|ports\nlabour");
  options->columns[BM_ROLE_TEXT] = g_strdup ("text");
  assert_rows_with (text, options, "s", "");
}

static void
test_outlet_and_language (void)
{
  assert_rows (
      "date,text,country,language,url\n"
      "2021-03-21,A,PE,en-GB,https://www.example.org/a?ref=http\n"
      "2021-03-21,B,PE,Deutsch,https://web.archive.org/web/2021/http://example.de/b\n"
      "2021-03-21,C,PE,French,https://l.example.com/l.php?h=1&u=https%3A%2F%2Fexample.fr%2Fc\n"
      "2021-03-21,D,PE,tur,\n2021-03-21,E,PE,unknown,\n",
      "oLH", "example.org|en|\nexample.de|de|Germany\nexample.fr|fr|France\n|tr|\n||");
}

void
add_columns_tests (void)
{
  g_test_add_func ("/import/columns/by-name", test_by_name);
  g_test_add_func ("/import/columns/by-value", test_by_value);
  g_test_add_func ("/import/columns/date-in-parts", test_date_in_parts);
  g_test_add_func ("/import/columns/words", test_words);
  g_test_add_func ("/import/columns/chosen", test_chosen);
  g_test_add_func ("/import/columns/questions", test_questions);
  g_test_add_func ("/import/columns/owners", test_owners);
  g_test_add_func ("/import/columns/constants", test_constants);
  g_test_add_func ("/import/columns/rivals", test_rivals);
  g_test_add_func ("/import/columns/searched", test_searched);
  g_test_add_func ("/import/columns/outlet-and-language", test_outlet_and_language);
  g_test_add_func ("/import/columns/counts", test_counts);
}
