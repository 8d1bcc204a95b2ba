/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"
#include "app/pages/servos/pp-servo-card.h"
#include "app/pages/servos/pp-servo-section.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpServosPage, pp_servos_page, PP, SERVOS_PAGE, PpPage)

struct _PpServosPage
{
  PpPage parent_instance;
  GtkWidget *cards;
  GtkWidget *sections;
};

G_DEFINE_FINAL_TYPE (PpServosPage, pp_servos_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  static const PpGroupKind kinds[] = { PP_GROUP_PIN, PP_GROUP_SERVO, PP_GROUP_OUTPUT };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (pp_outputs_get_first (&(PpOutputs){ kinds[i], PP_QUANTITY_SERVO }, board) != NULL)
      return TRUE;
  return FALSE;
}

/* The form that attaches a servo comes after the dials. */
static void
list_cards (PpBoard *board, GPtrArray *items, gpointer data)
{
  PpAction *attach = pp_board_find_action (board, "attach.servo");

  pp_list_servos (board, items, NULL);
  if (attach != NULL)
    g_ptr_array_add (items, attach);
}

static void
list_sections (PpBoard *board, GPtrArray *items, gpointer data)
{
  GPtrArray *devices = pp_board_get_devices (board);

  for (guint i = 0; i < devices->len; i++)
    {
      g_autoptr (GPtrArray) servos = g_ptr_array_new ();

      pp_list_servos (board, servos, devices->pdata[i]);
      if (servos->len > 0)
        g_ptr_array_add (items, devices->pdata[i]);
    }
}

static GtkWidget *
create_card (gpointer item, gpointer slot)
{
  return PP_IS_GROUP (item) ? pp_servo_card_create (item, slot)
                            : pp_action_card_new (pp_slot_get_connection (slot), item, _ ("Attach"));
}

static void
pp_servos_page_update (PpPage *page)
{
  g_autoptr (GPtrArray) servos = pp_board_list_channels (pp_page_get_board (page), PP_QUANTITY_SERVO);

  for (guint i = 0; i < servos->len; i++)
    if (pp_channel_has (servos->pdata[i], PP_CHANNEL_OUTPUT)
        && !pp_channel_has (servos->pdata[i], PP_CHANNEL_MINOR))
      {
        pp_page_plot_if_room (page, servos->pdata[i]);
        pp_page_plot_if_room (
            page, pp_group_find (pp_channel_get_group (servos->pdata[i]), PP_QUANTITY_SERVO_POSITION));
      }
}

static void
pp_servos_page_constructed (GObject *object)
{
  PpServosPage *self = PP_SERVOS_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));
  PpSlot *slot = pp_page_get_slot (PP_PAGE (self));

  G_OBJECT_CLASS (pp_servos_page_parent_class)->constructed (object);
  pp_bind_list (self->cards, pp_live_list_new (board, list_cards, NULL), create_card, slot);
  pp_bind_list (self->sections, pp_live_list_new (board, list_sections, NULL), pp_servo_section_create, slot);
}

static void
pp_servos_page_class_init (PpServosPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_servos_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_servos_page_update;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/servos/pp-servos-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpServosPage, cards);
  gtk_widget_class_bind_template_child (widget_class, PpServosPage, sections);
}

static void
pp_servos_page_init (PpServosPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_servos_page_info = {
  .name = "servos",
  .title = N_ ("Servos"),
  .icon = "pp-servos-symbolic",
  .order = 30,
  .offered = offered,
  .get_type = pp_servos_page_get_type,
};
