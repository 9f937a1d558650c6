/* Streaming through mapped buffers, on the single- and the multi-planar API. */
#include "helper.h"

#include <sys/mman.h>

#define WANTED_BUFFERS 6

/* A buffer of either API. After `call_on_buffer`, `planes` describes it in both. */
struct described_buffer {
  struct v4l2_buffer buffer;
  struct v4l2_plane planes[VIDEO_MAX_PLANES];
  uint32_t plane_count;
};

static bool call_on_buffer(const struct mapped_queue *queue, unsigned long request, const char *name, uint32_t index,
                           struct described_buffer *described) {
  struct v4l2_buffer *buffer = &described->buffer;
  ZERO(*described);
  buffer->type = buffer_type(queue->node);
  buffer->memory = V4L2_MEMORY_MMAP;
  buffer->index = index;
  bool is_multi_planar = V4L2_TYPE_IS_MULTIPLANAR(buffer->type);
  if (is_multi_planar) {
    buffer->m.planes = described->planes;
    buffer->length = VIDEO_MAX_PLANES;
  }
  if (!checked_ioctl(queue->node->fd, request, buffer, name)) return false;
  described->plane_count = is_multi_planar ? buffer->length : 1;
  if (!is_multi_planar)
    described->planes[0] =
        (struct v4l2_plane){.bytesused = buffer->bytesused, .length = buffer->length, .m.mem_offset = buffer->m.offset};
  return true;
}

static bool enqueue(const struct mapped_queue *queue, uint32_t index) {
  struct described_buffer described;
  return call_on_buffer(queue, VIDIOC_QBUF, "QBUF", index, &described);
}

static bool map_buffer(struct mapped_queue *queue, uint32_t index) {
  struct described_buffer described;
  if (!call_on_buffer(queue, VIDIOC_QUERYBUF, "QUERYBUF", index, &described)) return false;
  if (described.plane_count != queue->planes) return fail("QUERYBUF", ERANGE);
  for (uint32_t plane = 0; plane < queue->planes; plane++) {
    const struct v4l2_plane *where = &described.planes[plane];
    void *start = mmap(NULL, where->length, PROT_READ, MAP_SHARED, queue->node->fd, where->m.mem_offset);
    if (start == MAP_FAILED) return fail("mmap", errno);
    queue->mappings[index][plane] = (struct mapping){start, where->length};
  }
  return true;
}

/* Takes the queue's `node` and `planes`. Call `queue_release` afterwards, even if this fails. */
bool queue_start(struct mapped_queue *queue) {
  enum v4l2_buf_type type = buffer_type(queue->node);
  struct v4l2_requestbuffers request = {.count = WANTED_BUFFERS, .type = type, .memory = V4L2_MEMORY_MMAP};
  if (!vidioc(queue->node->fd, REQBUFS, &request)) return false;
  queue->is_allocated = true;
  if (request.count == 0) return fail("REQBUFS", ENOMEM);
  queue->count = request.count < VIDEO_MAX_FRAME ? request.count : VIDEO_MAX_FRAME;
  for (uint32_t index = 0; index < queue->count; index++)
    if (!map_buffer(queue, index) || !enqueue(queue, index)) return false;
  return vidioc(queue->node->fd, STREAMON, &type);
}

static void send_buffer(const struct mapped_queue *queue, const struct described_buffer *described) {
  const struct v4l2_buffer *buffer = &described->buffer;
  const struct mapping *mappings = queue->mappings[buffer->index];
  size_t starts[VIDEO_MAX_PLANES], ends[VIDEO_MAX_PLANES];
  bool is_consistent = described->plane_count == queue->planes;

  stream_begin_frame();
  json_number("sequence", buffer->sequence);
  json_exact("timestamp", (int64_t)((uint64_t)buffer->timestamp.tv_sec * 1000000 + (uint64_t)buffer->timestamp.tv_usec));
  json_number("field", buffer->field);
  json_number("flags", buffer->flags);
  json_open("planes", '[');
  for (uint32_t plane = 0; plane < queue->planes; plane++) {
    /* Lengths that do not fit the mapping are cut to it, and the frame is marked. */
    const struct v4l2_plane *use = &described->planes[plane];
    ends[plane] = use->bytesused < mappings[plane].length ? use->bytesused : mappings[plane].length;
    starts[plane] = use->data_offset < ends[plane] ? use->data_offset : ends[plane];
    is_consistent &= ends[plane] == use->bytesused && starts[plane] == use->data_offset;
    json_open(NULL, '{');
    json_number("bytesUsed", (int64_t)ends[plane]);
    json_number("dataOffset", (int64_t)starts[plane]);
    json_close('}');
  }
  json_close(']');
  bool is_bad = !is_consistent || buffer->flags & V4L2_BUF_FLAG_ERROR;
  json_bool("error", is_bad);
  for (uint32_t plane = 0; plane < queue->planes; plane++) {
    size_t length = ends[plane] - starts[plane];
    memcpy(payload_extend(length), mappings[plane].start + starts[plane], length);
  }
  /* A bad frame is the one that the user wants to see, so it is spared while there is room. */
  message_send(!is_bad || !outbox_has_room());
}

/* Copies one frame to the outbox and gives its buffer straight back. */
bool queue_take_frame(struct mapped_queue *queue) {
  struct described_buffer described;
  if (!call_on_buffer(queue, VIDIOC_DQBUF, "DQBUF", 0, &described)) return false;
  if (described.buffer.index >= queue->count) return fail("DQBUF", ERANGE);
  send_buffer(queue, &described);
  return enqueue(queue, described.buffer.index);
}

void queue_release(struct mapped_queue *queue) {
  if (!queue->is_allocated) return;
  enum v4l2_buf_type type = buffer_type(queue->node);
  vidioc(queue->node->fd, STREAMOFF, &type);
  for (uint32_t index = 0; index < queue->count; index++)
    for (uint32_t plane = 0; plane < queue->planes; plane++) {
      const struct mapping *mapping = &queue->mappings[index][plane];
      if (mapping->start) munmap(mapping->start, mapping->length);
    }
  struct v4l2_requestbuffers none = {.type = type, .memory = V4L2_MEMORY_MMAP};
  vidioc(queue->node->fd, REQBUFS, &none);
}
