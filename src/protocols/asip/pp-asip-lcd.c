/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/asip/pp-asip.h"
#include "protocols/common/pp-display.h"

/* Whatever the firmware does not read of a text runs as requests, so only what fits is ever sent. */

#define USUAL_LINES 5
#define USUAL_COLUMNS 21
#define NARROW_COLUMNS 17 /* of the other display that is in use */
#define MOST_COLUMNS 40   /* a longer line would not fit in one request */

static guint
count_lines (PpAsip *self)
{
  return (guint) pp_channel_get_raw (self->lcd_lines);
}

static guint
count_columns (PpAsip *self)
{
  return (guint) pp_channel_get_raw (self->lcd_columns);
}

static void
declare_lines (PpAsip *self)
{
  PpBoard *board = self->driver.board;
  PpGroup *display = pp_channel_get_group (self->lcd_lines);

  for (guint i = 0; i < PP_ASIP_MAX_LCD_LINES; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Bar graph %u"), i);
      PpChannelSpec bar = { { PP_KIND_NUMBER, 0, 100, .unit = "%" }, PP_CHANNEL_OUTPUT, label,
                            .quantity = PP_QUANTITY_LCD_BAR,         .index = i,        .group = display };

      if (i >= count_lines (self))
        {
          pp_board_remove (board, g_steal_pointer (&self->lcd_texts[i]));
          pp_board_remove (board, g_steal_pointer (&self->lcd_bars[i]));
          continue;
        }
      self->lcd_texts[i] = pp_display_declare_line (&self->driver, display, i, count_columns (self));
      self->lcd_bars[i] = pp_board_declare (board, &bar);
    }
  pp_display_declare_actions (&self->driver, count_lines (self), count_columns (self),
                              (PpActionSpec){ .group = display, .tag = PP_ASIP_ACTION_FIRST_DISPLAY });
}

static PpChannel *
declare_size (PpAsip *self, PpQuantity quantity, guint usual, guint most)
{
  PpChannelSpec spec = {
    .type = { .kind = PP_KIND_INTEGER, .min = 1, .max = most },
    .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED,
    .label = pp_quantity_get_noun (quantity),
    .help = _ ("The board cannot tell its display’s size. Never set more than it has: the rest "
               "of a text would run as commands."),
    .quantity = quantity,
    .group = pp_board_declare_group (self->driver.board, PP_GROUP_DISPLAY, 0, NULL, NULL)
  };
  PpChannel *channel = pp_board_declare (self->driver.board, &spec);

  pp_channel_report (channel, self->driver.now, usual);
  return channel;
}

void
pp_asip_lcd_declare (PpAsip *self)
{
  if (!pp_asip_has (self, 'L', PP_ASIP_LCD))
    return;
  self->lcd_columns = declare_size (self, PP_QUANTITY_LCD_COLUMNS, USUAL_COLUMNS, MOST_COLUMNS);
  self->lcd_lines = declare_size (self, PP_QUANTITY_LCD_LINES, USUAL_LINES, PP_ASIP_MAX_LCD_LINES);
  declare_lines (self);
}

/* The usual width is only a guess, and must not be what stands between a text and the motors. */
static gboolean
check_overrun (PpAsip *self, const char *text, GError **error)
{
  for (gsize i = NARROW_COLUMNS; !self->lcd_columns_stated && i < strlen (text); i++)
    if (text[i + 1] == ',' && text[i + 2] != '\0' && text[i + 2] != ' '
        && (text[i] == '#' || pp_asip_get_service (self, text[i]) != NULL))
      return pp_fail (
          error, PP_ERROR_VALUE,
          _ ("On a narrower display “%s” would run as a command; set the display’s columns first"), text + i);
  return TRUE;
}

/* Text redraws the whole display without the bars, so those on the other lines are sent again. */
static void
send_text (PpAsip *self, guint line, guint column, const char *whole_line, PpFrameFlags flags)
{
  g_autoptr (GString) bars = g_string_new (NULL);
  PpFrame *frame = column == 0 ? pp_driver_printf (&self->driver, flags, "L,W,%u,%s\n", line, whole_line)
                               : pp_driver_printf (&self->driver, flags, "L,w,%u,%u,%s\n", line, column,
                                                   whole_line + column);
  guint count = 0;

  pp_frame_sets_text (frame, self->lcd_texts[line], whole_line);
  pp_frame_sets (frame, self->lcd_bars[line], PP_UNKNOWN);

  for (guint i = 0; i < count_lines (self); i++)
    if (i != line && !isnan (pp_channel_get_raw (self->lcd_bars[i])))
      g_string_append_printf (bars, "%s%u:%ld", count++ > 0 ? "," : "", i,
                              lround (pp_channel_get_raw (self->lcd_bars[i])));
  if (count > 0)
    pp_driver_printf (&self->driver, flags, "L,G,%u,{%s}\n", count, bars->str);
}

/* The firmware ends the line after the text, and shows nothing beyond a gap; so the rest is sent along. */
static gboolean
write_within (PpAsip *self, double line, double column, const char *text, PpFrameFlags flags, GError **error)
{
  g_autofree char *whole = NULL;
  const char *old;

  /* A type cannot express the range from 0 to 0. */
  if (line < 0 || line >= count_lines (self) || column < 0 || column >= count_columns (self))
    return pp_fail (error, PP_ERROR_VALUE,
                    _ ("That place is off the display, which has %u lines of %u characters"),
                    count_lines (self), count_columns (self));

  whole =
      pp_display_overwrite (self->lcd_texts[(guint) line], count_columns (self), (guint) column, text, error);
  if (whole == NULL || !check_overrun (self, whole, error))
    return FALSE;

  old = pp_channel_get_text (self->lcd_texts[(guint) line]);
  send_text (self, (guint) line, (guint) (old != NULL ? MIN ((gsize) column, strlen (old)) : (gsize) column),
             whole, flags);
  return TRUE;
}

/* The display may have become narrower while the text waited. */
gboolean
pp_asip_lcd_check_text (PpAsip *self, PpChannel *line, const char *text, GError **error)
{
  g_auto (PpValue) fitting = { 0 };

  return pp_type_parse (&pp_channel_get_spec (line)->type, text, &fitting, error)
         && check_overrun (self, text, error);
}

void
pp_asip_lcd_write (PpAsip *self, PpChannel *channel, const PpValue *value, PpFrameFlags flags)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);

  switch (spec->quantity)
    {
    case PP_QUANTITY_LCD_TEXT:
      send_text (self, spec->index, 0, value->text, flags);
      break;
    case PP_QUANTITY_LCD_BAR:
      pp_frame_sets (
          pp_driver_printf (&self->driver, flags, "L,G,1,{%u:%ld}\n", spec->index, lround (value->number)),
          channel, value->number);
      break;
    default:
      self->lcd_columns_stated |= channel == self->lcd_columns;
      pp_channel_report (channel, self->driver.now, value->number);
      declare_lines (self);
      break;
    }
}

gboolean
pp_asip_lcd_act (PpAsip *self, int action, const PpArguments *arguments, PpFrameFlags flags, GError **error)
{
  PpFrame *frame;

  if (action == PP_DISPLAY_WRITE)
    return write_within (self, arguments->values[0].number, arguments->values[1].number,
                         arguments->values[2].text, flags, error);

  frame = pp_driver_printf (&self->driver, flags, "L,C\n");
  for (guint i = 0; i < count_lines (self); i++)
    {
      pp_frame_sets_text (frame, self->lcd_texts[i], "");
      pp_frame_sets (frame, self->lcd_bars[i], PP_UNKNOWN);
    }
  return TRUE;
}
