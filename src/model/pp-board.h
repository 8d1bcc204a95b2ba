/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"
#include "model/pp-device.h"

/* PpBoard: what a board offers, in no protocol's words. It outlives resets and reconnections, and so do its
 * channels, groups, actions and devices.
 *
 * Changes gather until pp_board_publish(), which emits, at most once each and in this order:
 *   "layout-changing"  for the profile to lay itself over new channels; then each object's "changed" follows
 *   "layout-changed"   channels, groups, actions or devices came, went or changed
 *   "facts-changed"    a fact or a notice changed
 *   "updated"          values may have changed: compare serials, at most once a frame
 * These come at once:
 *   "message" (const char *text)  a passing event to tell the user of
 *   "fault" (const char *text)    something has failed after the board took the command for it. A handler
 * that will tell the user returns TRUE; without one, the fault becomes a message "device-added",
 * "device-removed" (PpDevice *device)
 *
 * All text here is plain: show it without markup. */

typedef enum
{
  PP_FACT_PROTOCOL, /* "asip" */
  PP_FACT_NAME,     /* "AsipIO" */
  PP_FACT_CHIP,     /* "ATmega328P" */
  PP_FACT_FIRMWARE, /* "ASIP 1.2" */
  PP_FACT_IDENTITY, /* unique to this very board, where the firmware has such a thing */
  PP_FACT_FAILSAFE, /* a sentence: what the outputs do when the host dies */
  PP_FACT_CLOCK,    /* a value that counts the board's own time, as COLUMN:UNIT, whether in use or not */
  PP_N_FACTS
} PpFact;

/* Whether inputs may yet appear unasked. A sketch's do, as it prints them. */
typedef enum
{
  PP_INPUTS_COMPLETE,
  PP_INPUTS_MAY_COME,
  PP_INPUTS_AWAITED, /* it has none yet, and nothing says that it will stay so */
} PpInputs;

typedef enum
{
  PP_NOTICE_INFO,
  PP_NOTICE_WARNING
} PpNoticeLevel;

/* Something that stays true for a while: a known firmware fault, a jam, an overloaded link. */
typedef struct
{
  char *id;
  char *text;
  char *page; /* where it shows besides Overview, or NULL */
  PpNoticeLevel level;
} PpNotice;

PpBoard *pp_board_new (void);

/* NULL when not known. */
const char *pp_board_get_fact (PpBoard *self, PpFact fact);

/* Whether it is still carrying out a move that it has confirmed, which may yet end in a fault. */
gboolean pp_board_is_moving (PpBoard *self);

PpInputs pp_board_get_inputs_state (PpBoard *self);

/* Whether inputs may come, and none has yet. */
gboolean pp_board_awaits_inputs (PpBoard *self);

/* Borrowed, in the order of declaration; they change before "layout-changed" and "facts-changed". */
GPtrArray *pp_board_get_channels (PpBoard *self);
GPtrArray *pp_board_get_actions (PpBoard *self);

GPtrArray *pp_board_get_devices (PpBoard *self);
GPtrArray *pp_board_get_notices (PpBoard *self);

/* Free the array only. Groups are in the order of their numbers, device by device; the rest as declared. */
GPtrArray *pp_board_list_groups (PpBoard *self, PpGroupKind kind);
GPtrArray *pp_board_list_channels (PpBoard *self, PpQuantity quantity);
GPtrArray *pp_board_list_device_channels (PpBoard *self, PpDevice *device);
GPtrArray *pp_board_list_device_actions (PpBoard *self, PpDevice *device);

/* These give NULL when there is none. A group is the first of its kind and number; a channel has no scope. */
PpGroup *pp_board_find_group (PpBoard *self, PpGroupKind kind, guint number);
PpChannel *pp_board_find_quantity (PpBoard *self, PpQuantity quantity, guint index);

/* By its exact name, as the program stored it. */
PpChannel *pp_board_find (PpBoard *self, const char *name);
PpAction *pp_board_find_action (PpBoard *self, const char *name);

/* The main inputs that can be read at present. Free the array only. */
GPtrArray *pp_board_list_main_inputs (PpBoard *self);

/* The one way to look up what a user typed: a name, or the label that the profile gives a channel, in any
 * letter case. The error suggests a near miss. */
PpChannel *pp_board_lookup (PpBoard *self, const char *name, GError **error);
PpAction *pp_board_lookup_action (PpBoard *self, const char *name, GError **error);

/* For drivers. Text is cleaned here, so it may come straight from the wire. */
void pp_board_set_fact (PpBoard *self, PpFact fact, const char *text);
void pp_board_set_notice (PpBoard *self, const char *id, PpNoticeLevel level, const char *page,
                          const char *text);
void pp_board_clear_notice (PpBoard *self, const char *id);
void pp_board_emit_message (PpBoard *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void pp_board_emit_fault (PpBoard *self, const char *text);
void pp_board_set_inputs_state (PpBoard *self, PpInputs state);
void pp_board_set_moving (PpBoard *self, gboolean moving);

/* Each adds an object or brings it up to date, and the board keeps it until it is removed. A channel keeps
 * its history; it is NULL past PP_MAX_CHANNELS, and for a host's channel whose name is taken. An action's
 * name gets the scope of its group's device. @device and @label may be NULL. */
PpChannel *pp_board_declare (PpBoard *self, const PpChannelSpec *spec);
PpAction *pp_board_declare_action (PpBoard *self, const char *name, const PpActionSpec *spec);
PpGroup *pp_board_declare_group (PpBoard *self, PpGroupKind kind, guint number, PpDevice *device,
                                 const char *label);
PpDevice *pp_board_declare_device (PpBoard *self, PpAction *action, const PpArguments *arguments);

/* For a channel that comes with a name, from a file or a sketch. It gets the quantity that the name shows. */
PpChannel *pp_board_declare_named (PpBoard *self, const PpChannelSpec *spec, const char *name);

/* Removes a channel, an action, a group with its channels and actions, or a device with its groups. @object
 * may be NULL. */
void pp_board_remove (PpBoard *self, gpointer object);

/* For the connection. Losing the board makes every value stale and leaves a gap in each history. Whatever the
 * next driver has not declared again by pp_board_remove_undeclared() goes; until then it is a leftover. */
void pp_board_lose (PpBoard *self, PpTime time);
gboolean pp_board_is_leftover (PpBoard *self, gpointer object);
void pp_board_remove_undeclared (PpBoard *self);
void pp_board_touch_layout (PpBoard *self);
void pp_board_publish (PpBoard *self);
