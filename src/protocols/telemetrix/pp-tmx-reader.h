/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"
#include "protocols/telemetrix/pp-tmx-codec.h"

/* Cuts the stream into reports. There is no checksum, and a frame that has lost a byte takes one from the
 * next and may look valid. So a reading is held back until a valid frame has followed it, or the line has
 * been quiet; after a frame that is not valid, all is dropped until a loopback sent since has come back. */

#define PP_TMX_QUIET PP_MS (5)

typedef struct
{
  gboolean (*accept) (PpDriver *driver, const PpTmxReport *report); /* whether this board can have sent it */
  void (*take) (PpDriver *driver, const PpTmxReport *report);
  void (*lost) (PpDriver *driver);
  void (*booted) (PpDriver *driver); /* the zeros of a start-up came */
} PpTmxListener;

typedef enum
{
  PP_TMX_SEEKING_VERSION, /* the board may have been met in mid-frame */
  PP_TMX_SEEKING_ECHO,
  PP_TMX_IN_STEP,
} PpTmxReaderState;

typedef struct
{
  PpDriver *driver;
  const PpTmxListener *listener;
  const PpTmxDialect *dialect;
  PpTmxReaderState state;

  PpTmxReport held; /* its frame is NULL when there is none */
  guint8 held_frame[PP_TMX_MAX_FRAME];
  guint8 partial[PP_TMX_MAX_FRAME];
  guint n_partial;

  guint zeros;
  guint8 recent[5];
  gboolean tokens[256];
  gboolean ended;
} PpTmxReader;

void pp_tmx_reader_feed (PpTmxReader *self, const PpChunk *chunk);

/* Nothing has come for PP_TMX_QUIET. */
void pp_tmx_reader_flush (PpTmxReader *self);

/* Drops what is under way, and skips bytes until it finds a version report, or the echo of an expected token.
 */
void pp_tmx_reader_seek (PpTmxReader *self, PpTmxReaderState what);
void pp_tmx_reader_expect (PpTmxReader *self, guint8 token);

/* The board has restarted: tells the connection, and reads no more. */
void pp_tmx_reader_end (PpTmxReader *self);
