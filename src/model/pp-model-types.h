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

/* Who declared a channel or an action, and carries out its commands. */
typedef enum
{
  PP_OWNER_DRIVER,
  PP_OWNER_DEVICE, /* an attached device, or devices/ itself */
  PP_OWNER_HOST,   /* the program: no driver sees the channel, and losing the board leaves it as it is */
} PpOwner;
