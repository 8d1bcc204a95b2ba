/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-list-binding.h"
#include "app/pages/controls/pp-control-card.h"
#include "app/pages/controls/pp-control-dialog.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpControlsPage, pp_controls_page, PP, CONTROLS_PAGE, PpPage)

struct _PpControlsPage
{
  PpPage parent_instance;
  GtkWidget *controls;
  GtkWindow *dialog; /* weak */
};

G_DEFINE_FINAL_TYPE (PpControlsPage, pp_controls_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_board_find_group (board, PP_GROUP_CONTROL, 0) != NULL;
}

static void
list_controls (PpBoard *board, GPtrArray *items, gpointer data)
{
  if (offered (board))
    g_ptr_array_extend (items, pp_group_get_channels (pp_board_find_group (board, PP_GROUP_CONTROL, 0)), NULL,
                        NULL);
}

static GtkWidget *
create_card (gpointer channel, gpointer page)
{
  return g_object_new (PP_TYPE_CONTROL_CARD, "connection", pp_page_get_connection (page), "channel", channel,
                       NULL);
}

static void
close_dialog (PpControlsPage *self)
{
  GtkWindow *dialog = self->dialog;

  g_clear_weak_pointer (&self->dialog);
  if (dialog != NULL)
    gtk_window_destroy (dialog);
}

/* An empty name adds a control. */
static void
on_edit (GtkWidget *widget, const char *action, GVariant *name)
{
  PpControlsPage *self = PP_CONTROLS_PAGE (widget);

  close_dialog (self);
  g_set_weak_pointer (&self->dialog, pp_control_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)),
                                                            pp_page_get_connection (PP_PAGE (self)),
                                                            g_variant_get_string (name, NULL)));
  gtk_window_present (self->dialog);
}

static void
pp_controls_page_constructed (GObject *object)
{
  PpControlsPage *self = PP_CONTROLS_PAGE (object);

  G_OBJECT_CLASS (pp_controls_page_parent_class)->constructed (object);
  pp_bind_list (self->controls, pp_live_list_new (pp_page_get_board (PP_PAGE (self)), list_controls, NULL),
                create_card, self);
}

static void
pp_controls_page_dispose (GObject *object)
{
  close_dialog (PP_CONTROLS_PAGE (object));
  G_OBJECT_CLASS (pp_controls_page_parent_class)->dispose (object);
}

static void
pp_controls_page_class_init (PpControlsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_controls_page_constructed;
  G_OBJECT_CLASS (klass)->dispose = pp_controls_page_dispose;
  gtk_widget_class_install_action (widget_class, "controls.edit", "s", on_edit);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/controls/pp-controls-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpControlsPage, controls);
}

static void
pp_controls_page_init (PpControlsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_controls_page_info = {
  .name = "controls",
  .title = N_ ("Controls"),
  .icon = "pp-controls-symbolic",
  .order = 12,
  .flags = PP_PAGE_BIG_PLOT,
  .offered = offered,
  .get_type = pp_controls_page_get_type,
};
