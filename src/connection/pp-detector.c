/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-detector.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"
#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe-plan.h"

#define DEADLINE PP_MS (14000)
#define USUAL_LENGTH PP_MS (11500) /* of a search that finds nothing */
#define SAMPLING_LIMIT PP_MS (3000)
#define NEXT_LINE PP_MS (1200)
#define LONGEST_OVERTIME PP_MS (2400)
#define SETTLE PP_MS (30)
#define FOLLOW_UP PP_MS (480)
#define MAX_SAMPLINGS 2
#define HEARD_BYTES 12288 /* three of the longest lines */
#define QUOTED_BYTES 32
#define NOISE_BYTES 4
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
  gboolean provoked; /* something came since the last probe */
  guint wrong_answers;

  GByteArray *heard;  /* at this rate */
  GByteArray *answer; /* in this step */

  /* For the report. */
  GPtrArray *protocols_tried;
  GArray *rates_tried;
  GByteArray *quote;
  guint quote_baud;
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
  return current (self)->probe == PP_PROBE_LISTEN || current (self)->probe == PP_PROBE_SAMPLE;
}

static gboolean
hears_noise (PpDetector *self)
{
  return self->heard->len >= NOISE_BYTES && pp_probe_is_noise (self->heard->data, self->heard->len);
}

static gboolean
hears_text (PpDetector *self)
{
  return self->heard->len > 1 && !pp_probe_is_noise (self->heard->data, self->heard->len);
}

/* NULL for one that this build lacks, or that the user has ruled out. */
static const PpProtocol *
find_wanted (PpDetector *self, const char *name)
{
  const PpProtocol *protocol = name != NULL ? pp_registry_find (name, NULL) : NULL;

  return self->scope.protocol == NULL || self->scope.protocol == protocol ? protocol : NULL;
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
  gsize length = MIN (chunk->length, HEARD_BYTES);

  if (buffer->len + length > HEARD_BYTES)
    g_byte_array_remove_range (buffer, 0, (guint) (buffer->len + length - HEARD_BYTES));
  g_byte_array_append (buffer, chunk->bytes + chunk->length - length, (guint) length);
}

/* Text tells the user more than noise does. */
static void
keep_quote (PpDetector *self)
{
  if (self->heard->len == 0
      || (self->quote->len > 0
          && !(self->heard->len >= NOISE_BYTES && hears_text (self)
               && pp_probe_is_noise (self->quote->data, self->quote->len))))
    return;
  g_byte_array_set_size (self->quote, 0);
  g_byte_array_append (self->quote, self->heard->data, self->heard->len);
  self->quote_baud = self->baud;
}

static int
compare_rates (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

static char *
describe_tried (PpDetector *self)
{
  g_autoptr (GString) protocols = g_string_new (NULL);
  g_autoptr (GString) rates = g_string_new (NULL);

  for (guint i = 0; i < self->protocols_tried->len; i++)
    g_string_append_printf (protocols, "%s%s", i > 0 ? ", " : "",
                            ((const PpProtocol *) self->protocols_tried->pdata[i])->title);
  g_array_sort (self->rates_tried, compare_rates);
  for (guint i = 0; i < self->rates_tried->len; i++)
    if (i == 0
        || g_array_index (self->rates_tried, guint, i) != g_array_index (self->rates_tried, guint, i - 1))
      g_string_append_printf (rates, "%s%u", i > 0 ? ", " : "", g_array_index (self->rates_tried, guint, i));

  if (self->baud == 0)
    /* Translators: a list of protocols. */
    return g_strdup_printf (_ ("No supported board answered. Tried %s."), protocols->str);
  /* Translators: a list of protocols, then a list of rates. */
  return g_strdup_printf (_ ("No supported board answered. Tried %s at %s baud."), protocols->str,
                          rates->str);
}

static char *
describe_heard (PpDetector *self)
{
  gsize length = MIN (self->quote->len, QUOTED_BYTES);
  g_autofree char *shown = NULL;

  if (length == 0)
    return g_strdup (_ (
        "Heard nothing. Check that this is the right port, and that the board has power and runs a supported "
        "firmware. For an unusual set-up, name the protocol and the baud rate (--protocol, --baud)."));
  if (pp_probe_is_noise (self->quote->data, self->quote->len))
    {
      shown = pp_text_hex (self->quote->data, length / 2 + 1);
      /* Translators: bytes in hexadecimal. */
      return g_strdup_printf (_ ("Heard only noise (%s), which usually means a wrong baud rate. Look up the "
                                 "rate in the board’s sketch, and name it (--baud)."),
                              shown);
    }
  shown = pp_text_escape (self->quote->data, length);
  if (self->quote_baud == 0)
    /* Translators: text that the board sent. */
    return g_strdup_printf (_ ("Heard “%s”, which is no supported protocol. Load a supported firmware, or "
                               "name the protocol (--protocol)."),
                            shown);
  /* Translators: text that the board sent, then a rate. */
  return g_strdup_printf (_ ("Heard “%s” at %u baud, which is no supported protocol. Load a supported "
                             "firmware, or name the protocol and the baud rate (--protocol, --baud)."),
                          shown, self->quote_baud);
}

static void
set_baud (PpDetector *self, guint baud)
{
  if (baud == self->baud)
    return;
  keep_quote (self);
  g_byte_array_set_size (self->heard, 0);
  self->baud = baud;
  self->host->set_baud (baud, self->data);
}

static void
give_up (PpDetector *self)
{
  g_autofree char *tried = NULL;
  g_autofree char *heard = NULL;

  keep_quote (self);
  /* A sketch that prints only when something happens is all that the user said it was. */
  if (pp_probe_plan_is_passive (self->scope.protocol)
      && (self->quote->len < NOISE_BYTES || !pp_probe_is_noise (self->quote->data, self->quote->len)))
    {
      set_baud (self, self->quote->len >= NOISE_BYTES ? self->quote_baud
                                                      : g_array_index (self->plan, PpProbeStep, 0).baud);
      self->found = self->scope.protocol;
      self->state = PP_DETECTOR_FOUND;
      return;
    }
  tried = describe_tried (self);
  heard = describe_heard (self);
  take_status (self, g_strjoin (" ", tried, heard, NULL));
  self->state = PP_DETECTOR_FAILED;
}

static void
begin_step (PpDetector *self)
{
  const PpProbeStep *step = current (self);
  const PpProbe *probe = pp_probe_get (step->probe);
  const PpProtocol *asked = probe->protocol != NULL ? pp_registry_find (probe->protocol, NULL) : NULL;

  set_baud (self, step->baud);
  g_byte_array_set_size (self->answer, 0);
  g_array_append_val (self->rates_tried, step->baud);
  self->step_start = self->now;
  self->step_end = MAX (self->now + step->length, self->opened + step->until);
  self->send_time = probe->length > 0 ? self->now : PP_NEVER;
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

static gboolean
speaks (PpProbeKind probe)
{
  return pp_probe_get (probe)->length > 0;
}

/* A board that talks unasked is listened to at every rate before anything is said to it. */
static void
revise_plan (PpDetector *self)
{
  PpProbeStep step = *current (self);

  if (step.probe == PP_PROBE_SAMPLE
      && (self->heard->len == 0 || self->now >= self->sampling_end
          || (hears_text (self) && self->heard->len > QUOTED_BYTES)))
    while (current (self)[1].probe == PP_PROBE_SAMPLE)
      g_array_remove_index (self->plan, self->index + 1);
  if (step.probe != PP_PROBE_LISTEN || !hears_noise (self) || self->scope.one_rate
      || self->samplings == MAX_SAMPLINGS)
    return;

  /* What is left of the wait for the bootloader comes afterwards, and must not start another round. */
  step.probe = PP_PROBE_DRAIN;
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

/* An answer that only hints at a protocol is checked at once, and the interrupted step is taken up again. */
static gboolean
follow_up (PpDetector *self)
{
  PpProbeStep rest = *current (self);
  PpProbeStep check = { pp_probe_follow_up (rest.probe, self->answer->data, self->answer->len), rest.baud,
                        FOLLOW_UP, 0 };

  if (self->following_up || find_wanted (self, pp_probe_get (check.probe)->protocol) == NULL)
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
  const PpProbe *probe = pp_probe_get (current (self)->probe);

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
  g_autoptr (GArray) plan = pp_probe_plan_new (&scope);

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
    .heard = g_byte_array_new (),
    .answer = g_byte_array_new (),
    .quote = g_byte_array_new (),
    .protocols_tried = g_ptr_array_new (),
    .rates_tried = g_array_new (FALSE, FALSE, sizeof (guint)),
  };
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    if (options->protocol == NULL || options->protocol == *protocol)
      g_ptr_array_add (self->protocols_tried, (gpointer) *protocol);
  self->plan = pp_probe_plan_new (&self->scope);
  self->baud = current (self)->baud;
  begin_step (self);
  return self;
}

void
pp_detector_free (PpDetector *self)
{
  g_array_unref (self->plan);
  g_array_unref (self->rates_tried);
  g_ptr_array_unref (self->protocols_tried);
  g_byte_array_unref (self->heard);
  g_byte_array_unref (self->answer);
  g_byte_array_unref (self->quote);
  g_free (self->status);
  g_free (self);
}

void
pp_detector_receive (PpDetector *self, const PpChunk *chunk)
{
  PpProbeKind probe = current (self)->probe;

  if (self->state != PP_DETECTOR_BUSY || self->found != NULL || chunk->length == 0)
    return;
  self->now = MAX (self->now, chunk->to);
  append_bounded (self->heard, chunk);
  append_bounded (self->answer, chunk);
  /* Zeros are no answer: a Nano sends them as it starts. */
  for (gsize i = 0; i < chunk->length && speaks (probe) && !self->provoked; i++)
    self->provoked = chunk->bytes[i] != 0;

  if (pp_probe_is_answered (probe, self->answer->data, self->answer->len))
    {
      self->found = find_wanted (self, pp_probe_get (probe)->protocol);
      /* A board that was starting answers all the probes at once, and its driver should not meet those. */
      self->step_end = self->now + SETTLE;
      return;
    }
  self->found = find_wanted (self, pp_probe_recognize (self->heard->data, self->heard->len));
  if (self->found != NULL)
    self->step_end = self->now;
  else if (is_listening (self) && hears_noise (self) && !self->scope.one_rate
           && (probe == PP_PROBE_SAMPLE || self->samplings < MAX_SAMPLINGS))
    self->step_end = MIN (self->step_end, self->now + SETTLE);
  else if (is_listening (self) && hears_text (self))
    self->step_end = MAX (
        self->step_end, MIN (self->now + NEXT_LINE, MAX (self->step_start + LONGEST_OVERTIME,
                                                         self->opened + current (self)->until + NEXT_LINE)));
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
