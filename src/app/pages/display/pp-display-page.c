/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-button.h"
#include "app/controls/pp-channel-row.h"
#include "app/controls/pp-subject-view.h"
#include "app/instruments/pp-lcd.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/display/pp-display-line.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpDisplayPage, pp_display_page, PP, DISPLAY_PAGE, PpPage)

struct _PpDisplayPage
{
  PpPage parent_instance;
  PpLcd *lcd;
  PpActionButton *clear;
  GtkWidget *lines;
  PpSubjectView *write;
  GtkWidget *settings;
  GtkLabel *help;
};

static const PpOutputs displays = { PP_GROUP_DISPLAY, PP_QUANTITY_LCD_TEXT };

G_DEFINE_FINAL_TYPE (PpDisplayPage, pp_display_page, PP_TYPE_PAGE)

/* The lines of the board's display, from the top. */
static void
list_lines (PpBoard *board, GPtrArray *items, gpointer data)
{
  PpGroup *display = pp_outputs_get_first (&displays, board);
  PpChannel *line;

  while ((line = pp_group_find_at (display, PP_QUANTITY_LCD_TEXT, items->len)) != NULL
         && pp_channel_get_value_type (line)->kind == PP_KIND_TEXT
         && pp_channel_get_value_type (line)->max >= 1)
    g_ptr_array_add (items, line);
}

/* The size, and whatever else the display has. */
static void
list_settings (PpBoard *board, GPtrArray *items, gpointer data)
{
  PpGroup *display = pp_outputs_get_first (&displays, board);

  for (guint i = 0; display != NULL && i < pp_group_get_channels (display)->len; i++)
    {
      PpChannel *channel = pp_group_get_channels (display)->pdata[i];

      if (pp_channel_get_quantity (channel) != PP_QUANTITY_LCD_TEXT
          && pp_channel_get_quantity (channel) != PP_QUANTITY_LCD_BAR)
        g_ptr_array_add (items, channel);
    }
}

static gboolean
offered (PpBoard *board)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  list_lines (board, lines, NULL);
  return lines->len > 0;
}

/* A board that was lost may have restarted, and cleared its display. */
static void
pp_display_page_refresh (PpPage *page)
{
  PpLcd *lcd = PP_DISPLAY_PAGE (page)->lcd;
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  list_lines (pp_page_get_board (page), lines, NULL);
  if (lines->len == 0)
    return;
  pp_lcd_set_size (lcd, (guint) pp_channel_get_value_type (lines->pdata[0])->max, lines->len);
  pp_set_css_class (GTK_WIDGET (lcd), "stale", pp_channel_is_stale (lines->pdata[0]));
  for (guint i = 0; i < lines->len; i++)
    {
      PpChannel *line = lines->pdata[i];
      PpChannel *bar = pp_group_find_at (pp_channel_get_group (line), PP_QUANTITY_LCD_BAR, i);

      pp_lcd_set_line (lcd, i, !pp_channel_is_stale (line) ? pp_channel_get_text (line) : NULL,
                       bar != NULL && !pp_channel_is_stale (bar) ? pp_channel_get_raw (bar) : PP_UNKNOWN);
    }
}

static void
pp_display_page_update (PpPage *page)
{
  PpDisplayPage *self = PP_DISPLAY_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) settings = g_ptr_array_new ();

  list_settings (board, settings, NULL);
  pp_show_text (self->help, settings->len > 0 ? pp_channel_get_spec (settings->pdata[0])->help : NULL);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->clear), pp_board_find_action (board, "lcd.clear"));
  pp_subject_view_set_subject (self->write, pp_board_find_action (board, "lcd.write"));
}

static void
pp_display_page_constructed (GObject *object)
{
  PpDisplayPage *self = PP_DISPLAY_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_display_page_parent_class)->constructed (object);
  pp_bind_views (self->lines, pp_live_list_new (board, list_lines, NULL), PP_TYPE_DISPLAY_LINE, self);
  pp_bind_list (self->settings, pp_live_list_new (board, list_settings, NULL), pp_channel_row_create_stacked,
                self);
}

static void
pp_display_page_class_init (PpDisplayPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_display_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_display_page_update;
  PP_PAGE_CLASS (klass)->refresh = pp_display_page_refresh;
  g_type_ensure (PP_TYPE_LCD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/display/pp-display-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, lcd);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, clear);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, lines);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, write);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, settings);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayPage, help);
}

static void
pp_display_page_init (PpDisplayPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_action_button_set_name (self->clear, _ ("%s: %s"), _ ("Display"), _ ("Clear"));
}

const PpPageInfo pp_display_page_info = {
  .name = "display",
  .title = N_ ("Display"),
  .icon = "pp-display-symbolic",
  .order = 60,
  .offered = offered,
  .get_type = pp_display_page_get_type,
};
