/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-pdf-painter.h"

#define TALLEST_TEXT 140

void
pp_pdf_painter_set_color (PpPdfPainter *self, guint color)
{
  cairo_set_source_rgb (self->cr, (color >> 16) / 255.0, ((color >> 8) & 0xff) / 255.0,
                        (color & 0xff) / 255.0);
}

void
pp_pdf_painter_fill (PpPdfPainter *self, guint color, double x, double y, double width, double height)
{
  if (self->dry)
    return;
  pp_pdf_painter_set_color (self, color);
  cairo_rectangle (self->cr, x, y, width, height);
  cairo_fill (self->cr);
}

double
pp_pdf_painter_write (PpPdfPainter *self, const PpTextStyle *style, double x, double y, double width,
                      const char *text)
{
  PangoFontDescription *font;
  int height;

  if (text == NULL)
    return 0;
  font = pango_font_description_from_string (style->font);
  pango_layout_set_font_description (self->layout, font);
  pango_font_description_free (font);
  pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width (self->layout, pango_units_from_double (width));
  pango_layout_set_height (self->layout, TALLEST_TEXT * PANGO_SCALE);
  pango_layout_set_alignment (self->layout, style->alignment);
  pango_layout_set_text (self->layout, text, -1);
  pango_layout_get_size (self->layout, NULL, &height);
  if (!self->dry)
    {
      pp_pdf_painter_set_color (self, style->color);
      cairo_move_to (self->cr, x, y);
      pango_cairo_show_layout (self->cr, self->layout);
      cairo_new_path (self->cr);
    }
  return pango_units_to_double (height);
}
