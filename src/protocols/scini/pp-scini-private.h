/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-line-reader.h"
#include "protocols/common/pp-period.h"
#include "protocols/pp-sim.h"
#include "protocols/scini/pp-scini-codec.h"

/* What a frame is for. */
typedef enum
{
  PP_SCINI_TAG_PLAIN = 1,
  PP_SCINI_TAG_RETRY,
  PP_SCINI_TAG_POLL,
  PP_SCINI_TAG_RESULT,    /* its value is the result of the current action */
  PP_SCINI_TAG_STOP_READ, /* reads back what a Stop wrote */
  PP_SCINI_TAG_LEAVE,     /* asks whether interactive mode has ended */
  PP_SCINI_TAG_DISCOVERY,
} PpSciniTag;

typedef struct
{
  int written;     /* the last value sent, or -1 */
  int running;     /* what it read before Stop first asked for a change, or -1 */
  guint stop;      /* what that Stop writes */
  gboolean resent; /* and has written again */
} PpSciniOutput;

typedef struct
{
  PpDriver driver;
  PpLineReader reader;

  /* pp-scini-exchange.c */
  char *identification;
  guint first_values[PP_SCINI_OUTPUTS];
  gboolean overtaken; /* the variable being read has been written since */
  guint text_lines;   /* these two count from the last proper reply */
  guint timeouts;
  gboolean echoes;
  gboolean interactive;
  guint32 streamed; /* a bit for each variable */
  guint32 unpolled; /* those that the round under way has yet to read */
  PpPoll rounds;    /* of the streamed variables */
  PpTime output_polled_at;
  guint next_output;

  /* pp-scini-driver.c */
  PpChannel *variables[PP_SCINI_DESCRIBED];
  PpChannel *neutrals[PP_SCINI_THRUSTERS];

  PpSciniOutput outputs[PP_SCINI_OUTPUTS];
} PpScini;

extern const PpSimModel *const pp_scini_sims[];

/* pp-scini-exchange.c: discovery, replies, polling and interactive mode. */
void pp_scini_exchange_start (PpDriver *driver);
void pp_scini_exchange_receive (PpDriver *driver, const PpChunk *chunk);
void pp_scini_exchange_wake (PpDriver *driver);
gboolean pp_scini_exchange_unanswered (PpDriver *driver, const PpFrame *frame);
PpFrame *pp_scini_send (PpScini *self, PpSciniTag tag, PpFrameFlags flags, PpSciniPacket request);
PpSciniPacket pp_scini_get_request (const PpFrame *frame);
void pp_scini_set_interactive (PpScini *self, gboolean interactive);
void pp_scini_try_leaving (PpScini *self);

/* pp-scini-driver.c: channels and commands. */
void pp_scini_declare (PpScini *self);
void pp_scini_update_locks (PpScini *self);
void pp_scini_take (PpScini *self, PpSciniPacket reply, gboolean routine, PpTime time);
void pp_scini_check_stop (PpScini *self, PpSciniPacket reply);
void pp_scini_repeat_stop (PpScini *self, guint variable);

/* pp-scini-describe.c */
char *pp_scini_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
