/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-link-class.h"

/* The priority of GTK's drawing. Above it, a flood of bytes would starve the window; below it, slow frames
 * would starve the link. */
#define PRIORITY (G_PRIORITY_HIGH_IDLE + 20)

static gboolean
dispatch (GSource *source, GSourceFunc func, gpointer data)
{
  PpLink *self = (PpLink *) source;

  g_source_set_ready_time (source, -1);
  pp_link_catch_up (self);
  self->host->changed (self->data);
  return G_SOURCE_CONTINUE;
}

PpLink *
pp_link_new (const PpLinkClass *klass, const PpLinkHost *host, gpointer data)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  PpLink *self = (PpLink *) g_source_new (&funcs, klass->size);

  self->klass = klass;
  self->host = host;
  self->data = data;
  g_source_set_priority (&self->source, PRIORITY);
  g_source_attach (&self->source, NULL);
  return self;
}

void
pp_link_fail (PpLink *self, GError *error)
{
  if (self->error == NULL)
    self->error = error;
  else
    g_error_free (error);
  self->open = FALSE;
  g_source_set_ready_time (&self->source, 0);
}

void
pp_link_close (PpLink *self)
{
  g_source_destroy (&self->source);
  g_clear_pointer (&self->watcher, pp_watcher_free);
  self->klass->close (self);
  g_clear_error (&self->error);
  g_source_unref (&self->source);
}

gboolean
pp_link_is_open (PpLink *self)
{
  return self->open;
}

const GError *
pp_link_get_error (PpLink *self)
{
  return self->error;
}

guint
pp_link_get_baud (PpLink *self)
{
  return self->baud;
}

void
pp_link_set_baud (PpLink *self, guint baud)
{
  if (self->open && self->klass->set_baud != NULL)
    self->klass->set_baud (self, baud);
}

gboolean
pp_link_set_modem_lines (PpLink *self, gboolean dtr, gboolean rts)
{
  return self->open && self->klass->set_modem_lines != NULL && self->klass->set_modem_lines (self, dtr, rts);
}

gboolean
pp_link_can_write (PpLink *self)
{
  return self->open && !self->congested;
}

void
pp_link_write (PpLink *self, const guint8 *bytes, gsize length)
{
  if (self->open)
    self->klass->write (self, bytes, length);
}

void
pp_link_encode (PpLink *self, const guint8 *bytes, gsize length, GByteArray *wire)
{
  if (self->klass->encode != NULL)
    self->klass->encode (self, bytes, length, wire);
  else
    g_byte_array_append (wire, bytes, (guint) length);
}

void
pp_link_plan_frame (PpLink *self, PpStopPlan *plan, const guint8 *bytes, gsize length, PpTime pause)
{
  g_autoptr (GByteArray) wire = g_byte_array_new ();

  pp_link_encode (self, bytes, length, wire);
  g_return_if_fail (wire->len <= PP_STOP_FRAME_BYTES);
  if (plan->count < PP_STOP_PLAN_FRAMES)
    {
      PpStopFrame *frame = &plan->frames[plan->count++];

      frame->pause_us = (uint32_t) ((pp_time_on_wire (length, self->baud) + pause) / PP_US (1));
      frame->length = (uint8_t) wire->len;
      memcpy (frame->bytes, wire->data, wire->len);
    }
}

gboolean
pp_link_set_stop_plan (PpLink *self, const PpStopPlan *plan, GError **error)
{
  return self->watcher == NULL || pp_watcher_set_plan (self->watcher, plan, error);
}

void
pp_link_catch_up (PpLink *self)
{
  if (self->open)
    self->klass->pump (self);
}
