/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-figure.h"
#include "base/pp-job.h"

typedef enum
{
  PP_PICTURE_PNG,
  PP_PICTURE_SVG,
  PP_PICTURE_PDF,
} PpPicture;

/* Both start a job, as pp_file_save() does. */

/* Saves the view at its last size, on white and with a legend. Update the figure before drawing it again. */
PpJob *pp_figure_save_picture (PpFigure *self, PpPicture kind, const char *path);

/* Saves the samples in view as CSV. */
PpJob *pp_figure_save_data (PpFigure *self, const char *path);
