/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-choice.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-tile.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-page.h"
#include "app/pages/pp-robot-parts.h"
#include "app/pages/sensors/pp-instruments.h"

#define CARD_WIDTH 270
#define N_AXES 3

G_DECLARE_FINAL_TYPE (PpSensorsPage, pp_sensors_page, PP, SENSORS_PAGE, PpPage)

struct _PpSensorsPage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpSensorsPage, pp_sensors_page, PP_TYPE_PAGE)

/* The making of the page: each card takes its sensors from those that are left. */
typedef struct
{
  PpPage *page;
  PpConnection *connection;
  PpBoard *board;
  GPtrArray *left;
  GPtrArray *taken; /* by the card in hand */
} Builder;

static gboolean
has_page_of_its_own (PpBoard *board, PpChannel *channel)
{
  static const struct
  {
    const char *kind;
    const char *beside; /* a channel that shows that the other page is there, or NULL */
  } others[] = {
    { "pin", NULL },
    { "analog", NULL },
    { "encoder", "motor.0" },
    { "position", "position.0.target" },
    { "current", "position.0.target" },
    { "voltage", "position.0.target" },
  };
  const char *of_servo = pp_name_after (channel, "servo");

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    if (pp_name_is_under (pp_channel_get_name (channel), others[i].kind)
        && (others[i].beside == NULL || pp_board_find (board, "%s", others[i].beside) != NULL))
      return TRUE;
  return of_servo != NULL && *of_servo != '\0';
}

static GPtrArray *
find_sensors (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);
  GPtrArray *sensors = g_ptr_array_new ();

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];

      if (pp_channel_has (channel, PP_CHANNEL_INPUT)
          && !pp_channel_has (channel, PP_CHANNEL_OUTPUT | PP_CHANNEL_MINOR)
          && pp_channel_get_value_type (channel)->kind != PP_KIND_TEXT
          && !has_page_of_its_own (board, channel))
        g_ptr_array_add (sensors, channel);
    }
  return sensors;
}

static gboolean
offered (PpBoard *board)
{
  g_autoptr (GPtrArray) sensors = find_sensors (board);

  return sensors->len > 0;
}

static gboolean
take (Builder *builder, PpChannel *channel)
{
  if (!g_ptr_array_remove (builder->left, channel))
    return FALSE;
  g_ptr_array_add (builder->taken, channel);
  pp_stream_once (builder->page, channel);
  return TRUE;
}

/* All three, or none. */
static gboolean
take_axes (Builder *builder, const char *kind, guint number, PpChannel *axes[N_AXES])
{
  for (guint i = 0; i < N_AXES; i++)
    {
      axes[i] = pp_board_find (builder->board, "%s.%u.%c", kind, number, "xyz"[i]);
      if (!g_ptr_array_find (builder->left, axes[i], NULL))
        return FALSE;
    }
  for (guint i = 0; i < N_AXES; i++)
    take (builder, axes[i]);
  return TRUE;
}

static guint
get_number (PpChannel *channel)
{
  return (guint) g_ascii_strtoull (strchr (pp_channel_get_name (channel), '.') + 1, NULL, 10);
}

static void
on_read (GObject *connection, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) button = data;
  g_autoptr (GError) error = NULL;

  if (!pp_connection_finish (PP_CONNECTION (connection), result, NULL, &error)
      && gtk_widget_get_mapped (button))
    pp_toast (button, "%s", error->message);
}

static void
read_once (GtkWidget *button)
{
  pp_connection_run_async (pp_bound_connection (button), pp_command_new_read (pp_bound_channel (button)),
                           on_read, g_object_ref (button));
}

static void
add_period (Builder *builder, GtkWidget *card, PpChannel *sensor, PpChannel *period, gboolean alone)
{
  /* Translators: %s is a sensor, such as "Distance 0". */
  g_autofree char *name = g_strdup_printf (_ ("Read %s once"), pp_channel_get_label (sensor));
  GtkWidget *button = pp_icon_button_new ("pp-read-once-symbolic", name);
  GtkWidget *row = pp_card_add_row (PP_CARD (card), alone ? _ ("Period") : pp_channel_get_label (period),
                                    pp_choice_new (builder->connection, period));

  pp_bind (button, builder->connection, sensor, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect (button, "clicked", G_CALLBACK (read_once), NULL);
  gtk_box_set_spacing (GTK_BOX (row), 4);
  gtk_box_append (GTK_BOX (row), button);
}

/* Ends @card with the periods of its sensors. */
static void
finish_card (Builder *builder, GtkWidget *grid, GtkWidget *card)
{
  g_autoptr (GPtrArray) periods = g_ptr_array_new ();
  g_autoptr (GPtrArray) governed = g_ptr_array_new ();

  for (guint i = 0; i < builder->taken->len; i++)
    {
      PpChannel *period = pp_channel_get_period (builder->taken->pdata[i]);

      if (period == NULL || g_ptr_array_find (periods, period, NULL))
        continue;
      g_ptr_array_add (periods, period);
      g_ptr_array_add (governed, builder->taken->pdata[i]);
    }
  if (periods->len > 0)
    gtk_box_append (GTK_BOX (card),
                    g_object_new (GTK_TYPE_SEPARATOR, "valign", GTK_ALIGN_END, "vexpand",
                                  !gtk_widget_compute_expand (card, GTK_ORIENTATION_VERTICAL), NULL));
  for (guint i = 0; i < periods->len; i++)
    add_period (builder, card, governed->pdata[i], periods->pdata[i], periods->len == 1);
  g_ptr_array_set_size (builder->taken, 0);
  gtk_widget_set_vexpand (card, FALSE);
  pp_card_grid_append (PP_CARD_GRID (grid), card);
}

static GtkWidget *
axes_table_new (void)
{
  GtkWidget *table = g_object_new (GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 12, NULL);

  for (int i = 0; i < N_AXES; i++)
    gtk_grid_attach (GTK_GRID (table), pp_label_new ((char[]){ "XYZ"[i], '\0' }, "dim-label"), 0, i + 1, 1,
                     1);
  return table;
}

static void
add_axes (Builder *builder, GtkWidget *table, int column, const char *title, PpChannel *const axes[N_AXES])
{
  gtk_grid_attach (GTK_GRID (table),
                   g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 1.0F, "hexpand", TRUE, "ellipsize",
                                 PANGO_ELLIPSIZE_END, "css-classes",
                                 (const char *[]){ "dim-label", "caption", NULL }, NULL),
                   column, 0, 1, 1);
  for (int i = 0; i < N_AXES; i++)
    {
      GtkWidget *readout = pp_readout_new (builder->connection, axes[i]);

      pp_readout_set_xalign (PP_READOUT (readout), 1);
      gtk_grid_attach (GTK_GRID (table), readout, column, i + 1, 1, 1);
    }
}

static void
add_distance (Builder *builder, GtkWidget *grid, PpChannel *distance)
{
  PpChannel *echo = pp_board_find (builder->board, "%s.echo", pp_channel_get_name (distance));
  GtkWidget *card;

  if (!take (builder, distance))
    return;
  card = pp_card_new_for_channel (distance);
  pp_card_add_distance (card, builder->connection, distance);
  if (take (builder, echo))
    pp_card_add_channel (card, builder->connection, echo, pp_channel_get_label (distance));
  pp_plot_if_room (builder->page, distance);
  finish_card (builder, grid, card);
}

static void
add_motion (Builder *builder, GtkWidget *grid, PpChannel *accel_x)
{
  PpDevice *device = pp_channel_get_device (accel_x);
  PpChannel *accel[N_AXES], *gyro[N_AXES];
  GtkWidget *card, *table;

  if (!take_axes (builder, "accel", get_number (accel_x), accel))
    return;
  card = pp_card_new (device != NULL ? pp_device_get_label (device) : _ ("Attitude"));
  table = axes_table_new ();
  pp_card_add_attitude (card, builder->connection, accel);
  add_axes (builder, table, 1, _ ("Acceleration"), accel);
  if (take_axes (builder, "gyro", get_number (accel_x), gyro))
    add_axes (builder, table, 2, _ ("Rotation"), gyro);
  gtk_box_append (GTK_BOX (card), table);
  for (guint i = 0; i < N_AXES; i++)
    pp_plot_if_room (builder->page, accel[i]);
  finish_card (builder, grid, card);
}

static void
add_compass (Builder *builder, GtkWidget *grid, PpChannel *heading)
{
  PpChannel *field[N_AXES];
  GtkWidget *card;

  if (!take (builder, heading))
    return;
  card = pp_card_new_for_channel (heading);
  pp_card_add_compass (card, builder->connection, heading);
  if (take_axes (builder, "mag", get_number (heading), field))
    {
      GtkWidget *table = axes_table_new ();

      gtk_widget_set_halign (table, GTK_ALIGN_CENTER);
      add_axes (builder, table, 1, _ ("Magnetic field"), field);
      gtk_box_append (GTK_BOX (card), table);
    }
  pp_plot_if_room (builder->page, heading);
  finish_card (builder, grid, card);
}

static void
add_each (Builder *builder, GtkWidget *grid, const char *pattern,
          void (*add) (Builder *, GtkWidget *, PpChannel *))
{
  g_autoptr (GPtrArray) channels = pp_board_match (builder->board, pattern);

  for (guint i = 0; i < channels->len; i++)
    add (builder, grid, channels->pdata[i]);
}

static char *
dup_stem (PpChannel *channel)
{
  const char *name = pp_channel_get_name (channel);
  const char *dot = strrchr (name, '.');

  return dot != NULL ? g_strndup (name, (gsize) (dot - name)) : g_strdup (name);
}

/* Sensors share a card when they share a device; with none, a period; with none, a name but for its end. */
static gboolean
belong_together (PpBoard *board, PpChannel *one, PpChannel *other)
{
  PpChannel *period = pp_channel_get_period (one);
  g_autofree char *stem = dup_stem (one);
  g_autofree char *other_stem = dup_stem (other);

  if (pp_channel_get_device (one) != NULL || pp_channel_get_device (other) != NULL)
    return pp_channel_get_device (one) == pp_channel_get_device (other);
  if (period != NULL)
    return period == pp_channel_get_period (other);
  return g_str_equal (stem, other_stem);
}

static char *
dup_unnumbered_label (PpChannel *channel)
{
  const char *label = pp_channel_get_label (channel);
  gsize length = strlen (label);

  while (length > 0 && strchr (" 0123456789", label[length - 1]) != NULL)
    length--;
  return g_strndup (label, length);
}

static char *
dup_group_title (Builder *builder)
{
  PpChannel *first = builder->taken->pdata[0];
  PpDevice *device = pp_channel_get_device (first);
  g_autofree char *noun = dup_unnumbered_label (first);
  g_autofree char *last_noun = dup_unnumbered_label (builder->taken->pdata[builder->taken->len - 1]);

  if (device != NULL)
    return g_strdup (pp_device_get_label (device));
  if (pp_name_is_under (pp_channel_get_name (first), "pressure"))
    return g_strdup (_ ("Air"));
  return g_strdup (*noun != '\0' && g_str_equal (noun, last_noun) ? noun : _ ("Readings"));
}

static void
show_bump (GtkWidget *bumper, PpChannel *channel, gpointer data)
{
  double value = pp_channel_get_value (channel);

  pp_set_css_class (bumper, "pressed", value > 0);
  pp_readout_set_text (PP_READOUT (bumper),
                       isnan (value) ? PP_UNKNOWN_TEXT
                       : value > 0   ? _ ("Pressed")
                                     : _ ("Released"),
                       NULL);
}

static void
add_reading (Builder *builder, GtkWidget *card, PpChannel *sensor)
{
  PpKind kind = pp_channel_get_value_type (sensor)->kind;

  if (kind == PP_KIND_BOOL && pp_name_is_under (pp_channel_get_name (sensor), "bump"))
    {
      GtkWidget *bumper = pp_readout_new_plain (pp_channel_get_label (sensor));

      gtk_widget_add_css_class (bumper, "bumper");
      pp_readout_set_xalign (PP_READOUT (bumper), 0.5F);
      pp_bind (bumper, builder->connection, sensor, 0, show_bump, NULL);
      pp_card_add_row (PP_CARD (card), pp_channel_get_label (sensor), bumper);
      return;
    }
  pp_card_add_channel (card, builder->connection, sensor, NULL);
  gtk_widget_add_css_class (gtk_widget_get_last_child (card), "reading");
  if (kind == PP_KIND_NUMBER || kind == PP_KIND_INTEGER)
    {
      GtkWidget *meter = pp_meter_new (builder->connection, sensor);

      gtk_widget_add_css_class (meter, "slim");
      gtk_box_append (GTK_BOX (card), meter);
    }
}

static void
add_group (Builder *builder, GtkWidget *grid, gboolean plot)
{
  g_autoptr (GPtrArray) left = g_ptr_array_copy (builder->left, NULL, NULL);
  PpChannel *first = left->pdata[0];
  GtkWidget *card;

  for (guint i = 0; i < left->len; i++)
    if (belong_together (builder->board, first, left->pdata[i]) && take (builder, left->pdata[i]) && plot
        && pp_type_is_numeric (pp_channel_get_value_type (left->pdata[i])))
      pp_plot_if_room (builder->page, left->pdata[i]);
  if (builder->taken->len == 1 && !pp_name_is_under (pp_channel_get_name (first), "bump"))
    card = pp_tile_new (builder->connection, first);
  else
    {
      g_autofree char *title = dup_group_title (builder);

      card = pp_card_new (title);
      for (guint i = 0; i < builder->taken->len; i++)
        add_reading (builder, card, builder->taken->pdata[i]);
    }
  finish_card (builder, grid, card);
}

static void
build (PpPage *page)
{
  g_autoptr (GPtrArray) left = find_sensors (pp_page_get_board (page));
  g_autoptr (GPtrArray) taken = g_ptr_array_new ();
  Builder builder = { page, pp_page_get_connection (page), pp_page_get_board (page), left, taken };
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *instruments = pp_card_grid_new (CARD_WIDTH);
  GtkWidget *readings = pp_card_grid_new (CARD_WIDTH);
  gboolean plot_readings;

  add_each (&builder, instruments, "distance.#", add_distance);
  add_each (&builder, instruments, "accel.#.x", add_motion);
  add_each (&builder, instruments, "heading.#", add_compass);
  plot_readings = pp_page_get_plotted (page)[0] == NULL;
  while (left->len > 0)
    add_group (&builder, readings, plot_readings);
  pp_add_section (content, NULL, instruments);
  pp_add_section (content, NULL, readings);
  pp_page_set_content (page, content);
}

static void
pp_sensors_page_class_init (PpSensorsPageClass *klass)
{
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_sensors_page_init (PpSensorsPage *self)
{
}

const PpPageInfo pp_sensors_page_info = {
  .name = "sensors",
  .title = N_ ("Sensors"),
  .icon = "pp-sensors-symbolic",
  .order = 80,
  .offered = offered,
  .get_type = pp_sensors_page_get_type,
};
