/* Chooses a place from a list. */

#include "config.h"

#include "app/panes/bm-place-chooser.h"

#include "app/panes/bm-picker.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

struct _BmPlaceChooser
{
  BmPane parent_instance;
  BmPicker *picker;
  BmPlaces *places;
  guint *order; /* the place of each choice after the first */
};

G_DEFINE_FINAL_TYPE (BmPlaceChooser, bm_place_chooser, BM_TYPE_PANE)

static int
compare_labels (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmPlace *places = data;

  return g_utf8_collate (places[*(const guint *) a].label, places[*(const guint *) b].label);
}

static void
list_places (BmPlaceChooser *self, BmPlaces *places)
{
  guint n = places ? places->n_places : 0;
  g_autofree const char **names = g_new0 (const char *, n + 2);

  self->order = g_renew (guint, self->order, n + 1);
  for (guint i = 0; i < n; i++)
    self->order[i] = i;
  /* Places come in the order of their names, which translated labels upset. */
  if (places && bm_format_is_translated ())
    g_qsort_with_data (self->order, (int) n, sizeof (guint), compare_labels, places->places);
  names[0] = _ ("All Places");
  for (guint i = 0; i < n; i++)
    names[i + 1] = places->places[self->order[i]].label;
  bm_picker_set_choices (self->picker, names);
  g_clear_pointer (&self->places, bm_places_unref);
  self->places = places ? bm_places_ref (places) : NULL;
}

static void
on_selection_changed (BmPlaceChooser *self, BmSession *session)
{
  BmPlaces *places =
      bm_session_has_map (session) ? bm_session_get_scene (session).cube->places : NULL;
  guint choice = 0;

  if (places != self->places)
    list_places (self, places);
  for (guint i = 0; places && i < places->n_places; i++)
    if ((int) self->order[i] == bm_session_get_place (session))
      choice = i + 1;
  bm_picker_show (self->picker, choice);
}

static void
on_picked (BmPlaceChooser *self, guint choice)
{
  bm_session_choose_place (bm_pane_get_session (self),
                           choice > 0 ? (int) self->order[choice - 1] : BM_NONE);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", on_selection_changed, pane);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&BM_PLACE_CHOOSER (object)->places, bm_places_unref);
  g_free (BM_PLACE_CHOOSER (object)->order);
  G_OBJECT_CLASS (bm_place_chooser_parent_class)->finalize (object);
}

static void
bm_place_chooser_class_init (BmPlaceChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
}

static void
bm_place_chooser_init (BmPlaceChooser *self)
{
  self->picker = g_object_new (BM_TYPE_PICKER, "label", _ ("Narrow to a Place"), NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->picker));
  bm_signal_follow (self->picker, "picked", on_picked, self);
  list_places (self, NULL);
}
