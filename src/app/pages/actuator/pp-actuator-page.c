/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-field.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-tile.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/actuator/pp-rail.h"
#include "app/pages/pp-page.h"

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
rail_card_new (PpConnection *connection, const PpRailChannels *channels)
{
  GtkWidget *card = pp_card_new (pp_channel_get_label (channels->position));
  PpChannel *shown[] = { channels->position, channels->length };

  gtk_widget_add_css_class (card, "rail-card");
  for (gsize i = 0; i < G_N_ELEMENTS (shown); i++)
    {
      GtkWidget *readout = pp_readout_new (connection, shown[i]);

      gtk_widget_add_css_class (readout, "hero");
      pp_readout_set_xalign (PP_READOUT (readout), 1);
      pp_card_add_suffix (PP_CARD (card), readout);
    }
  pp_card_add_suffix (PP_CARD (card), pp_customize_button_new (channels->position));
  gtk_box_append (GTK_BOX (card), pp_rail_new (connection, channels));
  return card;
}

static GtkWidget *
limits_card_new (PpConnection *connection, const PpRailChannels *channels)
{
  GtkWidget *card = pp_card_new (_ ("Target and limits"));
  PpChannel *typed[] = { channels->target, channels->min, channels->max };

  for (gsize i = 0; i < G_N_ELEMENTS (typed); i++)
    pp_card_add_row (PP_CARD (card), pp_channel_get_label (typed[i]), pp_field_new (connection, typed[i]));
  gtk_box_append (GTK_BOX (card),
                  pp_label_new (_ ("A limit that excludes the target moves the carriage."), "help"));
  return card;
}

static GtkWidget *
settings_card_new (PpConnection *connection)
{
  static const char *const names[] = { "led.0", "position.period", "telemetry.period" };
  GtkWidget *card = pp_card_new (_ ("Settings"));

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      PpChannel *channel = pp_board_find (pp_connection_get_board (connection), "%s", names[i]);

      if (channel != NULL)
        pp_card_add_row (PP_CARD (card), pp_channel_get_label (channel),
                         pp_auto_control_new (connection, channel));
    }
  return card;
}

static void
build (PpPage *page)
{
  static const char *const supply_names[] = { "current.0", "voltage.0" };
  PpConnection *connection = pp_page_get_connection (page);
  PpRailChannels channels;
  PpCardGrid *grid;

  if (!find_channels (pp_page_get_board (page), &channels))
    return;
  grid = PP_CARD_GRID (pp_card_grid_new (CARD_WIDTH));
  pp_card_grid_append_wide (grid, rail_card_new (connection, &channels));
  pp_card_grid_append (grid, limits_card_new (connection, &channels));
  pp_card_grid_append (grid, settings_card_new (connection));
  pp_page_plot (page, channels.position);
  pp_page_plot (page, channels.target);
  for (gsize i = 0; i < G_N_ELEMENTS (supply_names); i++)
    {
      PpChannel *channel = pp_board_find (pp_page_get_board (page), "%s", supply_names[i]);

      if (channel != NULL)
        pp_card_grid_append (grid, pp_tile_new (connection, channel));
      pp_page_plot (page, channel);
    }
  pp_page_set_content (page, GTK_WIDGET (grid));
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
