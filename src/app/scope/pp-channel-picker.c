/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-channel-picker.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

#define MAX_ROWS 200 /* the search reaches the rest */

typedef struct
{
  PpTraceSelection *selection;
  GtkWidget *search;
  GtkWidget *list;
} Picker;

static void
picker_free (gpointer data)
{
  g_object_unref (((Picker *) data)->selection);
  g_free (data);
}

static void
on_toggled (GtkCheckButton *check, Picker *picker)
{
  if (!pp_channel_picker_pick (picker->list, picker->selection,
                               g_object_get_data (G_OBJECT (check), "pp-channel"),
                               gtk_check_button_get_active (check)))
    gtk_check_button_set_active (check, FALSE);
}

static GtkWidget *
row_new (Picker *picker, PpChannel *channel)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *name = g_object_new (GTK_TYPE_LABEL, "label", pp_channel_get_name (channel), "ellipsize",
                                  PANGO_ELLIPSIZE_MIDDLE, NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", box, "active",
                                   pp_trace_selection_is_shown (picker->selection, channel), NULL);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", pp_channel_get_label (channel), "xalign", 0.0F,
                                "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_widget_add_css_class (name, "dim-label");
  gtk_widget_add_css_class (name, "caption");
  gtk_box_append (GTK_BOX (box), name);
  pp_set_accessible_label (check, "%s", pp_channel_get_label (channel));
  g_object_set_data_full (G_OBJECT (check), "pp-channel", g_object_ref (channel), g_object_unref);
  g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), picker);
  return check;
}

/* Lower ranks come first: the very name that was typed, inputs, pins and outputs, settings. -1 is no match.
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
fill (Picker *picker)
{
  GPtrArray *channels = pp_board_get_channels (pp_trace_selection_get_board (picker->selection));
  const char *words = gtk_editable_get_text (GTK_EDITABLE (picker->search));
  guint rows = 0;

  pp_remove_children (picker->list);
  for (int rank = 0; rank <= 3; rank++)
    for (guint i = 0; i < channels->len && rows < MAX_ROWS; i++)
      if (get_rank (channels->pdata[i], words) == rank)
        {
          gtk_box_append (GTK_BOX (picker->list), row_new (picker, channels->pdata[i]));
          rows++;
        }
  if (rows == 0)
    gtk_box_append (GTK_BOX (picker->list), pp_label_new (_ ("No channel matches."), "dim-label"));
}

static void
on_search_activated (Picker *picker)
{
  GtkWidget *first;

  fill (picker);
  first = gtk_widget_get_first_child (picker->list);
  if (GTK_IS_CHECK_BUTTON (first))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (first),
                                 !gtk_check_button_get_active (GTK_CHECK_BUTTON (first)));
  gtk_editable_select_region (GTK_EDITABLE (picker->search), 0, -1);
}

static GtkWidget *
popover_new (Picker *picker)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", box, NULL);
  GtkWidget *viewport;

  picker->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Search channels"), NULL);
  picker->list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  viewport = g_object_new (GTK_TYPE_VIEWPORT, "child", picker->list, "scroll-to-focus", TRUE, NULL);
  pp_set_accessible_label (picker->search, "%s", _ ("Search channels"));
  gtk_widget_add_css_class (popover, "channel-picker");
  gtk_box_append (GTK_BOX (box), picker->search);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height", 320,
                                "width-request", 290, NULL));
  g_signal_connect_swapped (picker->search, "search-changed", G_CALLBACK (fill), picker);
  g_signal_connect_swapped (picker->search, "activate", G_CALLBACK (on_search_activated), picker);
  g_signal_connect_swapped (picker->search, "stop-search", G_CALLBACK (gtk_popover_popdown), popover);
  return popover;
}

static void
on_opening (GtkMenuButton *button, gpointer data)
{
  Picker *picker = data;

  if (picker->list == NULL)
    gtk_menu_button_set_popover (button, popover_new (picker));
  gtk_editable_set_text (GTK_EDITABLE (picker->search), "");
  fill (picker);
}

GtkWidget *
pp_channel_picker_new (PpTraceSelection *selection)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "list-add-symbolic", "has-frame", FALSE,
                    "tooltip-text", _ ("Pick channels"), "valign", GTK_ALIGN_CENTER, NULL);
  Picker *picker = g_new0 (Picker, 1);

  picker->selection = g_object_ref (selection);
  g_object_set_data_full (G_OBJECT (button), "pp-picker", picker, picker_free);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), on_opening, picker, NULL);
  pp_set_accessible_label (button, "%s", _ ("Pick channels"));
  return button;
}

gboolean
pp_channel_picker_pick (GtkWidget *widget, PpTraceSelection *selection, PpChannel *channel, gboolean shown)
{
  if (pp_trace_selection_pick (selection, channel, shown))
    return TRUE;
  /* Translators: %d is 32 */
  pp_toast (widget, _ ("A plot holds %d channels at most. Hide one first."), PP_TRACE_SELECTION_MAX_SHOWN);
  return FALSE;
}
