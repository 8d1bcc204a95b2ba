/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text.h"
#include "model/pp-model-private.h"

struct _PpGroup
{
  GObject parent_instance;

  PpBoard *board; /* NULL once it has been removed */
  PpGroupKind kind;
  guint number;
  PpDevice *device;
  char *label;
  char *holder;
  GPtrArray *channels; /* they add and remove themselves */
};

G_DEFINE_FINAL_TYPE (PpGroup, pp_group, G_TYPE_OBJECT)

static void
set_text (PpGroup *self, char **field, const char *text)
{
  char *clean = text != NULL ? pp_text_clean (text, -1) : NULL;

  if (g_strcmp0 (*field, clean) != 0)
    pp_board_note_changed (self->board, self);
  g_free (*field);
  *field = clean;
}

static void
pp_group_finalize (GObject *object)
{
  PpGroup *self = PP_GROUP (object);

  g_clear_object (&self->device);
  g_ptr_array_unref (self->channels);
  g_free (self->label);
  g_free (self->holder);

  G_OBJECT_CLASS (pp_group_parent_class)->finalize (object);
}

static void
pp_group_class_init (PpGroupClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_group_finalize;
  g_signal_new ("changed", PP_TYPE_GROUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_group_init (PpGroup *self)
{
  self->channels = g_ptr_array_new ();
}

PpGroup *
pp_group_new (PpBoard *board, PpGroupKind kind, guint number, PpDevice *device)
{
  PpGroup *self = g_object_new (PP_TYPE_GROUP, NULL);

  self->board = board;
  self->kind = kind;
  self->number = number;
  g_set_object (&self->device, device);
  return self;
}

void
pp_group_leave_board (PpGroup *self)
{
  self->board = NULL;
}

PpGroupKind
pp_group_get_kind (PpGroup *self)
{
  return self->kind;
}

guint
pp_group_get_number (PpGroup *self)
{
  return self->number;
}

const char *
pp_group_get_label (PpGroup *self)
{
  return self->label;
}

void
pp_group_set_label (PpGroup *self, const char *label)
{
  set_text (self, &self->label, label);
}

PpDevice *
pp_group_get_device (PpGroup *self)
{
  return self->device;
}

const char *
pp_group_get_holder (PpGroup *self)
{
  return self->holder;
}

void
pp_group_set_holder (PpGroup *self, const char *holder)
{
  set_text (self, &self->holder, holder);
}

GPtrArray *
pp_group_get_channels (PpGroup *self)
{
  return self->channels;
}

static PpChannel *
find (PpGroup *self, PpQuantity quantity, const guint *index)
{
  for (guint i = 0; self != NULL && i < self->channels->len; i++)
    {
      const PpChannelSpec *spec = pp_channel_get_spec (self->channels->pdata[i]);

      if (spec->quantity == quantity && (index == NULL || spec->index == *index))
        return self->channels->pdata[i];
    }
  return NULL;
}

PpChannel *
pp_group_find (PpGroup *self, PpQuantity quantity)
{
  return find (self, quantity, NULL);
}

PpChannel *
pp_group_find_at (PpGroup *self, PpQuantity quantity, guint index)
{
  return find (self, quantity, &index);
}
