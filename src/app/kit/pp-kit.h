/* SPDX-License-Identifier: MIT */

#pragma once

/* Everything that pages are made from. */

#include <glib/gi18n.h>

#include "app/kit/pp-action-form.h"
#include "app/kit/pp-binding.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-card.h"
#include "app/kit/pp-controls.h"
#include "app/kit/pp-dialogs.h"
#include "app/kit/pp-drag.h"
#include "app/kit/pp-format.h"
#include "app/kit/pp-meter.h"
#include "app/kit/pp-page.h"
#include "app/kit/pp-readout.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"
