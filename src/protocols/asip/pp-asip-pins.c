/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/asip/pp-asip.h"

#define MAIN_INPUTS 6
#define FULL_DUTY 255
#define CHECK_REQUEST "I,A,5\n" PP_ASIP_PING
#define CHECK_TIME PP_MS (30)

enum
{
  CAN_DIGITAL = 1,
  CAN_ANALOG = 2,
  CAN_PWM = 4,
};

static const struct
{
  int code;
  guint8 needs;
} modes[PP_N_PIN_MODES] = {
  [PP_PIN_INPUT] = { 1, CAN_DIGITAL },  [PP_PIN_PULLUP] = { 2, CAN_DIGITAL },
  [PP_PIN_OUTPUT] = { 3, CAN_DIGITAL }, [PP_PIN_ANALOG] = { 4, CAN_ANALOG },
  [PP_PIN_PWM] = { 5, CAN_PWM },
};

void
pp_asip_pins_receive_modes (PpAsip *self, const PpAsipList *list)
{
  guint main_inputs = 0;

  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + self->n_pins; pin++)
    {
      PpPinMode mode = PP_PIN_UNSET;
      double level = pin->level != NULL && pp_pin_mode_is_input (pp_pin_get_mode (pin))
                         ? pp_channel_get_raw (pin->level)
                         : PP_UNKNOWN;

      for (PpPinMode each = 0; each < PP_N_PIN_MODES; each++)
        if (pp_pin_can (pin, each) && modes[each].code == list->numbers[pin->number])
          mode = each;
      if (!pp_driver_is_ready (&self->driver) && mode == PP_PIN_ANALOG)
        pin->main = main_inputs++ < MAIN_INPUTS;
      if (mode == pp_pin_get_mode (pin))
        continue;

      /* The board sent the level in the new mode before this reply. */
      pp_pins_note_mode (&self->pins, pin, mode, NULL);
      if (!isnan (level))
        pp_pins_report_level (&self->pins, pin, self->driver.now, level);
    }
}

void
pp_asip_pins_plan_mode (PpAsip *self, double number, double code, PpPlan *plan)
{
  for (PpPinMode mode = 0; number < self->n_pins && mode < PP_N_PIN_MODES; mode++)
    {
      const PpPin *pin = &self->pins.pin[(guint) number];

      if (pp_pin_can (pin, mode) && modes[mode].code == code)
        pp_plan_add_effect (plan, pin->mode, pp_pin_find_choice (pin, mode));
    }
}

void
pp_asip_pins_ask_modes (PpAsip *self)
{
  if (!pp_frame_queue_has_tag (self->driver.frames, PP_ASIP_TAG_MODES))
    pp_asip_ask (self, PP_FRAME_KEEP, PP_ASIP_TAG_MODES, "I,p\n");
}

guint
pp_asip_pins_count_analog (PpAsip *self)
{
  guint count = 0;

  for (const PpPin *pin = self->pins.pin; pin < self->pins.pin + self->n_pins; pin++)
    count += pp_pin_get_mode (pin) == PP_PIN_ANALOG && pp_channel_get_problem (pin->reading) == NULL;
  return count;
}

/* ASIP 1.2 takes an input's number for a pin's, and so reports few inputs or none. A mended copy states the
 * same version, so the board is tried rather than blamed. */
static void
show_analog_fault (PpAsip *self)
{
  const char *text =
      _ ("ASIP 1.2 has a fault: it sends no analog readings on this board. Flash ASIP 1.1 to get them.");
  gboolean any_reported = FALSE;

  for (guint i = 0; i < PP_ASIP_MAX_ANALOG; i++)
    any_reported |= self->analog[i].reported;

  self->analog_faulty = FALSE;
  for (guint number = 0; number < self->n_pins; number++)
    {
      const PpPin *pin = &self->pins.pin[number];
      gboolean silent = pin->reading != NULL && !self->analog[pin->analog].reported
                        && (!any_reported || pp_pin_get_mode (pin) == PP_PIN_ANALOG);

      if (pin->reading != NULL)
        pp_channel_set_problem (pin->reading, silent ? text : NULL);
      self->analog_faulty |= silent;
    }
  if (self->analog_faulty)
    pp_board_set_notice (self->driver.board, "asip-analog", PP_NOTICE_WARNING, "pins", text);
  else
    pp_board_clear_notice (self->driver.board, "asip-analog");
}

static void
begin_check (PpAsip *self)
{
  pp_asip_ask (self, PP_FRAME_KEEP, PP_ASIP_TAG_ANALOG_START, CHECK_REQUEST)->pause = CHECK_TIME;
  self->analog_judged = TRUE;
}

gboolean
pp_asip_pins_check_analog (PpAsip *self)
{
  gboolean unproven = FALSE;

  for (const PpPin *pin = self->pins.pin; pin < self->pins.pin + self->n_pins; pin++)
    unproven |= pp_pin_get_mode (pin) == PP_PIN_ANALOG && !self->analog[pin->analog].reported;
  if (self->version != PP_ASIP_1_2 || !unproven)
    return FALSE;
  begin_check (self);
  return TRUE;
}

void
pp_asip_pins_continue_check (PpAsip *self, int tag)
{
  PpAsipService *service = pp_asip_get_service (self, 'I');
  double period = pp_channel_get_raw (service->period);

  if (tag == PP_ASIP_TAG_ANALOG_START)
    pp_asip_ask (self, PP_FRAME_KEEP, PP_ASIP_TAG_ANALOG_JUDGE, PP_ASIP_PING);
  else
    {
      show_analog_fault (self);
      if (isnan (period))
        pp_driver_printf (&self->driver, PP_FRAME_KEEP, "I,A,%d\n", PP_ASIP_ANALOG_BOOT_PERIOD_MS);
      else if (!service->once)
        pp_asip_sensors_set_period (self, service, (guint) period, PP_FRAME_KEEP);
      pp_driver_ready (&self->driver);
    }
}

static void
widen_range (PpAsip *self, double reading)
{
  while (self->analog_max < reading)
    self->analog_max = self->analog_max * 4 + 3;
  for (guint i = 0; i < PP_ASIP_MAX_ANALOG; i++)
    if (self->analog[i].channel != NULL)
      pp_channel_set_range (self->analog[i].channel, 0, self->analog_max);
}

gboolean
pp_asip_pins_receive_analog (PpAsip *self, PpAsipText body, PpTime time)
{
  /* A sketch on a chip with a finer converter can ask for more than the usual ten bits. */
  double highest = self->avr ? self->analog_max : G_MAXUINT16;
  PpAsipService *service = &self->services['I' - 'A'];
  gboolean first_report = FALSE;
  const double *end;
  PpAsipList list;

  if (!pp_asip_parse_list (body, 0, &list) || (list.count > 0 && list.width != 2))
    return FALSE;
  end = list.numbers + 2 * (gsize) list.count;
  for (const double *item = list.numbers; item < end; item += 2)
    if (item[0] < 0 || item[0] >= PP_ASIP_MAX_ANALOG || item[1] < 0 || item[1] > highest)
      return FALSE;

  for (const double *item = list.numbers; item < end; item += 2)
    {
      PpAsipAnalog *input = &self->analog[(guint) item[0]];

      first_report |= !input->reported;
      input->reported = TRUE;
      if (input->channel == NULL)
        continue;
      if (item[1] > self->analog_max)
        widen_range (self, item[1]);
      pp_channel_report (input->channel, time, item[1]);
    }
  if (first_report && self->analog_faulty)
    show_analog_fault (self);
  if (service->once)
    pp_asip_sensors_end_once (self, service);
  return TRUE;
}

gboolean
pp_asip_pins_receive_port (PpAsip *self, PpAsipText body, PpTime time)
{
  guint port;
  guint levels;

  if (!pp_asip_parse_port (body, &port, &levels))
    return FALSE;
  for (guint number = 0; number < self->n_pins; number++)
    {
      const PpAsipPin *wiring = &self->wiring[number];
      PpPin *pin = &self->pins.pin[number];
      double level = (levels & wiring->mask) != 0;

      if (wiring->port == port && wiring->mask != 0 && pin->level != NULL
          && pp_channel_get_raw (pin->level) != level)
        pp_pins_report_level (&self->pins, pin, time, level);
    }
  return TRUE;
}

/* The board answers a request for an input mode with the levels of all inputs, and pulls a new output low.
 * The mode counts from when the request leaves, so a Stop that drops it leaves the channel true. */
static void
set_mode (PpDriver *driver, PpPin *pin, PpPinMode mode, gboolean idle, PpFrameFlags flags)
{
  PpAsip *self = (PpAsip *) driver;
  PpFrame *frame = pp_driver_printf (driver, flags, "I,P,%u,%d\n", pin->number, modes[mode].code);

  frame->tag = PP_ASIP_TAG_LOAD;
  pp_pins_note_mode (&self->pins, pin, mode, frame);
  if (mode == PP_PIN_OUTPUT || mode == PP_PIN_PWM)
    pp_frame_sets (frame, mode == PP_PIN_OUTPUT ? pin->level : pin->pwm, 0);

  if (mode == PP_PIN_ANALOG && self->version == PP_ASIP_1_2 && !self->analog_judged
      && !self->analog[pin->analog].reported)
    begin_check (self);
}

static PpFrame *
send_value (PpDriver *driver, PpPin *pin, PpPinMode mode, double value, PpFrameFlags flags)
{
  return mode == PP_PIN_OUTPUT ? pp_driver_printf (driver, flags, "I,d,%u,%d\n", pin->number, (int) value)
                               : pp_driver_printf (driver, flags, "I,a,%u,%ld\n", pin->number,
                                                   lround (value * FULL_DUTY / 100));
}

/* A frame that waits to be sent might be about to make the pin an output. */
void
pp_asip_pins_ask_levels (PpAsip *self, PpFrameFlags flags)
{
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + self->n_pins; pin++)
    if (pp_pin_mode_is_input (pp_pin_get_mode (pin)) && pp_frame_queue_is_empty (self->driver.frames))
      pp_driver_printf (&self->driver, flags, "I,P,%u,%d\n", pin->number, modes[pp_pin_get_mode (pin)].code);
}

static PpRead
read_pin (PpDriver *driver, PpPin *pin, PpChannel *channel, gboolean new_mode, gboolean stream,
          PpFrameFlags flags)
{
  PpAsip *self = (PpAsip *) driver;

  if (channel == pin->reading)
    {
      pp_asip_sensors_read (self, pp_asip_get_service (self, 'I'), stream, flags);
      return PP_READ_NEXT;
    }
  if (!new_mode && isnan (pp_channel_get_raw (channel)))
    set_mode (driver, pin, pp_pin_get_mode (pin), TRUE, flags);
  else if (!new_mode && self->levels_suspect)
    pp_asip_pins_ask_levels (self, flags);
  self->levels_suspect = FALSE;
  return PP_READ_KNOWN;
}

void
pp_asip_pins_declare (PpAsip *self)
{
  static const PpPinsClass klass = {
    .labels_by_number = TRUE, .set_mode = set_mode, .send_value = send_value, .read = read_pin
  };

  pp_pins_init (&self->pins, &self->driver, &klass);
  for (guint number = 0; number < self->n_pins; number++)
    {
      const PpAsipPin *wiring = &self->wiring[number];
      PpAsipService *service = pp_asip_get_service (self, wiring->owner);
      guint abilities = wiring->abilities & (CAN_DIGITAL | CAN_PWM | (wiring->input >= 0 ? CAN_ANALOG : 0));
      PpPin *pin = &self->pins.pin[number];

      *pin = (PpPin){ number, .analog = (guint) MAX (wiring->input, 0) };
      g_snprintf (pin->label, sizeof pin->label, wiring->input >= 0 ? "A%u" : "D%u",
                  wiring->input >= 0 ? pin->analog : number);
      if (wiring->owner != 'I')
        pin->reserved = service != NULL ? service->name : _ ("the firmware");
      for (PpPinMode mode = 0; mode < PP_N_PIN_MODES && pin->reserved == NULL; mode++)
        pin->modes |= abilities & modes[mode].needs ? 1U << mode : 0;

      if (abilities != 0)
        pp_pins_declare (&self->pins, pin, (PpChannelSpec){ .type.max = self->analog_max });
      if (pin->reading != NULL)
        self->analog[pin->analog].channel = pin->reading;
    }
}
