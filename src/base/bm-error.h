#pragma once

#include <gio/gio.h>

/* Cancellation is G_IO_ERROR_CANCELLED; the system's errors keep their own domains. */
#define BM_ERROR (bm_error_quark ())

typedef enum
{
  BM_ERROR_FAILED,
  BM_ERROR_USAGE,     /* a wrong option or value */
  BM_ERROR_INPUT,     /* a file or query that cannot be understood */
  BM_ERROR_EMPTY,     /* nothing to read */
  BM_ERROR_AMBIGUOUS, /* the user has to answer a question */
  BM_ERROR_LIMIT,     /* beyond a stated limit */
  BM_ERROR_EXISTS,    /* would overwrite something */
  BM_ERROR_DAMAGED,   /* a truncated, damaged or foreign corpus */
  BM_ERROR_NEWER,     /* a corpus from a newer version */
  BM_ERROR_READ_ONLY,
  BM_ERROR_BUSY,
} BmError;

GQuark bm_error_quark (void);
/* Always FALSE. */
gboolean bm_set_error_from_errno (GError **error);
