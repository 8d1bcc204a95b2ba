/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* Hiwonder servos on a serial bus. Messages name a servo by its index in the list given when the module was
 * added, which the firmware does not check. Angles are in hundredths of a degree. */

#define MAX_SERVOS 12
#define WIDEST 240
#define OVERTRAVEL 3000
#define HIGHEST_ID 253
#define MOVES_IN_A_FRAME 5
#define TIMEOUT PP_MS (3500) /* a position comes at least each second */
#define DATA 5

enum
{
  MESSAGE_POSITIONS,
  MESSAGE_MOVE,
  MESSAGE_TORQUE,
  MESSAGE_WRITE_ID,
  MESSAGE_FIND,
  MESSAGE_WRITE_LIMITS,
  MESSAGE_READ_LIMITS,
  MESSAGE_WRITE_OFFSET,
  MESSAGE_READ_OFFSET,
  MESSAGE_VOLTAGES,
  MESSAGE_SPIN,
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

typedef struct
{
  PpTmxDevice device;
  guint count;
  guint8 ids[MAX_SERVOS];
  PpTime reported_at[MAX_SERVOS];
  gboolean moved[MAX_SERVOS];   /* since its silence was last told */
  double wanted[MAX_SERVOS][2]; /* a limit that waits for the other to be read */
} Bus;

#define SEND(device, flags, ...)                                                                             \
  PP_TMX_SEND (PP_TMX ((device)->driver), flags, PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot,           \
               __VA_ARGS__)

static PpChannel *
get_channel (const PpAttachment *device, guint servo, guint which)
{
  return pp_attachment_channel (device, servo * N_CHANNELS + which);
}

static guint
get_uart (int pin)
{
  return ((guint) pin + 4) / 8 % 2;
}

/* The firmware listens for commands on UART 0, unless a servo adapter on its own two pins echoed at boot. */
static gboolean
takes_uart (PpDriver *driver, const PpPin *pin)
{
  PpTmx *tmx = PP_TMX (driver);

  for (guint i = 0; i < tmx->driver.attachments->len; i++)
    {
      const PpAttachment *other = tmx->driver.attachments->pdata[i];

      if (other->kind == &pp_tmx_hiwonder_kind.base
          && get_uart (other->arguments[0]) == get_uart ((int) pin->number))
        return FALSE;
    }
  return get_uart ((int) pin->number) == 1 ? pp_pin_is_offered (pin)
                                           : pp_tmx_mask_has (tmx->model.serial, pin->number);
}

static gboolean
takes_rx (PpDriver *driver, const PpPin *pin)
{
  return pin->number % 4 == 1 && takes_uart (driver, pin);
}

static gboolean
takes_tx (PpDriver *driver, const PpPin *pin)
{
  return pin->number % 4 == 0 && takes_uart (driver, pin);
}

static gboolean
offer_bus (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_pin (offer, "rx", _ ("RX pin"), takes_rx, FALSE);
  pp_offer_pin (offer, "tx", _ ("TX pin"), takes_tx, FALSE);
  pp_offer_add (offer, (PpArgument){ "ids", _ ("Servo ids"), { PP_KIND_TEXT }, .example = "3 4" });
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
check_bus (PpAttachment *device, const PpArguments *arguments, GError **error)
{
  Bus *bus = device->state;
  double ids[MAX_SERVOS];

  if (get_uart (device->arguments[0]) != get_uart (device->arguments[1]))
    return pp_fail (error, PP_ERROR_VALUE, _ ("The two pins must belong to the same port"));
  bus->count = parse_list (arguments->values[2].text, &(PpType){ PP_KIND_INTEGER, 0, HIGHEST_ID }, ids,
                           G_N_ELEMENTS (ids), error);
  for (guint i = 0; i < bus->count; i++)
    {
      if (memchr (bus->ids, (int) ids[i], i) != NULL)
        return pp_fail (error, PP_ERROR_VALUE, _ ("The id %.0f is given twice"), ids[i]);
      bus->ids[i] = (guint8) ids[i];
    }
  return bus->count > 0;
}

static void
declare_servo (PpAttachment *device, guint id)
{
  const PpType angle = { PP_KIND_NUMBER, 0, WIDEST, .digits = 1, .unit = "°" };
  const PpChannelFlags stored = PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_FINAL;
  g_autofree char *label = g_strdup_printf (_ ("Bus servo %u"), id);
  g_autofree char *position = g_strdup_printf (_ ("Bus servo %u position"), id);
  PpChannelSpec specs[N_CHANNELS] = {
    { angle, PP_CHANNEL_OUTPUT, label, .quantity = PP_QUANTITY_SERVO },
    { angle, PP_CHANNEL_INPUT | PP_CHANNEL_ON_CHANGE | PP_CHANNEL_MAIN, position,
      .quantity = PP_QUANTITY_SERVO_POSITION },
    { { PP_KIND_BOOL }, PP_CHANNEL_OUTPUT, .quantity = PP_QUANTITY_SERVO_TORQUE },
    { angle, stored, .quantity = PP_QUANTITY_SERVO_MIN },
    { angle, stored, .quantity = PP_QUANTITY_SERVO_MAX },
    { { PP_KIND_NUMBER, -30, 30, .digits = 1, .unit = "°" }, stored, .quantity = PP_QUANTITY_SERVO_OFFSET },
    { { PP_KIND_NUMBER, -100, 100, .unit = "%" },
      PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS | PP_CHANNEL_MOTOR,
      .quantity = PP_QUANTITY_SERVO_SPEED },
  };

  for (PpChannelSpec *spec = specs; spec < specs + N_CHANNELS; spec++)
    {
      spec->label = spec->label != NULL ? spec->label : pp_quantity_get_noun (spec->quantity);
      spec->index = id;
      spec->group = pp_attachment_declare_group (device, PP_GROUP_SERVO, id, label);
      pp_attachment_declare (device, *spec);
    }
}

static void
declare_bus (PpAttachment *device)
{
  Bus *bus = device->state;
  const PpType time = { PP_KIND_INTEGER, 0, 30000, .unit = "ms" };
  const PpType volts = { PP_KIND_NUMBER, 4.5, 14, .digits = 1, .unit = "V" };
  const PpArgument id = { "id", _ ("Id"), { PP_KIND_INTEGER, 0, HIGHEST_ID }, .example = "1" };
  const struct
  {
    const char *name;
    PpActionSpec spec;
  } actions[] = {
    { "move",
      { _ ("Move Together"), .tag = MESSAGE_MOVE,
        .arguments = { { "length", _ ("Length"), time, .example = "500" },
                       { "angles", _ ("Angles"), { PP_KIND_TEXT }, .example = "120" } } } },
    { "torque",
      { _ ("Set All Torques"), .tag = MESSAGE_TORQUE,
        .arguments = { { "on", _ ("Torque"), { PP_KIND_BOOL }, .example = "0" } } } },
    { "voltage",
      { _ ("Set Voltage Limits"), .tag = MESSAGE_VOLTAGES,
        .arguments = { id,
                       { "from", _ ("From"), volts, .example = "6" },
                       { "to", _ ("To"), volts, .example = "12" } } } },
    { "find",
      { _ ("Look for a Servo"), .flags = PP_ACTION_PASSIVE, .tag = MESSAGE_FIND, .arguments = { id } } },
    { "write-id",
      { _ ("Write Id"), _ ("Every servo on the bus gets this id, for good. Connect only one."),
        PP_ACTION_CONFIRM, .tag = MESSAGE_WRITE_ID, .arguments = { id } } },
  };

  for (guint i = 0; i < bus->count; i++)
    declare_servo (device, bus->ids[i]);
  pp_channel_report (
      pp_attachment_declare (device, (PpChannelSpec){ time, PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED,
                                                      _ ("Time of a move"), .quantity = PP_QUANTITY_SETTING,
                                                      .key = "time" }),
      device->driver->now, 100);
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      PpActionSpec spec = actions[i].spec;

      spec.owner = PP_OWNER_DEVICE;
      spec.group = pp_attachment_get_action_spec (device, NULL).group;
      pp_board_declare_action (device->driver->board, actions[i].name, &spec);
    }
}

static void
set_up_bus (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Bus *bus = device->state;
  guint8 settings[4 + MAX_SERVOS] = { get_uart (device->arguments[0]), device->arguments[0],
                                      device->arguments[1], bus->count };

  /* The module is deaf and silent unless pings are arriving. */
  pp_tmx_watchdog_demand (tmx);
  memcpy (settings + 4, bus->ids, bus->count);
  pp_tmx_device_add_as (device, PP_TMX_MODULE, settings, 4 + bus->count);
  for (guint i = 0; i < bus->count; i++)
    {
      bus->reported_at[i] = 0;
      bus->wanted[i][0] = bus->wanted[i][1] = PP_UNKNOWN;
      pp_channel_forget (get_channel (device, i, TARGET), tmx->driver.now);
      pp_channel_forget (get_channel (device, i, POSITION), tmx->driver.now);
      pp_channel_set_problem (get_channel (device, i, POSITION), NULL);
      pp_channel_report (get_channel (device, i, TORQUE), tmx->driver.now, 1);
      pp_channel_report (get_channel (device, i, SPEED), tmx->driver.now, 0);
    }
}

static gboolean
accept_report (const PpAttachment *device, const PpTmxReport *report)
{
  Bus *bus = device->state;
  const guint8 *frame = report->frame;
  gboolean valid = frame[3] == PP_TMX_HIWONDER;

  if (frame[4] == MESSAGE_READ_LIMITS || frame[4] == MESSAGE_READ_OFFSET)
    return valid && frame[0] == (frame[4] == MESSAGE_READ_LIMITS ? 9 : 7) && frame[DATA] < bus->count;
  if (frame[4] != MESSAGE_POSITIONS)
    return valid && frame[0] == 6 && frame[4] == MESSAGE_FIND && frame[DATA + 1] <= 1;
  valid &= (frame[0] + 1 - DATA) % 3 == 0;
  for (guint at = DATA; valid && at < frame[0]; at += 3)
    valid = frame[at] < bus->count && (gint16) pp_tmx_u16 (frame + at + 1) >= -OVERTRAVEL
            && (gint16) pp_tmx_u16 (frame + at + 1) <= WIDEST * 100 + OVERTRAVEL;
  return valid;
}

static void
take_position (PpAttachment *device, guint servo, PpTime time, double degrees)
{
  Bus *bus = device->state;
  PpChannel *position = get_channel (device, servo, POSITION);
  gboolean first = bus->reported_at[servo] == 0;

  bus->reported_at[servo] = time;
  if (device->deadline == 0)
    device->deadline = time + TIMEOUT;
  /* The firmware may report a servo before it has read it. */
  if (first && degrees == 0)
    return;
  if (isnan (pp_channel_get_raw (position)))
    {
      pp_channel_set_problem (position, NULL);
      SEND (device, PP_FRAME_ROUTINE | PP_FRAME_KEEP, MESSAGE_READ_LIMITS, servo);
      SEND (device, PP_FRAME_ROUTINE | PP_FRAME_KEEP, MESSAGE_READ_OFFSET, servo);
    }
  pp_channel_report (position, time, degrees);
}

/* The firmware would clamp an angle past a limit in silence, so the limits become the channel's range. */
static void
note_limits (PpAttachment *device, guint servo, PpTime time, double lowest, double highest)
{

  pp_channel_report (get_channel (device, servo, LOWEST), time, lowest);
  pp_channel_report (get_channel (device, servo, HIGHEST), time, highest);
  if (lowest < highest && highest <= WIDEST)
    pp_channel_set_range (get_channel (device, servo, TARGET), lowest, highest);
}

/* Both limits are written in one message, so the other one is read first. */
static void
take_limits (PpAttachment *device, const PpTmxReport *report)
{
  Bus *bus = device->state;
  guint servo = report->frame[DATA];
  double *wanted = bus->wanted[servo];
  double lowest = pp_tmx_u16 (report->frame + DATA + 1) / 100.0;
  double highest = pp_tmx_u16 (report->frame + DATA + 3) / 100.0;
  const PpFrame *request = pp_driver_get_request (device->driver);

  note_limits (device, servo, report->time, lowest, highest);
  if (request == NULL || request->length != 5 || request->bytes[4] != servo
      || !pp_tmx_device_answer (device, MESSAGE_READ_LIMITS) || (isnan (wanted[0]) && isnan (wanted[1])))
    return;

  lowest = isnan (wanted[0]) ? lowest : wanted[0];
  highest = isnan (wanted[1]) ? highest : wanted[1];
  wanted[0] = wanted[1] = PP_UNKNOWN;
  if (lowest >= highest)
    {
      pp_driver_refuse (device->driver, _ ("The lowest angle must be less than the highest"));
      return;
    }
  SEND (device, 0, MESSAGE_WRITE_LIMITS, servo, PP_TMX_U16 (lround (lowest * 100)),
        PP_TMX_U16 (lround (highest * 100)));
  pp_tmx_as_request (SEND (device, 0, MESSAGE_READ_LIMITS, servo), PP_TMX_TAG_MODULE);
}

static void
take_report (PpAttachment *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;

  if (frame[4] == MESSAGE_POSITIONS)
    for (guint at = DATA; at < frame[0]; at += 3)
      take_position (device, frame[at], report->time, (gint16) pp_tmx_u16 (frame + at + 1) / 100.0);
  else if (frame[4] == MESSAGE_READ_LIMITS)
    take_limits (device, report);
  else if (frame[4] == MESSAGE_READ_OFFSET)
    {
      pp_channel_report (get_channel (device, frame[DATA], OFFSET), report->time,
                         (gint16) pp_tmx_u16 (frame + DATA + 1) / 100.0);
      pp_tmx_device_answer (device, MESSAGE_READ_OFFSET);
    }
  else if (pp_tmx_device_answer (device, MESSAGE_FIND))
    pp_driver_set_result (device->driver, pp_result_new_number (frame[DATA + 1] != 0));
}

/* A servo that stops answering is left out of the reports. */
static void
expire_positions (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Bus *bus = device->state;

  for (guint i = 0; i < bus->count && pp_tmx_is_reporting (tmx); i++)
    if (pp_driver_get_answer_time (&tmx->driver) > bus->reported_at[i] + TIMEOUT)
      {
        PpChannel *position = get_channel (device, i, POSITION);
        const char *problem = _ ("The servo does not answer; check its id and its power");

        if (bus->moved[i])
          pp_board_emit_fault (tmx->driver.board, problem);
        bus->moved[i] = FALSE;
        pp_channel_forget (position, tmx->driver.now);
        pp_channel_set_problem (position, problem);
      }
  device->deadline = tmx->driver.now + PP_SECONDS (1);
}

/* A bus with no servo on it never reports, so the wait for a position begins here at the latest. */
static void
note_move (PpAttachment *device, guint servo)
{
  ((Bus *) device->state)->moved[servo] = TRUE;
  if (device->deadline == 0)
    device->deadline = device->driver->now + TIMEOUT;
}

/* Moves @count servos from @first on. A move ends spinning, and switches the torque on. */
static void
send_moves (PpAttachment *device, guint first, guint count, const double *degrees, guint ms,
            PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);

  for (guint done = 0; done < count; done += MOVES_IN_A_FRAME)
    {
      guint n = MIN (count - done, MOVES_IN_A_FRAME);
      guint8 command[PP_TMX_MAX_COMMAND] = { PP_TMX_MODULE_DATA, pp_tmx_device (device)->slot, MESSAGE_MOVE,
                                             n };
      PpFrame *frame;

      for (gsize i = 0; i < n; i++)
        memcpy (command + 4 + 5 * i,
                (const guint8[]){ first + done + i, PP_TMX_U16 (lround (degrees[done + i] * 100)),
                                  PP_TMX_U16 (ms) },
                5);
      frame = pp_tmx_send (tmx, flags, command, 4 + 5 * n);
      for (guint i = done; i < done + n; i++)
        {
          note_move (device, first + i);
          pp_frame_sets (frame, get_channel (device, first + i, TARGET), degrees[i]);
          pp_frame_sets (frame, get_channel (device, first + i, TORQUE), 1);
          pp_frame_sets (frame, get_channel (device, first + i, SPEED), 0);
        }
    }
}

static gboolean
write_channel (PpAttachment *device, guint place, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  Bus *bus = device->state;
  PpChannel *channel = pp_attachment_channel (device, place);
  guint servo = place / N_CHANNELS;

  switch (place % N_CHANNELS)
    {
    case TARGET:
      send_moves (device, servo, 1, &raw->number,
                  (guint) pp_channel_get_raw (get_channel (device, bus->count, 0)), flags);
      break;
    case TORQUE:
      pp_frame_sets (SEND (device, flags, MESSAGE_TORQUE, 1, raw->number != 0, servo), channel, raw->number);
      break;
    case SPEED:
      if (raw->number != 0)
        note_move (device, servo);
      pp_frame_sets (SEND (device, flags, MESSAGE_SPIN, servo, PP_TMX_U16 (lround (raw->number * 10))),
                     channel, raw->number);
      break;
    case OFFSET:
      SEND (device, flags, MESSAGE_WRITE_OFFSET, servo, PP_TMX_U16 (lround (raw->number * 100)));
      pp_tmx_as_request (SEND (device, flags, MESSAGE_READ_OFFSET, servo), PP_TMX_TAG_MODULE);
      break;
    default:
      bus->wanted[servo][place % N_CHANNELS - LOWEST] = raw->number;
      pp_tmx_as_request (SEND (device, flags, MESSAGE_READ_LIMITS, servo), PP_TMX_TAG_MODULE);
    }
  return TRUE;
}

static void
read_channel (PpAttachment *device, guint place, PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Bus *bus = device->state;
  guint servo = place / N_CHANNELS;

  if (place % N_CHANNELS != POSITION)
    {
      /* A write that Stop dropped must not happen after all. */
      bus->wanted[servo][0] = bus->wanted[servo][1] = PP_UNKNOWN;
      pp_tmx_as_request (SEND (device, flags,
                               place % N_CHANNELS == OFFSET ? MESSAGE_READ_OFFSET : MESSAGE_READ_LIMITS,
                               servo),
                         PP_TMX_TAG_MODULE);
    }
  else if (!isnan (pp_channel_get_raw (get_channel (device, servo, POSITION))))
    pp_tmx_await (tmx, get_channel (device, servo, POSITION), 2 * pp_tmx_get_latency (tmx, FALSE),
                  PP_UNKNOWN);
}

/* Returns how many angles a move has; 0 on failure. */
static guint
parse_angles (PpAttachment *device, const PpArguments *arguments, double degrees[MAX_SERVOS], GError **error)
{
  Bus *bus = device->state;
  guint count =
      parse_list (arguments->values[1].text, &(PpType){ PP_KIND_NUMBER }, degrees, bus->count, error);

  for (guint i = 0; i < count; i++)
    {
      g_auto (PpValue) checked = { 0 };

      if (!pp_type_from_number (&pp_channel_get_spec (get_channel (device, i, TARGET))->type, degrees[i],
                                &checked, error))
        return 0;
    }
  return count;
}

/* A move does not count as driving the speed: a Stop that then sent 0 would make the servo let go. */
static gboolean
plan_action (PpAttachment *device, int which, const PpArguments *arguments, PpPlan *plan, GError **error)
{
  Bus *bus = device->state;
  double degrees[MAX_SERVOS];
  guint moves = which == MESSAGE_MOVE ? parse_angles (device, arguments, degrees, error) : 0;

  for (guint i = 0; i < moves; i++)
    {
      pp_plan_add_effect (plan, get_channel (device, i, TARGET), degrees[i]);
      pp_plan_add_effect (plan, get_channel (device, i, TORQUE), 1);
    }
  for (guint i = 0; which == MESSAGE_TORQUE && i < bus->count; i++)
    pp_plan_add_effect (plan, get_channel (device, i, TORQUE), arguments->values[0].number);
  /* Each servo would then follow the commands of one. */
  if (which == MESSAGE_WRITE_ID)
    pp_plan_add_unknown_effects (plan, device->channels);
  return which != MESSAGE_MOVE || moves > 0;
}

static gboolean
act (PpAttachment *device, int which, const PpArguments *arguments, PpFrameFlags flags, GError **error)
{
  Bus *bus = device->state;
  const PpValue *values = arguments->values;
  guint first = (guint) values[0].number;
  const guint8 *listed = memchr (bus->ids, (int) first, bus->count);
  double degrees[MAX_SERVOS];
  PpFrame *frame;

  switch (which)
    {
    case MESSAGE_MOVE:
      send_moves (device, 0, parse_angles (device, arguments, degrees, NULL), degrees, first, flags);
      return TRUE;
    case MESSAGE_TORQUE:
      frame = SEND (device, flags, MESSAGE_TORQUE, 0, first);
      for (guint i = 0; i < bus->count; i++)
        pp_frame_sets (frame, get_channel (device, i, TORQUE), first);
      return TRUE;
    case MESSAGE_VOLTAGES:
      if (listed == NULL || values[1].number >= values[2].number)
        return pp_fail (error, PP_ERROR_VALUE,
                        _ ("Give the id of an attached servo, then the lower and the higher voltage"));
      SEND (device, flags, MESSAGE_VOLTAGES, listed - bus->ids, PP_TMX_U16 (lround (values[1].number * 1000)),
            PP_TMX_U16 (lround (values[2].number * 1000)));
      return TRUE;
    case MESSAGE_FIND:
      pp_tmx_as_request (SEND (device, flags, MESSAGE_FIND, first), PP_TMX_TAG_MODULE);
      return TRUE;
    default:
      SEND (device, flags, MESSAGE_WRITE_ID, first);
      return TRUE;
    }
}

const PpTmxDeviceKind pp_tmx_hiwonder_kind = {
  .base.action = "attach.hiwonder",
  .base.title = N_ ("Hiwonder bus servos"),
  .base.help = N_ ("They hold their positions once attached, and need the fail-safe."),
  .base.scope = "bus",
  .base.n_pins = 2,
  .base.state_size = sizeof (Bus),
  .base.offer = offer_bus,
  .base.check = check_bus,
  .base.declare = declare_bus,
  .base.expire = expire_positions,
  .base.plan = plan_action,
  .base.write = write_channel,
  .base.read = read_channel,
  .base.act = act,
  .type = PP_TMX_HIWONDER,
  .set_up = set_up_bus,
  .accept = accept_report,
  .take = take_report,
};
