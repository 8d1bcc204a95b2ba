/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-list-binding.h"

typedef struct
{
  GtkWidget *parent;
  GListModel *model;
  PpCreateFunc create;
  gpointer data;
  GPtrArray *children;
} ListBinding;

static void
on_items_changed (ListBinding *self, guint position, guint removed, guint added)
{
  for (guint i = 0; i < removed; i++)
    gtk_widget_unparent (g_ptr_array_steal_index (self->children, position));
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (GObject) item = g_list_model_get_item (self->model, i);
      GtkWidget *child = self->create (item, self->data);

      gtk_widget_insert_after (child, self->parent, i > 0 ? self->children->pdata[i - 1] : NULL);
      g_ptr_array_insert (self->children, (int) i, child);
    }
  gtk_widget_set_visible (self->parent, self->children->len > 0);
}

static void
on_destroy (ListBinding *self)
{
  g_signal_handlers_disconnect_by_data (self->model, self);
  g_object_unref (self->model);
  g_ptr_array_unref (self->children);
  g_free (self);
}

void
pp_bind_list (GtkWidget *parent, GListModel *model, PpCreateFunc create, gpointer data)
{
  ListBinding *self = g_new (ListBinding, 1);

  *self = (ListBinding){ parent, model, create, data, g_ptr_array_new () };
  g_signal_connect_swapped (model, "items-changed", G_CALLBACK (on_items_changed), self);
  g_signal_connect_swapped (parent, "destroy", G_CALLBACK (on_destroy), self);
  on_items_changed (self, 0, 0, g_list_model_get_n_items (model));
}
