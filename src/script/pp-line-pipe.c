/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-line-pipe.h"

#include <errno.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <limits.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"

#define MAX_UNWRITTEN_BYTES ((gsize) 16 << 20)

struct _PpLinePipe
{
  int in;
  int out;
  GString *raw;   /* read, and not yet a whole line */
  GString *lines; /* decoded */
  GString *unwritten;
  gboolean started;
  gboolean ended;
  int write_errno;
  guint in_id;
  guint out_id;
  guint gone_id;
};

static gboolean
is_ready (int fd, GIOCondition condition, int timeout)
{
  GPollFD poll = { fd, (gushort) condition, 0 };

  return g_poll (&poll, 1, timeout) > 0;
}

static gboolean
on_readable (int fd, GIOCondition condition, gpointer data)
{
  ((PpLinePipe *) data)->in_id = 0;
  return G_SOURCE_REMOVE;
}

static void
drain (PpLinePipe *self, int timeout)
{
  gsize done = 0;

  while (done < self->unwritten->len && self->write_errno == 0 && is_ready (self->out, G_IO_OUT, timeout))
    {
      gssize written =
          write (self->out, self->unwritten->str + done, MIN (self->unwritten->len - done, PIPE_BUF));

      if (written >= 0)
        done += (gsize) written;
      else if (errno != EINTR && errno != EAGAIN)
        self->write_errno = errno;
    }
  g_string_erase (self->unwritten, 0, self->write_errno == 0 ? (gssize) done : -1);
}

static gboolean
on_writable (int fd, GIOCondition condition, gpointer data)
{
  PpLinePipe *self = data;

  drain (self, 0);
  if (self->unwritten->len == 0)
    self->out_id = 0;
  return self->unwritten->len > 0;
}

static gboolean
on_reader_gone (int fd, GIOCondition condition, gpointer data)
{
  PpLinePipe *self = data;

  self->write_errno = EPIPE;
  self->gone_id = 0;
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

  if (length == 0)
    return self->raw->len <= (is_wide (self) ? PP_MAX_TEXT_FILE_BYTES : PP_MAX_LINE_BYTES + 1)
           || pp_fail (error, PP_ERROR_FILE, _ ("The line is longer than the limit of %d bytes"),
                       PP_MAX_LINE_BYTES);
  text = pp_text_file_decode ((const guint8 *) self->raw->str, length, NULL);
  if (text == NULL)
    return pp_fail (error, PP_ERROR_FILE, _ ("Standard input is not UTF-8 text"));
  g_string_erase (self->raw, 0, (gssize) length);
  g_string_append (self->lines, text);
  self->started = TRUE;
  return TRUE;
}

PpLinePipe *
pp_line_pipe_new (int in, int out)
{
  PpLinePipe *self = g_new (PpLinePipe, 1);

  *self = (PpLinePipe){ in, out, g_string_new (NULL), g_string_new (NULL), g_string_new (NULL) };
  self->gone_id = g_unix_fd_add (out, G_IO_ERR | G_IO_HUP, on_reader_gone, self);
  return self;
}

void
pp_line_pipe_free (PpLinePipe *self)
{
  drain (self, -1);
  g_clear_handle_id (&self->in_id, g_source_remove);
  g_clear_handle_id (&self->out_id, g_source_remove);
  g_clear_handle_id (&self->gone_id, g_source_remove);
  g_string_free (self->raw, TRUE);
  g_string_free (self->lines, TRUE);
  g_string_free (self->unwritten, TRUE);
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
      if (!is_ready (self->in, G_IO_IN, 0))
        {
          if (self->in_id == 0)
            self->in_id = g_unix_fd_add (self->in, G_IO_IN | G_IO_HUP | G_IO_ERR, on_readable, self);
          return NULL;
        }
      got = read (self->in, block, sizeof block);
      self->ended = got == 0 || (got < 0 && errno != EINTR && errno != EAGAIN);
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

void
pp_line_pipe_write (PpLinePipe *self, const char *text)
{
  if (self->unwritten->len > MAX_UNWRITTEN_BYTES)
    self->write_errno = ENOBUFS;
  g_string_append (self->unwritten, text);
  drain (self, 0);
  if (self->unwritten->len > 0 && self->out_id == 0)
    self->out_id = g_unix_fd_add (self->out, G_IO_OUT | G_IO_ERR | G_IO_HUP, on_writable, self);
}

gboolean
pp_line_pipe_check (PpLinePipe *self, GError **error)
{
  return self->write_errno == 0
         || pp_fail (error, self->write_errno == EPIPE ? PP_ERROR_STOPPED : PP_ERROR_FILE,
                     _ ("Cannot write to standard output: %s"), g_strerror (self->write_errno));
}
