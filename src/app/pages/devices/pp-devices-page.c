/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/devices/pp-device-card.h"
#include "app/pages/pp-page.h"

#define CARD_WIDTH 310
#define OFFER_WIDTH 200
#define FORM_WIDTH 440

G_DECLARE_FINAL_TYPE (PpDevicesPage, pp_devices_page, PP, DEVICES_PAGE, PpPage)

struct _PpDevicesPage
{
  PpPage parent_instance;

  GHashTable *unfolded;
  AdwBin *attached;
  guint n_devices;
  AdwBin *attaching; /* the offers, or the form of the one chosen */
  PpAction *chosen;
};

G_DEFINE_FINAL_TYPE (PpDevicesPage, pp_devices_page, PP_TYPE_PAGE)

static void choose (PpDevicesPage *self, PpAction *action);

static gboolean
attaches (PpAction *action)
{
  return g_str_has_prefix (pp_action_get_name (action), "attach.");
}

/* With no free pin of some kind, there is nothing to fill in. */
static gboolean
is_possible (PpAction *action)
{
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    {
      const PpType *type = &pp_action_get_spec (action)->arguments[i].type;

      if (type->kind == PP_KIND_CHOICE && (type->choices == NULL || type->choices[0] == NULL))
        return FALSE;
    }
  return TRUE;
}

static gboolean
offers_the_same (PpAction *a, PpAction *b)
{
  if (pp_action_count_arguments (a) != pp_action_count_arguments (b))
    return FALSE;
  for (guint i = 0; i < pp_action_count_arguments (a); i++)
    {
      g_autofree char *before = pp_type_describe (&pp_action_get_spec (a)->arguments[i].type);
      g_autofree char *after = pp_type_describe (&pp_action_get_spec (b)->arguments[i].type);

      if (!g_str_equal (before, after))
        return FALSE;
    }
  return TRUE;
}

static void
on_offer (PpDevicesPage *self, GObject *button)
{
  choose (self,
          pp_board_find_action (pp_page_get_board (PP_PAGE (self)), g_object_get_data (button, "action")));
  gtk_widget_child_focus (GTK_WIDGET (self->attaching), GTK_DIR_TAB_FORWARD);
}

static void
on_form_closed (PpDevicesPage *self)
{
  choose (self, NULL);
  gtk_widget_child_focus (GTK_WIDGET (self->attaching), GTK_DIR_TAB_FORWARD);
}

static GtkWidget *
offer_new (PpDevicesPage *self, PpAction *action)
{
  const PpActionSpec *spec = pp_action_get_spec (action);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *label = pp_label_new (spec->label, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, "tooltip-text", spec->help, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_IMAGE, "icon-name", "list-add-symbolic",
                                               "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (box), label);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_widget_add_css_class (button, "card");
  gtk_widget_add_css_class (button, "device-offer");
  pp_set_accessible_label (button, "%s", spec->label);
  g_object_set_data_full (G_OBJECT (button), "action", g_strdup (pp_action_get_name (action)), g_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_offer), self);
  pp_bind (button, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  return button;
}

static GtkWidget *
offers_new (PpDevicesPage *self)
{
  GPtrArray *actions = pp_board_get_actions (pp_page_get_board (PP_PAGE (self)));
  GtkWidget *grid = pp_card_grid_new (OFFER_WIDTH);

  g_object_set (grid, "column-spacing", 8, "row-spacing", 8, NULL);
  for (guint i = 0; i < actions->len; i++)
    if (attaches (actions->pdata[i]) && is_possible (actions->pdata[i]))
      pp_card_grid_append (PP_CARD_GRID (grid), offer_new (self, actions->pdata[i]));
  if (gtk_widget_get_first_child (grid) == NULL)
    pp_card_grid_append_wide (PP_CARD_GRID (grid),
                              pp_label_new (_ ("The board has no room for another device."), "dim-label"));
  return grid;
}

static GtkWidget *
form_new (PpDevicesPage *self, PpAction *action)
{
  GtkWidget *card = pp_card_new (pp_action_get_spec (action)->label);
  GtkWidget *form = pp_action_form_new (pp_page_get_connection (PP_PAGE (self)), action, _ ("Attach"));
  GtkWidget *cancel = pp_icon_button_new ("window-close-symbolic", _ ("Cancel"));

  g_object_set (form, "button-name", _ ("Attach"), "suggested", TRUE, "show-help", TRUE, "vexpand", FALSE,
                NULL);
  gtk_box_append (GTK_BOX (card), form);
  pp_card_add_suffix (PP_CARD (card), cancel);
  g_signal_connect_swapped (cancel, "clicked", G_CALLBACK (on_form_closed), self);
  g_signal_connect_swapped (form, "done", G_CALLBACK (on_form_closed), self);
  return g_object_new (ADW_TYPE_CLAMP, "child", card, "maximum-size", FORM_WIDTH, "tightening-threshold",
                       FORM_WIDTH, NULL);
}

static void
choose (PpDevicesPage *self, PpAction *action)
{
  if (action != NULL && !is_possible (action))
    action = NULL;
  g_set_object (&self->chosen, action);
  adw_bin_set_child (self->attaching, self->chosen != NULL ? form_new (self, action) : offers_new (self));
}

/* The readings of all devices would be a tangle, so the plot has those of the newest that has any. */
static void
plot_newest (PpPage *page, GPtrArray *devices)
{
  GPtrArray *channels = pp_board_get_channels (pp_page_get_board (page));
  gboolean plotted = FALSE;

  for (guint i = devices->len; i-- > 0 && !plotted;)
    for (guint j = 0; j < channels->len; j++)
      {
        PpChannel *channel = channels->pdata[j];

        if (pp_channel_get_device (channel) == devices->pdata[i] && pp_channel_has (channel, PP_CHANNEL_MAIN))
          {
            pp_page_plot (page, channel);
            plotted = TRUE;
          }
      }
}

static void
build (PpPage *page)
{
  PpDevicesPage *self = PP_DEVICES_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  GPtrArray *devices = pp_board_get_devices (board);
  PpAction *action =
      self->chosen != NULL ? pp_board_find_action (board, pp_action_get_name (self->chosen)) : NULL;
  GtkWidget *grid = pp_card_grid_new (CARD_WIDTH);
  gboolean grown = devices->len > self->n_devices;

  for (guint i = 0; i < devices->len; i++)
    pp_card_grid_append (PP_CARD_GRID (grid), pp_device_card_new (page, devices->pdata[i], self->unfolded));
  adw_bin_set_child (self->attached, grid);
  gtk_widget_set_visible (GTK_WIDGET (self->attached), devices->len > 0);
  self->n_devices = devices->len;
  plot_newest (page, devices);

  /* The device may appear before the board has confirmed it. Else what has been typed stays, if it can. */
  if (action == NULL || grown)
    choose (self, NULL);
  else if (!offers_the_same (self->chosen, action))
    choose (self, action);
}

static gboolean
offered (PpBoard *board)
{
  GPtrArray *actions = pp_board_get_actions (board);

  for (guint i = 0; i < actions->len; i++)
    if (attaches (actions->pdata[i]))
      return TRUE;
  return pp_board_get_devices (board)->len > 0;
}

static void
pp_devices_page_finalize (GObject *object)
{
  PpDevicesPage *self = PP_DEVICES_PAGE (object);

  g_hash_table_unref (self->unfolded);
  g_clear_object (&self->chosen);
  G_OBJECT_CLASS (pp_devices_page_parent_class)->finalize (object);
}

static void
pp_devices_page_class_init (PpDevicesPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_devices_page_finalize;
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_devices_page_init (PpDevicesPage *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12,
                                 "valign", GTK_ALIGN_START, NULL);

  self->unfolded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->attached = g_object_new (ADW_TYPE_BIN, "margin-bottom", 12, NULL);
  self->attaching = g_object_new (ADW_TYPE_BIN, NULL);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->attached));
  gtk_box_append (GTK_BOX (box), pp_label_new (_ ("Attach a Device"), "section"));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->attaching));
  pp_page_set_content (PP_PAGE (self), box);
}

const PpPageInfo pp_devices_page_info = {
  .name = "devices",
  .title = N_ ("Devices"),
  .icon = "pp-devices-symbolic",
  .order = 90,
  .offered = offered,
  .get_type = pp_devices_page_get_type,
};
