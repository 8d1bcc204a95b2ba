/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-value.h"

/* A control that the user has given their own sketch: a [Control] group of the profile. It sends a template,
 * with the value in place of "{}". */

#define PP_SKETCH_MAX_CONTROLS 64
#define PP_SKETCH_MAX_TEXT 200 /* bytes of a template, and characters of a text control's value */
#define PP_SKETCH_MAX_DIGITS 6
#define PP_SKETCH_PLACEHOLDER "{}"

typedef enum
{
  PP_SKETCH_NUMBER,
  PP_SKETCH_SWITCH,
  PP_SKETCH_BUTTON,
  PP_SKETCH_TEXT,
} PpSketchControlType;

/* Strings other than the name may be NULL, and numbers PP_UNKNOWN. */
typedef struct
{
  char *name;
  PpSketchControlType type;
  char *send; /* with its escapes, such as \n */
  char *label;
  char *unit;
  char *on; /* what a switch sends in place of 1 and 0 */
  char *off;
  double min;
  double max;
  double stop;
  double digits;
} PpSketchControl;

PpSketchControl *pp_sketch_control_new (const char *name);
void pp_sketch_control_free (PpSketchControl *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSketchControl, pp_sketch_control_free)

/* The keys of its group, NULL-terminated; and their values as text. An empty @value leaves the key unset, and
 * an unset one is NULL. The caller frees the text. */
extern const char *const pp_sketch_control_keys[];
gboolean pp_sketch_control_set (PpSketchControl *self, const char *key, const char *value, GError **error);
char *pp_sketch_control_dup (const PpSketchControl *self, const char *key);

gboolean pp_sketch_control_check_name (const char *name, GError **error);

/* Whether it is whole and makes sense. The functions below need that. */
gboolean pp_sketch_control_check (const PpSketchControl *self, GError **error);

/* It borrows the unit. */
PpType pp_sketch_control_get_value_type (const PpSketchControl *self);

/* The bytes to send for @value; none for a button that is let go. The caller frees them. */
GString *pp_sketch_control_fill (const PpSketchControl *self, const PpValue *value);

/* Refuses a @text that could end its command early. */
gboolean pp_sketch_control_check_text (const PpSketchControl *self, const char *text, GError **error);

/* The sign that ends its command, such as the ">" of "<F,{}>"; or NUL. */
char pp_sketch_control_get_closer (const PpSketchControl *self);

/* Whether @text is the command of a number or a switch. Returns how well it fits, or 0, and sets @value. */
gsize pp_sketch_control_match (const PpSketchControl *self, const char *text, double *value);
