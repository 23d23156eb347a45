#pragma once

#include "cli/bm-cli.h"
#include "follow/bm-source-poller.h"

typedef struct
{
  BmFollowLimits limits;
  gboolean once;      /* each source is checked a single time */
  gboolean retry;     /* failing feeds are tried at once */
  GPtrArray *watches; /* of BmWatch */
} BmFollowRequest;

/* Follows @sources until the command is cancelled, or with @once until each has been checked. */
gboolean bm_follow_loop_run (BmCli *cli,
                             BmCorpus *corpus,
                             const GPtrArray *sources,
                             const BmFollowRequest *request,
                             GError **error);
