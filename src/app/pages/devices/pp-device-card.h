/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/pp-page.h"

/* A card for one attached device, with its channels and its actions. @unfolded is a set of strings, in which
 * it keeps what is open from one build of @page to the next. */
GtkWidget *pp_device_card_new (PpPage *page, PpDevice *device, GHashTable *unfolded);
