/* The project's error domain. */

#include "base/bm-error.h"

#include <errno.h>

G_DEFINE_QUARK (burstmap_error, bm_error)

gboolean
bm_set_error_from_errno (GError **error)
{
  int code = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), "%s.", g_strerror (code));
  return FALSE;
}
