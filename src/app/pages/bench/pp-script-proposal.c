/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-proposal.h"

struct _PpScriptProposal
{
  GObject parent_instance;
  char *word;
  char *label;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (PpScriptProposal, pp_script_proposal, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void
pp_script_proposal_finalize (GObject *object)
{
  g_free (PP_SCRIPT_PROPOSAL (object)->word);
  g_free (PP_SCRIPT_PROPOSAL (object)->label);
  G_OBJECT_CLASS (pp_script_proposal_parent_class)->finalize (object);
}

static void
pp_script_proposal_class_init (PpScriptProposalClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_script_proposal_finalize;
}

static void
pp_script_proposal_init (PpScriptProposal *self)
{
}

PpScriptProposal *
pp_script_proposal_new (const PpCompletion *completion)
{
  PpScriptProposal *self = g_object_new (PP_TYPE_SCRIPT_PROPOSAL, NULL);

  self->word = g_strdup (completion->word);
  self->label = g_strdup (completion->label);
  return self;
}

const char *
pp_script_proposal_get_word (PpScriptProposal *self)
{
  return self->word;
}

const char *
pp_script_proposal_get_label (PpScriptProposal *self)
{
  return self->label;
}
