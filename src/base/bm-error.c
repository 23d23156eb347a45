#include "base/bm-error.h"

G_DEFINE_QUARK (burstmap_error, bm_error)
