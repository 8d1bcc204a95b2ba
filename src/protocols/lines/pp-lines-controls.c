/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-controls.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-stop-plan.h"
#include "base/pp-text.h"

/* A sketch acknowledges nothing, and an Uno's buffer holds 64 bytes. Most read one command in each pass of
 * their loop, so that is the pace at which a dragged slider may send. */
#define SHORTEST_REST PP_MS (15)
#define LONGEST_REST PP_MS (250)
#define ADAPTER_TIME PP_MS (5) /* for bytes to get through USB */

static const PpSketchControl *
get_control (PpLinesControls *self, PpChannel *channel)
{
  return self->controls->pdata[pp_channel_get_spec (channel)->tag];
}

static void
declare (PpLinesControls *self, guint place)
{
  const PpSketchControl *control = self->controls->pdata[place];
  PpChannelSpec spec = {
    .type = pp_sketch_control_get_value_type (control),
    .flags = PP_CHANNEL_OUTPUT | (isnan (control->stop) ? 0 : PP_CHANNEL_STOPS)
             | (control->type == PP_SKETCH_BUTTON ? PP_CHANNEL_MOMENTARY : 0),
    .label = control->label,
    .key = control->name,
    .group = pp_board_find_group (self->driver->board, PP_GROUP_CONTROL, 0),
    .stop = control->stop,
    .tag = (int) place,
  };

  pp_board_declare (self->driver->board, &spec);
}

static PpFrame *
send (PpLinesControls *self, const GString *bytes, PpFrameFlags flags)
{
  /* The watcher's frames are small, and telnet may double each byte. */
  gsize most = flags & PP_FRAME_DRAFT ? PP_STOP_FRAME_BYTES / 2 : bytes->len;
  PpFrame *frame = NULL;

  for (gsize at = 0; frame == NULL || at < bytes->len; at += most)
    frame = pp_driver_send (self->driver, flags, bytes->str + at, MIN (most, bytes->len - at));
  frame->pause = ADAPTER_TIME;
  frame->rest = flags & PP_FRAME_STOP ? 0 : CLAMP (self->pace, SHORTEST_REST, LONGEST_REST);
  return frame;
}

/* The control whose template @text fills in best, or NULL; @value receives what it is filled in with. */
static PpChannel *
find_meaning (PpLinesControls *self, const char *text, double *value)
{
  PpChannel *found = NULL;
  gsize best = 0;

  for (guint i = 0; i < self->controls->len; i++)
    {
      const PpSketchControl *control = self->controls->pdata[i];
      double filling;
      gsize fit = pp_sketch_control_match (control, text, &filling);

      if (fit > best)
        {
          best = fit;
          found = pp_board_find (self->driver->board, control->name);
          *value = filling;
        }
    }
  return found;
}

/* What follows the first sign in @text that ends any control's command, or NULL. */
static const char *
find_next_command (PpLinesControls *self, const char *text)
{
  char closers[PP_SKETCH_MAX_CONTROLS + 1] = { 0 };
  const char *end;

  for (guint i = 0; i < self->controls->len; i++)
    closers[strlen (closers)] = pp_sketch_control_get_closer (self->controls->pdata[i]);
  end = strpbrk (text, closers);
  return end != NULL ? end + 1 : NULL;
}

/* What the commands in @text set, as effects; NULL for nothing. */
static GArray *
list_meanings (PpLinesControls *self, const char *text)
{
  GArray *effects = NULL;

  for (; text != NULL; text = find_next_command (self, text))
    {
      double value;
      PpChannel *channel = find_meaning (self, text, &value);

      if (channel != NULL)
        pp_effects_add (&effects, channel, value, NULL);
    }
  return effects;
}

static gboolean
check_value (PpChannel *channel, double value, GError **error)
{
  g_auto (PpValue) checked = { 0 };

  if (value == pp_channel_get_stop_raw (channel))
    return TRUE;
  if (pp_type_from_number (&pp_channel_get_spec (channel)->type, value, &checked, error))
    return pp_channel_check_effect (channel, value, error);
  g_prefix_error (error, "%s: ", pp_channel_get_name (channel));
  return FALSE;
}

/* Text that spells a control's command must not get round that control's range and limits. */
static gboolean
check_meanings (GArray *meanings, GError **error)
{
  for (guint i = 0; i < pp_effects_count (meanings); i++)
    if (!check_value (pp_effects_get (meanings, i)->channel, pp_effects_get (meanings, i)->raw.number, error))
      return FALSE;
  return TRUE;
}

static void
show_meanings (PpLinesControls *self, PpFrame *frame, const char *text)
{
  g_autoptr (GArray) meanings = list_meanings (self, text);

  for (guint i = 0; i < pp_effects_count (meanings); i++)
    {
      const PpEffect *meaning = pp_effects_get (meanings, i);

      pp_frame_sets (frame, meaning->channel, meaning->raw.number);
      pp_channel_set_driven (meaning->channel, TRUE);
    }
}

/* A button or a text field may send the command of a number or a switch. */
static gboolean
may_spell_others (const PpSketchControl *control)
{
  return control->type == PP_SKETCH_BUTTON || control->type == PP_SKETCH_TEXT;
}

void
pp_lines_controls_init (PpLinesControls *self, PpDriver *driver)
{
  *self = (PpLinesControls){ driver, g_ptr_array_new (), "\n" };
  pp_board_declare_group (driver->board, PP_GROUP_CONTROL, 0, NULL, NULL);
}

void
pp_lines_controls_clear (PpLinesControls *self)
{
  g_clear_pointer (&self->controls, g_ptr_array_unref);
}

void
pp_lines_controls_set (PpLinesControls *self, GPtrArray *controls)
{
  g_autoptr (GPtrArray) before = self->controls;

  self->controls = controls;
  for (guint i = 0; i < before->len; i++)
    {
      const PpSketchControl *old = before->pdata[i];
      gboolean stays = FALSE;

      for (guint k = 0; k < controls->len; k++)
        {
          const PpSketchControl *new = controls->pdata[k];

          stays |= g_str_equal (old->name, new->name) && old->type == new->type;
        }
      if (!stays)
        pp_board_remove (self->driver->board, pp_board_find (self->driver->board, old->name));
    }
  for (guint i = 0; i < controls->len; i++)
    declare (self, i);
}

gboolean
pp_lines_controls_check_write (PpLinesControls *self, const PpEffect *effect, GError **error)
{
  const PpSketchControl *control = get_control (self, effect->channel);
  g_autoptr (GString) bytes = NULL;
  g_autoptr (GArray) meanings = NULL;

  if (!may_spell_others (control))
    return TRUE;
  bytes = pp_sketch_control_fill (control, &effect->raw);
  meanings = bytes->len > 0 ? list_meanings (self, bytes->str) : NULL;
  return (control->type != PP_SKETCH_TEXT || pp_sketch_control_check_text (control, effect->raw.text, error))
         && check_meanings (meanings, error);
}

void
pp_lines_controls_write (PpLinesControls *self, PpChannel *channel, const PpValue *raw, PpFrameFlags flags)
{
  const PpSketchControl *control = get_control (self, channel);
  g_autoptr (GString) bytes = pp_sketch_control_fill (control, raw);
  PpFrame *frame = bytes->len > 0 ? send (self, bytes, flags) : NULL;

  if (frame == NULL)
    return;
  if (control->type != PP_SKETCH_TEXT)
    pp_frame_sets (frame, channel, raw->number);
  else
    pp_frame_sets_text (frame, channel, raw->text);
  if (may_spell_others (control))
    show_meanings (self, frame, bytes->str);
  if (control->type == PP_SKETCH_BUTTON && !(flags & PP_FRAME_DRAFT))
    pp_frame_sets (frame, channel, 0);
}

/* A sketch may start its motor by itself, so the Stop button sends every stop value. Anything less than that
 * stops only what was driven from here. */
void
pp_lines_controls_halt (PpLinesControls *self)
{
  for (guint i = 0; i < self->controls->len && self->driver->latched; i++)
    {
      PpChannel *channel =
          pp_board_find (self->driver->board, ((PpSketchControl *) self->controls->pdata[i])->name);

      if (channel != NULL && !isnan (pp_channel_get_stop_raw (channel)))
        pp_lines_controls_write (self, channel, &(PpValue){ pp_channel_get_stop_raw (channel) },
                                 PP_FRAME_STOP);
    }
}

gboolean
pp_lines_controls_plan_typed (PpLinesControls *self, const char *text, PpPlan *plan, GError **error)
{
  g_autofree char *clean = pp_text_clean (text, -1);
  g_autoptr (GArray) meanings = list_meanings (self, text);

  if (!g_str_equal (clean, text))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Send one line at a time, with no control characters"));
  if (*text == '\0' && *self->ending == '\0')
    return pp_fail (error, PP_ERROR_VALUE, _ ("There is nothing to send: no text, and no line ending"));
  for (guint i = 0; i < pp_effects_count (meanings); i++)
    pp_plan_add_effect (plan, pp_effects_get (meanings, i)->channel,
                        pp_effects_get (meanings, i)->raw.number);
  return check_meanings (meanings, error);
}

void
pp_lines_controls_send_typed (PpLinesControls *self, const char *text, PpFrameFlags flags)
{
  g_autoptr (GString) bytes = g_string_append (g_string_new (text), self->ending);

  show_meanings (self, send (self, bytes, flags), text);
}
