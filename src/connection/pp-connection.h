/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#include "connection/pp-command.h"
#include "link/pp-modem-lines.h"
#include "profile/pp-profile.h"

/* A link joined to a driver, on the main loop: opening, detection, the profile, Stop and reconnection.
 *
 * Signals:
 *   "state-changed"  the state, the status, the progress, the Stop latch or the lock changed
 *   "stopped"        pp_connection_stop() was called: scripts, sweeps and held controls must end
 *   "commanded" (const PpCommand *command)  a write or an action was accepted */
#define PP_TYPE_CONNECTION (pp_connection_get_type ())
G_DECLARE_FINAL_TYPE (PpConnection, pp_connection, PP, CONNECTION, GObject)

typedef enum
{
  PP_CONNECTION_CLOSED,     /* not yet opened, closed, or failed: see pp_connection_get_error() */
  PP_CONNECTION_CONNECTING, /* opening, detecting or discovering, for the first time */
  PP_CONNECTION_READY,
  PP_CONNECTION_WAITING, /* the board was lost or has reset, and will be taken up again */
} PpConnectionState;

typedef struct
{
  const char *protocol;     /* NULL: detect it */
  guint baud;               /* 0: detect it */
  const char *profile;      /* a file; NULL finds the board's own */
  const char *time;         /* the COLUMN[:UNIT] of --time, or NULL */
  gboolean long_lived;      /* a window or a script: the board's fail-safe is on by default */
  gboolean reconnect;       /* wait for a lost board, rather than close */
  gboolean wait_for_device; /* also wait for one that is not there yet, as a kiosk does */
  gboolean log_traffic;
  gboolean exact_time; /* samples are only written down: see PpDriverOptions */
  gboolean may_guess;  /* text is to be sent, so a sketch that says next to nothing will do */
  PpModemLines lines;
} PpConnectionOptions;

/* Checks @target and the protocol, and opens nothing yet. */
PpConnection *pp_connection_new (const char *target, const PpConnectionOptions *options, GError **error);

/* Begins to connect; "state-changed" tells how it goes, never before this returns. */
void pp_connection_open (PpConnection *self);

/* Stops the outputs (for PP_STOP_MOTORS, only if any were driven), waits for the board to confirm, and closes
 * the port. It also cancels an attempt to connect. The result is FALSE when the board did not confirm.
 * @callback may be NULL. */
void pp_connection_close_async (PpConnection *self, PpStopScope scope, GAsyncReadyCallback callback,
                                gpointer data);

/* Both first stop the outputs, and are for a connection that has been ready and waits for a lost board. The
 * first pulses the modem lines. The second closes the port for an upload, until another program has used it
 * and let go, or until it is taken up again. Channels and their histories stay. */
void pp_connection_reset_board (PpConnection *self);
void pp_connection_release_port (PpConnection *self);
void pp_connection_take_up_port (PpConnection *self);
gboolean pp_connection_is_released (PpConnection *self);

PpConnectionState pp_connection_get_state (PpConnection *self);

/* A translated sentence on what is going on, or went wrong; and how far detection is, 0 to 1, or -1. */
const char *pp_connection_get_status (PpConnection *self);
double pp_connection_get_progress (PpConnection *self);

/* Why it is waiting or closed; NULL when all is well, or it was closed on request. */
const GError *pp_connection_get_error (PpConnection *self);

const char *pp_connection_get_target (PpConnection *self);
PpBoard *pp_connection_get_board (PpConnection *self);
const PpProtocol *pp_connection_get_protocol (PpConnection *self); /* NULL until known */
guint pp_connection_get_baud (PpConnection *self);                 /* 0 when it has none, as over TCP */
const PpHealth *pp_connection_get_health (PpConnection *self);

/* NULL without log_traffic. The meaning of an entry is NULL when there is nothing to say. */
PpTraffic *pp_connection_get_traffic (PpConnection *self);
char *pp_connection_describe (PpConnection *self, const PpTrafficEntry *entry);

/* For controls: a newer value replaces an unsent one. A failure reaches the user as the board's "message". */
gboolean pp_connection_set (PpConnection *self, PpChannel *channel, double value);
gboolean pp_connection_set_text (PpConnection *self, PpChannel *channel, const char *text);
gboolean pp_connection_do (PpConnection *self, const char *action, ...) G_GNUC_NULL_TERMINATED;

/* The same for any command, which it takes. */
gboolean pp_connection_submit (PpConnection *self, PpCommand *command);

/* Makes the board keep reporting @channel, or all its main inputs, through resets too. */
void pp_connection_stream (PpConnection *self, PpChannel *channel);
void pp_connection_stream_main (PpConnection *self);

/* Starting a stream may take a reboot, which is no part of what is measured. Gives @start, or the end of a
 * reboot since. */
PpTime pp_connection_skip_reboot (PpConnection *self, PpTime start);

/* Whether all of @writes would be taken, one after another. Nothing is sent. */
gboolean pp_connection_check_writes (PpConnection *self, GPtrArray *writes, GError **error);

/* Takes @command and runs it in its turn, ending once the board has confirmed it. */
void pp_connection_run_async (PpConnection *self, PpCommand *command, GAsyncReadyCallback callback,
                              gpointer data);

/* Stops the outputs and empties the queue, without latching. */
void pp_connection_halt_async (PpConnection *self, PpStopScope scope, GAsyncReadyCallback callback,
                               gpointer data);

/* Ends any of the three asynchronous calls. @result, which may be NULL, receives what a read or an action
 * found, or NULL; the caller frees it. */
gboolean pp_connection_finish (PpConnection *self, GAsyncResult *task, PpResult **result, GError **error);

/* The Stop button: halts everything, emits "stopped", and latches until pp_connection_resume(). */
void pp_connection_stop (PpConnection *self);
void pp_connection_resume (PpConnection *self);
gboolean pp_connection_is_stopped (PpConnection *self);

/* Whether it is ready, and has been driven since it last confirmed a Stop. */
gboolean pp_connection_has_driven (PpConnection *self);

/* Switches off one of pp_activity_list(), even while Stop is latched. FALSE when it cannot be. */
gboolean pp_connection_switch_off (PpConnection *self, PpChannel *output);

/* The outputs that may still be running on a board that was lost. The array is borrowed. */
GPtrArray *pp_connection_get_unstopped (PpConnection *self);

/* Whether a motor, a thruster or a linear servo moves, or may since the board was lost. */
gboolean pp_connection_is_moving (PpConnection *self);

/* Whether it is ready with Stop not latched; and whether a write to @channel would be taken now. */
gboolean pp_connection_can_drive (PpConnection *self);
gboolean pp_connection_can_write (PpConnection *self, PpChannel *channel);

/* Edits to the profile are saved by themselves. The path is NULL while it has no file, or its file is
 * damaged. */
PpProfile *pp_connection_get_profile (PpConnection *self);
const char *pp_connection_get_profile_path (PpConnection *self);

/* The fault of the profile that keeps the outputs locked, or NULL. Reading the file again may end the lock,
 * and unlocking does, for as long as this profile is in use. */
const char *pp_connection_get_lock (PpConnection *self);
void pp_connection_reload_profile (PpConnection *self);
void pp_connection_unlock (PpConnection *self);

/* Lays @custom over @channel and keeps it in the profile. */
void pp_connection_customize (PpConnection *self, PpChannel *channel, const PpChannelCustom *custom);

/* A board that is identified from now on uses @profile, if it speaks @protocol and has none of its own. Only
 * an edit saves it. What was confirmed for one unit, such as a neutral, is left out. NULL ends the offer. */
void pp_connection_lend_profile (PpConnection *self, PpProfile *profile, const char *protocol);

/* Makes @profile this board's own, saves it, and applies its devices and settings. */
void pp_connection_import_profile (PpConnection *self, PpProfile *profile);
