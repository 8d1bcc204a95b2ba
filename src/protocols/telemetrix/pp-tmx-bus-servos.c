/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* Hiwonder servos on a serial bus. Messages name a servo by its index in the list given when the module was
 * added, which the firmware does not check. Angles are in hundredths of a degree. */

#define WIDEST 240
#define OVERTRAVEL 3000
#define HIGHEST_ID 253
#define MOVES_IN_A_FRAME 5
#define PATIENCE PP_MS (3500) /* a position comes at least each second */
#define DATA 5

enum
{
  SAY_POSITIONS,
  SAY_MOVE,
  SAY_TORQUE,
  SAY_WRITE_ID,
  SAY_FIND,
  SAY_WRITE_LIMITS,
  SAY_READ_LIMITS,
  SAY_WRITE_OFFSET,
  SAY_READ_OFFSET,
  SAY_VOLTAGES,
  SAY_SPIN,
};

/* Each servo's channels; after the last servo's comes the time of a move. */
enum
{
  TARGET,
  POSITION,
  TORQUE,
  LOWEST,
  HIGHEST,
  OFFSET,
  SPEED,
  N_CHANNELS
};

#define SAY(tmx, device, ...) PP_TMX_SEND (tmx, PP_TMX_MODULE_DATA, (device)->slot, __VA_ARGS__)

static PpChannel *
get_channel (const PpTmxDevice *device, guint servo, guint which)
{
  return pp_tmx_device_channel (device, servo * N_CHANNELS + which);
}

static guint
get_uart (int pin)
{
  return ((guint) pin + 4) / 8 % 2;
}

/* The firmware listens for commands on UART 0, unless a servo adapter on its own two pins echoed at boot. */
static gboolean
takes_uart (PpTmx *tmx, const PpTmxPin *pin)
{
  for (guint i = 0; i < tmx->devices->len; i++)
    {
      const PpTmxDevice *other = tmx->devices->pdata[i];

      if (other->kind == &pp_tmx_hiwonder_kind
          && get_uart (other->arguments[0]) == get_uart ((int) pin->number))
        return FALSE;
    }
  return get_uart ((int) pin->number) == 1 ? pp_tmx_pin_is_offered (tmx, pin)
                                           : pp_tmx_mask_has (tmx->model.serial, pin->number);
}

static gboolean
takes_rx (PpTmx *tmx, const PpTmxPin *pin)
{
  return pin->number % 4 == 1 && takes_uart (tmx, pin);
}

static gboolean
takes_tx (PpTmx *tmx, const PpTmxPin *pin)
{
  return pin->number % 4 == 0 && takes_uart (tmx, pin);
}

static gboolean
offer_bus (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_pin (offer, "rx", _ ("RX pin"), takes_rx, FALSE);
  pp_tmx_offer_pin (offer, "tx", _ ("TX pin"), takes_tx, FALSE);
  pp_tmx_offer_add (offer, (PpArgument){ "ids", _ ("Servo ids"), { PP_KIND_TEXT }, .example = "3 4" });
  return pp_tmx_has_room_for_module (tmx, kind);
}

/* Reads up to @room numbers of @type, and returns how many there were; 0 on failure. */
static guint
parse_list (const char *text, const PpType *type, double *numbers, guint room, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ,", -1);
  guint count = 0;

  for (char **word = words; *word != NULL && count <= room; word++)
    {
      g_auto (PpValue) value = { 0 };

      if (**word == '\0')
        continue;
      if (!pp_type_parse (type, *word, &value, error))
        return 0;
      if (count < room)
        numbers[count] = value.number;
      count++;
    }
  if (count > 0 && count <= room)
    return count;
  pp_fail (error, PP_ERROR_VALUE, _ ("Give 1 to %u numbers, with spaces between them"), room);
  return 0;
}

static gboolean
check_bus (PpTmx *tmx, PpTmxDevice *device, const PpArguments *arguments, GError **error)
{
  double ids[PP_TMX_MAX_BUS_SERVOS];

  if (get_uart (device->arguments[0]) != get_uart (device->arguments[1]))
    return pp_fail (error, PP_ERROR_VALUE, _ ("The two pins must belong to the same port"));
  device->bus.count = parse_list (arguments->values[2].text, &(PpType){ PP_KIND_INTEGER, 0, HIGHEST_ID }, ids,
                                  G_N_ELEMENTS (ids), error);
  for (guint i = 0; i < device->bus.count; i++)
    {
      if (memchr (device->bus.ids, (int) ids[i], i) != NULL)
        return pp_fail (error, PP_ERROR_VALUE, _ ("The id %.0f is given twice"), ids[i]);
      device->bus.ids[i] = (guint8) ids[i];
    }
  return device->bus.count > 0;
}

static void
declare_servo (PpTmx *tmx, PpTmxDevice *device, guint id)
{
  const PpType angle = { PP_KIND_NUMBER, 0, WIDEST, .digits = 1, .unit = "°" };
  const PpChannelFlags stored = PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_FINAL;
  g_autofree char *label = g_strdup_printf (_ ("Bus servo %u"), id);
  g_autofree char *position = g_strdup_printf (_ ("Bus servo %u position"), id);
  const struct
  {
    const char *suffix;
    PpChannelSpec spec;
  } channels[N_CHANNELS] = {
    { "", { angle, PP_CHANNEL_OUTPUT, label } },
    { ".position", { angle, PP_CHANNEL_INPUT | PP_CHANNEL_ON_CHANGE | PP_CHANNEL_MAIN, position } },
    { ".torque", { { PP_KIND_BOOL }, PP_CHANNEL_OUTPUT, _ ("Torque") } },
    { ".min", { angle, stored, _ ("Lowest angle") } },
    { ".max", { angle, stored, _ ("Highest angle") } },
    { ".offset", { { PP_KIND_NUMBER, -30, 30, .digits = 1, .unit = "°" }, stored, _ ("Offset") } },
    { ".speed",
      { { PP_KIND_NUMBER, -100, 100, .unit = "%" },
        PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS | PP_CHANNEL_MOTOR,
        _ ("Speed") } },
  };

  for (guint i = 0; i < N_CHANNELS; i++)
    pp_tmx_device_declare (tmx, device, channels[i].spec, "bus.%u.servo.%u%s", device->number, id,
                           channels[i].suffix);
}

static void
declare_bus (PpTmx *tmx, PpTmxDevice *device)
{
  const PpType time = { PP_KIND_INTEGER, 0, 30000, .unit = "ms" };
  const PpType volts = { PP_KIND_NUMBER, 4.5, 14, .digits = 1, .unit = "V" };
  const PpArgument id = { "id", _ ("Id"), { PP_KIND_INTEGER, 0, HIGHEST_ID }, .example = "1" };
  const struct
  {
    const char *name;
    PpActionSpec spec;
  } actions[] = {
    { "move",
      { _ ("Move Together"), .tag = SAY_MOVE,
        .arguments = { { "length", _ ("Length"), time, .example = "500" },
                       { "angles", _ ("Angles"), { PP_KIND_TEXT }, .example = "120" } } } },
    { "torque",
      { _ ("Set All Torques"), .tag = SAY_TORQUE,
        .arguments = { { "on", _ ("Torque"), { PP_KIND_BOOL }, .example = "0" } } } },
    { "voltage",
      { _ ("Set Voltage Limits"), .tag = SAY_VOLTAGES,
        .arguments = { id,
                       { "from", _ ("From"), volts, .example = "6" },
                       { "to", _ ("To"), volts, .example = "12" } } } },
    { "find", { _ ("Look for a Servo"), .flags = PP_ACTION_PASSIVE, .tag = SAY_FIND, .arguments = { id } } },
    { "write-id",
      { _ ("Write Id"), _ ("Every servo on the bus gets this id, for good. Connect only one."),
        PP_ACTION_CONFIRM, .tag = SAY_WRITE_ID, .arguments = { id } } },
  };

  for (guint i = 0; i < device->bus.count; i++)
    declare_servo (tmx, device, device->bus.ids[i]);
  pp_channel_report (pp_tmx_device_declare (
                         tmx, device,
                         (PpChannelSpec){ time, PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED, _ ("Time of a move") },
                         "bus.%u.time", device->number),
                     tmx->driver.now, 100);
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    pp_tmx_device_declare_action (tmx, device, actions[i].spec, "%s", actions[i].name);
}

static void
set_up_bus (PpTmx *tmx, PpTmxDevice *device)
{
  guint8 settings[4 + PP_TMX_MAX_BUS_SERVOS] = { get_uart (device->arguments[0]), device->arguments[0],
                                                 device->arguments[1], device->bus.count };

  /* The module is deaf and silent unless pings are arriving. */
  pp_tmx_watchdog_demand (tmx);
  memcpy (settings + 4, device->bus.ids, device->bus.count);
  pp_tmx_device_add_as (tmx, device, PP_TMX_MODULE, settings, 4 + device->bus.count);
  for (guint i = 0; i < device->bus.count; i++)
    {
      device->bus.heard[i] = 0;
      device->bus.wanted[i][0] = device->bus.wanted[i][1] = PP_UNKNOWN;
      pp_channel_forget (get_channel (device, i, TARGET), tmx->driver.now);
      pp_channel_forget (get_channel (device, i, POSITION), tmx->driver.now);
      pp_channel_set_problem (get_channel (device, i, POSITION), NULL);
      pp_channel_report (get_channel (device, i, TORQUE), tmx->driver.now, 1);
      pp_channel_report (get_channel (device, i, SPEED), tmx->driver.now, 0);
    }
}

static gboolean
accept_report (const PpTmxDevice *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  gboolean sound = frame[3] == PP_TMX_HIWONDER;

  if (frame[4] == SAY_READ_LIMITS || frame[4] == SAY_READ_OFFSET)
    return sound && frame[0] == (frame[4] == SAY_READ_LIMITS ? 9 : 7) && frame[DATA] < device->bus.count;
  if (frame[4] != SAY_POSITIONS)
    return sound && frame[0] == 6 && frame[4] == SAY_FIND && frame[DATA + 1] <= 1;
  sound &= (frame[0] + 1 - DATA) % 3 == 0;
  for (guint at = DATA; sound && at < frame[0]; at += 3)
    sound = frame[at] < device->bus.count && (gint16) pp_tmx_u16 (frame + at + 1) >= -OVERTRAVEL
            && (gint16) pp_tmx_u16 (frame + at + 1) <= WIDEST * 100 + OVERTRAVEL;
  return sound;
}

static void
take_position (PpTmx *tmx, PpTmxDevice *device, guint servo, PpTime time, double degrees)
{
  PpChannel *position = get_channel (device, servo, POSITION);
  gboolean first = device->bus.heard[servo] == 0;

  device->bus.heard[servo] = time;
  if (device->deadline == 0)
    pp_tmx_device_expire_at (tmx, device, time + PATIENCE);
  /* The firmware may report a servo before it has read it. */
  if (first && degrees == 0)
    return;
  if (isnan (pp_channel_get_raw (position)))
    {
      pp_channel_set_problem (position, NULL);
      SAY (tmx, device, SAY_READ_LIMITS, servo)->flags |= PP_FRAME_ROUTINE | PP_FRAME_KEEP;
      SAY (tmx, device, SAY_READ_OFFSET, servo)->flags |= PP_FRAME_ROUTINE | PP_FRAME_KEEP;
    }
  pp_channel_report (position, time, degrees);
}

/* The firmware would clamp an angle past a limit in silence, so the limits become the channel's range. */
static void
note_limits (PpTmx *tmx, PpTmxDevice *device, guint servo, PpTime time, double lowest, double highest)
{
  PpChannel *target = get_channel (device, servo, TARGET);
  const PpType *type = &pp_channel_get_spec (target)->type;

  pp_channel_report (get_channel (device, servo, LOWEST), time, lowest);
  pp_channel_report (get_channel (device, servo, HIGHEST), time, highest);
  if (lowest < highest && highest <= WIDEST && (type->min != lowest || type->max != highest))
    {
      pp_channel_set_range (target, lowest, highest);
      pp_board_touch_layout (tmx->driver.board);
    }
}

/* Both limits are written in one message, so the other one is read first. */
static void
take_limits (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  guint servo = report->frame[DATA];
  double *wanted = device->bus.wanted[servo];
  double lowest = pp_tmx_u16 (report->frame + DATA + 1) / 100.0;
  double highest = pp_tmx_u16 (report->frame + DATA + 3) / 100.0;
  const PpFrame *request = pp_driver_get_request (&tmx->driver);

  note_limits (tmx, device, servo, report->time, lowest, highest);
  if (request == NULL || request->length != 5 || request->bytes[4] != servo
      || !pp_tmx_device_answer (tmx, device, SAY_READ_LIMITS) || (isnan (wanted[0]) && isnan (wanted[1])))
    return;

  lowest = isnan (wanted[0]) ? lowest : wanted[0];
  highest = isnan (wanted[1]) ? highest : wanted[1];
  wanted[0] = wanted[1] = PP_UNKNOWN;
  if (lowest >= highest)
    {
      pp_driver_refuse (&tmx->driver, _ ("The lowest angle must be less than the highest"));
      return;
    }
  SAY (tmx, device, SAY_WRITE_LIMITS, servo, PP_TMX_U16 (lround (lowest * 100)),
       PP_TMX_U16 (lround (highest * 100)));
  pp_tmx_as_request (SAY (tmx, device, SAY_READ_LIMITS, servo), PP_TMX_TAG_MODULE);
}

static void
take_report (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;

  if (frame[4] == SAY_POSITIONS)
    for (guint at = DATA; at < frame[0]; at += 3)
      take_position (tmx, device, frame[at], report->time, (gint16) pp_tmx_u16 (frame + at + 1) / 100.0);
  else if (frame[4] == SAY_READ_LIMITS)
    take_limits (tmx, device, report);
  else if (frame[4] == SAY_READ_OFFSET)
    {
      pp_channel_report (get_channel (device, frame[DATA], OFFSET), report->time,
                         (gint16) pp_tmx_u16 (frame + DATA + 1) / 100.0);
      pp_tmx_device_answer (tmx, device, SAY_READ_OFFSET);
    }
  else if (pp_tmx_device_answer (tmx, device, SAY_FIND))
    pp_driver_set_result (&tmx->driver, pp_result_new_number (frame[DATA + 1] != 0));
}

/* A servo that stops answering is left out of the reports. */
static void
expire_positions (PpTmx *tmx, PpTmxDevice *device)
{
  for (guint i = 0; i < device->bus.count && pp_tmx_is_reporting (tmx); i++)
    if (tmx->driver.answer_time > device->bus.heard[i] + PATIENCE)
      {
        pp_channel_forget (get_channel (device, i, POSITION), tmx->driver.now);
        pp_channel_set_problem (get_channel (device, i, POSITION),
                                _ ("The servo does not answer; check its id and its power"));
      }
  pp_tmx_device_expire_at (tmx, device, tmx->driver.now + PP_SECONDS (1));
}

/* Moves @count servos from @first on. A move ends spinning, and switches the torque on. */
static void
send_moves (PpTmx *tmx, PpTmxDevice *device, guint first, guint count, const double *degrees, guint ms)
{
  for (guint done = 0; done < count; done += MOVES_IN_A_FRAME)
    {
      guint n = MIN (count - done, MOVES_IN_A_FRAME);
      guint8 command[PP_TMX_MAX_COMMAND] = { PP_TMX_MODULE_DATA, device->slot, SAY_MOVE, n };
      PpFrame *frame;

      for (gsize i = 0; i < n; i++)
        memcpy (command + 4 + 5 * i,
                (const guint8[]){ first + done + i, PP_TMX_U16 (lround (degrees[done + i] * 100)),
                                  PP_TMX_U16 (ms) },
                5);
      frame = pp_tmx_send (tmx, command, 4 + 5 * n);
      for (guint i = done; i < done + n; i++)
        {
          pp_frame_sets (frame, get_channel (device, first + i, TARGET), degrees[i]);
          pp_frame_sets (frame, get_channel (device, first + i, TORQUE), 1);
          pp_frame_sets (frame, get_channel (device, first + i, SPEED), 0);
        }
    }
}

static gboolean
write_channel (PpTmx *tmx, PpTmxDevice *device, guint place, const PpValue *raw, GError **error)
{
  PpChannel *channel = pp_tmx_device_channel (device, place);
  guint servo = place / N_CHANNELS;

  switch (place % N_CHANNELS)
    {
    case TARGET:
      send_moves (tmx, device, servo, 1, &raw->number,
                  (guint) pp_channel_get_raw (get_channel (device, device->bus.count, 0)));
      break;
    case TORQUE:
      pp_frame_sets (SAY (tmx, device, SAY_TORQUE, 1, raw->number != 0, servo), channel, raw->number);
      break;
    case SPEED:
      pp_frame_sets (SAY (tmx, device, SAY_SPIN, servo, PP_TMX_U16 (lround (raw->number * 10))), channel,
                     raw->number);
      break;
    case OFFSET:
      SAY (tmx, device, SAY_WRITE_OFFSET, servo, PP_TMX_U16 (lround (raw->number * 100)));
      pp_tmx_as_request (SAY (tmx, device, SAY_READ_OFFSET, servo), PP_TMX_TAG_MODULE);
      break;
    default:
      device->bus.wanted[servo][place % N_CHANNELS - LOWEST] = raw->number;
      pp_tmx_as_request (SAY (tmx, device, SAY_READ_LIMITS, servo), PP_TMX_TAG_MODULE);
    }
  return TRUE;
}

static PpRead
read_channel (PpTmx *tmx, PpTmxDevice *device, guint place)
{
  guint servo = place / N_CHANNELS;

  if (place % N_CHANNELS != POSITION)
    {
      /* A write that Stop dropped must not happen after all. */
      device->bus.wanted[servo][0] = device->bus.wanted[servo][1] = PP_UNKNOWN;
      pp_tmx_as_request (
          SAY (tmx, device, place % N_CHANNELS == OFFSET ? SAY_READ_OFFSET : SAY_READ_LIMITS, servo),
          PP_TMX_TAG_MODULE);
    }
  else if (!isnan (pp_channel_get_raw (get_channel (device, servo, POSITION))))
    pp_tmx_await (tmx, get_channel (device, servo, POSITION), 2 * pp_tmx_get_latency (tmx, FALSE),
                  PP_UNKNOWN);
  return PP_READ_NEXT;
}

static gboolean
move_together (PpTmx *tmx, PpTmxDevice *device, const PpValue *values, GError **error)
{
  double degrees[PP_TMX_MAX_BUS_SERVOS];
  guint count = parse_list (values[1].text, &(PpType){ PP_KIND_NUMBER }, degrees, device->bus.count, error);

  for (guint i = 0; i < count; i++)
    {
      g_auto (PpValue) checked = { 0 };

      if (!pp_type_from_number (&pp_channel_get_spec (get_channel (device, i, TARGET))->type, degrees[i],
                                &checked, error))
        return FALSE;
    }
  send_moves (tmx, device, 0, count, degrees, (guint) values[0].number);
  return count > 0;
}

static gboolean
act (PpTmx *tmx, PpTmxDevice *device, int which, const PpArguments *arguments, GError **error)
{
  const PpValue *values = arguments->values;
  guint first = (guint) values[0].number;
  const guint8 *listed = memchr (device->bus.ids, (int) first, device->bus.count);
  PpFrame *frame;

  switch (which)
    {
    case SAY_MOVE:
      return move_together (tmx, device, values, error);
    case SAY_TORQUE:
      frame = SAY (tmx, device, SAY_TORQUE, 0, first);
      for (guint i = 0; i < device->bus.count; i++)
        pp_frame_sets (frame, get_channel (device, i, TORQUE), first);
      return TRUE;
    case SAY_VOLTAGES:
      if (listed == NULL || values[1].number >= values[2].number)
        return pp_fail (error, PP_ERROR_VALUE,
                        _ ("Give the id of an attached servo, then the lower and the higher voltage"));
      SAY (tmx, device, SAY_VOLTAGES, listed - device->bus.ids, PP_TMX_U16 (lround (values[1].number * 1000)),
           PP_TMX_U16 (lround (values[2].number * 1000)));
      return TRUE;
    case SAY_FIND:
      pp_tmx_as_request (SAY (tmx, device, SAY_FIND, first), PP_TMX_TAG_MODULE);
      return TRUE;
    default:
      SAY (tmx, device, SAY_WRITE_ID, first);
      return TRUE;
    }
}

const PpTmxDeviceKind pp_tmx_hiwonder_kind = {
  .name = "hiwonder",
  .title = N_ ("Hiwonder bus servos"),
  .help = N_ ("They hold their positions once attached, and need the fail-safe."),
  .families = { "bus" },
  .n_pins = 2,
  .type = PP_TMX_HIWONDER,
  .offer = offer_bus,
  .check = check_bus,
  .declare = declare_bus,
  .set_up = set_up_bus,
  .accept = accept_report,
  .take = take_report,
  .expire = expire_positions,
  .write = write_channel,
  .read = read_channel,
  .act = act,
};
