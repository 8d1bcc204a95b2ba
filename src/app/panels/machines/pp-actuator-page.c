/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-kit.h"
#include "app/panels/machines/pp-rail.h"

#define CARD_WIDTH 220

#define PP_TYPE_ACTUATOR_PAGE (pp_actuator_page_get_type ())
G_DECLARE_FINAL_TYPE (PpActuatorPage, pp_actuator_page, PP, ACTUATOR_PAGE, PpPage)

struct _PpActuatorPage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpActuatorPage, pp_actuator_page, PP_TYPE_PAGE)

static gboolean
find_channels (PpBoard *board, PpRailChannels *channels)
{
  *channels = (PpRailChannels){
    .position = pp_board_find (board, "position.0"),
    .length = pp_board_find (board, "position.0.mm"),
    .target = pp_board_find (board, "position.0.target"),
    .min = pp_board_find (board, "position.0.min"),
    .max = pp_board_find (board, "position.0.max"),
  };
  /* A sketch may print any of these names, but can take no commands. */
  return channels->position != NULL && channels->length != NULL && channels->min != NULL
         && channels->max != NULL && channels->target != NULL
         && pp_channel_has (channels->target, PP_CHANNEL_OUTPUT);
}

static gboolean
offered (PpBoard *board)
{
  PpRailChannels channels;

  return find_channels (board, &channels);
}

static GtkWidget *
period_new (PpPage *page, PpChannel *channel)
{
  PpChannel *period = pp_board_find (pp_page_get_board (page), "%s", pp_channel_get_spec (channel)->period);

  return pp_period_new (pp_page_get_connection (page), period);
}

static GtkWidget *
rail_card_new (PpPage *page, const PpRailChannels *channels)
{
  PpConnection *connection = pp_page_get_connection (page);
  GtkWidget *card = pp_card_new_for_channel (channels->position);
  GtkWidget *readings = g_object_new (GTK_TYPE_BOX, "spacing", 24, NULL);
  PpChannel *shown[] = { channels->position, channels->length };

  for (gsize i = 0; i < G_N_ELEMENTS (shown); i++)
    {
      GtkWidget *readout = pp_readout_new (connection, shown[i]);

      gtk_widget_add_css_class (readout, "hero");
      gtk_box_append (GTK_BOX (readings), readout);
    }
  pp_card_add_suffix (PP_CARD (card), period_new (page, channels->position));
  gtk_box_append (GTK_BOX (card), readings);
  gtk_box_append (GTK_BOX (card), pp_rail_new (connection, channels));
  return card;
}

static void
add_control (PpPage *page, GtkWidget *card, PpChannel *channel,
             GtkWidget *(*make) (PpConnection *, PpChannel *) )
{
  if (channel != NULL)
    pp_card_add_row (PP_CARD (card), pp_channel_get_label (channel),
                     make (pp_page_get_connection (page), channel));
}

static GtkWidget *
settings_card_new (PpPage *page, const PpRailChannels *channels)
{
  GtkWidget *card = pp_card_new (_ ("Target and settings"));

  add_control (page, card, channels->target, pp_field_new);
  add_control (page, card, channels->min, pp_field_new);
  add_control (page, card, channels->max, pp_field_new);
  add_control (page, card, pp_board_find (pp_page_get_board (page), "led.0"), pp_slider_new);
  gtk_box_append (
      GTK_BOX (card),
      pp_label_new (_ ("The board stores the limits and the LED. A limit moves the carriage if it "
                       "excludes the target."),
                    "help"));
  return card;
}

static void
build (PpPage *page)
{
  static const char *const supply_names[] = { "current.0", "voltage.0" };
  PpBoard *board = pp_page_get_board (page);
  PpRailChannels channels;
  GtkWidget *grid;

  if (!find_channels (board, &channels))
    return;
  grid = pp_card_grid_new (CARD_WIDTH);
  pp_card_grid_append_wide (PP_CARD_GRID (grid), rail_card_new (page, &channels));
  pp_card_grid_append (PP_CARD_GRID (grid), settings_card_new (page, &channels));
  pp_page_plot (page, channels.position);
  pp_page_plot (page, channels.target);
  for (gsize i = 0; i < G_N_ELEMENTS (supply_names); i++)
    {
      PpChannel *channel = pp_board_find (board, "%s", supply_names[i]);
      GtkWidget *tile = channel != NULL ? pp_tile_new (pp_page_get_connection (page), channel) : NULL;

      if (tile == NULL)
        continue;
      if (i == 0)
        pp_card_add_suffix (PP_CARD (tile), period_new (page, channel));
      pp_card_grid_append (PP_CARD_GRID (grid), tile);
      pp_page_plot (page, channel);
    }
  pp_page_set_content (page, grid);
}

static void
pp_actuator_page_class_init (PpActuatorPageClass *klass)
{
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_actuator_page_init (PpActuatorPage *self)
{
}

const PpPageInfo pp_actuator_page_info = {
  .name = "actuator",
  .title = N_ ("Actuator"),
  .icon = "pp-actuator-symbolic",
  .order = 14,
  .offered = offered,
  .get_type = pp_actuator_page_get_type,
};
