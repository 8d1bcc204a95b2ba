/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-line-pipe.h"

#include <errno.h>
#include <glib-unix.h>
#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"

struct _PpLinePipe
{
  int in;
  GString *raw;   /* read, and not yet a whole line */
  GString *lines; /* decoded */
  gboolean started;
  gboolean ended;
  gboolean recoded;
  guint in_id;
};

static gboolean
is_readable (int fd)
{
  GPollFD poll = { fd, G_IO_IN, 0 };

  return g_poll (&poll, 1, 0) > 0;
}

static gboolean
on_readable (int fd, GIOCondition condition, gpointer data)
{
  ((PpLinePipe *) data)->in_id = 0;
  return G_SOURCE_REMOVE;
}

/* UTF-16 and UTF-32 come from files, never from a program that waits for answers, so they are taken whole. */
static gboolean
is_wide (const PpLinePipe *self)
{
  return !self->started && self->raw->len > 0
         && ((guint8) self->raw->str[0] >= 0xfe
             || memchr (self->raw->str, 0, MIN (self->raw->len, 2)) != NULL);
}

static gboolean
decode (PpLinePipe *self, GError **error)
{
  const char *end = is_wide (self) ? NULL : memchr (self->raw->str, '\n', self->raw->len);
  gsize length = end != NULL ? (gsize) (end + 1 - self->raw->str) : self->ended ? self->raw->len : 0;
  g_autofree char *text = NULL;
  g_autofree char *warning = NULL;

  if (length == 0)
    return self->raw->len <= (is_wide (self) ? PP_MAX_TEXT_FILE_BYTES : PP_MAX_LINE_BYTES + 1)
           || pp_fail (error, PP_ERROR_FILE, _ ("The line is longer than the limit of %d bytes"),
                       PP_MAX_LINE_BYTES);
  text = pp_text_file_decode ((const guint8 *) self->raw->str, length, &warning, NULL);
  if (text == NULL)
    return pp_fail (error, PP_ERROR_FILE, _ ("Standard input is not UTF-8 text"));
  g_string_erase (self->raw, 0, (gssize) length);
  g_string_append (self->lines, text);
  self->started = TRUE;
  self->recoded |= warning != NULL;
  return TRUE;
}

PpLinePipe *
pp_line_pipe_new (int in)
{
  PpLinePipe *self = g_new (PpLinePipe, 1);

  *self = (PpLinePipe){ in, g_string_new (NULL), g_string_new (NULL) };
  return self;
}

void
pp_line_pipe_free (PpLinePipe *self)
{
  g_clear_handle_id (&self->in_id, g_source_remove);
  g_string_free (self->raw, TRUE);
  g_string_free (self->lines, TRUE);
  g_free (self);
}

char *
pp_line_pipe_read (PpLinePipe *self, GError **error)
{
  gsize length;
  char *line;

  while (self->lines->len == 0)
    {
      char block[4096];
      gssize got;

      if (!decode (self, error) || pp_line_pipe_has_ended (self))
        return NULL;
      if (self->lines->len > 0)
        break;
      if (!is_readable (self->in))
        {
          if (self->in_id == 0)
            self->in_id = g_unix_fd_add (self->in, G_IO_IN | G_IO_HUP | G_IO_ERR, on_readable, self);
          return NULL;
        }
      got = read (self->in, block, sizeof block);
      if (got < 0 && errno != EINTR && errno != EAGAIN)
        {
          pp_fail (error, PP_ERROR_FILE, _ ("Cannot read standard input: %s"), g_strerror (errno));
          return NULL;
        }
      self->ended = got == 0;
      g_string_append_len (self->raw, block, MAX (got, 0));
    }

  length = strcspn (self->lines->str, "\n");
  line = g_strndup (self->lines->str, length);
  g_string_erase (self->lines, 0, (gssize) MIN (length + 1, self->lines->len));
  return line;
}

gboolean
pp_line_pipe_has_ended (PpLinePipe *self)
{
  return self->ended && self->raw->len == 0 && self->lines->len == 0;
}

gboolean
pp_line_pipe_has_recoded (PpLinePipe *self)
{
  return self->recoded;
}
