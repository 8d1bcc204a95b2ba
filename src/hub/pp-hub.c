/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "hub/pp-hub.h"

struct _PpHub
{
  GObject parent_instance;
  GPtrArray *slots;
};

typedef struct
{
  guint pending;
  GError *error;
} Closing;

G_DEFINE_FINAL_TYPE (PpHub, pp_hub, G_TYPE_OBJECT)

/* A view may still hold a reference, but nothing may go on running. */
static void
release_slot (gpointer slot)
{
  g_object_run_dispose (slot);
  g_object_unref (slot);
}

/* For walking the slots while a signal's handler may add or remove one. */
static GSList *
list_slots (PpHub *self)
{
  GSList *slots = NULL;

  for (guint i = self->slots->len; i > 0; i--)
    slots = g_slist_prepend (slots, g_object_ref (self->slots->pdata[i - 1]));
  return slots;
}

static void
count_closed (GTask *task)
{
  Closing *closing = g_task_get_task_data (task);

  if (--closing->pending > 0)
    return;
  if (closing->error != NULL)
    g_task_return_error (task, closing->error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
on_slot_closed (GObject *slot, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  Closing *closing = g_task_get_task_data (task);

  pp_slot_close_finish (PP_SLOT (slot), result, closing->error == NULL ? &closing->error : NULL);
  count_closed (task);
}

static void
pp_hub_finalize (GObject *object)
{
  g_ptr_array_unref (PP_HUB (object)->slots);
  G_OBJECT_CLASS (pp_hub_parent_class)->finalize (object);
}

static void
pp_hub_class_init (PpHubClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_hub_finalize;
}

static void
pp_hub_init (PpHub *self)
{
  self->slots = g_ptr_array_new_with_free_func (release_slot);
}

PpHub *
pp_hub_new (void)
{
  return g_object_new (PP_TYPE_HUB, NULL);
}

PpSlot *
pp_hub_add (PpHub *self, const char *name)
{
  g_autofree char *chosen = g_strdup (name);
  PpSlot *slot;

  g_return_val_if_fail (name == NULL || pp_hub_find (self, name) == NULL, NULL);

  for (guint number = 1; chosen == NULL || pp_hub_find (self, chosen) != NULL; number++)
    {
      g_free (chosen);
      chosen = g_strdup_printf ("board%u", number);
    }
  slot = pp_slot_new (chosen);
  g_ptr_array_add (self->slots, slot);
  return slot;
}

PpSlot *
pp_hub_find (PpHub *self, const char *name)
{
  for (guint i = 0; i < self->slots->len; i++)
    if (g_str_equal (pp_slot_get_name (self->slots->pdata[i]), name))
      return self->slots->pdata[i];
  return NULL;
}

void
pp_hub_remove (PpHub *self, PpSlot *slot)
{
  g_ptr_array_remove (self->slots, slot);
}

void
pp_hub_stop (PpHub *self)
{
  g_autoslist (PpSlot) slots = list_slots (self);

  for (GSList *at = slots; at != NULL; at = at->next)
    {
      PpConnection *connection = pp_slot_get_connection (at->data);

      if (connection != NULL && pp_connection_get_state (connection) != PP_CONNECTION_CLOSED)
        pp_connection_stop (connection);
    }
}

static gboolean
any_connection (PpHub *self, gboolean (*test) (PpConnection *connection))
{
  for (guint i = 0; i < self->slots->len; i++)
    {
      PpConnection *connection = pp_slot_get_connection (self->slots->pdata[i]);

      if (connection != NULL && test (connection))
        return TRUE;
    }
  return FALSE;
}

gboolean
pp_hub_is_moving (PpHub *self)
{
  return any_connection (self, pp_connection_is_moving);
}

gboolean
pp_hub_has_driven (PpHub *self)
{
  return any_connection (self, pp_connection_has_driven);
}

void
pp_hub_close_async (PpHub *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, data);
  g_autoslist (PpSlot) slots = list_slots (self);
  Closing *closing = g_new0 (Closing, 1);

  /* One more than there are slots, so that an empty hub finishes too. */
  closing->pending = g_slist_length (slots) + 1;
  g_task_set_task_data (task, closing, g_free);
  for (GSList *at = slots; at != NULL; at = at->next)
    pp_slot_close_async (at->data, scope, on_slot_closed, g_object_ref (task));
  count_closed (task);
}

gboolean
pp_hub_close_finish (PpHub *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}
