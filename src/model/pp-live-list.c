/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-live-list.h"

typedef struct
{
  GListStore *store;
  PpLiveListFunc func;
  gpointer data;
} Query;

static gpointer
peek (GListStore *store, guint position)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (store), position);

  return item;
}

void
pp_list_store_sync (GListStore *store, GPtrArray *items)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < items->len; i++)
    g_hash_table_add (wanted, items->pdata[i]);
  for (guint i = g_list_model_get_n_items (G_LIST_MODEL (store)); i-- > 0;)
    if (!g_hash_table_contains (wanted, peek (store, i)))
      g_list_store_remove (store, i);

  for (guint i = 0; i < items->len; i++)
    if (peek (store, i) != items->pdata[i])
      {
        g_autoptr (GObject) item = g_object_ref (items->pdata[i]);
        guint old;

        if (peek (store, i) != NULL && g_list_store_find (store, item, &old))
          g_list_store_remove (store, old);
        g_list_store_insert (store, i, item);
      }
}

static void
run_query (PpBoard *board, Query *query)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  query->func (board, items, query->data);
  pp_list_store_sync (query->store, items);
}

static void
free_query (gpointer query, GClosure *closure)
{
  g_free (query);
}

GListModel *
pp_live_list_new (PpBoard *board, PpLiveListFunc func, gpointer data)
{
  Query *query = g_new (Query, 1);
  GClosure *closure = g_cclosure_new (G_CALLBACK (run_query), query, free_query);

  *query = (Query){ g_list_store_new (G_TYPE_OBJECT), func, data };
  g_object_watch_closure (G_OBJECT (query->store), closure);
  g_signal_connect_closure (board, "layout-changed", closure, FALSE);
  run_query (board, query);
  return G_LIST_MODEL (query->store);
}

static void
list_groups (PpBoard *board, GPtrArray *items, gpointer kind)
{
  g_ptr_array_extend_and_steal (items, pp_board_list_groups (board, GPOINTER_TO_UINT (kind)));
}

GListModel *
pp_live_list_new_groups (PpBoard *board, PpGroupKind kind)
{
  return pp_live_list_new (board, list_groups, GUINT_TO_POINTER (kind));
}

static void
list_devices (PpBoard *board, GPtrArray *items, gpointer data)
{
  g_ptr_array_extend (items, pp_board_get_devices (board), NULL, NULL);
}

GListModel *
pp_live_list_new_devices (PpBoard *board)
{
  return pp_live_list_new (board, list_devices, NULL);
}
