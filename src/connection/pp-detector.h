/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-backlog.h"
#include "protocols/pp-driver.h"

/* Finds the protocol and the baud rate of whatever is on an open port, without harming any supported firmware
 * or changing an output. It does no I/O and reads no clock. */
typedef struct _PpDetector PpDetector;

typedef struct
{
  const PpProtocol *protocol;      /* NULL: any; else it must have probes */
  guint baud;                      /* 0: any */
  const PpProtocol *last_protocol; /* what this port had the last time, to be tried first; or NULL */
  guint last_baud;
  gboolean fixed_baud; /* the far end sets the rate, as over TCP: set_baud does nothing */
  gboolean may_guess;  /* a board that said one unreadable thing, as it started, is taken for a sketch */
} PpDetectorOptions;

typedef struct
{
  void (*write) (const guint8 *bytes, gsize length, gpointer data);
  void (*set_baud) (guint baud, gpointer data); /* also discards unread input */
} PpDetectorHost;

typedef enum
{
  PP_DETECTOR_BUSY,
  PP_DETECTOR_FOUND,
  PP_DETECTOR_FAILED
} PpDetectorState;

/* The port has just been opened, at pp_detector_get_first_baud(). */
guint pp_detector_get_first_baud (const PpDetectorOptions *options);
PpDetector *pp_detector_new (const PpDetectorOptions *options, const PpDetectorHost *host, gpointer data,
                             PpTime now);
void pp_detector_free (PpDetector *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpDetector, pp_detector_free)

void pp_detector_receive (PpDetector *self, const PpChunk *chunk);

/* Does all that is due, and returns when it next has something to do. */
PpTime pp_detector_run (PpDetector *self, PpTime now);

PpDetectorState pp_detector_get_state (PpDetector *self);

/* While busy, what it is trying; after failing, what it tried, what it received and what to do next.
 * Translated.
 */
const char *pp_detector_get_status (PpDetector *self);
double pp_detector_get_progress (PpDetector *self); /* 0 to 1 */

/* Once found; the port is then at that rate. */
const PpProtocol *pp_detector_get_protocol (PpDetector *self);

/* Whether it was found without a word from it that could be read. */
gboolean pp_detector_has_guessed (PpDetector *self);

/* What has arrived at that rate. The caller frees it, and may only free the detector afterwards. */
PpBacklog *pp_detector_steal_backlog (PpDetector *self);
