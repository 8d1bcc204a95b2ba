/* SPDX-License-Identifier: MIT */

#pragma once

/* Takes up the user's locale and our translations. Each program calls it first. */
void pp_locale_init (void);
