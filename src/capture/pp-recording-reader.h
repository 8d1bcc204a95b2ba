/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-input.h"
#include "capture/pp-row.h"

/* Whether @bytes begin with the magic number of a recording. */
gboolean pp_recording_sniff (const guint8 *bytes, gsize length);

/* As pp_csv_reader_read(). A recording that is cut short or damaged is read as far as it can be, with a gap
 * for each damaged stretch, and @table gets a notice that says so. */
gboolean pp_recording_read (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error);
