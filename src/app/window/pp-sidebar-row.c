/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-sidebar-row.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

struct _PpSidebarRow
{
  GtkListBoxRow parent_instance;
  GtkImage *icon;
  GtkLabel *title;

  const PpPageInfo *info;
};

G_DEFINE_FINAL_TYPE (PpSidebarRow, pp_sidebar_row, GTK_TYPE_LIST_BOX_ROW)

static void
pp_sidebar_row_class_init (PpSidebarRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-sidebar-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSidebarRow, icon);
  gtk_widget_class_bind_template_child (widget_class, PpSidebarRow, title);
}

static void
pp_sidebar_row_init (PpSidebarRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_sidebar_row_new (const PpPageInfo *info)
{
  PpSidebarRow *self = g_object_new (PP_TYPE_SIDEBAR_ROW, NULL);

  self->info = info;
  gtk_image_set_from_icon_name (self->icon, info->icon);
  gtk_label_set_text (self->title, _ (info->title));
  pp_set_accessible_label (GTK_WIDGET (self), "%s", _ (info->title));
  return GTK_WIDGET (self);
}

const PpPageInfo *
pp_sidebar_row_get_info (PpSidebarRow *self)
{
  return self->info;
}
