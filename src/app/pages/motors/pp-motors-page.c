/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/controls/pp-action-form.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-slider.h"
#include "app/instruments/pp-joystick.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-scale.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-page.h"
#include "app/pages/pp-robot-parts.h"

#define CARD_WIDTH 270
#define FIRST_LIMIT_PERCENT 60

G_DECLARE_FINAL_TYPE (PpMotorsPage, pp_motors_page, PP, MOTORS_PAGE, PpPage)

struct _PpMotorsPage
{
  PpPage parent_instance;
  GtkWidget *joystick; /* NULL without a pair of motors */
  double limit_percent;
};

G_DEFINE_FINAL_TYPE (PpMotorsPage, pp_motors_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_has_outputs (board, "motor");
}

/* @part runs from -1 to 1 over the range that the user allows the motor. It is written as a channel, and not
 * by the action "motors", so that a newer value replaces one that still waits. */
static void
set_power (PpConnection *connection, guint wheel, double part)
{
  PpChannel *motor = pp_board_find (pp_connection_get_board (connection), "motor.%u", wheel);
  const PpType *type;
  double scale, power;

  if (motor == NULL || !pp_connection_can_write (connection, motor))
    return;
  type = pp_channel_get_value_type (motor);
  scale = pow (10, type->digits);
  power = round (part * (part < 0 ? -type->min : type->max) * scale) / scale;
  pp_connection_set (connection, motor, CLAMP (power, type->min, type->max));
}

static void
set_wheels (PpConnection *connection, double left, double right)
{
  if (!pp_connection_can_drive (connection))
    return;
  /* Rest has its own action, which no calibration or limit can turn into motion. */
  if (left == 0 && right == 0)
    {
      pp_connection_do (connection, "motors.stop", NULL);
      return;
    }
  set_power (connection, 0, left);
  set_power (connection, 1, right);
}

static void
on_stick_moved (PpMotorsPage *self, double right, double forward)
{
  double scale = self->limit_percent / 100 / MAX (fabs (forward) + fabs (right), 1);

  set_wheels (pp_page_get_connection (PP_PAGE (self)), (forward + right) * scale, (forward - right) * scale);
}

static void
show_percent (GtkRange *scale, PpReadout *readout)
{
  g_autofree char *text = pp_format_number (gtk_range_get_value (scale), 0);

  pp_readout_set_text (readout, text, "%");
}

static void
on_limit_changed (GtkRange *scale, PpMotorsPage *self)
{
  self->limit_percent = gtk_range_get_value (scale);
}

static GtkWidget *
percent_new (GtkWidget *scale, const char *name)
{
  GtkWidget *readout = pp_readout_new_plain (name);

  g_signal_connect_object (scale, "value-changed", G_CALLBACK (show_percent), readout, 0);
  pp_readout_set_xalign (PP_READOUT (readout), 1);
  pp_readout_set_text (PP_READOUT (readout), "100", "%"); /* it keeps the room */
  show_percent (GTK_RANGE (scale), PP_READOUT (readout));
  return readout;
}

static GtkWidget *
scale_new (const char *name, double min, double value)
{
  GtkWidget *scale =
      g_object_new (PP_TYPE_SCALE, "adjustment", gtk_adjustment_new (value, min, 100, 1, 10, 0),
                    "round-digits", 0, "has-origin", min >= 0, "hexpand", TRUE, NULL);

  pp_set_accessible_label (scale, "%s", name);
  return scale;
}

static GtkWidget *
joystick_card_new (PpMotorsPage *self)
{
  GtkWidget *card = pp_card_new (_ ("Joystick"));
  GtkWidget *limit = scale_new (_ ("Top power"), 10, self->limit_percent);
  GtkWidget *readout = percent_new (limit, _ ("Top power"));
  const char *help = _ ("Drag it, or hold the arrow keys. Letting go stops the motors.");

  self->joystick = pp_joystick_new ();
  gtk_widget_set_vexpand (self->joystick, TRUE);
  gtk_widget_set_vexpand (card, FALSE);
  pp_set_accessible_label (self->joystick, "%s", _ ("Joystick"));
  pp_set_description (self->joystick, help);
  pp_bind (self->joystick, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL,
           NULL);
  g_signal_connect_object (self->joystick, "moved", G_CALLBACK (on_stick_moved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (limit, "value-changed", G_CALLBACK (on_limit_changed), self, 0);

  gtk_box_append (GTK_BOX (card), self->joystick);
  gtk_box_append (GTK_BOX (pp_card_add_row (PP_CARD (card), _ ("Top power"), limit)), readout);
  gtk_box_append (GTK_BOX (card), pp_label_new (help, "help"));
  return card;
}

static void
on_both_changed (GtkWidget *scale)
{
  double part = gtk_range_get_value (GTK_RANGE (scale)) / 100;

  set_wheels (pp_bound_connection (scale), part, part);
}

/* It rests at the mean of the two, except under the user's hand, where the board may be a step behind. */
static void
show_both (GtkWidget *scale, PpChannel *channel, gpointer readout)
{
  PpBoard *board = pp_connection_get_board (pp_bound_connection (scale));
  gboolean known = TRUE;
  double percent = 0;

  for (guint wheel = 0; wheel < 2; wheel++)
    {
      PpChannel *motor = pp_board_find (board, "motor.%u", wheel);
      double power = motor != NULL ? pp_channel_get_value (motor) : 0;

      known = known && !isnan (power);
      if (power > 0 || power < 0)
        percent += 50 * power
                   / fabs (power > 0 ? pp_channel_get_value_type (motor)->max
                                     : pp_channel_get_value_type (motor)->min);
    }
  if (!pp_scale_follow (PP_SCALE (scale), -100, 100, round (percent)))
    return;
  if (known)
    show_percent (GTK_RANGE (scale), readout);
  else
    pp_readout_set_text (readout, PP_UNKNOWN_TEXT, "%");
}

static GtkWidget *
both_new (PpConnection *connection, GtkSizeGroup *numbers)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3);
  GtkWidget *scale = scale_new (_ ("Both motors"), -100, 0);
  GtkWidget *readout = percent_new (scale, _ ("Both motors"));

  gtk_size_group_add_widget (numbers, readout);
  gtk_box_append (GTK_BOX (row), scale);
  gtk_box_append (GTK_BOX (row), readout);
  gtk_scale_add_mark (GTK_SCALE (scale), 0, GTK_POS_BOTTOM, NULL);
  g_signal_connect (scale, "moved", G_CALLBACK (on_both_changed), NULL);
  g_signal_connect (scale, "settled", G_CALLBACK (pp_bind_refresh), NULL);
  for (guint wheel = 0; wheel < 2; wheel++)
    pp_bind (scale, connection, pp_board_find (pp_connection_get_board (connection), "motor.%u", wheel),
             PP_BIND_WRITES, show_both, readout);
  return row;
}

static void
add_motor (GtkWidget *card, PpConnection *connection, PpChannel *motor, GtkSizeGroup *numbers)
{
  PpAction *stop = pp_board_find_action (pp_connection_get_board (connection), "motor.stop");
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *heading = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *caption = pp_label_new (pp_channel_get_label (motor), "row-label");
  GtkWidget *slider = pp_slider_new (connection, motor);

  gtk_size_group_add_widget (numbers, pp_slider_get_field (PP_SLIDER (slider)));
  gtk_widget_set_hexpand (caption, TRUE);
  gtk_box_append (GTK_BOX (heading), caption);
  gtk_box_append (GTK_BOX (heading), pp_customize_button_new (motor));
  if (stop != NULL)
    {
      /* Translators: %s is a motor, such as "Motor 0". */
      g_autofree char *name = g_strdup_printf (_ ("Stop %s"), pp_channel_get_label (motor));
      GtkWidget *button = pp_icon_button_new ("pp-motor-stop-symbolic", name);

      pp_button_set_action (button, connection, stop, strrchr (pp_channel_get_name (motor), '.') + 1);
      gtk_widget_add_css_class (button, "motor-stop");
      gtk_box_append (GTK_BOX (heading), button);
    }
  gtk_box_append (GTK_BOX (box), heading);
  gtk_box_append (GTK_BOX (box), slider);
  gtk_box_append (GTK_BOX (card), box);
}

static void
add_action_button (GtkWidget *card, PpConnection *connection, const char *name)
{
  PpAction *action = pp_board_find_action (pp_connection_get_board (connection), name);

  if (action != NULL)
    gtk_box_append (GTK_BOX (card), pp_action_form_new (connection, action, NULL));
  gtk_widget_set_vexpand (card, FALSE);
}

static GtkWidget *
power_card_new (PpPage *page, gboolean paired)
{
  PpConnection *connection = pp_page_get_connection (page);
  g_autoptr (GPtrArray) motors = pp_find_outputs (pp_page_get_board (page), "motor");
  g_autoptr (GtkSizeGroup) numbers = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL); /* aligns the notches */
  GtkWidget *card = pp_card_new (_ ("Power"));

  for (guint i = 0; i < motors->len; i++)
    {
      add_motor (card, connection, motors->pdata[i], numbers);
      pp_plot_if_room (page, motors->pdata[i]);
    }
  if (paired)
    pp_card_add_captioned (card, _ ("Both motors"), both_new (connection, numbers));
  add_action_button (card, connection, "motors.stop");
  return card;
}

static GtkWidget *
encoders_card_new (PpPage *page, GPtrArray *encoders)
{
  PpConnection *connection = pp_page_get_connection (page);
  PpBoard *board = pp_page_get_board (page);
  PpChannel *period = pp_channel_get_period (encoders->pdata[0]);
  GtkWidget *card = pp_card_new (_ ("Encoders"));

  for (guint i = 0; i < encoders->len; i++)
    {
      PpChannel *rate = pp_board_find (board, "%s.rate", pp_channel_get_name (encoders->pdata[i]));
      GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
      GtkWidget *total = pp_readout_new (connection, encoders->pdata[i]);

      gtk_widget_add_css_class (total, "hero");
      gtk_widget_set_hexpand (total, TRUE);
      gtk_box_append (GTK_BOX (row), total);
      if (rate != NULL)
        {
          GtkWidget *readout = pp_readout_new (connection, rate);

          pp_readout_set_xalign (PP_READOUT (readout), 1);
          gtk_box_append (GTK_BOX (row), readout);
        }
      pp_card_add_captioned (card, pp_channel_get_label (encoders->pdata[i]), row);
      pp_stream_once (page, encoders->pdata[i]);
      pp_plot_if_room (page, rate != NULL ? rate : encoders->pdata[i]);
    }
  if (period != NULL)
    pp_card_add_channel (card, connection, period, NULL);
  add_action_button (card, connection, "encoders.reset");
  return card;
}

static void
build (PpPage *page)
{
  static const char *const moves[] = { "drive", "rotate", "motors.rpm", "motor.rpm" };
  PpMotorsPage *self = PP_MOTORS_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) encoders = pp_board_match (board, "encoder.#");
  gboolean paired = pp_board_find (board, "motor.0") != NULL && pp_board_find (board, "motor.1") != NULL
                    && pp_board_find_action (board, "motors.stop") != NULL;
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *live = pp_card_grid_new (CARD_WIDTH);
  GtkWidget *timed = pp_card_grid_new (CARD_WIDTH - 50);

  self->joystick = NULL;
  if (paired)
    pp_card_grid_append (PP_CARD_GRID (live), joystick_card_new (self));
  pp_card_grid_append (PP_CARD_GRID (live), power_card_new (page, paired));
  if (encoders->len > 0)
    pp_card_grid_append (PP_CARD_GRID (live), encoders_card_new (page, encoders));
  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    {
      PpAction *action = pp_board_find_action (board, moves[i]);

      if (action != NULL)
        pp_card_grid_append (PP_CARD_GRID (timed),
                             pp_action_card_new (pp_page_get_connection (page), action, _ ("Run")));
    }
  pp_add_section (content, NULL, live);
  pp_add_section (content, NULL, timed);
  pp_page_set_content (page, content);
}

static void
release (PpPage *page)
{
  if (PP_MOTORS_PAGE (page)->joystick != NULL)
    pp_joystick_release (PP_JOYSTICK (PP_MOTORS_PAGE (page)->joystick));
}

static void
pp_motors_page_class_init (PpMotorsPageClass *klass)
{
  PP_PAGE_CLASS (klass)->release = release;
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_motors_page_init (PpMotorsPage *self)
{
  self->limit_percent = FIRST_LIMIT_PERCENT;
}

const PpPageInfo pp_motors_page_info = {
  .name = "motors",
  .title = N_ ("Motors"),
  .icon = "pp-motors-symbolic",
  .order = 40,
  .offered = offered,
  .get_type = pp_motors_page_get_type,
};
