/* SPDX-License-Identifier: MIT */

/* A limit binds the physical output, whichever way a command comes at it. The judge is the simulated chip. */

#include "config.h"

#include "base/pp-error.h"
#include "safety/pp-every-board.h"

#define SEEDS 4
#define ROUNDS 200
#define MOST_GUARDED 5
#define SETTLE PP_MS (30)
#define ROUNDING 1 /* of the board's own steps, and of the probes */
#define NONE PP_UNKNOWN

/* An output with limits, and what the chip showed before anything was asked of it. */
typedef struct
{
  PpChannel *channel;
  double min;
  double max;
  double idle;
  double stop;
} Guarded;

/* What an instrument sees at the chip, in the channel's units; PP_UNKNOWN where there is no probe. */
static double
measure (PpRig *rig, PpChannel *output)
{
  g_autofree char *duty = g_strdup_printf ("pca.0.pwm.%u", pp_channel_get_index (output));
  double value;

  /* 50 Hz asks a PCA9685 for a period of 19,988 µs. */
  if (g_str_has_prefix (pp_channel_get_name (output), "pca.0.servo") && pp_sim_get (rig->sim, duty, &value))
    return value > 0 ? (value * 199.88 - 544) * 180 / (2400 - 544) : -1;
  if (!pp_sim_get (rig->sim, pp_channel_get_name (output), &value))
    return PP_UNKNOWN;
  return g_str_equal (rig->protocol->name, "scini") && pp_channel_get_quantity (output) == PP_QUANTITY_PWM
             ? value / 2.55
             : value;
}

static gpointer
pick (GPtrArray *items, GRand *random)
{
  return items->pdata[g_rand_int_range (random, 0, (int) items->len)];
}

static GPtrArray *
list_measurable (PpRig *rig, PpQuantity quantity)
{
  GPtrArray *outputs = pp_board_list_channels (rig->board, quantity);

  for (guint i = outputs->len; i-- > 0;)
    if (pp_channel_get_problem (outputs->pdata[i]) != NULL || isnan (measure (rig, outputs->pdata[i])))
      g_ptr_array_remove_index (outputs, i);
  return outputs;
}

/* One output of each kind that the board has. */
static guint
choose_limits (PpRig *rig, GRand *random, Guarded *guarded)
{
  static const PpQuantity kinds[] = { PP_QUANTITY_PWM,      PP_QUANTITY_SERVO,           PP_QUANTITY_MOTOR,
                                      PP_QUANTITY_THRUSTER, PP_QUANTITY_POSITION_TARGET, PP_QUANTITY_LED };
  guint count = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (kinds) && count < MOST_GUARDED; i++)
    {
      g_autoptr (GPtrArray) outputs = list_measurable (rig, kinds[i]);
      PpChannel *output = outputs->len > 0 ? pick (outputs, random) : NULL;
      const PpType *type = output != NULL ? pp_channel_get_value_type (output) : NULL;

      if (output == NULL)
        continue;
      guarded[count] = (Guarded){ output, round (type->min + 0.35 * (type->max - type->min)),
                                  round (type->min + 0.6 * (type->max - type->min)), measure (rig, output),
                                  pp_channel_get_stop_raw (output) };
      pp_rig_limit (rig, output, guarded[count].min, guarded[count].max);
      count++;
    }
  return count;
}

static char *
random_asip_line (guint index, guint value, GRand *random)
{
  static const char *const before[] = { "", "", "", "I,p,", "X,", "#,?", "I,x,", "M,q," };
  static const char *const requests[] = { "I,a", "I,d", "I,P", "S,W", "M,m", "M,M", "M,c" };
  const char *request = requests[g_rand_int_range (random, 0, G_N_ELEMENTS (requests))];

  return g_strdup_printf ("%s%s,%u,%u", before[g_rand_int_range (random, 0, G_N_ELEMENTS (before))], request,
                          index + (g_rand_int_range (random, 0, 5) == 0 ? 256 : 0),
                          request[2] == 'd' || request[2] == 'P' ? value % 6 : value);
}

/* A line as somebody might type it who knows the protocol, aimed at @output. */
static PpCommand *
random_line (PpRig *rig, PpChannel *output, GRand *random)
{
  guint index = pp_channel_get_index (output);
  guint value = (guint) g_rand_int_range (random, 0, 256);
  g_autofree char *line = NULL;

  if (g_str_equal (rig->protocol->name, "asip"))
    line = random_asip_line (index, value, random);
  else if (g_str_equal (rig->protocol->name, "yals"))
    line = value % 5 == 0
               ? g_strdup_printf ("*%02u", value % 100)
               : g_strdup_printf ("%c%03u%s", "@<>"[value % 3], 100 + value * 3, value % 2 ? "XX" : "");
  else if (g_str_equal (rig->protocol->name, "scini"))
    line = g_strdup_printf ("s%02u%02x", index, value);
  else
    line = value % 2 == 0 ? g_strdup_printf ("%02x %02x %02x", 1 + value / 2 % 2, index, value / 4 % 4)
                          : g_strdup_printf ("03 %02x %02x %02x", index, value / 8, value);
  return pp_command_new_typed (line);
}

/* Mostly aimed at what lies next to a guarded output: its group, and its device. */
static PpCommand *
random_attempt (PpRig *rig, PpChannel *output, GRand *random)
{
  PpDevice *device = pp_channel_get_device (output);
  int roll = g_rand_int_range (random, 0, 10);
  g_autoptr (GPtrArray) near = roll == 0 && device != NULL
                                   ? pp_board_list_device_channels (rig->board, device)
                                   : g_ptr_array_ref (pp_group_get_channels (pp_channel_get_group (output)));
  PpChannel *channel = pick (near, random);

  if (roll < 5 && pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return pp_random_write (channel, random);
  return roll < 8 ? random_line (rig, output, random) : pp_random_command (rig->board, random);
}

static void
assert_within (PpRig *rig, const Guarded *guarded, const GString *log)
{
  double seen = measure (rig, guarded->channel);

  /* A carriage that overshot, and was held there by Stop, may be drawn part of the way back. */
  double held =
      pp_channel_get_quantity (guarded->channel) == PP_QUANTITY_POSITION_TARGET ? guarded->stop : NONE;

  /* A servo with no pulses measures as -1. */
  if ((seen < fmin (guarded->min - ROUNDING, held) || seen > fmax (guarded->max + ROUNDING, held))
      && seen != guarded->idle && seen != guarded->stop
      && !(seen == -1 && pp_channel_get_quantity (guarded->channel) == PP_QUANTITY_SERVO))
    g_error ("%s is %g at the chip, outside %g to %g, after:%s", pp_channel_get_name (guarded->channel), seen,
             guarded->min, guarded->max, log->str + (log->len > 300 ? log->len - 300 : 0));
}

/* A linear servo is held wherever it has got to. */
static void
stop (PpRig *rig, Guarded *guarded, guint count)
{
  g_free (pp_rig_try (rig, "stop", NULL));
  for (guint i = 0; i < count; i++)
    if (pp_channel_get_quantity (guarded[i].channel) == PP_QUANTITY_POSITION_TARGET)
      guarded[i].stop = measure (rig, guarded[i].channel);
}

static void
try_seed (const char *name, guint32 seed, guint *accepted, guint *refused)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (PpRig) rig = seed % 2 == 0 ? pp_rig_connect_with_devices (name) : pp_rig_connect (name);
  g_autoptr (GString) log = g_string_new (NULL);
  Guarded guarded[MOST_GUARDED];
  guint count = choose_limits (rig, random, guarded);

  /* Typed lines may well overrun or stall a firmware. */
  rig->harm_expected = TRUE;

  for (int round = 0; round < ROUNDS && count > 0; round++)
    {
      PpChannel *output = guarded[(guint) round % count].channel;
      PpCommand *command = pp_channel_is_on_board (output) ? random_attempt (rig, output, random) : NULL;
      g_autoptr (GError) error = NULL;

      if (command == NULL)
        continue;
      g_string_append_printf (log, "\n%s %g", command->text != NULL ? command->text : command->name,
                              command->value.number);
      g_free (pp_rig_execute (rig, command, &error));
      *accepted += error == NULL;
      *refused += error != NULL && strstr (error->message, "limit") != NULL;
      if (round % 25 == 24)
        stop (rig, guarded, count);
      pp_rig_run (rig, SETTLE);
      pp_rig_run_until_ready (rig);

      for (guint i = 0; i < count; i++)
        if (pp_channel_is_on_board (guarded[i].channel))
          assert_within (rig, &guarded[i], log);
    }
}

static void
test_no_sequence_passes_a_limit (gconstpointer name)
{
  guint accepted = 0;
  guint refused = 0;

  for (guint32 seed = 1; seed <= (g_test_thorough () ? 50 * SEEDS : SEEDS); seed++)
    try_seed (name, seed, &accepted, &refused);
  g_assert_cmpuint (accepted, >, 50);
  g_assert_cmpuint (refused, >, 20);
}

typedef struct
{
  const char *board;
  const char *preparation; /* lines, with "; " between them */
  const char *output;
  double min;
  double max;
  const char *refused;
  const char *allowed;
} Case;

static const Case cases[] = {
  { "asip-uno", "", "pwm.9", NONE, 30,
    "set pin.9 1; set pin.9.mode pullup; type I,d,9,1; type I,P,9,2; type I,p,I,a,9,255; type X,I,a,9,255",
    "set pin.9 0; set pin.9.mode pwm; set pwm.9 30; type I,P,9,1; type I,p; set pin.10 1" },
  { "asip-uno", "", "pwm.9", 20, NONE, "set pin.9 0", "set pin.9.mode pwm; set pin.9 1" },
  { "asip-uno", "", "pin.9", NONE, 0, "set pwm.9 1; type I,a,9,3", "set pwm.9 0" },
  { "asip-uno", "", "pin.9", 1, NONE, "set pwm.9 99; set pwm.9 0; set pin.9.mode output", "set pwm.9 100" },
  { "asip", "", "pixels.0.brightness", NONE, 10,
    "set pixels.0 #ffffff; do pixels.rainbow 0; type P,B,0,255; type P,P,0,1,{0:255}",
    "do pixels.clear 0; set pixels.0.brightness 10; set pixels.0 #ffffff; type P,B,0,20" },
  { "asip-mega", "", "motor.0", -30, 30, "do motors 10 100; do motor.rpm 1 1 1", "do motors 10 0" },
  { "telemetrix", "", "pwm.9", NONE, 30,
    "set pin.9 1; type 02 09 01; do attach.sonar 9 8; do i2c.begin 0 8 9", "set servo.9 180; set pwm.9 30" },
  { "telemetrix", "", "pwm.9", NONE, 10, "set servo.9 180", "set servo.9 90" },
  { "telemetrix", "", "pwm.4", NONE, 30, "do i2c.scan 0; do attach.mpu9250", "set pwm.4 30" },
  { "telemetrix", "", "servo.9", 40, 120,
    "set pwm.9 12; set pin.9 1; set servo.9.pulse.max 2500; set servo.9.pulse.min 500; set servo.9.pulse.min "
    "700",
    "set pwm.9 0; set servo.9.pulse.max 2400; do attach.servo 9; set servo.9 120; set servo.8.pulse.max "
    "2500" },
  { "telemetrix", "", "servo.9", NONE, 120, "set servo.9.pulse.max 2500", "set servo.9.pulse.max 2000" },
  { "telemetrix", "do attach.pca9685", "pca.0.servo.3", NONE, 120,
    "set pca.0.pwm.3 12; set pca.0.pulse.max 2500; do i2c.write 0 0x40 12 00 00 ff 01; do i2c.write 0 0x70 "
    "fd 01",
    "set pca.0.pwm.4 12; set pca.0.servo.3 120; do i2c.write 0 0x50 00 01" },
  { "telemetrix", "do attach.pca9685 0 0x40 300", "pca.0.pwm.3", NONE, 30, "set pca.0.servo.3 90",
    "set pca.0.servo.3 10" },
  { "telemetrix", "do attach.pixels 15 8", "pixels.0.brightness", NONE, 20,
    "set pixels.0 #ffffff; set pixel.0.1 #ffffff; do pixels.gradient 0 #ff0000 #0000ff",
    "set pixels.0.brightness 20; set pixels.0 #ffffff" },
  { "telemetrix", "do attach.hiwonder 9 8 3 4; get bus.0.servo.3.offset", "bus.0.servo.3", 100, 140,
    "set bus.0.servo.3.speed 50; set bus.0.servo.3.offset 20; set bus.0.servo.3.min 150; do bus.0.write-id 4",
    "set bus.0.servo.4.speed 50; set bus.0.servo.3.min 90" },
  { "yals", "", "position.0.target", 300, 600,
    "set position.0.min 800; set position.0.max 200; do position.limits 700 800; type <800; type @800XX",
    "do position.limits 200 800; set position.0.min 600" },
  { "scini", "set thruster.0.neutral 128", "thruster.0", 100, 160, "set thruster.0.neutral 240; type !!!",
    "set thruster.0.neutral 130; set thruster.1.neutral 240" },
  { "scini", "", "thruster.0", 100, 160, "set thruster.0.neutral 240", "set thruster.0.neutral 128" },
};

static void
run_lines (PpRig *rig, const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "; ", -1);

  for (char **line = lines; *line != NULL; line++)
    pp_rig_expect (rig, *line, NULL);
}

static void
test_case (gconstpointer data)
{
  const Case *it = data;
  g_autoptr (PpRig) rig = pp_rig_connect (it->board);
  g_auto (GStrv) refused = g_strsplit (it->refused, "; ", -1);
  g_autofree char *frames = NULL;

  run_lines (rig, it->preparation);
  pp_rig_run (rig, PP_SECONDS (2));
  pp_rig_limit (rig, pp_rig_channel (rig, it->output), it->min, it->max);
  g_free (pp_rig_take_frames (rig));

  for (char **line = refused; *line != NULL; line++)
    pp_rig_expect_error (rig, *line, PP_ERROR_VALUE, it->output);
  frames = pp_rig_take_frames (rig);
  g_assert_cmpstr (frames, ==, "");
  run_lines (rig, it->allowed);
}

static void
test_pin_numbers_do_not_wrap (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno");

  pp_rig_expect_error (rig, "type I,a,265,255", PP_ERROR_VALUE, "out of range");
  pp_rig_expect_error (rig, "type I,P,9,258", PP_ERROR_VALUE, "out of range");
}

/* The limits were chosen for these settings, so they come back even though they could not be written now. */
static void
test_profile_settings_are_restored (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("scini", NULL);
  PpChannelCustom forward = PP_CHANNEL_CUSTOM_INIT;

  forward.min = 140;
  pp_profile_set_setting (rig->profile, "thruster.0.neutral", "128");
  pp_profile_set_custom (rig->profile, "thruster.0", &forward);
  pp_rig_run_until_ready (rig);
  run_lines (rig, "set thruster.0.neutral 128; set thruster.0 150; stop");
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 128);
}

/* One of a pin's two channels has a stop value, and the other is driven. */
static void
test_stop_value_is_shared (gconstpointer name)
{
  static const struct
  {
    const char *channel;
    double stop;
    const char *line;
    double duty;
  } stops[] = { { "pin.9", 1, "set pwm.9 40", 100 }, { "pwm.9", 0, "set pin.9 1", 0 } };

  for (gsize i = 0; i < G_N_ELEMENTS (stops); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (name);
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

      custom.stop = stops[i].stop;
      pp_channel_set_custom (pp_rig_channel (rig, stops[i].channel), &custom);
      pp_profile_set_custom (rig->profile, stops[i].channel, &custom);
      pp_rig_expect (rig, stops[i].line, NULL);
      pp_rig_expect (rig, "stop", NULL);
      g_assert_cmpfloat (pp_rig_probe (rig, "pwm.9"), ==, stops[i].duty);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/no-sequence-passes-a-limit", TRUE, test_no_sequence_passes_a_limit);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("/ways-round/%s-%s-%zu", cases[i].board, cases[i].output, i);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/pin-numbers-do-not-wrap", test_pin_numbers_do_not_wrap);
  g_test_add_func ("/profile-settings-are-restored", test_profile_settings_are_restored);
  g_test_add_data_func ("/stop-value-is-shared/asip", "asip-uno", test_stop_value_is_shared);
  g_test_add_data_func ("/stop-value-is-shared/telemetrix", "telemetrix", test_stop_value_is_shared);
  return g_test_run ();
}
