/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-channel-picker.h"

#include "app/kit/pp-list-binding.h"
#include "app/scope/pp-picker-row.h"
#include "model/pp-live-list.h"

#define MAX_ROWS 200 /* the search reaches the rest */

struct _PpChannelPicker
{
  GtkPopover parent_instance;
  GtkEditable *search;
  GtkWidget *rows;

  PpTraceSelection *selection;
  GListStore *matches;
};

G_DEFINE_FINAL_TYPE (PpChannelPicker, pp_channel_picker, GTK_TYPE_POPOVER)

static GtkWidget *
create_row (gpointer channel, gpointer self)
{
  return pp_picker_row_new (channel, PP_CHANNEL_PICKER (self)->selection);
}

/* Lower ranks come first: the exact name that was typed, inputs, pins and outputs, settings. -1 is no match.
 */
static int
get_rank (PpChannel *channel, const char *words)
{
  if (!pp_trace_selection_can_plot (channel))
    return -1;
  if (g_str_equal (words, pp_channel_get_name (channel)))
    return 0;
  if (*words != '\0' && !g_str_match_string (words, pp_channel_get_label (channel), TRUE)
      && !g_str_match_string (words, pp_channel_get_name (channel), TRUE))
    return -1;
  if (pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
    return 3;
  return pp_channel_has (channel, PP_CHANNEL_OUTPUT) ? 2 : 1;
}

static void
find_matches (PpChannelPicker *self)
{
  GPtrArray *channels = pp_board_get_channels (pp_trace_selection_get_board (self->selection));
  g_autoptr (GPtrArray) matches = g_ptr_array_new ();

  for (int rank = 0; rank <= 3; rank++)
    for (guint i = 0; i < channels->len && matches->len < MAX_ROWS; i++)
      if (get_rank (channels->pdata[i], gtk_editable_get_text (self->search)) == rank)
        g_ptr_array_add (matches, channels->pdata[i]);
  pp_list_store_sync (self->matches, matches);
}

/* Enter toggles the best match. */
static void
on_search_activated (PpChannelPicker *self)
{
  g_autoptr (PpChannel) first = NULL;

  find_matches (self);
  first = g_list_model_get_item (G_LIST_MODEL (self->matches), 0);
  if (first != NULL)
    pp_pick_trace (GTK_WIDGET (self), self->selection, first,
                   !pp_trace_selection_is_shown (self->selection, first));
  gtk_editable_select_region (self->search, 0, -1);
}

/* Labels may have changed since it was last open. */
static void
pp_channel_picker_show (GtkWidget *widget)
{
  PpChannelPicker *self = PP_CHANNEL_PICKER (widget);

  gtk_editable_set_text (self->search, "");
  g_list_store_remove_all (self->matches);
  find_matches (self);
  GTK_WIDGET_CLASS (pp_channel_picker_parent_class)->show (widget);
}

static void
pp_channel_picker_finalize (GObject *object)
{
  PpChannelPicker *self = PP_CHANNEL_PICKER (object);

  g_object_unref (self->selection);
  g_object_unref (self->matches);
  G_OBJECT_CLASS (pp_channel_picker_parent_class)->finalize (object);
}

static void
pp_channel_picker_class_init (PpChannelPickerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_channel_picker_finalize;
  widget_class->show = pp_channel_picker_show;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/scope/pp-channel-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelPicker, search);
  gtk_widget_class_bind_template_child (widget_class, PpChannelPicker, rows);
  gtk_widget_class_bind_template_callback (widget_class, find_matches);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
pp_channel_picker_init (PpChannelPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->matches = g_list_store_new (PP_TYPE_CHANNEL);
  pp_bind_list (self->rows, G_LIST_MODEL (g_object_ref (self->matches)), create_row, self);
}

GtkWidget *
pp_channel_picker_new (PpTraceSelection *selection)
{
  PpChannelPicker *self = g_object_new (PP_TYPE_CHANNEL_PICKER, NULL);

  self->selection = g_object_ref (selection);
  return GTK_WIDGET (self);
}
