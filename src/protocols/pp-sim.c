/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-sim.h"

#define MAX_BUFFERED_BYTES (1 << 20)
#define MAX_HARMS 100
#define CREDIT_PER_BYTE 10000 /* ten bits, in thousandths, as a step is a millisecond */

static void
append_bounded (GByteArray *buffer, const guint8 *bytes, gsize length)
{
  if (buffer->len + length <= MAX_BUFFERED_BYTES)
    g_byte_array_append (buffer, bytes, (guint) length);
}

static void
cross_wire (PpSim *self, guint most)
{
  guint count = MIN (most, self->arriving->len);

  if (count > 0)
    {
      g_autofree guint8 *bytes = g_memdup2 (self->arriving->data, count);

      g_byte_array_remove_range (self->arriving, 0, count);
      if (self->boot_at == PP_NEVER && !self->silent)
        self->model->receive (self, bytes, count);
    }

  count = MIN (most, self->leaving->len);
  if (count > 0)
    {
      if (!self->silent)
        append_bounded (self->output, self->leaving->data, count);
      g_byte_array_remove_range (self->leaving, 0, count);
    }
}

void
pp_sim_send (PpSim *self, const void *bytes, gsize length)
{
  append_bounded (self->leaving, bytes, length);
}

void
pp_sim_printf (PpSim *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  pp_sim_send (self, text, strlen (text));
}

gsize
pp_sim_get_backlog (PpSim *self)
{
  return self->baud > 0 ? self->leaving->len : 0;
}

void
pp_sim_harm (PpSim *self, const char *format, ...)
{
  va_list args;

  if (self->harms->len >= MAX_HARMS)
    return;
  va_start (args, format);
  g_ptr_array_add (self->harms, g_strdup_vprintf (format, args));
  va_end (args);
}

void
pp_sim_reset (PpSim *self)
{
  g_byte_array_set_size (self->arriving, 0);
  g_byte_array_set_size (self->leaving, 0);
  self->boot_at = self->now + self->model->boot_time;
}

PpSim *
pp_sim_new (const PpSimModel *model, PpTime now)
{
  PpSim *self = g_malloc0 (model->size);

  *self = (PpSim){
    .model = model,
    .now = now,
    .random = g_rand_new_with_seed (1),
    .arriving = g_byte_array_new (),
    .leaving = g_byte_array_new (),
    .output = g_byte_array_new (),
    .harms = g_ptr_array_new_with_free_func (g_free),
    .boot_at = PP_NEVER,
    .baud = model->baud,
    .resets_on_open = model->boot_time > 0,
  };
  if (model->init != NULL)
    model->init (self);
  model->boot (self);
  return self;
}

void
pp_sim_free (PpSim *self)
{
  if (self->model->finalize != NULL)
    self->model->finalize (self);
  g_rand_free (self->random);
  g_byte_array_unref (self->arriving);
  g_byte_array_unref (self->leaving);
  g_byte_array_unref (self->output);
  g_ptr_array_unref (self->harms);
  g_free (self);
}

void
pp_sim_open (PpSim *self)
{
  g_byte_array_set_size (self->output, 0);
  if (self->resets_on_open)
    pp_sim_reset (self);
}

void
pp_sim_feed (PpSim *self, const guint8 *bytes, gsize length)
{
  append_bounded (self->arriving, bytes, length);
  if (self->baud == 0)
    cross_wire (self, G_MAXUINT);
}

void
pp_sim_advance (PpSim *self, PpTime now)
{
  /* After a suspend, the board skips the time instead of simulating all of it. */
  self->now = MAX (self->now, now - PP_SIM_LONGEST_CATCH_UP);

  while (self->now + PP_SIM_STEP <= now)
    {
      self->now += PP_SIM_STEP;
      if (self->now >= self->boot_at)
        {
          self->boot_at = PP_NEVER;
          self->model->boot (self);
        }
      if (self->boot_at == PP_NEVER)
        self->model->step (self);

      self->bit_credit += self->baud;
      cross_wire (self, self->baud > 0 ? self->bit_credit / CREDIT_PER_BYTE : G_MAXUINT);
      self->bit_credit %= CREDIT_PER_BYTE;
    }
}

GByteArray *
pp_sim_get_output (PpSim *self)
{
  return self->output;
}

GPtrArray *
pp_sim_get_harms (PpSim *self)
{
  return self->harms;
}

gboolean
pp_sim_set (PpSim *self, const char *key, double value)
{
  if (g_str_equal (key, "silent"))
    self->silent = value != 0;
  else if (g_str_equal (key, "reset"))
    pp_sim_reset (self);
  else if (g_str_equal (key, "baud"))
    self->baud = (guint) CLAMP (value, 0, 1e8);
  else if (g_str_equal (key, "autoreset"))
    self->resets_on_open = value != 0;
  else
    return self->model->set != NULL && self->model->set (self, key, value);
  return TRUE;
}

gboolean
pp_sim_get (PpSim *self, const char *key, double *value)
{
  if (g_str_equal (key, "harms"))
    {
      *value = self->harms->len;
      return TRUE;
    }
  return self->model->get != NULL && self->model->get (self, key, value);
}
