/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/pp-page.h"

/* Every page that there is, in the sidebar's order. NULL-terminated. */
const PpPageInfo *const *pp_pages_get_all (void);

/* The error lists the names. */
const PpPageInfo *pp_pages_find (const char *name, GError **error);
