/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-model-types.h"
#include "model/pp-quantity.h"
#include "model/pp-result.h"
#include "model/pp-value.h"

/* PpAction: something that a board can be told to do, with typed arguments, as in "tone 440 250". It keeps
 * its identity through reconnections, and emits "changed" when its declaration has, as when a pin is taken.
 */

#define PP_MAX_ARGUMENTS 8
#define PP_MAX_GIVEN 16

typedef enum
{
  PP_ACTION_PASSIVE = 1 << 0, /* it drives nothing, so Stop does not lock it */
  PP_ACTION_SETUP = 1 << 1, /* as PASSIVE, and it attaches or detaches a device: Stop never cuts it in half */
  PP_ACTION_CONFIRM = 1 << 2, /* it cannot be undone: the window asks first, showing the help */
  PP_ACTION_ATTACH = 1 << 3,  /* with SETUP: it attaches a device */
} PpActionFlags;

typedef struct
{
  const char *name;
  const char *label;    /* translated */
  PpType type;          /* a last argument of text or bytes takes all the remaining words */
  const char *fallback; /* makes it optional */
  const char *example;  /* what a form starts with, when there is no fallback */
} PpArgument;

/* How an action is declared. Everything is copied. */
typedef struct
{
  const char *label; /* translated */
  const char *help;
  PpActionFlags flags;
  PpArgument arguments[PP_MAX_ARGUMENTS]; /* ends at the first without a name */
  PpOwner owner;                          /* the driver or a device; the host carries out no actions */
  int tag;                                /* the declarer's own, to know the action again */
  PpGroup *group;                 /* what it acts on; NULL for the board as a whole, or for several groups */
  PpQuantity gives[PP_MAX_GIVEN]; /* of the channels that attaching brings; ends at PP_QUANTITY_OTHER */
  PpResultKind finds;             /* the kind of its result, if it has one */
} PpActionSpec;

typedef struct
{
  PpValue values[PP_MAX_ARGUMENTS];
} PpArguments;

void pp_arguments_clear (PpArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpArguments, pp_arguments_clear)

PpAction *pp_action_new (const char *name, const PpActionSpec *spec);
const char *pp_action_get_name (PpAction *self);
const PpActionSpec *pp_action_get_spec (PpAction *self);
gboolean pp_action_has (PpAction *self, PpActionFlags any_of);
gboolean pp_action_gives (PpAction *self, PpQuantity quantity);
guint pp_action_count_arguments (PpAction *self);

/* The attached device that it belongs to, or NULL. */
PpDevice *pp_action_get_device (PpAction *self);

/* "tone FREQUENCY LENGTH", with optional arguments in brackets. */
char *pp_action_dup_usage (PpAction *self);

/* Checks @words, which may be NULL, and fills zeroed @arguments. Clear them afterwards, even on failure. */
gboolean pp_action_parse (PpAction *self, const char *const *words, PpArguments *arguments, GError **error);

/* The name and the arguments on one line, quoted so that g_shell_parse_argv() gives them back. */
char *pp_action_format (PpAction *self, const PpArguments *arguments);
