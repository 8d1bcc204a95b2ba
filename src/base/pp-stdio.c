/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-stdio.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <limits.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "base/pp-error.h"
#include "base/pp-time.h"

#define HURRIED_TIMEOUT PP_SECONDS (1)
#define PIPE_POLL_US 200

typedef struct
{
  int fd;
  struct stat status;
  GThread *thread; /* from the first text on */
  GCond filled;
  GCond drained;
  GQueue pieces; /* GStrings of whole lines; no longer than PIPE_BUF, unless a line is */
  GString *writing;
  gsize backlog;
  gsize message_bytes; /* queued for standard error since the backlog was last empty */
  int cause;
} Stream;

static GMutex lock;
static Stream out = { STDOUT_FILENO };
static Stream own_err = { STDERR_FILENO };
static Stream *err = &own_err;
static gboolean overflowed;

/* A pipe takes up to PIPE_BUF bytes whole or not at all. More than that is sure to fit only when it is empty.
 */
static void
wait_for_room (const Stream *self, gsize length)
{
  int unread = 0;

  while (length > PIPE_BUF && S_ISFIFO (self->status.st_mode) && ioctl (self->fd, FIONREAD, &unread) == 0
         && unread > 0 && poll (&(struct pollfd){ self->fd }, 1, 0) == 0)
    g_usleep (PIPE_POLL_US);
}

/* Returns 0, or an errno. */
static int
write_piece (const Stream *self, const GString *piece)
{
  wait_for_room (self, piece->len);
  for (gsize done = 0; done < piece->len;)
    {
      gssize count = write (self->fd, piece->str + done, piece->len - done);

      if (count >= 0)
        done += (gsize) count;
      else if (errno == EAGAIN)
        poll (&(struct pollfd){ self->fd, POLLOUT }, 1, -1);
      else if (errno != EINTR)
        return errno;
    }
  return 0;
}

static guint64
count_lines (const GString *piece)
{
  guint64 lines = 0;

  for (gsize i = 0; piece != NULL && i < piece->len; i++)
    lines += piece->str[i] == '\n';
  return lines;
}

/* Returns the number of lines that are not written. */
static guint64
drop_backlog (Stream *self)
{
  guint64 lines = count_lines (g_steal_pointer (&self->writing));

  while (!g_queue_is_empty (&self->pieces))
    {
      g_autoptr (GString) piece = g_queue_pop_head (&self->pieces);

      lines += count_lines (piece);
    }
  self->backlog = 0;
  g_cond_broadcast (&self->drained);
  return lines;
}

static void
write_next (Stream *self)
{
  g_autoptr (GString) piece = self->writing = g_queue_pop_head (&self->pieces);
  int cause;

  g_mutex_unlock (&lock);
  cause = write_piece (self, piece);
  g_mutex_lock (&lock);

  if (g_steal_pointer (&self->writing) != NULL)
    self->backlog -= piece->len;
  if (cause != 0)
    {
      self->cause = cause;
      drop_backlog (self);
    }
  if (self->backlog > 0)
    return;
  self->message_bytes = 0;
  g_cond_broadcast (&self->drained);
  g_main_context_wakeup (NULL);
}

static gpointer
run_writer (gpointer data)
{
  Stream *self = data;

  g_mutex_lock (&lock);
  while (self->cause == 0)
    if (g_queue_is_empty (&self->pieces))
      g_cond_wait (&self->filled, &lock);
    else
      write_next (self);
  g_mutex_unlock (&lock);
  return NULL;
}

/* The length of the whole lines at the start of @text that fit in PIPE_BUF, or else of its first line. */
static gsize
measure_piece (const char *text, gsize length)
{
  const char *end;

  if (length <= PIPE_BUF)
    return length;
  end = memrchr (text, '\n', PIPE_BUF);
  if (end == NULL)
    end = memchr (text, '\n', length);
  return end != NULL ? (gsize) (end + 1 - text) : length;
}

static void
enqueue (Stream *self, const char *text, gsize left)
{
  if (self->cause != 0)
    return;
  while (left > 0)
    {
      gsize length = measure_piece (text, left);
      GString *last = g_queue_peek_tail (&self->pieces);

      if (last != NULL && last->len + length <= PIPE_BUF)
        g_string_append_len (last, text, (gssize) length);
      else
        g_queue_push_tail (&self->pieces, g_string_new_len (text, (gssize) length));
      self->backlog += length;
      text += length;
      left -= length;
    }
  if (self->thread == NULL)
    self->thread = g_thread_new ("stdio", run_writer, self);
  g_cond_signal (&self->filled);
}

static void
print_out (const char *text)
{
  g_mutex_lock (&lock);
  overflowed |= out.backlog > PP_STDIO_MAX_BACKLOG_BYTES;
  if (!overflowed)
    enqueue (&out, text, strlen (text));
  g_mutex_unlock (&lock);
}

static void
print_err (const char *text)
{
  g_mutex_lock (&lock);
  if (err->message_bytes <= PP_STDIO_MAX_BACKLOG_BYTES)
    {
      err->message_bytes += strlen (text);
      enqueue (err, text, strlen (text));
    }
  g_mutex_unlock (&lock);
}

/* A message that ends the program must be written first, and the journal keeps a message's fields. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer fatal)
{
  const char *domain = NULL;

  if ((level & GPOINTER_TO_INT (fatal)) != 0 || g_log_writer_is_journald (STDERR_FILENO))
    return g_log_writer_default (level, fields, n_fields, NULL);
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "GLIB_DOMAIN"))
      domain = fields[i].value;
  if (!g_log_writer_default_would_drop (level, domain))
    {
      g_autofree char *text = g_log_writer_format_fields (level, fields, n_fields, FALSE);

      g_printerr ("%s\n", text);
    }
  return G_LOG_WRITER_HANDLED;
}

static gboolean
on_reader_gone (int fd, GIOCondition condition, gpointer data)
{
  g_mutex_lock (&lock);
  out.cause = out.cause != 0 ? out.cause : EPIPE;
  drop_backlog (&out);
  g_mutex_unlock (&lock);
  return G_SOURCE_REMOVE;
}

static gboolean
on_timeout (gpointer expired)
{
  *(gboolean *) expired = TRUE;
  return G_SOURCE_CONTINUE;
}

static gsize
get_backlog (const Stream *self)
{
  gsize backlog;

  g_mutex_lock (&lock);
  backlog = self->backlog;
  g_mutex_unlock (&lock);
  return backlog;
}

void
pp_stdio_init (void)
{
  GLogLevelFlags fatal = g_log_set_always_fatal (G_LOG_FATAL_MASK);

  g_log_set_always_fatal (fatal);

  /* The number of a closed one would go to the next file that is opened, which may be a board's port. */
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (fcntl (fd, F_GETFD) < 0)
      open ("/dev/null", O_RDONLY);

  if (fstat (out.fd, &out.status) == 0 && fstat (err->fd, &err->status) == 0
      && out.status.st_dev == err->status.st_dev && out.status.st_ino == err->status.st_ino)
    err = &out;
  g_unix_fd_add (out.fd, G_IO_ERR | G_IO_HUP, on_reader_gone, NULL);
  g_set_print_handler (print_out);
  g_set_printerr_handler (print_err);
  g_log_set_writer_func (write_log, GINT_TO_POINTER (fatal | G_LOG_FLAG_FATAL | G_LOG_FATAL_MASK), NULL);
}

void
pp_stdout_write (const char *text, gsize length)
{
  g_mutex_lock (&lock);
  enqueue (&out, text, length);
  g_mutex_unlock (&lock);
}

gboolean
pp_stdout_wait (gsize backlog, guint timeout_ms)
{
  gboolean fallen;

  g_mutex_lock (&lock);
  if (out.backlog > backlog)
    g_cond_wait_until (&out.drained, &lock, g_get_monotonic_time () + timeout_ms * G_TIME_SPAN_MILLISECOND);
  fallen = out.backlog <= backlog;
  g_mutex_unlock (&lock);
  return fallen;
}

gsize
pp_stdout_get_backlog (void)
{
  return get_backlog (&out);
}

gboolean
pp_stdout_check (GError **error)
{
  int cause;

  g_mutex_lock (&lock);
  cause = overflowed ? ENOBUFS : out.cause;
  g_mutex_unlock (&lock);
  return cause == 0
         || pp_fail (error, cause == EPIPE ? PP_ERROR_STOPPED : PP_ERROR_FILE,
                     _ ("Cannot write to standard output: %s"), g_strerror (cause));
}

guint64
pp_stdio_flush (const gboolean *hurried)
{
  gboolean expired = FALSE;
  GSource *alarm = pp_alarm_new (on_timeout, &expired);
  PpTime deadline = PP_NEVER;
  guint64 lines;

  while (!expired && get_backlog (&out) + get_backlog (err) > 0)
    {
      if (*hurried && deadline == PP_NEVER)
        {
          deadline = pp_time_now () + HURRIED_TIMEOUT;
          pp_alarm_set (alarm, deadline);
        }
      g_main_context_iteration (NULL, TRUE);
    }
  pp_alarm_free (alarm);

  g_mutex_lock (&lock);
  lines = drop_backlog (&out);
  drop_backlog (err);
  g_mutex_unlock (&lock);
  return lines;
}
