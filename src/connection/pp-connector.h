/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-detector.h"
#include "connection/pp-port-memory.h"
#include "link/pp-link.h"
#include "link/pp-target.h"
#include "protocols/pp-driver.h"

/* Gets a link to a target, and detects its protocol: the first time, and again after a loss. After anything
 * that changes it, and on the host's `changed`, call pp_connector_run(). */
typedef struct _PpConnector PpConnector;

typedef enum
{
  PP_CONNECTOR_IDLE,
  PP_CONNECTOR_WAITING,   /* for the port, or for the time of the next try */
  PP_CONNECTOR_BUSY,      /* opening, detecting or resetting */
  PP_CONNECTOR_CONNECTED, /* from now on, bytes go to the host */
  PP_CONNECTOR_FAILED,    /* the link is closed */
} PpConnectorState;

/* Takes @target. With no protocol, or no baud rate, in @wanted, that is detected. @memory must outlive it. */
PpConnector *pp_connector_new (PpTarget *target, const PpDetectorOptions *wanted, PpModemLines lines,
                               PpPortMemory *memory, const PpLinkHost *host, gpointer data);
void pp_connector_free (PpConnector *self);

/* Each first closes the link. Reconnecting waits for the board's port, and longer after each failure; a board
 * that is only @rebooting is not detected again. */
void pp_connector_connect (PpConnector *self);
void pp_connector_reconnect (PpConnector *self, gboolean rebooting);
void pp_connector_disconnect (PpConnector *self);

/* Pulses the modem lines, after which it is connected again. FALSE when it is not connected, or has none. */
gboolean pp_connector_reset_board (PpConnector *self);

/* Once connected: what a protocol that cannot be asked again said during detection, which the caller frees;
 * or NULL. */
PpBacklog *pp_connector_steal_backlog (PpConnector *self);

/* Whether nothing readable has confirmed the baud rate. At the first noise, detection begins again. */
gboolean pp_connector_has_guessed (PpConnector *self);

/* The board has answered its driver, so these settings are worth trying first the next time. */
void pp_connector_note_success (PpConnector *self);

/* Does all that is due, and returns when it next has something to do. */
PpTime pp_connector_run (PpConnector *self, PpTime now);

PpConnectorState pp_connector_get_state (PpConnector *self);
const GError *pp_connector_get_error (PpConnector *self);
const PpTarget *pp_connector_get_target (PpConnector *self);
PpLink *pp_connector_get_link (PpConnector *self); /* NULL when there is none */
const PpProtocol *pp_connector_get_protocol (PpConnector *self);
guint pp_connector_get_baud (PpConnector *self);

/* NULL and -1 unless it is detecting. */
const char *pp_connector_get_status (PpConnector *self);
double pp_connector_get_progress (PpConnector *self);

/* The device that was last opened; NULL for another kind of target. */
const char *pp_connector_get_path (PpConnector *self);

/* The port's identity, from the first time that it opened. */
const char *pp_connector_get_identity (PpConnector *self);
