/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-figure.h"

typedef enum
{
  PP_PICTURE_PNG,
  PP_PICTURE_SVG,
  PP_PICTURE_PDF,
} PpPicture;

/* Saves the view at its last size, on white and with a legend. An old file is replaced only when all went
 * well. Errors are PP_ERROR_FILE. Update the figure before drawing it again. */
gboolean pp_figure_save_picture (PpFigure *self, PpPicture kind, const char *path, GError **error);

/* Saves the samples in view as CSV. */
gboolean pp_figure_save_data (PpFigure *self, const char *path, GError **error);
