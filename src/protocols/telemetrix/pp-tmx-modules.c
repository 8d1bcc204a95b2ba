/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/common/pp-display.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* The PCA9685, the SSD1306 and the shutdown relay. */

#define PCA_OUTPUTS 16
#define PCA_ALL_CALL 0x70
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

typedef struct
{
  PpTmxDevice device;
  gboolean counting;
} Relay;

static gboolean
accept_module (const PpAttachment *device, const PpTmxReport *report)
{
  return device->kind == &pp_tmx_ssd1306_kind.base && report->frame[3] == PP_TMX_SSD1306
         && (report->frame[0] == 7 || (report->frame[0] == 5 && report->frame[5] == OLED_ABSENT));
}

static gboolean
pca_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_port (offer, TRUE);
  pp_offer_address (offer, 0x40, 0x77);
  pp_offer_add (offer, (PpArgument){ "frequency",
                                     _ ("Frequency"),
                                     { PP_KIND_INTEGER, PCA_SLOWEST_HZ, PCA_FASTEST_HZ, .unit = "Hz" },
                                     "50" });
  return pp_tmx_has_room_for_module (tmx, kind);
}

/* The chip's rate is its clock over a whole divider, so it is not quite the one that was asked for. */
static double
pca_get_rate (const PpAttachment *device)
{
  int divider = PCA_CLOCK_HZ / (PCA_STEPS * device->arguments[2]);

  return (double) PCA_CLOCK_HZ / PCA_STEPS / divider;
}

static void
pca_declare (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  gboolean has_servos = device->arguments[2] <= PCA_FASTEST_SERVO_HZ;

  for (guint place = 0; place < (has_servos ? PCA_PULSES : PCA_SERVOS); place++)
    {
      gboolean servo = place >= PCA_SERVOS;
      guint index = place % PCA_OUTPUTS;
      g_autofree char *output = g_strdup_printf ("%u.%u", device->number, index);
      /* Translators: a pin's name, such as D9, or a number. */
      g_autofree char *label =
          servo ? g_strdup_printf (_ ("Servo %s"), output) : g_strdup_printf (_ ("PWM %s"), output);

      pp_attachment_declare (
          device,
          (PpChannelSpec){ { PP_KIND_NUMBER, 0, servo ? 180 : 100, !servo, .unit = servo ? "°" : "%" },
                           PP_CHANNEL_OUTPUT | (servo ? 0 : PP_CHANNEL_STOPS),
                           label,
                           .quantity = servo ? PP_QUANTITY_SERVO : PP_QUANTITY_PWM,
                           .index = index,
                           .group = pp_attachment_declare_group (device, PP_GROUP_OUTPUT, index, output) });
    }

  for (guint which = 0; has_servos && which < 2; which++)
    {
      PpChannelSpec pulse = pp_tmx_get_pulse_spec (tmx, which);

      pulse.quantity = PP_QUANTITY_SETTING;
      pulse.key = which == 0 ? "pulse.min" : "pulse.max";
      pp_channel_report (pp_attachment_declare (device, pulse), tmx->driver.now,
                         which == 0 ? PP_TMX_SHORTEST_PULSE : PP_TMX_LONGEST_PULSE);
    }
  for (guint place = PCA_SERVOS; has_servos && place < PCA_PULSES; place++)
    pp_channel_set_pulses (pp_attachment_channel (device, place), pp_attachment_channel (device, PCA_PULSES),
                           pp_attachment_channel (device, PCA_PULSES + 1), pca_get_rate (device));
}

static void
pca_set_up (PpAttachment *device)
{
  const guint8 settings[] = { device->arguments[0], device->arguments[1], PP_TMX_U16 (device->arguments[2]) };

  pp_tmx_device_add_as (device, PP_TMX_MODULE, settings, sizeof settings);
  for (guint place = 0; place < MIN (device->channels->len, PCA_PULSES); place++)
    pp_channel_forget (pp_attachment_channel (device, place), device->driver->now);
}

static gboolean
pca_write (PpAttachment *device, guint place, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpTmx *tmx = PP_TMX (device->driver);
  double steps = raw->number * PCA_STEPS / 100;
  guint other = place ^ PCA_SERVOS;
  guint off;
  PpFrame *frame;

  if (place >= PCA_SERVOS)
    {
      double shortest = pp_channel_get_raw (pp_attachment_channel (device, PCA_PULSES));
      double longest = pp_channel_get_raw (pp_attachment_channel (device, PCA_PULSES + 1));

      steps = (shortest + (longest - shortest) * raw->number / 180) * pca_get_rate (device) * PCA_STEPS / 1e6;
    }
  /* A time of 4096 holds the output on, or off. */
  off = (guint) lround (steps);
  frame = PP_TMX_SEND (tmx, flags, PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot, place % PCA_OUTPUTS,
                       PP_TMX_U16 (off >= PCA_STEPS ? PCA_STEPS : 0),
                       PP_TMX_U16 (off == 0 ? PCA_STEPS : off % PCA_STEPS));
  pp_frame_sets (frame, pp_attachment_channel (device, place), raw->number);
  if (other < device->channels->len)
    pp_frame_sets (frame, pp_attachment_channel (device, other), PP_UNKNOWN);
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_pca9685_kind = {
  .base.action = "attach.pca9685",
  .base.title = N_ ("PCA9685 PWM and servo driver"),
  .base.scope = "pca",
  .base.on_i2c = TRUE,
  .base.shared_address = PCA_ALL_CALL,
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = pca_offer,
  .base.declare = pca_declare,
  .base.write = pca_write,
  .type = PP_TMX_PCA9685,
  .set_up = pca_set_up,
  .accept = accept_module,
};

static gboolean
oled_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_port (offer, TRUE);
  pp_offer_address (offer, 0x3c, 0x3d);
  pp_offer_gives (offer, PP_QUANTITY_LCD_TEXT);
  return pp_tmx_has_room_for_module (tmx, kind) && pp_count_attachments (&tmx->driver, kind) == 0;
}

static void
oled_declare (PpAttachment *device)
{
  PpGroup *display = pp_attachment_declare_group (device, PP_GROUP_DISPLAY, 0, NULL);

  for (guint line = 0; line < OLED_LINES; line++)
    g_ptr_array_add (device->channels, pp_display_declare_line (device->driver, display, line, OLED_COLUMNS));
  pp_display_declare_actions (device->driver, OLED_LINES, OLED_COLUMNS,
                              pp_attachment_get_action_spec (device, display));
}

static void
oled_set_up (PpAttachment *device)
{
  const guint8 settings[] = { device->arguments[0], device->arguments[1] };

  pp_tmx_device_add_as (device, PP_TMX_MODULE, settings, sizeof settings);
  for (guint line = 0; line < OLED_LINES; line++)
    pp_channel_report_text (pp_attachment_channel (device, line), device->driver->now, "");
}

/* The firmware draws all lines at once. Stop must not drop a part, as the next text would be added to it. */
static void
draw (PpAttachment *device, const char *const lines[OLED_LINES], PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);
  g_autoptr (GString) text = g_string_new (NULL);
  PpFrame *frame;

  for (guint line = 0; line < OLED_LINES; line++)
    g_string_append_printf (text, "%s\n", lines[line]);
  g_string_truncate (text, strlen (g_strchomp (text->str)));
  for (gsize at = 0; at < text->len; at += OLED_PIECE)
    {
      gsize length = MIN (text->len - at, OLED_PIECE);
      guint8 command[PP_TMX_MAX_COMMAND] = { PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot, OLED_TEXT,
                                             length };

      memcpy (command + 4, text->str + at, length);
      pp_tmx_send (tmx, flags | PP_FRAME_KEEP, command, 4 + length);
    }
  frame = pp_tmx_as_request (
      PP_TMX_SEND (tmx, flags | PP_FRAME_KEEP, PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot, OLED_DRAW),
      PP_TMX_TAG_MODULE);
  for (guint line = 0; line < OLED_LINES; line++)
    if (g_strcmp0 (lines[line], pp_channel_get_text (pp_attachment_channel (device, line))) != 0)
      pp_frame_sets_text (frame, pp_attachment_channel (device, line), lines[line]);
}

static gboolean
draw_line (PpAttachment *device, guint place, const char *text, PpFrameFlags flags)
{
  const char *lines[OLED_LINES];

  for (guint line = 0; line < OLED_LINES; line++)
    lines[line] = line == place ? text : pp_channel_get_text (pp_attachment_channel (device, line));
  draw (device, lines, flags);
  return TRUE;
}

static gboolean
check_present (PpAttachment *device, GError **error)
{
  return !device->silent
         || pp_fail (error, PP_ERROR_REFUSED, "%s",
                     pp_channel_get_problem (pp_attachment_channel (device, 0)));
}

static gboolean
oled_write (PpAttachment *device, guint place, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  return check_present (device, error) && draw_line (device, place, raw->text, flags);
}

static gboolean
oled_act (PpAttachment *device, int which, const PpArguments *arguments, PpFrameFlags flags, GError **error)
{
  guint line = (guint) arguments->values[0].number;
  guint column = (guint) arguments->values[1].number;
  g_autofree char *text = NULL;

  if (!check_present (device, error))
    return FALSE;
  if (which == PP_DISPLAY_CLEAR)
    {
      draw (device, (const char *const[]){ "", "", "", "", "" }, flags);
      return TRUE;
    }
  text = pp_display_overwrite (pp_attachment_channel (device, line), OLED_COLUMNS, column,
                               arguments->values[2].text, error);
  return text != NULL && draw_line (device, line, text, flags);
}

static void
oled_take (PpAttachment *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  gboolean working = frame[0] == 7 && frame[7] != 0;

  if (frame[4] != OLED_DRAW || !pp_tmx_device_answer (device, OLED_DRAW) || working)
    return;
  pp_attachment_set_silent (device, TRUE);
  pp_driver_refuse (device->driver, "%s", pp_channel_get_problem (pp_attachment_channel (device, 0)));
}

const PpTmxDeviceKind pp_tmx_ssd1306_kind = {
  .base.action = "attach.ssd1306",
  .base.title = N_ ("SSD1306 display"),
  .base.on_i2c = TRUE,
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = oled_offer,
  .base.declare = oled_declare,
  .base.write = oled_write,
  .base.act = oled_act,
  .type = PP_TMX_SSD1306,
  .set_up = oled_set_up,
  .accept = accept_module,
  .take = oled_take,
};

static gboolean
relay_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  pp_offer_add (offer,
                (PpArgument){ "level", _ ("Level that cuts the power"), { PP_KIND_INTEGER, 0, 1 }, "1" });
  pp_offer_add (offer, (PpArgument){ "delay", _ ("Delay"), { PP_KIND_INTEGER, 1, 255, .unit = "s" }, "10" });
  return pp_tmx_has_room_for_module (tmx, kind) && pp_count_attachments (&tmx->driver, kind) == 0;
}

static void
relay_declare (PpAttachment *device)
{
  PpActionSpec start = pp_attachment_get_action_spec (device, NULL);
  PpActionSpec cancel = start;

  start.label = _ ("Shut Down");
  start.help = _ ("After the delay the relay cuts the power, and the board stops answering.");
  start.flags = PP_ACTION_CONFIRM;
  start.tag = TRUE;
  pp_board_declare_action (device->driver->board, "relay.shutdown", &start);

  cancel.label = _ ("Cancel Shutdown");
  cancel.flags = PP_ACTION_PASSIVE;
  pp_board_declare_action (device->driver->board, "relay.cancel", &cancel);
}

static void
relay_set_up (PpAttachment *device)
{
  Relay *relay = device->state;
  const guint8 settings[] = { device->arguments[0], device->arguments[1], device->arguments[2] };

  pp_tmx_device_add_as (device, PP_TMX_MODULE, settings, sizeof settings);
  relay->counting = FALSE;
}

static gboolean
relay_act (PpAttachment *device, int start, const PpArguments *arguments, PpFrameFlags flags, GError **error)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Relay *relay = device->state;

  if (!start && !relay->counting)
    return TRUE;
  relay->counting = start;
  PP_TMX_SEND (tmx, flags, PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot, start);
  /* Cancelling starts the watchdog, pinged or not. */
  if (!start)
    pp_tmx_watchdog_demand (tmx);
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_relay_kind = {
  .base.action = "attach.relay",
  .base.title = N_ ("Shutdown relay"),
  .base.n_pins = 1,
  .base.state_size = sizeof (Relay),
  .base.offer = relay_offer,
  .base.declare = relay_declare,
  .base.act = relay_act,
  .type = PP_TMX_RELAY,
  .set_up = relay_set_up,
  .accept = accept_module,
};
