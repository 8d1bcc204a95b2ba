/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-card.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/instruments/pp-lcd.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/display/pp-display-line.h"
#include "app/pages/pp-page.h"
#include "app/pages/pp-robot-parts.h"

#define CARD_WIDTH 280

G_DECLARE_FINAL_TYPE (PpDisplayPage, pp_display_page, PP, DISPLAY_PAGE, PpPage)

struct _PpDisplayPage
{
  PpPage parent_instance;
};

G_DEFINE_FINAL_TYPE (PpDisplayPage, pp_display_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  PpChannel *first = pp_board_find (board, "lcd.0");

  return first != NULL && pp_channel_get_value_type (first)->kind == PP_KIND_TEXT
         && pp_channel_get_value_type (first)->max >= 1;
}

/* A board that was lost may have restarted, and cleared its display. */
static void
show_line (GtkWidget *lcd, PpChannel *changed, gpointer data)
{
  PpBoard *board = pp_connection_get_board (pp_bound_connection (lcd));
  guint number = GPOINTER_TO_UINT (data);
  PpChannel *line = pp_board_find (board, "lcd.%u", number);
  PpChannel *bar = pp_board_find (board, "lcd.%u.bar", number);

  pp_lcd_set_line (PP_LCD (lcd), number,
                   line != NULL && !pp_channel_is_stale (line) ? pp_channel_get_text (line) : NULL,
                   bar != NULL && !pp_channel_is_stale (bar) ? pp_channel_get_raw (bar) : PP_UNKNOWN);
}

static void
add_screen (PpPage *page, PpCardGrid *grid)
{
  PpConnection *connection = pp_page_get_connection (page);
  PpBoard *board = pp_page_get_board (page);
  g_autoptr (GPtrArray) lines = pp_board_match (board, "lcd.#");
  PpAction *clear = pp_board_find_action (board, "lcd.clear");
  GtkWidget *lcd = pp_lcd_new ((guint) pp_channel_get_value_type (lines->pdata[0])->max, lines->len);
  GtkWidget *preview = pp_card_new (_ ("Preview"));
  GtkWidget *text = pp_card_new (_ ("Lines"));

  pp_set_accessible_label (lcd, "%s", _ ("Preview"));
  g_object_set (lcd, "vexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_set_vexpand (preview, FALSE);
  gtk_box_append (GTK_BOX (preview), lcd);
  for (guint i = 0; i < lines->len; i++)
    {
      PpChannel *bar = pp_board_find (board, "%s.bar", pp_channel_get_name (lines->pdata[i]));

      pp_bind (lcd, connection, lines->pdata[i], 0, show_line, GUINT_TO_POINTER (i));
      if (bar != NULL)
        pp_bind (lcd, connection, bar, 0, show_line, GUINT_TO_POINTER (i));
      gtk_box_append (GTK_BOX (text), pp_display_line_new (connection, lines->pdata[i], bar));
    }
  if (clear != NULL)
    {
      GtkWidget *button = pp_subject_button_new (GTK_TYPE_BUTTON, _ ("Display"), _ ("Clear"));

      pp_button_set_action (button, connection, clear, NULL);
      gtk_box_append (GTK_BOX (preview), button);
    }
  pp_card_grid_append (grid, preview);
  pp_card_grid_append (grid, text);
}

/* The size, and whatever else this display has. */
static void
add_extras (PpPage *page, PpCardGrid *grid)
{
  PpConnection *connection = pp_page_get_connection (page);
  GPtrArray *actions = pp_board_get_actions (pp_page_get_board (page));
  GPtrArray *channels = pp_board_get_channels (pp_page_get_board (page));
  GtkWidget *settings = NULL;
  const char *help = NULL;

  for (guint i = 0; i < actions->len; i++)
    {
      const char *name = pp_action_get_name (actions->pdata[i]);

      if (pp_name_is_under (name, "lcd") && !g_str_equal (name, "lcd.clear"))
        pp_card_grid_append (grid, pp_action_card_new (connection, actions->pdata[i], _ ("Send")));
    }
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];

      if (!pp_name_is_under (pp_channel_get_name (channel), "lcd") || pp_name_after (channel, "lcd") != NULL)
        continue;
      if (settings == NULL)
        {
          settings = pp_card_new (_ ("Settings"));
          pp_card_grid_append (grid, settings);
        }
      pp_card_add_channel (settings, connection, channel, NULL);
      if (help == NULL)
        help = pp_channel_get_spec (channel)->help;
    }
  if (help != NULL)
    gtk_box_append (GTK_BOX (settings), pp_label_new (help, "help"));
}

static void
build (PpPage *page)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *screen = pp_card_grid_new (CARD_WIDTH);
  GtkWidget *extras = pp_card_grid_new (CARD_WIDTH);

  if (offered (pp_page_get_board (page)))
    add_screen (page, PP_CARD_GRID (screen));
  add_extras (page, PP_CARD_GRID (extras));
  pp_add_section (content, NULL, screen);
  pp_add_section (content, NULL, extras);
  pp_page_set_content (page, content);
}

static void
pp_display_page_class_init (PpDisplayPageClass *klass)
{
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_display_page_init (PpDisplayPage *self)
{
}

const PpPageInfo pp_display_page_info = {
  .name = "display",
  .title = N_ ("Display"),
  .icon = "pp-display-symbolic",
  .order = 60,
  .offered = offered,
  .get_type = pp_display_page_get_type,
};
