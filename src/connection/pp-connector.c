/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-connector.h"

#include "base/pp-error.h"
#include "connection/pp-sim-link.h"
#include "link/pp-port-watch.h"
#include "protocols/probes/pp-probe-set.h"

#define FIRST_DELAY PP_MS (50)
#define LONGEST_DELAY PP_SECONDS (2)

/* An Uno resets as DTR comes on, some adapters use RTS for that, and an ESP32 resets while RTS alone is on.
 */
static const struct
{
  gboolean dtr;
  gboolean rts;
  PpTime length;
} reset_steps[] = { { FALSE, FALSE, PP_MS (50) }, { FALSE, TRUE, PP_MS (100) }, { TRUE, TRUE, PP_MS (10) } };

struct _PpConnector
{
  PpTarget *target;
  PpDetectorOptions wanted;
  PpModemLines lines;
  PpPortMemory *memory;
  const PpLinkHost *host;
  gpointer data;

  PpConnectorState state;
  GError *error;
  PpPortWatch *watch; /* for a device */
  PpLink *link;
  PpDetector *detector;
  PpBacklog *backlog;
  gboolean guessed;
  guint reset_step; /* from 1, while the board is being reset */
  char *path;
  char *identity;
  gboolean port_required; /* a missing port is an error, so it is not waited for */
  gboolean rebooting;
  PpTime try_time;
  PpTime delay;

  const PpProtocol *protocol;
  guint baud;
};

static void
write_probe (const guint8 *bytes, gsize length, gpointer data)
{
  pp_link_write (((PpConnector *) data)->link, bytes, length);
}

static void
set_baud (guint baud, gpointer data)
{
  pp_link_set_baud (((PpConnector *) data)->link, baud);
}

static const PpDetectorHost detector_host = { write_probe, set_baud };

/* The port stays open, since opening it again could reset the board. */
static void
check_guess (PpConnector *self, const PpChunk *chunk)
{
  PpDetectorOptions options = {
    .protocol = self->protocol, .last_protocol = self->protocol, .last_baud = self->baud, .may_guess = TRUE
  };

  if (!pp_probe_is_noise (chunk->bytes, chunk->length))
    {
      self->guessed = memchr (chunk->bytes, '\n', chunk->length) == NULL;
      return;
    }
  self->state = PP_CONNECTOR_BUSY;
  self->detector = pp_detector_new (&options, &detector_host, self, chunk->to);
}

static void
on_received (const PpChunk *chunk, gpointer data)
{
  PpConnector *self = data;

  if (self->guessed && self->state == PP_CONNECTOR_CONNECTED)
    check_guess (self, chunk);
  if (self->detector != NULL)
    pp_detector_receive (self->detector, chunk);
  else if (self->state == PP_CONNECTOR_CONNECTED)
    self->host->received (chunk, self->data);
  else if (self->backlog != NULL)
    pp_backlog_add (self->backlog, chunk);
}

static void
on_link_changed (gpointer data)
{
  PpConnector *self = data;

  self->host->changed (self->data);
}

static void
on_port_event (gpointer data)
{
  PpConnector *self = data;

  self->try_time = MIN (self->try_time, pp_time_now () + FIRST_DELAY);
  on_link_changed (self);
}

static void
set_state (PpConnector *self, PpConnectorState state)
{
  self->state = state;
  if (state != PP_CONNECTOR_BUSY)
    g_clear_pointer (&self->detector, pp_detector_free);
  if (state != PP_CONNECTOR_BUSY && state != PP_CONNECTOR_CONNECTED)
    {
      g_clear_pointer (&self->link, pp_link_close);
      g_clear_pointer (&self->backlog, pp_backlog_free);
      self->reset_step = 0;
      self->guessed = FALSE;
    }
  if (self->watch != NULL && state != PP_CONNECTOR_FAILED && state != PP_CONNECTOR_BUSY)
    pp_port_watch_set_watching (self->watch, state == PP_CONNECTOR_WAITING);
}

/* Takes @error. */
static void
fail (PpConnector *self, GError *error)
{
  g_clear_error (&self->error);
  self->error = error;
  set_state (self, PP_CONNECTOR_FAILED);
}

static gboolean
needs_detection (PpConnector *self)
{
  return !self->rebooting
         && (self->wanted.protocol == NULL || (self->wanted.baud == 0 && !self->wanted.fixed_baud));
}

static guint
get_first_baud (PpConnector *self)
{
  if (needs_detection (self))
    return pp_detector_get_first_baud (&self->wanted);
  return self->rebooting ? self->baud : self->wanted.baud;
}

static void
load_last_settings (PpConnector *self)
{
  if (self->identity == NULL)
    self->identity =
        self->watch != NULL ? pp_port_watch_dup_identity (self->watch) : g_strdup (self->target->text);
  if (self->wanted.last_protocol == NULL && needs_detection (self))
    pp_port_memory_lookup (self->memory, self->identity, &self->wanted.last_protocol,
                           &self->wanted.last_baud);
}

static void
open_link (PpConnector *self)
{
  static const PpLinkHost host = { on_received, on_link_changed };
  const char *address = self->target->address;
  g_autofree char *path = NULL;
  GError *error = NULL;

  self->try_time = PP_NEVER;
  if (self->watch != NULL)
    {
      path = self->port_required ? g_strdup (address) : pp_port_watch_locate (self->watch);
      if (path == NULL)
        return;
    }

  load_last_settings (self);
  if (path != NULL)
    self->link = pp_serial_link_open (path, get_first_baud (self), self->lines, &host, self, &error);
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
  g_free (self->path);
  self->path = g_steal_pointer (&path);
  set_state (self, PP_CONNECTOR_BUSY);
}

static void
set_connected (PpConnector *self, const PpProtocol *protocol)
{
  self->protocol = protocol;
  self->baud = pp_link_get_baud (self->link) > 0 ? pp_link_get_baud (self->link) : self->wanted.baud;
  set_state (self, PP_CONNECTOR_CONNECTED);
}

/* It runs on every reconnection too: the usual reason for one is that the board has been given new firmware.
 */
static PpTime
detect (PpConnector *self, PpTime now)
{
  const PpProtocol *found;
  PpTime due;

  if (self->detector == NULL)
    self->detector = pp_detector_new (&self->wanted, &detector_host, self, now);
  due = pp_detector_run (self->detector, now);
  found = pp_detector_get_protocol (self->detector);

  if (found != NULL)
    {
      self->guessed = pp_detector_has_guessed (self->detector);
      self->backlog =
          pp_probe_set_is_passive (found->probes) ? pp_detector_steal_backlog (self->detector) : NULL;
      set_connected (self, found);
    }
  else if (pp_detector_get_state (self->detector) == PP_DETECTOR_FAILED)
    fail (self, g_error_new (PP_ERROR, PP_ERROR_NO_CONNECTION, "%s: %s", self->target->text,
                             pp_detector_get_status (self->detector)));
  return due;
}

static PpTime
continue_reset (PpConnector *self, PpTime now)
{
  guint step = self->reset_step;

  if (now < self->try_time)
    return self->try_time;
  if (step == G_N_ELEMENTS (reset_steps))
    {
      pp_link_set_modem_lines (self->link, self->lines.dtr != PP_MODEM_OFF, self->lines.rts != PP_MODEM_OFF);
      self->reset_step = 0;
      set_state (self, PP_CONNECTOR_CONNECTED);
      return PP_NEVER;
    }

  /* A sketch's greeting may follow at once. */
  if (reset_steps[step].dtr && pp_probe_set_is_passive (self->protocol->probes))
    self->backlog = pp_backlog_new (now - reset_steps[step - 1].length);
  pp_link_set_modem_lines (self->link, reset_steps[step].dtr, reset_steps[step].rts);
  self->reset_step++;
  self->try_time = now + reset_steps[step].length;
  return self->try_time;
}

PpConnector *
pp_connector_new (PpTarget *target, const PpDetectorOptions *wanted, PpModemLines lines, PpPortMemory *memory,
                  const PpLinkHost *host, gpointer data)
{
  const PpProtocol *protocol = wanted->protocol;
  PpConnector *self = g_new (PpConnector, 1);

  *self = (PpConnector){
    .target = target,
    .wanted = *wanted,
    .lines = lines,
    .memory = memory,
    .host = host,
    .data = data,
    .delay = FIRST_DELAY,
  };
  self->wanted.fixed_baud = target->kind != PP_TARGET_DEVICE;
  if (target->kind != PP_TARGET_DEVICE)
    return self;

  /* Without probes, the rate cannot be detected. */
  if (protocol != NULL && protocol->probes == NULL && wanted->baud == 0)
    self->wanted.baud = protocol->baud;
  self->watch = pp_port_watch_new (target->address, on_port_event, self);
  return self;
}

void
pp_connector_free (PpConnector *self)
{
  pp_connector_disconnect (self);
  g_clear_pointer (&self->watch, pp_port_watch_free);
  g_clear_error (&self->error);
  pp_target_free (self->target);
  g_free (self->identity);
  g_free (self->path);
  g_free (self);
}

void
pp_connector_connect (PpConnector *self)
{
  set_state (self, PP_CONNECTOR_IDLE);
  self->state = PP_CONNECTOR_WAITING;
  self->port_required = TRUE;
  self->rebooting = FALSE;
  self->try_time = 0;
}

void
pp_connector_reconnect (PpConnector *self, gboolean rebooting)
{
  self->rebooting = rebooting;
  set_state (self, PP_CONNECTOR_WAITING);
  self->port_required = FALSE;
  self->try_time = pp_time_now () + self->delay;
  self->delay = MIN (self->delay * 2, LONGEST_DELAY);
}

void
pp_connector_disconnect (PpConnector *self)
{
  set_state (self, PP_CONNECTOR_IDLE);
}

gboolean
pp_connector_reset_board (PpConnector *self)
{
  if (self->state != PP_CONNECTOR_CONNECTED
      || !pp_link_set_modem_lines (self->link, reset_steps[0].dtr, reset_steps[0].rts))
    return FALSE;
  self->state = PP_CONNECTOR_BUSY;
  self->reset_step = 1;
  self->try_time = pp_time_now () + reset_steps[0].length;
  return TRUE;
}

PpBacklog *
pp_connector_steal_backlog (PpConnector *self)
{
  return g_steal_pointer (&self->backlog);
}

gboolean
pp_connector_has_guessed (PpConnector *self)
{
  return self->guessed;
}

void
pp_connector_note_success (PpConnector *self)
{
  self->delay = FIRST_DELAY;
  if (self->target->kind == PP_TARGET_SIM
      || (self->wanted.last_protocol == self->protocol && self->wanted.last_baud == self->baud))
    return;

  self->wanted.last_protocol = self->protocol;
  self->wanted.last_baud = self->baud;
  pp_port_memory_store (self->memory, self->identity, self->protocol, self->baud);
}

PpTime
pp_connector_run (PpConnector *self, PpTime now)
{
  if (self->state == PP_CONNECTOR_WAITING && now >= self->try_time)
    open_link (self);

  if (self->link != NULL && pp_link_get_error (self->link) != NULL)
    {
      if (self->watch != NULL)
        pp_port_watch_note_hang_up (self->watch);
      fail (self, g_error_copy (pp_link_get_error (self->link)));
    }
  else if (self->state == PP_CONNECTOR_BUSY && pp_link_is_open (self->link))
    {
      if (self->reset_step > 0)
        return continue_reset (self, now);
      if (needs_detection (self) || self->detector != NULL)
        return detect (self, now);
      set_connected (self, self->rebooting ? self->protocol : self->wanted.protocol);
    }
  return self->state == PP_CONNECTOR_WAITING ? self->try_time : PP_NEVER;
}

PpConnectorState
pp_connector_get_state (PpConnector *self)
{
  return self->state;
}

const GError *
pp_connector_get_error (PpConnector *self)
{
  return self->error;
}

const PpTarget *
pp_connector_get_target (PpConnector *self)
{
  return self->target;
}

PpLink *
pp_connector_get_link (PpConnector *self)
{
  return self->link;
}

const PpProtocol *
pp_connector_get_protocol (PpConnector *self)
{
  return self->protocol;
}

guint
pp_connector_get_baud (PpConnector *self)
{
  return self->baud;
}

const char *
pp_connector_get_status (PpConnector *self)
{
  return self->detector != NULL ? pp_detector_get_status (self->detector) : NULL;
}

double
pp_connector_get_progress (PpConnector *self)
{
  return self->detector != NULL ? pp_detector_get_progress (self->detector) : -1;
}

const char *
pp_connector_get_path (PpConnector *self)
{
  return self->path;
}

const char *
pp_connector_get_identity (PpConnector *self)
{
  return self->identity;
}
