/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-capture-file.h"
#include "support/pp-slot-test.h"

#define PP_SAMPLES_DIR PP_TESTS_DIR "/capture/samples"

/* A path in a folder of this test's own, which goes when the test ends. The caller frees it. */
char *pp_test_path (const char *name);

PpChannel *pp_test_declare (PpBoard *board, const char *name, PpKind kind, PpChannelFlags flags);

/* What `export` makes of a file's bytes; NULL with @error set when it refuses them. @length may be -1. */
char *pp_test_export (const void *bytes, gssize length, GError **error);

void pp_assert_message (const GError *error, const char *part);
