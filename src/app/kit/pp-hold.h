/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

typedef void (*PpHoldFunc) (GtkWidget *widget);

/* Keeps a knob where the user put it: while it is held, and after the last move until the board has had time
 * to catch up. A widget embeds one. Making the widget insensitive or hiding it ends the hold. */
typedef struct
{
  GtkWidget *widget;
  PpHoldFunc send;
  PpHoldFunc settled;
  guint settle_id;
  gboolean pressed;
  gboolean unsent;
} PpHold;

/* @send writes the knob's value. @settled shows the board's value again. */
void pp_hold_init (PpHold *self, GtkWidget *widget, PpHoldFunc send, PpHoldFunc settled);

void pp_hold_press (PpHold *self);
void pp_hold_release (PpHold *self);

/* The user moved the knob. With @final_only the value is sent on release, or after a pause in the keys. */
void pp_hold_move (PpHold *self, gboolean final_only);

/* Ends the hold, and sends nothing. */
void pp_hold_cancel (PpHold *self);

/* While it is active, the widget must ignore the board's value. */
gboolean pp_hold_is_active (const PpHold *self);
