/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/pp-link.h"
#include "link/pp-target.h"

/* Gets a link to a target, and finds out what is spoken on it: the first time, and again after a loss.
 * After anything that changes it, and on the host's `changed`, call pp_dialer_run(). */
typedef struct _PpDialer PpDialer;

typedef enum
{
  PP_DIALER_IDLE,
  PP_DIALER_WAITING, /* for the port, or for the time of the next try */
  PP_DIALER_BUSY,    /* opening or detecting */
  PP_DIALER_UP,      /* from now on, bytes go to the host */
  PP_DIALER_FAILED,  /* the link is closed */
} PpDialerState;

/* Takes @target. With no @protocol, or no @baud, that is detected. */
PpDialer *pp_dialer_new (PpTarget *target, const PpProtocol *protocol, guint baud, const PpLinkHost *host,
                         gpointer data);
void pp_dialer_free (PpDialer *self);

/* Each first closes the link. A redial waits for the board's port, and longer after each failure; a board
 * that is only @rebooting is not detected again. */
void pp_dialer_dial (PpDialer *self);
void pp_dialer_redial (PpDialer *self, gboolean rebooting);
void pp_dialer_hang_up (PpDialer *self);

/* The board has answered its driver, so these settings are worth trying first the next time. */
void pp_dialer_note_success (PpDialer *self);

/* Does all that is due, and returns when it next has something to do. */
PpTime pp_dialer_run (PpDialer *self, PpTime now);

PpDialerState pp_dialer_get_state (PpDialer *self);
const GError *pp_dialer_get_error (PpDialer *self);
const PpTarget *pp_dialer_get_target (PpDialer *self);
PpLink *pp_dialer_get_link (PpDialer *self); /* NULL when there is none */
const PpProtocol *pp_dialer_get_protocol (PpDialer *self);
guint pp_dialer_get_baud (PpDialer *self);

/* NULL and -1 unless it is detecting. */
const char *pp_dialer_get_status (PpDialer *self);
double pp_dialer_get_progress (PpDialer *self);

/* What the port is known by, from the first time that it opened. */
const char *pp_dialer_get_identity (PpDialer *self);
