/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-step-help.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

GtkWidget *
pp_step_help_new (void)
{
  const char *steps[][2] = {
    { "set pwm.9 50", _ ("Writes an output") },
    { "expect analog.0 490..530", _ ("Tests for a value, a range or a comparison") },
    { "expect analog.0 > 490 within 1s for 200ms", _ ("Tests that it gets there in time, and stays there") },
    { "get analog.0", _ ("Notes a reading") },
    { "wait 200ms", _ ("Lets time pass") },
    { "do tone 440 250", _ ("Runs an action") },
    { "sweep servo.0 0..180 step 10 every 50ms", _ ("Moves an output in steps") },
    { "repeat 3 … end", _ ("Repeats the lines in between") },
    { "ask \"…\"", _ ("Has the operator do or confirm something") },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class (box, "bench-help");
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      GtkWidget *meaning = pp_label_new (steps[i][1], "caption");

      gtk_widget_add_css_class (meaning, "dim-label");
      gtk_widget_set_margin_bottom (meaning, 9);
      gtk_box_append (GTK_BOX (box), pp_label_new (steps[i][0], "bench-usage"));
      gtk_box_append (GTK_BOX (box), meaning);
    }
  return box;
}
