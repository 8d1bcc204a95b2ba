/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Splits CSV text into records, and interprets the syntax of cells. */

#define PP_CSV_MAX_RECORD_BYTES (1 << 20)

typedef struct
{
  const char *at;
  const char *end;
  char delimiter;
  guint64 next_line; /* from 1 */

  /* The record last read. */
  guint64 line;
  GString *store;
  GPtrArray *cells; /* unquoted and trimmed; empty ones at the end are left off */
} PpCsvScanner;

/* @text must be valid UTF-8, and outlive the scanner. */
void pp_csv_scanner_init (PpCsvScanner *self, const char *text, gsize length);
void pp_csv_scanner_clear (PpCsvScanner *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpCsvScanner, pp_csv_scanner_clear)

/* Reads one record. FALSE, with a PP_ERROR_FILE, when it is malformed. */
gboolean pp_csv_scanner_next (PpCsvScanner *self, GError **error);

gboolean pp_csv_begins_as_number (const char *cell);
gboolean pp_csv_means_unknown (const char *cell);

/* Removes, in place, the apostrophes that keep text from being a formula or a number. Returns @cell. */
char *pp_csv_unguard (char *cell);
