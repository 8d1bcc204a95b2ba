/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/i2c/pp-address-grid.h"
#include "app/pages/pp-page.h"
#include "base/pp-error.h"
#include "base/pp-text.h"

#define MAX_BUSES 8
#define DUMP_COLUMNS 8

G_DECLARE_FINAL_TYPE (PpI2cPage, pp_i2c_page, PP, I2C_PAGE, PpPage)

struct _PpI2cPage
{
  PpPage parent_instance;

  GtkDropDown *bus;
  GtkWidget *scan;
  gboolean reading;
  int first_read; /* the register of that read, or 0 */

  PpCard *bus_card;
  PpAddressGrid *grid;
  GtkLabel *scanned;
  PpCardGrid *found;
  GtkEditable *address;
  GtkEditable *first_register;
  GtkEditable *count;
  GtkWidget *read;
  GtkLabel *read_outcome;
  GtkEditable *bytes;
  GtkWidget *write;
  GtkLabel *write_outcome;
  AdwBin *pins;
};

/* What usually lives at an address. */
static const struct
{
  guint first;
  guint last;
  const char *chips;
} usual[] = {
  { 0x10, 0x10, "VEML6040" },       { 0x1e, 0x1e, "HMC5883L" },         { 0x20, 0x27, "PCF8574, MCP23017" },
  { 0x28, 0x28, "BNO055" },         { 0x29, 0x29, "VL53L0X" },          { 0x36, 0x36, "AS5600" },
  { 0x3c, 0x3d, "SSD1306" },        { 0x40, 0x41, "PCA9685, INA226" },  { 0x48, 0x4b, "ADS1115" },
  { 0x50, 0x57, "EEPROM" },         { 0x68, 0x69, "MPU6050, MPU9250" }, { 0x70, 0x70, "TCA9548, PCA9685" },
  { 0x76, 0x77, "BME280, BMP280" },
};

G_DEFINE_FINAL_TYPE (PpI2cPage, pp_i2c_page, PP_TYPE_PAGE)

static void
show_outcome (GtkLabel *label, const char *text, gboolean failed)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
  pp_set_css_class (GTK_WIDGET (label), "error", failed);
}

/* People write 68 as often as 0x68, and mean the same. An empty field gives -1. */
static gboolean
read_hex (GtkEditable *entry, int *number, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  const char *digits = text + (g_ascii_strncasecmp (text, "0x", 2) == 0 ? 2 : 0);
  guint64 parsed = 0;

  if (*text != '\0' && !g_ascii_string_to_unsigned (digits, 16, 0, G_MAXUINT8, &parsed, NULL))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not one byte in hex, such as 3c"), text);
  *number = *text != '\0' ? (int) parsed : -1;
  return TRUE;
}

/* Runs @name on the chosen bus, with @a, @b and @c, up to the first that is NULL, as its further arguments.
 */
static gboolean
run (PpI2cPage *self, const char *name, const char *a, const char *b, const char *c,
     GAsyncReadyCallback callback, GError **error)
{
  PpAction *action = pp_board_lookup_action (pp_page_get_board (PP_PAGE (self)), name, error);
  g_autofree char *bus = NULL;
  PpCommand *command;

  if (action == NULL)
    return FALSE;
  bus = pp_type_format (&pp_action_get_spec (action)->arguments[0].type,
                        gtk_drop_down_get_selected (self->bus), NULL);
  command = pp_command_new_do (action, (const char *const[]){ bus, a, b, c, NULL }, error);
  if (command != NULL)
    pp_connection_run_async (pp_page_get_connection (PP_PAGE (self)), command, callback, g_object_ref (self));
  return command != NULL;
}

/* The result, or NULL when there is nothing more to show: the failure is in @outcome, or the page has gone.
 */
static char *
finish (PpI2cPage *self, GObject *source, GAsyncResult *result, GtkLabel *outcome)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  g_autoptr (PpResult) found = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), result, &found, &error);

  text = found != NULL ? g_strdup (found->text) : NULL;

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return NULL;
  show_outcome (outcome, done ? NULL : error->message, !done);
  return done ? g_strdup (text != NULL ? text : "") : NULL;
}

static void
on_picked (PpI2cPage *self, guint address)
{
  g_autofree char *text = g_strdup_printf ("%02x", address);

  gtk_editable_set_text (self->address, text);
}

static void
on_found_clicked (PpI2cPage *self, GObject *button)
{
  on_picked (self, GPOINTER_TO_UINT (g_object_get_data (button, "address")));
  gtk_widget_grab_focus (GTK_WIDGET (self->first_register));
}

static void
on_address_changed (PpI2cPage *self)
{
  int address = -1;

  read_hex (self->address, &address, NULL);
  pp_address_grid_select (self->grid, address);
  show_outcome (self->read_outcome, NULL, FALSE);
  show_outcome (self->write_outcome, NULL, FALSE);
}

static GtkWidget *
found_button_new (PpI2cPage *self, guint address)
{
  g_autofree char *text = g_strdup_printf ("0x%02x", address);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", text, "css-classes",
                                               (const char *[]){ "monospace", NULL }, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    if (address >= usual[i].first && address <= usual[i].last)
      {
        g_autofree char *guess = g_strconcat (usual[i].chips, "?", NULL);

        gtk_box_append (GTK_BOX (box),
                        g_object_new (GTK_TYPE_LABEL, "label", guess, "ellipsize", PANGO_ELLIPSIZE_END,
                                      "css-classes", (const char *[]){ "dim-label", "caption", NULL }, NULL));
        pp_set_description (button, guess);
      }
  pp_set_accessible_label (button, "%s", text);
  g_object_set_data (G_OBJECT (button), "address", GUINT_TO_POINTER (address));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_found_clicked), self);
  return button;
}

/* Returns how many of @addresses, as in "0x3c 0x68", there are. */
static guint
show_found (PpI2cPage *self, const char *addresses)
{
  g_autoptr (GByteArray) bytes = pp_text_unhex (addresses, NULL);
  gboolean found[PP_I2C_ADDRESSES] = { FALSE };
  guint count = 0;

  pp_remove_children (GTK_WIDGET (self->found));
  for (; bytes != NULL && count < bytes->len && bytes->data[count] < PP_I2C_ADDRESSES; count++)
    {
      found[bytes->data[count]] = TRUE;
      pp_card_grid_append (self->found, found_button_new (self, bytes->data[count]));
    }
  pp_address_grid_set_found (self->grid, found);
  pp_set_description (GTK_WIDGET (self->grid), addresses);
  gtk_widget_set_visible (GTK_WIDGET (self->found), count > 0);
  if (count > 0 && *gtk_editable_get_text (self->address) == '\0')
    on_picked (self, bytes->data[0]);
  return count;
}

static void
on_scan_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpI2cPage) self = data;
  g_autofree char *addresses = finish (self, source, result, self->scanned);

  if (gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    gtk_widget_set_sensitive (GTK_WIDGET (self->bus), TRUE);
  if (addresses != NULL && show_found (self, addresses) == 0)
    show_outcome (self->scanned, _ ("Nothing answered. Check the power, SDA, SCL and the pull-up resistors."),
                  FALSE);
}

static void
on_scan (PpI2cPage *self)
{
  g_autoptr (GError) error = NULL;

  /* The bus is locked for as long as a scan runs. */
  if (!gtk_widget_get_sensitive (GTK_WIDGET (self->bus)))
    return;
  show_found (self, "");
  gtk_widget_set_sensitive (GTK_WIDGET (self->bus),
                            !run (self, "i2c.scan", NULL, NULL, NULL, on_scan_finished, &error));
  show_outcome (self->scanned, error != NULL ? error->message : _ ("Scanning…"), error != NULL);
}

static void
on_bus_changed (PpI2cPage *self)
{
  show_found (self, "");
  on_address_changed (self);
  show_outcome (self->scanned, _ ("Scan to see which addresses answer."), FALSE);
}

static void
on_read_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpI2cPage) self = data;
  g_autofree char *hex = finish (self, source, result, self->read_outcome);
  g_autoptr (GByteArray) bytes = hex != NULL ? pp_text_unhex (hex, NULL) : NULL;
  g_autoptr (GString) dump = g_string_new (NULL);

  self->reading = FALSE;
  if (bytes == NULL)
    return;
  for (guint at = 0; at < bytes->len; at += DUMP_COLUMNS)
    {
      g_autofree char *row = pp_text_hex (bytes->data + at, MIN (DUMP_COLUMNS, bytes->len - at));

      g_string_append_printf (dump, "%s%02x:  %s", at > 0 ? "\n" : "",
                              ((guint) self->first_read + at) & G_MAXUINT8, row);
    }
  show_outcome (self->read_outcome, dump->str, FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (self->read_outcome), "monospace");
}

/* The address as an argument; NULL with @error set when it or the register is wrong. */
static char *
read_place (PpI2cPage *self, int *first_register, GError **error)
{
  int address = -1;

  if (!read_hex (self->address, &address, error) || !read_hex (self->first_register, first_register, error))
    return NULL;
  if (address >= 0)
    return g_strdup_printf ("0x%02x", (guint) address);
  pp_fail (error, PP_ERROR_VALUE, _ ("Type an address, or pick one after a scan"));
  return NULL;
}

static void
on_read (PpI2cPage *self)
{
  g_autoptr (GError) error = NULL;
  int first = -1;
  g_autofree char *address = read_place (self, &first, &error);
  g_autofree char *word = first >= 0 ? g_strdup_printf ("0x%02x", (guint) first) : g_strdup ("none");

  if (self->reading || !gtk_widget_get_sensitive (self->read))
    return;
  self->first_read = MAX (first, 0);
  self->reading =
      address != NULL
      && run (self, "i2c.read", address, word, gtk_editable_get_text (self->count), on_read_finished, &error);
  gtk_widget_remove_css_class (GTK_WIDGET (self->read_outcome), "monospace");
  show_outcome (self->read_outcome, error != NULL ? error->message : "…", error != NULL);
}

static void
on_write_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpI2cPage) self = data;
  g_autofree char *text = finish (self, source, result, self->write_outcome);

  if (text != NULL)
    show_outcome (self->write_outcome, _ ("Sent"), FALSE);
}

static void
on_write (PpI2cPage *self)
{
  g_autoptr (GError) error = NULL;
  int first = -1;
  g_autofree char *address = read_place (self, &first, &error);
  g_autoptr (GByteArray) bytes =
      address != NULL ? pp_text_unhex (gtk_editable_get_text (self->bytes), &error) : NULL;

  if (!gtk_widget_get_sensitive (self->write))
    return;
  if (bytes != NULL && bytes->len == 0)
    pp_fail (&error, PP_ERROR_VALUE, _ ("Type the bytes to write, in hex"));
  else if (bytes != NULL)
    {
      g_autofree char *hex = NULL;

      if (first >= 0)
        g_byte_array_prepend (bytes, &(guint8){ (guint8) first }, 1);
      hex = pp_text_hex (bytes->data, bytes->len);
      run (self, "i2c.write", address, hex, NULL, on_write_finished, &error);
    }
  show_outcome (self->write_outcome, error != NULL ? error->message : "…", error != NULL);
}

static void
list_buses (PpI2cPage *self, const PpType *type)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (self->bus));
  guint count = type->choices != NULL ? g_strv_length ((char **) type->choices)
                                      : (guint) MIN (type->max + 1, MAX_BUSES);
  guint listed = g_list_model_get_n_items (G_LIST_MODEL (list));

  for (; listed > count; listed--)
    gtk_string_list_remove (list, listed - 1);
  for (; listed < count; listed++)
    gtk_string_list_take (list, g_strdup_printf (_ ("Bus %u"), listed));
  gtk_widget_set_visible (GTK_WIDGET (self->bus), count > 1);
}

static GtkWidget *
pins_card_new (PpPage *page, PpAction *begin)
{
  const char *verb = _ ("Use These Pins");
  GtkWidget *card = pp_card_new (pp_action_get_spec (begin)->label);
  GtkWidget *form = pp_action_form_new (pp_page_get_connection (page), begin, verb);

  g_object_set (form, "button-name", verb, "show-help", TRUE, "vexpand", FALSE, NULL);
  gtk_box_append (GTK_BOX (card), form);
  return card;
}

/* All but the choice of pins outlives a rebuild, since the first use of a bus changes the layout. */
static void
build (PpPage *page)
{
  PpI2cPage *self = PP_I2C_PAGE (page);
  PpAction *scan = pp_board_find_action (pp_page_get_board (page), "i2c.scan");
  PpAction *begin = pp_board_find_action (pp_page_get_board (page), "i2c.begin");

  if (scan != NULL)
    list_buses (self, &pp_action_get_spec (scan)->arguments[0].type);
  adw_bin_set_child (self->pins, begin != NULL ? pins_card_new (page, begin) : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->pins), begin != NULL);
}

static gboolean
offered (PpBoard *board)
{
  return pp_board_find_action (board, "i2c.scan") != NULL;
}

static void
pp_i2c_page_constructed (GObject *object)
{
  PpI2cPage *self = PP_I2C_PAGE (object);
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));

  G_OBJECT_CLASS (pp_i2c_page_parent_class)->constructed (object);
  pp_bind (self->scan, connection, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  pp_bind (self->read, connection, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  pp_bind (self->write, connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
}

static void
pp_i2c_page_class_init (PpI2cPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_i2c_page_constructed;
  PP_PAGE_CLASS (klass)->build = build;
  g_type_ensure (PP_TYPE_ADDRESS_GRID);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/i2c/pp-i2c-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, bus_card);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, grid);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, scanned);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, found);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, address);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, first_register);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, count);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, read);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, read_outcome);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, bytes);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, write);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, write_outcome);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, pins);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_read);
  gtk_widget_class_bind_template_callback (widget_class, on_write);
}

static void
pp_i2c_page_init (PpI2cPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->bus = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL));
  self->scan = gtk_button_new_with_label (_ ("Scan"));
  gtk_widget_add_css_class (self->scan, "suggested-action");
  pp_set_accessible_label (GTK_WIDGET (self->bus), "%s", _ ("Bus"));
  pp_card_add_suffix (self->bus_card, GTK_WIDGET (self->bus));
  pp_card_add_suffix (self->bus_card, self->scan);
  g_object_set (self->found, "column-spacing", 6, "row-spacing", 6, NULL);
  g_signal_connect_object (self->bus, "notify::selected", G_CALLBACK (on_bus_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->address, "changed", G_CALLBACK (on_address_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->scan, "clicked", G_CALLBACK (on_scan), self);
}

const PpPageInfo pp_i2c_page_info = {
  .name = "i2c",
  .title = N_ ("I2C"),
  .icon = "pp-i2c-symbolic",
  .order = 100,
  .flags = PP_PAGE_NO_PLOT,
  .offered = offered,
  .get_type = pp_i2c_page_get_type,
};
