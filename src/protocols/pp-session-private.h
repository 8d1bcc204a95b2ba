/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* The connection's side of a driver: what the driver has told it through pp-driver.h. No driver includes
 * this. */
struct _PpSession
{
  PpHealth *health;
  PpTraffic *traffic; /* may be NULL */
  PpHealth judged;    /* the counts when the share of damage was last judged */
  PpTime judged_time;

  PpTime wake_time;
  PpTime message_time; /* of the last valid message */
  PpTime answer_time;
  PpTime ping_time;
  PpTime drop_time;   /* until then the port may vanish */
  PpTime return_time; /* from the last reboot that the driver asked for, or 0 */
  gboolean heartbeat_paused;

  gboolean ready;
  gboolean restored;
  gboolean restarted;
  GError *failure;
  GError *refusal;
  PpResult *result;
};

PpDriver *pp_driver_new (const PpProtocol *protocol, PpBoard *board, const PpDriverOptions *options,
                         PpHealth *health, PpTraffic *traffic, PpTime now);
void pp_driver_free (PpDriver *self);

/* Gives @chunk to the protocol, and warns the user while much of what arrives is damaged. */
void pp_driver_receive (PpDriver *self, const PpChunk *chunk);
