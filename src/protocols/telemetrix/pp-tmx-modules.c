/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* The PCA9685, the SSD1306 and the shutdown relay. */

#define PCA_OUTPUTS 16
#define PCA_STEPS 4096
#define PCA_CLOCK_HZ 25000000
#define PCA_SLOWEST_HZ 24
#define PCA_FASTEST_HZ 1526
#define PCA_FASTEST_SERVO_HZ 333 /* past this, the longest pulse is longer than the period */
#define PCA_SERVOS PCA_OUTPUTS   /* places among the channels */
#define PCA_PULSES (2 * PCA_OUTPUTS)

#define OLED_LINES 5
#define OLED_COLUMNS 21
#define OLED_PIECE 26
#define OLED_ABSENT 254

enum
{
  OLED_TEXT,
  OLED_DRAW
};

enum
{
  CLEAR,
  WRITE
};

static gboolean
accept_module (const PpTmxDevice *device, const PpTmxReport *report)
{
  return device->kind == &pp_tmx_ssd1306_kind && report->frame[3] == PP_TMX_SSD1306
         && (report->frame[0] == 7 || (report->frame[0] == 5 && report->frame[5] == OLED_ABSENT));
}

static gboolean
pca_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_port (offer, TRUE);
  pp_tmx_offer_address (offer, 0x40, 0x77);
  pp_tmx_offer_add (offer, (PpArgument){ "frequency",
                                         _ ("Frequency"),
                                         { PP_KIND_INTEGER, PCA_SLOWEST_HZ, PCA_FASTEST_HZ, .unit = "Hz" },
                                         "50" });
  return pp_tmx_has_room_for_module (tmx, kind);
}

static void
pca_declare (PpTmx *tmx, PpTmxDevice *device)
{
  gboolean has_servos = device->arguments[2] <= PCA_FASTEST_SERVO_HZ;

  for (guint place = 0; place < (has_servos ? PCA_PULSES : PCA_SERVOS); place++)
    {
      gboolean servo = place >= PCA_SERVOS;
      g_autofree char *output = g_strdup_printf ("%u.%u", device->number, place % PCA_OUTPUTS);
      /* Translators: a pin's name, such as D9, or a number. */
      g_autofree char *label =
          servo ? g_strdup_printf (_ ("Servo %s"), output) : g_strdup_printf (_ ("PWM %s"), output);
      PpChannelSpec spec = { .type = { PP_KIND_NUMBER, 0, servo ? 180 : 100, .digits = !servo,
                                       .unit = servo ? "°" : "%" },
                             .flags = PP_CHANNEL_OUTPUT | (servo ? 0 : PP_CHANNEL_STOPS),
                             .label = label };

      pp_tmx_device_declare (tmx, device, spec, "pca.%u.%s.%u", device->number, servo ? "servo" : "pwm",
                             place % PCA_OUTPUTS);
    }
  for (guint which = 0; has_servos && which < 2; which++)
    pp_channel_report (pp_tmx_device_declare (tmx, device, pp_tmx_get_pulse_spec (tmx, which),
                                              "pca.%u.pulse.%s", device->number, which == 0 ? "min" : "max"),
                       tmx->driver.now, which == 0 ? PP_TMX_SHORTEST_PULSE : PP_TMX_LONGEST_PULSE);
}

static void
pca_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  const guint8 settings[] = { device->arguments[0], device->arguments[1], PP_TMX_U16 (device->arguments[2]) };

  pp_tmx_device_add_as (tmx, device, PP_TMX_MODULE, settings, sizeof settings);
  for (guint place = 0; place < MIN (device->channels->len, PCA_PULSES); place++)
    pp_channel_forget (pp_tmx_device_channel (device, place), tmx->driver.now);
}

static gboolean
pca_write (PpTmx *tmx, PpTmxDevice *device, guint place, const PpValue *raw, GError **error)
{
  double steps = raw->number * PCA_STEPS / 100;
  guint other = place ^ PCA_SERVOS;
  guint off;
  PpFrame *frame;

  if (place >= PCA_SERVOS)
    {
      /* The chip's rate is its clock over a whole divider, so it is not quite the one that was asked for. */
      int divider = PCA_CLOCK_HZ / (PCA_STEPS * device->arguments[2]);
      double shortest = pp_channel_get_raw (pp_tmx_device_channel (device, PCA_PULSES));
      double longest = pp_channel_get_raw (pp_tmx_device_channel (device, PCA_PULSES + 1));

      steps = (shortest + (longest - shortest) * raw->number / 180) * PCA_CLOCK_HZ / 1e6 / divider;
    }
  /* A time of 4096 holds the output on, or off. */
  off = (guint) lround (steps);
  frame = PP_TMX_SEND (tmx, PP_TMX_MODULE_DATA, device->slot, place % PCA_OUTPUTS,
                       PP_TMX_U16 (off >= PCA_STEPS ? PCA_STEPS : 0),
                       PP_TMX_U16 (off == 0 ? PCA_STEPS : off % PCA_STEPS));
  pp_frame_sets (frame, pp_tmx_device_channel (device, place), raw->number);
  if (other < device->channels->len)
    pp_frame_sets (frame, pp_tmx_device_channel (device, other), PP_UNKNOWN);
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_pca9685_kind = {
  .name = "pca9685",
  .title = N_ ("PCA9685 PWM and servo driver"),
  .families = { "pca" },
  .on_i2c = TRUE,
  .type = PP_TMX_PCA9685,
  .offer = pca_offer,
  .declare = pca_declare,
  .set_up = pca_set_up,
  .accept = accept_module,
  .write = pca_write,
};

static gboolean
oled_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_port (offer, TRUE);
  pp_tmx_offer_address (offer, 0x3c, 0x3d);
  return pp_tmx_has_room_for_module (tmx, kind) && pp_tmx_count_devices (tmx, kind) == 0;
}

static void
oled_declare (PpTmx *tmx, PpTmxDevice *device)
{
  const PpType text = { PP_KIND_TEXT, 0, OLED_COLUMNS };
  PpActionSpec write = {
    _ ("Write Text"),
    .arguments = { { "line", _ ("Line"), { PP_KIND_INTEGER, 0, OLED_LINES - 1 }, .example = "0" },
                   { "column", _ ("Column"), { PP_KIND_INTEGER, 0, OLED_COLUMNS - 1 }, .example = "0" },
                   { "text", _ ("Text"), text } },
    .tag = WRITE
  };

  for (guint line = 0; line < OLED_LINES; line++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Display line %u"), line);

      pp_tmx_device_declare (tmx, device, (PpChannelSpec){ text, PP_CHANNEL_OUTPUT, label }, "lcd.%u", line);
    }
  pp_tmx_device_declare_action (tmx, device, write, "lcd.write");
  pp_tmx_device_declare_action (tmx, device, (PpActionSpec){ _ ("Clear"), .tag = CLEAR }, "lcd.clear");
}

static void
oled_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  const guint8 settings[] = { device->arguments[0], device->arguments[1] };

  pp_tmx_device_add_as (tmx, device, PP_TMX_MODULE, settings, sizeof settings);
  for (guint line = 0; line < OLED_LINES; line++)
    pp_channel_report_text (pp_tmx_device_channel (device, line), tmx->driver.now, "");
}

/* The firmware draws all lines at once. Stop must not drop a part, as the next text would be added to it. */
static void
draw (PpTmx *tmx, PpTmxDevice *device, const char *const lines[OLED_LINES])
{
  g_autoptr (GString) text = g_string_new (NULL);
  PpFrame *frame;

  for (guint line = 0; line < OLED_LINES; line++)
    g_string_append_printf (text, "%s\n", lines[line]);
  g_string_truncate (text, strlen (g_strchomp (text->str)));
  for (gsize at = 0; at < text->len; at += OLED_PIECE)
    {
      gsize length = MIN (text->len - at, OLED_PIECE);
      guint8 command[PP_TMX_MAX_COMMAND] = { PP_TMX_MODULE_DATA, device->slot, OLED_TEXT, length };

      memcpy (command + 4, text->str + at, length);
      pp_tmx_send (tmx, command, 4 + length)->flags |= PP_FRAME_KEEP;
    }
  frame =
      pp_tmx_as_request (PP_TMX_SET_UP (tmx, PP_TMX_MODULE_DATA, device->slot, OLED_DRAW), PP_TMX_TAG_MODULE);
  for (guint line = 0; line < OLED_LINES; line++)
    if (g_strcmp0 (lines[line], pp_channel_get_text (pp_tmx_device_channel (device, line))) != 0)
      pp_frame_sets_text (frame, pp_tmx_device_channel (device, line), lines[line]);
}

static gboolean
draw_line (PpTmx *tmx, PpTmxDevice *device, guint place, const char *text)
{
  const char *lines[OLED_LINES];

  for (guint line = 0; line < OLED_LINES; line++)
    lines[line] = line == place ? text : pp_channel_get_text (pp_tmx_device_channel (device, line));
  draw (tmx, device, lines);
  return TRUE;
}

static gboolean
check_present (PpTmxDevice *device, GError **error)
{
  return !device->mute
         || pp_fail (error, PP_ERROR_REFUSED, "%s",
                     pp_channel_get_problem (pp_tmx_device_channel (device, 0)));
}

static gboolean
oled_write (PpTmx *tmx, PpTmxDevice *device, guint place, const PpValue *raw, GError **error)
{
  return check_present (device, error) && draw_line (tmx, device, place, raw->text);
}

static gboolean
oled_act (PpTmx *tmx, PpTmxDevice *device, int which, const PpArguments *arguments, GError **error)
{
  guint line = (guint) arguments->values[0].number;
  guint column = (guint) arguments->values[1].number;
  const char *words = arguments->values[2].text;
  g_autoptr (GString) text = NULL;

  if (!check_present (device, error))
    return FALSE;
  if (which == CLEAR)
    {
      draw (tmx, device, (const char *const[]){ "", "", "", "", "" });
      return TRUE;
    }
  if (column + strlen (words) > OLED_COLUMNS)
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not fit: there is room for %u characters"),
                    words + OLED_COLUMNS - column, OLED_COLUMNS - column);
  text = g_string_new (pp_channel_get_text (pp_tmx_device_channel (device, line)));
  while (text->len < column)
    g_string_append_c (text, ' ');
  return draw_line (tmx, device, line, g_string_overwrite (text, column, words)->str);
}

static void
oled_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  gboolean working = frame[0] == 7 && frame[7] != 0;

  if (frame[4] != OLED_DRAW || !pp_tmx_device_answer (tmx, device, OLED_DRAW) || working)
    return;
  pp_tmx_device_set_mute (tmx, device, TRUE);
  pp_driver_refuse (&tmx->driver, "%s", pp_channel_get_problem (pp_tmx_device_channel (device, 0)));
}

const PpTmxDeviceKind pp_tmx_ssd1306_kind = {
  .name = "ssd1306",
  .title = N_ ("SSD1306 display"),
  .on_i2c = TRUE,
  .type = PP_TMX_SSD1306,
  .offer = oled_offer,
  .declare = oled_declare,
  .set_up = oled_set_up,
  .accept = accept_module,
  .take = oled_take,
  .write = oled_write,
  .act = oled_act,
};

static gboolean
relay_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  pp_tmx_offer_add (offer,
                    (PpArgument){ "level", _ ("Level that cuts the power"), { PP_KIND_INTEGER, 0, 1 }, "1" });
  pp_tmx_offer_add (offer,
                    (PpArgument){ "delay", _ ("Delay"), { PP_KIND_INTEGER, 1, 255, .unit = "s" }, "10" });
  return pp_tmx_has_room_for_module (tmx, kind) && pp_tmx_count_devices (tmx, kind) == 0;
}

static void
relay_declare (PpTmx *tmx, PpTmxDevice *device)
{
  PpActionSpec start = { _ ("Shut Down"),
                         _ ("After the delay the relay cuts the power, and the board stops answering."),
                         PP_ACTION_CONFIRM, .tag = TRUE };

  pp_tmx_device_declare_action (tmx, device, start, "relay.shutdown");
  pp_tmx_device_declare_action (
      tmx, device, (PpActionSpec){ _ ("Cancel Shutdown"), .flags = PP_ACTION_PASSIVE }, "relay.cancel");
}

static void
relay_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  const guint8 settings[] = { device->arguments[0], device->arguments[1], device->arguments[2] };

  pp_tmx_device_add_as (tmx, device, PP_TMX_MODULE, settings, sizeof settings);
  device->counting = FALSE;
}

static gboolean
relay_act (PpTmx *tmx, PpTmxDevice *device, int start, const PpArguments *arguments, GError **error)
{
  if (!start && !device->counting)
    return TRUE;
  device->counting = start;
  PP_TMX_SEND (tmx, PP_TMX_MODULE_DATA, device->slot, start);
  /* Cancelling starts the watchdog, pinged or not. */
  if (!start)
    pp_tmx_watchdog_demand (tmx);
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_relay_kind = {
  .name = "relay",
  .title = N_ ("Shutdown relay"),
  .n_pins = 1,
  .type = PP_TMX_RELAY,
  .offer = relay_offer,
  .declare = relay_declare,
  .set_up = relay_set_up,
  .accept = accept_module,
  .act = relay_act,
};
