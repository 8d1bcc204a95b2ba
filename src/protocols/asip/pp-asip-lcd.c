/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/asip/pp-asip.h"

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
  PpType text = { .kind = PP_KIND_TEXT, .max = count_columns (self) };

  for (guint i = 0; i < PP_ASIP_MAX_LCD_LINES; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Display line %u"), i);
      g_autofree char *bar = g_strdup_printf (_ ("Bar graph %u"), i);
      PpChannelSpec spec = { text, PP_CHANNEL_OUTPUT, label, .role = PP_ASIP_ROLE_LCD_TEXT, .tag = (int) i };

      if (i >= count_lines (self))
        {
          pp_board_remove (board, g_steal_pointer (&self->lcd_texts[i]));
          pp_board_remove (board, g_steal_pointer (&self->lcd_bars[i]));
          continue;
        }
      self->lcd_texts[i] = pp_declare_by_name (board, &spec, "lcd.%u", i);
      spec.type = (PpType){ .kind = PP_KIND_NUMBER, .max = 100, .unit = "%" };
      spec.label = bar;
      spec.role = PP_ASIP_ROLE_LCD_BAR;
      self->lcd_bars[i] = pp_declare_by_name (board, &spec, "lcd.%u.bar", i);
    }

  pp_board_declare_action (
      board, "lcd.write",
      &(PpActionSpec){
          _ ("Write Text"), .role = PP_ASIP_ROLE_LCD_WRITE,
          .arguments = {
              { "line", _ ("Line"), { .kind = PP_KIND_INTEGER, .max = count_lines (self) - 1 }, NULL, "0" },
              { "column",
                _ ("Column"),
                { .kind = PP_KIND_INTEGER, .max = count_columns (self) - 1 },
                NULL,
                "0" },
              { "text", _ ("Text"), text } } });
}

static PpChannel *
declare_size (PpAsip *self, const char *name, const char *label, int role, guint usual, guint most)
{
  PpChannelSpec spec = { .type = { .kind = PP_KIND_INTEGER, .min = 1, .max = most },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED,
                         .label = label,
                         .help = _ (
                             "The board cannot tell its display’s size. Never set more than it has: the rest "
                             "of a text would run as commands."),
                         .role = role };
  PpChannel *channel = pp_declare_by_name (self->driver.board, &spec, "%s", name);

  pp_channel_report (channel, self->driver.now, usual);
  return channel;
}

void
pp_asip_lcd_declare (PpAsip *self)
{
  if (!pp_asip_has (self, 'L', PP_ASIP_LCD))
    return;
  self->lcd_columns = declare_size (self, "lcd.columns", _ ("Display columns"), PP_ASIP_ROLE_LCD_COLUMNS,
                                    USUAL_COLUMNS, MOST_COLUMNS);
  self->lcd_lines = declare_size (self, "lcd.lines", _ ("Display lines"), PP_ASIP_ROLE_LCD_LINES, USUAL_LINES,
                                  PP_ASIP_MAX_LCD_LINES);
  declare_lines (self);
  pp_board_declare_action (self->driver.board, "lcd.clear",
                           &(PpActionSpec){ _ ("Clear"), .role = PP_ASIP_ROLE_LCD_CLEAR });
}

static gboolean
check_fit (PpAsip *self, double line, double column, const char *text, GError **error)
{
  guint columns = count_columns (self);

  if (line < 0 || line >= count_lines (self) || column < 0 || column >= columns)
    return pp_fail (error, PP_ERROR_VALUE,
                    _ ("That place is off the display, which has %u lines of %u characters"),
                    count_lines (self), columns);
  if (column + (double) strlen (text) > columns)
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not fit: there is room for %u characters"),
                    text + columns - (guint) column, columns - (guint) column);

  /* The usual width is only a guess, and must not be what stands between a text and the motors. */
  for (gsize i = 0; !self->lcd_columns_stated && text[i] != '\0'; i++)
    if (column + (double) i >= NARROW_COLUMNS && text[i + 1] == ',' && text[i + 2] != '\0'
        && text[i + 2] != ' ' && (text[i] == '#' || pp_asip_get_service (self, text[i]) != NULL))
      return pp_fail (
          error, PP_ERROR_VALUE,
          _ ("On a narrower display “%s” would run as a command; set the display’s columns first"), text + i);
  return TRUE;
}

/* Text redraws the whole display without the bars, so those on the other lines are sent again. */
static void
send_text (PpAsip *self, guint line, guint column, const char *whole_line)
{
  g_autoptr (GString) bars = g_string_new (NULL);
  PpFrame *frame =
      column == 0 ? pp_driver_printf (&self->driver, "L,W,%u,%s\n", line, whole_line)
                  : pp_driver_printf (&self->driver, "L,w,%u,%u,%s\n", line, column, whole_line + column);
  guint count = 0;

  pp_frame_sets_text (frame, self->lcd_texts[line], whole_line);
  pp_frame_sets (frame, self->lcd_bars[line], PP_UNKNOWN);

  for (guint i = 0; i < count_lines (self); i++)
    if (i != line && !isnan (pp_channel_get_raw (self->lcd_bars[i])))
      g_string_append_printf (bars, "%s%u:%ld", count++ > 0 ? "," : "", i,
                              lround (pp_channel_get_raw (self->lcd_bars[i])));
  if (count > 0)
    pp_driver_printf (&self->driver, "L,G,%u,{%s}\n", count, bars->str);
}

/* The firmware ends the line after the text, and shows nothing beyond a gap; so the rest is sent along. */
static gboolean
write_within (PpAsip *self, double line, double column, const char *text, GError **error)
{
  g_autoptr (GString) whole = NULL;
  const char *old;
  gsize from;

  if (!check_fit (self, line, column, text, error))
    return FALSE;

  old = pp_channel_get_text (self->lcd_texts[(guint) line]);
  whole = g_string_new (old);
  g_string_truncate (whole, count_columns (self));
  from = old != NULL ? MIN ((gsize) column, whole->len) : (gsize) column;
  while (whole->len < (gsize) column)
    g_string_append_c (whole, ' ');
  g_string_overwrite (whole, (gsize) column, text);
  if (!check_fit (self, line, 0, whole->str, error))
    return FALSE;
  send_text (self, (guint) line, (guint) from, whole->str);
  return TRUE;
}

gboolean
pp_asip_lcd_write (PpAsip *self, PpChannel *channel, const PpValue *value, GError **error)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpFrame *frame;

  switch (spec->role)
    {
    case PP_ASIP_ROLE_LCD_TEXT:
      if (!check_fit (self, spec->tag, 0, value->text, error))
        return FALSE;
      send_text (self, (guint) spec->tag, 0, value->text);
      break;
    case PP_ASIP_ROLE_LCD_BAR:
      frame = pp_driver_printf (&self->driver, "L,G,1,{%d:%ld}\n", spec->tag, lround (value->number));
      pp_frame_sets (frame, channel, value->number);
      break;
    default:
      self->lcd_columns_stated |= spec->role == PP_ASIP_ROLE_LCD_COLUMNS;
      pp_channel_report (channel, self->driver.now, value->number);
      declare_lines (self);
      break;
    }
  return TRUE;
}

gboolean
pp_asip_lcd_act (PpAsip *self, int role, const PpArguments *arguments, GError **error)
{
  PpFrame *frame;

  if (role == PP_ASIP_ROLE_LCD_WRITE)
    return write_within (self, arguments->values[0].number, arguments->values[1].number,
                         arguments->values[2].text, error);

  frame = pp_driver_printf (&self->driver, "L,C\n");
  for (guint i = 0; i < count_lines (self); i++)
    {
      pp_frame_sets_text (frame, self->lcd_texts[i], "");
      pp_frame_sets (frame, self->lcd_bars[i], PP_UNKNOWN);
    }
  return TRUE;
}
