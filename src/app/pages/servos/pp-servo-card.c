/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/servos/pp-servo-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-channel-row.h"
#include "app/controls/pp-control.h"
#include "app/controls/pp-format.h"
#include "app/instruments/pp-dial.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-widgets.h"
#include "model/pp-live-list.h"

struct _PpServoCard
{
  PpSubjectView parent_instance;
  GtkWidget *dial;
  PpSubjectView *field;
  GtkWidget *buttons;
  GtkWidget *centre;
  GtkWidget *sweep;
  PpSubjectView *position;
  PpSubjectView *torque;
  GtkWidget *expander;
  GtkWidget *settings_box;

  PpSlot *slot;
  GListStore *settings; /* its box owns it */
  GBindingGroup *sweep_bindings;
  PpBinding *dial_binding;
  PpBinding *position_binding;
  PpBinding *buttons_binding;
};

enum
{
  PROP_SLOT = PP_SUBJECT_VIEW_PROP_SUBJECT + 1
};

static const PpQuantity settings[] = {
  PP_QUANTITY_SERVO_PULSE_MIN, PP_QUANTITY_SERVO_PULSE_MAX, PP_QUANTITY_SERVO_MIN,
  PP_QUANTITY_SERVO_MAX,       PP_QUANTITY_SERVO_OFFSET,    PP_QUANTITY_SERVO_SPEED,
};

G_DEFINE_FINAL_TYPE (PpServoCard, pp_servo_card, PP_TYPE_SUBJECT_VIEW)

/* A round number that crosses the range in 100 to 1000 steps: one degree, unless the servo is calibrated. */
static double
get_step (const PpType *type)
{
  double step = pow (10, floor (log10 (MAX (type->max - type->min, 1e-6) / 100)));

  return g_strcmp0 (type->unit, "°") == 0 ? 1 : MAX (step, pow (10, -type->digits));
}

static void
show_commanded (GtkWidget *dial, PpChannel *servo, gpointer data)
{
  pp_dial_set_value (PP_DIAL (dial), pp_channel_get_value (servo));
}

/* The dial's scale is the servo's own, with its calibration. */
static void
show_measured (GtkWidget *dial, PpChannel *position, gpointer data)
{
  pp_dial_set_measured (PP_DIAL (dial),
                        pp_calibrate (pp_bound_channel (dial), pp_channel_get_raw (position)));
}

static void
on_centre (PpServoCard *self)
{
  const PpType *type = pp_channel_get_value_type (pp_bound_channel (self->dial));
  double middle = round ((type->min + type->max) / 2 / get_step (type)) * get_step (type);

  pp_control_write (self->dial, CLAMP (middle, type->min, type->max));
}

/* Nothing goes on moving whose control is out of sight. */
static void
on_unmap (PpServoCard *self)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->sweep), FALSE);
}

static void
describe (PpServoCard *self, PpChannel *servo)
{
  const PpType *type = pp_channel_get_value_type (servo);
  const char *label = pp_channel_get_label (servo);

  pp_dial_set_range (PP_DIAL (self->dial), type->min, type->max, get_step (type));
  pp_set_accessible_label (self->dial, "%s", label);
  pp_set_part_label (self->centre, label, _ ("Centre"));
  pp_set_part_label (self->sweep, label, _ ("Sweep"));
  pp_set_part_label (self->expander, label, _ ("Settings"));
}

static void
pp_servo_card_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpServoCard *self = PP_SERVO_CARD (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  PpChannel *servo = pp_group_find (group, PP_QUANTITY_SERVO);
  PpChannel *position = pp_group_find (group, PP_QUANTITY_SERVO_POSITION);
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  if (servo == NULL)
    return; /* the card is about to leave its list */
  describe (self, servo);
  pp_subject_view_set_subject (self->field, servo);
  pp_subject_view_set_subject (self->position, position);
  pp_subject_view_set_subject (self->torque, pp_group_find (group, PP_QUANTITY_SERVO_TORQUE));
  pp_binding_set_channel (self->dial_binding, connection, servo);
  pp_binding_set_channel (self->buttons_binding, connection, servo);
  pp_dial_set_measured (PP_DIAL (self->dial), PP_UNKNOWN);
  pp_binding_set_channel (self->position_binding, connection, position);
  g_binding_group_set_source (self->sweep_bindings, pp_slot_get_sweep (self->slot, servo));

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    if (pp_group_find (group, settings[i]) != NULL)
      g_ptr_array_add (found, pp_group_find (group, settings[i]));
  pp_list_store_sync (self->settings, found);
}

static void
pp_servo_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_SLOT)
    PP_SERVO_CARD (object)->slot = g_value_dup_object (value);
  else
    pp_subject_view_set_subject (PP_SUBJECT_VIEW (object), g_value_get_object (value));
}

static void
pp_servo_card_dispose (GObject *object)
{
  g_clear_object (&PP_SERVO_CARD (object)->sweep_bindings);
  G_OBJECT_CLASS (pp_servo_card_parent_class)->dispose (object);
  g_clear_object (&PP_SERVO_CARD (object)->slot);
}

static void
pp_servo_card_class_init (PpServoCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  G_OBJECT_CLASS (klass)->set_property = pp_servo_card_set_property;
  G_OBJECT_CLASS (klass)->dispose = pp_servo_card_dispose;
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_servo_card_arrange;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_SLOT,
      g_param_spec_object ("slot", NULL, NULL, PP_TYPE_SLOT,
                           G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_DIAL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/servos/pp-servo-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, dial);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, field);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, buttons);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, centre);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, sweep);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, position);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, torque);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, expander);
  gtk_widget_class_bind_template_child (widget_class, PpServoCard, settings_box);
  gtk_widget_class_bind_template_callback (widget_class, on_unmap);
  gtk_widget_class_bind_template_callback (widget_class, pp_control_write);
  gtk_widget_class_bind_template_callback (widget_class, on_centre);
}

static void
pp_servo_card_init (PpServoCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->settings = g_list_store_new (PP_TYPE_CHANNEL);
  pp_bind_list (self->settings_box, G_LIST_MODEL (self->settings), pp_channel_row_create_stacked, self);
  self->sweep_bindings = g_binding_group_new ();
  g_binding_group_bind (self->sweep_bindings, "running", self->sweep, "active", G_BINDING_BIDIRECTIONAL);
  self->dial_binding = pp_bind (self->dial, NULL, NULL, PP_BIND_WRITES, show_commanded, NULL);
  self->position_binding = pp_bind (self->dial, NULL, NULL, 0, show_measured, NULL);
  self->buttons_binding = pp_bind (self->buttons, NULL, NULL, PP_BIND_WRITES | PP_BIND_TEXT, NULL, NULL);
}

GtkWidget *
pp_servo_card_create (gpointer group, gpointer slot)
{
  return g_object_new (PP_TYPE_SERVO_CARD, "slot", slot, "connection", pp_slot_get_connection (slot), "group",
                       group, NULL);
}
