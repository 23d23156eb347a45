#pragma once

/* Keeps closed menus and drop-down lists from taking the pointer. Call it once. */
void bm_closed_popups_ignore_motion (void);
