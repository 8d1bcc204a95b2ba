/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-subject-view.h"
#include "app/pages/pixels/pp-strip-card.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"

G_DECLARE_FINAL_TYPE (PpPixelsPage, pp_pixels_page, PP, PIXELS_PAGE, PpPage)

struct _PpPixelsPage
{
  PpPage parent_instance;
  GtkWidget *strips;
};

static const PpOutputs strips = { PP_GROUP_STRIP, PP_QUANTITY_STRIP };

G_DEFINE_FINAL_TYPE (PpPixelsPage, pp_pixels_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_outputs_get_first (&strips, board) != NULL;
}

static void
pp_pixels_page_constructed (GObject *object)
{
  PpPixelsPage *self = PP_PIXELS_PAGE (object);

  G_OBJECT_CLASS (pp_pixels_page_parent_class)->constructed (object);
  pp_bind_views (self->strips, pp_outputs_new_list (&strips, pp_page_get_board (PP_PAGE (self))),
                 PP_TYPE_STRIP_CARD, self);
}

static void
pp_pixels_page_class_init (PpPixelsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_pixels_page_constructed;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/pixels/pp-pixels-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPixelsPage, strips);
}

static void
pp_pixels_page_init (PpPixelsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_pixels_page_info = {
  .name = "pixels",
  .title = N_ ("Pixels"),
  .icon = "pp-pixels-symbolic",
  .order = 50,
  .offered = offered,
  .get_type = pp_pixels_page_get_type,
};
