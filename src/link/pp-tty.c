/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-tty.h"

/* The kernel's own structure takes any rate; it clashes with <termios.h>. */
#include <asm/termbits.h>
#include <linux/serial.h>
#include <sys/ioctl.h>

/* Programs that read the rate back through the C library understand only these codes. */
static const struct
{
  guint baud;
  tcflag_t code;
} standard_rates[] = {
  { 1200, B1200 },     { 2400, B2400 },     { 4800, B4800 },       { 9600, B9600 },       { 19200, B19200 },
  { 38400, B38400 },   { 57600, B57600 },   { 115200, B115200 },   { 230400, B230400 },   { 460800, B460800 },
  { 500000, B500000 }, { 921600, B921600 }, { 1000000, B1000000 }, { 2000000, B2000000 },
};

static tcflag_t
get_rate_code (guint baud)
{
  for (gsize i = 0; i < G_N_ELEMENTS (standard_rates); i++)
    if (standard_rates[i].baud == baud)
      return standard_rates[i].code;
  return BOTHER;
}

gboolean
pp_tty_configure (int fd, guint baud)
{
  struct termios2 settings;

  if (ioctl (fd, TCGETS2, &settings) != 0)
    return FALSE;

  settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
  settings.c_cflag = CS8 | CREAD | CLOCAL | (settings.c_cflag & HUPCL)
                     | (baud > 0 ? get_rate_code (baud) : settings.c_cflag & CBAUD);
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;
  if (baud > 0)
    settings.c_ispeed = settings.c_ospeed = baud;
  return ioctl (fd, TCSETS2, &settings) == 0;
}

gboolean
pp_tty_set_hang_up (int fd, gboolean on_close)
{
  struct termios2 settings;

  if (ioctl (fd, TCGETS2, &settings) != 0)
    return FALSE;
  settings.c_cflag = on_close ? settings.c_cflag | HUPCL : settings.c_cflag & ~(tcflag_t) HUPCL;
  return ioctl (fd, TCSETS2, &settings) == 0;
}

/* Lines that go the same way go together, where the library would set one after the other: an ESP32 resets
 * while RTS alone is on. */
gboolean
pp_tty_set_modem_lines (int fd, gboolean dtr, gboolean rts)
{
  int on = (dtr ? TIOCM_DTR : 0) | (rts ? TIOCM_RTS : 0);
  int off = (TIOCM_DTR | TIOCM_RTS) & ~on;

  return (off == 0 || ioctl (fd, TIOCMBIC, &off) == 0) && (on == 0 || ioctl (fd, TIOCMBIS, &on) == 0);
}

gboolean
pp_tty_discard_input (int fd)
{
  return ioctl (fd, TCFLSH, TCIFLUSH) == 0;
}

gboolean
pp_tty_discard_output (int fd)
{
  return ioctl (fd, TCFLSH, TCOFLUSH) == 0;
}

gboolean
pp_tty_set_exclusive (int fd, gboolean exclusive)
{
  return ioctl (fd, exclusive ? TIOCEXCL : TIOCNXCL) == 0;
}

gboolean
pp_tty_set_low_latency (int fd)
{
  struct serial_struct settings = { 0 };

  if (ioctl (fd, TIOCGSERIAL, &settings) != 0)
    return FALSE;
  settings.flags |= (int) ASYNC_LOW_LATENCY;
  return ioctl (fd, TIOCSSERIAL, &settings) == 0;
}
