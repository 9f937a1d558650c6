/* System calls, and the record of the last one that failed. */
#include "helper.h"

#include <sys/ioctl.h>

const char *failed_call = "";
int failed_errno;

bool fail(const char *call, int code) {
  failed_call = call;
  failed_errno = code;
  return false;
}

bool checked_ioctl(int fd, unsigned long request, void *argument, const char *name) {
  while (ioctl(fd, request, argument) < 0)
    if (errno != EINTR) return fail(name, errno);
  return true;
}

/* The numbers differ between architectures, so the client is given names. */
const char *errno_name(int code) {
#define NAMED(name) {name, #name}
  static const struct {
    int code;
    const char *name;
  } names[] = {
      NAMED(EACCES),  NAMED(EAGAIN),  NAMED(EBADF),     NAMED(EBUSY),        NAMED(EFAULT), NAMED(EINVAL),
      NAMED(EIO),     NAMED(EISDIR),  NAMED(ELOOP),     NAMED(ENAMETOOLONG), NAMED(EMFILE), NAMED(ENODATA),
      NAMED(ENODEV),  NAMED(ENOENT),  NAMED(ENOLCK),    NAMED(ENOLINK),      NAMED(ENOMEM), NAMED(ENOSPC),
      NAMED(ENOTDIR), NAMED(ENOTTY),  NAMED(ENXIO),     NAMED(EPERM),        NAMED(EPIPE),  NAMED(EPROTO),
      NAMED(ERANGE),  NAMED(ESPIPE),  NAMED(ETIMEDOUT), NAMED(EREMOTEIO),
  };
  for (size_t i = 0; i < COUNT(names); i++)
    if (names[i].code == code) return names[i].name;
  return strerror(code);
}

void *allocated(void *memory) {
  if (memory) return memory;
  fputs("out of memory\n", stderr);
  exit(1);
}

int64_t monotonic_microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}
