/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/instruments/pp-drawing.h"

/* A GtkRange with none of its looks or input. In GTK 4.8 only a range can offer assistive technology a value
 * to read and to set. */
#define PP_TYPE_DRAWN_RANGE (pp_drawn_range_get_type ())
G_DECLARE_DERIVABLE_TYPE (PpDrawnRange, pp_drawn_range, PP, DRAWN_RANGE, GtkRange)

struct _PpDrawnRangeClass
{
  GtkRangeClass parent_class;
  double max; /* a range starts as 0 to this */
  double step;

  void (*draw) (GtkWidget *widget, PpDrawing *drawing);

  /* Assistive technology has set the value. A widget without it only shows values. */
  void (*requested) (GtkWidget *widget, double value);

  /* Optional: returns whether it used the key. Keys of the number pad arrive as their plain twins. */
  gboolean (*key) (GtkWidget *widget, guint key, GdkModifierType modifiers);
};

void pp_drawn_range_set_range (PpDrawnRange *self, double min, double max, double step);

/* Tells assistive technology the value, without a call of requested. An unknown one, as at the start, reads
 * as the least, and the description says so. */
void pp_drawn_range_announce (PpDrawnRange *self, double value);
