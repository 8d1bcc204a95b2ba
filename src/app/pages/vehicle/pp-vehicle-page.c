/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-choice.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-slider.h"
#include "app/kit/pp-callout.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-page.h"
#include "app/pages/vehicle/pp-thruster.h"

#define CARD_WIDTH 250
#define THRUSTER_WIDTH 76
#define LAMPS 2 /* the first of the PWM outputs */
#define PLOTTED_INPUTS 4

#define PP_TYPE_VEHICLE_PAGE (pp_vehicle_page_get_type ())
G_DECLARE_FINAL_TYPE (PpVehiclePage, pp_vehicle_page, PP, VEHICLE_PAGE, PpPage)

struct _PpVehiclePage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpVehiclePage, pp_vehicle_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  PpChannel *neutral = pp_board_find (board, "thruster.0.neutral");

  return neutral != NULL && pp_channel_has (neutral, PP_CHANNEL_OUTPUT);
}

static void
centre_all (GtkWidget *levers)
{
  for (GtkWidget *child = gtk_widget_get_first_child (levers); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    pp_thruster_centre (PP_THRUSTER (child));
}

static void
show_locks (GtkWidget *card, PpChannel *changed, gpointer notice)
{
  g_autoptr (GPtrArray) neutrals =
      pp_board_match (pp_connection_get_board (pp_bound_connection (card)), "thruster.#.neutral");
  gboolean locked = FALSE;

  for (guint i = 0; i < neutrals->len; i++)
    locked |= isnan (pp_channel_get_raw (neutrals->pdata[i])) != 0;
  gtk_widget_set_visible (notice, locked);
}

static GtkWidget *
thrusters_card_new (PpPage *page)
{
  PpConnection *connection = pp_page_get_connection (page);
  g_autoptr (GPtrArray) thrusters = pp_board_match (pp_page_get_board (page), "thruster.#");
  GtkWidget *card = pp_card_new (_ ("Thrusters"));
  GtkWidget *levers = pp_card_grid_new (THRUSTER_WIDTH);
  GtkWidget *all = gtk_button_new_with_label (_ ("Centre All"));
  GtkWidget *notice =
      pp_callout_new (_ ("A thruster is locked until you confirm its neutral: the value at which it "
                         "stands still, and which Stop sends. 0 may be full reverse. The value offered "
                         "is the one that the board has now."),
                      FALSE);

  g_object_set (levers, "column-spacing", 8, "row-spacing", 18, NULL);
  pp_card_add_suffix (PP_CARD (card), all);
  gtk_box_append (GTK_BOX (card), levers);
  /* Below the levers, so that they stay where they are when it goes. */
  gtk_box_append (GTK_BOX (card), notice);
  for (guint i = 0; i < thrusters->len; i++)
    {
      PpChannel *neutral =
          pp_board_find (pp_page_get_board (page), "%s.neutral", pp_channel_get_name (thrusters->pdata[i]));

      pp_card_grid_append (PP_CARD_GRID (levers), pp_thruster_new (connection, thrusters->pdata[i], neutral));
      pp_bind (card, connection, neutral, PP_BIND_TEXT, show_locks, notice);
    }
  pp_bind (all, connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect_object (all, "clicked", G_CALLBACK (centre_all), levers, G_CONNECT_SWAPPED);
  return card;
}

static void
add_outputs (PpPage *page, PpCardGrid *grid)
{
  g_autoptr (GPtrArray) outputs = pp_board_match (pp_page_get_board (page), "pwm.#");
  GtkWidget *cards[] = { pp_card_new (_ ("Lamps")), pp_card_new (_ ("Spare outputs")) };

  for (guint i = 0; i < outputs->len; i++)
    {
      GtkBox *card = GTK_BOX (cards[i >= LAMPS]);
      GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

      gtk_box_append (GTK_BOX (row), pp_label_new (pp_channel_get_label (outputs->pdata[i]), "row-label"));
      gtk_box_append (GTK_BOX (row), pp_slider_new (pp_page_get_connection (page), outputs->pdata[i]));
      gtk_box_append (card, row);
    }
  pp_card_grid_append (grid, cards[0]);
  pp_card_grid_append (grid, cards[1]);
}

static void
on_clear (GtkWidget *button)
{
  const char *name = pp_channel_get_name (pp_bound_channel (button)) + strlen ("analog.");
  g_autofree char *input = g_strndup (name, strcspn (name, "."));

  pp_connection_do (pp_bound_connection (button), "analog.clear", input, NULL);
}

static void
add_meter (PpConnection *connection, GtkGrid *rows, int row, const char *caption, PpChannel *channel)
{
  GtkWidget *readout = pp_readout_new (connection, channel);
  GtkWidget *label = pp_label_new (caption, "dim-label");

  gtk_label_set_wrap (GTK_LABEL (label), FALSE);
  pp_readout_set_xalign (PP_READOUT (readout), 1);
  gtk_grid_attach (rows, label, 0, row, 1, 1);
  gtk_grid_attach (rows, readout, 1, row, 1, 1);
  gtk_grid_attach (rows, pp_meter_new (connection, channel), 2, row, 1, 1);
  pp_connection_stream (connection, channel);
}

static GtkWidget *
input_card_new (PpPage *page, PpChannel *raw)
{
  PpConnection *connection = pp_page_get_connection (page);
  PpChannel *smooth = pp_board_find (pp_page_get_board (page), "%s.smooth", pp_channel_get_name (raw));
  GtkWidget *card = pp_card_new_for_channel (raw);
  GtkGrid *rows = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 10, NULL);
  /* Translators: %s is an input, such as "Input 0". */
  g_autofree char *name = g_strdup_printf (_ ("Restart the average of %s"), pp_channel_get_label (raw));
  GtkWidget *clear = pp_icon_button_new ("pp-restart-average-symbolic", name);

  add_meter (connection, rows, 0, _ ("Raw"), raw);
  add_meter (connection, rows, 1, _ ("Smoothed"), smooth);
  pp_bind (clear, connection, smooth, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect (clear, "clicked", G_CALLBACK (on_clear), NULL);
  pp_card_add_suffix (PP_CARD (card), clear);
  gtk_widget_add_css_class (card, "vehicle-input");
  gtk_box_append (GTK_BOX (card), GTK_WIDGET (rows));
  return card;
}

static GtkWidget *
add_heading (PpCardGrid *grid, const char *title)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *label = pp_label_new (title, "heading");

  gtk_widget_set_hexpand (label, TRUE);
  gtk_widget_add_css_class (row, "section");
  gtk_box_append (GTK_BOX (row), label);
  pp_card_grid_append_wide (grid, row);
  return row;
}

static void
build (PpPage *page)
{
  PpConnection *connection = pp_page_get_connection (page);
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) inputs = pp_board_match (board, "analog.#");
  PpCardGrid *grid;

  if (!offered (board))
    return;
  grid = PP_CARD_GRID (pp_card_grid_new (CARD_WIDTH));
  pp_card_grid_append_wide (grid, thrusters_card_new (page));
  add_outputs (page, grid);

  gtk_box_append (GTK_BOX (add_heading (grid, _ ("Inputs"))),
                  pp_choice_new (connection, pp_board_find (board, "analog.period")));
  for (guint i = 0; i < inputs->len; i++)
    {
      pp_card_grid_append (grid, input_card_new (page, inputs->pdata[i]));
      if (i < PLOTTED_INPUTS)
        pp_page_plot (page, inputs->pdata[i]);
    }

  add_heading (grid, _ ("Any variable"));
  pp_card_grid_append (
      grid, pp_action_card_new (connection, pp_board_find_action (board, "variable.get"), _ ("Read")));
  pp_card_grid_append (
      grid, pp_action_card_new (connection, pp_board_find_action (board, "variable.set"), _ ("Write")));
  pp_page_set_content (page, GTK_WIDGET (grid));
}

static void
pp_vehicle_page_class_init (PpVehiclePageClass *klass)
{
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_vehicle_page_init (PpVehiclePage *self)
{
}

const PpPageInfo pp_vehicle_page_info = {
  .name = "vehicle",
  .title = N_ ("Vehicle"),
  .icon = "pp-vehicle-symbolic",
  .order = 16,
  .offered = offered,
  .get_type = pp_vehicle_page_get_type,
};
