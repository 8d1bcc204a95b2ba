/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-i2c.h"

#include "base/pp-error.h"
#include "protocols/common/pp-attachment.h"

typedef struct
{
  PpI2cTransfer transfer;
  PpFrameFlags flags;
  gboolean sent;
  PpI2cFunc func;
  gpointer data;
} Job;

static void
end_job (Job *job, PpI2cStatus status, const guint8 *bytes, gsize count)
{
  job->func (status, bytes, count, job->data);
  g_free ((guint8 *) job->transfer.bytes);
  g_free (job);
}

void
pp_i2c_init (PpI2c *self, PpDriver *driver, const PpI2cClass *klass)
{
  self->driver = driver;
  self->klass = klass;
  driver->i2c = self;
}

void
pp_i2c_clear (PpI2c *self)
{
  memset (self->buses, 0, sizeof self->buses);
  while (self->jobs.length > 0)
    end_job (g_queue_pop_head (&self->jobs), PP_I2C_ABORTED, NULL, 0);
}

static void
set_open (PpI2c *self, PpI2cBus *bus, gboolean open)
{
  PpPins *pins = self->driver->pins;

  if (!open && bus->begun)
    self->klass->end (self->driver, bus);
  for (guint i = 0; i < 2 && bus->lines[0] != bus->lines[1]; i++)
    {
      PpPin *pin = &pins->pin[bus->lines[i]];

      pp_pins_release (pins, pin);
      pin->on_bus = open;
      pp_pins_show_holder (pins, pin);
    }
  bus->open = open;
  bus->begun = FALSE;
}

void
pp_i2c_open_on (PpI2c *self, guint port, guint sda, guint scl)
{
  PpI2cBus *bus = &self->buses[port];

  if (bus->open)
    set_open (self, bus, FALSE);
  bus->lines[0] = (guint8) sda;
  bus->lines[1] = (guint8) scl;
  set_open (self, bus, TRUE);
}

gboolean
pp_i2c_open (PpI2c *self, guint port, GError **error)
{
  const guint8 *usual = self->buses[port].usual;

  if (self->buses[port].open)
    return TRUE;
  for (guint i = 0; i < 2 && usual[0] != usual[1]; i++)
    if (!pp_pin_is_free (&self->driver->pins->pin[usual[i]]))
      return pp_fail (error, PP_ERROR_REFUSED, "%s",
                      pp_channel_get_problem (self->driver->pins->pin[usual[i]].mode));
  pp_i2c_open_on (self, port, usual[0], usual[1]);
  return TRUE;
}

void
pp_i2c_plan_open (PpI2c *self, guint port, PpPlan *plan)
{
  const guint8 *usual = self->buses[port].usual;

  for (guint i = 0; i < 2 && !self->buses[port].open && usual[0] != usual[1]; i++)
    pp_pin_plan_takeover (&self->driver->pins->pin[usual[i]], plan);
}

void
pp_i2c_begin (PpI2c *self, guint port)
{
  if (!self->buses[port].begun)
    self->klass->begin (self->driver, port, &self->buses[port]);
  self->buses[port].begun = TRUE;
}

gboolean
pp_i2c_is_used (PpI2c *self, guint port)
{
  for (guint i = 0; i < self->driver->attachments->len; i++)
    if (((PpAttachment *) self->driver->attachments->pdata[i])->port == (int) port)
      return TRUE;
  return FALSE;
}

void
pp_i2c_close_unused (PpI2c *self)
{
  for (guint port = 0; self->frees_pins && port < self->n_buses; port++)
    if (self->buses[port].open && !pp_i2c_is_used (self, port))
      set_open (self, &self->buses[port], FALSE);
}

static void
send_next (PpI2c *self)
{
  Job *job;

  while ((job = g_queue_peek_head (&self->jobs)) != NULL && !job->sent)
    if (self->buses[job->transfer.port].open)
      {
        pp_i2c_begin (self, job->transfer.port);
        self->tag = self->klass->send (self->driver, &job->transfer, job->flags)->tag;
        job->sent = TRUE;
      }
    else
      end_job (g_queue_pop_head (&self->jobs), PP_I2C_ABORTED, NULL, 0);
}

void
pp_i2c_transfer (PpI2c *self, const PpI2cTransfer *transfer, PpFrameFlags flags, PpI2cFunc func,
                 gpointer data)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ *transfer, flags, FALSE, func, data };
  job->transfer.bytes = g_memdup2 (transfer->bytes, transfer->length);
  g_queue_push_tail (&self->jobs, job);
  send_next (self);
}

void
pp_i2c_finish (PpI2c *self, PpI2cStatus status, const guint8 *bytes, gsize count)
{
  if (self->jobs.length > 0)
    end_job (g_queue_pop_head (&self->jobs), status, bytes, count);
  send_next (self);
}

void
pp_i2c_stop (PpI2c *self)
{
  GQueue dropped = G_QUEUE_INIT;

  for (guint left = self->jobs.length; left > 0; left--)
    {
      Job *job = g_queue_pop_head (&self->jobs);

      g_queue_push_tail (job->sent || (job->flags & (PP_FRAME_KEEP | PP_FRAME_STOP)) ? &self->jobs : &dropped,
                         job);
    }
  while (dropped.length > 0)
    end_job (g_queue_pop_head (&dropped), PP_I2C_ABORTED, NULL, 0);
}

gboolean
pp_i2c_abort_lost (PpI2c *self)
{
  if (self->jobs.length == 0 || pp_frame_queue_has_tag (self->driver->frames, self->tag))
    return FALSE;
  pp_i2c_finish (self, PP_I2C_ABORTED, NULL, 0);
  return TRUE;
}
