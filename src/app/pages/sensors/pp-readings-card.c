/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-readings-card.h"

#include <glib/gi18n.h>

#include "app/pages/sensors/pp-period-list.h"
#include "app/pages/sensors/pp-reading-row.h"
#include "app/pages/sensors/pp-readings.h"
#include "model/pp-live-list.h"

struct _PpReadingsCard
{
  PpSubjectView parent_instance;
  PpSubjectView *tile;
  GtkWidget *card;
  GtkWidget *rows;
  PpSubjectView *periods;

  GListStore *readings; /* the box of rows owns it */
};

G_DEFINE_FINAL_TYPE (PpReadingsCard, pp_readings_card, PP_TYPE_SUBJECT_VIEW)

static char *
dup_unnumbered_label (PpChannel *channel)
{
  const char *label = pp_channel_get_label (channel);
  gsize length = strlen (label);

  while (length > 0 && strchr (" 0123456789", label[length - 1]) != NULL)
    length--;
  return g_strndup (label, length);
}

/* A sketch's groups have no labels: "Value 0" to "Value 3" go under "Value". */
static char *
dup_title (PpGroup *group, GPtrArray *readings)
{
  g_autofree char *noun = dup_unnumbered_label (readings->pdata[0]);
  g_autofree char *last_noun = dup_unnumbered_label (readings->pdata[readings->len - 1]);

  if (pp_group_get_label (group) != NULL)
    return g_strdup (pp_group_get_label (group));
  return g_strdup (*noun != '\0' && g_str_equal (noun, last_noun) ? noun : _ ("Readings"));
}

static void
pp_readings_card_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpReadingsCard *self = PP_READINGS_CARD (view);
  g_autoptr (GPtrArray) readings = pp_list_readings (group, NULL);
  PpChannel *first = readings->len > 0 ? readings->pdata[0] : NULL;
  g_autofree char *title = first != NULL ? dup_title (group, readings) : NULL;
  gboolean single = readings->len == 1 && pp_channel_get_quantity (first) != PP_QUANTITY_BUMP;

  if (single)
    g_ptr_array_set_size (readings, 0);
  g_object_set (self->card, "title", title, NULL);
  pp_list_store_sync (self->readings, readings);
  pp_subject_view_set_subject (self->tile, single ? first : NULL);
  pp_subject_view_set_subject (self->periods, single ? NULL : first);
}

static void
pp_readings_card_class_init (PpReadingsCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_readings_card_arrange;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_PERIOD_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-readings-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpReadingsCard, tile);
  gtk_widget_class_bind_template_child (widget_class, PpReadingsCard, card);
  gtk_widget_class_bind_template_child (widget_class, PpReadingsCard, rows);
  gtk_widget_class_bind_template_child (widget_class, PpReadingsCard, periods);
}

static void
pp_readings_card_init (PpReadingsCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->readings = g_list_store_new (PP_TYPE_CHANNEL);
  pp_bind_views (self->rows, G_LIST_MODEL (self->readings), PP_TYPE_READING_ROW, self);
}
