/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-step-recorder.h"

#include "script/pp-words.h"

#define DRAG_SPAN PP_MS (200)
#define WAIT_GRAIN PP_MS (10)

typedef struct
{
  char *name;
  char *line;
} Entry;

struct _PpStepRecorder
{
  GString *settled;
  GArray *entries;   /* of the present span */
  PpTime span_start; /* PP_NEVER while there are none */
  PpTime last_time;  /* of the last settled line; PP_NEVER before the first */
};

static void
entry_clear (gpointer data)
{
  g_free (((Entry *) data)->name);
  g_free (((Entry *) data)->line);
}

static void
append_value (GString *line, const PpType *type, double number, const char *text)
{
  g_autofree char *word = pp_type_format (type, number, text);

  pp_words_append (line, word);
}

static char *
format_command (const PpCommand *command)
{
  GString *line = g_string_new (command->kind == PP_COMMAND_WRITE ? "set" : "do");

  pp_words_append (line, command->name);
  if (command->kind == PP_COMMAND_WRITE)
    {
      const PpType *type = pp_channel_get_value_type (command->channel);
      const PpChannelCustom *custom = pp_channel_get_custom (command->channel);
      double value = command->value.number;

      /* A command holds the raw value, which rounding may have put just outside the profile's limits. */
      if (type->kind == PP_KIND_NUMBER)
        value = value * custom->gain + custom->offset;
      if (pp_type_has_range (type))
        value = CLAMP (value, type->min, type->max);
      append_value (line, type, value, command->value.text);
    }
  for (guint i = 0; command->kind == PP_COMMAND_ACT && i < pp_action_count_arguments (command->action); i++)
    append_value (line, &pp_action_get_spec (command->action)->arguments[i].type,
                  command->arguments.values[i].number, command->arguments.values[i].text);
  return g_string_free (line, FALSE);
}

/* Whether the command may be one of a drag. Coming to rest never is, or a short tap would leave no trace. */
static gboolean
may_be_dragged (const PpCommand *command)
{
  PpKind kind;

  if (command->kind == PP_COMMAND_ACT)
    return FALSE;
  kind = pp_channel_get_spec (command->channel)->type.kind;
  return kind != PP_KIND_BOOL && kind != PP_KIND_CHOICE
         && command->value.number != pp_channel_get_stop_raw (command->channel);
}

static void
settle (PpStepRecorder *self)
{
  PpTime gap;

  if (self->entries->len == 0)
    return;
  gap = self->last_time != PP_NEVER ? (self->span_start - self->last_time + WAIT_GRAIN / 2) / WAIT_GRAIN : 0;
  if (gap > 0)
    {
      g_autofree char *time = pp_time_format (gap * WAIT_GRAIN);

      g_string_append_printf (self->settled, "wait %s\n", time);
    }
  for (guint i = 0; i < self->entries->len; i++)
    g_string_append_printf (self->settled, "%s\n", g_array_index (self->entries, Entry, i).line);
  g_array_set_size (self->entries, 0);
  self->last_time = self->span_start;
  self->span_start = PP_NEVER;
}

PpStepRecorder *
pp_step_recorder_new (void)
{
  PpStepRecorder *self = g_new (PpStepRecorder, 1);

  *self =
      (PpStepRecorder){ g_string_new (NULL), g_array_new (FALSE, FALSE, sizeof (Entry)), PP_NEVER, PP_NEVER };
  g_array_set_clear_func (self->entries, entry_clear);
  return self;
}

void
pp_step_recorder_free (PpStepRecorder *self)
{
  g_string_free (self->settled, TRUE);
  g_array_unref (self->entries);
  g_free (self);
}

void
pp_step_recorder_add (PpStepRecorder *self, const PpCommand *command, PpTime now)
{
  gboolean dragged;
  Entry entry;

  if (command->kind != PP_COMMAND_WRITE && command->kind != PP_COMMAND_ACT)
    return;
  dragged = may_be_dragged (command);
  if (!dragged || now >= pp_step_recorder_get_deadline (self))
    settle (self);
  for (guint i = 0; i < self->entries->len; i++)
    if (g_str_equal (g_array_index (self->entries, Entry, i).name, command->name))
      g_array_remove_index (self->entries, i);

  entry = (Entry){ g_strdup (command->name), format_command (command) };
  g_array_append_val (self->entries, entry);
  self->span_start = MIN (self->span_start, now);
  if (!dragged)
    settle (self);
}

PpTime
pp_step_recorder_get_deadline (const PpStepRecorder *self)
{
  return self->span_start != PP_NEVER ? self->span_start + DRAG_SPAN : PP_NEVER;
}

char *
pp_step_recorder_take (PpStepRecorder *self, PpTime now)
{
  char *lines;

  if (now >= pp_step_recorder_get_deadline (self))
    settle (self);
  lines = g_strdup (self->settled->str);
  g_string_truncate (self->settled, 0);
  return lines;
}
