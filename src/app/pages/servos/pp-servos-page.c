/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-slider.h"
#include "app/kit/pp-card-grid.h"
#include "app/pages/pp-page.h"
#include "app/pages/pp-robot-parts.h"
#include "app/pages/servos/pp-servo-card.h"

#define CARD_WIDTH 250

G_DECLARE_FINAL_TYPE (PpServosPage, pp_servos_page, PP, SERVOS_PAGE, PpPage)

struct _PpServosPage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpServosPage, pp_servos_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_has_outputs (board, "servo");
}

static GtkWidget *
dials_new (PpServosPage *self, GPtrArray *servos, const char *const *names)
{
  PpPage *page = PP_PAGE (self);
  GtkWidget *grid = pp_card_grid_new (CARD_WIDTH);

  for (guint i = 0; i < servos->len; i++)
    {
      PpChannel *servo = servos->pdata[i];
      PpSweep *sweep;

      /* Where any pin can take a servo, only those in use get a dial. */
      if (pp_channel_has (servo, PP_CHANNEL_MINOR)
          || (names != NULL && !g_strv_contains (names, pp_channel_get_name (servo))))
        continue;
      g_ptr_array_remove_index (servos, i--);
      sweep = pp_slot_get_sweep (pp_page_get_slot (page), servo);
      pp_card_grid_append (PP_CARD_GRID (grid), pp_servo_card_new (pp_page_get_connection (page), sweep));
    }
  return grid;
}

/* The outputs of a servo controller can also dim a lamp, or drive a motor. */
static GtkWidget *
duties_new (PpPage *page, const char *const *names)
{
  GtkWidget *grid = pp_card_grid_new (CARD_WIDTH);

  for (guint i = 0; names[i] != NULL; i++)
    {
      PpChannel *channel = pp_board_find (pp_page_get_board (page), "%s", names[i]);
      GtkWidget *card;

      if (channel == NULL || g_strcmp0 (pp_name_after (channel, "pwm"), "") != 0)
        continue;
      card = pp_card_new_for_channel (channel);
      gtk_box_append (GTK_BOX (card), pp_slider_new (pp_page_get_connection (page), channel));
      pp_card_grid_append (PP_CARD_GRID (grid), card);
    }
  return grid;
}

static void
build (PpPage *page)
{
  PpServosPage *self = PP_SERVOS_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  GPtrArray *devices = pp_board_get_devices (board);
  PpAction *attach = pp_board_find_action (board, "attach.servo");
  g_autoptr (GPtrArray) servos = pp_find_outputs (board, "servo");
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *controllers = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *own;

  for (guint i = 0; i < servos->len; i++)
    if (!pp_channel_has (servos->pdata[i], PP_CHANNEL_MINOR))
      {
        pp_plot_if_room (page, servos->pdata[i]);
        pp_plot_if_room (page, pp_board_find (board, "%s.position", pp_channel_get_name (servos->pdata[i])));
      }
  for (guint i = 0; i < devices->len; i++)
    {
      PpDevice *device = devices->pdata[i];
      g_autoptr (GPtrArray) channels = pp_board_list_device_channels (board, device);
      g_autofree const char **names = g_new0 (const char *, channels->len + 1);
      gboolean has_servos = FALSE;

      for (guint j = 0; j < channels->len; j++)
        {
          names[j] = pp_channel_get_name (channels->pdata[j]);
          has_servos |= pp_channel_get_quantity (channels->pdata[j]) == PP_QUANTITY_SERVO;
        }
      if (!has_servos || pp_device_get_scope (device) == NULL)
        continue;
      pp_add_section (controllers, pp_device_get_label (device), dials_new (self, servos, names));
      pp_add_section (controllers, NULL, duties_new (page, names));
    }
  own = dials_new (self, servos, NULL);
  if (attach != NULL)
    pp_card_grid_append (PP_CARD_GRID (own),
                         pp_action_card_new (pp_page_get_connection (page), attach, _ ("Attach")));
  pp_add_section (content, NULL, own);
  pp_add_section (content, NULL, controllers);
  pp_page_set_content (page, content);
}

/* Nothing goes on moving whose control is out of sight. */
static void
pp_servos_page_unmap (GtkWidget *widget)
{
  pp_slot_end_sweeps (pp_page_get_slot (PP_PAGE (widget)));
  GTK_WIDGET_CLASS (pp_servos_page_parent_class)->unmap (widget);
}

static void
pp_servos_page_class_init (PpServosPageClass *klass)
{
  GTK_WIDGET_CLASS (klass)->unmap = pp_servos_page_unmap;
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_servos_page_init (PpServosPage *self)
{
}

const PpPageInfo pp_servos_page_info = {
  .name = "servos",
  .title = N_ ("Servos"),
  .icon = "pp-servos-symbolic",
  .order = 30,
  .offered = offered,
  .get_type = pp_servos_page_get_type,
};
