/* Answers whatever poll says of a node. */
#include "helper.h"

static void send_node_event(const char *name, const struct handle *node) {
  message_begin_event(name);
  json_number("handle", node - handles);
  message_send(false);
}

/* False if the node has gone. */
static bool drain_events(const struct handle *node) {
  bool controls_changed = false, source_changed = false;
  struct v4l2_event event;
  for (unsigned i = 0; i < MAX_LISTED; i++) {
    ZERO(event);
    if (!vidioc(node->fd, DQEVENT, &event)) {
      if (failed_errno == ENODEV) return false;
      break;
    }
    controls_changed |= event.type == V4L2_EVENT_CTRL;
    source_changed |= event.type == V4L2_EVENT_SOURCE_CHANGE && event.u.src_change.changes & V4L2_EVENT_SRC_CH_RESOLUTION;
  }
  if (controls_changed) send_node_event("controls", node);
  if (source_changed && is_streaming(node)) {
    /* Later frames may no longer be in the format that the client was told. */
    stream_stop();
    send_node_event("source-change", node);
  }
  return true;
}

void node_service(struct handle *node, short poll_events) {
  bool was_streaming = is_streaming(node);
  bool is_present = !(poll_events & POLLPRI) || drain_events(node);
  if (is_streaming(node) && (!is_present || poll_events & ~POLLPRI)) stream_service(poll_events);
  /* A subdevice with no events answers POLLERR for ever, as does a node that has gone. */
  if (!was_streaming && (!is_present || poll_events & ~POLLPRI)) node->is_unpollable = true;
}
