/* A followed source: its address, its import choices and its state. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "follow/bm-check-private.h"

#include <glib/gi18n-lib.h>

#define COLUMN_SUFFIX "-column"

static GHashTable *
choices_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

static void
clear_mark (gpointer data)
{
  BmFileMark *self = data;

  g_free (self->stamp);
  g_free (self->checksum);
  g_free (self->problem);
}

void
bm_file_mark_unref (BmFileMark *self)
{
  g_atomic_rc_box_release_full (self, clear_mark);
}

BmFileMark *
bm_file_mark_copy (const BmFileMark *self)
{
  BmFileMark *copy = g_atomic_rc_box_new0 (BmFileMark);

  if (self)
    *copy = *self;
  copy->stamp = g_strdup (copy->stamp);
  copy->checksum = g_strdup (copy->checksum);
  copy->problem = g_strdup (copy->problem);
  return copy;
}

GHashTable *
bm_file_marks_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                (GDestroyNotify) bm_file_mark_unref);
}

static GUri *
parse_web_address (const char *address)
{
  g_autoptr (GUri) uri =
      g_uri_parse (address, G_URI_FLAGS_ENCODED | G_URI_FLAGS_HAS_PASSWORD, NULL);

  return uri && g_uri_get_host (uri) && *g_uri_get_host (uri)
                 && (g_str_equal (g_uri_get_scheme (uri), "http")
                     || g_str_equal (g_uri_get_scheme (uri), "https"))
             ? g_steal_pointer (&uri)
             : NULL;
}

BmNewsSource *
bm_news_source_new (const char *address)
{
  g_autoptr (GUri) uri = parse_web_address (address);
  g_autofree char *path = uri ? NULL : g_filename_from_uri (address, NULL, NULL);
  BmNewsSource *self;

  if (!uri && !path)
    return NULL;
  self = g_new0 (BmNewsSource, 1);
  self->kind = uri ? BM_NEWS_FEED : g_str_has_suffix (address, "/") ? BM_NEWS_FOLDER : BM_NEWS_FILE;
  self->address = g_strdup (address);
  self->choices = choices_new ();
  self->marks = bm_file_marks_new ();
  return self;
}

BmNewsSource *
bm_news_source_new_path (const char *path, gboolean is_folder)
{
  g_autofree char *whole = g_canonicalize_filename (path, NULL);
  g_autofree char *marked = g_build_filename (whole, is_folder ? "/" : NULL, NULL);
  g_autofree char *address = g_filename_to_uri (marked, NULL, NULL);

  return bm_news_source_new (address);
}

gboolean
bm_news_source_is_address (const char *text)
{
  const char *scheme = g_uri_peek_scheme (text + strspn (text, " \t"));

  return scheme && (strstr (text, "://") != NULL) && !g_str_equal (scheme, "file");
}

BmNewsSource *
bm_news_source_new_feed (const char *address, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (address, -1));
  /* Browsers hand feeds over as feed://host/… or feed:https://host/… */
  const char *rest = g_ascii_strncasecmp (typed, "feed:", 5) == 0 ? typed + 5 : typed;
  gboolean is_bare = !strstr (rest, "://") && rest == typed && strchr (rest, '.');
  g_autofree char *whole = g_strconcat (g_str_has_prefix (rest, "//") ? "http:"
                                        : is_bare                     ? "https://"
                                                                      : "",
                                        rest, NULL);
  g_autoptr (GUri) uri = g_uri_parse (
      whole, G_URI_FLAGS_ENCODED | G_URI_FLAGS_HAS_PASSWORD | G_URI_FLAGS_PARSE_RELAXED, NULL);
  g_autofree char *normal = uri ? g_uri_to_string_partial (uri, G_URI_HIDE_FRAGMENT) : NULL;
  g_autoptr (GUri) checked = normal ? parse_web_address (normal) : NULL;

  if (checked && !strpbrk (g_uri_get_host (checked), " %"))
    return bm_news_source_new (normal);
  g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
               _ ("“%s” is not the address of a feed. That begins with https:// or http://."),
               typed);
  return NULL;
}

BmNewsSource *
bm_news_source_copy (const BmNewsSource *self)
{
  BmNewsSource *copy = g_memdup2 (self, sizeof *self);
  GHashTableIter iter;
  gpointer name, value;

  copy->address = g_strdup (self->address);
  copy->title = g_strdup (self->title);
  copy->moved_to = g_strdup (self->moved_to);
  copy->entries = self->entries ? g_bytes_ref (self->entries) : NULL;
  copy->problem = g_strdup (self->problem);
  copy->remarks = g_strdup (self->remarks);
  copy->etag = g_strdup (self->etag);
  copy->last_modified = g_strdup (self->last_modified);
  copy->checksum = g_strdup (self->checksum);
  copy->marks = g_hash_table_ref (self->marks);
  copy->choices = choices_new ();
  for (g_hash_table_iter_init (&iter, self->choices);
       g_hash_table_iter_next (&iter, &name, &value);)
    g_hash_table_insert (copy->choices, g_strdup (name), g_strdup (value));
  return copy;
}

void
bm_news_source_free (BmNewsSource *self)
{
  g_free (self->address);
  g_free (self->title);
  g_free (self->moved_to);
  g_clear_pointer (&self->entries, g_bytes_unref);
  g_free (self->problem);
  g_free (self->remarks);
  g_free (self->etag);
  g_free (self->last_modified);
  g_free (self->checksum);
  g_hash_table_unref (self->marks);
  g_hash_table_unref (self->choices);
  g_free (self);
}

GPtrArray *
bm_news_sources_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) bm_news_source_free);
}

/* FALSE for a name or a value that means nothing. */
static gboolean
apply_choice (BmImportOptions *options, const char *name, const char *value)
{
  char **text = g_str_equal (name, BM_CHOICE_PLACE) ? &options->default_place
                : g_str_equal (name, "encoding")    ? &options->encoding
                                                    : NULL;

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (g_str_has_prefix (name, bm_role_get_name (role))
        && g_str_equal (name + strlen (bm_role_get_name (role)), COLUMN_SUFFIX))
      text = &options->columns[role];
  if (text)
    {
      g_free (*text);
      *text = g_strdup (value);
      return TRUE;
    }
  if (g_str_equal (name, BM_CHOICE_UNPLACED))
    return bm_unplaced_parse (value, &options->unplaced, NULL);
  if (g_str_equal (name, BM_CHOICE_FILE_TIMES))
    return (options->use_file_times = g_str_equal (value, "yes")) || g_str_equal (value, "no");
  for (BmDateOrder order = 0; g_str_equal (name, "date-order") && order < BM_N_DATE_ORDERS; order++)
    if (g_ascii_strcasecmp (value, bm_date_order_get_name (order)) == 0)
      {
        options->date_order = order;
        return TRUE;
      }
  for (BmLocateWay way = 0; g_str_equal (name, "locate") && way < BM_N_LOCATE_WAYS; way++)
    if (g_ascii_strcasecmp (value, bm_locate_way_get_name (way)) == 0)
      {
        options->locate = way;
        return TRUE;
      }
  return FALSE;
}

gboolean
bm_news_source_choose (BmNewsSource *self, const char *name, const char *value, GError **error)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  if (!apply_choice (options, name, value))
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("--%s does not take “%s”."), name, value);
      return FALSE;
    }
  if (!bm_import_options_check (options, error)
      || (options->default_place && !bm_import_check_place (value, error)))
    return FALSE;
  g_hash_table_insert (self->choices, g_strdup (name), g_strdup (value));
  return TRUE;
}

BmImportOptions *
bm_news_source_make_options (const BmNewsSource *self)
{
  BmImportOptions *options = bm_import_options_new ();
  GHashTableIter iter;
  gpointer name, value;

  for (g_hash_table_iter_init (&iter, self->choices);
       g_hash_table_iter_next (&iter, &name, &value);)
    apply_choice (options, name, value);
  options->allow_empty = TRUE;
  return options;
}

const char *
bm_news_source_get_place (const BmNewsSource *self)
{
  return g_hash_table_lookup (self->choices, BM_CHOICE_PLACE);
}

void
bm_news_source_set_health (BmNewsSource *self, BmHealth health, char *problem)
{
  g_free (self->problem);
  self->problem = problem ? g_utf8_make_valid (problem, -1) : NULL;
  self->health = health;
  g_free (problem);
}

char *
bm_news_source_dup_location (const BmNewsSource *self)
{
  g_autoptr (GUri) uri = parse_web_address (self->address);
  g_autofree char *path = uri ? NULL : g_filename_from_uri (self->address, NULL, NULL);

  return uri ? g_uri_to_string_partial (uri, G_URI_HIDE_USERINFO) : g_filename_display_name (path);
}

char *
bm_news_source_dup_name (const BmNewsSource *self)
{
  g_autofree char *location = bm_news_source_dup_location (self);

  if (self->title)
    return g_strdup (self->title);
  if (self->kind == BM_NEWS_FEED)
    return g_strdup (strstr (location, "://") + strlen ("://"));
  return g_path_get_basename (location);
}

static char *
format_time (gint64 seconds)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (seconds);
  gint64 local = seconds + g_date_time_get_utc_offset (time) / G_TIME_SPAN_SECOND;

  return bm_format_date (
      (BmMoment){ local / BM_SECONDS_PER_DAY, local % BM_SECONDS_PER_DAY, 0 },
      ABS (seconds - g_get_real_time () / G_USEC_PER_SEC) < BM_SECONDS_PER_DAY / 2 ? "jm"
                                                                                   : "MMMdjm");
}

static char *
describe_fine (const BmNewsSource *self)
{
  g_autofree char *number = bm_format_number (self->n_added, 0),
                  *time = format_time (self->checked);

  if (self->kind != BM_NEWS_FEED || self->checked == 0)
    return g_strdup_printf (ngettext ("%s document so far.", "%s documents so far.", self->n_added),
                            number);
  /* Translators: a number, and a time such as “14:05”. */
  return g_strdup_printf (ngettext ("%s document so far. Last checked: %s.",
                                    "%s documents so far. Last checked: %s.", self->n_added),
                          number, time);
}

char *
bm_news_source_describe (const BmNewsSource *self)
{
  GString *text;

  if (self->health == BM_HEALTH_NOT_ALLOWED)
    return g_strdup (_ ("Paused until you allow it."));
  if (self->health == BM_HEALTH_UNCHECKED)
    return g_strdup (_ ("Not checked yet."));
  if (!self->problem)
    return describe_fine (self);

  text = g_string_new (NULL);
  if (self->health == BM_HEALTH_DEAD)
    g_string_printf (text, "%s ", _ ("This feed is dead."));
  g_string_append (text, self->problem);
  if (self->not_before > g_get_real_time () / G_USEC_PER_SEC)
    {
      g_autofree char *time = format_time (self->not_before);

      /* Translators: a time such as “14:05”. */
      g_string_append_printf (g_string_append_c (text, ' '), _ ("Next try: %s."), time);
    }
  return g_string_free (text, FALSE);
}

const char *
bm_news_kind_get_name (BmNewsKind kind)
{
  static const char *const names[] = { "feed", "file", "folder" };

  return names[kind];
}

const char *
bm_health_get_name (BmHealth health)
{
  static const char *const names[] = { "unchecked", "fine", "waiting",
                                       "failing",   "dead", "not-allowed" };

  return names[health];
}
