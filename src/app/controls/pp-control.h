/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-binding.h"
#include "app/controls/pp-subject-view.h"

/* A view whose subject is the property "channel". The read-only property "label" follows the channel's. No
 * control sends anything until the user acts. */
#define PP_TYPE_CONTROL (pp_control_get_type ())
G_DECLARE_DERIVABLE_TYPE (PpControl, pp_control, PP, CONTROL, PpSubjectView)

/* Both functions are optional, and neither is called without a channel. */
struct _PpControlClass
{
  PpSubjectViewClass parent_class;
  PpBindFlags flags;

  /* Shows all but the value: the channel was set, or its label, unit, range or choices have changed. */
  void (*describe) (PpControl *self, PpChannel *channel);

  /* Shows the value. With it or with flags, the control is bound to its channel as by pp_bind(). */
  void (*update) (PpControl *self, PpChannel *channel);
};

PpChannel *pp_control_get_channel (PpControl *self);

/* pp_connection_set() for any bound @widget, asking first when the channel wants that. */
void pp_control_write (GtkWidget *widget, double value);
