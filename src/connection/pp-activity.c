/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-activity.h"

#include <glib/gi18n.h>

#include "protocols/common/pp-pins.h"

#define PUSHING_SHARE 0.1 /* of a linear servo's full current */

static PpChannel *
find_sibling (PpChannel *channel, PpQuantity quantity)
{
  return pp_group_find (pp_channel_get_group (channel), quantity);
}

/* PP_UNKNOWN when there is no such channel. */
static double
get_sibling_raw (PpChannel *channel, PpQuantity quantity)
{
  PpChannel *sibling = find_sibling (channel, quantity);

  return sibling != NULL ? pp_channel_get_raw (sibling) : PP_UNKNOWN;
}

/* PP_UNKNOWN for a thruster with no neutral. */
static double
get_off_raw (PpChannel *channel)
{
  double stop = pp_channel_get_stop_raw (channel);

  return isnan (stop) && !pp_channel_has (channel, PP_CHANNEL_STOPS) ? 0 : stop;
}

static gboolean
is_on (PpChannel *channel)
{
  return islessgreater (pp_channel_get_raw (channel), get_off_raw (channel));
}

static gboolean
is_output_pin (PpChannel *level)
{
  PpChannel *mode = find_sibling (level, PP_QUANTITY_PIN_MODE);

  return mode != NULL && g_strcmp0 (pp_channel_get_text (mode), pp_pin_mode_get_name (PP_PIN_OUTPUT)) == 0;
}

/* A bus servo holds whenever it has torque, and any other once it has been sent an angle. */
static gboolean
is_holding (PpChannel *servo)
{
  PpChannel *torque = find_sibling (servo, PP_QUANTITY_SERVO_TORQUE);
  double angle = pp_channel_get_raw (servo);

  return angle != pp_channel_get_stop_raw (servo) && (torque != NULL ? is_on (torque) : !isnan (angle));
}

static gboolean
is_lit (PpChannel *strip)
{
  GPtrArray *channels = pp_group_get_channels (pp_channel_get_group (strip));

  if (get_sibling_raw (strip, PP_QUANTITY_BRIGHTNESS) == 0)
    return FALSE;
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_spec (channels->pdata[i])->type.kind == PP_KIND_COLOR && is_on (channels->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
is_active (PpChannel *channel)
{
  const char *text = pp_channel_get_text (channel);

  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT) || pp_channel_is_stale (channel))
    return FALSE;
  /* While a firmware controls a motor's speed, its power is not known. */
  if (pp_channel_has (channel, PP_CHANNEL_MOTOR) && isnan (pp_channel_get_raw (channel)))
    return pp_channel_is_driven (channel);

  switch (pp_channel_get_quantity (channel))
    {
    case PP_QUANTITY_PIN_LEVEL:
      return is_output_pin (channel) && is_on (channel);
    case PP_QUANTITY_SERVO:
      return is_holding (channel);
    case PP_QUANTITY_POSITION_TARGET:
      return pp_channel_is_driven (channel) || !isnan (pp_channel_get_raw (channel));
    case PP_QUANTITY_STRIP:
      return is_lit (channel);
    case PP_QUANTITY_LCD_TEXT:
      return text != NULL && text[strspn (text, " ")] != '\0';
    case PP_QUANTITY_LCD_BAR:
      return is_on (channel);
    default:
      return pp_channel_has (channel, PP_CHANNEL_STOPS) && is_on (channel);
    }
}

static gboolean
is_pushing (PpChannel *target)
{
  PpChannel *current = find_sibling (target, PP_QUANTITY_CURRENT);

  return current != NULL && !pp_channel_is_stale (current)
         && pp_channel_get_raw (current) > PUSHING_SHARE * pp_channel_get_spec (current)->type.max;
}

static gboolean
is_moving (PpChannel *channel)
{
  if (pp_channel_get_quantity (channel) == PP_QUANTITY_POSITION_TARGET)
    return is_pushing (channel);
  return pp_channel_has (channel, PP_CHANNEL_MOTOR) && is_active (channel);
}

/* Whether the last write to it may have been the one that switched it off, and may not have arrived. */
static gboolean
is_unconfirmed (PpChannel *channel, PpTime confirmed)
{
  PpQuantity quantity = pp_channel_get_quantity (channel);

  return pp_channel_is_driven (channel) && pp_channel_get_time (channel) >= confirmed
         && !isnan (pp_channel_get_raw (channel))
         && (pp_channel_has (channel, PP_CHANNEL_STOPS) || quantity == PP_QUANTITY_PIN_LEVEL
             || quantity == PP_QUANTITY_STRIP);
}

static int
compare_urgency (gconstpointer a, gconstpointer b)
{
  return pp_activity_can_move (*(PpChannel *const *) b) - pp_activity_can_move (*(PpChannel *const *) a);
}

/* The channel that switches @output off, with @raw set to the value that does; or NULL. */
static PpChannel *
find_switch (PpChannel *output, double *raw)
{
  static const PpQuantity releases[] = { PP_QUANTITY_SERVO_TORQUE, PP_QUANTITY_PIN_LEVEL, PP_QUANTITY_PWM };
  PpQuantity quantity = pp_channel_get_quantity (output);
  PpChannel *channel =
      quantity != PP_QUANTITY_SERVO && quantity != PP_QUANTITY_POSITION_TARGET ? output : NULL;

  if (!is_active (output))
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (releases) && quantity == PP_QUANTITY_SERVO && channel == NULL; i++)
    channel = find_sibling (output, releases[i]);
  if (channel == NULL || pp_channel_get_problem (channel) != NULL)
    return NULL;

  *raw = get_off_raw (channel);
  if (channel != output && *raw != 0)
    return NULL;
  /* Limits do not bind a stop value. */
  if (*raw == pp_channel_get_stop_raw (channel))
    return channel;
  return *raw == 0 && pp_channel_check_effect (channel, 0, NULL) ? channel : NULL;
}

GPtrArray *
pp_activity_list (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);
  GPtrArray *active = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < channels->len; i++)
    if (is_active (channels->pdata[i]))
      g_ptr_array_add (active, g_object_ref (channels->pdata[i]));
  g_ptr_array_sort (active, compare_urgency);
  return active;
}

GPtrArray *
pp_activity_list_unstopped (PpDriver *driver)
{
  GPtrArray *channels = pp_board_get_channels (driver->board);
  GPtrArray *unstopped = g_ptr_array_new_with_free_func (g_object_unref);

  /* An answer confirms all that was sent before its request. */
  PpTime confirmed = pp_frame_queue_is_settled (driver->frames)
                         ? PP_NEVER
                         : pp_driver_get_answer_time (driver) - pp_driver_get_round_trip (driver);

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];

      if ((is_active (channel) || is_moving (channel) || is_unconfirmed (channel, confirmed))
          && pp_group_get_kind (pp_channel_get_group (channel)) != PP_GROUP_DISPLAY)
        g_ptr_array_add (unstopped, g_object_ref (channel));
    }
  g_ptr_array_sort (unstopped, compare_urgency);
  return unstopped;
}

gboolean
pp_activity_is_moving (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (is_moving (channels->pdata[i]))
      return TRUE;
  return pp_board_is_moving (board);
}

gboolean
pp_activity_can_move (PpChannel *output)
{
  return pp_channel_has (output, PP_CHANNEL_MOTOR)
         || pp_channel_get_quantity (output) == PP_QUANTITY_POSITION_TARGET;
}

PpCommand *
pp_activity_new_switch_off (PpChannel *output)
{
  double raw;
  PpChannel *channel = find_switch (output, &raw);

  if (channel == NULL)
    return NULL;
  if (pp_channel_get_spec (channel)->type.kind == PP_KIND_TEXT)
    return pp_command_new_set (channel, "", NULL);
  return pp_command_new_set_raw (channel, raw);
}

gboolean
pp_activity_switches_off (const PpCommand *command)
{
  GPtrArray *siblings;
  double raw;

  if (command->kind != PP_COMMAND_WRITE || command->origin != PP_ORIGIN_USER
      || (command->value.text != NULL && *command->value.text != '\0'))
    return FALSE;

  siblings = pp_group_get_channels (pp_channel_get_group (command->channel));
  for (guint i = 0; i < siblings->len; i++)
    if (find_switch (siblings->pdata[i], &raw) == command->channel && raw == command->value.number)
      return TRUE;
  return FALSE;
}

const char *
pp_activity_get_label (PpChannel *output)
{
  PpQuantity quantity = pp_channel_get_quantity (output);

  /* The labels of these two, "Target" and "Speed", make sense only on their own page. */
  if (pp_channel_get_custom (output)->label == NULL && quantity == PP_QUANTITY_POSITION_TARGET)
    return _ ("Linear servo");
  if (pp_channel_get_custom (output)->label == NULL && quantity == PP_QUANTITY_SERVO_SPEED)
    return pp_group_get_label (pp_channel_get_group (output));
  return pp_channel_get_label (output);
}
