/* SPDX-License-Identifier: MIT */

#pragma once

/* Sets up the user's locale and our translations. Each program calls it first. */
void pp_locale_init (void);
