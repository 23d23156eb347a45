#pragma once

#include <glib.h>

/* The host of a link or of a bare domain, in lower case and without "www.".
 * Returns: (nullable) */
char *bm_url_dup_host (const char *url);
