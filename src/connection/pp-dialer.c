/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-dialer.h"

#include "base/pp-error.h"
#include "connection/pp-detector.h"
#include "connection/pp-port-memory.h"
#include "link/pp-port-watch.h"

#define FIRST_DELAY PP_MS (50)
#define LONGEST_DELAY PP_SECONDS (2)

struct _PpDialer
{
  PpTarget *target;
  PpDetectorOptions wanted;
  const PpLinkHost *host;
  gpointer data;

  PpDialerState state;
  GError *error;
  PpPortWatch *watch; /* for a device */
  PpLink *link;
  PpDetector *detector;
  char *identity;
  gboolean insistent; /* a missing port is an error, not a reason to wait */
  gboolean rebooting;
  PpTime try_time;
  PpTime delay;

  const PpProtocol *protocol;
  guint baud;
};

static void
on_received (const PpChunk *chunk, gpointer data)
{
  PpDialer *self = data;

  if (self->detector != NULL)
    pp_detector_receive (self->detector, chunk);
  else if (self->state == PP_DIALER_UP)
    self->host->received (chunk, self->data);
}

static void
on_link_changed (gpointer data)
{
  PpDialer *self = data;

  self->host->changed (self->data);
}

static void
on_port_event (gpointer data)
{
  PpDialer *self = data;

  self->try_time = MIN (self->try_time, pp_time_now () + FIRST_DELAY);
  on_link_changed (self);
}

static void
write_probe (const guint8 *bytes, gsize length, gpointer data)
{
  pp_link_write (((PpDialer *) data)->link, bytes, length);
}

static void
set_baud (guint baud, gpointer data)
{
  pp_link_set_baud (((PpDialer *) data)->link, baud);
}

static void
enter (PpDialer *self, PpDialerState state)
{
  self->state = state;
  if (state != PP_DIALER_BUSY)
    g_clear_pointer (&self->detector, pp_detector_free);
  if (state != PP_DIALER_BUSY && state != PP_DIALER_UP)
    g_clear_pointer (&self->link, pp_link_close);
  if (self->watch != NULL && state != PP_DIALER_FAILED && state != PP_DIALER_BUSY)
    pp_port_watch_set_watching (self->watch, state == PP_DIALER_WAITING);
}

/* Takes @error. */
static void
fail (PpDialer *self, GError *error)
{
  g_clear_error (&self->error);
  self->error = error;
  enter (self, PP_DIALER_FAILED);
}

static gboolean
needs_detection (PpDialer *self)
{
  return !self->rebooting
         && (self->wanted.protocol == NULL || (self->wanted.baud == 0 && !self->wanted.fixed_baud));
}

static guint
get_first_baud (PpDialer *self)
{
  if (needs_detection (self))
    return pp_detector_get_first_baud (&self->wanted);
  return self->rebooting ? self->baud : self->wanted.baud;
}

static void
recall (PpDialer *self)
{
  if (self->identity == NULL)
    self->identity =
        self->watch != NULL ? pp_port_watch_dup_identity (self->watch) : g_strdup (self->target->text);
  if (self->wanted.last_protocol == NULL && needs_detection (self))
    pp_port_memory_recall (self->identity, &self->wanted.last_protocol, &self->wanted.last_baud);
}

static void
open_link (PpDialer *self)
{
  static const PpLinkHost host = { on_received, on_link_changed };
  const char *address = self->target->address;
  g_autofree char *path = NULL;
  GError *error = NULL;

  self->try_time = PP_NEVER;
  if (self->watch != NULL)
    {
      path = self->insistent ? g_strdup (address) : pp_port_watch_locate (self->watch);
      if (path == NULL)
        return;
    }

  recall (self);
  if (path != NULL)
    self->link = pp_serial_link_open (path, get_first_baud (self), &host, self, &error);
  else if (self->target->kind == PP_TARGET_TCP)
    self->link = pp_tcp_link_open (address, &host, self);
  else
    self->link = pp_sim_link_open (address, &host, self, &error);

  if (self->link == NULL)
    {
      if (self->protocol == NULL)
        g_clear_pointer (&self->identity, g_free);
      fail (self, error);
      return;
    }
  if (path != NULL)
    pp_port_watch_note_open (self->watch, path);
  enter (self, PP_DIALER_BUSY);
}

static void
come_up (PpDialer *self, const PpProtocol *protocol)
{
  self->protocol = protocol;
  self->baud = pp_link_get_baud (self->link) > 0 ? pp_link_get_baud (self->link) : self->wanted.baud;
  enter (self, PP_DIALER_UP);
}

/* It runs on every reconnection too: the usual reason for one is that the board has been given new firmware.
 */
static PpTime
detect (PpDialer *self, PpTime now)
{
  static const PpDetectorHost host = { write_probe, set_baud };
  PpTime due;

  if (self->detector == NULL)
    self->detector = pp_detector_new (&self->wanted, &host, self, now);
  due = pp_detector_run (self->detector, now);

  if (pp_detector_get_state (self->detector) == PP_DETECTOR_FOUND)
    come_up (self, pp_detector_get_protocol (self->detector));
  else if (pp_detector_get_state (self->detector) == PP_DETECTOR_FAILED)
    fail (self, g_error_new (PP_ERROR, PP_ERROR_NO_CONNECTION, "%s: %s", self->target->text,
                             pp_detector_get_status (self->detector)));
  return due;
}

PpDialer *
pp_dialer_new (PpTarget *target, const PpProtocol *protocol, guint baud, const PpLinkHost *host,
               gpointer data)
{
  PpDialer *self = g_new (PpDialer, 1);

  *self = (PpDialer){
    .target = target,
    .wanted = { .protocol = protocol, .baud = baud, .fixed_baud = target->kind != PP_TARGET_DEVICE },
    .host = host,
    .data = data,
    .delay = FIRST_DELAY,
  };
  if (target->kind == PP_TARGET_DEVICE)
    self->watch = pp_port_watch_new (target->address, on_port_event, self);
  return self;
}

void
pp_dialer_free (PpDialer *self)
{
  pp_dialer_hang_up (self);
  g_clear_pointer (&self->watch, pp_port_watch_free);
  g_clear_error (&self->error);
  pp_target_free (self->target);
  g_free (self->identity);
  g_free (self);
}

void
pp_dialer_dial (PpDialer *self)
{
  enter (self, PP_DIALER_IDLE);
  self->state = PP_DIALER_WAITING;
  self->insistent = TRUE;
  self->rebooting = FALSE;
  self->try_time = 0;
}

void
pp_dialer_redial (PpDialer *self, gboolean rebooting)
{
  self->rebooting = rebooting;
  enter (self, PP_DIALER_WAITING);
  self->insistent = FALSE;
  self->try_time = pp_time_now () + self->delay;
  self->delay = MIN (self->delay * 2, LONGEST_DELAY);
}

void
pp_dialer_hang_up (PpDialer *self)
{
  enter (self, PP_DIALER_IDLE);
}

void
pp_dialer_note_success (PpDialer *self)
{
  self->delay = FIRST_DELAY;
  if (self->target->kind == PP_TARGET_SIM
      || (self->wanted.last_protocol == self->protocol && self->wanted.last_baud == self->baud))
    return;

  self->wanted.last_protocol = self->protocol;
  self->wanted.last_baud = self->baud;
  pp_port_memory_keep (self->identity, self->protocol, self->baud);
}

PpTime
pp_dialer_run (PpDialer *self, PpTime now)
{
  if (self->state == PP_DIALER_WAITING && now >= self->try_time)
    open_link (self);

  if (self->link != NULL && pp_link_get_error (self->link) != NULL)
    {
      if (self->watch != NULL)
        pp_port_watch_note_hang_up (self->watch);
      fail (self, g_error_copy (pp_link_get_error (self->link)));
    }
  else if (self->state == PP_DIALER_BUSY && pp_link_is_open (self->link))
    {
      if (needs_detection (self))
        return detect (self, now);
      come_up (self, self->rebooting ? self->protocol : self->wanted.protocol);
    }
  return self->state == PP_DIALER_WAITING ? self->try_time : PP_NEVER;
}

PpDialerState
pp_dialer_get_state (PpDialer *self)
{
  return self->state;
}

const GError *
pp_dialer_get_error (PpDialer *self)
{
  return self->error;
}

const PpTarget *
pp_dialer_get_target (PpDialer *self)
{
  return self->target;
}

PpLink *
pp_dialer_get_link (PpDialer *self)
{
  return self->link;
}

const PpProtocol *
pp_dialer_get_protocol (PpDialer *self)
{
  return self->protocol;
}

guint
pp_dialer_get_baud (PpDialer *self)
{
  return self->baud;
}

const char *
pp_dialer_get_status (PpDialer *self)
{
  return self->detector != NULL ? pp_detector_get_status (self->detector) : NULL;
}

double
pp_dialer_get_progress (PpDialer *self)
{
  return self->detector != NULL ? pp_detector_get_progress (self->detector) : -1;
}

const char *
pp_dialer_get_identity (PpDialer *self)
{
  return self->identity;
}
