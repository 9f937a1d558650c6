/*
 * Stridescope's helper opens V4L2 nodes and files for a client on stdin and stdout. It makes the
 * system calls and reports what they gave; what to do about it is the client's business.
 *
 * The helper first writes GREETING. The client first writes a zero byte, and whatever came before
 * that is ignored. Lengths are 32-bit little-endian.
 *
 *   command:  length, then words that each end in a zero byte: id, verb, arguments
 *   message:  JSON length, payload length, JSON, payload
 *
 * A message is a reply, {"id", "result"} or {"id", "failed": {"call", "code"}}, or an {"event"}.
 * No kernel structure crosses the pipe, and 64-bit numbers that may pass 2^53 go as strings.
 */
#ifndef STRIDESCOPE_HELPER_H
#define STRIDESCOPE_HELPER_H

#define _GNU_SOURCE
/* time_t is left at the C library's default: 32-bit kernels before 5.6 know no other. */
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include <linux/videodev2.h>

#define GREETING "\nstridescope-helper 1\n"
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ZERO(value) memset(&(value), 0, sizeof(value))
/* Bounds every enumeration, against a driver that never says that its list has ended. */
#define MAX_LISTED 1024u

/* message.c: one message is built at a time. A null key adds an array's element. */
void message_begin(void);
void message_begin_event(const char *name);
void json_open(const char *key, char bracket);
void json_close(char bracket);
void json_number(const char *key, int64_t value);
void json_exact(const char *key, int64_t value);
void json_bool(const char *key, bool value);
void json_text(const char *key, const void *text, size_t limit);
void json_hex(const char *key, const uint8_t *bytes, size_t length);
void json_failure(void);
#define json_string(key, text) json_text(key, text, SIZE_MAX)
#define json_field(key, array) json_text(key, array, sizeof(array))
uint8_t *payload_extend(size_t length);
void payload_shrink(size_t length);
void message_send(bool may_drop);

/* outbox.c: messages wait here, so that a slow client never holds up the driver. */
void outbox_add(uint8_t *bytes, size_t length, bool may_drop);
void outbox_limit_frames(size_t bytes);
bool outbox_flush(void);
bool outbox_is_empty(void);
bool outbox_has_room(void);

/* system.c: `fail` notes a call and its errno for `json_failure`, and returns false. */
extern const char *failed_call;
extern int failed_errno;
bool fail(const char *call, int code);
bool checked_ioctl(int fd, unsigned long request, void *argument, const char *name);
#define vidioc(fd, name, argument) checked_ioctl(fd, VIDIOC_##name, argument, #name)
const char *errno_name(int code);
void *allocated(void *memory);
int64_t monotonic_microseconds(void);

/* handles.c: the client names what it has opened by a small number. */
#define MAX_HANDLES 256
struct handle {
  bool is_open, is_node;
  /* The node has gone or has no events, and polling it would spin. */
  bool is_unpollable;
  int fd;
  uint32_t capabilities;
};
extern struct handle handles[MAX_HANDLES];
bool handle_adopt(int fd, bool is_node, uint32_t capabilities);
enum v4l2_buf_type buffer_type(const struct handle *node);

/* A verb adds its result's fields to the open message, or returns `fail(...)`. */
struct command {
  struct handle *handle;
  char **words;
  size_t count;
};
bool number_at(const struct command *command, size_t index, int64_t min, int64_t max, int64_t *value);
bool unsigned_at(const struct command *command, size_t index, uint32_t *value);
typedef bool verb(const struct command *command);
verb close_handle;
verb open_file, read_file;
verb list_nodes, open_node, list_subdevices;
verb describe_node;
verb select_input, lock_signal, get_format, set_format, set_rate;
verb list_controls, set_control, watch_controls;
verb start_stream, set_backlog;

/* commands.c */
bool commands_receive(void);
void commands_run(void);

/* offers.c and format.c */
void json_rates(int fd, uint32_t fourcc, uint32_t width, uint32_t height);
bool read_format(const struct handle *node, struct v4l2_format *format);
void json_format(const struct handle *node, const struct v4l2_format *format);
bool current_input(int fd, struct v4l2_input *input);
bool has_signal(const struct v4l2_input *input);

/* buffers.c */
struct mapped_queue {
  const struct handle *node;
  uint32_t count, planes;
  bool is_allocated;
  struct mapping {
    uint8_t *start;
    size_t length;
  } mappings[VIDEO_MAX_FRAME][VIDEO_MAX_PLANES];
};
bool queue_start(struct mapped_queue *queue);
bool queue_take_frame(struct mapped_queue *queue);
void queue_release(struct mapped_queue *queue);

/* stream.c: at most one node streams. */
bool is_streaming(const struct handle *node);
void stream_begin_frame(void);
void stream_service(short poll_events);
void stream_check_silence(void);
void stream_stop(void);

/* events.c */
void node_service(struct handle *node, short poll_events);

#endif
