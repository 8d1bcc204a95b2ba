/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-by-name.h"

#include <glib/gi18n.h>

static PpGroup *
find_group (PpBoard *board, const PpChannelSpec *spec, PpNameParts parts)
{
  const char *protocol = pp_board_get_fact (board, PP_FACT_PROTOCOL);
  PpQuantity q = parts.quantity;
  PpDevice *device = spec->device;
  PpGroup *pin = pp_board_find_group (board, PP_GROUP_PIN, (guint) spec->tag);
  const char *label = spec->label;
  guint number = parts.index;
  PpGroupKind kind = PP_GROUP_SENSOR;

  if (g_str_equal (protocol, "yals"))
    return pp_board_declare_group (board, PP_GROUP_ACTUATOR, 0, NULL, NULL);
  if (q == PP_QUANTITY_SETTING || q == PP_QUANTITY_PERIOD)
    return device != NULL
               ? pp_board_declare_group (board, PP_GROUP_DEVICE, 0, device, pp_device_get_label (device))
               : NULL;
  if (q >= PP_QUANTITY_PIN_MODE && q <= PP_QUANTITY_SERVO_SPEED && device == NULL && pin != NULL
      && (q < PP_QUANTITY_SERVO || g_str_equal (protocol, "telemetrix")))
    return pin;

  if (q == PP_QUANTITY_PWM || (q == PP_QUANTITY_SERVO && device != NULL && spec->type.max == 180))
    kind = PP_GROUP_OUTPUT;
  else if (q == PP_QUANTITY_ANALOG || q == PP_QUANTITY_ANALOG_SMOOTH)
    kind = PP_GROUP_INPUT;
  else if (q >= PP_QUANTITY_SERVO && q <= PP_QUANTITY_SERVO_SPEED)
    kind = PP_GROUP_SERVO;
  else if (q == PP_QUANTITY_THRUSTER || q == PP_QUANTITY_THRUSTER_NEUTRAL)
    kind = PP_GROUP_THRUSTER;
  else if (q == PP_QUANTITY_MOTOR
           || ((q == PP_QUANTITY_ENCODER || q == PP_QUANTITY_ENCODER_RATE)
               && pp_board_find_group (board, PP_GROUP_MOTOR, number) != NULL))
    kind = PP_GROUP_MOTOR;
  else if (q >= PP_QUANTITY_STRIP && q <= PP_QUANTITY_PIXEL)
    {
      kind = PP_GROUP_STRIP;
      number = q == PP_QUANTITY_PIXEL ? parts.group : number;
    }
  else if (q >= PP_QUANTITY_LCD_TEXT && q <= PP_QUANTITY_LCD_LINES)
    return pp_board_declare_group (board, PP_GROUP_DISPLAY, 0, device, NULL);
  else if (device != NULL)
    return pp_board_declare_group (board, kind, parts.group, device, pp_device_get_label (device));
  else
    {
      gboolean motion = q >= PP_QUANTITY_ACCEL_X && q <= PP_QUANTITY_GYRO_Z;

      number = motion ? 0 : (guint) spec->tag * 100 + (q == PP_QUANTITY_DISTANCE ? number : 0);
      label = motion                                                ? _ ("Attitude")
              : q == PP_QUANTITY_PRESSURE                           ? _ ("Air")
              : q == PP_QUANTITY_DISTANCE || q == PP_QUANTITY_MAG_X ? NULL
                                                                    : pp_quantity_get_noun (q);
    }
  pin = pp_board_find_group (board, kind, number);
  if (pin != NULL && pp_group_get_device (pin) == device && !pp_board_is_leftover (board, pin))
    return pin;
  return pp_board_declare_group (board, kind, number, device, label);
}

PpChannel *
pp_declare_by_name (PpBoard *board, const PpChannelSpec *spec, const char *format, ...)
{
  const char *scope = spec->device != NULL ? pp_device_get_scope (spec->device) : NULL;
  PpChannelSpec typed = *spec;
  g_autofree char *name = NULL;
  PpNameParts parts;
  va_list args;

  va_start (args, format);
  name = g_strdup_vprintf (format, args);
  va_end (args);

  parts = pp_name_parse (name + (scope != NULL ? strlen (scope) + 1 : 0));
  if (g_str_has_suffix (name, ".period"))
    {
      name[strlen (name) - strlen (".period")] = '\0';
      parts.quantity = PP_QUANTITY_PERIOD;
    }
  else if (parts.quantity == PP_QUANTITY_OTHER && (spec->flags & PP_CHANNEL_OUTPUT))
    parts.quantity = PP_QUANTITY_SETTING;

  typed.quantity = parts.quantity;
  typed.index = parts.index;
  typed.key = parts.key;
  typed.group = find_group (board, spec, parts);
  if (spec->period_name != NULL)
    typed.period = pp_board_find (board, "%s", spec->period_name);
  if (parts.quantity == PP_QUANTITY_PERIOD && g_str_equal (name, "analog"))
    {
      g_autoptr (GPtrArray) inputs = pp_board_list_channels (board, PP_QUANTITY_ANALOG);
      PpChannel *period = pp_board_declare (board, &typed);

      g_ptr_array_extend_and_steal (inputs, pp_board_list_channels (board, PP_QUANTITY_ANALOG_SMOOTH));
      for (guint i = 0; i < inputs->len; i++)
        {
          PpChannelSpec input = *pp_channel_get_spec (inputs->pdata[i]);

          input.period = period;
          if (!pp_board_is_leftover (board, inputs->pdata[i]))
            pp_board_declare (board, &input);
        }
      return period;
    }
  return pp_board_declare (board, &typed);
}
