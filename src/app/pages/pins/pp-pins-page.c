/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-choice.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pins/pp-pin-row.h"
#include "app/pages/pp-page.h"
#include "base/pp-limits.h"

#define ROW_WIDTH 410
#define PLOTTED_TOUCHED 2
#define PLOTTED_ANALOG 4

G_DECLARE_FINAL_TYPE (PpPinsPage, pp_pins_page, PP, PINS_PAGE, PpPage)

struct _PpPinsPage
{
  PpPage parent_instance;
  guint64 uses;
  guint64 last_use[PP_MAX_PINS]; /* by place in the board's list; 0 for a pin that nobody has worked */
};

G_DEFINE_FINAL_TYPE (PpPinsPage, pp_pins_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  g_autoptr (GPtrArray) pins = pp_board_list_groups (board, PP_GROUP_PIN);

  return pins->len > 0;
}

static gboolean
is_recent (PpPinsPage *self, guint place)
{
  guint newer = 0;

  for (guint i = 0; self->last_use[place] > 0 && i < PP_MAX_PINS; i++)
    newer += self->last_use[i] > self->last_use[place] ? 1 : 0;
  return self->last_use[place] > 0 && newer < PLOTTED_TOUCHED;
}

/* The plot has the pins worked last beside the first analog inputs: the cause, and its effect. */
static void
refresh (PpPage *page)
{
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) pins = pp_board_list_groups (board, PP_GROUP_PIN);
  g_autoptr (GPtrArray) plotted = g_ptr_array_new ();
  guint analog = 0;

  for (guint i = 0; i < MIN (pins->len, PP_MAX_PINS); i++)
    {
      PpGroup *pin = pins->pdata[i];
      gboolean recent = is_recent (PP_PINS_PAGE (page), i);
      PpChannel *channel =
          pp_group_get_holder (pin) == NULL
                  && (recent || (pp_pin_get_analog (pin) >= 0 && analog < PLOTTED_ANALOG))
              ? pp_pin_find_channel (board, pp_group_get_number (pin), pp_pin_get_analog (pin))
              : NULL;
      gboolean is_analog = channel != NULL && g_str_has_prefix (pp_channel_get_name (channel), "analog.");

      if (is_analog || (channel != NULL && recent))
        g_ptr_array_add (plotted, channel);
      analog += is_analog ? 1 : 0;
    }
  pp_page_replot (page, plotted);
}

static void
on_commanded (PpPinsPage *self, const PpCommand *command)
{
  g_autoptr (GPtrArray) pins = pp_board_list_groups (pp_page_get_board (PP_PAGE (self)), PP_GROUP_PIN);
  guint64 number;

  if (command->kind != PP_COMMAND_WRITE
      || !(g_str_has_prefix (command->name, "pin.") || g_str_has_prefix (command->name, "pwm.")))
    return;
  number = g_ascii_strtoull (strchr (command->name, '.') + 1, NULL, 10);
  for (guint i = 0; i < MIN (pins->len, PP_MAX_PINS); i++)
    if (pp_group_get_number (pins->pdata[i]) == number)
      self->last_use[i] = ++self->uses;
}

static void
add_section (PpPage *page, GtkBox *box, const char *title, gboolean analog, gboolean owned)
{
  PpConnection *connection = pp_page_get_connection (page);
  g_autoptr (GPtrArray) pins = pp_board_list_groups (pp_page_get_board (page), PP_GROUP_PIN);
  PpChannel *period = analog ? pp_board_find (pp_page_get_board (page), "analog.period") : NULL;
  g_autoptr (GtkWidget) grid = g_object_ref_sink (pp_card_grid_new (owned ? ROW_WIDTH * 2 / 3 : ROW_WIDTH));
  GtkWidget *heading, *label;

  g_object_set (grid, "column-spacing", 12, "row-spacing", 6, NULL);
  for (guint i = 0; i < pins->len; i++)
    {
      PpGroup *pin = pins->pdata[i];

      if ((pp_group_get_holder (pin) != NULL) == owned && (owned || (pp_pin_get_analog (pin) >= 0) == analog))
        pp_card_grid_append (PP_CARD_GRID (grid), pp_pin_row_new (connection, pin));
    }
  if (gtk_widget_get_first_child (grid) == NULL)
    return;

  heading = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  label = pp_label_new (title, "section");
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (GTK_BOX (heading), label);
  if (period != NULL)
    {
      GtkWidget *caption = pp_label_new (pp_channel_get_label (period), "help");

      gtk_label_set_natural_wrap_mode (GTK_LABEL (caption), GTK_NATURAL_WRAP_NONE);
      gtk_box_append (GTK_BOX (heading), caption);
      gtk_box_append (GTK_BOX (heading), pp_choice_new (connection, period));
    }
  gtk_box_append (box, heading);
  gtk_box_append (box, grid);
}

static void
build (PpPage *page)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 10));

  add_section (page, box, _ ("Digital Pins"), FALSE, FALSE);
  add_section (page, box, _ ("Analog Pins"), TRUE, FALSE);
  add_section (page, box, _ ("Reserved Pins"), FALSE, TRUE);
  pp_page_set_content (page, GTK_WIDGET (box));
  refresh (page);
}

static void
pp_pins_page_constructed (GObject *object)
{
  G_OBJECT_CLASS (pp_pins_page_parent_class)->constructed (object);
  g_signal_connect_object (pp_page_get_connection (PP_PAGE (object)), "commanded", G_CALLBACK (on_commanded),
                           object, G_CONNECT_SWAPPED);
}

static void
pp_pins_page_class_init (PpPinsPageClass *klass)
{
  G_OBJECT_CLASS (klass)->constructed = pp_pins_page_constructed;
  PP_PAGE_CLASS (klass)->build = build;
  PP_PAGE_CLASS (klass)->refresh = refresh;
}

static void
pp_pins_page_init (PpPinsPage *self)
{
}

const PpPageInfo pp_pins_page_info = {
  .name = "pins",
  .title = N_ ("Pins"),
  .icon = "pp-pins-symbolic",
  .order = 20,
  .offered = offered,
  .get_type = pp_pins_page_get_type,
};
