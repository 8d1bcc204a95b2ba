/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

/* The four modules of the MIRTE Pico firmware. */

#define TICK 24 /* of a bus servo, in 0.01° */
#define FASTEST 33.0
#define DRAW_TIME PP_MS (30)

enum
{
  PCA9685,
  HIWONDER,
  RELAY,
  SSD1306
};

#define PUBLISH(self, module, ...) SIM_REPORT (self, 34, (module)->number, (module)->type, __VA_ARGS__)

static PpTmxSimServo *
find_servo (PpTmxSim *self, guint8 id)
{
  for (guint i = 0; i < PP_TMX_SIM_BUS_SERVOS; i++)
    if (self->world.servos[i].id == id)
      return &self->world.servos[i];
  return NULL;
}

static void
set_all_torques (PpTmxSim *self, gboolean on)
{
  for (guint i = 0; i < PP_TMX_SIM_BUS_SERVOS; i++)
    self->world.servos[i].torque = on;
}

static gboolean
is_pinged (PpTmxSim *self)
{
  return self->chip.watchdog && self->sim.now - self->chip.last_ping < PP_SECONDS (2);
}

static gboolean
add_bus (PpTmxSim *self, PpTmxSimSlot *module, guint length)
{
  const guint8 *settings = module->settings;
  guint rx = settings[1], tx = settings[2];
  gboolean second = (rx == 5 || rx == 9 || rx == 21) && (tx == 4 || tx == 8 || tx == 20);

  module->n_servos = settings[3];
  set_all_torques (self, TRUE);
  return pp_tmx_sim_require (self, length == 4U + settings[3],
                             "a servo list of the wrong length leaves the module without a bus")
         && pp_tmx_sim_require (self, settings[0] != 0 ? second : rx == 1 && tx == 0,
                                "a servo bus on the command UART, or on the wrong pins");
}

/* @data is the number, the type and the settings. */
void
pp_tmx_sim_add_module (PpTmxSim *self, const guint8 *data, guint length)
{
  PpTmxSimChip *chip = &self->chip;
  PpTmxSimSlot *module = &chip->modules[chip->n_modules];
  const guint8 *settings = data + 2;

  if (length < 2 || data[1] > SSD1306 || (data[1] == RELAY && self->firmware != SIM_PICO_NEW)
      || !pp_tmx_sim_require (self, chip->n_modules < PP_TMX_SIM_SLOTS && length >= 4,
                              "a module without settings, or one too many"))
    return;
  if (data[0] != chip->n_modules)
    pp_sim_harm (&self->sim, "module %u was added as the %uth, so its data would go to another", data[0],
                 chip->n_modules);
  *module = (PpTmxSimSlot){ .number = data[0], .type = data[1] };
  memcpy (module->settings, settings, length - 2);

  if (module->type == HIWONDER)
    module->present = add_bus (self, module, length - 2);
  else if (module->type == RELAY && pp_tmx_sim_require (self, settings[0] < 30, "a pin that does not exist"))
    {
      chip->pins[settings[0]].mode = SIM_OUTPUT;
      chip->pins[settings[0]].level = !settings[1];
    }
  else if (module->type != RELAY)
    module->present = pp_tmx_sim_i2c_has (self, settings[0], settings[1]);
  if (module->type == PCA9685)
    pp_tmx_sim_require (self, length != 6 || SIM_WORD (settings + 2) != 0, "a division by a frequency of 0");
  chip->n_modules++;
}

static void
move_servo (PpTmxSimServo *servo, const guint8 *move)
{
  servo->target = CLAMP (SIM_WORD (move + 1), servo->lowest, servo->highest);
  servo->slew_rate = MIN (FASTEST, fabs (servo->target - servo->angle) / MAX (SIM_WORD (move + 3), 1));
  servo->speed = 0;
  servo->torque = TRUE;
}

static void
use_servo (PpTmxSim *self, PpTmxSimSlot *module, const guint8 *data)
{
  PpTmxSimServo absent = { .highest = 24000 };
  PpTmxSimServo *servo;

  if (!pp_tmx_sim_require (self, data[1] < module->n_servos, "a bus servo's index past the list"))
    return;
  servo = find_servo (self, module->settings[4 + data[1]]);
  servo = servo != NULL ? servo : &absent;
  if (data[0] == 5)
    {
      servo->lowest = SIM_WORD (data + 2) / TICK * TICK;
      servo->highest = SIM_WORD (data + 4) / TICK * TICK;
    }
  else if (data[0] == 6)
    PUBLISH (self, module, 6, data[1], SIM_U16 (servo->lowest), SIM_U16 (servo->highest));
  else if (data[0] == 7)
    servo->offset = (gint16) SIM_WORD (data + 2) / TICK * TICK;
  else if (data[0] == 8)
    PUBLISH (self, module, 8, data[1], SIM_U16 (servo->offset));
  else if (data[0] == 10)
    servo->speed = (gint16) SIM_WORD (data + 2);
}

static void
use_bus (PpTmxSim *self, PpTmxSimSlot *module, const guint8 *data, guint length)
{
  guint stride = data[0] == 1 ? 5 : 1;

  if (!is_pinged (self))
    return;
  if (data[0] == 2 && data[1] == 0)
    set_all_torques (self, data[2] != 0);
  else if ((data[0] == 1 && length == 2 + 5U * data[1]) || (data[0] == 2 && length == 3U + data[1]))
    for (const guint8 *item = data + 1 + data[0]; item < data + length; item += stride)
      {
        PpTmxSimServo *servo =
            *item < module->n_servos ? find_servo (self, module->settings[4 + *item]) : NULL;

        if (servo != NULL && data[0] == 1)
          move_servo (servo, item);
        else if (servo != NULL)
          servo->torque = data[2] == 1;
      }
  else if (data[0] == 3)
    for (guint i = 0; i < PP_TMX_SIM_BUS_SERVOS; i++)
      self->world.servos[i].id = data[1];
  else if (data[0] == 4)
    PUBLISH (self, module, 4, data[1], find_servo (self, data[1]) != NULL);
  else if (data[0] >= 5 && data[0] <= 10)
    use_servo (self, module, data);
}

static void
use_display (PpTmxSim *self, PpTmxSimSlot *module, const guint8 *data, guint length)
{
  gsize used = strlen (module->text);

  if (!module->present)
    PUBLISH (self, module, data[0], 254);
  else if (data[0] == 0
           && pp_tmx_sim_require (self, data[1] + 2U <= length, "display text that runs past its frame"))
    memcpy (module->text + used, data + 2, MIN (data[1], sizeof module->text - 1 - used));
  else if (data[0] == 1)
    {
      memcpy (self->world.screen, module->text, sizeof module->text);
      memset (module->text, 0, sizeof module->text);
      module->due = self->sim.now + DRAW_TIME;
    }
  else if (data[0] == 2)
    pp_tmx_sim_require (self, data[1] < 64 && length == 18, "an image block outside the display");
}

/* @data is the module's number, and its own data. */
void
pp_tmx_sim_use_module (PpTmxSim *self, const guint8 *data, guint length)
{
  PpTmxSimChip *chip = &self->chip;
  PpTmxSimSlot *module;

  if (!pp_tmx_sim_require (self, length >= 2 && data[0] < chip->n_modules,
                           "data for a module that was not added"))
    return;
  module = &chip->modules[data[0]];
  if (module->type == HIWONDER)
    use_bus (self, module, data + 1, length - 1);
  else if (module->type == SSD1306)
    use_display (self, module, data + 1, length - 1);
  else if (module->type == RELAY)
    {
      module->due = data[1] == 1 ? self->sim.now + PP_SECONDS (module->settings[2]) : 0;
      if (data[1] != 1 && !chip->watchdog)
        chip->last_ping = self->sim.now;
      chip->watchdog |= data[1] != 1;
    }
  for (const guint8 *group = data + 1; module->type == PCA9685 && group + 5 <= data + length; group += 5)
    if (module->present && group[0] < 16)
      {
        self->world.pca[group[0]][0] = SIM_WORD (group + 1);
        self->world.pca[group[0]][1] = SIM_WORD (group + 3);
      }
}

static void
report_positions (PpTmxSim *self, PpTmxSimSlot *module)
{
  guint8 report[4 + 3 * G_N_ELEMENTS (module->reported)] = { 34, module->number, HIWONDER, 0 };
  gsize length = 4;

  for (guint i = 0; i < module->n_servos && is_pinged (self); i++)
    {
      const PpTmxSimServo *servo = find_servo (self, module->settings[4 + i]);
      int angle = servo != NULL ? (int) lround (servo->angle / TICK) * TICK : 0;

      if (servo == NULL
          || (angle == module->reported[i] && self->sim.now - module->reported_at[i] <= PP_SECONDS (1)))
        continue;
      module->reported[i] = angle;
      module->reported_at[i] = self->sim.now;
      memcpy (report + length, (const guint8[]){ i, SIM_U16 (angle) }, 3);
      length += 3;
    }
  if (length > 4)
    pp_tmx_sim_report (self, report, length);
}

void
pp_tmx_sim_step_modules (PpTmxSim *self, gboolean scan)
{
  for (PpTmxSimSlot *module = self->chip.modules; module < self->chip.modules + self->chip.n_modules;
       module++)
    {
      if (module->type == HIWONDER && scan)
        report_positions (self, module);
      if (module->due == 0 || self->sim.now < module->due)
        continue;
      module->due = 0;
      if (module->type == SSD1306)
        PUBLISH (self, module, 1, strlen (self->world.screen), 0, 1);
      else
        {
          self->chip.pins[module->settings[0]].level = module->settings[1] != 0;
          self->chip.hung = TRUE;
        }
    }
}

void
pp_tmx_sim_disable_modules (PpTmxSim *self)
{
  PpTmxSimWorld *world = &self->world;

  for (const PpTmxSimSlot *module = self->chip.modules; module < self->chip.modules + self->chip.n_modules;
       module++)
    if (module->type == PCA9685)
      memset (world->pca, 0, sizeof world->pca);
    else if (module->type == SSD1306)
      world->screen[0] = '\0';
    else if (module->type == HIWONDER)
      for (guint i = 0; i < PP_TMX_SIM_BUS_SERVOS; i++)
        world->servos[i].speed = world->servos[i].torque = 0;
  if (self->chip.has_strip)
    memset (world->pixels, 0, sizeof world->pixels);
}
