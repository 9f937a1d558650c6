/* Ranges of regular files, which are only ever read. */
#include "helper.h"

#define MAX_READ_BYTES (16 << 20)

/* PATH */
bool open_file(const struct command *command) {
  struct stat status;
  /* Looked at first, since merely opening a device or a named pipe has effects. */
  if (stat(command->words[0], &status) < 0) return fail("open", errno);
  if (!S_ISREG(status.st_mode)) return fail("open", S_ISDIR(status.st_mode) ? EISDIR : ESPIPE);
  int fd = open(command->words[0], O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (fd < 0) return fail("open", errno);
  json_number("size", status.st_size);
  return handle_adopt(fd, false, 0);
}

/* OFFSET LENGTH. The payload falls short only at the end of the file. */
bool read_file(const struct command *command) {
  int64_t offset, length;
  if (!number_at(command, 0, 0, INT64_MAX - MAX_READ_BYTES, &offset)) return false;
  if (!number_at(command, 1, 0, MAX_READ_BYTES, &length)) return false;
  uint8_t *bytes = payload_extend((size_t)length);
  int64_t filled = 0;
  while (filled < length) {
    ssize_t count = pread(command->handle->fd, bytes + filled, (size_t)(length - filled), offset + filled);
    if (count == 0) break;
    if (count > 0) filled += count;
    else if (errno != EINTR) return fail("read", errno);
  }
  payload_shrink((size_t)(length - filled));
  return true;
}
