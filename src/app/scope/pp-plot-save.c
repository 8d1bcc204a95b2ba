/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot-save.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/scope/plot/pp-figure-save.h"

#define DATA (PP_PICTURE_PDF + 1)

static const char *const suffixes[] = {
  [PP_PICTURE_PNG] = "png", [PP_PICTURE_SVG] = "svg", [PP_PICTURE_PDF] = "pdf", [DATA] = "csv"
};

static int
find_format (const char *suffix, int otherwise)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (suffixes); i++)
    if (g_ascii_strcasecmp (suffix, suffixes[i]) == 0)
      return i;
  return otherwise;
}

void
pp_plot_save (PpPlot *plot, const char *path, const char *suffix)
{
  g_autofree char *name = g_filename_display_basename (path);
  const char *dot = strrchr (name, '.');
  int format = find_format (dot != NULL ? dot + 1 : "", find_format (suffix, PP_PICTURE_PNG));
  PpFigure *figure = pp_plot_begin_change (plot);
  g_autoptr (PpJob) job =
      format == DATA ? pp_figure_save_data (figure, path) : pp_figure_save_picture (figure, format, path);
  /* Translators: %s is the name of a file */
  g_autofree char *done = g_strdup_printf (_ ("Saved “%s”"), name);

  pp_show_job_and_outcome (GTK_WIDGET (plot), job, done);
  pp_plot_end_change (plot);
}

char *
pp_plot_suggest_file_name (const char *suffix)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *stamp = g_date_time_format (now, "%F-%H%M%S");

  return g_strdup_printf ("plot-%s.%s", stamp, suffix);
}
