/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/probes/pp-probe-plan.h"

#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe-set.h"

#define SLOW_BAUD 9600 /* at this rate or under, a board at 115200 or over receives nothing but zeros */
#define GLANCE_TIME PP_MS (200)
#define BOOTED PP_MS (2000) /* from the opening of the port: an Uno's bootloader takes 1.6 s */

struct _PpProbePlan
{
  PpProbeScope scope;
  GArray *steps;
  const PpProtocol *current; /* the one that is adding steps */
};

static void
append (PpProbePlan *self, PpProbeStep step)
{
  if (self->scope.one_rate)
    step.baud = self->scope.baud;
  g_array_append_val (self->steps, step);
}

static void
ask (PpProbePlan *self, const PpProtocol *protocol, guint baud, PpTime until)
{
  self->current = protocol;
  if (protocol->probes->ask != NULL)
    protocol->probes->ask (self, baud, until);
}

static void
add_tier (PpProbePlan *self, const PpProtocol *protocol, PpProbeTier tier)
{
  const PpProbeQuestion *questions = protocol->probes != NULL ? protocol->probes->questions : NULL;

  /* With only one rate, a protocol's later questions would repeat its first. */
  for (gsize i = 0; questions != NULL && questions[i].baud > 0; i++)
    if (questions[i].tier == tier && (i == 0 || !self->scope.one_rate))
      ask (self, protocol, questions[i].baud, 0);
}

static void
add_questions (PpProbePlan *self)
{
  if (self->scope.last_protocol != NULL)
    ask (self, self->scope.last_protocol, self->scope.last_baud, 0);
  for (PpProbeTier tier = PP_TIER_FRAGILE; tier <= PP_TIER_UNLIKELY; tier++)
    for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
      if (self->scope.protocol == NULL || self->scope.protocol == *protocol)
        add_tier (self, *protocol, tier);
}

static void
add_stage_of (PpProbePlan *self, const PpProtocol *protocol, PpProbeStage stage)
{
  self->current = protocol;
  if (protocol->probes != NULL && protocol->probes->stages[stage] != NULL)
    protocol->probes->stages[stage](self);
}

static void
add_stage (PpProbePlan *self, PpProbeStage stage)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    add_stage_of (self, *protocol, stage);
}

/* A board that was here before, and that opening does not restart, need not wait for a bootloader's time. */
static void
add_recall (PpProbePlan *self)
{
  pp_probe_plan_drain (self, self->scope.last_baud, GLANCE_TIME, 0);
  if (!self->scope.one_rate && self->scope.last_baud <= SLOW_BAUD)
    add_stage (self, PP_STAGE_RECALL_SLOW);
  else
    {
      add_stage (self, PP_STAGE_RECALL_FRAGILE);
      add_stage_of (self, self->scope.last_protocol, PP_STAGE_RECALL);
    }
}

static gboolean
talks_unasked (const PpProtocol *protocol)
{
  return protocol != NULL && protocol->probes != NULL && protocol->probes->recognize != NULL;
}

/* The rate of the last board if it talks unasked, else the usual rate of the first protocol that does. */
static guint
get_listening_baud (PpProbePlan *self)
{
  if (talks_unasked (self->scope.last_protocol))
    return self->scope.last_baud;
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    if (talks_unasked (*protocol))
      return (*protocol)->baud;
  return PP_PROBE_FRAGILE_BAUD;
}

static void
plan_any (PpProbePlan *self)
{
  if (self->scope.last_protocol != NULL && self->scope.last_protocol->probes->ask != NULL)
    add_recall (self);
  pp_probe_plan_listen (self, get_listening_baud (self), 0, BOOTED);
  add_stage (self, PP_STAGE_FRAGILE);
  add_stage (self, PP_STAGE_WRAPPED);
  add_stage (self, PP_STAGE_AWAIT_FRAGILE);
  add_questions (self);
  add_stage (self, PP_STAGE_LISTEN_AGAIN);
}

static void
plan_named (PpProbePlan *self, const PpProtocol *protocol)
{
  const PpProbeSet *probes = protocol->probes;
  /* One fragile firmware's rate is unsafe for another of the same protocol, which may have replaced it. */
  guint baud = self->scope.last_protocol != NULL && !probes->fragile ? self->scope.last_baud : protocol->baud;

  if (pp_probe_set_is_passive (probes))
    {
      pp_probe_plan_listen (self, baud, 0, self->scope.one_rate ? 0 : BOOTED + GLANCE_TIME);
      pp_probe_plan_listen (self, baud, 0, 0);
      return;
    }
  pp_probe_plan_drain (self, baud, PP_PROBE_DRAIN_TIME, 0);
  ask (self, protocol, baud, 0);
  if (probes->baud_is_guess)
    add_questions (self);
  /* A frame cut in two by the end of the bootloader would put its parser out of step. */
  if (probes->fragile)
    pp_probe_plan_drain (self, baud, 0, BOOTED);
  ask (self, protocol, baud, MAX (probes->longest_start_up, BOOTED + PP_PROBE_SLOW_LINE_TIME));
  add_questions (self);
}

GArray *
pp_probe_plan_build (const PpProbeScope *scope)
{
  PpProbePlan plan = { *scope, g_array_new (FALSE, FALSE, sizeof (PpProbeStep)) };
  const PpProtocol *last = scope->last_protocol;

  if (last == NULL || last->probes == NULL || (scope->protocol != NULL && scope->protocol != last))
    plan.scope.last_protocol = NULL;
  else if (scope->last_baud == 0)
    plan.scope.last_baud = last->baud;

  if (scope->protocol != NULL)
    plan_named (&plan, scope->protocol);
  else
    plan_any (&plan);
  return plan.steps;
}

void
pp_probe_plan_send (PpProbePlan *self, const PpProbe *probe, guint baud, PpTime length, PpTime until)
{
  append (self, (PpProbeStep){ PP_STEP_SEND, baud, length, until, probe, self->current });
}

void
pp_probe_plan_listen (PpProbePlan *self, guint baud, PpTime length, PpTime until)
{
  append (self, (PpProbeStep){ PP_STEP_LISTEN, baud, length, until });
}

void
pp_probe_plan_drain (PpProbePlan *self, guint baud, PpTime length, PpTime until)
{
  append (self, (PpProbeStep){ PP_STEP_DRAIN, baud, length, until });
}

void
pp_probe_plan_send_if_provoked (PpProbePlan *self, const PpProbe *probe, guint baud, PpTime length)
{
  append (self, (PpProbeStep){ PP_STEP_SEND, baud, length, 0, probe, self->current, .if_provoked = TRUE });
}

gboolean
pp_probe_plan_has_one_rate (PpProbePlan *self)
{
  return self->scope.one_rate;
}

guint
pp_probe_plan_get_last_baud (PpProbePlan *self)
{
  return self->scope.last_baud;
}

gboolean
pp_probe_plan_is_last_protocol (PpProbePlan *self)
{
  return self->scope.last_protocol == self->current;
}
