/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-strip.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

PpGroup *
pp_strip_declare (PpDriver *driver, PpDevice *device, guint number, guint count, GPtrArray *channels)
{
  g_autofree char *label = g_strdup_printf (_ ("Strip %u"), number);
  g_autofree char *brightness_label = g_strdup_printf (_ ("Strip %u brightness"), number);
  PpChannelSpec color = { { PP_KIND_COLOR },
                          PP_CHANNEL_OUTPUT,
                          label,
                          .quantity = PP_QUANTITY_STRIP,
                          .index = number,
                          .group =
                              pp_board_declare_group (driver->board, PP_GROUP_STRIP, number, device, label) };
  PpChannelSpec brightness = {
    { PP_KIND_NUMBER, 0, 100, .unit = "%" }, PP_CHANNEL_OUTPUT, brightness_label,
    .quantity = PP_QUANTITY_BRIGHTNESS,      .index = number,   .group = color.group
  };

  g_ptr_array_add (channels, pp_board_declare (driver->board, &color));
  g_ptr_array_add (channels, pp_board_declare (driver->board, &brightness));

  color.flags |= PP_CHANNEL_MINOR;
  color.quantity = PP_QUANTITY_PIXEL;
  for (color.index = 0; color.index < count; color.index++)
    {
      g_autofree char *pixel_label = g_strdup_printf (_ ("Pixel %u"), color.index);
      PpChannel *pixel;

      color.label = pixel_label;
      pixel = pp_board_declare (driver->board, &color);
      if (pixel == NULL)
        break;
      g_ptr_array_add (channels, pixel);
    }
  return color.group;
}

void
pp_strip_declare_actions (PpDriver *driver, guint n_strips, PpActionSpec base)
{
  static const char *const names[] = { "pixels.clear", "pixels.gradient", "pixels.rainbow" };
  const char *const labels[] = { _ ("Clear"), _ ("Gradient"), _ ("Rainbow") };

  for (int pattern = 0; pattern < PP_N_PATTERNS; pattern++)
    {
      PpActionSpec spec = base;

      spec.label = labels[pattern];
      spec.tag += pattern;
      spec.arguments[0] =
          (PpArgument){ "strip", _ ("Strip"), { PP_KIND_INTEGER, 0, n_strips - 1 }, .example = "0" };
      if (pattern == PP_PATTERN_GRADIENT)
        {
          spec.arguments[1] = (PpArgument){ "from", _ ("From"), { PP_KIND_COLOR }, .example = "#ff0000" };
          spec.arguments[2] = (PpArgument){ "to", _ ("To"), { PP_KIND_COLOR }, .example = "#0000ff" };
        }
      pp_board_declare_action (driver->board, names[pattern], &spec);
    }
}

/* A type cannot express the range from 0 to 0, so the argument has not been checked for a single strip. */
int
pp_strip_choose (const PpArguments *arguments, guint n_strips, GError **error)
{
  double number = arguments->values[0].number;

  if (number >= 0 && number < n_strips)
    return (int) number;
  pp_fail (error, PP_ERROR_VALUE, _ ("The board has no strip %.0f"), number);
  return -1;
}

void
pp_strip_plan (GPtrArray *channels, PpPattern pattern, PpPlan *plan)
{
  PpChannel *brightness = channels->pdata[PP_STRIP_BRIGHTNESS];

  if (pattern != PP_PATTERN_CLEAR && brightness != NULL)
    pp_plan_add_side_effect (plan, brightness, pp_channel_get_raw (brightness));
}

static gint32
blend (gint32 from, gint32 to, double share)
{
  gint32 color = 0;

  for (int shift = 0; shift < 24; shift += 8)
    color |= (gint32) lround ((from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share) << shift;
  return color;
}

void
pp_strip_paint (PpPattern pattern, const PpArguments *arguments, gint32 *colors, guint count)
{
  static const gint32 hues[] = { 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff0000 };
  const PpValue *values = arguments->values;

  for (guint i = 0; i < count; i++)
    if (pattern == PP_PATTERN_GRADIENT)
      colors[i] =
          blend ((gint32) values[1].number, (gint32) values[2].number, (double) i / MAX (count - 1, 1));
    else if (pattern == PP_PATTERN_RAINBOW)
      colors[i] = blend (hues[6 * i / count], hues[6 * i / count + 1], (double) (6 * i % count) / count);
    else
      colors[i] = 0;
}
