/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sound/pp-tone-argument.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

#define STEPS_PER_OCTAVE 12

struct _PpToneArgument
{
  GtkBox parent_instance;
  GtkWidget *label;
  GtkRange *scale;
  GtkWidget *field;
  GtkWidget *unit;

  gboolean syncing; /* one of the slider and the field is following the other */
};

static guint activate_signal;

G_DEFINE_FINAL_TYPE (PpToneArgument, pp_tone_argument, GTK_TYPE_BOX)

/* The ear hears ratios, so the slider's steps are semitones. */
static double
to_steps (double value)
{
  return STEPS_PER_OCTAVE * log2 (value);
}

static void
on_slid (PpToneArgument *self)
{
  if (self->syncing)
    return;
  self->syncing = TRUE;
  pp_tone_argument_set_value (self, exp2 (gtk_range_get_value (self->scale) / STEPS_PER_OCTAVE));
  self->syncing = FALSE;
}

static void
on_typed (PpToneArgument *self)
{
  g_autofree char *word = pp_tone_argument_dup_word (self);
  double value;

  if (self->syncing || !pp_number_parse (word, &value, NULL) || value <= 0)
    return;
  self->syncing = TRUE;
  gtk_range_set_value (self->scale, to_steps (value));
  self->syncing = FALSE;
}

static void
on_activate (PpToneArgument *self)
{
  g_signal_emit (self, activate_signal, 0);
}

static void
pp_tone_argument_class_init (PpToneArgumentClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  activate_signal = g_signal_new ("activate", PP_TYPE_TONE_ARGUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sound/pp-tone-argument.ui");
  gtk_widget_class_bind_template_child (widget_class, PpToneArgument, label);
  gtk_widget_class_bind_template_child (widget_class, PpToneArgument, scale);
  gtk_widget_class_bind_template_child (widget_class, PpToneArgument, field);
  gtk_widget_class_bind_template_child (widget_class, PpToneArgument, unit);
  gtk_widget_class_bind_template_callback (widget_class, on_slid);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
}

static void
pp_tone_argument_init (PpToneArgument *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
match_widths (GtkWidget *one, GtkWidget *other)
{
  g_autoptr (GtkSizeGroup) group = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);

  gtk_size_group_add_widget (group, one);
  gtk_size_group_add_widget (group, other);
}

void
pp_tone_argument_align (PpToneArgument *self, PpToneArgument *other)
{
  match_widths (self->label, other->label);
  match_widths (self->unit, other->unit);
}

void
pp_tone_argument_set_slider_range (PpToneArgument *self, double min, double max)
{
  gtk_range_set_range (self->scale, to_steps (min), to_steps (max));
}

void
pp_tone_argument_describe (PpToneArgument *self, const PpArgument *argument)
{
  const char *label = argument->label != NULL ? argument->label : argument->name;
  g_autofree char *range = pp_type_describe (&argument->type);

  gtk_label_set_text (GTK_LABEL (self->label), label);
  gtk_label_set_text (GTK_LABEL (self->unit), argument->type.unit);
  gtk_widget_set_tooltip_text (self->field, range);
  pp_set_accessible_label (GTK_WIDGET (self->scale), "%s", label);
  pp_set_accessible_label (self->field, "%s", label);
}

void
pp_tone_argument_set_value (PpToneArgument *self, double value)
{
  g_autofree char *text = pp_format_number (value, 0);

  gtk_editable_set_text (GTK_EDITABLE (self->field), text);
}

char *
pp_tone_argument_dup_word (PpToneArgument *self)
{
  return pp_format_from_typed (&(PpType){ PP_KIND_NUMBER },
                               gtk_editable_get_text (GTK_EDITABLE (self->field)));
}
