/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

#include <glib/gi18n.h>

/* Booting, and how each firmware cuts its input into commands. */

#define COMMAND_BUFFER 30
#define UART_BUFFER 64
#define BOOTLOADER PP_MS (1600)

typedef struct
{
  PpTmxSimFirmware firmware;
  guint highest_id;
  guint startup_ms;
  PpTime frame_timeout; /* for the rest of a frame; 0 is for ever */
} Variant;

static const Variant *
get_variant (PpTmxSim *self)
{
  return self->sim.model->variant;
}

void
pp_tmx_sim_report (PpTmxSim *self, const guint8 *bytes, gsize length)
{
  guint every = (guint) CLAMP (self->world.fault.drop, 0, 1e9);

  for (gsize i = 0; i <= length; i++)
    if (every == 0 || ++self->world.sent % every != 0)
      pp_sim_send (&self->sim, i == 0 ? &(guint8){ (guint8) length } : bytes + i - 1, 1);
}

void
pp_tmx_sim_crash (PpTmxSim *self, const char *why)
{
  pp_sim_harm (&self->sim, "%s (command %u)", why, self->chip.command[0]);
  self->chip.hung = TRUE;
  if (!pp_tmx_sim_is_pico (self))
    pp_sim_reset (&self->sim);
}

gboolean
pp_tmx_sim_require (PpTmxSim *self, gboolean valid, const char *why)
{
  if (!valid)
    pp_tmx_sim_crash (self, why);
  return valid;
}

static void
init (PpSim *sim)
{
  PpTmxSim *self = (PpTmxSim *) sim;

  self->firmware = get_variant (self)->firmware;
  pp_tmx_sim_world_init (sim);
  self->world.startup_ms = get_variant (self)->startup_ms;
}

static void
boot (PpSim *sim)
{
  static const guint8 zeros[255];
  PpTmxSim *self = (PpTmxSim *) sim;
  PpTmxSimChip *chip = &self->chip;
  int unreported = self->firmware == SIM_ARDUINO || self->firmware == SIM_PICO_UPSTREAM ? 0 : -1;

  memset (chip, 0, sizeof *chip);
  chip->length = -1;
  chip->period_ms = pp_tmx_sim_is_pico (self) ? 100 : 19;
  for (guint pin = 0; pin < PP_TMX_SIM_PINS; pin++)
    chip->pins[pin].last = unreported;
  for (guint input = 0; input < PP_TMX_SIM_ANALOG_SLOTS; input++)
    chip->analog[input].last = unreported;

  /* At power-on there is no start-up delay, as if it had been running for a while. */
  if (self->powered)
    {
      chip->busy_until = sim->now + PP_MS (CLAMP (self->world.startup_ms, 0, 1e6));
      self->world.reboots++;
      if (self->firmware == SIM_NANO)
        pp_sim_send (sim, zeros, sizeof zeros);
    }
  self->powered = TRUE;
}

static void
run (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  guint length = (guint) MAX (chip->length, 1) - 1;
  guint8 id = chip->command[0];
  gboolean known = id <= get_variant (self)->highest_id;

  chip->length = -1;
  if (!known && self->firmware == SIM_NANO)
    return;
  if (!pp_tmx_sim_require (self, known, "an id past the command table")
      || !pp_tmx_sim_require (self, length + pp_tmx_sim_is_pico (self) <= COMMAND_BUFFER,
                              "a frame longer than the command buffer"))
    return;
  (pp_tmx_sim_is_pico (self) ? pp_tmx_sim_pico_run : pp_tmx_sim_avr_run) (self, id, chip->command + 1,
                                                                          length);
  /* This one scans between any two commands. */
  if (self->firmware == SIM_PICO_UPSTREAM && !chip->stopped && !chip->hung)
    {
      pp_tmx_sim_scan_levels (self);
      pp_tmx_sim_scan_analog (self, 0);
    }
}

static void
begin_frame (PpTmxSim *self, guint8 length)
{
  PpTmxSimChip *chip = &self->chip;
  gboolean waits = get_variant (self)->frame_timeout == 0;

  if (self->firmware == SIM_PICO_NEW ? length == 0 || length > COMMAND_BUFFER
                                     : self->firmware == SIM_NANO && length == 0)
    return;
  if (self->firmware != SIM_PICO_NEW)
    memset (chip->command, 0, sizeof chip->command);
  chip->length = length;
  chip->filled = 0;
  if (waits && length > COMMAND_BUFFER + 1)
    pp_sim_harm (&self->sim, "a length of %u stalls the sketch, and then overflows its command buffer",
                 length);
  if (length == 0 && !waits)
    run (self);
}

static void
take_byte (PpTmxSim *self, guint8 byte)
{
  PpTmxSimChip *chip = &self->chip;

  chip->last_byte = self->sim.now;
  if (chip->length < 0)
    {
      begin_frame (self, byte);
      return;
    }
  chip->command[chip->filled++] = byte;
  if (chip->filled >= (guint) chip->length || (pp_tmx_sim_is_pico (self) && chip->filled > COMMAND_BUFFER))
    run (self);
}

static void
give_up_frame (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;

  if (self->firmware != SIM_NANO && self->firmware != SIM_PICO_UPSTREAM)
    {
      chip->length = -1;
      return;
    }
  memset (chip->command + chip->filled, self->firmware == SIM_NANO ? 0xff : 0xfe,
          (guint) chip->length - chip->filled);
  if (chip->command[0] != 0 && chip->command[0] <= get_variant (self)->highest_id)
    pp_sim_harm (&self->sim, "command %u ran with invented arguments", chip->command[0]);
  run (self);
}

static void
receive (PpSim *sim, const guint8 *bytes, gsize length)
{
  PpTmxSim *self = (PpTmxSim *) sim;
  PpTmxSimChip *chip = &self->chip;

  for (gsize i = 0; i < length && !chip->hung; i++)
    if (pp_tmx_sim_is_pico (self))
      {
        /* While it starts, its USB device is absent. */
        if (sim->now >= chip->busy_until)
          take_byte (self, bytes[i]);
      }
    else if (chip->n_inbox < UART_BUFFER - 1)
      chip->inbox[chip->n_inbox++] = bytes[i];
    else
      pp_sim_harm (sim, "the receive buffer overflowed");
}

static gboolean
is_blocked (PpTmxSim *self)
{
  return self->chip.hung || self->sim.now < self->chip.busy_until
         || (!pp_tmx_sim_is_pico (self) && pp_sim_get_backlog (&self->sim) >= UART_BUFFER);
}

static void
step (PpSim *sim)
{
  PpTmxSim *self = (PpTmxSim *) sim;
  PpTmxSimChip *chip = &self->chip;
  PpTime frame_timeout = get_variant (self)->frame_timeout;

  pp_tmx_sim_world_step (self);
  while (chip->n_inbox > 0 && !is_blocked (self))
    {
      guint8 byte = chip->inbox[0];

      memmove (chip->inbox, chip->inbox + 1, --chip->n_inbox);
      take_byte (self, byte);
      /* A sketch scans between any two commands. */
      if (chip->length < 0 && !is_blocked (self))
        pp_tmx_sim_avr_step (self);
    }
  if (is_blocked (self))
    return;
  if (chip->length >= 0 && frame_timeout > 0 && sim->now - chip->last_byte >= frame_timeout)
    give_up_frame (self);
  if (!chip->hung && (chip->length < 0 || frame_timeout > 0))
    (pp_tmx_sim_is_pico (self) ? pp_tmx_sim_pico_step : pp_tmx_sim_avr_step) (self);
}

#define MODEL(suffix, title, baud, boot_time, ...)                                                           \
  &(const PpSimModel)                                                                                        \
  {                                                                                                          \
    "telemetrix" suffix, title, baud, boot_time, sizeof (PpTmxSim), &(const Variant){ __VA_ARGS__ }, init,   \
        NULL, boot, receive, step, pp_tmx_sim_set, pp_tmx_sim_get                                            \
  }

const PpSimModel *const pp_tmx_sims[] = {
  MODEL ("", N_ ("Pico with Telemetrix"), 0, 0, SIM_PICO_NEW, 38, 2100, PP_MS (100)),
  MODEL ("-arduino", N_ ("Uno with Telemetrix4Arduino"), 115200, BOOTLOADER, SIM_ARDUINO, 57, 2000, 0),
  MODEL ("-nano", N_ ("Nano with MIRTE’s Telemetrix"), 115200, BOOTLOADER, SIM_NANO, 37, 800, PP_MS (2)),
  MODEL ("-legacy", N_ ("Uno with MIRTE’s legacy Telemetrix"), 1000000, BOOTLOADER, SIM_LEGACY, 19, 0, 0),
  MODEL ("-pico-2025", N_ ("Pico with MIRTE’s Telemetrix of January 2025"), 0, 0, SIM_PICO_MID, 36, 1000,
         PP_MS (10)),
  MODEL ("-pico-0.1", N_ ("Pico with MIRTE’s Telemetrix 0.1.1"), 0, 0, SIM_PICO_OLD, 34, 1000, PP_MS (10)),
  MODEL ("-pico-upstream", N_ ("Pico with Telemetrix4RpiPico"), 0, 0, SIM_PICO_UPSTREAM, 28, 1000, PP_MS (2)),
  NULL,
};
