/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/instruments/pp-keyboard.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-page.h"
#include "app/pages/sound/pp-tone-argument.h"

G_DECLARE_FINAL_TYPE (PpSoundPage, pp_sound_page, PP, SOUND_PAGE, PpPage)

struct _PpSoundPage
{
  PpPage parent_instance;
  GtkWidget *cards;
  GtkWidget *octave;
  PpKeyboard *keyboard;
  GtkWidget *button;
  PpToneArgument *frequency;
  PpToneArgument *length;
  GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE (PpSoundPage, pp_sound_page, PP_TYPE_PAGE)

/* Its arguments are the frequency and the length. */
static PpAction *
find_tone (PpBoard *board)
{
  PpAction *tone = pp_board_find_action (board, "tone");

  return tone != NULL && pp_action_count_arguments (tone) == 2 ? tone : NULL;
}

static gboolean
offered (PpBoard *board)
{
  return find_tone (board) != NULL;
}

static void
play (PpSoundPage *self)
{
  PpAction *tone = find_tone (pp_page_get_board (PP_PAGE (self)));
  g_autofree char *frequency = pp_tone_argument_dup_word (self->frequency);
  g_autofree char *length = pp_tone_argument_dup_word (self->length);
  g_auto (PpArguments) arguments = { 0 };
  g_autoptr (GError) error = NULL;

  if (tone != NULL
      && pp_action_parse (tone, (const char *const[]){ frequency, length, NULL }, &arguments, &error))
    pp_connection_do (pp_page_get_connection (PP_PAGE (self)), pp_action_get_name (tone), frequency, length,
                      NULL);
  pp_show_text (self->complaint, error != NULL ? error->message : NULL);
}

static void
on_played (PpSoundPage *self, double hertz)
{
  pp_tone_argument_set_value (self->frequency, hertz);
  play (self);
}

static void
on_octave (PpSoundPage *self)
{
  pp_keyboard_set_octave (self->keyboard, gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->octave)));
}

static void
pp_sound_page_update (PpPage *page)
{
  PpSoundPage *self = PP_SOUND_PAGE (page);
  PpAction *tone = find_tone (pp_page_get_board (page));

  gtk_widget_set_visible (self->cards, tone != NULL);
  if (tone == NULL)
    return;
  pp_tone_argument_describe (self->frequency, &pp_action_get_spec (tone)->arguments[0]);
  pp_tone_argument_describe (self->length, &pp_action_get_spec (tone)->arguments[1]);
}

static void
pp_sound_page_release (PpPage *page)
{
  pp_keyboard_release (PP_SOUND_PAGE (page)->keyboard);
}

static void
pp_sound_page_constructed (GObject *object)
{
  PpSoundPage *self = PP_SOUND_PAGE (object);
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));

  G_OBJECT_CLASS (pp_sound_page_parent_class)->constructed (object);
  pp_bind (GTK_WIDGET (self->keyboard), connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  pp_bind (self->button, connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
}

static void
pp_sound_page_class_init (PpSoundPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_sound_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_sound_page_update;
  PP_PAGE_CLASS (klass)->release = pp_sound_page_release;
  g_type_ensure (PP_TYPE_KEYBOARD);
  g_type_ensure (PP_TYPE_TONE_ARGUMENT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sound/pp-sound-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, cards);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, octave);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, keyboard);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, button);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, frequency);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, length);
  gtk_widget_class_bind_template_child (widget_class, PpSoundPage, complaint);
  gtk_widget_class_bind_template_callback (widget_class, on_octave);
  gtk_widget_class_bind_template_callback (widget_class, on_played);
  gtk_widget_class_bind_template_callback (widget_class, play);
}

static void
pp_sound_page_init (PpSoundPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_ignore_scroll (self->octave);
  pp_keyboard_listen (self->keyboard, self->cards);
  pp_tone_argument_align (self->frequency, self->length);
  pp_tone_argument_set_slider_range (self->frequency, 55, 7040);
  pp_tone_argument_set_slider_range (self->length, 31.25, 4000);
  pp_tone_argument_set_value (self->frequency, 440);
  pp_tone_argument_set_value (self->length, 250);
}

const PpPageInfo pp_sound_page_info = {
  .name = "sound",
  .title = N_ ("Sound"),
  .icon = "pp-sound-symbolic",
  .order = 70,
  .offered = offered,
  .get_type = pp_sound_page_get_type,
};
