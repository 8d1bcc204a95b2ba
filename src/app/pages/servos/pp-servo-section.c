/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/servos/pp-servo-section.h"

#include "app/controls/pp-card.h"
#include "app/controls/pp-slider.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/servos/pp-servo-card.h"
#include "model/pp-live-list.h"

struct _PpServoSection
{
  PpSubjectView parent_instance;
  GtkLabel *heading;
  GtkWidget *dials;
  GtkWidget *duties;
};

G_DEFINE_FINAL_TYPE (PpServoSection, pp_servo_section, PP_TYPE_SUBJECT_VIEW)

static void
list_dials (PpBoard *board, GPtrArray *items, gpointer device)
{
  pp_list_servos (board, items, device);
}

/* The outputs of a servo controller can also dim a lamp, or drive a motor. */
static void
list_duties (PpBoard *board, GPtrArray *items, gpointer device)
{
  g_autoptr (GPtrArray) channels = pp_board_list_device_channels (board, device);

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_quantity (channels->pdata[i]) == PP_QUANTITY_PWM)
      g_ptr_array_add (items, channels->pdata[i]);
}

static GtkWidget *
create_duty (gpointer channel, gpointer self)
{
  GtkWidget *card = g_object_new (PP_TYPE_CARD, "channel", channel, NULL);

  gtk_box_append (GTK_BOX (card), pp_subject_view_new (PP_TYPE_SLIDER, self, channel));
  return card;
}

static void
pp_servo_section_class_init (PpServoSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "device", PP_TYPE_DEVICE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/servos/pp-servo-section.ui");
  gtk_widget_class_bind_template_child (widget_class, PpServoSection, heading);
  gtk_widget_class_bind_template_child (widget_class, PpServoSection, dials);
  gtk_widget_class_bind_template_child (widget_class, PpServoSection, duties);
}

static void
pp_servo_section_init (PpServoSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_servo_section_create (gpointer device, gpointer slot)
{
  PpConnection *connection = pp_slot_get_connection (slot);
  PpBoard *board = pp_connection_get_board (connection);
  PpServoSection *self =
      g_object_new (PP_TYPE_SERVO_SECTION, "connection", connection, "device", device, NULL);

  gtk_label_set_text (self->heading, pp_device_get_label (device));
  pp_bind_list (self->dials, pp_live_list_new (board, list_dials, device), pp_servo_card_create, slot);
  pp_bind_list (self->duties, pp_live_list_new (board, list_duties, device), create_duty, self);
  return GTK_WIDGET (self);
}

/* Where any pin can take a servo, only those in use get a dial. A device without a scope is a single servo.
 */
void
pp_list_servos (PpBoard *board, GPtrArray *groups, PpDevice *device)
{
  g_autoptr (GPtrArray) servos = pp_board_list_channels (board, PP_QUANTITY_SERVO);

  for (guint i = 0; i < servos->len; i++)
    {
      PpChannel *servo = servos->pdata[i];
      PpGroup *group = pp_channel_get_group (servo);
      PpDevice *owner = pp_channel_get_device (servo);

      if (servo == pp_find_output (group, PP_QUANTITY_SERVO) && !pp_channel_has (servo, PP_CHANNEL_MINOR)
          && device == (owner != NULL && pp_device_get_scope (owner) != NULL ? owner : NULL))
        g_ptr_array_add (groups, group);
    }
}
