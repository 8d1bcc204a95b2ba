/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure-save.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "app/scope/plot/pp-figure-paint.h"
#include "base/pp-error.h"
#include "capture/pp-csv-writer.h"

#define DENSITY 2 /* pixels of a PNG file, and columns of the others, for each unit */
#define MIN_WIDTH 640
#define MIN_HEIGHT 400

static cairo_status_t
append (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface (const PpFigure *self, PpPicture kind, GByteArray *bytes)
{
  cairo_surface_t *image;

  if (kind == PP_PICTURE_SVG)
    return cairo_svg_surface_create_for_stream (append, bytes, self->width, self->height);
  if (kind == PP_PICTURE_PDF)
    return cairo_pdf_surface_create_for_stream (append, bytes, self->width, self->height);
  image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, self->width * DENSITY, self->height * DENSITY);
  cairo_surface_set_device_scale (image, DENSITY, DENSITY);
  return image;
}

static cairo_status_t
render (const PpFigure *self, PpPicture kind, GByteArray *bytes)
{
  cairo_surface_t *surface = create_surface (self, kind, bytes);
  cairo_t *cr = cairo_create (surface);
  cairo_status_t status;

  pp_figure_paint_backdrop (self, cr);
  if (kind != PP_PICTURE_PNG)
    pp_figure_stroke (self, cr);
  status = cairo_status (cr);
  cairo_destroy (cr);
  if (kind == PP_PICTURE_PNG && status == CAIRO_STATUS_SUCCESS)
    {
      pp_figure_rasterize (self, surface);
      status = cairo_surface_write_to_png_stream (surface, append, bytes);
    }
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return status;
}

gboolean
pp_figure_save_picture (PpFigure *self, PpPicture kind, const char *path, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) cause = NULL;
  PpLook look = self->look;
  cairo_status_t status;

  pp_figure_set_look (self, &(PpLook){ .background = 0xffffff, .bold = look.bold, .keyed = TRUE }, NULL);
  pp_figure_update (self, MAX (self->width, MIN_WIDTH), MAX (self->height, MIN_HEIGHT), DENSITY);
  status = render (self, kind, bytes);
  pp_figure_set_look (self, &look, NULL);

  if (status != CAIRO_STATUS_SUCCESS)
    return pp_fail (error, PP_ERROR_FILE, "%s", cairo_status_to_string (status));
  return g_file_replace_contents (file, (const char *) bytes->data, bytes->len, NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, &cause)
         || pp_fail (error, PP_ERROR_FILE, "%s", cause->message);
}

gboolean
pp_figure_save_data (PpFigure *self, const char *path, GError **error)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();

  for (guint i = 0; i < self->traces->len; i++)
    g_ptr_array_add (channels, pp_figure_get_trace (self, i)->channel);
  return pp_csv_save_range (path, channels, self->timebase.to - self->timebase.span, self->timebase.to,
                            error);
}
