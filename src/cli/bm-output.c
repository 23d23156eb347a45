/* Lines, progress and JSON, written safely to a terminal. */

#include "cli/bm-output.h"

#include "base/bm-json-text.h"

#include <stdio.h>
#include <unistd.h>

#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

static gboolean progress_shown;

static void
print_as_utf8 (const char *text)
{
  fputs (text, stdout);
}

void
bm_output_init (void)
{
  /* g_print() would turn the help's accents into question marks in the C locale. */
  g_set_print_handler (print_as_utf8);
}

static void
write_line (FILE *stream, const char *format, va_list arguments)
{
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  g_autofree char *text = g_utf8_make_valid (raw, -1);

  bm_output_end_progress ();
  for (const char *c = text; *c; c = g_utf8_next_char (c))
    if (*c != '\n' && bm_unichar_is_unsafe (g_utf8_get_char (c)))
      fputc (' ', stream);
    else
      fwrite (c, 1, g_utf8_next_char (c) - c, stream);
  fputc ('\n', stream);
}

void
bm_output_line (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  write_line (stdout, format, arguments);
  va_end (arguments);
}

void
bm_output_warning (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  write_line (stderr, format, arguments);
  va_end (arguments);
}

void
bm_output_progress (gpointer unused, const char *stage, double fraction)
{
  static gint64 next_time;
  gint64 now = g_get_monotonic_time ();
  gboolean first = next_time == 0;

  if (now < next_time)
    return;
  next_time = now + PROGRESS_INTERVAL;
  if (first || !isatty (STDERR_FILENO))
    return;
  fprintf (stderr, "\r\033[K%s", stage);
  if (fraction >= 0)
    fprintf (stderr, " %.0f%%", 100 * fraction);
  g_atomic_int_set (&progress_shown, TRUE);
}

void
bm_output_end_progress (void)
{
  if (g_atomic_int_compare_and_exchange (&progress_shown, TRUE, FALSE))
    fputs ("\r\033[K", stderr);
}

void
bm_output_json (JsonObject *object)
{
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);
  g_autofree char *json = json_to_string (root, FALSE);
  g_autoptr (GString) line = g_string_new (NULL);

  bm_output_end_progress ();
  bm_json_append_safely (line, json);
  /* A watch prints from its worker. */
  flockfile (stdout);
  puts (line->str);
  fflush (stdout);
  funlockfile (stdout);
}

void
bm_output_set_period (JsonObject *object, const BmTimeline *timeline, guint first, guint last)
{
  g_autofree char *start = bm_moment_to_iso (bm_timeline_start (timeline, first));
  g_autofree char *end = bm_moment_to_iso (bm_timeline_end (timeline, last));

  json_object_set_string_member (object, "start", start);
  json_object_set_string_member (object, "end", end);
}

void
bm_output_set_places (
    JsonObject *object, const char *member, const BmCube *cube, const guint *places, guint n_places)
{
  JsonArray *names = json_array_sized_new (n_places);

  for (guint i = 0; i < n_places; i++)
    json_array_add_string_element (names, cube->places->places[places[i]].name);
  json_object_set_array_member (object, member, names);
}

void
bm_output_set_strings (JsonObject *object, const char *member, GStrv strings)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; strings[i]; i++)
    json_array_add_string_element (array, strings[i]);
  json_object_set_array_member (object, member, array);
}
