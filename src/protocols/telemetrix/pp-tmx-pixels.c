/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/common/pp-strip.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* One strip of NeoPixels. The firmware has no brightness, so the colours are dimmed here. */

#define MAX_PIXELS 255

static guint
count_pixels (const PpAttachment *device)
{
  return (guint) device->arguments[1];
}

static gboolean
pixels_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  pp_offer_add (offer, (PpArgument){ "count",
                                     _ ("Number of pixels"),
                                     { PP_KIND_INTEGER, 1, tmx->dialect.pixels },
                                     .example = "8" });
  for (PpQuantity quantity = PP_QUANTITY_STRIP; quantity <= PP_QUANTITY_PIXEL; quantity++)
    pp_offer_gives (offer, quantity);
  return tmx->dialect.pixels > 0 && pp_count_attachments (&tmx->driver, kind) == 0;
}

static void
pixels_declare (PpAttachment *device)
{
  PpGroup *strip =
      pp_strip_declare (device->driver, device->device, 0, count_pixels (device), device->channels);

  pp_channel_report (pp_attachment_channel (device, PP_STRIP_BRIGHTNESS), device->driver->now, 100);
  pp_strip_declare_actions (device->driver, 1, pp_attachment_get_action_spec (device, strip));
}

static void
pixels_set_up (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);

  PP_TMX_SET_UP (tmx, PP_TMX_PIXELS_INIT, device->arguments[0], count_pixels (device), 0, 0, 0);
  for (guint i = 0; i < device->channels->len; i++)
    if (i != PP_STRIP_BRIGHTNESS)
      pp_channel_report (pp_attachment_channel (device, i), tmx->driver.now, 0);
}

static guint8
dim (gint32 color, guint shift, double percent)
{
  return (guint8) lround ((color >> shift & 0xff) * percent / 100);
}

#define DIMMED(color, percent) dim (color, 16, percent), dim (color, 8, percent), dim (color, 0, percent)

/* Returns the frame that shows them. */
static PpFrame *
paint (PpAttachment *device, const gint32 *colors, double percent, PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);
  guint count = count_pixels (device);
  gboolean plain = TRUE;
  PpFrame *frame;

  for (guint i = 1; i < count; i++)
    plain &= colors[i] == colors[0];
  for (guint i = 0; i < count && !plain; i++)
    PP_TMX_SEND (tmx, flags, PP_TMX_PIXEL_SET, i, DIMMED (colors[i], percent), FALSE);
  frame = plain ? PP_TMX_SEND (tmx, flags, PP_TMX_PIXELS_FILL, DIMMED (colors[0], percent), TRUE)
                : PP_TMX_SEND (tmx, flags, PP_TMX_PIXELS_SHOW);

  pp_frame_sets (frame, pp_attachment_channel (device, PP_STRIP_COLOR), plain ? colors[0] : PP_UNKNOWN);
  for (guint i = 0; i < count; i++)
    pp_frame_sets (frame, pp_attachment_channel (device, PP_STRIP_FIRST_PIXEL + i), colors[i]);
  return frame;
}

static gboolean
pixels_write (PpAttachment *device, guint place, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpTmx *tmx = PP_TMX (device->driver);
  double percent = pp_channel_get_raw (pp_attachment_channel (device, PP_STRIP_BRIGHTNESS));
  gint32 colors[MAX_PIXELS] = { 0 };
  PpFrame *frame;

  if (place >= PP_STRIP_FIRST_PIXEL)
    {
      frame = PP_TMX_SEND (tmx, flags, PP_TMX_PIXEL_SET, place - PP_STRIP_FIRST_PIXEL,
                           DIMMED ((gint32) raw->number, percent), TRUE);
      pp_frame_sets (frame, pp_attachment_channel (device, place), raw->number);
      pp_frame_sets (frame, pp_attachment_channel (device, PP_STRIP_COLOR),
                     count_pixels (device) == 1 ? raw->number : PP_UNKNOWN);
      return TRUE;
    }
  for (guint i = 0; i < count_pixels (device); i++)
    colors[i] =
        (gint32) (place == PP_STRIP_COLOR
                      ? raw->number
                      : pp_channel_get_raw (pp_attachment_channel (device, PP_STRIP_FIRST_PIXEL + i)));
  frame = paint (device, colors, place == PP_STRIP_COLOR ? percent : raw->number, flags);
  if (place == PP_STRIP_BRIGHTNESS)
    pp_frame_sets (frame, pp_attachment_channel (device, PP_STRIP_BRIGHTNESS), raw->number);
  return TRUE;
}

static gboolean
pixels_plan (PpAttachment *device, int pattern, const PpArguments *arguments, PpPlan *plan, GError **error)
{
  pp_strip_plan (device->channels, pattern, plan);
  return TRUE;
}

static gboolean
pixels_act (PpAttachment *device, int pattern, const PpArguments *arguments, PpFrameFlags flags,
            GError **error)
{
  gint32 colors[MAX_PIXELS] = { 0 };

  if (pp_strip_choose (arguments, 1, error) < 0)
    return FALSE;
  pp_strip_paint (pattern, arguments, colors, count_pixels (device));
  paint (device, colors, pp_channel_get_raw (pp_attachment_channel (device, PP_STRIP_BRIGHTNESS)), flags);
  return TRUE;
}

const PpTmxDeviceKind pp_tmx_pixels_kind = {
  .base.action = "attach.pixels",
  .base.title = N_ ("NeoPixel strip"),
  .base.n_pins = 1,
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = pixels_offer,
  .base.declare = pixels_declare,
  .base.plan = pixels_plan,
  .base.write = pixels_write,
  .base.act = pixels_act,
  .set_up = pixels_set_up,
};
