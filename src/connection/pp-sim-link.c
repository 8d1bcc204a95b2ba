/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-sim-link.h"

#include "link/pp-link-class.h"
#include "protocols/pp-registry.h"

/* The board's time is made up in batches, each step with its own stamp, and in smaller ones while the host
 * may be waiting for a reply. */
#define BATCH PP_MS (8)
#define REPLY_TIME PP_MS (20)
#define BYTES_PER_TURN 262144 /* a board that the machine cannot keep up with falls behind */

typedef struct
{
  PpLink link;
  PpSim *sim;
  PpTime last_write;
  gboolean dtr_off;
} SimLink;

static void
sim_pump (PpLink *link)
{
  SimLink *self = (SimLink *) link;
  GByteArray *output = pp_sim_get_output (self->sim);
  PpTime now = pp_time_now ();
  gsize bytes = 0;
  PpTime due;

  self->sim->now = MAX (self->sim->now, now - PP_SIM_LONGEST_CATCH_UP);
  while (self->sim->now + PP_SIM_STEP <= now && bytes < BYTES_PER_TURN)
    {
      PpTime from = self->sim->now;

      pp_sim_advance (self->sim, from + PP_SIM_STEP);
      if (output->len > 0)
        link->host->received (&(PpChunk){ output->data, output->len, from, self->sim->now }, link->data);
      bytes += output->len;
      g_byte_array_set_size (output, 0);
    }
  due = self->sim->now + (now - self->last_write < REPLY_TIME ? PP_SIM_STEP : BATCH);
  now = pp_time_now ();
  pp_alarm_set (&link->source, due > now ? due : now + PP_SIM_STEP);
}

static void
sim_write (PpLink *link, const guint8 *bytes, gsize length)
{
  SimLink *self = (SimLink *) link;

  /* The board must not receive this in its past. */
  self->last_write = pp_time_now ();
  pp_sim_advance (self->sim, self->last_write);
  pp_sim_feed (self->sim, bytes, length);
  pp_alarm_set (&link->source, self->sim->now + PP_SIM_STEP);
}

/* As on an Uno, it is DTR's coming on that resets the board. */
static gboolean
sim_set_modem_lines (PpLink *link, gboolean dtr, gboolean rts)
{
  SimLink *self = (SimLink *) link;

  if (dtr && self->dtr_off)
    pp_sim_reset (self->sim);
  self->dtr_off = !dtr;
  return TRUE;
}

static void
sim_close (PpLink *link)
{
  pp_sim_free (((SimLink *) link)->sim);
}

static const PpLinkClass sim_class = { sizeof (SimLink), sim_pump, sim_write, sim_close,
                                       .set_modem_lines = sim_set_modem_lines };

PpLink *
pp_sim_link_open (const char *spec, const PpLinkHost *host, gpointer data, GError **error)
{
  PpSim *sim = pp_registry_new_sim (spec, pp_time_now (), NULL, error);
  SimLink *self;

  if (sim == NULL)
    return NULL;

  self = (SimLink *) pp_link_new (&sim_class, host, data);
  self->sim = sim;
  self->link.baud = sim->baud;
  self->link.open = TRUE;
  pp_sim_open (sim);
  g_source_set_ready_time (&self->link.source, 0);
  return &self->link;
}
