/* SPDX-License-Identifier: MIT */

/* It shares no code with the driver, so that neither can hide a mistake of the other. */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/yals/pp-yals-private.h"

#define LINE_BYTES 49
#define REPLY_QUEUE_BYTES 408
#define MAX_WAITING_BYTES 4096
#define STORE_TIME PP_MS (21)
#define LEFTOVER_AGE PP_MS (200)
#define COUNTS_PER_STEP 1.14
#define TOLERANCE 5
#define HOLD_BAND 40
#define IDLE_MILLIAMPS 10
#define DRIVE_MILLIAMPS 500

typedef struct
{
  const char *version;
  const char *queries[3]; /* position, telemetry, settings */
  gboolean signs_replies;
  int lowest;
  int highest;
} Variant;

enum
{
  MIN_LIMIT,
  MAX_LIMIT,
  LED,
  N_STORED
};

typedef struct
{
  PpSim sim;
  const Variant *variant;

  /* The world, and its faults. */
  double position;
  double volts;
  double obstacle; /* 0 is none */
  double jammed;
  double motor_open;
  double eeprom_fails;
  double delay_ms; /* of the next request */
  double garbled;  /* replies still to damage */
  double eeprom_writes;
  int eeprom[N_STORED];
  gboolean watchdog_bit;

  /* The firmware. */
  int settings[N_STORED];
  double target;
  gboolean arrived;
  int drive; /* -1, 0 or 1 */
  GString *waiting;
  GString *line;
  PpTime line_time;
  char *held_reply;
  PpTime busy_until;
  gboolean watchdog_due; /* the watchdog resets the board before the current EEPROM write ends */
} Servo;

static int
xor_of (const char *bytes, gsize length)
{
  int sum = 0;

  while (length-- > 0)
    sum ^= (guchar) bytes[length];
  return sum;
}

static void
reply (Servo *self, const char *body)
{
  g_autoptr (GString) line = g_string_new (body);

  if (self->variant->signs_replies)
    g_string_append_printf (line, "%02x", xor_of (body, strlen (body)));
  if (self->garbled >= 1)
    {
      self->garbled--;
      line->str[line->len / 2] ^= 1;
    }
  if (pp_sim_get_backlog (&self->sim) + line->len >= REPLY_QUEUE_BYTES)
    {
      pp_sim_harm (&self->sim, "a burst of requests overflowed the reply queue");
      g_string_erase (line, 1, MAX ((gssize) line->len - 3, 0));
    }
  pp_sim_printf (&self->sim, "%s\n", line->str);
}

static void
reset_by_watchdog (Servo *self)
{
  self->watchdog_bit = TRUE;
  pp_sim_reset (&self->sim);
}

static int
milliamps (Servo *self)
{
  return IDLE_MILLIAMPS + (self->drive != 0 && self->motor_open == 0 ? DRIVE_MILLIAMPS : 0);
}

static void
set_target (Servo *self, double target)
{
  self->arrived &= target == self->target;
  self->target = target;
}

static const char *
check_range (Servo *self, char command, int value)
{
  if (command != '>' && value < self->variant->lowest)
    return "-below abs min";
  if (command != '<' && value > self->variant->highest)
    return "-above abs max";
  if (command != '<' && value < self->settings[MIN_LIMIT])
    return "-below min";
  return command != '>' && value > self->settings[MAX_LIMIT] ? "-above max" : NULL;
}

static char *
store (Servo *self, int which, int value)
{
  static const char *const names[] = { "min", "max", "LED" };
  gboolean back_to_back = self->sim.now <= self->busy_until && self->busy_until > 0;

  if (self->eeprom[which] == value && self->settings[which] == value && self->eeprom_fails == 0)
    pp_sim_harm (&self->sim, "the EEPROM was worn by writing the %s that it held", names[which]);
  self->settings[which] = value;
  set_target (self, CLAMP (self->target, self->settings[MIN_LIMIT], self->settings[MAX_LIMIT]));
  if (self->eeprom_fails != 0)
    return g_strdup_printf ("-%s set; EEPROM failed", names[which]);

  self->eeprom[which] = value;
  self->eeprom_writes++;
  self->busy_until = self->sim.now + STORE_TIME;
  if (back_to_back)
    {
      pp_sim_harm (&self->sim, "two settings in a row kept the control loop from its watchdog");
      self->watchdog_due = TRUE;
    }
  return g_strdup ("+");
}

static char *
run_setter (Servo *self, const char *body)
{
  gsize width = body[0] == '*' ? 2 : 3;
  const char *refusal;
  int value;

  if (strlen (body + 1) != width || strspn (body + 1, "0123456789") != width)
    return g_strdup ("-cmd err");
  value = (int) g_ascii_strtoll (body + 1, NULL, 10);
  refusal = body[0] == '*' ? NULL : check_range (self, body[0], value);
  if (refusal != NULL)
    return g_strdup (refusal);
  if (body[0] != '@')
    return store (self, body[0] == '<' ? MIN_LIMIT : body[0] == '>' ? MAX_LIMIT : LED, value);
  set_target (self, value);
  return g_strdup ("+");
}

static char *
run_line (Servo *self)
{
  const char *const *queries = self->variant->queries;
  GString *line = self->line;
  char sum[3];

  if (line->len < 3)
    return g_strdup ("-too short");
  g_snprintf (sum, sizeof sum, "%02x", xor_of (line->str, line->len - 2));
  if (strcmp (line->str + line->len - 2, sum) != 0 && strcmp (line->str + line->len - 2, "XX") != 0)
    return g_strdup ("-invalid checksum");
  g_string_truncate (line, line->len - 2);

  if (line->str[0] == '\0'
      || strchr (self->variant->signs_replies ? "~!#?@<>*" : "~?@<>*", line->str[0]) == NULL)
    return g_strdup ("-unknown cmd");
  if (strlen (line->str) != line->len)
    return g_strdup ("-cmd err");
  if (strchr ("@<>*", line->str[0]) != NULL)
    {
      if (self->sim.now - self->line_time > LEFTOVER_AGE)
        pp_sim_harm (&self->sim, "a line end ran the leftover request %s", line->str);
      return run_setter (self, line->str);
    }
  if (g_str_equal (line->str, "~"))
    return g_strconcat ("+", self->variant->version, NULL);
  if (g_str_equal (line->str, queries[0]))
    return g_strdup_printf ("+%03ld", lround (self->position));
  if (g_str_equal (line->str, queries[1]))
    return g_strdup_printf ("+I%04dU%05ld", milliamps (self), lround (self->volts * 1000));
  if (g_str_equal (line->str, queries[2]))
    return g_strdup_printf ("+<%03d>%03d*%02d", self->settings[MIN_LIMIT], self->settings[MAX_LIMIT],
                            self->settings[LED]);
  return g_strdup ("-cmd err");
}

static void
take_byte (Servo *self, char byte)
{
  if (byte != '\n' && byte != '\r')
    {
      if (self->line->len == LINE_BYTES)
        g_string_erase (self->line, 0, 1);
      g_string_append_c (self->line, byte);
      self->line_time = self->sim.now;
    }
  else if (self->line->len > 0)
    {
      self->held_reply = run_line (self);
      g_string_truncate (self->line, 0);
      if (self->delay_ms > 0)
        self->busy_until = self->sim.now + PP_MS (self->delay_ms);
      self->delay_ms = 0;
    }
}

static void
serve (Servo *self)
{
  gsize taken = 0;

  while (self->sim.now >= self->busy_until && !self->watchdog_bit)
    {
      g_autofree char *text = g_steal_pointer (&self->held_reply);

      if (text != NULL)
        reply (self, text);
      if (taken == self->waiting->len)
        break;
      take_byte (self, self->waiting->str[taken++]);
    }
  g_string_erase (self->waiting, 0, (gssize) taken);
}

static void
control (Servo *self)
{
  double error = self->target - self->position;

  self->arrived |= fabs (error) < TOLERANCE;
  self->drive = fabs (error) < (self->arrived ? HOLD_BAND : TOLERANCE) ? 0 : error > 0 ? 1 : -1;
}

static void
servo_step (PpSim *sim)
{
  Servo *self = (Servo *) sim;
  double next = CLAMP (self->position + self->drive * COUNTS_PER_STEP, 0, 999);
  gboolean blocked = self->obstacle > 0 && (self->position < self->obstacle) != (next < self->obstacle);

  if (self->jammed == 0 && self->motor_open == 0 && !blocked)
    self->position = next;
  if (self->watchdog_due && sim->now >= self->busy_until - PP_MS (2))
    reset_by_watchdog (self);
  serve (self);
  /* While the EEPROM is written, the motor keeps its last drive. */
  if (sim->now >= self->busy_until || self->busy_until - sim->now > STORE_TIME)
    control (self);
}

static void
servo_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
  Servo *self = (Servo *) sim;

  g_string_append_len (self->waiting, (const char *) bytes,
                       (gssize) MIN (length, MAX_WAITING_BYTES - self->waiting->len));
}

static void
servo_boot (PpSim *sim)
{
  Servo *self = (Servo *) sim;

  memcpy (self->settings, self->eeprom, sizeof self->settings);
  self->target = CLAMP (self->position, self->settings[MIN_LIMIT], self->settings[MAX_LIMIT]);
  self->arrived = self->target == self->position;
  self->drive = 0;
  self->busy_until = 0;
  self->watchdog_due = FALSE;
  g_clear_pointer (&self->held_reply, g_free);
  g_string_truncate (self->waiting, 0);
  g_string_truncate (self->line, 0);
  if (self->watchdog_bit)
    reply (self, "-ERR: WATCHDOG REBOOT!");
  self->watchdog_bit = FALSE;
}

static void
servo_init (PpSim *sim)
{
  Servo *self = (Servo *) sim;

  self->variant = sim->model->variant;
  self->position = 499.5;
  self->volts = 12.1;
  self->eeprom[MIN_LIMIT] = self->variant->lowest;
  self->eeprom[MAX_LIMIT] = self->variant->highest;
  self->eeprom[LED] = 15;
  self->waiting = g_string_new (NULL);
  self->line = g_string_new (NULL);
}

static void
servo_finalize (PpSim *sim)
{
  Servo *self = (Servo *) sim;

  g_string_free (self->waiting, TRUE);
  g_string_free (self->line, TRUE);
  g_free (self->held_reply);
}

/* What can be both set and read, with its largest value. */
static double *
find_quantity (Servo *self, const char *key, double *largest)
{
  const struct
  {
    const char *key;
    double *place;
    double largest;
  } quantities[] = {
    { "position.0", &self->position, 999 },
    { "voltage.0", &self->volts, 99 },
    { "obstacle", &self->obstacle, 999 },
    { "jam", &self->jammed, 1 },
    { "motor.open", &self->motor_open, 1 },
    { "eeprom.fails", &self->eeprom_fails, 1 },
    { "delay", &self->delay_ms, 60000 },
    { "garble", &self->garbled, 1e9 },
    { "eeprom.writes", &self->eeprom_writes, 1e9 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (quantities); i++)
    if (g_str_equal (key, quantities[i].key))
      {
        *largest = quantities[i].largest;
        return quantities[i].place;
      }
  return NULL;
}

static int
find_setting (const char *key)
{
  static const char *const keys[N_STORED] = { "position.0.min", "position.0.max", "led.0" };

  for (int i = 0; i < N_STORED; i++)
    if (g_str_equal (key, keys[i]))
      return i;
  return -1;
}

static gboolean
servo_set (PpSim *sim, const char *key, double value)
{
  Servo *self = (Servo *) sim;
  double largest = 0;
  double *quantity = find_quantity (self, key, &largest);
  int setting = find_setting (key);

  if (quantity != NULL)
    *quantity = CLAMP (value, 0, largest);
  else if (setting >= 0)
    {
      int low = setting == LED ? 0 : setting == MAX_LIMIT ? self->settings[MIN_LIMIT] : self->variant->lowest;
      int high = setting == LED         ? 99
                 : setting == MIN_LIMIT ? self->settings[MAX_LIMIT]
                                        : self->variant->highest;

      self->eeprom[setting] = self->settings[setting] = (int) CLAMP (value, low, high);
      set_target (self, CLAMP (self->target, self->settings[MIN_LIMIT], self->settings[MAX_LIMIT]));
    }
  else if (g_str_equal (key, "position.0.target"))
    set_target (self, CLAMP (value, self->settings[MIN_LIMIT], self->settings[MAX_LIMIT]));
  else if (g_str_equal (key, "watchdog"))
    reset_by_watchdog (self);
  else
    return FALSE;
  return TRUE;
}

static gboolean
servo_get (PpSim *sim, const char *key, double *value)
{
  Servo *self = (Servo *) sim;
  double largest = 0;
  const double *quantity = find_quantity (self, key, &largest);
  int setting = find_setting (key);

  if (quantity != NULL)
    *value = *quantity;
  else if (setting >= 0)
    *value = self->settings[setting];
  else if (g_str_equal (key, "position.0.target"))
    *value = self->target;
  else if (g_str_equal (key, "current.0"))
    *value = milliamps (self) / 1000.0;
  else if (g_str_equal (key, "drive"))
    *value = self->drive;
  else
    return FALSE;
  return TRUE;
}

#define MODEL(model_name, model_title, ...)                                                                  \
  &(const PpSimModel)                                                                                        \
  {                                                                                                          \
    .name = (model_name), .title = (model_title), .baud = 115200, .size = sizeof (Servo),                    \
    .variant = &(const Variant){ __VA_ARGS__ }, .init = servo_init, .finalize = servo_finalize,              \
    .boot = servo_boot, .receive = servo_receive, .step = servo_step, .set = servo_set, .get = servo_get,    \
  }

const PpSimModel *const pp_yals_sims[] = {
  MODEL ("yals", N_ ("YALS linear servo"), "YALS v0.4-7-g677d531b1d", { "!", "#", "?" }, TRUE, 100, 899),
  /* Its greeting happens to end in what would be its checksum, as any text might. */
  MODEL ("yals-note", N_ ("YALS linear servo, as in the published note"), "YALS note build 45e",
         { "?@", "?t", "?c" }, FALSE, 0, 999),
  NULL,
};
