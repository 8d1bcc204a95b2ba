/* SPDX-License-Identifier: MIT */

#pragma once

#include <pango/pangocairo.h>

/* Drawing on the pages of a report. Lengths are in points, and colours are 0xrrggbb. */

#define PP_INK 0x1d1d22
#define PP_INK_DIM 0x5e5c64
#define PP_INK_RULE 0xdeddda
#define PP_INK_PASS 0x1b7a4b
#define PP_INK_FAIL 0xc01c28
#define PP_INK_TRACE 0x1c71d8
#define PP_WASH 0xf4f4f3
#define PP_WASH_PASS 0xe3f5ea
#define PP_WASH_LIMITS 0xb5e3c6
#define PP_WASH_FAIL 0xfce8e8

typedef struct
{
  const char *font; /* as Pango names it: "Sans Bold 9" */
  guint color;
  PangoAlignment alignment;
} PpTextStyle;

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  gboolean dry; /* only measure */
} PpPdfPainter;

void pp_pdf_painter_set_color (PpPdfPainter *self, guint color);
void pp_pdf_painter_fill (PpPdfPainter *self, guint color, double x, double y, double width, double height);

/* Wraps plain @text, cutting it short only past a dozen lines, and returns its height. NULL takes none. */
double pp_pdf_painter_write (PpPdfPainter *self, const PpTextStyle *style, double x, double y, double width,
                             const char *text);
