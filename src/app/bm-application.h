#pragma once

#include <adwaita.h>

/* The program: its command line, its keys and the actions that belong to no one window. */
#define BM_TYPE_APPLICATION (bm_application_get_type ())
G_DECLARE_FINAL_TYPE (BmApplication, bm_application, BM, APPLICATION, AdwApplication)

BmApplication *bm_application_new (void);
