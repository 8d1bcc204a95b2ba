/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/i2c/pp-address-grid.h"

#include <glib/gi18n.h>

#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define COLUMNS 16
#define ROWS (PP_I2C_ADDRESSES / COLUMNS)
#define MIN_CELL_WIDTH 16
#define CELL_HEIGHT 24
#define CORNER 4
#define FIRST_USABLE 0x08 /* the rest are reserved */
#define LAST_USABLE 0x77

struct _PpAddressGrid
{
  GtkWidget parent_instance;

  gboolean found[PP_I2C_ADDRESSES];
  int selected;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (PpAddressGrid, pp_address_grid, GTK_TYPE_WIDGET)

/* Column and row 0 hold the headings. */
static graphene_rect_t
locate (GtkWidget *widget, int column, int row)
{
  int left = gtk_widget_get_width (widget) * column / (COLUMNS + 1);
  int right = gtk_widget_get_width (widget) * (column + 1) / (COLUMNS + 1);

  return GRAPHENE_RECT_INIT (left + 1, row * CELL_HEIGHT + 1, right - left - 2, CELL_HEIGHT - 2);
}

static void
write_hex (GtkSnapshot *snapshot, PangoLayout *layout, graphene_rect_t cell, int number, int digits,
           const GdkRGBA *color)
{
  g_autofree char *text = g_strdup_printf ("%0*x", digits, (guint) number);
  int width, height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot,
                          &GRAPHENE_POINT_INIT (roundf (cell.origin.x + (cell.size.width - width) / 2),
                                                roundf (cell.origin.y + (cell.size.height - height) / 2)));
  gtk_snapshot_append_layout (snapshot, layout, color);
  gtk_snapshot_restore (snapshot);
}

static void
draw_cell (PpAddressGrid *self, GtkSnapshot *snapshot, PangoLayout *layout, const PpPalette *palette,
           int address)
{
  graphene_rect_t cell = locate (GTK_WIDGET (self), address % COLUMNS + 1, address / COLUMNS + 1);
  GdkRGBA fill = self->found[address] ? palette->accent : palette->track;
  GskRoundedRect shape;

  if (!self->found[address])
    fill.alpha *= address >= FIRST_USABLE && address <= LAST_USABLE ? 0.6F : 0.2F;
  gsk_rounded_rect_init_from_rect (&shape, &cell, CORNER);
  gtk_snapshot_push_rounded_clip (snapshot, &shape);
  gtk_snapshot_append_color (snapshot, &fill, &cell);
  gtk_snapshot_pop (snapshot);
  if (self->found[address])
    write_hex (snapshot, layout, cell, address, 2, &palette->surface);
  if (address != self->selected)
    return;
  graphene_rect_inset (&cell, -1, -1);
  gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&shape, &cell, CORNER + 1),
                              (float[]){ 2, 2, 2, 2 },
                              (GdkRGBA[]){ palette->text, palette->text, palette->text, palette->text });
}

static void
pp_address_grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, NULL);
  PpPalette palette;

  pp_palette_get (widget, &palette);
  for (int column = 0; column < COLUMNS; column++)
    write_hex (snapshot, layout, locate (widget, column + 1, 0), column, 1, &palette.dim);
  for (int row = 0; row < ROWS; row++)
    write_hex (snapshot, layout, locate (widget, 0, row + 1), row * COLUMNS, 2, &palette.dim);
  for (int address = 0; address < PP_I2C_ADDRESSES; address++)
    draw_cell (PP_ADDRESS_GRID (widget), snapshot, layout, &palette, address);
}

static void
on_released (GtkWidget *widget, int presses, double x, double y)
{
  int column = (int) (x * (COLUMNS + 1) / gtk_widget_get_width (widget)) - 1;
  int row = (int) (y / CELL_HEIGHT) - 1;

  if (column >= 0 && column < COLUMNS && row >= 0 && row < ROWS)
    g_signal_emit (widget, picked_signal, 0, (guint) (row * COLUMNS + column));
}

static void
pp_address_grid_class_init (PpAddressGridClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = pp_address_grid_snapshot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new ("picked", PP_TYPE_ADDRESS_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
pp_address_grid_init (PpAddressGrid *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *click = gtk_gesture_click_new ();

  self->selected = -1;
  gtk_widget_set_size_request (widget, (COLUMNS + 1) * MIN_CELL_WIDTH, (ROWS + 1) * CELL_HEIGHT);
  gtk_widget_add_css_class (widget, "address-grid");
  gtk_widget_add_css_class (widget, "monospace");
  pp_set_accessible_label (widget, "%s", _ ("Addresses"));
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
}

void
pp_address_grid_set_found (PpAddressGrid *self, const gboolean found[PP_I2C_ADDRESSES])
{
  memcpy (self->found, found, sizeof self->found);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pp_address_grid_select (PpAddressGrid *self, int address)
{
  self->selected = address;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
