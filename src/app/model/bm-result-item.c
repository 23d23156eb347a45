/* Words an event or a document for a row. */

#include "config.h"

#include "app/model/bm-result-item.h"

#include "analysis/bm-describe.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

#define MAX_PLACE_NAMES 2

enum
{
  PROP_TITLE = 1,
  PROP_SUBTITLE,
  PROP_BODY,
  PROP_NOTE,
  PROP_WARNING,
  PROP_SPOKEN,
  N_PROPS
};

struct _BmResultItem
{
  GObject parent_instance;
  guint index;
  gboolean weak;
  BmEvents *events;
  char *texts[N_PROPS];
};

G_DEFINE_FINAL_TYPE (BmResultItem, bm_result_item, G_TYPE_OBJECT)

static GParamSpec *props[N_PROPS];

static void
take_text (BmResultItem *self, guint prop, char *text)
{
  g_free (self->texts[prop]);
  self->texts[prop] = text;
  g_object_notify_by_pspec (G_OBJECT (self), props[prop]);
}

static BmResultItem *
item_new (guint index)
{
  BmResultItem *self = g_object_new (BM_TYPE_RESULT_ITEM, NULL);

  self->index = index;
  return self;
}

BmResultItem *
bm_result_item_new_for_event (BmEvents *events, guint index, gboolean refining)
{
  BmResultItem *self = item_new (index);

  self->events = bm_events_ref (events);
  bm_result_item_update_event (self, events, refining);
  return self;
}

void
bm_result_item_update_event (BmResultItem *self, const BmEvents *events, gboolean refining)
{
  const BmEvent *event = &events->events[self->index];
  g_autofree char *places =
      bm_describe_places (events->cube, event->bursty, event->n_bursty, MAX_PLACE_NAMES);
  g_autofree char *period = bm_format_period (&events->cube->timeline, event->first, event->last);
  g_autofree char *counts = bm_describe_counts (events, event->observed, event->expected);
  g_autofree char *chance = bm_word_chance (events, self->index, refining);

  self->weak = bm_events_is_weak (events, self->index);
  take_text (self, PROP_TITLE, g_markup_escape_text (event->label, -1));
  take_text (self, PROP_SUBTITLE, g_strjoin ("\n", places, period, NULL));
  take_text (self, PROP_BODY,
             g_str_equal (event->headline, event->label)
                 ? NULL
                 : g_markup_escape_text (event->headline, -1));
  take_text (self, PROP_WARNING, bm_describe_caveats (event->caveats));
  take_text (self, PROP_SPOKEN, g_strdup (event->label));
  /* Last, since a row shows itself anew when the note changes. */
  take_text (self, PROP_NOTE, g_strjoin ("\n", counts, chance, NULL));
}

BmResultItem *
bm_result_item_new_for_hit (const BmRanking *ranking, guint hit)
{
  BmResultItem *self = item_new (hit);
  const BmHit *data = &ranking->hits[hit];
  const BmQuery *query = ranking->query;

  /* Without a title, the headline is the start of the text, which the snippet would repeat. */
  if (*data->document->title)
    take_text (self, PROP_TITLE, bm_word_marked (query, data->headline));
  if (!*data->document->title || !g_str_equal (data->snippet, data->headline))
    take_text (self, PROP_BODY, bm_word_marked (query, data->snippet));
  take_text (self, PROP_SUBTITLE, bm_word_dateline (ranking, data));
  take_text (self, PROP_NOTE, bm_word_copies (data));
  take_text (self, PROP_SPOKEN, g_strdup (data->headline));
  return self;
}

guint
bm_result_item_get_index (BmResultItem *self)
{
  return self->index;
}

BmEvents *
bm_result_item_get_events (BmResultItem *self)
{
  return self->events;
}

gboolean
bm_result_item_is_weak (BmResultItem *self)
{
  return self->weak;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const char *text = BM_RESULT_ITEM (object)->texts[id];

  g_value_set_string (value, text ? text : "");
}

static void
finalize (GObject *object)
{
  BmResultItem *self = BM_RESULT_ITEM (object);

  for (guint i = 0; i < N_PROPS; i++)
    g_free (self->texts[i]);
  g_clear_pointer (&self->events, bm_events_unref);
  G_OBJECT_CLASS (bm_result_item_parent_class)->finalize (object);
}

static void
bm_result_item_class_init (BmResultItemClass *klass)
{
  static const char *const names[N_PROPS] = { NULL,   "title",   "subtitle", "body",
                                              "note", "warning", "spoken" };
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = get_property;
  object_class->finalize = finalize;
  for (guint i = 1; i < N_PROPS; i++)
    props[i] =
        g_param_spec_string (names[i], NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, props);
}

static void
bm_result_item_init (BmResultItem *self)
{
}
