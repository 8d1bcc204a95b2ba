/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-input.h"

/* Splits CSV text into records, and interprets the syntax of cells. */

#define PP_CSV_MAX_RECORD_BYTES (1 << 20)

typedef struct
{
  PpInput *input;
  const char *at; /* what is left of the stretch that was last read, all valid UTF-8 */
  const char *end;
  guint64 end_offset;
  GError *failure; /* of the input, or of its encoding */
  char delimiter;
  guint64 next_line; /* from 1 */

  /* The record last read. */
  guint64 line;
  GString *store;
  GPtrArray *cells; /* unquoted and trimmed; empty ones at the end are left off */
} PpCsvScanner;

/* @input must outlive the scanner. */
void pp_csv_scanner_init (PpCsvScanner *self, PpInput *input);
void pp_csv_scanner_clear (PpCsvScanner *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpCsvScanner, pp_csv_scanner_clear)

guint64 pp_csv_scanner_get_offset (const PpCsvScanner *self);
gboolean pp_csv_scanner_has_more (const PpCsvScanner *self);
void pp_csv_scanner_seek (PpCsvScanner *self, guint64 offset, guint64 line);

/* Passes over one line, whatever quotation marks it has. */
gboolean pp_csv_scanner_skip_line (PpCsvScanner *self, GError **error);

/* Reads one record. FALSE, with a PP_ERROR_FILE, when it is malformed. */
gboolean pp_csv_scanner_next (PpCsvScanner *self, GError **error);

gboolean pp_csv_begins_as_number (const char *cell);
gboolean pp_csv_means_unknown (const char *cell);

/* Removes, in place, the apostrophes that keep text from being a formula or a number. Returns @cell. */
char *pp_csv_unguard (char *cell);
