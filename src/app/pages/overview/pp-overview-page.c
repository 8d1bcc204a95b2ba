/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-tile.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/overview/pp-health-view.h"
#include "app/pages/overview/pp-setting-card.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

#define TILE_WIDTH 140
#define CONTROL_TILE_WIDTH 220
#define MAX_TILES 48 /* in one section */

G_DECLARE_FINAL_TYPE (PpOverviewPage, pp_overview_page, PP, OVERVIEW_PAGE, PpPage)

struct _PpOverviewPage
{
  PpPage parent_instance;
  GtkLabel *name;
  GtkLabel *facts;
  GtkLabel *failsafe;
  GtkWidget *pinned;
  GtkWidget *readings_heading;
  GtkWidget *readings;
  GtkWidget *hint;
  GtkWidget *settings;
};

G_DEFINE_FINAL_TYPE (PpOverviewPage, pp_overview_page, PP_TYPE_PAGE)

static void
add_fact (GString *facts, const char *fact)
{
  if (fact != NULL)
    g_string_append_printf (facts, "%s%s", facts->len > 0 ? " · " : "", fact);
}

static void
show_facts (PpOverviewPage *self)
{
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));
  PpBoard *board = pp_connection_get_board (connection);
  const char *name = pp_board_get_fact (board, PP_FACT_NAME);
  const char *failsafe = pp_board_get_fact (board, PP_FACT_FAILSAFE);
  g_autofree char *baud = g_strdup_printf (_ ("%u baud"), pp_connection_get_baud (connection));
  g_autoptr (GString) facts = g_string_new (NULL);

  add_fact (facts, pp_board_get_fact (board, PP_FACT_CHIP));
  add_fact (facts, pp_board_get_fact (board, PP_FACT_FIRMWARE));
  add_fact (facts, pp_connection_get_baud (connection) > 0 ? baud : NULL);
  add_fact (facts, pp_board_get_fact (board, PP_FACT_IDENTITY));
  gtk_label_set_text (self->name, name != NULL ? name : _ ("Board"));
  gtk_label_set_text (self->facts, facts->str);
  pp_show_text (self->failsafe, failsafe);
}

static gboolean
is_pinned (PpChannel *channel)
{
  return pp_channel_get_custom (channel)->pinned;
}

static gboolean
is_main (PpChannel *channel)
{
  return pp_channel_has (channel, PP_CHANNEL_MAIN) && !is_pinned (channel);
}

static gboolean
is_setting (PpChannel *channel)
{
  return pp_channel_get_quantity (channel) == PP_QUANTITY_SETTING
         && pp_group_get_kind (pp_channel_get_group (channel)) == PP_GROUP_BOARD
         && pp_channel_has (channel, PP_CHANNEL_OUTPUT)
         && pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_CONFIRM);
}

static void
select_channels (PpBoard *board, GPtrArray *items, gboolean (*wanted) (PpChannel *))
{
  GPtrArray *all = pp_board_get_channels (board);

  for (guint i = 0; i < all->len && items->len < MAX_TILES; i++)
    if (wanted (all->pdata[i]))
      g_ptr_array_add (items, all->pdata[i]);
}

static void
list_pinned (PpBoard *board, GPtrArray *items, gpointer data)
{
  select_channels (board, items, is_pinned);
}

static void
list_readings (PpBoard *board, GPtrArray *items, gpointer data)
{
  select_channels (board, items, is_main);
}

static void
list_settings (PpBoard *board, GPtrArray *items, gpointer data)
{
  select_channels (board, items, is_setting);
}

static GtkWidget *
create_tile (gpointer channel, gpointer page)
{
  return pp_tile_new (pp_page_get_connection (page), channel);
}

static GtkWidget *
create_setting (gpointer channel, gpointer page)
{
  return g_object_new (PP_TYPE_SETTING_CARD, "connection", pp_page_get_connection (page), "channel", channel,
                       NULL);
}

static void
fit_columns (GtkWidget *grid, GPtrArray *channels)
{
  int width = TILE_WIDTH;

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT))
      width = CONTROL_TILE_WIDTH;
  g_object_set (grid, "column-width", width, NULL);
}

/* A pinned input is wanted live; but a pin's channel would change the pin's mode, which is for the user. */
static void
follow_pinned (PpPage *page, GPtrArray *pinned)
{
  for (guint i = 0; i < pinned->len; i++)
    {
      PpChannel *channel = pinned->pdata[i];

      if (pp_type_is_numeric (pp_channel_get_value_type (channel)))
        pp_page_plot (page, channel);
      if (pp_channel_has (channel, PP_CHANNEL_INPUT) && !pp_channel_has (channel, PP_CHANNEL_OUTPUT)
          && pp_channel_get_quantity (channel) != PP_QUANTITY_ANALOG
          && pp_channel_get_quantity (channel) != PP_QUANTITY_ANALOG_SMOOTH
          && pp_channel_get_problem (channel) == NULL)
        pp_connection_stream (pp_page_get_connection (page), channel);
    }
}

static void
pp_overview_page_update (PpPage *page)
{
  PpOverviewPage *self = PP_OVERVIEW_PAGE (page);
  g_autoptr (GPtrArray) pinned = g_ptr_array_new ();
  g_autoptr (GPtrArray) readings = g_ptr_array_new ();

  list_pinned (pp_page_get_board (page), pinned, NULL);
  list_readings (pp_page_get_board (page), readings, NULL);
  fit_columns (self->pinned, pinned);
  fit_columns (self->readings, readings);
  gtk_widget_set_visible (self->readings_heading, pinned->len > 0 && readings->len > 0);
  gtk_widget_set_visible (self->hint, pinned->len + readings->len == 0
                                          && !pp_board_awaits_inputs (pp_page_get_board (page)));
  follow_pinned (page, pinned);
  show_facts (self);
}

static void
pp_overview_page_constructed (GObject *object)
{
  PpOverviewPage *self = PP_OVERVIEW_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_overview_page_parent_class)->constructed (object);
  pp_bind_list (self->pinned, pp_live_list_new (board, list_pinned, NULL), create_tile, self);
  pp_bind_list (self->readings, pp_live_list_new (board, list_readings, NULL), create_tile, self);
  pp_bind_list (self->settings, pp_live_list_new (board, list_settings, NULL), create_setting, self);
  g_signal_connect_object (board, "facts-changed", G_CALLBACK (show_facts), self, G_CONNECT_SWAPPED);
}

static void
pp_overview_page_class_init (PpOverviewPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_overview_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_overview_page_update;
  g_type_ensure (PP_TYPE_HEALTH_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/overview/pp-overview-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, name);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, facts);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, failsafe);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, pinned);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, readings_heading);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, readings);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, hint);
  gtk_widget_class_bind_template_child (widget_class, PpOverviewPage, settings);
}

static void
pp_overview_page_init (PpOverviewPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_overview_page_info = {
  .name = "overview",
  .title = N_ ("Overview"),
  .icon = "pp-overview-symbolic",
  .order = 10,
  .get_type = pp_overview_page_get_type,
};
