/* SPDX-License-Identifier: MIT */

#pragma once

#include <math.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "support/pp-rig.h"

#define PICO_NEW "telemetrix"
#define PICO_MID "telemetrix-pico-2025"
#define PICO_OLD "telemetrix-pico-0.1"
#define UP_PICO "telemetrix-pico-upstream"
#define NANO "telemetrix-nano"
#define LEGACY "telemetrix-legacy"
#define UP_ARD "telemetrix-arduino"

#define assert_value(rig, name, wanted, within)                                                              \
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, name), wanted, within)
#define assert_probe(rig, key, wanted, within)                                                               \
  g_assert_cmpfloat_with_epsilon (pp_rig_probe (rig, key), wanted, within)
#define EXACTLY 1e-9

/* Connects as the window does when @long_lived, else as a one-shot command. @profile, which may be NULL, is
 * what follows the header of one. */
PpRig *pp_tmx_test_connect (const char *sim_spec, gboolean long_lived, const char *profile);

/* Bytes from the board, besides the simulator's own; and the time in which they are taken. */
void pp_tmx_test_feed (PpRig *rig, const char *hex);

/* Runs @line, and asserts that @frames were sent for it in a row, perhaps among others. */
void pp_tmx_test_expect_among (PpRig *rig, const char *line, const char *frames);

/* Runs @line, and asserts that it fails with @part in its message, and that nothing was sent. */
void pp_tmx_test_expect_refusal (PpRig *rig, const char *line, const char *part);

/* Whether a notice or a message holds @part. */
gboolean pp_tmx_test_was_told (PpRig *rig, const char *part);

/* The recording tests/transcripts/telemetrix/@name.txt. */
GPtrArray *pp_tmx_test_load (const char *name);

/* The next line after @at that is not from the board, or the end. */
guint pp_tmx_test_skip_replies (GPtrArray *lines, guint at);
