/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* One strip of NeoPixels. The firmware has no brightness, so the colours are dimmed here. */

#define MAX_PIXELS 255

enum
{
  STRIP,
  BRIGHTNESS,
  FIRST_PIXEL
};

enum
{
  CLEAR,
  GRADIENT,
  RAINBOW
};

static guint
count_pixels (const PpTmxDevice *device)
{
  return (guint) device->arguments[1];
}

static gboolean
pixels_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  pp_tmx_offer_add (offer, (PpArgument){ "count",
                                         _ ("Number of pixels"),
                                         { PP_KIND_INTEGER, 1, tmx->dialect.pixels },
                                         .example = "8" });
  return tmx->dialect.pixels > 0 && pp_tmx_count_devices (tmx, kind) == 0;
}

static void
pixels_declare (PpTmx *tmx, PpTmxDevice *device)
{
  g_autofree char *strip_label = g_strdup_printf (_ ("Strip %u"), 0U);
  g_autofree char *brightness_label = g_strdup_printf (_ ("Strip %u brightness"), 0U);
  PpChannelSpec color = { .type = { PP_KIND_COLOR }, .flags = PP_CHANNEL_OUTPUT, .label = strip_label };
  PpChannelSpec brightness = { .type = { PP_KIND_NUMBER, 0, 100, .unit = "%" },
                               .flags = PP_CHANNEL_OUTPUT,
                               .label = brightness_label };
  const PpArgument strip = { "strip", _ ("Strip"), { PP_KIND_INTEGER }, .example = "0" };
  const PpArgument from = { "from", _ ("From"), { PP_KIND_COLOR }, .example = "#ff0000" };
  const PpArgument to = { "to", _ ("To"), { PP_KIND_COLOR }, .example = "#0000ff" };

  pp_tmx_device_declare (tmx, device, color, "pixels.0");
  pp_channel_report (pp_tmx_device_declare (tmx, device, brightness, "pixels.0.brightness"), tmx->driver.now,
                     100);
  color.flags |= PP_CHANNEL_MINOR;
  for (guint i = 0; i < count_pixels (device); i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Pixel %u"), i);

      color.label = label;
      pp_tmx_device_declare (tmx, device, color, "pixel.0.%u", i);
    }
  pp_tmx_device_declare_action (
      tmx, device, (PpActionSpec){ _ ("Clear"), .arguments = { strip }, .tag = CLEAR }, "pixels.clear");
  pp_tmx_device_declare_action (
      tmx, device, (PpActionSpec){ _ ("Gradient"), .arguments = { strip, from, to }, .tag = GRADIENT },
      "pixels.gradient");
  pp_tmx_device_declare_action (
      tmx, device, (PpActionSpec){ _ ("Rainbow"), .arguments = { strip }, .tag = RAINBOW }, "pixels.rainbow");
}

static void
pixels_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  PP_TMX_SET_UP (tmx, PP_TMX_PIXELS_INIT, device->arguments[0], count_pixels (device), 0, 0, 0);
  for (guint i = 0; i < device->channels->len; i++)
    if (i != BRIGHTNESS)
      pp_channel_report (pp_tmx_device_channel (device, i), tmx->driver.now, 0);
}

static guint8
dim (guint color, guint shift, double percent)
{
  return (guint8) lround ((color >> shift & 0xff) * percent / 100);
}

#define DIMMED(color, percent) dim (color, 16, percent), dim (color, 8, percent), dim (color, 0, percent)

/* Returns the frame that shows them. */
static PpFrame *
paint (PpTmx *tmx, PpTmxDevice *device, const guint *colors, double percent)
{
  guint count = count_pixels (device);
  gboolean plain = TRUE;
  PpFrame *frame;

  for (guint i = 1; i < count; i++)
    plain &= colors[i] == colors[0];
  for (guint i = 0; i < count && !plain; i++)
    PP_TMX_SEND (tmx, PP_TMX_PIXEL_SET, i, DIMMED (colors[i], percent), FALSE);
  frame = plain ? PP_TMX_SEND (tmx, PP_TMX_PIXELS_FILL, DIMMED (colors[0], percent), TRUE)
                : PP_TMX_SEND (tmx, PP_TMX_PIXELS_SHOW);

  pp_frame_sets (frame, pp_tmx_device_channel (device, STRIP), plain ? colors[0] : PP_UNKNOWN);
  for (guint i = 0; i < count; i++)
    pp_frame_sets (frame, pp_tmx_device_channel (device, FIRST_PIXEL + i), colors[i]);
  return frame;
}

static gboolean
pixels_write (PpTmx *tmx, PpTmxDevice *device, guint place, const PpValue *raw, GError **error)
{
  double percent = pp_channel_get_raw (pp_tmx_device_channel (device, BRIGHTNESS));
  guint colors[MAX_PIXELS] = { 0 };
  PpFrame *frame;

  if (place >= FIRST_PIXEL)
    {
      frame = PP_TMX_SEND (tmx, PP_TMX_PIXEL_SET, place - FIRST_PIXEL, DIMMED ((guint) raw->number, percent),
                           TRUE);
      pp_frame_sets (frame, pp_tmx_device_channel (device, place), raw->number);
      pp_frame_sets (frame, pp_tmx_device_channel (device, STRIP),
                     count_pixels (device) == 1 ? raw->number : PP_UNKNOWN);
      return TRUE;
    }
  for (guint i = 0; i < count_pixels (device); i++)
    colors[i] =
        (guint) (place == STRIP ? raw->number
                                : pp_channel_get_raw (pp_tmx_device_channel (device, FIRST_PIXEL + i)));
  frame = paint (tmx, device, colors, place == STRIP ? percent : raw->number);
  if (place == BRIGHTNESS)
    pp_frame_sets (frame, pp_tmx_device_channel (device, BRIGHTNESS), raw->number);
  return TRUE;
}

static guint
mix (guint from, guint to, double share)
{
  guint color = 0;

  for (guint shift = 0; shift < 24; shift += 8)
    color |= (guint) lround ((from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share) << shift;
  return color;
}

static gboolean
pixels_act (PpTmx *tmx, PpTmxDevice *device, int which, const PpArguments *arguments, GError **error)
{
  static const guint hues[] = { 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff0000 };
  const PpValue *values = arguments->values;
  guint count = count_pixels (device);
  guint colors[MAX_PIXELS] = { 0 };

  if (values[0].number != 0)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The board has no strip %.0f"), values[0].number);
  for (guint i = 0; i < count; i++)
    if (which == GRADIENT)
      colors[i] = mix ((guint) values[1].number, (guint) values[2].number, (double) i / MAX (count - 1, 1));
    else if (which == RAINBOW)
      colors[i] = mix (hues[6 * i / count], hues[6 * i / count + 1], (double) (6 * i % count) / count);
  paint (tmx, device, colors, pp_channel_get_raw (pp_tmx_device_channel (device, BRIGHTNESS)));
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_pixels_kind = {
  .name = "pixels",
  .title = N_ ("NeoPixel strip"),
  .n_pins = 1,
  .offer = pixels_offer,
  .declare = pixels_declare,
  .set_up = pixels_set_up,
  .write = pixels_write,
  .act = pixels_act,
};
