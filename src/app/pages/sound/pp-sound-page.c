/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-format.h"
#include "app/instruments/pp-keyboard.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-scale.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-page.h"
#include "base/pp-text.h"

#define WIDEST 760
#define SLIDER_STEPS_AN_OCTAVE 12

enum
{
  FREQUENCY,
  LENGTH,
  N_ARGUMENTS
};

/* The sliders cover what is useful; the fields take all that the board does. */
static const struct
{
  double least;
  double most;
  double first;
} sliders[N_ARGUMENTS] = {
  [FREQUENCY] = { 55, 7040, 440 },
  [LENGTH] = { 31.25, 4000, 250 },
};

G_DECLARE_FINAL_TYPE (PpSoundPage, pp_sound_page, PP, SOUND_PAGE, PpPage)

struct _PpSoundPage
{
  PpPage parent_instance;
  PpAction *tone;
  GtkWidget *keyboard;
  GtkWidget *fields[N_ARGUMENTS];
  GtkWidget *complaint;
};

G_DEFINE_FINAL_TYPE (PpSoundPage, pp_sound_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  PpAction *tone = pp_board_find_action (board, "tone");

  return tone != NULL && pp_action_count_arguments (tone) == N_ARGUMENTS;
}

static void
set_field (GtkWidget *field, double value)
{
  g_autofree char *text = pp_format_number (value, 0);

  gtk_editable_set_text (GTK_EDITABLE (field), text);
}

static void
play (PpSoundPage *self)
{
  g_auto (GStrv) words = g_new0 (char *, N_ARGUMENTS + 1);
  g_auto (PpArguments) arguments = { 0 };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < N_ARGUMENTS; i++)
    words[i] = pp_format_from_typed (&pp_action_get_spec (self->tone)->arguments[i].type,
                                     gtk_editable_get_text (GTK_EDITABLE (self->fields[i])));
  if (pp_action_parse (self->tone, (const char *const *) words, &arguments, &error))
    pp_connection_do (pp_page_get_connection (PP_PAGE (self)), "tone", words[FREQUENCY], words[LENGTH], NULL);
  gtk_label_set_text (GTK_LABEL (self->complaint), error != NULL ? error->message : NULL);
  gtk_widget_set_visible (self->complaint, error != NULL);
}

static void
on_played (PpSoundPage *self, double hertz)
{
  set_field (self->fields[FREQUENCY], hertz);
  play (self);
}

static void
on_octave (GtkSpinButton *spin, PpKeyboard *keyboard)
{
  pp_keyboard_set_octave (keyboard, gtk_spin_button_get_value_as_int (spin));
}

static GtkWidget *
keyboard_card_new (PpSoundPage *self)
{
  GtkWidget *card = pp_card_new (_ ("Keyboard"));
  GtkWidget *octave = g_object_new (GTK_TYPE_SPIN_BUTTON, "adjustment", gtk_adjustment_new (4, 1, 7, 1, 1, 0),
                                    "numeric", TRUE, "update-policy", GTK_UPDATE_IF_VALID, NULL);

  self->keyboard = pp_keyboard_new ();
  pp_set_accessible_label (self->keyboard, "%s", _ ("Keyboard"));
  pp_set_accessible_label (octave, "%s", _ ("Octave"));
  pp_ignore_scroll (octave);
  pp_bind (self->keyboard, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL,
           NULL);
  g_signal_connect_object (self->keyboard, "played", G_CALLBACK (on_played), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (octave, "value-changed", G_CALLBACK (on_octave), self->keyboard, 0);
  pp_card_add_suffix (PP_CARD (card), pp_label_new (_ ("Octave"), "row-label"));
  pp_card_add_suffix (PP_CARD (card), octave);
  gtk_box_append (GTK_BOX (card), self->keyboard);
  return card;
}

/* The ear hears ratios, so a slider's steps are semitones. */
static double
to_steps (double value)
{
  return SLIDER_STEPS_AN_OCTAVE * log2 (value);
}

static void on_typed (GtkEditable *field, GtkRange *scale);

static void
on_slid (GtkRange *scale, GtkWidget *field)
{
  g_signal_handlers_block_by_func (field, on_typed, scale);
  set_field (field, exp2 (gtk_range_get_value (scale) / SLIDER_STEPS_AN_OCTAVE));
  g_signal_handlers_unblock_by_func (field, on_typed, scale);
}

static void
on_typed (GtkEditable *field, GtkRange *scale)
{
  g_autofree char *text = pp_format_from_typed (&(PpType){ PP_KIND_NUMBER }, gtk_editable_get_text (field));
  double value;

  if (!pp_number_parse (text, &value, NULL) || value <= 0)
    return;
  g_signal_handlers_block_by_func (scale, on_slid, field);
  gtk_range_set_value (scale, to_steps (value));
  g_signal_handlers_unblock_by_func (scale, on_slid, field);
}

static void
add_argument (PpSoundPage *self, GtkGrid *grid, int index)
{
  const PpArgument *argument = &pp_action_get_spec (self->tone)->arguments[index];
  g_autofree char *range = pp_type_describe (&argument->type);
  GtkWidget *scale =
      g_object_new (PP_TYPE_SCALE, "hexpand", TRUE, "adjustment",
                    gtk_adjustment_new (0, to_steps (sliders[index].least), to_steps (sliders[index].most), 1,
                                        SLIDER_STEPS_AN_OCTAVE, 0),
                    NULL);
  GtkWidget *field =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "max-length", 32, "xalign", 1.0F,
                    "input-purpose", GTK_INPUT_PURPOSE_DIGITS, "tooltip-text", range, NULL);

  self->fields[index] = field;
  gtk_widget_add_css_class (field, "numeric");
  pp_set_accessible_label (scale, "%s", argument->label);
  pp_set_accessible_label (field, "%s", argument->label);
  g_signal_connect_object (scale, "value-changed", G_CALLBACK (on_slid), field, 0);
  g_signal_connect_object (field, "changed", G_CALLBACK (on_typed), scale, 0);
  g_signal_connect_object (field, "activate", G_CALLBACK (play), self, G_CONNECT_SWAPPED);
  set_field (field, sliders[index].first);
  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", argument->label, "xalign", 0.0F, "css-classes",
                                 (const char *[]){ "row-label", NULL }, NULL),
                   0, index, 1, 1);
  gtk_grid_attach (grid, scale, 1, index, 1, 1);
  gtk_grid_attach (grid, field, 2, index, 1, 1);
  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", argument->type.unit, "xalign", 0.0F, "css-classes",
                                 (const char *[]){ "dim-label", NULL }, NULL),
                   3, index, 1, 1);
}

static GtkWidget *
tone_card_new (PpSoundPage *self)
{
  GtkWidget *card = pp_card_new (_ ("Tone"));
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 6, NULL);
  GtkWidget *button = gtk_button_new_with_label (_ ("Play"));

  for (int i = 0; i < N_ARGUMENTS; i++)
    add_argument (self, GTK_GRID (grid), i);
  self->complaint = pp_label_new (NULL, "error");
  gtk_widget_set_visible (self->complaint, FALSE);
  gtk_widget_add_css_class (button, "suggested-action");
  pp_bind (button, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect_object (button, "clicked", G_CALLBACK (play), self, G_CONNECT_SWAPPED);
  pp_card_add_suffix (PP_CARD (card), button);
  gtk_box_append (GTK_BOX (card), grid);
  gtk_box_append (GTK_BOX (card), self->complaint);
  return card;
}

/* Nothing here depends on the rest of the board, so it is made once and keeps what the user has set. */
static void
build (PpPage *page)
{
  PpSoundPage *self = PP_SOUND_PAGE (page);
  GtkWidget *content;

  if (self->tone != NULL || !offered (pp_page_get_board (page)))
    return;
  self->tone = g_object_ref (pp_board_find_action (pp_page_get_board (page), "tone"));
  content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  gtk_box_append (GTK_BOX (content), keyboard_card_new (self));
  gtk_box_append (GTK_BOX (content), tone_card_new (self));
  pp_keyboard_listen (PP_KEYBOARD (self->keyboard), content);
  pp_page_set_content (page, g_object_new (ADW_TYPE_CLAMP, "child", content, "maximum-size", WIDEST,
                                           "tightening-threshold", WIDEST, NULL));
}

static void
release (PpPage *page)
{
  pp_keyboard_release (PP_KEYBOARD (PP_SOUND_PAGE (page)->keyboard));
}

static void
pp_sound_page_finalize (GObject *object)
{
  g_clear_object (&PP_SOUND_PAGE (object)->tone);
  G_OBJECT_CLASS (pp_sound_page_parent_class)->finalize (object);
}

static void
pp_sound_page_class_init (PpSoundPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_sound_page_finalize;
  PP_PAGE_CLASS (klass)->release = release;
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_sound_page_init (PpSoundPage *self)
{
}

const PpPageInfo pp_sound_page_info = {
  .name = "sound",
  .title = N_ ("Sound"),
  .icon = "pp-sound-symbolic",
  .order = 70,
  .offered = offered,
  .get_type = pp_sound_page_get_type,
};
