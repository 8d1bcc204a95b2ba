/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtksourceview/gtksource.h>

#include "script/pp-completion.h"

/* One row of the editor's completion list. */
#define PP_TYPE_SCRIPT_PROPOSAL (pp_script_proposal_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptProposal, pp_script_proposal, PP, SCRIPT_PROPOSAL, GObject)

PpScriptProposal *pp_script_proposal_new (const PpCompletion *completion);
const char *pp_script_proposal_get_word (PpScriptProposal *self);
const char *pp_script_proposal_get_label (PpScriptProposal *self); /* may be NULL */
