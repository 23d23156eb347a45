/* Tests the web page, also in a browser. */

#include "fixture.h"

#define STEP "document.getElementById('slider').value"
#define PICTURE "document.getElementById('marks').toDataURL()"
#define SLIDE_TO(step)                                                                             \
  STEP "=" step "; document.getElementById('slider').dispatchEvent(new Event('input'));"
#define FITS "document.documentElement.scrollWidth <= screen.width ? 'fits' : 'too wide'"

/* Fails on any request or error. */
static JsonArray *
get_values (JsonNode *result)
{
  g_autofree char *text = json_to_string (result, FALSE);

  assert_contains (text, "\"requests\":[],\"errors\":[]");
  return json_object_get_array_member (json_node_get_object (result), "values");
}

static const char *
value (JsonArray *values, guint index)
{
  return json_array_get_string_element (values, index);
}

static void
test_use (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *page =
      fixture_export (corpus, "page.html", "--title", MARKUP " {{data}} " AMPERSAND, NULL);
  g_autoptr (JsonNode) result = NULL;
  JsonArray *values;

  if (!fixture_need ("chromium"))
    return;
  result = fixture_run_script (
      "browse.py", page, "1280", "document.title", "document.body.innerText",
      "[...document.links].map(a => a.protocol).join()", STEP,
      "var before = " PICTURE
      ";" SLIDE_TO ("29") "before == " PICTURE
                          " ? 'same' : document.getElementById('date').textContent",
      "key:ArrowLeft", STEP,
      "document.querySelectorAll('#bursts button')[1].click(); document.querySelector('.chosen').innerText",
      SLIDE_TO (
          "27") "document.getElementById('play').click();"
                "new Promise(done => setInterval(() => document.getElementById('play').textContent == 'Play' && done(" STEP
                "), 50))",
      "document.querySelector('[http-equiv=Content-Security-Policy]').content", NULL);
  values = get_values (result);

  g_assert_cmpstr (value (values, 0), ==, MARKUP " {{data}} " AMPERSAND);
  assert_contains (value (values, 1), HEADLINE);
  assert_contains (value (values, 1), "Made-up data");
  g_assert_cmpstr (value (values, 2), ==, "https:,https:,https:");
  g_assert_cmpstr (value (values, 3), ==, "11");
  assert_contains (value (values, 4), "30");
  g_assert_cmpstr (value (values, 6), ==, "28");
  assert_contains (value (values, 7), "Perth braces");
  g_assert_cmpstr (value (values, 8), ==, "29");
  assert_contains (value (values, 9), "default-src 'none'");
}

/* Points all over the map, and gives the tooltips that came up. */
#define TIPS                                                                                                        \
  "(() => { const marks = document.getElementById('marks'), box = marks.getBoundingClientRect(), tips = new Set();" \
  "for (let x = 0; x < box.width; x += 9) for (let y = 0; y < box.height; y += 9) {"                                \
  "marks.dispatchEvent(new PointerEvent('pointermove', {clientX: box.x + x, clientY: box.y + y}));"                 \
  "tips.add(document.getElementById('tip').textContent) } return [...tips].join('|') })()"

static void
test_views (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *page = fixture_export (corpus, "page.html", "--view", "summary", "--from",
                                          "2020-01-08", "--to", "2020-01-25", NULL);
  g_autoptr (JsonNode) result = NULL;
  JsonArray *values;

  if (!fixture_need ("chromium"))
    return;
  result = fixture_run_script (
      "browse.py", page, "1280", "document.querySelector('[aria-pressed=true]').value", TIPS,
      "String(new Set([...document.querySelectorAll('#views button')].map(b => (b.click(), " PICTURE
      "))).size)",
      "document.getElementById('slider').max",
      "document.querySelector('#views [value=spread]').click(); String(document.querySelectorAll('.chosen').length)",
      NULL);
  values = get_values (result);
  g_assert_cmpstr (value (values, 0), ==, "summary");
  assert_contains (value (values, 1), "Perth\n");
  assert_contains (value (values, 1), "10 ");
  g_assert_cmpstr (value (values, 2), ==, "4");
  g_assert_cmpstr (value (values, 3), ==, "17");
  /* The spread is of the whole query. */
  g_assert_cmpstr (value (values, 4), ==, "0");
}

static void
test_phone (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *page =
      fixture_export (corpus, "page.html", "--compare", "drought", "--method", "comb", NULL);
  g_autoptr (JsonNode) result = NULL;

  if (!fixture_need ("chromium"))
    return;
  result = fixture_run_script (
      "browse.py", page, "360", FITS, "document.getElementById('bursts').innerText",
      "document.getElementById('slider').getBoundingClientRect().bottom < 740 ? 'in view' : 'below'",
      NULL);
  g_assert_cmpstr (value (get_values (result), 0), ==, "fits");
  assert_contains (value (get_values (result), 1), "drought");
  g_assert_cmpstr (value (get_values (result), 2), ==, "in view");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/page/use", test_use);
  g_test_add_func ("/export/page/views", test_views);
  g_test_add_func ("/export/page/phone", test_phone);
  return g_test_run ();
}
