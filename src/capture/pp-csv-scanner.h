/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-input.h"

/* Splits CSV text into records, and interprets the syntax of cells. */

#define PP_CSV_MAX_RECORD_BYTES (1 << 20)

typedef struct
{
  PpInput *input;
  guint64 length; /* of the text, without any zeros that pad it */
  const char *at; /* what is left of the stretch that was last read */
  const char *end;
  guint64 end_offset;
  gboolean has_sought;
  GError *failure;      /* of the input, which may not be text at all */
  char delimiter;       /* a space stands for any number of them */
  guint64 next_line;    /* from 1 */
  guint64 recoded_line; /* the first that was taken for Windows-1252; 0 for none */

  /* The record last read. */
  guint64 offset;
  guint64 line;
  GString *store;
  GPtrArray *cells; /* UTF-8, unquoted and trimmed; empty ones at the end are left off */
  guint fields;     /* the number of cells with those */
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

/* Whether the file ends in the record last read, as it does when a logger has lost its power. */
gboolean pp_csv_scanner_lacks_line_end (const PpCsvScanner *self);

gboolean pp_csv_begins_as_number (const char *cell);
gboolean pp_csv_means_unknown (const char *cell);

/* Removes, in place, the apostrophes that keep text from being a formula or a number. Returns @cell. */
char *pp_csv_unguard (char *cell);
