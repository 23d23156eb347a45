#pragma once

#include "analysis/bm-events.h"

/* The same events in the same order, the first @n of them (0 for all) with a label and a headline
 * from their own documents: "Hurricane Ida". Stories, and events that are named already, stay as
 * they are. It reads a few dozen documents of each event.
 * Returns: (transfer full) (nullable): NULL on error */
BmEvents *bm_events_name (BmEvents *events, guint n, BmJob *job, GError **error);
