/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-detector.h"

#include <glib/gi18n.h>

#include "connection/pp-detection-report.h"
#include "connection/pp-rate-hunt.h"
#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe-set.h"

#define DEADLINE PP_MS (14000)
#define USUAL_LENGTH PP_MS (11500)     /* of a search that finds nothing */
#define LONGEST_SEARCH PP_SECONDS (60) /* with the time spent listening for a board that prints seldom */
#define SETTLE_TIME PP_MS (30)
#define SHORT_NOISE_TIME PP_MS (150) /* in which a few odd bytes may yet become a line */
#define MAX_HUNTS 2                  /* the first may fall in a boot loader's noise */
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
  PpTime first_bytes; /* these two in this step */
  PpTime first_text;
  PpTime sampled; /* the time that samples have taken */
  PpRateHunt hunt;
  guint hunts;
  gboolean may_guess;
  gboolean guessed;
  gboolean answered; /* anything came after a probe */
  gboolean following_up;
  gboolean provoked; /* something was received since the last probe */
  guint wrong_answers;

  PpBacklog *backlog; /* at this rate */
  GByteArray *answer; /* in this step */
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

static const GByteArray *
received (PpDetector *self)
{
  return pp_backlog_get_bytes (self->backlog);
}

static gboolean
received_noise (PpDetector *self)
{
  return received (self)->len >= PP_DETECTION_MIN_BYTES
         && pp_probe_is_noise (received (self)->data, received (self)->len);
}

/* A fast line reaches a slow receiver as a byte or two, which may well be letters. */
static gboolean
received_text (PpDetector *self)
{
  const GByteArray *bytes = received (self);

  return bytes->len > 1 && !pp_probe_is_noise (bytes->data, bytes->len)
         && (bytes->len >= 2 * PP_DETECTION_MIN_BYTES || memchr (bytes->data, '\n', bytes->len) != NULL);
}

/* At twice or half the rate, most of the noise can be letters. */
static gboolean
received_clean_lines (PpDetector *self)
{
  return pp_probe_matches ("\\A(?=\\s*[!-~])[ -~\\t\\r]*+\\n[ -~\\t\\r\\n]*+\\z", received (self)->data,
                           received (self)->len);
}

static PpTime
get_deadline (PpDetector *self)
{
  PpTime sample = current (self)->kind == PP_STEP_SAMPLE ? self->step_end - self->step_start : 0;

  return self->opened + MIN (DEADLINE + self->sampled + sample, LONGEST_SEARCH);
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

/* The first protocol that knows what was received as its own, or that is @presuming so; or NULL. */
static const PpProtocol *
recognize (PpDetector *self, gboolean presuming)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    {
      const PpProbeSet *probes = (*protocol)->probes;
      gboolean (*knows) (const guint8 *, gsize) = probes == NULL ? NULL
                                                  : presuming    ? probes->presume
                                                                 : probes->recognize;

      if (knows != NULL && knows (received (self)->data, received (self)->len))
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
  gsize length = MIN (chunk->length, PP_BACKLOG_BYTES);

  if (buffer->len + length > PP_BACKLOG_BYTES)
    g_byte_array_remove_range (buffer, 0, (guint) (buffer->len + length - PP_BACKLOG_BYTES));
  g_byte_array_append (buffer, chunk->bytes + chunk->length - length, (guint) length);
}

static void
set_baud (PpDetector *self, guint baud)
{
  if (baud == self->baud)
    return;
  pp_detection_report_add (self->report, self->baud, received (self));
  pp_backlog_free (self->backlog);
  self->backlog = pp_backlog_new (self->now);
  self->baud = baud;
  self->host->set_baud (baud, self->data);
}

/* The protocol that cannot be asked anything, unless the user has named another. */
static const PpProtocol *
find_passive (PpDetector *self)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    if (pp_probe_set_is_passive ((*protocol)->probes) && if_wanted (self, *protocol) != NULL)
      return *protocol;
  return NULL;
}

/* A sketch may print only when something happens, so silence is accepted of one that the user has named. So
 * is a greeting that was over before its rate could be tried. */
static void
give_up (PpDetector *self)
{
  gboolean greeted = self->may_guess && self->hunt.bursts == 1 && !self->answered;

  pp_detection_report_add (self->report, self->baud, received (self));
  if (find_passive (self) != NULL
      && (greeted || (self->scope.protocol != NULL && !pp_detection_report_has_only_noise (self->report))))
    {
      set_baud (self, pp_detection_report_get_text_baud (
                          self->report, greeted ? pp_rate_hunt_get_next (&self->hunt) : self->baud));
      self->found = find_passive (self);
      self->state = PP_DETECTOR_FOUND;
      self->guessed = !self->scope.one_rate && !received_text (self);
      return;
    }
  take_status (self, pp_detection_report_format (self->report));
  self->state = PP_DETECTOR_FAILED;
}

/* Noise that no rate has explained, with silence after it, may be a sketch that prints very seldom. */
static void
prolong_last_step (PpDetector *self)
{
  PpProbeStep *step = current (self);

  if (self->index + 1 < self->plan->len || step->kind != PP_STEP_LISTEN || self->hunt.bursts == 0
      || pp_rate_hunt_get_next (&self->hunt) == 0)
    return;
  step->baud = pp_rate_hunt_get_next (&self->hunt);
  step->until = self->hunt.last_noise + PP_PROBE_RAREST_LINE_TIME - self->opened;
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
  self->first_text = PP_NEVER;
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
hunt (PpDetector *self)
{
  PpProbeStep rest = *current (self);
  PpProbeStep sample = { PP_STEP_SAMPLE };

  if (!is_listening (self) || self->scope.one_rate || self->answer->len == 0 || received_clean_lines (self))
    return;
  if (rest.kind == PP_STEP_LISTEN && pp_rate_hunt_get_next (&self->hunt) == 0 && ++self->hunts < MAX_HUNTS)
    self->hunt.excluded = 0;
  pp_rate_hunt_note (&self->hunt, self->baud, self->answer->data, self->answer->len,
                     pp_backlog_get_end (self->backlog));
  sample.baud = pp_rate_hunt_get_next (&self->hunt);
  sample.length = pp_rate_hunt_get_patience (&self->hunt);
  if (sample.baud == 0)
    return;

  /* What is left of the wait for the bootloader comes afterwards, and must not start another round. */
  if (rest.kind == PP_STEP_LISTEN && self->index + 1 < self->plan->len)
    {
      rest.kind = PP_STEP_DRAIN;
      rest.length = 0;
      g_array_insert_val (self->plan, self->index + 1, rest);
    }
  g_array_insert_val (self->plan, self->index + 1, sample);
}

static void
next_step (PpDetector *self)
{
  gboolean late = self->now >= get_deadline (self);

  self->found = if_wanted (self, recognize (self, TRUE));
  if (self->found != NULL)
    {
      self->state = PP_DETECTOR_FOUND;
      return;
    }
  if (current (self)->kind == PP_STEP_SAMPLE)
    self->sampled += self->now - self->step_start;
  hunt (self);
  if (self->index + 1 == self->plan->len || late)
    {
      give_up (self);
      return;
    }
  self->index++;
  self->index += current (self)->if_provoked && !self->provoked;
  prolong_last_step (self);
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
  if (self->now >= self->step_end || self->now >= get_deadline (self)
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
  PpTime end;

  self->first_text = MIN (self->first_text, self->now);
  end = self->first_text + PP_PROBE_SELDOM_LINE_TIME;
  if (!received_clean_lines (self) || recognize (self, TRUE) != NULL)
    end = MIN (end, self->now + PP_PROBE_SLOW_LINE_TIME);

  /* A board that has made no noise may still be in its bootloader. */
  self->step_end = self->hunt.bursts == 0 ? MAX (end, self->opened + current (self)->until) : end;
}

static PpTime
due_time (PpDetector *self)
{
  return self->found != NULL ? self->step_end
                             : MIN (MIN (self->step_end, self->send_time), get_deadline (self));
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
    .may_guess = options->may_guess,
    .backlog = pp_backlog_new (now),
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
  g_clear_pointer (&self->backlog, pp_backlog_free);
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
  pp_backlog_add (self->backlog, chunk);
  if (self->answer->len < PP_DETECTION_MIN_BYTES)
    self->first_bytes = self->now;
  self->answered |= step->kind == PP_STEP_SEND;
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
  self->found = if_wanted (self, recognize (self, FALSE));

  /* Noise is heard to its end where that is near, since the tail of a line would be noise at its own rate
   * too. */
  if (self->found != NULL)
    self->step_end = self->now;
  else if (is_listening (self) && received_noise (self) && !self->scope.one_rate)
    self->step_end = MIN (self->first_bytes + SHORT_NOISE_TIME, self->now + SETTLE_TIME);
  else if (is_listening (self) && received_text (self))
    wait_for_next_line (self);
  else if (step->kind == PP_STEP_SAMPLE && self->now - self->step_start > SETTLE_TIME)
    self->step_end = self->now + SHORT_NOISE_TIME;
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

gboolean
pp_detector_has_guessed (PpDetector *self)
{
  return self->guessed;
}

PpBacklog *
pp_detector_steal_backlog (PpDetector *self)
{
  return g_steal_pointer (&self->backlog);
}
