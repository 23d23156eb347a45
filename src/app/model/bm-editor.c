/* Changes, saves and undoes the user's edits. */

#include "app/model/bm-editor.h"

#include "app/model/bm-signal.h"
#include "corpus/bm-filter.h"

#define MAX_UNDOS 200

struct _BmEditor
{
  GObject parent_instance;
  BmCorpus *corpus;
  BmEdits *edits;
  GQueue undos;   /* of Change: what each subject was before */
  GQueue unsaved; /* of Change; the first is being saved */
};

G_DEFINE_FINAL_TYPE (BmEditor, bm_editor, G_TYPE_OBJECT)

static guint changed_signal, failed_signal;

/* One subject's edit. Only that is written, so two windows on a corpus keep each other's work. */
typedef struct
{
  BmCorpus *corpus;
  BmSubject subject;
  BmEdits *edits;
} Change;

static const BmSite *
get_site (BmCorpus *corpus, const BmSubject *subject)
{
  return &bm_corpus_get_catalog (corpus)->sites[subject->number];
}

static BmEdit
read_edit (const BmEdits *edits, BmCorpus *corpus, const BmSubject *subject)
{
  BmEdit edit = { .tags = "", .note = "", .site = { "", "", "" }, .name = "", .merged_into = "" };

  if (!edits)
    return edit;
  if (subject->kind == BM_EDIT_DOCUMENT)
    return *bm_edits_get_document (edits, subject->number);
  if (subject->kind == BM_EDIT_EVENT)
    return *bm_edits_get_event (edits, subject->query, subject->name);
  if (subject->kind == BM_EDIT_SITE)
    return *bm_edits_get_site (edits, get_site (corpus, subject));
  edit.left_out = bm_edits_is_left_out (edits, subject->kind, subject->name);
  return edit;
}

static void
write_edit (BmEdits *edits, BmCorpus *corpus, const BmSubject *subject, const BmEdit *edit)
{
  if (subject->kind == BM_EDIT_DOCUMENT)
    bm_edits_set_document (edits, subject->number, edit);
  else if (subject->kind == BM_EDIT_EVENT)
    bm_edits_set_event (edits, subject->query, subject->name, edit);
  else if (subject->kind == BM_EDIT_SITE)
    bm_edits_set_site (edits, get_site (corpus, subject),
                       edit->site.name && *edit->site.name ? &edit->site : NULL);
  else
    bm_edits_set_left_out (edits, subject->kind, subject->name, edit->left_out);
}

static Change *
change_new (BmCorpus *corpus, const BmSubject *subject, const BmEdit *edit)
{
  Change change = { bm_corpus_ref (corpus), *subject, bm_edits_new () };

  change.subject.query = g_strdup (subject->query);
  change.subject.name = g_strdup (subject->name);
  write_edit (change.edits, corpus, subject, edit);
  return g_memdup2 (&change, sizeof change);
}

static void
change_free (gpointer data)
{
  Change *change = data;

  bm_corpus_unref (change->corpus);
  g_free ((char *) change->subject.query);
  g_free ((char *) change->subject.name);
  bm_edits_free (change->edits);
  g_free (change);
}

static BmEdit
change_get_edit (const Change *change)
{
  return read_edit (change->edits, change->corpus, &change->subject);
}

static void
forget (BmEditor *self)
{
  g_clear_pointer (&self->edits, bm_edits_free);
  g_queue_clear_full (&self->undos, change_free);
  g_object_notify (G_OBJECT (self), "can-undo");
}

static gpointer
save (gpointer input, BmJob *job, GError **error)
{
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  const Change *change = input;
  g_autoptr (BmEdits) stored = bm_edits_load (change->corpus, error);
  BmEdit edit = change_get_edit (change);

  if (stored)
    {
      write_edit (stored, change->corpus, &change->subject, &edit);
      bm_edits_save (stored, change->corpus, error);
    }
  return NULL;
}

static void save_next (BmEditor *self);

static void
save_done (gpointer owner, gpointer result, const GError *error)
{
  g_autoptr (BmEditor) self = owner;

  change_free (g_queue_pop_head (&self->unsaved));
  if (error)
    {
      g_queue_clear_full (&self->unsaved, change_free);
      forget (self);
      g_signal_emit (self, changed_signal, 0, TRUE);
      g_signal_emit (self, failed_signal, 0, error);
    }
  else if (self->unsaved.length > 0)
    save_next (self);
}

/* Never cancelled, and with a reference, so that closing the window loses nothing. */
static void
save_next (BmEditor *self)
{
  static const BmJobClass klass = { .work = save, .done = save_done };

  bm_job_unref (bm_job_start (&klass, g_queue_peek_head (&self->unsaved), g_object_ref (self)));
}

static gboolean
bears_on_results (const BmEdit *a, const BmEdit *b)
{
  return a->left_out != b->left_out || !g_str_equal (a->name, b->name)
         || !g_str_equal (a->merged_into, b->merged_into)
         || !g_str_equal (a->site.name, b->site.name)
         || a->site.position.lat != b->site.position.lat
         || a->site.position.lon != b->site.position.lon;
}

/* Takes @change. */
static void
apply (BmEditor *self, Change *change)
{
  BmEdit before = bm_editor_get (self, &change->subject), after = change_get_edit (change);
  gboolean bears = bears_on_results (&before, &after);

  write_edit (self->edits, self->corpus, &change->subject, &after);
  g_queue_push_tail (&self->unsaved, change);
  if (self->unsaved.length == 1)
    save_next (self);
  g_object_notify (G_OBJECT (self), "can-undo");
  g_signal_emit (self, changed_signal, 0, bears);
}

BmEdit
bm_editor_get (BmEditor *self, const BmSubject *subject)
{
  return read_edit (self->edits, self->corpus, subject);
}

void
bm_editor_set (BmEditor *self, const BmSubject *subject, const BmEdit *edit)
{
  BmEdit before = bm_editor_get (self, subject);

  if (!self->edits)
    return;
  g_queue_push_head (&self->undos, change_new (self->corpus, subject, &before));
  if (self->undos.length > MAX_UNDOS)
    change_free (g_queue_pop_tail (&self->undos));
  apply (self, change_new (self->corpus, subject, edit));
}

void
bm_editor_undo (BmEditor *self)
{
  Change *undo = g_queue_pop_head (&self->undos);
  BmEdit edit;

  if (!undo)
    return;
  /* The corpus may since have been saved under another name. */
  edit = change_get_edit (undo);
  apply (self, change_new (self->corpus, &undo->subject, &edit));
  change_free (undo);
}

BmSubject
bm_subject_of_document (BmCorpus *corpus, guint document)
{
  return (BmSubject){ .kind = BM_EDIT_DOCUMENT, .number = bm_corpus_to_whole (corpus, document) };
}

BmSubject
bm_editor_find_event (BmEditor *self, const BmEvents *events, guint index)
{
  g_autofree const char **keys =
      self->edits ? bm_events_list_edit_keys (events, self->edits) : NULL;

  return (BmSubject){ .kind = BM_EDIT_EVENT,
                      .query = events->query ? events->query->text : "",
                      .name = keys ? keys[index] : events->events[index].key };
}

void
bm_editor_set_corpus (BmEditor *self, BmCorpus *corpus)
{
  g_autoptr (BmCorpus) former = self->corpus;
  guint n_documents;

  self->corpus = corpus ? bm_corpus_ref (corpus) : NULL;
  if (!former || !corpus
      || !bm_corpus_extends (corpus, bm_corpus_get_revision (former), &n_documents))
    forget (self);
}

void
bm_editor_load_from (BmEditor *self, BmCorpus *subset)
{
  if (!self->edits && bm_corpus_get_whole (subset) == self->corpus)
    self->edits = bm_edits_copy (bm_corpus_get_edits (subset));
}

const BmEdits *
bm_editor_get_edits (BmEditor *self)
{
  return self->edits;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, BM_EDITOR (object)->undos.length > 0);
}

static void
dispose (GObject *object)
{
  bm_editor_set_corpus (BM_EDITOR (object), NULL);
  G_OBJECT_CLASS (bm_editor_parent_class)->dispose (object);
}

static void
bm_editor_class_init (BmEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = get_property;
  object_class->dispose = dispose;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_boolean ("can-undo", NULL, NULL, FALSE,
                            G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  changed_signal = bm_signal_new_with (klass, "changed", G_TYPE_BOOLEAN);
  failed_signal = bm_signal_new_with (klass, "failed", G_TYPE_ERROR);
}

static void
bm_editor_init (BmEditor *self)
{
}

BmEditor *
bm_editor_new (void)
{
  return g_object_new (BM_TYPE_EDITOR, NULL);
}
