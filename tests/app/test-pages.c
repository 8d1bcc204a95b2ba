/* SPDX-License-Identifier: MIT */

/* Pages on boards that lack parts, or lose them while the page is shown. Any GTK warning fails a test. */

#include "config.h"

#include <sys/prctl.h>
#include <unistd.h>

#include "app/controls/pp-control.h"
#include "app/controls/pp-drag-handle.h"
#include "app/instruments/pp-joystick.h"
#include "app/instruments/pp-keyboard.h"
#include "app/kit/pp-theme.h"
#include "app/pages/servos/pp-servo-card.h"
#include "app/window/pp-pages.h"
#include "support/pp-slot-test.h"

#define KEY_CODE_UP 111
#define KEY_CODE_A 38

/* A channel, or with a name an action. A list of them ends at the first that is neither. */
typedef struct
{
  PpGroupKind kind;
  guint number;
  PpQuantity quantity;
  PpChannelFlags flags;
  PpType type;
  const char *action;
} Part;

typedef struct
{
  const char *page;
  Part parts[20];
} Machine;

/* clang-format off */
#define IN PP_CHANNEL_INPUT
#define OUT PP_CHANNEL_OUTPUT
#define POWER { PP_KIND_NUMBER, -100, 100 }
#define BYTE { PP_KIND_INTEGER, 0, 255 }
#define TEXT { PP_KIND_TEXT, 0, 16 }
#define COLOR { PP_KIND_COLOR }
#define AXES(X) { PP_GROUP_SENSOR, 900, X, IN }, { PP_GROUP_SENSOR, 900, (X) + 1, IN }, { PP_GROUP_SENSOR, 900, (X) + 2, IN }

static const Machine machines[] = {
  { "motors", {
    { PP_GROUP_MOTOR, 0, PP_QUANTITY_MOTOR, OUT, POWER },
    { PP_GROUP_MOTOR, 1, PP_QUANTITY_MOTOR, OUT, POWER },
    { PP_GROUP_MOTOR, 0, PP_QUANTITY_PERIOD, OUT, BYTE },
    { PP_GROUP_MOTOR, 0, PP_QUANTITY_ENCODER, IN },
    { PP_GROUP_MOTOR, 0, PP_QUANTITY_ENCODER_RATE, IN },
    { .action = "motors.stop" }, { .action = "motor.stop" }, { .action = "encoders.reset" }, { .action = "drive" } } },
  { "vehicle", {
    { PP_GROUP_THRUSTER, 0, PP_QUANTITY_THRUSTER, OUT, BYTE },
    { PP_GROUP_THRUSTER, 0, PP_QUANTITY_THRUSTER_NEUTRAL, OUT, BYTE },
    { PP_GROUP_THRUSTER, 1, PP_QUANTITY_THRUSTER, OUT },
    { PP_GROUP_OUTPUT, 0, PP_QUANTITY_PWM, OUT, BYTE },
    { PP_GROUP_INPUT, 0, PP_QUANTITY_PERIOD, OUT, BYTE },
    { PP_GROUP_INPUT, 0, PP_QUANTITY_ANALOG, IN, BYTE },
    { PP_GROUP_INPUT, 0, PP_QUANTITY_ANALOG_SMOOTH, IN, BYTE },
    { .action = "analog.clear" }, { .action = "variable.get" }, { .action = "variable.set" } } },
  { "actuator", {
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_POSITION_TARGET, OUT, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_PERIOD, OUT, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_POSITION, IN, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_POSITION_MM, IN, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_POSITION_MIN, OUT | PP_CHANNEL_FINAL, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_POSITION_MAX, OUT | PP_CHANNEL_FINAL, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_LED, OUT, BYTE },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_CURRENT, IN },
    { PP_GROUP_ACTUATOR, 0, PP_QUANTITY_VOLTAGE, IN } } },
  { "servos", {
    { PP_GROUP_SERVO, 0, PP_QUANTITY_SERVO, OUT, BYTE },
    { PP_GROUP_SERVO, 0, PP_QUANTITY_SERVO_POSITION, IN, BYTE },
    { PP_GROUP_SERVO, 0, PP_QUANTITY_SERVO_TORQUE, OUT, { PP_KIND_BOOL } },
    { PP_GROUP_SERVO, 0, PP_QUANTITY_SERVO_SPEED, OUT, POWER },
    { PP_GROUP_PIN, 1, PP_QUANTITY_SERVO, OUT },
    { .action = "attach.servo" } } },
  { "pixels", {
    { PP_GROUP_STRIP, 0, PP_QUANTITY_STRIP, OUT, COLOR },
    { PP_GROUP_STRIP, 0, PP_QUANTITY_BRIGHTNESS, OUT, BYTE },
    { PP_GROUP_STRIP, 0, PP_QUANTITY_PIXEL, OUT, COLOR },
    { .action = "pixels.rainbow" }, { .action = "pixels.clear" } } },
  { "display", {
    { PP_GROUP_DISPLAY, 0, PP_QUANTITY_LCD_TEXT, OUT, TEXT },
    { PP_GROUP_DISPLAY, 0, PP_QUANTITY_LCD_BAR, OUT, BYTE },
    { PP_GROUP_DISPLAY, 0, PP_QUANTITY_LCD_COLUMNS, OUT, BYTE },
    { .action = "lcd.write" }, { .action = "lcd.clear" } } },
  { "sound", { { .action = "tone" } } },
  { "sensors", {
    { PP_GROUP_SENSOR, 900, PP_QUANTITY_PERIOD, OUT, BYTE },
    { PP_GROUP_SENSOR, 900, PP_QUANTITY_DISTANCE, IN },
    { PP_GROUP_SENSOR, 900, PP_QUANTITY_DISTANCE_ECHO, IN },
    { PP_GROUP_SENSOR, 900, PP_QUANTITY_HEADING, IN },
    { PP_GROUP_SENSOR, 900, PP_QUANTITY_BUMP, IN, { PP_KIND_BOOL } },
    AXES (PP_QUANTITY_ACCEL_X), AXES (PP_QUANTITY_GYRO_X), AXES (PP_QUANTITY_MAG_X) } },
};
/* clang-format on */

typedef struct
{
  PpHub *hub;
  PpSlot *slot;
  PpConnection *connection;
  PpBoard *board;
  GtkWidget *window;
  guint commands;

  PpChannel *removed; /* a driver's, which it still points to */
} Fixture;

static guint
count_parts (const Machine *machine)
{
  guint count = 0;

  while (machine->parts[count].flags != 0 || machine->parts[count].action != NULL)
    count++;
  return count;
}

static const Machine *
find_machine (const char *page)
{
  const Machine *machine = machines;

  while (!g_str_equal (machine->page, page))
    machine++;
  return machine;
}

static void
declare (Fixture *f, const Part *part)
{
  const PpArgument argument = { "number", "Number", BYTE, .example = "1" };
  g_autofree char *key = g_strdup_printf ("kind%d", part->kind);
  PpChannelSpec spec = {
    part->type, part->flags,           "Part", .quantity = part->quantity, .index = part->number,
    .key = key, .owner = PP_OWNER_HOST
  };

  if (part->action != NULL)
    {
      pp_board_declare_action (
          f->board, part->action,
          &(PpActionSpec){ part->action, .arguments = { argument, argument }, .owner = PP_OWNER_HOST });
      return;
    }
  spec.group = pp_board_declare_group (f->board, part->kind, part->number, NULL, NULL);
  spec.period = part->flags == IN ? pp_group_find (spec.group, PP_QUANTITY_PERIOD) : NULL;
  pp_board_declare (f->board, &spec);
}

/* NULL when it is not on the board. */
static gpointer
find_part (Fixture *f, const Part *part)
{
  if (part->action != NULL)
    return pp_board_find_action (f->board, part->action);
  return pp_group_find (pp_board_find_group (f->board, part->kind, part->number), part->quantity);
}

static void
declare_machine (Fixture *f, const Machine *machine)
{
  for (guint i = 0; i < count_parts (machine); i++)
    declare (f, &machine->parts[i]);
  pp_board_publish (f->board);
}

static void
remove_object (Fixture *f, gpointer object)
{
  pp_board_remove (f->board, object);
  pp_board_publish (f->board);
}

static void
remove_machine (Fixture *f, const Machine *machine)
{
  for (const Part *part = machine->parts; part < machine->parts + count_parts (machine); part++)
    pp_board_remove (f->board, part->action != NULL
                                   ? find_part (f, part)
                                   : pp_board_find_group (f->board, part->kind, part->number));
  pp_board_publish (f->board);
}

static void
count (guint *counter)
{
  (*counter)++;
}

/* Runs until the window has been laid out and painted. */
static void
draw (Fixture *f)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (f->window);
  guint frames = 0;

  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (count), &frames);
  gtk_widget_queue_draw (f->window);
  PP_WAIT_UNTIL (frames > 0);
  g_signal_handlers_disconnect_by_data (clock, &frames);
}

/* Whether the board offers it or not. */
static GtkWidget *
show_page (Fixture *f, const char *name)
{
  GtkWidget *page = GTK_WIDGET (pp_page_new (pp_pages_find (name, NULL), f->slot));

  gtk_window_set_child (GTK_WINDOW (f->window), page);
  draw (f);
  return page;
}

static void
show_every_page (Fixture *f)
{
  for (const PpPageInfo *const *info = pp_pages_get_all (); *info != NULL; info++)
    show_page (f, (*info)->name);
}

static void
collect (GtkWidget *widget, GType type, GPtrArray *found)
{
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type) && gtk_widget_get_mapped (widget))
    g_ptr_array_add (found, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    collect (child, type, found);
}

/* The @nth widget of @type that is shown, or NULL. */
static GtkWidget *
find_shown (Fixture *f, GType type, guint nth)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  collect (f->window, type, found);
  return nth < found->len ? found->pdata[nth] : NULL;
}

/* No control may be left on the page for a channel that has gone. */
static void
assert_no_orphans (Fixture *f)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  collect (f->window, PP_TYPE_CONTROL, found);
  for (guint i = 0; i < found->len; i++)
    g_assert_true (pp_control_get_channel (found->pdata[i]) == NULL
                   || pp_channel_is_on_board (pp_control_get_channel (found->pdata[i])));
}

/* Presses a key, and keeps it down. */
static void
hold_key (GtkWidget *widget, guint key, guint code)
{
  gboolean handled = FALSE;

  for (; !handled; widget = gtk_widget_get_parent (widget))
    {
      g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

      for (guint i = 0; !handled && i < g_list_model_get_n_items (controllers); i++)
        {
          g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

          if (GTK_IS_EVENT_CONTROLLER_KEY (controller))
            g_signal_emit_by_name (controller, "key-pressed", key, code, 0, &handled);
        }
    }
}

/* A sketch declares nothing but readings of its own, so the rest of the board is the test's. */
static void
set_up (Fixture *f, gconstpointer target)
{
  f->hub = pp_hub_new ();
  f->slot = pp_hub_add (f->hub, NULL);
  pp_slot_set_options (f->slot, &(PpConnectionOptions){ .log_traffic = TRUE });
  f->connection = pp_test_open (f->slot, target);
  f->board = pp_connection_get_board (f->connection);
  g_signal_connect_swapped (f->connection, "commanded", G_CALLBACK (count), &f->commands);
  f->window = g_object_new (GTK_TYPE_WINDOW, "default-width", 640, "default-height", 400, NULL);
  gtk_widget_show (f->window);
}

/* Every bound widget holds the connection, so a leaked one would keep it alive. */
static void
tear_down (Fixture *f, gconstpointer target)
{
  g_object_add_weak_pointer (G_OBJECT (f->connection), (gpointer *) &f->connection);
  gtk_window_destroy (GTK_WINDOW (f->window));
  pp_test_close_hub (f->hub);
  g_object_unref (f->hub);
  g_clear_object (&f->removed);
  g_assert_null (f->connection);
}

static void
test_every_page (Fixture *f, gconstpointer target)
{
  show_every_page (f);
  for (const Machine *machine = machines; machine < machines + G_N_ELEMENTS (machines); machine++)
    {
      declare (f, &machine->parts[0]);
      pp_board_publish (f->board);
      g_assert_true (pp_pages_find (machine->page, NULL)->offered (f->board));
    }
  show_every_page (f);
  for (gsize i = 0; i < G_N_ELEMENTS (machines); i++)
    declare_machine (f, &machines[i]);
  show_every_page (f);
  g_assert_cmpuint (f->commands, ==, 0);
}

static void
test_every_page_loses_all (Fixture *f, gconstpointer target)
{
  for (const PpPageInfo *const *info = pp_pages_get_all (); *info != NULL; info++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (machines); i++)
        declare_machine (f, &machines[i]);
      show_page (f, (*info)->name);
      for (gsize i = 0; i < G_N_ELEMENTS (machines); i++)
        remove_machine (f, &machines[i]);
      draw (f);
      assert_no_orphans (f);
    }
}

static void
test_one_part_missing (Fixture *f, gconstpointer target)
{
  for (const Machine *machine = machines; machine < machines + G_N_ELEMENTS (machines); machine++)
    for (guint missing = 0; missing < count_parts (machine); missing++)
      {
        for (guint i = 0; i < count_parts (machine); i++)
          if (i != missing)
            declare (f, &machine->parts[i]);
        pp_board_publish (f->board);
        show_page (f, machine->page);
        declare_machine (f, machine);
        draw (f);
        remove_object (f, find_part (f, &machine->parts[missing]));
        draw (f);
        assert_no_orphans (f);
        remove_machine (f, machine);
      }
  g_assert_cmpuint (f->commands, ==, 0);
}

/* With known values this time, so that everything is drawn. */
static void
test_parts_go_in_turn (Fixture *f, gconstpointer target)
{
  for (const Machine *machine = machines; machine < machines + G_N_ELEMENTS (machines); machine++)
    {
      declare_machine (f, machine);
      for (const Part *part = machine->parts; part < machine->parts + count_parts (machine); part++)
        if (part->action == NULL && part->type.kind != PP_KIND_TEXT)
          pp_channel_report (find_part (f, part), pp_time_now (), 1);
      show_page (f, machine->page);
      for (guint i = count_parts (machine); i-- > 0;)
        {
          remove_object (f, find_part (f, &machine->parts[i]));
          draw (f);
          assert_no_orphans (f);
        }
    }
}

static void
test_readings_offer_no_controls (Fixture *f, gconstpointer target)
{
  for (const Machine *machine = machines; machine < machines + G_N_ELEMENTS (machines); machine++)
    {
      if (machine->parts[0].action != NULL || g_str_equal (machine->page, "sensors"))
        continue;
      declare (f, &(Part){ PP_GROUP_SENSOR, 900, machine->parts[0].quantity, IN, machine->parts[0].type });
      pp_board_publish (f->board);
      g_assert_false (pp_pages_find (machine->page, NULL)->offered (f->board));
    }
  show_every_page (f);
}

static void
push_joystick (Fixture *f, PpChannel *motor)
{
  hold_key (find_shown (f, PP_TYPE_JOYSTICK, 0), GDK_KEY_Up, KEY_CODE_UP);
  PP_WAIT_UNTIL (pp_channel_get_value (motor) > 0);
}

static void
test_joystick_lets_go (Fixture *f, gconstpointer target)
{
  PpChannel *left = pp_board_find_quantity (f->board, PP_QUANTITY_MOTOR, 0);
  PpChannel *right = pp_board_find_quantity (f->board, PP_QUANTITY_MOTOR, 1);
  g_autoptr (PpAction) stop = g_object_ref (pp_board_find_action (f->board, "motors.stop"));
  GtkWidget *page = show_page (f, "motors");

  push_joystick (f, left);
  gtk_widget_hide (page);
  PP_WAIT_UNTIL (pp_channel_get_value (left) == 0);
  gtk_widget_show (page);

  push_joystick (f, left);
  remove_object (f, stop);
  g_assert_null (find_shown (f, PP_TYPE_JOYSTICK, 0));
  PP_WAIT_UNTIL (pp_channel_get_value (left) == 0 && pp_channel_get_value (right) == 0);
  pp_board_declare_action (f->board, "motors.stop", pp_action_get_spec (stop));
  pp_board_publish (f->board);

  push_joystick (f, left);
  f->removed = g_object_ref (right);
  remove_object (f, right);
  g_assert_null (find_shown (f, PP_TYPE_JOYSTICK, 0));
  PP_WAIT_UNTIL (pp_channel_get_value (left) == 0);
}

/* A key that is down does not repeat, so one that plays again has been let go. */
static void
test_keyboard_lets_go (Fixture *f, gconstpointer target)
{
  GtkWidget *page = show_page (f, "sound");
  GtkWidget *keyboard = find_shown (f, PP_TYPE_KEYBOARD, 0);

  hold_key (keyboard, GDK_KEY_a, KEY_CODE_A);
  hold_key (keyboard, GDK_KEY_a, KEY_CODE_A);
  g_assert_cmpuint (f->commands, ==, 1);

  gtk_widget_hide (page);
  gtk_widget_show (page);
  hold_key (keyboard, GDK_KEY_a, KEY_CODE_A);
  g_assert_cmpuint (f->commands, ==, 2);

  pp_connection_stop (f->connection);
  pp_connection_resume (f->connection);
  hold_key (keyboard, GDK_KEY_a, KEY_CODE_A);
  g_assert_cmpuint (f->commands, ==, 3);
}

/* A limit is sent only once its value is final, or when the page is left. */
static void
test_handle_drops_its_value (Fixture *f, gconstpointer target)
{
  GtkWidget *page;

  declare_machine (f, find_machine ("actuator"));
  page = show_page (f, "actuator");
  hold_key (find_shown (f, PP_TYPE_DRAG_HANDLE, 1), GDK_KEY_Right, 0);
  remove_object (f, pp_board_find_quantity (f->board, PP_QUANTITY_POSITION_MIN, 0));
  g_assert_null (find_shown (f, PP_TYPE_DRAG_HANDLE, 2));
  g_assert_cmpuint (f->commands, ==, 0);

  hold_key (find_shown (f, PP_TYPE_DRAG_HANDLE, 1), GDK_KEY_Right, 0);
  g_assert_cmpuint (f->commands, ==, 0);
  gtk_widget_hide (page);
  g_assert_cmpuint (f->commands, ==, 1);
}

static void
test_sweep_ends_with_its_card (Fixture *f, gconstpointer target)
{
  PpChannel *servo;
  gboolean running;

  declare_machine (f, find_machine ("servos"));
  show_page (f, "servos");
  servo = pp_board_find_quantity (f->board, PP_QUANTITY_SERVO, 0);
  g_object_set (pp_slot_get_sweep (f->slot, servo), "running", TRUE, NULL);
  PP_WAIT_UNTIL (f->commands > 0);

  pp_channel_set_flag (servo, PP_CHANNEL_MINOR, TRUE);
  pp_board_publish (f->board);
  g_assert_null (find_shown (f, PP_TYPE_SERVO_CARD, 1));
  g_object_get (pp_slot_get_sweep (f->slot, servo), "running", &running, NULL);
  g_assert_false (running);
}

static void
die_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

/* The tests get a display of their own. */
static void
start_display (void)
{
  const char *const argv[] = { "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", NULL };
  g_autoptr (GError) error = NULL;
  char name[16] = ":";
  int output;

  g_spawn_async_with_pipes (NULL, (char **) argv, NULL,
                            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL,
                            die_with_parent, NULL, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpint (read (output, name + 1, sizeof name - 2), >, 0);
  g_setenv ("DISPLAY", g_strchomp (name), TRUE);
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GTK_A11Y", "none", TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("ADW_DISABLE_PORTAL", "1", TRUE);
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
}

static void
add (const char *path, const char *target, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, target, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_setenv ("XDG_DATA_HOME", "/nonexistent", TRUE);
  g_setenv ("XDG_STATE_HOME", "/nonexistent", TRUE);
  start_display ();
  pp_test_init (&argc, &argv);
  adw_init ();
  pp_theme_load ();
  add ("/pages/every-page", "sim:lines", test_every_page);
  add ("/pages/every-page-loses-all", "sim:lines", test_every_page_loses_all);
  add ("/pages/one-part-missing", "sim:lines", test_one_part_missing);
  add ("/pages/parts-go-in-turn", "sim:lines", test_parts_go_in_turn);
  add ("/pages/readings-offer-no-controls", "sim:lines", test_readings_offer_no_controls);
  add ("/held/joystick", "sim:asip", test_joystick_lets_go);
  add ("/held/keyboard", "sim:asip", test_keyboard_lets_go);
  add ("/held/handle", "sim:lines", test_handle_drops_its_value);
  add ("/held/sweep", "sim:lines", test_sweep_ends_with_its_card);
  return g_test_run ();
}
