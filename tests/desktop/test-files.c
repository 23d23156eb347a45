/* The files that a desktop reads, held against their validators and against the programs. */

#include "config.h"

#include "support/bm-test.h"

#include <gio/gio.h>

#define SOURCE "$G_TEST_SRCDIR/../"
#define BUILT "$G_TEST_BUILDDIR/../data/desktop/"

/* Runs a bash script that must succeed, with the built programs on its path, and returns all that
 * it printed. */
G_GNUC_PRINTF (1, 2)
static char *
shell (const char *format, ...)
{
  g_autofree char *script = NULL;
  g_autofree char *whole = NULL;
  g_autoptr (GSubprocess) bash = NULL;
  g_autoptr (GError) error = NULL;
  char *output = NULL;
  va_list arguments;

  va_start (arguments, format);
  script = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  whole = g_strconcat ("PATH=$G_TEST_BUILDDIR/../src:$PATH; IFS=$'\\n'; ", script, NULL);
  bash = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE, &error,
                           "bash", "-c", whole, NULL);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (bash, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);
  if (!g_subprocess_get_successful (bash))
    g_error ("%s failed: %s", script, output);
  return g_strchomp (output);
}

#define assert_prints(expected, ...)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *printed = shell (__VA_ARGS__);                                                \
    g_assert_cmpstr (printed, ==, expected);                                                       \
  }                                                                                                \
  G_STMT_END

static void
test_desktop_entry (void)
{
  assert_prints ("", "desktop-file-validate " BUILT BM_APP_ID ".desktop");
}

/* The project has no web address: for a home page, for its screenshots, or for the developer's id,
 * which is a domain. AppStream 0.16 reports only the screenshots. */
static void
test_appstream (void)
{
  assert_prints ("web-url-expected",
                 "appstreamcli validate --no-net " BUILT BM_APP_ID ".metainfo.xml |"
                 "awk '/^[EWI]: / { print $3 }' | grep -vx -e url-homepage-missing "
                 "-e developer-info-missing -e developer-name-tag-deprecated | sort -u");
  assert_prints ("<url> is not present",
                 "XDG_DATA_DIRS= appstream-util validate --nonet " BUILT BM_APP_ID
                 ".metainfo.xml 2>&1 |"
                 "sed -n 's/^• [a-z-]* *: //p'");
}

static void
test_versions (void)
{
  assert_prints (BM_VERSION,
                 "xmllint --xpath 'string(//release/@version)' " BUILT BM_APP_ID ".metainfo.xml");
  assert_prints (BM_VERSION, "sed -nE '1s/.*[(](.*)[)].*/\\1/p' " SOURCE "debian/changelog");
}

static void
test_schema (void)
{
  assert_prints ("", "glib-compile-schemas --strict --dry-run " SOURCE "data/app");
}

/* The settings are read first, so a program that misses its display has found its schema. */
static void
test_any_prefix (void)
{
  g_autofree char *prefix = bm_test_path (".");

  assert_prints (
      "open display",
      "cd '%s' && mkdir -p bin share/glib-2.0/schemas && cp \"$(type -p burstmap)\" bin &&"
      "glib-compile-schemas --targetdir share/glib-2.0/schemas " SOURCE "data/app &&"
      "DISPLAY= GDK_BACKEND=x11 DBUS_SESSION_BUS_ADDRESS=disabled: bin/burstmap 2>&1 |"
      "grep -o -e 'open display' -e '.*schema.*'",
      prefix);
}

static void
test_mime_type (void)
{
  g_autofree char *folder = bm_test_path (".");
  g_autofree char *corpus = bm_test_path ("nameless");
  g_autoptr (BmTestRun) run =
      bm_test_cli ("generate", "--terms=1", "--places=3", "--steps=30", "-o", corpus, NULL);

  g_assert_cmpint (run->status, ==, 0);
  assert_prints (
      "application/x-burstmap\napplication/x-burstmap\napplication/octet-stream",
      "cd '%s' && export XDG_DATA_HOME=$PWD XDG_DATA_DIRS=$PWD && mkdir -p mime/packages &&"
      "cp " BUILT BM_APP_ID ".xml mime/packages && update-mime-database $PWD/mime &&"
      "echo text > named.burstmap && sqlite3 foreign 'CREATE TABLE t (c)' &&"
      "gio info -a standard::content-type nameless* named.burstmap foreign |"
      "sed -n 's/.*content-type: //p'",
      folder);
}

static void
test_man_pages (void)
{
  assert_prints ("",
                 "mandoc -T lint -W warning " BUILT "man/burstmap.1 " BUILT "man/burstmap-cli.1");
  /* Each option of each --help is on the page, as often as it is listed. */
  assert_prints (
      "", "options() { grep -oP '^ +(-., )?\\K--(?!help)[a-z-]+' | sort; };"
          "page() { mandoc -T utf8 -O width=500 " BUILT "man/$1.1 | sed 's/.\\x08//g'; };"
          "diff <(burstmap --help | options) <(page burstmap | options) &&"
          "diff <(burstmap-cli --help | awk '/^  /{print $1}' |"
          "       xargs -I{} burstmap-cli {} --help | options) <(page burstmap-cli | options)");
  assert_prints ("1", "grep -c '^.SS import$' " BUILT "man/burstmap-cli.1");
}

static void
test_completion (void)
{
  /* The words of a command line as bash cuts them, and what it offers for the last. */
  static const char *const cases[][2] = {
    { "burstmap-cli d", "dump discover" },
    { "burstmap-cli --v", "--version" },
    { "burstmap-cli import --date", "--date-column --date-order" },
    { "burstmap-cli mine --date", "" },
    { "burstmap-cli mine news.burstmap flood --method c", "comb" },
    { "burstmap-cli mine --step = w", "week" },
    { "burstmap-cli mine --scoring =", "calibrated paper" },
    { "burstmap-cli mine --top ''", "" },
    { "burstmap-cli mine --json ''", "(files)" },
    { "burstmap-cli import -o ''", "(files)" },
    { "burstmap-cli import --places = ne", "(files)" },
    { "burstmap --s", "--sample" },
    { "burstmap -q ''", "" },
    { "burstmap ''", "(files)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_prints (cases[i][1],
                   "source " SOURCE "data/desktop/completion.bash; unset IFS;"
                   "compopt() { [ $2 != default ] || COMPREPLY=('(files)'); };"
                   "COMP_WORDS=(%s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                   "_burstmap $COMP_WORDS \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\";"
                   "echo \"${COMPREPLY[*]}\"",
                   cases[i][0]);
}

/* The values of options are the one thing that completion does not read from --help. */
static void
test_completed_values (void)
{
  assert_prints (
      "checked",
      "script=" SOURCE "data/desktop/completion.bash; source $script;"
      "help=$(burstmap-cli --help | awk '/^  /{print $1}' | xargs -I{} burstmap-cli {} --help);"
      "for option in $(grep -oP -- '--[a-z-]+(?=[)] echo)' $script); do"
      "  for value in $(_burstmap_values $option | tr -d : | tr ' ' '\\n'); do"
      "    grep -e ${option/--format/--output}= <<<$help | grep -qw $value || echo $option $value;"
      "    result=checked;"
      "  done;"
      "done; echo $result");
}

static void
test_permissions_explained (void)
{
  assert_prints (
      "", "asked=$(sed -n '/^finish-args:/,/^$/s/^  - //p' " SOURCE "flatpak/" BM_APP_ID ".yml);"
          "[ -n \"$asked\" ] && diff <(echo \"$asked\") <(grep -oP '^[|] `\\K--[^`]+' " SOURCE
          "docs/contributors/packaging.md)");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/desktop/entry", test_desktop_entry);
  g_test_add_func ("/desktop/appstream", test_appstream);
  g_test_add_func ("/desktop/versions", test_versions);
  g_test_add_func ("/desktop/schema", test_schema);
  g_test_add_func ("/desktop/any-prefix", test_any_prefix);
  g_test_add_func ("/desktop/mime-type", test_mime_type);
  g_test_add_func ("/desktop/man-pages", test_man_pages);
  g_test_add_func ("/desktop/completion", test_completion);
  g_test_add_func ("/desktop/completed-values", test_completed_values);
  g_test_add_func ("/desktop/permissions-explained", test_permissions_explained);
  return g_test_run ();
}
