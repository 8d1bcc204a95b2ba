/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/asip/pp-asip.h"

/* A typed request that stands for a channel or an action goes the same way as they do. It thus gets their
 * checks and their ways round the firmware's faults, the controls follow it, and Stop knows of it. */

#define FULL_SCALE 255

typedef struct
{
  PpAsipServiceKind kind; /* PP_ASIP_ABSENT for any */
  char tag;
  guint count;         /* of numbers */
  PpQuantity quantity; /* of the channel that the first number picks, which takes the second */
  const char *action;  /* takes them all */
} Form;

static const Form forms[] = {
  { PP_ASIP_IO, 'P', 2 },
  { PP_ASIP_IO, 'd', 2, PP_QUANTITY_PIN_LEVEL },
  { PP_ASIP_IO, 'a', 2, PP_QUANTITY_PWM },
  { PP_ASIP_SERVOS, 'W', 2, PP_QUANTITY_SERVO },
  { PP_ASIP_TONE, 'P', 2, .action = "tone" },
  { PP_ASIP_MOTOR, 'm', 2, PP_QUANTITY_MOTOR },
  { PP_ASIP_MOTOR, 'M', 2, .action = "motors" },
  { PP_ASIP_MOTOR, 'r', 3, .action = "motor.rpm" },
  { PP_ASIP_MOTOR, 'R', 3, .action = "motors.rpm" },
  { PP_ASIP_MOTOR, 'c', 2, .action = "drive" },
  { PP_ASIP_MOTOR, 'a', 2, .action = "rotate" },
  { PP_ASIP_MOTOR, 's', 1, .action = "motor.stop" },
  { PP_ASIP_MOTOR, 'S', 0, .action = "motors.stop" },
  { PP_ASIP_MOTOR, 'E', 0, .action = "encoders.reset" },
  { PP_ASIP_LCD, 'W', 1, PP_QUANTITY_LCD_TEXT },
  { PP_ASIP_LCD, 'w', 2, .action = "lcd.write" },
  { PP_ASIP_LCD, 'C', 0, .action = "lcd.clear" },
  { PP_ASIP_LCD, 'G', 0 },
  { PP_ASIP_ABSENT, 'A', 1 },
};

static gboolean
fail_form (const char *text, GError **error)
{
  return pp_fail (error, PP_ERROR_VALUE,
                  _ ("“%s” has numbers missing, left over or out of range, which would stall the board or "
                     "run as another command"),
                  text);
}

/* What the wire has as 0 to 255, channels have in percent. */
static double
to_channel_units (PpAsip *self, const Form *form, double number)
{
  gboolean scaled = (form->kind == PP_ASIP_IO && form->tag == 'a')
                    || (form->kind == PP_ASIP_MOTOR && form->count == 2 && self->version < PP_ASIP_1_1);

  return scaled ? number * 100 / FULL_SCALE : number;
}

static PpChannel *
find_channel (PpAsip *self, PpQuantity quantity, double index)
{
  return index >= 0 && index <= G_MAXUINT16 && index == floor (index)
             ? pp_board_find_quantity (self->driver.board, quantity, (guint) index)
             : NULL;
}

static gboolean
plan_action (PpAsip *self, PpPlan *plan, const Form *form, const PpAsipRequest *request, const char *text,
             GError **error)
{
  PpAction *action = pp_board_lookup_action (self->driver.board, form->action, error);
  char numbers[G_N_ELEMENTS (request->numbers)][G_ASCII_DTOSTR_BUF_SIZE];
  const char *words[G_N_ELEMENTS (request->numbers) + 2] = { NULL };

  for (guint i = 0; i < request->count; i++)
    words[i] = g_ascii_formatd (numbers[i], sizeof numbers[i], "%.12g",
                                to_channel_units (self, form, request->numbers[i]));
  words[request->count] = text;
  return action != NULL && pp_plan_set_action (plan, action, words, error);
}

static gboolean
plan_bars (PpAsip *self, PpPlan *plan, const char *text, GError **error)
{
  const char *start = text + MIN (strlen (text), strlen ("L,G,"));
  PpAsipList bars;

  if (!pp_asip_parse_list ((PpAsipText){ start, start + strlen (start) }, 0, &bars) || bars.width != 2)
    return fail_form (text, error);
  for (gsize i = 0; i < bars.count; i++)
    {
      PpChannel *bar = find_channel (self, PP_QUANTITY_LCD_BAR, bars.numbers[2 * i]);

      if (bar == NULL)
        return fail_form (text, error);
      if (!pp_plan_add_write (plan, bar, bars.numbers[2 * i + 1], NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
plan_known (PpAsip *self, PpPlan *plan, PpAsipService *service, const Form *form, const char *text,
            GError **error)
{
  gboolean has_text = form->kind == PP_ASIP_LCD && form->count > 0;
  PpChannel *channel = form->tag == 'A' ? service->period : NULL;
  PpAsipRequest request;

  if (form->tag == 'G')
    return plan_bars (self, plan, text, error);

  /* The published note ends "M,E," with a comma. */
  pp_asip_parse_request ((PpAsipText){ text, text + strlen (text) }, form->count, &request);
  if (request.count < form->count
      || (has_text ? request.rest.at[0] != ',' : request.rest.at[request.rest.at[0] == ','] != '\0'))
    return fail_form (text, error);

  if (form->action != NULL)
    return plan_action (self, plan, form, &request, has_text ? request.rest.at + 1 : NULL, error);
  if (form->quantity != PP_QUANTITY_OTHER)
    channel = find_channel (self, form->quantity, request.numbers[0]);
  if (channel != NULL)
    return pp_plan_add_write (plan, channel,
                              to_channel_units (self, form, request.numbers[request.count - 1]),
                              has_text ? request.rest.at + 1 : NULL, error);

  if (form->kind != PP_ASIP_IO)
    return form->quantity == PP_QUANTITY_OTHER || fail_form (text, error);

  /* The pin service reads its numbers before it judges them, so it can be left to give its own errors. But it
   * keeps one byte of each: pin 265 is pin 9. */
  for (guint i = 0; i < request.count; i++)
    if (request.numbers[i] < 0 || request.numbers[i] > G_MAXUINT8)
      return fail_form (text, error);
  if (form->tag == 'P')
    pp_asip_pins_plan_mode (self, request.numbers[0], request.numbers[1], plan);
  return TRUE;
}

static guint
count_numbers (const char *text)
{
  guint count = 0;

  for (const char *at = text; *at != '\0'; at++)
    count += g_ascii_isdigit (at[0]) && !g_ascii_isdigit (at[1]);
  return count;
}

static gboolean
send_pixel_request (PpAsip *self, const char *text, PpFrameFlags flags, GError **error)
{
  static const struct
  {
    char tag;
    guint leading; /* numbers between the strip and the brace */
    guint per_pixel;
  } shapes[] = { { 'P', 1, 2 }, { 'p', 1, 4 }, { 'S', 2, 1 }, { 's', 2, 3 },
                 { 'B', 1, 0 }, { 'C', 0, 0 }, { 'I', 0, 0 } };
  guint first = self->version >= PP_ASIP_1_1;
  PpAsipRequest request;
  PpFrame *frame;
  guint strip;
  gsize i = 0;

  pp_asip_parse_request ((PpAsipText){ text, text + strlen (text) }, G_N_ELEMENTS (request.numbers),
                         &request);
  while (i < G_N_ELEMENTS (shapes) && shapes[i].tag != request.tag)
    i++;
  if (i == G_N_ELEMENTS (shapes) || strlen (text) >= pp_asip_pixels_get_room (self)
      || strchr (text, '-') != NULL || request.count != first + shapes[i].leading
      || (first > 0 && request.numbers[0] >= self->n_strips)
      || count_numbers (request.rest.at) != shapes[i].per_pixel * request.numbers[first]
      || (shapes[i].per_pixel > 0 && !g_str_has_prefix (request.rest.at, ",{")))
    return fail_form (text, error);

  strip = first > 0 ? (guint) request.numbers[0] : 0;
  frame = pp_asip_pixels_send (self, flags, text);
  if (request.tag == 'B')
    pp_frame_sets (frame, self->strips[strip].channels->pdata[PP_STRIP_BRIGHTNESS], PP_UNKNOWN);
  for (guint pixel = 0; request.tag != 'B' && request.tag != 'I' && pixel < self->strips[strip].count;
       pixel++)
    pp_frame_sets (frame, pp_asip_get_pixel (&self->strips[strip], pixel), PP_UNKNOWN);
  return TRUE;
}

/* What a request leaves unread runs as the next one. @text is what follows its tag, or its unknown service.
 */
static gboolean
holds_a_request (PpAsip *self, const char *text)
{
  for (const char *at = text; *at != '\0'; at++)
    if (at[1] == ',' && pp_asip_get_service (self, *at) != NULL)
      return TRUE;
  return FALSE;
}

static void
plan_pixel_request (PpAsip *self, const char *text, PpPlan *plan)
{
  guint first = self->version >= PP_ASIP_1_1;
  PpAsipRequest request;
  GPtrArray *channels;

  pp_asip_parse_request ((PpAsipText){ text, text + strlen (text) }, first + 1, &request);
  if (request.count <= first
      || (first > 0 && (request.numbers[0] < 0 || request.numbers[0] >= self->n_strips)))
    return;
  channels = self->strips[first > 0 ? (guint) request.numbers[0] : 0].channels;
  if (request.tag == 'B')
    pp_plan_add_effect (plan, channels->pdata[PP_STRIP_BRIGHTNESS],
                        (guint8) (gint64) request.numbers[first] * 100.0 / FULL_SCALE);
  else
    pp_strip_plan (channels, PP_PATTERN_GRADIENT, plan);
}

gboolean
pp_asip_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  PpType line = { .kind = PP_KIND_TEXT, .max = PP_ASIP_MAX_REQUEST_BYTES - 2 };
  g_auto (PpValue) checked = { 0 };
  PpAsipService *service;
  PpAsipRequest request;

  if (!pp_type_parse (&line, text, &checked, error))
    return FALSE;
  if (!pp_asip_parse_request ((PpAsipText){ text, text + strlen (text) }, 0, &request))
    return pp_fail (error, PP_ERROR_VALUE,
                    _ ("An ASIP request is a service, a comma and a tag, as in “#,?” or “I,d,13,1”"));
  if (request.service == '#' && request.tag == 'R')
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("“#,R” would silence the board’s services until it is reset; use Stop instead"));

  service = pp_asip_get_service (self, request.service);

  for (gsize i = 0; service != NULL && service->kind != PP_ASIP_PIXELS && i < G_N_ELEMENTS (forms); i++)
    if (forms[i].tag == request.tag && (forms[i].kind == service->kind || forms[i].kind == PP_ASIP_ABSENT))
      return plan_known (self, plan, service, &forms[i], text, error);

  if (service != NULL && service->kind == PP_ASIP_PIXELS)
    plan_pixel_request (self, text, plan);
  if (holds_a_request (self, text + (service != NULL || request.service == '#' ? strlen ("I,p") : 1)))
    pp_plan_add_unknown_effects (plan, pp_board_get_channels (driver->board));
  return TRUE;
}

gboolean
pp_asip_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  PpAsipService *service;
  PpAsipRequest request;

  pp_asip_parse_request ((PpAsipText){ text, text + strlen (text) }, 0, &request);
  service = pp_asip_get_service (self, request.service);
  if (service != NULL && service->kind == PP_ASIP_PIXELS)
    return send_pixel_request (self, text, flags, error);

  /* Its reply could not be told from that to the next ping. */
  if (g_str_equal (text, "#,?"))
    pp_asip_ask (self, flags, PP_ASIP_TAG_PING, PP_ASIP_PING);
  else
    pp_driver_printf (driver, flags, "%s\n", text);
  if (request.service == 'I' && request.tag == 'P')
    pp_asip_pins_ask_modes (self);
  return TRUE;
}
