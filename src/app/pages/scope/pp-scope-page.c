/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/pages/pp-page.h"
#include "app/scope/pp-scope.h"

G_DECLARE_FINAL_TYPE (PpScopePage, pp_scope_page, PP, SCOPE_PAGE, PpPage)

struct _PpScopePage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpScopePage, pp_scope_page, PP_TYPE_PAGE)

/* The scope follows the board's layout by itself. */
static void
pp_scope_page_constructed (GObject *object)
{
  PpPage *page = PP_PAGE (object);

  G_OBJECT_CLASS (pp_scope_page_parent_class)->constructed (object);
  pp_page_set_content (page, pp_scope_new (pp_page_get_board (page), pp_page_get_connection (page)));
}

static void
pp_scope_page_class_init (PpScopePageClass *klass)
{
  G_OBJECT_CLASS (klass)->constructed = pp_scope_page_constructed;
}

static void
pp_scope_page_init (PpScopePage *self)
{
}

const PpPageInfo pp_scope_page_info = {
  .name = "scope",
  .title = N_ ("Scope"),
  .icon = "pp-scope-symbolic",
  .order = 200,
  .flags = PP_PAGE_FILLS | PP_PAGE_NO_PLOT,
  .get_type = pp_scope_page_get_type,
};
