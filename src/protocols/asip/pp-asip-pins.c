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
  const char *name;
  const char *label;
  guint8 needs;
} modes[] = {
  [PP_ASIP_MODE_INPUT] = { "input", N_ ("Input"), CAN_DIGITAL },
  [PP_ASIP_MODE_PULLUP] = { "pullup", N_ ("Pull-up"), CAN_DIGITAL },
  [PP_ASIP_MODE_OUTPUT] = { "output", N_ ("Output"), CAN_DIGITAL },
  [PP_ASIP_MODE_ANALOG] = { "analog", N_ ("Analog"), CAN_ANALOG },
  [PP_ASIP_MODE_PWM] = { "pwm", N_ ("PWM"), CAN_PWM },
};

static guint
get_number (PpAsip *self, const PpAsipPin *pin)
{
  return (guint) (pin - self->pins);
}

/* The channel is the only record of the mode: it changes when a request leaves, so Stop cannot falsify it. */
static PpAsipMode
get_mode (const PpAsipPin *pin)
{
  double choice = pin->mode != NULL ? pp_channel_get_raw (pin->mode) : PP_UNKNOWN;

  return isnan (choice) ? PP_ASIP_MODE_FREE : pin->modes[(guint) choice];
}

static double
find_choice (const PpAsipPin *pin, double mode)
{
  for (guint i = 0; i < pin->n_modes; i++)
    if (pin->modes[i] == mode)
      return i;
  return PP_UNKNOWN;
}

static gboolean
is_input (PpAsipMode mode)
{
  return mode == PP_ASIP_MODE_INPUT || mode == PP_ASIP_MODE_PULLUP;
}

static PpChannel *
declare (PpAsip *self, guint number, PpChannelSpec spec, char *label, const char *prefix, guint index,
         const char *suffix)
{
  g_autofree char *owned = label;

  spec.label = owned;
  spec.tag = (int) number;
  return pp_declare_by_name (self->driver.board, &spec, "%s.%u%s", prefix, index, suffix);
}

static void
declare_channels (PpAsip *self, guint number)
{
  PpAsipPin *pin = &self->pins[number];
  const char *names[PP_ASIP_MODE_PWM + 1] = { NULL };
  const char *labels[PP_ASIP_MODE_PWM + 1] = { NULL };

  for (guint mode = PP_ASIP_MODE_INPUT; mode <= PP_ASIP_MODE_PWM; mode++)
    if (pin->abilities & modes[mode].needs)
      {
        names[pin->n_modes] = modes[mode].name;
        labels[pin->n_modes] = _ (modes[mode].label);
        pin->modes[pin->n_modes++] = (guint8) mode;
      }

  pin->mode =
      declare (self, number,
               (PpChannelSpec){ .type = { .kind = PP_KIND_CHOICE, .choices = names, .choice_labels = labels },
                                .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP,
                                .role = PP_ASIP_ROLE_MODE },
               g_strdup_printf (_ ("Pin %u mode"), number), "pin", number, ".mode");
  if (pin->abilities & CAN_DIGITAL)
    pin->level =
        declare (self, number,
                 (PpChannelSpec){ .type = { .kind = PP_KIND_BOOL },
                                  .flags = PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE,
                                  .role = PP_ASIP_ROLE_LEVEL },
                 g_strdup_printf (_ ("Pin %u"), number), "pin", number, "");
  if (pin->abilities & CAN_PWM)
    pin->pwm = declare (self, number,
                        (PpChannelSpec){ .type = { .kind = PP_KIND_NUMBER, .max = 100, .unit = "%" },
                                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS,
                                         .role = PP_ASIP_ROLE_PWM },
                        g_strdup_printf (_ ("PWM %u"), number), "pwm", number, "");
  if (pin->abilities & CAN_ANALOG)
    self->analog[pin->input].channel = pin->analog =
        declare (self, number,
                 (PpChannelSpec){ .type = { .kind = PP_KIND_INTEGER, .max = self->analog_max },
                                  .flags = PP_CHANNEL_INPUT,
                                  .period_name = "analog.period",
                                  .role = PP_ASIP_ROLE_ANALOG },
                 g_strdup_printf ("A%d", pin->input), "analog", (guint) pin->input, "");
}

void
pp_asip_pins_declare (PpAsip *self)
{
  for (guint number = 0; number < self->n_pins; number++)
    {
      PpAsipPin *pin = &self->pins[number];
      PpAsipService *service = pp_asip_get_service (self, pin->owner);
      const char *owner = pin->owner == 'I' ? NULL : service != NULL ? service->name : _ ("the firmware");
      g_autofree char *label =
          pin->input >= 0 ? g_strdup_printf ("A%d", pin->input) : g_strdup_printf ("D%u", number);

      pin->abilities &= CAN_DIGITAL | CAN_PWM | (pin->input >= 0 ? CAN_ANALOG : 0);
      if (pin->abilities == 0)
        continue;
      pp_group_set_holder (pp_board_declare_group (self->driver.board, PP_GROUP_PIN, number, NULL, label),
                           owner);
      if (owner == NULL)
        declare_channels (self, number);
    }
}

static void
forget_value (PpAsip *self, PpChannel *channel)
{
  if (channel != NULL && !isnan (pp_channel_get_raw (channel)))
    pp_channel_report (channel, self->driver.now, PP_UNKNOWN);
}

void
pp_asip_pins_hear_modes (PpAsip *self, const PpAsipList *list)
{
  guint main_inputs = 0;

  for (guint number = 0; number < self->n_pins; number++)
    {
      PpAsipPin *pin = &self->pins[number];
      double choice = find_choice (pin, list->numbers[number]);

      if (pin->mode != NULL && list->numbers[number] != get_mode (pin))
        {
          pp_channel_report (pin->mode, self->driver.now, choice);
          if (!is_input (get_mode (pin)))
            forget_value (self, pin->level);
          if (get_mode (pin) != PP_ASIP_MODE_PWM)
            forget_value (self, pin->pwm);
          forget_value (self, pin->analog);
          pp_floating_inputs_forget (&self->chatter, self->driver.board, number);
        }
      if (pin->analog != NULL && !self->driver.ready && get_mode (pin) == PP_ASIP_MODE_ANALOG
          && main_inputs++ < MAIN_INPUTS)
        pp_channel_set_flag (pin->analog, PP_CHANNEL_MAIN, TRUE);
    }
}

void
pp_asip_pins_ask_modes (PpAsip *self)
{
  if (!pp_frame_queue_has_tag (self->driver.outbox, PP_ASIP_TAG_MODES))
    pp_asip_ask (self, PP_ASIP_TAG_MODES, "I,p\n")->flags |= PP_FRAME_KEEP;
}

guint
pp_asip_pins_count_analog (PpAsip *self)
{
  guint count = 0;

  for (guint number = 0; number < self->n_pins; number++)
    count += get_mode (&self->pins[number]) == PP_ASIP_MODE_ANALOG
             && pp_channel_get_problem (self->pins[number].analog) == NULL;
  return count;
}

/* ASIP 1.2 takes an input's number for a pin's, and so reports few inputs or none. A mended copy states the
 * same version, so the board is tried rather than blamed. */
static void
show_analog_fault (PpAsip *self)
{
  const char *text =
      _ ("ASIP 1.2 has a fault: it sends no analog readings on this board. Flash ASIP 1.1 to get them.");
  gboolean any_heard = FALSE;

  for (guint i = 0; i < PP_ASIP_MAX_ANALOG; i++)
    any_heard |= self->analog[i].heard;

  self->analog_faulty = FALSE;
  for (guint number = 0; number < self->n_pins; number++)
    {
      PpAsipPin *pin = &self->pins[number];
      gboolean mute = pin->analog != NULL && !self->analog[pin->input].heard
                      && (!any_heard || get_mode (pin) == PP_ASIP_MODE_ANALOG);

      if (pin->analog != NULL)
        pp_channel_set_problem (pin->analog, mute ? text : NULL);
      self->analog_faulty |= mute;
    }
  if (self->analog_faulty)
    pp_board_set_notice (self->driver.board, "asip-analog", PP_NOTICE_WARNING, "pins", text);
  else
    pp_board_clear_notice (self->driver.board, "asip-analog");
}

static void
begin_check (PpAsip *self)
{
  PpFrame *frame = pp_asip_ask (self, PP_ASIP_TAG_ANALOG_START, CHECK_REQUEST);

  frame->pause = CHECK_TIME;
  frame->flags |= PP_FRAME_KEEP;
  self->analog_judged = TRUE;
}

gboolean
pp_asip_pins_check_analog (PpAsip *self)
{
  gboolean in_doubt = FALSE;

  for (guint number = 0; number < self->n_pins; number++)
    in_doubt |= get_mode (&self->pins[number]) == PP_ASIP_MODE_ANALOG
                && !self->analog[self->pins[number].input].heard;
  if (self->version != PP_ASIP_1_2 || !in_doubt)
    return FALSE;
  begin_check (self);
  return TRUE;
}

void
pp_asip_pins_continue_check (PpAsip *self, int tag)
{
  PpAsipService *service = pp_asip_get_service (self, 'I');
  double period = pp_channel_get_raw (service->period);

  self->driver.frame_flags = PP_FRAME_KEEP;
  if (tag == PP_ASIP_TAG_ANALOG_START)
    pp_asip_ask (self, PP_ASIP_TAG_ANALOG_JUDGE, PP_ASIP_PING);
  else
    {
      show_analog_fault (self);
      if (isnan (period))
        pp_driver_printf (&self->driver, "I,A,%d\n", PP_ASIP_ANALOG_BOOT_PERIOD_MS);
      else if (!service->once)
        pp_asip_sensors_set_period (self, service, (guint) period);
      pp_driver_ready (&self->driver);
    }
  self->driver.frame_flags = 0;
}

static void
widen_range (PpAsip *self, double reading)
{
  while (self->analog_max < reading)
    self->analog_max = self->analog_max * 4 + 3;
  for (guint i = 0; i < PP_ASIP_MAX_ANALOG; i++)
    if (self->analog[i].channel != NULL)
      pp_channel_set_range (self->analog[i].channel, 0, self->analog_max);
  pp_board_touch_layout (self->driver.board);
}

gboolean
pp_asip_pins_hear_analog (PpAsip *self, PpAsipText body, PpTime time)
{
  /* A sketch on a chip with a finer converter can ask for more than the usual ten bits. */
  double highest = self->avr ? self->analog_max : G_MAXUINT16;
  PpAsipService *service = &self->services['I' - 'A'];
  gboolean news = FALSE;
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

      news |= !input->heard;
      input->heard = TRUE;
      if (input->channel == NULL)
        continue;
      if (item[1] > self->analog_max)
        widen_range (self, item[1]);
      pp_channel_report (input->channel, time, item[1]);
    }
  if (news && self->analog_faulty)
    show_analog_fault (self);
  if (service->once)
    pp_asip_sensors_end_once (self, service);
  return TRUE;
}

gboolean
pp_asip_pins_hear_port (PpAsip *self, PpAsipText body, PpTime time)
{
  guint port;
  guint levels;

  if (!pp_asip_parse_port (body, &port, &levels))
    return FALSE;
  for (guint number = 0; number < self->n_pins; number++)
    {
      PpAsipPin *pin = &self->pins[number];
      double level = (levels & pin->mask) != 0;

      if (pin->port != port || pin->mask == 0 || !is_input (get_mode (pin))
          || pp_channel_get_raw (pin->level) == level)
        continue;
      pp_channel_report (pin->level, time, level);
      if (get_mode (pin) == PP_ASIP_MODE_INPUT)
        pp_floating_inputs_note (&self->chatter, self->driver.board, number, time);
    }
  return TRUE;
}

/* The board answers a request for an input mode with the levels of all inputs, and pulls a new output low. */
static void
send_mode (PpAsip *self, PpAsipPin *pin, PpAsipMode mode)
{
  PpFrame *frame = pp_driver_printf (&self->driver, "I,P,%u,%d\n", get_number (self, pin), mode);

  frame->tag = PP_ASIP_TAG_LOAD;
  pp_frame_sets (frame, pin->mode, find_choice (pin, mode));
  pp_frame_sets (frame, pin->level, mode == PP_ASIP_MODE_OUTPUT ? 0 : PP_UNKNOWN);
  pp_frame_sets (frame, pin->pwm, mode == PP_ASIP_MODE_PWM ? 0 : PP_UNKNOWN);
  pp_frame_sets (frame, pin->analog, PP_UNKNOWN);
  if (mode != get_mode (pin))
    pp_floating_inputs_forget (&self->chatter, self->driver.board, get_number (self, pin));

  /* Streaming it unasked would take the pin back. */
  if (pin->analog != NULL && mode != PP_ASIP_MODE_ANALOG && pp_channel_has (pin->analog, PP_CHANNEL_MAIN))
    {
      pp_channel_set_flag (pin->analog, PP_CHANNEL_MAIN, FALSE);
      pp_board_touch_layout (self->driver.board);
    }
  if (mode == PP_ASIP_MODE_ANALOG && self->version == PP_ASIP_1_2 && !self->analog_judged
      && !self->analog[pin->input].heard)
    begin_check (self);
}

static void
ensure_mode (PpAsip *self, PpAsipPin *pin, PpAsipMode mode)
{
  if (get_mode (pin) != mode)
    send_mode (self, pin, mode);
}

void
pp_asip_pins_write (PpAsip *self, PpChannel *channel, double value)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpAsipPin *pin = &self->pins[spec->tag];
  PpFrame *frame;

  if (spec->role == PP_ASIP_ROLE_MODE)
    {
      ensure_mode (self, pin, pin->modes[(guint) value]);
      return;
    }

  if (spec->role == PP_ASIP_ROLE_LEVEL)
    {
      ensure_mode (self, pin, PP_ASIP_MODE_OUTPUT);
      frame = pp_driver_printf (&self->driver, "I,d,%d,%d\n", spec->tag, (int) value);
    }
  else
    {
      ensure_mode (self, pin, PP_ASIP_MODE_PWM);
      frame = pp_driver_printf (&self->driver, "I,a,%d,%ld\n", spec->tag, lround (value * FULL_DUTY / 100));
    }
  pp_frame_sets (frame, channel, value);
}

PpRead
pp_asip_pins_read (PpAsip *self, PpChannel *channel, gboolean stream)
{
  PpAsipPin *pin = &self->pins[pp_channel_get_spec (channel)->tag];
  PpAsipMode mode = get_mode (pin);

  if (channel == pin->analog)
    {
      ensure_mode (self, pin, PP_ASIP_MODE_ANALOG);
      pp_asip_sensors_read (self, pp_asip_get_service (self, 'I'), stream);
      return PP_READ_NEXT;
    }
  if (mode == PP_ASIP_MODE_OUTPUT || mode == PP_ASIP_MODE_PWM)
    return PP_READ_HELD;
  if (!is_input (mode) || isnan (pp_channel_get_raw (channel)))
    send_mode (self, pin, is_input (mode) ? mode : PP_ASIP_MODE_INPUT);
  return PP_READ_KNOWN;
}
