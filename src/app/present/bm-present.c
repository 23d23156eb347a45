/* The window's actions that present, and edit slides. */

#include "config.h"

#include "app/present/bm-present.h"

#include "app/present/bm-presentation.h"
#include "app/present/bm-slide-store.h"
#include "app/present/bm-slides-dialog.h"

#include <glib/gi18n-lib.h>

struct _BmPresentFeature
{
  GObject parent_instance;
  BmHost *host;
};

G_DEFINE_FINAL_TYPE (BmPresentFeature, bm_present_feature, G_TYPE_OBJECT)

static void
on_unreadable (BmHost *host, const GError *error)
{
  bm_host_show_error (host, _ ("The Slides Could Not Be Read"), error);
}

static void
present_slides (GObject *owner, GPtrArray *slides, const GError *error)
{
  BmHost *host = BM_HOST (owner);

  if (error != NULL)
    on_unreadable (host, error);
  else if (slides->len > 0)
    bm_presentation_open (host, slides);
  else
    {
      AdwToast *toast = bm_host_toast (host, _ ("There are no slides yet"));

      adw_toast_set_button_label (toast, _ ("_Add Slides"));
      adw_toast_set_action_name (toast, "win.slides");
    }
}

static void
edit_slides (GObject *owner, GPtrArray *slides, const GError *error)
{
  if (error != NULL)
    on_unreadable (BM_HOST (owner), error);
  else
    bm_slides_dialog_open (BM_HOST (owner), slides);
}

static void
add_slide (GObject *owner, GPtrArray *slides, const GError *error)
{
  BmSlidesDialog *dialog;

  if (error != NULL)
    on_unreadable (BM_HOST (owner), error);
  else if ((dialog = bm_slides_dialog_open (BM_HOST (owner), slides)) != NULL)
    bm_slides_dialog_caption_view (dialog);
}

/* They are read anew each time, since another window may have changed them. */
static void
load (BmPresentFeature *self, BmSlidesFunc func)
{
  bm_slide_store_load (bm_session_get_corpus (bm_host_get_session (self->host)), func,
                       G_OBJECT (self->host));
}

static void
load_to_add (gpointer self)
{
  load (self, add_slide);
}

static void
load_to_edit (gpointer self)
{
  load (self, edit_slides);
}

static void
on_present (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  bm_presentation_open (BM_PRESENT_FEATURE (self)->host, NULL);
}

static void
on_present_slides (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  load (self, present_slides);
}

static void
on_edit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gboolean add_view = g_str_equal (g_action_get_name (G_ACTION (action)), "save-slide");

  bm_host_ensure_saved (BM_PRESENT_FEATURE (self)->host, _ ("Slides are kept in the corpus file."),
                        add_view ? load_to_add : load_to_edit, self, NULL);
}

static void
bm_present_feature_class_init (BmPresentFeatureClass *klass)
{
}

static void
bm_present_feature_init (BmPresentFeature *self)
{
}

BmPresentFeature *
bm_present_feature_new (BmHost *host)
{
  static const GActionEntry entries[] = {
    { .name = "present", .activate = on_present },
    { .name = "present-slides", .activate = on_present_slides },
    { .name = "save-slide", .activate = on_edit },
    { .name = "slides", .activate = on_edit },
  };
  BmPresentFeature *self = g_object_new (BM_TYPE_PRESENT_FEATURE, NULL);

  self->host = host;
  bm_host_add_map_actions (host, entries, G_N_ELEMENTS (entries), self);
  return self;
}
