/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#include "model/pp-board.h"

/* List models that follow a board. After "layout-changed" only the items that came, went or moved are
 * reported, so a view keeps the widgets of the rest. The caller owns the model. */

/* Appends to @items the objects that belong in the list at present, each once. It takes no references. */
typedef void (*PpLiveListFunc) (PpBoard *board, GPtrArray *items, gpointer data);

/* @data must outlive the model. */
GListModel *pp_live_list_new (PpBoard *board, PpLiveListFunc func, gpointer data);

GListModel *pp_live_list_new_groups (PpBoard *board, PpGroupKind kind);
GListModel *pp_live_list_new_devices (PpBoard *board);

/* Makes @store hold @items, with the fewest changes that are easy to find. */
void pp_list_store_sync (GListStore *store, GPtrArray *items);
