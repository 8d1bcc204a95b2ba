/* SPDX-License-Identifier: MIT */

#pragma once

#include "support/pp-rig.h"

/* A rig whose sketch has just started, and is played by the test. */
PpRig *pp_lines_test_open (const PpDriverOptions *options);

/* Prints @text as one write, and lets @pause pass. */
void pp_lines_test_print (PpRig *rig, const char *text, PpTime pause);

/* Prints @text a line at a time, ten a second. */
void pp_lines_test_print_lines (PpRig *rig, const char *text);

/* Every sample of the board's inputs, as "a=1,2 b=3,4". */
void pp_lines_test_expect_samples (PpRig *rig, const char *expected);

/* Their names in alphabetical order, their units and their ranges, as "a[V]=1..2 b=3". The caller frees it.
 */
char *pp_lines_test_dup_ranges (PpRig *rig);
