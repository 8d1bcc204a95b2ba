/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/devices/pp-device-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-channel-row.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "model/pp-live-list.h"

#define MAX_OPEN_ROWS 10 /* with more channels, all but the first few are folded away */
#define FEW_ROWS 3

struct _PpDeviceCard
{
  PpSubjectView parent_instance;
  PpCard *card;
  GtkWidget *detach;
  GtkLabel *wiring;
  GtkWidget *open_rows;
  GtkWidget *fold;
  GtkWidget *folded_rows;
  GtkWidget *forms;

  GListStore *open_channels; /* each store belongs to the box that shows it */
  GListStore *folded_channels;
  GListStore *actions;
  GSignalGroup *board_signals;
  PpBinding *binding;
};

G_DEFINE_FINAL_TYPE (PpDeviceCard, pp_device_card, PP_TYPE_SUBJECT_VIEW)

static void
detach (GtkWidget *widget, gpointer device)
{
  PpConnection *connection = pp_subject_view_get_connection (PP_SUBJECT_VIEW (widget));
  g_autofree char *word = NULL;
  guint place;

  /* The action takes a place in the list, which may have shifted while the question was open. */
  if (connection == NULL
      || !g_ptr_array_find (pp_board_get_devices (pp_connection_get_board (connection)), device, &place))
    return;
  word = g_strdup_printf ("%u", place);
  pp_connection_do (connection, "detach", word, NULL);
}

static void
on_detach (PpDeviceCard *self)
{
  PpDevice *device = pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
  PpAction *action =
      pp_board_find_action (pp_connection_get_board (pp_bound_connection (self->detach)), "detach");

  if (action != NULL && pp_action_has (action, PP_ACTION_CONFIRM))
    pp_confirm (GTK_WIDGET (self), gtk_widget_get_tooltip_text (self->detach),
                pp_action_get_spec (action)->help, _ ("C_ontinue"), detach, g_object_ref (device),
                g_object_unref);
  else
    detach (GTK_WIDGET (self), device);
}

static GtkWidget *
create_row (gpointer channel, gpointer self)
{
  return g_object_new (PP_TYPE_CHANNEL_ROW, "connection", pp_subject_view_get_connection (self),
                       "customizable", TRUE, "channel", channel, NULL);
}

/* A form with fields is folded away. */
static GtkWidget *
create_form (gpointer action, gpointer self)
{
  GtkWidget *form = pp_action_form_new (pp_subject_view_get_connection (self), action, NULL);
  const char *label = pp_action_get_spec (action)->label;
  GtkWidget *expander;

  if (pp_action_count_arguments (action) == 0)
    return form;
  g_object_set (form, "show-help", TRUE, "margin-top", 8, NULL);
  expander = g_object_new (GTK_TYPE_EXPANDER, "label", label, "child", form, NULL);
  pp_set_accessible_label (expander, _ ("%s: %s"), pp_device_get_label (pp_subject_view_get_subject (self)),
                           label);
  return expander;
}

static void
on_layout_changed (PpDeviceCard *self, PpBoard *board)
{
  PpDevice *device = pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
  g_autoptr (GPtrArray) channels = pp_board_list_device_channels (board, device);
  g_autoptr (GPtrArray) actions = pp_board_list_device_actions (board, device);
  g_autoptr (GPtrArray) folded = g_ptr_array_new ();

  for (guint i = channels->len; i-- > 0;)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_MINOR))
      g_ptr_array_remove_index (channels, i);
  if (channels->len > MAX_OPEN_ROWS)
    while (channels->len > FEW_ROWS)
      g_ptr_array_add (folded, g_ptr_array_remove_index (channels, FEW_ROWS));
  pp_list_store_sync (self->open_channels, channels);
  pp_list_store_sync (self->folded_channels, folded);
  pp_list_store_sync (self->actions, actions);
  gtk_widget_set_visible (self->fold, folded->len > 0);
  gtk_widget_set_visible (self->detach, pp_board_find_action (board, "detach") != NULL);
}

static void
describe (PpDeviceCard *self, PpDevice *device)
{
  const char *label = pp_device_get_label (device);
  /* Translators: %s is a device, such as "Sonar". */
  g_autofree char *name = g_strdup_printf (_ ("Detach %s"), label);

  g_object_set (self->card, "title", label, NULL);
  gtk_label_set_text (self->wiring, pp_device_get_wiring (device));
  gtk_widget_set_tooltip_text (self->detach, name);
  pp_set_accessible_label (self->detach, "%s", name);
  pp_set_accessible_label (self->fold, _ ("%s: %s"), label, _ ("More channels"));
}

static void
pp_device_card_changed (PpSubjectView *view)
{
  PpDeviceCard *self = PP_DEVICE_CARD (view);
  PpDevice *device = pp_subject_view_get_subject (view);
  PpConnection *connection = device != NULL ? pp_subject_view_get_connection (view) : NULL;

  pp_binding_set (self->binding, connection, NULL);
  g_signal_group_set_target (self->board_signals,
                             connection != NULL ? pp_connection_get_board (connection) : NULL);
  if (connection == NULL)
    return;
  describe (self, device);
  on_layout_changed (self, pp_connection_get_board (connection));
}

static void
pp_device_card_dispose (GObject *object)
{
  g_clear_object (&PP_DEVICE_CARD (object)->board_signals);
  G_OBJECT_CLASS (pp_device_card_parent_class)->dispose (object);
}

static void
pp_device_card_class_init (PpDeviceCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "device", PP_TYPE_DEVICE);
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_device_card_changed;
  G_OBJECT_CLASS (klass)->dispose = pp_device_card_dispose;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/devices/pp-device-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, card);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, detach);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, wiring);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, open_rows);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, fold);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, folded_rows);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceCard, forms);
  gtk_widget_class_bind_template_callback (widget_class, on_detach);
}

static void
pp_device_card_init (PpDeviceCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->open_channels = g_list_store_new (PP_TYPE_CHANNEL);
  self->folded_channels = g_list_store_new (PP_TYPE_CHANNEL);
  self->actions = g_list_store_new (PP_TYPE_ACTION);
  pp_bind_list (self->open_rows, G_LIST_MODEL (self->open_channels), create_row, self);
  pp_bind_list (self->folded_rows, G_LIST_MODEL (self->folded_channels), create_row, self);
  pp_bind_list (self->forms, G_LIST_MODEL (self->actions), create_form, self);
  self->binding = pp_bind (self->detach, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  self->board_signals = g_signal_group_new (PP_TYPE_BOARD);
  g_signal_group_connect_swapped (self->board_signals, "layout-changed", G_CALLBACK (on_layout_changed),
                                  self);
}
