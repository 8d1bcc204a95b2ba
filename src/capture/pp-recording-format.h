/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-row.h"

/* The bytes of a recording, as docs/recordings.md gives them. */

#define PP_RECORDING_SUFFIX ".pinrec"
#define PP_RECORDING_MIME_TYPE "application/x-pinpanel-recording"

#define PP_RECORDING_MAGIC "\x89PINREC\n"
#define PP_RECORDING_MAGIC_BYTES 8
#define PP_RECORDING_VERSION 1
#define PP_RECORDING_HEADER_BYTES 12

#define PP_BLOCK_SYNC "\245BLK"
#define PP_BLOCK_SYNC_BYTES 4
#define PP_BLOCK_HEAD_BYTES 9 /* the sync, a type and a length */
#define PP_BLOCK_CHECK_BYTES 8
#define PP_BLOCK_MAX_PAYLOAD_BYTES (1 << 20)

typedef enum
{
  PP_BLOCK_BOARD = 'B',
  PP_BLOCK_COLUMN = 'C',
  PP_BLOCK_ROWS = 'R',
  PP_BLOCK_END = 'E',
} PpBlockType;

/* The low bits of a cell's tag; the rest is its column. */
typedef enum
{
  PP_CELL_UNKNOWN,
  PP_CELL_THOUSANDTHS,
  PP_CELL_DOUBLE,
  PP_CELL_TEXT
} PpCellCoding;

#define PP_CELL_CODING_BITS 2

/* Whether the checksum that follows the @length bytes of payload in @block is right. */
gboolean pp_block_verify (const guint8 *block, gsize length);

/* A whole block around @payload. */
GBytes *pp_block_new (PpBlockType type, const void *payload, gsize length);

/* Appends @row, whose time is given as the step from @previous. */
void pp_block_append_row (GByteArray *payload, const PpRow *row, PpTime previous);

/* The payloads that describe a board and a column; the caller frees them. */
char *pp_block_describe_board (PpBoard *board);
char *pp_block_describe_column (PpChannel *channel, guint id);

/* The reverse. @columns maps ids to indexes among the channels of @table, or to -1, and grows as need be. */
gboolean pp_block_read_board (const char *payload, gsize length, PpBoard *table);
gboolean pp_block_read_column (const char *payload, gsize length, PpBoard *table, GArray *columns);
