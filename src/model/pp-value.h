/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>
#include <math.h>

typedef enum
{
  PP_KIND_NUMBER,
  PP_KIND_INTEGER,
  PP_KIND_BOOL,   /* 0 or 1 */
  PP_KIND_CHOICE, /* the number is an index into the choices, and the text is that choice */
  PP_KIND_COLOR,  /* the number is 0xrrggbb */
  PP_KIND_TEXT,   /* printable ASCII, of at most `max` characters when that is not 0 */
  PP_KIND_BYTES,  /* hex pairs in the text, at most `max` of them when that is not 0 */
} PpKind;

/* What a channel holds, or an action takes. */
typedef struct
{
  PpKind kind;
  double min; /* with both at 0 there is no range */
  double max;
  int digits;                       /* decimals worth showing */
  gboolean hex;                     /* an integer that people write as 0x68 */
  const char *unit;                 /* a symbol such as "%", "°" or "cm"; NULL for none */
  const char *const *choices;       /* NULL-terminated names, as files and the command line have them */
  const char *const *choice_labels; /* their translated labels, or NULL */
} PpType;

#define PP_UNKNOWN ((double) NAN)

typedef struct
{
  double number; /* PP_UNKNOWN when not known; 0 for a known text */
  char *text;    /* owned; set for choices, texts and bytes */
} PpValue;

void pp_value_clear (PpValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpValue, pp_value_clear)

/* A deep copy, which pp_type_clear() frees. */
void pp_type_copy (PpType *copy, const PpType *type);
void pp_type_clear (PpType *type);

gboolean pp_type_equal (const PpType *a, const PpType *b);
gboolean pp_type_has_range (const PpType *type);
gboolean pp_type_is_numeric (const PpType *type); /* a number, an integer or a bool: it can be plotted */
const char *pp_kind_get_name (PpKind kind);

/* The index of @name among the choices, or -1. */
int pp_type_find_choice (const PpType *type, const char *name);

/* Both check, and never clamp: the error gives the range. @value is untouched on failure. */
gboolean pp_type_parse (const PpType *type, const char *text, PpValue *value, GError **error);
gboolean pp_type_from_number (const PpType *type, double number, PpValue *value, GError **error);

/* The value as files and the command line have it, whatever the locale; "unknown" when it is. */
char *pp_type_format (const PpType *type, double number, const char *text);

/* What is accepted, for people: "0 to 100 %", "input, output". Empty when anything is. */
char *pp_type_describe (const PpType *type);
