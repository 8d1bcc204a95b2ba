/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-line-reader.h"
#include "protocols/common/pp-period.h"
#include "protocols/pp-sim.h"
#include "protocols/yals/pp-yals-codec.h"

/* What a frame is for. */
typedef enum
{
  PP_YALS_TAG_REQUEST = 1,
  PP_YALS_TAG_RETRY,
  PP_YALS_TAG_POLL,
  PP_YALS_TAG_HOLD, /* the reading of the position, and then the move to it */
  PP_YALS_TAG_FENCE,
  PP_YALS_TAG_CLEAR,
  PP_YALS_TAG_DISCOVERY,
} PpYalsTag;

enum
{
  PP_YALS_POLL_POSITION,
  PP_YALS_POLL_TELEMETRY,
  PP_YALS_N_POLLS
};

typedef enum
{
  PP_YALS_JAM_NONE,
  PP_YALS_JAM_HELD,
  PP_YALS_JAM_STRAINING, /* the motor is still pushing */
} PpYalsJam;

typedef struct
{
  PpDriver driver;
  PpLineReader reader;

  /* pp-yals-exchange.c */
  const PpYalsDialect *dialect; /* a guess until the driver is ready */
  char *greeting;               /* the whole reply to Identify */
  PpYalsVerb fence;
  guint fences_sent;

  /* pp-yals-driver.c */
  PpChannel *position;
  PpChannel *millimetres;
  PpChannel *target;
  PpChannel *current;
  PpChannel *voltage;
  PpChannel *settings[PP_YALS_N_SETTINGS];
  gboolean unconfirmed[PP_YALS_N_SETTINGS]; /* sent, but not known to have been stored */

  /* pp-yals-motion.c */
  PpPoll polls[PP_YALS_N_POLLS];
  gboolean commanded; /* we have moved the target, so it is ours to take back */
  gboolean watching;
  gboolean parking; /* this Stop goes to the stop value of the profile instead of holding */
  guint hold_tries;
  PpYalsJam jam;
  int rest_position;
  PpTime rest_since;
  PpTime moved_at;
  PpTime strain_since;
  PpTime strain_at;
} PpYals;

extern const PpSimModel *const pp_yals_sims[];

/* pp-yals-exchange.c: discovery, and the pairing of replies with requests. */
void pp_yals_exchange_start (PpDriver *driver);
void pp_yals_exchange_receive (PpDriver *driver, const PpChunk *chunk);
gboolean pp_yals_exchange_unanswered (PpDriver *driver, const PpFrame *frame);
PpFrame *pp_yals_send (PpYals *self, PpYalsTag tag, PpFrameFlags flags, PpYalsVerb verb, int value);
PpFrame *pp_yals_send_line (PpYals *self, PpYalsTag tag, PpFrameFlags flags, const char *line);
PpYalsRequest pp_yals_get_request (PpYals *self, const PpFrame *frame);

/* Keeps the request in flight from delaying a Stop, or failing it. */
void pp_yals_abandon (PpYals *self);

/* pp-yals-driver.c: channels and commands. */
void pp_yals_declare (PpYals *self, const char *firmware);
void pp_yals_take (PpYals *self, PpYalsRequest request, const PpYalsReply *reply, gboolean routine,
                   PpTime time);
int pp_yals_get_setting (PpYals *self, PpYalsVerb setting);

/* pp-yals-motion.c: polling, holding and jams. */
void pp_yals_motion_wake (PpDriver *driver);
void pp_yals_motion_begin (PpYals *self, gboolean new_target);
void pp_yals_motion_take_position (PpYals *self, int position);
void pp_yals_motion_take_current (PpYals *self, int milliamps);
void pp_yals_hold (PpYals *self);
void pp_yals_draft_hold (PpDriver *driver);
void pp_yals_hold_at (PpYals *self, int position);

/* Returns FALSE when it has been tried too often. */
gboolean pp_yals_hold_again (PpYals *self);

/* pp-yals-describe.c */
char *pp_yals_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
