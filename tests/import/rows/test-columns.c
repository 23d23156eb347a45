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

void
add_columns_tests (void)
{
  g_test_add_func ("/import/columns/by-name", test_by_name);
  g_test_add_func ("/import/columns/by-value", test_by_value);
  g_test_add_func ("/import/columns/date-in-parts", test_date_in_parts);
  g_test_add_func ("/import/columns/words", test_words);
  g_test_add_func ("/import/columns/chosen", test_chosen);
  g_test_add_func ("/import/columns/questions", test_questions);
  g_test_add_func ("/import/columns/counts", test_counts);
}
