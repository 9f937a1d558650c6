#include "helper.h"

struct handle handles[MAX_HANDLES];

/* Takes over `fd`, and adds its handle to the reply. */
bool handle_adopt(int fd, bool is_node, uint32_t capabilities) {
  for (int number = 0; number < MAX_HANDLES; number++) {
    if (handles[number].is_open) continue;
    handles[number] = (struct handle){.is_open = true, .is_node = is_node, .fd = fd, .capabilities = capabilities};
    json_number("handle", number);
    return true;
  }
  close(fd);
  return fail("open", EMFILE);
}

/* Closing is also how a stream is stopped, since nothing else ends read() mode. */
bool close_handle(const struct command *command) {
  if (is_streaming(command->handle)) stream_stop();
  close(command->handle->fd);
  command->handle->is_open = false;
  return true;
}

enum v4l2_buf_type buffer_type(const struct handle *node) {
  return node->capabilities & V4L2_CAP_VIDEO_CAPTURE_MPLANE ? V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE
                                                            : V4L2_BUF_TYPE_VIDEO_CAPTURE;
}
