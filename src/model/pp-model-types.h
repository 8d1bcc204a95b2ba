/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib-object.h>

/* The objects of the model refer to each other, so they are declared together. */
#define PP_TYPE_ACTION (pp_action_get_type ())
G_DECLARE_FINAL_TYPE (PpAction, pp_action, PP, ACTION, GObject)

#define PP_TYPE_BOARD (pp_board_get_type ())
G_DECLARE_FINAL_TYPE (PpBoard, pp_board, PP, BOARD, GObject)

#define PP_TYPE_CHANNEL (pp_channel_get_type ())
G_DECLARE_FINAL_TYPE (PpChannel, pp_channel, PP, CHANNEL, GObject)

#define PP_TYPE_DEVICE (pp_device_get_type ())
G_DECLARE_FINAL_TYPE (PpDevice, pp_device, PP, DEVICE, GObject)

#define PP_TYPE_GROUP (pp_group_get_type ())
G_DECLARE_FINAL_TYPE (PpGroup, pp_group, PP, GROUP, GObject)
