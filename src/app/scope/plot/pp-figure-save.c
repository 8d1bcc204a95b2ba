/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure-save.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "app/scope/plot/pp-figure-paint.h"
#include "base/pp-error.h"
#include "base/pp-file.h"
#include "capture/pp-csv-range.h"

#define DENSITY 2 /* pixels of a PNG file, and columns of the others, for each unit */
#define MIN_WIDTH 640
#define MIN_HEIGHT 400

typedef struct
{
  PpPicture kind;
  cairo_surface_t *surface;
  cairo_status_t status;
  GByteArray *bytes;
} Picture;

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

static void
picture_free (gpointer data)
{
  Picture *picture = data;

  cairo_surface_destroy (picture->surface);
  g_byte_array_unref (picture->bytes);
  g_free (picture);
}

static Picture *
draw (const PpFigure *self, PpPicture kind)
{
  Picture *picture = g_new0 (Picture, 1);
  cairo_t *cr;

  picture->kind = kind;
  picture->bytes = g_byte_array_new ();
  picture->surface = create_surface (self, kind, picture->bytes);
  cr = cairo_create (picture->surface);
  pp_figure_paint_backdrop (self, cr);
  if (kind != PP_PICTURE_PNG)
    pp_figure_stroke (self, cr);
  picture->status = cairo_status (cr);
  cairo_destroy (cr);
  if (kind == PP_PICTURE_PNG && picture->status == CAIRO_STATUS_SUCCESS)
    pp_figure_rasterize (self, picture->surface);
  return picture;
}

/* Drawing takes about as long as a frame; it is encoding that is slow. */
static gboolean
encode (PpJob *job, GOutputStream *stream, gpointer data, GError **error)
{
  Picture *picture = data;
  cairo_status_t status = picture->status;

  if (picture->kind == PP_PICTURE_PNG && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (picture->surface, append, picture->bytes);
  cairo_surface_finish (picture->surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (picture->surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return pp_fail (error, PP_ERROR_FILE, "%s", cairo_status_to_string (status));
  return g_output_stream_write_all (stream, picture->bytes->data, picture->bytes->len, NULL,
                                    pp_job_get_cancellable (job), error);
}

PpJob *
pp_figure_save_picture (PpFigure *self, PpPicture kind, const char *path)
{
  PpLook look = self->look;
  Picture *picture;

  pp_figure_set_look (self, &(PpLook){ .background = 0xffffff, .bold = look.bold, .keyed = TRUE }, NULL);
  pp_figure_update (self, MAX (self->width, MIN_WIDTH), MAX (self->height, MIN_HEIGHT), DENSITY);
  picture = draw (self, kind);
  pp_figure_set_look (self, &look, NULL);
  return pp_file_save (path, encode, picture, picture_free);
}

PpJob *
pp_figure_save_data (PpFigure *self, const char *path)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();

  for (guint i = 0; i < self->traces->len; i++)
    g_ptr_array_add (channels, pp_figure_get_trace (self, i)->channel);
  return pp_csv_save_range (path, channels, self->timebase.to - self->timebase.span, self->timebase.to);
}
