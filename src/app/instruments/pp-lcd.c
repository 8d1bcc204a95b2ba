/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-lcd.h"

#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define CELL_ASPECT 1.65
#define PADDING 14
#define BEZEL 5

/* The display's own colours, in any theme. */
static const GdkRGBA bezel = { 0.11F, 0.11F, 0.13F, 1 };
static const GdkRGBA backlight = { 0.1F, 0.33F, 0.76F, 1 };

typedef struct
{
  char *text;
  double percent;
} Line;

struct _PpLcd
{
  GtkWidget parent_instance;
  Line *lines;
  guint n_lines;
  guint columns;
};

G_DEFINE_FINAL_TYPE (PpLcd, pp_lcd, GTK_TYPE_WIDGET)

static void
draw_line (PpLcd *self, PpDrawing *drawing, const Line *line, PangoLayout *layout, double cell)
{
  double height = floor (cell * CELL_ASPECT);
  gsize length = line->text != NULL ? strlen (line->text) : 0;

  if (!isnan (line->percent))
    {
      pp_drawing_box (drawing, 0.5, 2.5, self->columns * cell - 2, height - 5, 2);
      pp_drawing_stroke (drawing, &drawing->palette.text, 1);
      cairo_rectangle (drawing->cr, 3, 5, (self->columns * cell - 7) * line->percent / 100,
                       MAX (height - 10, 1));
      pp_drawing_fill (drawing, &drawing->palette.text, 1);
      return;
    }
  /* A line of unknown content has a dot for each cell, where an empty one has blank cells. */
  for (guint i = 0; i < self->columns; i++)
    if (line->text == NULL)
      pp_drawing_circle (drawing, (i + 0.5) * cell, height / 2, 1.25);
    else
      cairo_rectangle (drawing->cr, i * cell, 1, cell - 1, height - 2);
  pp_drawing_fill (drawing, &drawing->palette.text, line->text == NULL ? 0.4 : 0.08);

  pp_cairo_set_color (drawing->cr, &drawing->palette.text, 1);
  for (guint i = 0; i < MIN (length, self->columns); i++)
    {
      int glyph_width, glyph_height;

      pango_layout_set_text (layout, line->text + i, 1);
      pango_layout_get_pixel_size (layout, &glyph_width, &glyph_height);
      cairo_move_to (drawing->cr, i * cell + floor ((cell - glyph_width) / 2),
                     round ((height - glyph_height) / 2));
      pango_cairo_show_layout (drawing->cr, layout);
    }
  cairo_new_path (drawing->cr);
}

static void
pp_lcd_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpLcd *self = PP_LCD (widget);
  g_auto (PpDrawing) drawing = { 0 };
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, NULL);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  double cell, line_height;

  pp_drawing_begin (&drawing, widget, snapshot);
  cell = MAX (floor (MIN ((drawing.width - 2 * PADDING) / self->columns,
                          (drawing.height - 2 * PADDING) / self->n_lines / CELL_ASPECT)),
              2);
  line_height = floor (cell * CELL_ASPECT);
  pango_font_description_set_absolute_size (font, cell * 1.35 * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  cairo_translate (drawing.cr, round ((drawing.width - self->columns * cell) / 2),
                   round ((drawing.height - self->n_lines * line_height) / 2));
  for (int inset = 0; inset <= BEZEL; inset += BEZEL)
    {
      double edge = PADDING - inset;

      pp_drawing_box (&drawing, -edge, -edge, self->columns * cell + 2 * edge,
                      self->n_lines * line_height + 2 * edge, 10 - inset);
      pp_drawing_fill (&drawing, inset == 0 ? &bezel : &backlight, 1);
    }
  for (guint i = 0; i < self->n_lines; i++)
    {
      draw_line (self, &drawing, &self->lines[i], layout, cell);
      cairo_translate (drawing.cr, 0, line_height);
    }
}

/* The cells are as large as the font that CSS gives, and shrink where there is less room. */
static void
pp_lcd_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                int *minimum_baseline, int *natural_baseline)
{
  PpLcd *self = PP_LCD (widget);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, "0");
  int cell;

  pango_layout_get_pixel_size (layout, &cell, NULL);
  *minimum = 2 * PADDING;
  *natural =
      2 * PADDING
      + (int) ceil (
          cell * (orientation == GTK_ORIENTATION_HORIZONTAL ? self->columns : self->n_lines * CELL_ASPECT));
  if (orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = *natural;
}

static void
free_lines (PpLcd *self)
{
  for (guint i = 0; i < self->n_lines; i++)
    g_free (self->lines[i].text);
  g_free (self->lines);
}

static void
pp_lcd_finalize (GObject *object)
{
  free_lines (PP_LCD (object));
  G_OBJECT_CLASS (pp_lcd_parent_class)->finalize (object);
}

static void
pp_lcd_class_init (PpLcdClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_lcd_finalize;
  widget_class->measure = pp_lcd_measure;
  widget_class->snapshot = pp_lcd_snapshot;
  gtk_widget_class_set_css_name (widget_class, "lcd");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pp_lcd_init (PpLcd *self)
{
  gtk_widget_set_halign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
  pp_lcd_set_size (self, 1, 1);
}

static void
describe (PpLcd *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (const Line *line = self->lines; line < self->lines + self->n_lines; line++)
    if (!isnan (line->percent))
      g_string_append_printf (text, "%.0f %%\n", line->percent);
    else
      g_string_append_printf (text, "%s\n", line->text != NULL ? line->text : PP_UNKNOWN_TEXT);
  pp_set_description (GTK_WIDGET (self), text->str);
}

void
pp_lcd_set_size (PpLcd *self, guint columns, guint lines)
{
  g_return_if_fail (columns > 0 && lines > 0);

  if (columns == self->columns && lines == self->n_lines)
    return;
  free_lines (self);
  self->columns = columns;
  self->n_lines = lines;
  self->lines = g_new (Line, lines);
  for (guint i = 0; i < lines; i++)
    self->lines[i] = (Line){ NULL, NAN };
  describe (self);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pp_lcd_set_line (PpLcd *self, guint line, const char *text, double percent)
{
  g_return_if_fail (line < self->n_lines);

  if (!pp_drawing_update (GTK_WIDGET (self), &self->lines[line].percent, percent)
      && g_strcmp0 (text, self->lines[line].text) == 0)
    return;
  g_free (self->lines[line].text);
  self->lines[line].text = g_strdup (text);
  describe (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
