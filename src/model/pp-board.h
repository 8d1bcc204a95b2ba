/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-action.h"
#include "model/pp-channel.h"

/* What a board offers, in no protocol's words. It outlives resets and reconnections, and so do its channels.
 *
 * Changes gather until pp_board_publish(), which emits, at most once each:
 *   "layout-changed"  channels, actions, pins or devices came, went or changed shape: rebuild controls
 *   "facts-changed"   a fact or a notice changed
 *   "updated"         values may have changed: compare serials, at most once a frame
 * These come at once:
 *   "message" (const char *text)            a passing event that the user should hear of
 *   "device-added", "device-removed" (const char *command)
 *
 * All text here is plain: show it without markup. */
#define PP_TYPE_BOARD (pp_board_get_type ())
G_DECLARE_FINAL_TYPE (PpBoard, pp_board, PP, BOARD, GObject)

typedef enum
{
  PP_FACT_PROTOCOL, /* "asip" */
  PP_FACT_NAME,     /* "AsipIO" */
  PP_FACT_CHIP,     /* "ATmega328P" */
  PP_FACT_FIRMWARE, /* "ASIP 1.2" */
  PP_FACT_IDENTITY, /* unique to this very board, where the firmware has such a thing */
  PP_FACT_FAILSAFE, /* a sentence: what the outputs do when the host dies */
  PP_N_FACTS
} PpFact;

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

/* Its channels, where it has them, are pin.N.mode, pin.N, pwm.N and analog.A. */
typedef struct
{
  guint number;
  char *label; /* "D13", "A0", "GP2" */
  int analog;  /* A, or -1 */
  char *owner; /* the service or device that holds it, or NULL */
} PpPin;

/* Something that the user attached. */
typedef struct
{
  char *label;
  char *wiring;  /* "Trigger pin: GP2 · Echo pin: GP3" */
  char *command; /* the action, with its arguments, that attaches it again */
  GStrv channels;
  GStrv actions;
} PpDevice;

PpBoard *pp_board_new (void);

/* NULL when not known. */
const char *pp_board_get_fact (PpBoard *self, PpFact fact);

/* Lent, in the order of declaration; they change before "layout-changed" and "facts-changed". */
GPtrArray *pp_board_get_channels (PpBoard *self);
GPtrArray *pp_board_get_actions (PpBoard *self);
GPtrArray *pp_board_get_pins (PpBoard *self);
GPtrArray *pp_board_get_devices (PpBoard *self);
GPtrArray *pp_board_get_notices (PpBoard *self);

/* NULL when there is none. */
PpChannel *pp_board_find (PpBoard *self, const char *name_format, ...) G_GNUC_PRINTF (2, 3);
PpAction *pp_board_find_action (PpBoard *self, const char *name);

/* The channels whose names fit @pattern, in which # stands for a number: "servo.#". Free the array only. */
GPtrArray *pp_board_match (PpBoard *self, const char *pattern);

/* The main inputs that can be read at present. Free the array only. */
GPtrArray *pp_board_list_main_inputs (PpBoard *self);

/* For names that users type; a channel's own label from the profile works too. The error suggests a near
 * miss. */
PpChannel *pp_board_lookup (PpBoard *self, const char *name, GError **error);
PpAction *pp_board_lookup_action (PpBoard *self, const char *name, GError **error);

/* For drivers. Text is cleaned here, so it may come straight from the wire. */
void pp_board_set_fact (PpBoard *self, PpFact fact, const char *text);
void pp_board_set_notice (PpBoard *self, const char *id, PpNoticeLevel level, const char *page,
                          const char *text);
void pp_board_clear_notice (PpBoard *self, const char *id);
void pp_board_emit_message (PpBoard *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Adds a channel, or brings the one of that name up to date, keeping its history. It is lent until removed.
 * NULL past PP_MAX_CHANNELS. */
PpChannel *pp_board_declare (PpBoard *self, const PpChannelSpec *spec, const char *name_format, ...)
    G_GNUC_PRINTF (3, 4);
void pp_board_remove (PpBoard *self, PpChannel *channel);

/* Each replaces an earlier one of the same name, number or command. */
void pp_board_declare_action (PpBoard *self, const char *name, const PpActionSpec *spec);
void pp_board_remove_action (PpBoard *self, const char *name);
void pp_board_declare_pin (PpBoard *self, guint number, const char *label, int analog, const char *owner);
void pp_board_clear_pins (PpBoard *self);
void pp_board_add_device (PpBoard *self, const char *label, const char *wiring, const char *command,
                          const char *const *channels, const char *const *actions);
void pp_board_remove_device (PpBoard *self, const char *command);

/* For the connection. Losing the board makes every value stale and leaves a gap in each history. Whatever the
 * next driver has not declared again by pp_board_remove_undeclared() goes. */
void pp_board_lose (PpBoard *self, PpTime time);
void pp_board_remove_undeclared (PpBoard *self);
void pp_board_touch_layout (PpBoard *self);
void pp_board_publish (PpBoard *self);
