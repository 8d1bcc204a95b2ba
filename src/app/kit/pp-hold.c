/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-hold.h"

/* Longer than a held key waits before it repeats. */
#define SETTLE_MS 700

static void
flush (PpHold *self)
{
  if (!self->unsent)
    return;
  self->unsent = FALSE;
  self->send (self->widget);
}

static void
on_settled (gpointer data)
{
  PpHold *self = data;

  self->settle_id = 0;
  if (self->pressed)
    return;
  if (self->unsent)
    pp_hold_release (self);
  else
    self->settled (self->widget);
}

static void
start_settling (PpHold *self)
{
  g_clear_handle_id (&self->settle_id, g_source_remove);
  self->settle_id = g_timeout_add_once (SETTLE_MS, on_settled, self);
}

static void
on_state_changed (PpHold *self)
{
  if (gtk_widget_is_sensitive (self->widget) || !pp_hold_is_active (self))
    return;
  pp_hold_cancel (self);
  self->settled (self->widget);
}

/* A hidden widget is not told of Stop, so it must have nothing left to send. */
static void
on_unmap (PpHold *self)
{
  if (!self->pressed)
    flush (self);
  pp_hold_cancel (self);
}

void
pp_hold_init (PpHold *self, GtkWidget *widget, PpHoldFunc send, PpHoldFunc settled)
{
  *self = (PpHold){ widget, send, settled };
  g_signal_connect_swapped (widget, "state-flags-changed", G_CALLBACK (on_state_changed), self);
  g_signal_connect_swapped (widget, "unmap", G_CALLBACK (on_unmap), self);
  g_signal_connect_swapped (widget, "destroy", G_CALLBACK (pp_hold_cancel), self);
}

void
pp_hold_press (PpHold *self)
{
  self->pressed = TRUE;
}

void
pp_hold_release (PpHold *self)
{
  self->pressed = FALSE;
  start_settling (self);
  flush (self);
}

void
pp_hold_move (PpHold *self, gboolean final_only)
{
  self->unsent = TRUE;
  start_settling (self);
  if (!final_only)
    flush (self);
}

void
pp_hold_cancel (PpHold *self)
{
  g_clear_handle_id (&self->settle_id, g_source_remove);
  self->pressed = self->unsent = FALSE;
}

gboolean
pp_hold_is_active (const PpHold *self)
{
  return self->pressed || self->settle_id != 0;
}
