/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/i2c/pp-address-button.h"
#include "app/pages/i2c/pp-address-grid.h"
#include "app/pages/i2c/pp-register-card.h"
#include "app/pages/pp-page.h"

#define MAX_BUSES 8

G_DECLARE_FINAL_TYPE (PpI2cPage, pp_i2c_page, PP, I2C_PAGE, PpPage)

struct _PpI2cPage
{
  PpPage parent_instance;
  GtkDropDown *bus;
  GtkWidget *scan;
  PpAddressGrid *grid;
  GtkLabel *scanned;
  PpCardGrid *found;
  PpRegisterCard *registers;
  PpCard *pins_card;
  PpSubjectView *pins;

  gboolean scanning;
};

G_DEFINE_FINAL_TYPE (PpI2cPage, pp_i2c_page, PP_TYPE_PAGE)

/* Any one of the actions that take a bus as their first argument, or NULL. */
static PpAction *
find_bus_action (PpBoard *board)
{
  static const char *const names[] = { "i2c.scan", "i2c.read", "i2c.write" };
  PpAction *action = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (names) && action == NULL; i++)
    action = pp_board_find_action (board, names[i]);
  return action;
}

static void
on_picked (PpI2cPage *self, guint address)
{
  pp_register_card_set_address (self->registers, address);
}

static void
on_found_clicked (PpI2cPage *self, PpAddressButton *button)
{
  on_picked (self, pp_address_button_get_address (button));
  pp_register_card_focus_register (self->registers);
}

static void
on_address_changed (PpI2cPage *self, int address)
{
  pp_address_grid_select (self->grid, address);
}

/* @addresses may be NULL. Returns how many there are. */
static guint
show_found (PpI2cPage *self, const PpResult *addresses)
{
  gboolean found[PP_I2C_ADDRESSES] = { FALSE };
  guint count = addresses != NULL ? (guint) addresses->count : 0;

  pp_remove_children (GTK_WIDGET (self->found));
  for (guint i = 0; i < count; i++)
    {
      guint address = (guint) addresses->numbers[i] % PP_I2C_ADDRESSES;
      GtkWidget *button = pp_address_button_new (address);

      found[address] = TRUE;
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_found_clicked), self);
      pp_card_grid_append (self->found, button);
      if (!pp_register_card_has_address (self->registers))
        on_picked (self, address);
    }
  pp_address_grid_set_found (self->grid, found);
  pp_set_description (GTK_WIDGET (self->grid), addresses != NULL ? addresses->text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->found), count > 0);
  return count;
}

static void
set_scanning (PpI2cPage *self, gboolean scanning)
{
  self->scanning = scanning;
  gtk_widget_set_sensitive (GTK_WIDGET (self->bus), !scanning);
}

static void
on_scan_finished (GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr (PpI2cPage) self = data;
  g_autoptr (PpResult) addresses = NULL;
  g_autoptr (GError) error = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), task, &addresses, &error);

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  set_scanning (self, FALSE);
  pp_show_outcome (self->scanned, done ? NULL : error->message, !done);
  if (done && show_found (self, addresses) == 0)
    pp_show_text (self->scanned,
                  _ ("Nothing answered. Check the power, SDA, SCL and the pull-up resistors."));
}

static void
on_scan (PpI2cPage *self)
{
  PpAction *action = pp_board_find_action (pp_page_get_board (PP_PAGE (self)), "i2c.scan");
  g_autofree char *bus = NULL;
  g_autoptr (GError) error = NULL;
  PpCommand *command;

  if (self->scanning || action == NULL)
    return;
  bus = pp_type_format (&pp_action_get_spec (action)->arguments[0].type,
                        gtk_drop_down_get_selected (self->bus), NULL);
  command = pp_command_new_do (action, (const char *const[]){ bus, NULL }, &error);
  show_found (self, NULL);
  set_scanning (self, command != NULL);
  pp_show_outcome (self->scanned, command != NULL ? _ ("Scanning…") : error->message, command == NULL);
  if (command != NULL)
    pp_connection_run_async (pp_page_get_connection (PP_PAGE (self)), command, on_scan_finished,
                             g_object_ref (self));
}

static void
on_bus_changed (PpI2cPage *self)
{
  show_found (self, NULL);
  pp_show_outcome (self->scanned, _ ("Scan to see which addresses answer."), FALSE);
  pp_register_card_set_bus (self->registers, gtk_drop_down_get_selected (self->bus));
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

static void
pp_i2c_page_update (PpPage *page)
{
  PpI2cPage *self = PP_I2C_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  PpAction *any = find_bus_action (board);
  PpAction *begin = pp_board_find_action (board, "i2c.begin");

  if (any != NULL)
    list_buses (self, &pp_action_get_spec (any)->arguments[0].type);
  gtk_widget_set_visible (self->scan, pp_board_find_action (board, "i2c.scan") != NULL);
  pp_register_card_set_actions (self->registers, pp_board_find_action (board, "i2c.read"),
                                pp_board_find_action (board, "i2c.write"));
  pp_subject_view_set_subject (self->pins, begin);
  if (begin != NULL)
    g_object_set (self->pins_card, "title", pp_action_get_spec (begin)->label, NULL);
}

static gboolean
offered (PpBoard *board)
{
  return find_bus_action (board) != NULL;
}

static void
pp_i2c_page_constructed (GObject *object)
{
  G_OBJECT_CLASS (pp_i2c_page_parent_class)->constructed (object);
  pp_bind (PP_I2C_PAGE (object)->scan, pp_page_get_connection (PP_PAGE (object)), NULL,
           PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}

static void
pp_i2c_page_class_init (PpI2cPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_i2c_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_i2c_page_update;
  g_type_ensure (PP_TYPE_ADDRESS_GRID);
  g_type_ensure (PP_TYPE_REGISTER_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/i2c/pp-i2c-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, bus);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, scan);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, grid);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, scanned);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, found);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, registers);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, pins_card);
  gtk_widget_class_bind_template_child (widget_class, PpI2cPage, pins);
  gtk_widget_class_bind_template_callback (widget_class, on_bus_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_scan);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_address_changed);
}

static void
pp_i2c_page_init (PpI2cPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self->bus), "%s", _ ("Bus"));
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
