/* Takes links apart. */

#include "base/bm-url.h"

#include <string.h>

char *
bm_url_dup_host (const char *url)
{
  const char *scheme = strstr (url, "://"), *host = scheme ? scheme + 3 : url;
  const char *at = scheme ? memrchr (host, '@', strcspn (host, "/?#")) : NULL;
  gsize length;

  host = at ? at + 1 : host;
  host += g_ascii_strncasecmp (host, "www.", 4) == 0 ? 4 : 0;
  length = strcspn (host, "/?#:");
  if (!memchr (host, '.', length) || memchr (host, ' ', length))
    return NULL;
  return g_ascii_strdown (host, (gssize) length);
}
