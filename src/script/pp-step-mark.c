/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-step-mark.h"

#include "base/pp-text.h"

struct _PpStepMark
{
  GObject parent_instance;
  guint line;
  guint rounds;
  PpMarkState state;
  char *title;
  char *subtitle;
  char *reading;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PpStepMark, pp_step_mark, G_TYPE_OBJECT)

static void
pp_step_mark_finalize (GObject *object)
{
  PpStepMark *self = PP_STEP_MARK (object);

  g_free (self->title);
  g_free (self->subtitle);
  g_free (self->reading);
  G_OBJECT_CLASS (pp_step_mark_parent_class)->finalize (object);
}

static void
pp_step_mark_class_init (PpStepMarkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_step_mark_finalize;
  changed_signal =
      g_signal_new ("changed", PP_TYPE_STEP_MARK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_step_mark_init (PpStepMark *self)
{
}

PpStepMark *
pp_step_mark_new (const PpStep *step)
{
  PpStepMark *self = g_object_new (PP_TYPE_STEP_MARK, NULL);

  self->line = step->line;
  self->title = g_strdup (step->note != NULL && *step->note != '\0' ? step->note : step->text);
  if (step->note != NULL && step->name != NULL)
    self->subtitle = pp_text_clean (step->name, -1);
  return self;
}

void
pp_step_mark_begin (PpStepMark *self)
{
  self->state = PP_MARK_RUNNING;
  self->rounds++;
  g_signal_emit (self, changed_signal, 0);
}

void
pp_step_mark_end (PpStepMark *self, const PpStepResult *result)
{
  if (self->rounds == 1 && self->subtitle != NULL && result->limits != NULL)
    {
      g_autofree char *name = self->subtitle;

      self->subtitle = g_strconcat (name, ": ", result->limits, NULL);
    }
  self->state = result->outcome == PP_OUTCOME_PASSED ? PP_MARK_PASSED : PP_MARK_FAILED;
  g_free (self->reading);
  self->reading = result->reading != NULL ? pp_text_clean (result->reading, -1) : NULL;
  g_signal_emit (self, changed_signal, 0);
}

guint
pp_step_mark_get_line (PpStepMark *self)
{
  return self->line;
}

guint
pp_step_mark_get_rounds (PpStepMark *self)
{
  return self->rounds;
}

PpMarkState
pp_step_mark_get_state (PpStepMark *self)
{
  return self->state;
}

const char *
pp_step_mark_get_title (PpStepMark *self)
{
  return self->title;
}

const char *
pp_step_mark_get_subtitle (PpStepMark *self)
{
  return self->subtitle;
}

const char *
pp_step_mark_get_reading (PpStepMark *self)
{
  return self->reading;
}
