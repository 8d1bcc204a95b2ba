/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-subject-view.h"
#include "app/instruments/pp-joystick.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-scale.h"
#include "app/pages/motors/pp-encoder-row.h"
#include "app/pages/motors/pp-motor-row.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

enum
{
  LEFT,
  RIGHT,
  N_WHEELS
};

G_DECLARE_FINAL_TYPE (PpMotorsPage, pp_motors_page, PP, MOTORS_PAGE, PpPage)

struct _PpMotorsPage
{
  PpPage parent_instance;
  GtkWidget *joystick_card;
  GtkWidget *joystick;
  GtkRange *limit;
  PpReadout *limit_readout;
  GtkWidget *motors;
  GtkWidget *both;
  PpReadout *both_readout;
  PpSubjectView *stop;
  GtkWidget *encoders;
  PpSubjectView *period;
  PpSubjectView *reset;
  GtkWidget *moves;

  GtkSizeGroup *numbers;       /* lines the sliders' notches up */
  PpChannel *wheels[N_WHEELS]; /* both or neither; their bindings keep them alive */
  PpBinding *wheel_bindings[N_WHEELS];
};

static const PpOutputs motors = { PP_GROUP_MOTOR, PP_QUANTITY_MOTOR };

G_DEFINE_FINAL_TYPE (PpMotorsPage, pp_motors_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_outputs_get_first (&motors, board) != NULL;
}

/* @part runs from -1 to 1 over the range that the user allows the motor. It is written as a channel, and not
 * by the action "motors", so that a newer value replaces one that still waits. */
static void
set_power (PpConnection *connection, PpChannel *motor, double part)
{
  const PpType *type = pp_channel_get_value_type (motor);
  double scale = pow (10, type->digits);
  double power = round (part * (part < 0 ? -type->min : type->max) * scale) / scale;

  if (pp_connection_can_write (connection, motor))
    pp_connection_set (connection, motor, CLAMP (power, type->min, type->max));
}

static void
set_wheels (PpMotorsPage *self, double left, double right)
{
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));

  if (self->wheels[LEFT] == NULL || !pp_connection_can_drive (connection))
    return;
  /* Rest has its own action, which no calibration or limit can turn into motion. */
  if (left == 0 && right == 0
      && pp_board_find_action (pp_connection_get_board (connection), "motors.stop") != NULL)
    {
      pp_connection_do (connection, "motors.stop", NULL);
      return;
    }
  set_power (connection, self->wheels[LEFT], left);
  set_power (connection, self->wheels[RIGHT], right);
}

static void
on_stick_moved (PpMotorsPage *self, double right, double forward)
{
  double scale = gtk_range_get_value (self->limit) / 100 / MAX (fabs (forward) + fabs (right), 1);

  set_wheels (self, (forward + right) * scale, (forward - right) * scale);
}

static void
show_percent (PpReadout *readout, double percent)
{
  g_autofree char *text = pp_format_number (percent, 0);

  pp_readout_set_text (readout, text, "%");
}

static void
on_limit_changed (PpMotorsPage *self)
{
  show_percent (self->limit_readout, gtk_range_get_value (self->limit));
}

static void
on_both_moved (PpMotorsPage *self)
{
  double percent = gtk_range_get_value (GTK_RANGE (self->both));

  show_percent (self->both_readout, percent);
  set_wheels (self, percent / 100, percent / 100);
}

/* It rests at the mean of the two, except while it is held, when the board may be a step behind. */
static void
show_both (GtkWidget *scale, PpChannel *channel, gpointer data)
{
  PpMotorsPage *self = data;
  gboolean known = TRUE;
  double percent = 0;

  for (guint i = 0; i < N_WHEELS && self->wheels[i] != NULL; i++)
    {
      const PpType *type = pp_channel_get_value_type (self->wheels[i]);
      double power = pp_channel_get_value (self->wheels[i]);

      known = known && !isnan (power);
      if (power > 0 || power < 0)
        percent += 50 * power / fabs (power > 0 ? type->max : type->min);
    }
  if (pp_scale_follow (PP_SCALE (scale), -100, 100, round (percent)))
    show_percent (self->both_readout, known ? gtk_range_get_value (GTK_RANGE (scale)) : PP_UNKNOWN);
}

static void
pp_motors_page_release (PpPage *page)
{
  pp_joystick_release (PP_JOYSTICK (PP_MOTORS_PAGE (page)->joystick));
}

/* The joystick needs both wheels, and a sure way to stop them. */
static void
update_wheels (PpMotorsPage *self, PpBoard *board, PpAction *stop)
{
  PpChannel *wheels[N_WHEELS];

  for (guint i = 0; i < N_WHEELS; i++)
    wheels[i] = pp_find_output (pp_board_find_group (board, PP_GROUP_MOTOR, i), PP_QUANTITY_MOTOR);
  if (stop == NULL || wheels[LEFT] == NULL || wheels[RIGHT] == NULL)
    wheels[LEFT] = wheels[RIGHT] = NULL;
  if (wheels[LEFT] != self->wheels[LEFT] || wheels[RIGHT] != self->wheels[RIGHT])
    pp_motors_page_release (PP_PAGE (self));

  memcpy (self->wheels, wheels, sizeof wheels);
  for (guint i = 0; i < N_WHEELS; i++)
    pp_binding_set_channel (self->wheel_bindings[i], pp_page_get_connection (PP_PAGE (self)), wheels[i]);
  gtk_widget_set_visible (self->joystick_card, wheels[LEFT] != NULL);
}

static void
list_encoders (PpBoard *board, GPtrArray *items, gpointer data)
{
  g_autoptr (GPtrArray) groups = pp_board_list_groups (board, PP_GROUP_MOTOR);

  for (guint i = 0; i < groups->len; i++)
    if (pp_group_find (groups->pdata[i], PP_QUANTITY_ENCODER) != NULL)
      g_ptr_array_add (items, groups->pdata[i]);
}

static void
list_moves (PpBoard *board, GPtrArray *items, gpointer data)
{
  static const char *const names[] = { "drive", "rotate", "motors.rpm", "motor.rpm" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (pp_board_find_action (board, names[i]) != NULL)
      g_ptr_array_add (items, pp_board_find_action (board, names[i]));
}

static GtkWidget *
create_motor (gpointer group, gpointer page)
{
  GtkWidget *row = pp_subject_view_new (PP_TYPE_MOTOR_ROW, page, group);

  gtk_size_group_add_widget (PP_MOTORS_PAGE (page)->numbers, pp_motor_row_get_field (PP_MOTOR_ROW (row)));
  return row;
}

static GtkWidget *
create_move (gpointer action, gpointer page)
{
  return pp_action_card_new (pp_page_get_connection (page), action, _ ("Run"));
}

static void
pp_motors_page_update (PpPage *page)
{
  PpMotorsPage *self = PP_MOTORS_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  PpAction *stop = pp_board_find_action (board, "motors.stop");
  g_autoptr (GPtrArray) groups = pp_board_list_groups (board, PP_GROUP_MOTOR);
  PpChannel *period = NULL;

  update_wheels (self, board, stop);
  for (guint i = 0; i < groups->len; i++)
    pp_page_plot_if_room (page, pp_group_find (groups->pdata[i], PP_QUANTITY_MOTOR));
  for (guint i = 0; i < groups->len; i++)
    {
      PpChannel *encoder = pp_group_find (groups->pdata[i], PP_QUANTITY_ENCODER);
      PpChannel *rate = pp_group_find (groups->pdata[i], PP_QUANTITY_ENCODER_RATE);

      if (encoder != NULL && period == NULL)
        period = pp_channel_get_period (encoder);
      pp_page_stream (page, encoder);
      pp_page_plot_if_room (page, rate != NULL ? rate : encoder);
    }
  pp_subject_view_set_subject (self->stop, stop);
  pp_subject_view_set_subject (self->period, period);
  pp_subject_view_set_subject (self->reset, pp_board_find_action (board, "encoders.reset"));
}

static void
pp_motors_page_constructed (GObject *object)
{
  PpMotorsPage *self = PP_MOTORS_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_motors_page_parent_class)->constructed (object);
  pp_bind (self->joystick, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL,
           NULL);
  pp_bind_list (self->motors, pp_outputs_new_list (&motors, board), create_motor, self);
  pp_bind_views (self->encoders, pp_live_list_new (board, list_encoders, NULL), PP_TYPE_ENCODER_ROW, self);
  pp_bind_list (self->moves, pp_live_list_new (board, list_moves, NULL), create_move, self);
}

static void
pp_motors_page_finalize (GObject *object)
{
  g_object_unref (PP_MOTORS_PAGE (object)->numbers);
  G_OBJECT_CLASS (pp_motors_page_parent_class)->finalize (object);
}

static void
pp_motors_page_class_init (PpMotorsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_motors_page_constructed;
  G_OBJECT_CLASS (klass)->finalize = pp_motors_page_finalize;
  PP_PAGE_CLASS (klass)->update = pp_motors_page_update;
  PP_PAGE_CLASS (klass)->release = pp_motors_page_release;
  g_type_ensure (PP_TYPE_JOYSTICK);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/motors/pp-motors-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, joystick_card);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, joystick);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, limit);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, limit_readout);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, motors);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, both);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, both_readout);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, stop);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, encoders);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, period);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, reset);
  gtk_widget_class_bind_template_child (widget_class, PpMotorsPage, moves);
  gtk_widget_class_bind_template_callback (widget_class, on_stick_moved);
  gtk_widget_class_bind_template_callback (widget_class, on_limit_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_both_moved);
  gtk_widget_class_bind_template_callback (widget_class, pp_bind_refresh);
}

static void
pp_motors_page_init (PpMotorsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_scale_add_mark (GTK_SCALE (self->both), 0, GTK_POS_BOTTOM, NULL);
  self->numbers = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  gtk_size_group_add_widget (self->numbers, GTK_WIDGET (self->both_readout));
  for (guint i = 0; i < N_WHEELS; i++)
    self->wheel_bindings[i] = pp_bind (self->both, NULL, NULL, PP_BIND_WRITES, show_both, self);

  /* A read-out keeps the room of its widest text. */
  show_percent (self->both_readout, -100);
  show_percent (self->limit_readout, 100);
  on_limit_changed (self);
}

const PpPageInfo pp_motors_page_info = {
  .name = "motors",
  .title = N_ ("Motors"),
  .icon = "pp-motors-symbolic",
  .order = 40,
  .offered = offered,
  .get_type = pp_motors_page_get_type,
};
