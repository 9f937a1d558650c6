/* The running stream: starting it, read() mode, and noticing when it fails or falls silent. */
#include "helper.h"

#define MAX_FRAME_BYTES (1u << 30)
#define SECOND INT64_C(1000000)

static struct {
  struct handle *node;
  struct mapped_queue queue;
  /* Null unless in read() mode. */
  uint8_t *read_buffer;
  size_t read_size;
  /* Counts every frame taken, so that the client can tell how many the outbox dropped. */
  int64_t taken;
  int64_t last_frame_at;
  int64_t silent_seconds;
} stream;

bool is_streaming(const struct handle *node) { return stream.node == node; }

/* Leaves the record of the last failure as it was. */
void stream_stop(void) {
  const char *call = failed_call;
  int code = failed_errno;
  queue_release(&stream.queue);
  free(stream.read_buffer);
  ZERO(stream);
  fail(call, code);
}

void stream_begin_frame(void) {
  stream.last_frame_at = monotonic_microseconds();
  stream.silent_seconds = 0;
  message_begin_event("frame");
  json_number("index", stream.taken++);
}

static bool read_frame(void) {
  ssize_t length = read(stream.node->fd, stream.read_buffer, stream.read_size);
  if (length < 0) return fail("read", errno == EINTR ? EAGAIN : errno);
  stream_begin_frame();
  json_exact("timestamp", stream.last_frame_at);
  json_bool("error", false);
  json_open("planes", '[');
  json_open(NULL, '{');
  json_number("bytesUsed", length);
  json_number("dataOffset", 0);
  json_close('}');
  json_close(']');
  memcpy(payload_extend((size_t)length), stream.read_buffer, (size_t)length);
  message_send(true);
  return true;
}

static bool start_reading(const struct v4l2_format *format) {
  bool is_multi_planar = V4L2_TYPE_IS_MULTIPLANAR(format->type);
  stream.read_size = is_multi_planar ? format->fmt.pix_mp.plane_fmt[0].sizeimage : format->fmt.pix.sizeimage;
  if (stream.read_size == 0 || stream.read_size > MAX_FRAME_BYTES) return fail("G_FMT", ERANGE);
  stream.read_buffer = allocated(malloc(stream.read_size));
  return true;
}

static bool start_mapped(const struct v4l2_format *format) {
  stream.queue.node = stream.node;
  stream.queue.planes = V4L2_TYPE_IS_MULTIPLANAR(format->type) ? format->fmt.pix_mp.num_planes : 1;
  return queue_start(&stream.queue);
}

/* METHOD, "mmap" or "read". The reply has the format, read last of all, and comes before any frame. */
bool start_stream(const struct command *command) {
  struct handle *node = command->handle;
  struct v4l2_format format;
  struct v4l2_input input;
  if (stream.node) return fail("command", EBUSY);
  /* A failed subscription only means that the driver has no such event. */
  struct v4l2_event_subscription change = {.type = V4L2_EVENT_SOURCE_CHANGE};
  if (current_input(node->fd, &input)) change.id = input.index;
  vidioc(node->fd, SUBSCRIBE_EVENT, &change);
  if (!read_format(node, &format)) return false;

  stream.node = node;
  stream.last_frame_at = monotonic_microseconds();
  node->is_unpollable = false;
  if (!(strcmp(command->words[0], "read") == 0 ? start_reading(&format) : start_mapped(&format))) {
    stream_stop();
    return false;
  }
  json_format(node, &format);
  json_number("buffers", stream.queue.count);
  return true;
}

/* BYTES of frames that may wait for the client: few for a live view, many for a recording. */
bool set_backlog(const struct command *command) {
  int64_t bytes;
  if (!number_at(command, 0, 0, MAX_FRAME_BYTES, &bytes)) return false;
  outbox_limit_frames((size_t)bytes);
  return true;
}

void stream_service(short poll_events) {
  if (stream.read_buffer ? read_frame() : queue_take_frame(&stream.queue)) return;
  if (failed_errno == EAGAIN) {
    if (!(poll_events & (POLLERR | POLLHUP))) return;
    /* poll would return at once for ever. */
    fail("DQBUF", poll_events & POLLHUP ? ENODEV : EIO);
  }
  stream_stop();
  message_begin_event("stopped");
  json_failure();
  message_send(false);
}

/* Reports each further second with no frame. Only the client knows how many are too many. */
void stream_check_silence(void) {
  if (!stream.node || !outbox_has_room()) return;
  int64_t seconds = (monotonic_microseconds() - stream.last_frame_at) / SECOND;
  if (seconds == stream.silent_seconds) return;
  stream.silent_seconds = seconds;
  struct v4l2_input input;
  bool signal_is_absent = current_input(stream.node->fd, &input) && !has_signal(&input);
  message_begin_event("silence");
  json_number("seconds", seconds);
  json_bool("hasSignal", !signal_is_absent);
  message_send(false);
}
