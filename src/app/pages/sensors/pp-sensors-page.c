/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/pp-page.h"
#include "app/pages/sensors/pp-attitude-card.h"
#include "app/pages/sensors/pp-compass-card.h"
#include "app/pages/sensors/pp-distance-card.h"
#include "app/pages/sensors/pp-readings-card.h"
#include "app/pages/sensors/pp-readings.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpSensorsPage, pp_sensors_page, PP, SENSORS_PAGE, PpPage)

struct _PpSensorsPage
{
  PpPage parent_instance;
  GtkWidget *instruments;
  GtkWidget *readings;
};

/* In the order of their cards. */
static const struct
{
  PpQuantity quantity;
  GType (*get_card_type) (void);
} instruments[] = {
  { PP_QUANTITY_DISTANCE, pp_distance_card_get_type },
  { PP_QUANTITY_ACCEL_X, pp_attitude_card_get_type },
  { PP_QUANTITY_HEADING, pp_compass_card_get_type },
};

G_DEFINE_FINAL_TYPE (PpSensorsPage, pp_sensors_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (pp_is_reading (channels->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
list_instruments (PpBoard *board, GPtrArray *items, gpointer data)
{
  for (gsize kind = 0; kind < G_N_ELEMENTS (instruments); kind++)
    {
      g_autoptr (GPtrArray) channels = pp_board_list_channels (board, instruments[kind].quantity);

      for (guint i = 0; i < channels->len; i++)
        if (pp_reading_get_instrument (channels->pdata[i]) == channels->pdata[i])
          g_ptr_array_add (items, channels->pdata[i]);
    }
}

/* The groups with readings that no instrument shows, in the order in which those were declared. */
static void
list_groups (PpBoard *board, GPtrArray *items, gpointer data)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (pp_is_reading (channels->pdata[i]) && pp_reading_get_instrument (channels->pdata[i]) == NULL
        && !g_ptr_array_find (items, pp_channel_get_group (channels->pdata[i]), NULL))
      g_ptr_array_add (items, pp_channel_get_group (channels->pdata[i]));
}

static GtkWidget *
create_instrument (gpointer channel, gpointer page)
{
  gsize kind = 0;

  while (kind < G_N_ELEMENTS (instruments) - 1
         && instruments[kind].quantity != pp_channel_get_quantity (channel))
    kind++;
  return pp_subject_view_new (instruments[kind].get_card_type (), page, channel);
}

static void
plot_instrument (PpPage *page, PpChannel *instrument)
{
  PpChannel *axes[PP_N_AXES] = { instrument };

  if (pp_channel_get_quantity (instrument) == PP_QUANTITY_ACCEL_X)
    pp_find_axes (instrument, PP_QUANTITY_ACCEL_X, axes);
  for (guint i = 0; i < PP_N_AXES; i++)
    pp_page_plot_if_room (page, axes[i]);
}

/* The other readings are plotted only where there is no instrument. */
static void
pp_sensors_page_update (PpPage *page)
{
  GPtrArray *channels = pp_board_get_channels (pp_page_get_board (page));
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  list_instruments (pp_page_get_board (page), shown, NULL);
  for (guint i = 0; i < shown->len; i++)
    plot_instrument (page, shown->pdata[i]);
  for (guint i = 0; i < channels->len; i++)
    {
      if (!pp_is_reading (channels->pdata[i]))
        continue;
      pp_page_stream (page, channels->pdata[i]);
      if (shown->len == 0 && pp_type_is_numeric (pp_channel_get_value_type (channels->pdata[i])))
        pp_page_plot_if_room (page, channels->pdata[i]);
    }
}

static void
pp_sensors_page_constructed (GObject *object)
{
  PpSensorsPage *self = PP_SENSORS_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_sensors_page_parent_class)->constructed (object);
  pp_bind_list (self->instruments, pp_live_list_new (board, list_instruments, NULL), create_instrument, self);
  pp_bind_views (self->readings, pp_live_list_new (board, list_groups, NULL), PP_TYPE_READINGS_CARD, self);
}

static void
pp_sensors_page_class_init (PpSensorsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_sensors_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_sensors_page_update;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-sensors-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSensorsPage, instruments);
  gtk_widget_class_bind_template_child (widget_class, PpSensorsPage, readings);
}

static void
pp_sensors_page_init (PpSensorsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_sensors_page_info = {
  .name = "sensors",
  .title = N_ ("Sensors"),
  .icon = "pp-sensors-symbolic",
  .order = 80,
  .offered = offered,
  .get_type = pp_sensors_page_get_type,
};
