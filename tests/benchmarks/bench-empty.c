/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <adwaita.h>

/* The baseline for start-up and memory. */

static void
on_activate (GtkApplication *application)
{
  gtk_window_present (g_object_new (ADW_TYPE_APPLICATION_WINDOW, "application", application, "default-width",
                                    1280, "default-height", 800, NULL));
}

int
main (void)
{
  g_autoptr (AdwApplication) application = adw_application_new (PP_APP_ID ".Empty", G_APPLICATION_NON_UNIQUE);

  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}
