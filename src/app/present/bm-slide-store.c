/* Loads and saves slides off the main thread, in order. */

#include "config.h"

#include "app/present/bm-slide-store.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmCorpus *corpus;
  GPtrArray *slides; /* to write; NULL to read */
  BmSlidesFunc done;
  GObject *owner; /* weak */
} Request;

/* The first is running. */
static GQueue requests = G_QUEUE_INIT;

static void start_first (void);

static gpointer
work (gpointer input, BmJob *job, GError **error)
{
  Request *request = input;

  if (request->slides == NULL)
    return bm_slides_load (request->corpus, error);
  if (g_file_test (bm_corpus_get_path (request->corpus), G_FILE_TEST_EXISTS))
    bm_slides_save (request->corpus, request->slides, error);
  else
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("The corpus file has been moved or deleted."));
  return NULL;
}

static void
on_done (gpointer data, gpointer result, const GError *error)
{
  Request *request = g_queue_pop_head (&requests);

  if (!g_queue_is_empty (&requests))
    start_first ();
  if (request->owner != NULL)
    request->done (request->owner, request->slides != NULL ? request->slides : result, error);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  g_clear_weak_pointer (&request->owner);
  g_clear_pointer (&request->slides, g_ptr_array_unref);
  bm_corpus_unref (request->corpus);
  g_free (request);
}

static void
start_first (void)
{
  static const BmJobClass job = { .work = work,
                                  .done = on_done,
                                  .free_input = request_free,
                                  .free_result = (GDestroyNotify) g_ptr_array_unref };

  bm_job_unref (bm_job_start (&job, g_queue_peek_head (&requests), NULL));
}

static void
enqueue (BmCorpus *corpus, GPtrArray *slides, BmSlidesFunc done, GObject *owner)
{
  Request *request = g_new (Request, 1);

  *request = (Request){ bm_corpus_ref (corpus), slides, done, NULL };
  g_set_weak_pointer (&request->owner, owner);
  g_queue_push_tail (&requests, request);
  if (requests.length == 1)
    start_first ();
}

void
bm_slide_store_load (BmCorpus *corpus, BmSlidesFunc done, GObject *owner)
{
  enqueue (corpus, NULL, done, owner);
}

void
bm_slide_store_save (BmCorpus *corpus, const GPtrArray *slides, BmSlidesFunc done, GObject *owner)
{
  enqueue (corpus, bm_slides_copy (slides), done, owner);
}
