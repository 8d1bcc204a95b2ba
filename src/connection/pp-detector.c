/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-detector.h"

#include <glib/gi18n.h>

#include "connection/pp-detection-report.h"
#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe-set.h"

#define DEADLINE PP_MS (14000)
#define USUAL_LENGTH PP_MS (11500) /* of a search that finds nothing */
#define SAMPLING_LIMIT PP_MS (3000)
#define LONGEST_OVERTIME PP_MS (2400)
#define SETTLE_TIME PP_MS (30)
#define MAX_SAMPLINGS 2
#define KEPT_BYTES 12288     /* three of the longest lines */
#define ENOUGH_TEXT_BYTES 32 /* to show that the rate is right */
#define ENOUGH_WRONG_ANSWERS 3

struct _PpDetector
{
  PpProbeScope scope;
  const PpDetectorHost *host;
  gpointer data;
  GArray *plan;
  guint index;
  guint baud;
  PpDetectorState state;
  const PpProtocol *found;
  char *status;

  PpTime opened;
  PpTime now;
  PpTime step_start;
  PpTime step_end;
  PpTime send_time;
  PpTime sampling_end;
  guint samplings;
  gboolean following_up;
  gboolean provoked; /* something was received since the last probe */
  guint wrong_answers;

  GByteArray *received; /* at this rate */
  GByteArray *answer;   /* in this step */
  PpDetectionReport *report;
};

static PpProbeScope
scope_of (const PpDetectorOptions *options)
{
  return (PpProbeScope){ options->protocol, options->fixed_baud || options->baud > 0, options->baud,
                         options->last_protocol, options->last_baud };
}

static PpProbeStep *
current (PpDetector *self)
{
  return &g_array_index (self->plan, PpProbeStep, self->index);
}

static gboolean
is_listening (PpDetector *self)
{
  return current (self)->kind == PP_STEP_LISTEN || current (self)->kind == PP_STEP_SAMPLE;
}

static gboolean
received_noise (PpDetector *self)
{
  return self->received->len >= PP_DETECTION_MIN_BYTES
         && pp_probe_is_noise (self->received->data, self->received->len);
}

static gboolean
received_text (PpDetector *self)
{
  return self->received->len > 1 && !pp_probe_is_noise (self->received->data, self->received->len);
}

/* @protocol, or NULL if the user has named another. */
static const PpProtocol *
if_wanted (PpDetector *self, const PpProtocol *protocol)
{
  return self->scope.protocol == NULL || self->scope.protocol == protocol ? protocol : NULL;
}

static gboolean
answer_matches (PpDetector *self, const char *pattern)
{
  return pp_probe_matches (pattern, self->answer->data, self->answer->len);
}

/* The first protocol that knows what was received as its own, or NULL. */
static const PpProtocol *
recognize (PpDetector *self)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    {
      const PpProbeSet *probes = (*protocol)->probes;

      if (probes != NULL && probes->recognize != NULL
          && probes->recognize (self->received->data, self->received->len))
        return *protocol;
    }
  return NULL;
}

/* The probe that the answer to the current step calls for, or NULL; @owner receives its protocol. */
static const PpProbe *
find_follow_up (PpDetector *self, const PpProtocol **owner)
{
  const PpProbe *sent = current (self)->probe;

  *owner = current (self)->protocol;
  if (sent == NULL)
    return NULL;
  if (sent->follow_up.probe != NULL)
    return answer_matches (self, sent->follow_up.hint) ? sent->follow_up.probe : NULL;

  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    {
      const PpProbeSet *probes = (*protocol)->probes;

      *owner = if_wanted (self, *protocol);
      if (*owner != NULL && probes != NULL && probes->follow_up.probe != sent
          && answer_matches (self, probes->follow_up.hint))
        return probes->follow_up.probe;
    }
  return NULL;
}

static void
take_status (PpDetector *self, char *status)
{
  g_free (self->status);
  self->status = status;
}

static void
append_bounded (GByteArray *buffer, const PpChunk *chunk)
{
  gsize length = MIN (chunk->length, KEPT_BYTES);

  if (buffer->len + length > KEPT_BYTES)
    g_byte_array_remove_range (buffer, 0, (guint) (buffer->len + length - KEPT_BYTES));
  g_byte_array_append (buffer, chunk->bytes + chunk->length - length, (guint) length);
}

static void
set_baud (PpDetector *self, guint baud)
{
  if (baud == self->baud)
    return;
  pp_detection_report_add (self->report, self->baud, self->received);
  g_byte_array_set_size (self->received, 0);
  self->baud = baud;
  self->host->set_baud (baud, self->data);
}

static void
give_up (PpDetector *self)
{
  const PpProtocol *named = self->scope.protocol;

  pp_detection_report_add (self->report, self->baud, self->received);
  /* A sketch may print only when something happens, so a passive protocol that the user named is accepted. */
  if (named != NULL && named->probes->ask == NULL && !pp_detection_report_has_only_noise (self->report))
    {
      guint first_baud = g_array_index (self->plan, PpProbeStep, 0).baud;

      set_baud (self, pp_detection_report_get_text_baud (self->report, first_baud));
      self->found = named;
      self->state = PP_DETECTOR_FOUND;
      return;
    }
  take_status (self, pp_detection_report_format (self->report));
  self->state = PP_DETECTOR_FAILED;
}

static void
begin_step (PpDetector *self)
{
  const PpProbeStep *step = current (self);
  const PpProtocol *asked = step->protocol;

  set_baud (self, step->baud);
  g_byte_array_set_size (self->answer, 0);
  self->step_start = self->now;
  self->step_end = MAX (self->now + step->length, self->opened + step->until);
  self->send_time = step->kind == PP_STEP_SEND ? self->now : PP_NEVER;
  self->wrong_answers = 0;
  self->provoked = FALSE;

  if (asked == NULL && step->baud == 0)
    take_status (self, g_strdup (_ ("Listening…")));
  else if (asked == NULL)
    take_status (self, g_strdup_printf (_ ("Listening at %u baud…"), step->baud));
  else if (step->baud == 0)
    /* Translators: a protocol. */
    take_status (self, g_strdup_printf (_ ("Trying %s…"), asked->title));
  else
    /* Translators: a protocol, then a rate. */
    take_status (self, g_strdup_printf (_ ("Trying %s at %u baud…"), asked->title, step->baud));
}

/* A board that talks unasked is listened to at every rate before anything is sent to it. */
static void
revise_plan (PpDetector *self)
{
  PpProbeStep step = *current (self);

  if (step.kind == PP_STEP_SAMPLE
      && (self->received->len == 0 || self->now >= self->sampling_end
          || (received_text (self) && self->received->len > ENOUGH_TEXT_BYTES)))
    while (current (self)[1].kind == PP_STEP_SAMPLE)
      g_array_remove_index (self->plan, self->index + 1);
  if (step.kind != PP_STEP_LISTEN || !received_noise (self) || self->scope.one_rate
      || self->samplings == MAX_SAMPLINGS)
    return;

  /* What is left of the wait for the bootloader comes afterwards, and must not start another round. */
  step.kind = PP_STEP_DRAIN;
  step.length = 0;
  g_array_insert_val (self->plan, self->index + 1, step);
  pp_probe_plan_insert_samples (self->plan, self->index + 1, self->baud);
  self->sampling_end = self->now + SAMPLING_LIMIT;
  self->samplings++;
}

static void
next_step (PpDetector *self)
{
  revise_plan (self);
  if (self->index + 1 == self->plan->len || self->now >= self->opened + DEADLINE)
    {
      give_up (self);
      return;
    }
  self->index++;
  self->index += current (self)->if_provoked && !self->provoked;
  begin_step (self);
}

/* An answer that only hints at a protocol is checked at once, and the interrupted step is then resumed. */
static gboolean
follow_up (PpDetector *self)
{
  PpProbeStep rest = *current (self);
  PpProbeStep check = { PP_STEP_SEND, rest.baud, PP_PROBE_TWO_REPLIES_TIME };

  check.probe = find_follow_up (self, &check.protocol);
  if (self->following_up || check.probe == NULL)
    return FALSE;
  rest.length = 0;
  if (self->now < self->step_end && rest.until > 0)
    g_array_insert_val (self->plan, self->index + 1, rest);
  g_array_insert_val (self->plan, self->index + 1, check);
  self->index++;
  self->following_up = TRUE;
  begin_step (self);
  return TRUE;
}

static void
send_probe (PpDetector *self)
{
  const PpProbe *probe = current (self)->probe;

  self->host->write ((const guint8 *) probe->bytes, probe->length, self->data);
  self->send_time = probe->interval > 0 ? self->now + probe->interval : PP_NEVER;
  self->provoked = FALSE;
}

static void
advance (PpDetector *self)
{
  if (self->found != NULL)
    {
      self->state = PP_DETECTOR_FOUND;
      return;
    }
  if (follow_up (self))
    return;

  /* A board that is still starting says nothing, so one that keeps answering wrongly is not worth the wait.
   */
  self->wrong_answers += self->provoked;
  if (self->now >= self->step_end || self->now >= self->opened + DEADLINE
      || self->wrong_answers >= ENOUGH_WRONG_ANSWERS)
    {
      self->following_up = FALSE;
      next_step (self);
    }
  else
    send_probe (self);
}

/* Text that is not yet recognized may be by its next line, so the step is prolonged, within limits. */
static void
wait_for_next_line (PpDetector *self)
{
  PpTime limit = MAX (self->step_start + LONGEST_OVERTIME,
                      self->opened + current (self)->until + PP_PROBE_SLOW_LINE_TIME);

  self->step_end = MAX (self->step_end, MIN (self->now + PP_PROBE_SLOW_LINE_TIME, limit));
}

static PpTime
due_time (PpDetector *self)
{
  return self->found != NULL ? self->step_end
                             : MIN (MIN (self->step_end, self->send_time), self->opened + DEADLINE);
}

guint
pp_detector_get_first_baud (const PpDetectorOptions *options)
{
  PpProbeScope scope = scope_of (options);
  g_autoptr (GArray) plan = pp_probe_plan_build (&scope);

  return g_array_index (plan, PpProbeStep, 0).baud;
}

PpDetector *
pp_detector_new (const PpDetectorOptions *options, const PpDetectorHost *host, gpointer data, PpTime now)
{
  PpDetector *self = g_new (PpDetector, 1);

  *self = (PpDetector){
    .scope = scope_of (options),
    .host = host,
    .data = data,
    .opened = now,
    .now = now,
    .received = g_byte_array_new (),
    .answer = g_byte_array_new (),
    .report = pp_detection_report_new (options->protocol),
  };
  self->plan = pp_probe_plan_build (&self->scope);
  self->baud = current (self)->baud;
  begin_step (self);
  return self;
}

void
pp_detector_free (PpDetector *self)
{
  g_array_unref (self->plan);
  g_byte_array_unref (self->received);
  g_byte_array_unref (self->answer);
  pp_detection_report_free (self->report);
  g_free (self->status);
  g_free (self);
}

void
pp_detector_receive (PpDetector *self, const PpChunk *chunk)
{
  const PpProbeStep *step = current (self);

  if (self->state != PP_DETECTOR_BUSY || self->found != NULL || chunk->length == 0)
    return;
  self->now = MAX (self->now, chunk->to);
  append_bounded (self->received, chunk);
  append_bounded (self->answer, chunk);
  /* Zeros are no answer: a Nano sends them as it starts. */
  for (gsize i = 0; i < chunk->length && step->kind == PP_STEP_SEND && !self->provoked; i++)
    self->provoked = chunk->bytes[i] != 0;

  if (step->kind == PP_STEP_SEND && answer_matches (self, step->probe->answer))
    {
      self->found = step->protocol;
      /* A board that was starting answers all the probes at once, and its driver should not receive those
       * answers. */
      self->step_end = self->now + SETTLE_TIME;
      return;
    }
  self->found = if_wanted (self, recognize (self));
  if (self->found != NULL)
    self->step_end = self->now;
  else if (is_listening (self) && received_noise (self) && !self->scope.one_rate
           && (step->kind == PP_STEP_SAMPLE || self->samplings < MAX_SAMPLINGS))
    self->step_end = MIN (self->step_end, self->now + SETTLE_TIME);
  else if (is_listening (self) && received_text (self))
    wait_for_next_line (self);
}

PpTime
pp_detector_run (PpDetector *self, PpTime now)
{
  self->now = MAX (self->now, now);
  while (self->state == PP_DETECTOR_BUSY && self->now >= due_time (self))
    advance (self);
  return self->state == PP_DETECTOR_BUSY ? due_time (self) : PP_NEVER;
}

PpDetectorState
pp_detector_get_state (PpDetector *self)
{
  return self->state;
}

const char *
pp_detector_get_status (PpDetector *self)
{
  return self->status;
}

double
pp_detector_get_progress (PpDetector *self)
{
  return self->state != PP_DETECTOR_BUSY ? 1
                                         : fmin (0.98, (double) (self->now - self->opened) / USUAL_LENGTH);
}

const PpProtocol *
pp_detector_get_protocol (PpDetector *self)
{
  return self->state == PP_DETECTOR_FOUND ? self->found : NULL;
}
