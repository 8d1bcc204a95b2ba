/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-canvas.h"

#define BAND_BYTES (192 << 10)

/* Render nodes hold references to it, through their bands. */
struct _PpCanvas
{
  GPtrArray *rows; /* of the backdrop; a run of equal rows is kept once */
  int width;       /* in device pixels */
  int density;
  PpCanvasFunc func;
  gpointer data;
};

typedef struct
{
  PpCanvas *canvas;
  int first_row;
  int n_rows;
} Band;

static void
canvas_clear (gpointer self)
{
  g_ptr_array_unref (((PpCanvas *) self)->rows);
}

static void
band_clear (gpointer band)
{
  g_rc_box_release_full (((Band *) band)->canvas, canvas_clear);
}

static guint8 *
get_row (cairo_surface_t *image, int y)
{
  return cairo_image_surface_get_data (image) + (gsize) y * cairo_image_surface_get_stride (image);
}

static cairo_surface_t *
paint_band (const Band *band)
{
  const PpCanvas *self = band->canvas;
  static cairo_user_data_key_t key;
  int stride = self->width * (int) sizeof (guint32);
  guint8 *pixels = g_malloc_n (band->n_rows, stride); /* cairo would clear them first */
  cairo_surface_t *image =
      cairo_image_surface_create_for_data (pixels, CAIRO_FORMAT_ARGB32, self->width, band->n_rows, stride);

  if (cairo_surface_set_user_data (image, &key, pixels, g_free) != CAIRO_STATUS_SUCCESS)
    {
      g_free (pixels);
      return image;
    }
  for (int y = 0; y < band->n_rows; y++)
    memcpy (get_row (image, y), self->rows->pdata[band->first_row + y], stride);
  cairo_surface_mark_dirty (image);
  if (self->func == NULL)
    return image;

  cairo_surface_set_device_scale (image, self->density, self->density);
  cairo_surface_set_device_offset (image, 0, -band->first_row);
  self->func (self->data, image);
  cairo_surface_set_device_scale (image, 1, 1);
  cairo_surface_set_device_offset (image, 0, 0);
  return image;
}

static cairo_surface_t *
on_acquire (cairo_pattern_t *pattern, void *band, cairo_surface_t *target,
            const cairo_rectangle_int_t *extents)
{
  return paint_band (band);
}

static void
on_release (cairo_pattern_t *pattern, void *band, cairo_surface_t *image)
{
  cairo_surface_destroy (image);
}

static cairo_status_t
on_copy (cairo_pattern_t *pattern, void *band, const cairo_pattern_t *other)
{
  g_rc_box_acquire (band);
  return CAIRO_STATUS_SUCCESS;
}

static void
on_finish (cairo_pattern_t *pattern, void *band)
{
  g_rc_box_release_full (band, band_clear);
}

/* GTK's cairo renderer converts each pixel of a texture at every frame, and a cairo node copies any surface
 * that is painted into it. A raster source is only asked for its pixels when they are drawn. */
static void
append_band (PpCanvas *self, GtkSnapshot *snapshot, int first_row, int n_rows)
{
  Band *band = g_rc_box_new (Band);
  cairo_pattern_t *pattern =
      cairo_pattern_create_raster_source (band, CAIRO_CONTENT_COLOR_ALPHA, self->width, n_rows);
  float size = 1.0F / (float) self->density;
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, first_row * size, self->width * size, n_rows * size));

  *band = (Band){ g_rc_box_acquire (self), first_row, n_rows };
  cairo_raster_source_pattern_set_acquire (pattern, on_acquire, on_release);
  cairo_raster_source_pattern_set_copy (pattern, on_copy);
  cairo_raster_source_pattern_set_finish (pattern, on_finish);
  cairo_pattern_set_matrix (pattern,
                            &(cairo_matrix_t){ .xx = self->density, .yy = self->density, .y0 = -first_row });
  cairo_set_source (cr, pattern);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_pattern_destroy (pattern);
}

static void
append_texture (PpCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot)
{
  int height = (int) self->rows->len;
  cairo_surface_t *image = paint_band (&(Band){ self, 0, height });
  gsize stride = (gsize) cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) bytes = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (image), stride * height, (GDestroyNotify) cairo_surface_destroy, image);
  g_autoptr (GdkTexture) texture = NULL;

  if (stride == 0)
    return;
  texture = gdk_memory_texture_new (self->width, height, GDK_MEMORY_DEFAULT, bytes, stride);
  gtk_snapshot_append_texture (
      snapshot, texture,
      &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)));
}

PpCanvas *
pp_canvas_new (cairo_surface_t *backdrop, PpCanvasFunc func, gpointer data)
{
  PpCanvas *self = g_rc_box_new (PpCanvas);
  gsize size = (gsize) cairo_image_surface_get_stride (backdrop);
  guint8 *row = NULL;
  double density;

  cairo_surface_flush (backdrop);
  cairo_surface_get_device_scale (backdrop, &density, NULL);
  *self = (PpCanvas){ g_ptr_array_new_with_free_func (g_rc_box_release),
                      cairo_image_surface_get_width (backdrop), (int) density, func, data };
  for (int y = 0; y < cairo_image_surface_get_height (backdrop); y++)
    {
      guint8 *pixels = get_row (backdrop, y);

      row = row != NULL && memcmp (row, pixels, size) == 0 ? g_rc_box_acquire (row)
                                                           : g_rc_box_dup (size, pixels);
      g_ptr_array_add (self->rows, row);
    }
  return self;
}

void
pp_canvas_close (PpCanvas *self)
{
  self->func = NULL;
  g_rc_box_release_full (self, canvas_clear);
}

void
pp_canvas_append (PpCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot, gboolean in_bands)
{
  int height = (int) self->rows->len;
  int n_rows = height;

  if (height == 0)
    return;
  if (!GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (gtk_widget_get_native (widget))))
    {
      append_texture (self, widget, snapshot);
      return;
    }
  if (in_bands)
    n_rows = MAX (BAND_BYTES / (self->width * (int) sizeof (guint32)) / self->density, 16) * self->density;
  for (int y = 0; y < height; y += n_rows)
    append_band (self, snapshot, y, MIN (n_rows, height - y));
}
