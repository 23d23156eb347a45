/* The window's actions that present, and edit slides. */

#include "config.h"

#include "app/present/bm-present.h"

#include "app/present/bm-presentation.h"
#include "app/present/bm-slide-store.h"
#include "app/present/bm-slides-dialog.h"

#include <glib/gi18n-lib.h>

static void
on_unreadable (BmWindow *window, const GError *error)
{
  bm_window_show_error (window, _ ("The Slides Could Not Be Read"), error);
}

static void
present_slides (GObject *owner, GPtrArray *slides, const GError *error)
{
  BmWindow *window = BM_WINDOW (owner);

  if (error != NULL)
    on_unreadable (window, error);
  else if (slides->len > 0)
    bm_presentation_open (window, slides);
  else
    {
      AdwToast *toast = bm_window_toast (window, _ ("There are no slides yet"));

      adw_toast_set_button_label (toast, _ ("_Add Slides"));
      adw_toast_set_action_name (toast, "win.slides");
    }
}

static void
edit_slides (GObject *owner, GPtrArray *slides, const GError *error)
{
  if (error != NULL)
    on_unreadable (BM_WINDOW (owner), error);
  else
    bm_slides_dialog_open (BM_WINDOW (owner), slides);
}

static void
add_slide (GObject *owner, GPtrArray *slides, const GError *error)
{
  BmSlidesDialog *dialog;

  if (error != NULL)
    on_unreadable (BM_WINDOW (owner), error);
  else if ((dialog = bm_slides_dialog_open (BM_WINDOW (owner), slides)) != NULL)
    bm_slides_dialog_caption_view (dialog);
}

/* They are read anew each time, since another window may have changed them. */
static void
load (BmWindow *window, BmSlidesFunc func)
{
  bm_slide_store_load (bm_session_get_corpus (bm_window_get_session (window)), func,
                       G_OBJECT (window));
}

static void
on_saved (BmWindow *window, gpointer add_view)
{
  load (window, add_view != NULL ? add_slide : edit_slides);
}

static void
on_present (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  bm_presentation_open (window, NULL);
}

static void
on_present_slides (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  load (window, present_slides);
}

static void
on_edit (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gboolean add_view = g_str_equal (g_action_get_name (G_ACTION (action)), "save-slide");

  bm_window_ensure_saved (window, _ ("Slides are kept in the corpus file."), on_saved,
                          add_view ? window : NULL, NULL);
}

void
bm_present_install (BmWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "present", .activate = on_present },
    { .name = "present-slides", .activate = on_present_slides },
    { .name = "save-slide", .activate = on_edit },
    { .name = "slides", .activate = on_edit },
  };

  bm_window_add_map_actions (window, entries, G_N_ELEMENTS (entries));
}
