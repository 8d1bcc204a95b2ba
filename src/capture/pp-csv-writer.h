/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#include "capture/pp-row.h"

/* Our CSV: `time` in seconds, then a column for each channel, in calibrated units, headed by the user's label
 * and unit where it has them. An empty cell was not reported, and `nan` was reported as unknown. It follows
 * no locale, and no text in it can be a formula. */
typedef struct _PpCsvWriter PpCsvWriter;

/* Begins with the header. The columns of rows are indexes into @channels. */
PpCsvWriter *pp_csv_writer_new (GOutputStream *stream, GPtrArray *channels);
void pp_csv_writer_free (PpCsvWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCsvWriter, pp_csv_writer_free)

/* Whether every time keeps its nanoseconds, as those of an oscilloscope must. */
void pp_csv_writer_set_exact (PpCsvWriter *self, gboolean exact);

/* A PpRowFunc. FALSE once the stream has failed; pp_csv_writer_flush() then says why. */
gboolean pp_csv_writer_add (const PpRow *row, gpointer writer);

/* The error is the stream's own. */
gboolean pp_csv_writer_flush (PpCsvWriter *self, GError **error);
