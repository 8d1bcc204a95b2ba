/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/pages/pixels/pp-strip-card.h"
#include "app/pages/pp-page.h"
#include "app/pages/pp-robot-parts.h"

G_DECLARE_FINAL_TYPE (PpPixelsPage, pp_pixels_page, PP, PIXELS_PAGE, PpPage)

struct _PpPixelsPage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpPixelsPage, pp_pixels_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_has_outputs (board, "pixels");
}

static void
build (PpPage *page)
{
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) strips = pp_find_outputs (board, "pixels");
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);

  for (guint i = 0; i < strips->len; i++)
    gtk_box_append (GTK_BOX (content), pp_strip_card_new (pp_page_get_connection (page), strips->pdata[i]));
  pp_page_set_content (page, content);
}

static void
pp_pixels_page_class_init (PpPixelsPageClass *klass)
{
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_pixels_page_init (PpPixelsPage *self)
{
}

const PpPageInfo pp_pixels_page_info = {
  .name = "pixels",
  .title = N_ ("Pixels"),
  .icon = "pp-pixels-symbolic",
  .order = 50,
  .offered = offered,
  .get_type = pp_pixels_page_get_type,
};
