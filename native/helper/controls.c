/* Controls of every type, on a video node or a subdevice. */
#include "helper.h"

#define MAX_CONTROL_BYTES (256u << 10)

/* Start with `query` zeroed. */
static bool next_control(int fd, struct v4l2_query_ext_ctrl *query) {
  uint32_t previous = query->id;
  ZERO(*query);
  query->id = previous | V4L2_CTRL_FLAG_NEXT_CTRL | V4L2_CTRL_FLAG_NEXT_COMPOUND;
  return vidioc(fd, QUERY_EXT_CTRL, query) && (query->id > previous || fail("QUERY_EXT_CTRL", EINVAL));
}

static bool has_payload(const struct v4l2_query_ext_ctrl *query) { return query->flags & V4L2_CTRL_FLAG_HAS_PAYLOAD; }

/* Makes room for a control's value. The caller frees it with `release_value`. */
static struct v4l2_ext_control blank_value(const struct v4l2_query_ext_ctrl *query) {
  struct v4l2_ext_control value;
  ZERO(value);
  value.id = query->id;
  if (has_payload(query)) {
    /* A dynamic array's `elems` is its present length, and `dims` its greatest. */
    uint64_t bytes = (uint64_t)query->elem_size * (query->dims[0] > query->elems ? query->dims[0] : query->elems);
    value.size = bytes < MAX_CONTROL_BYTES ? (uint32_t)bytes : MAX_CONTROL_BYTES;
    value.ptr = allocated(calloc(1, value.size + 1));
  }
  return value;
}

static void release_value(const struct v4l2_query_ext_ctrl *query, struct v4l2_ext_control *value) {
  if (has_payload(query)) free(value->ptr);
}

static bool read_value(int fd, uint32_t which, struct v4l2_ext_control *value) {
  struct v4l2_ext_controls batch = {.which = which, .count = 1, .controls = value};
  return vidioc(fd, G_EXT_CTRLS, &batch);
}

static void json_value(int fd, const struct v4l2_query_ext_ctrl *query) {
  if (query->type == V4L2_CTRL_TYPE_CTRL_CLASS || query->flags & V4L2_CTRL_FLAG_WRITE_ONLY) return;
  struct v4l2_ext_control value = blank_value(query);
  uint32_t room = value.size;
  if (read_value(fd, V4L2_CTRL_WHICH_CUR_VAL, &value)) {
    if (has_payload(query)) json_hex("payload", value.ptr, value.size < room ? value.size : room);
    else json_exact("value", query->type == V4L2_CTRL_TYPE_INTEGER64 ? value.value64 : value.value);
  }
  release_value(query, &value);
}

/* A menu need not start at 0, and may have holes. */
static void json_menu(int fd, const struct v4l2_query_ext_ctrl *query) {
  json_open("menu", '[');
  for (uint32_t step = 0; step < MAX_LISTED; step++) {
    struct v4l2_querymenu item = {.id = query->id, .index = (uint32_t)query->minimum + step};
    if (item.index > query->maximum) break;
    if (!vidioc(fd, QUERYMENU, &item)) continue;
    json_open(NULL, '{');
    json_number("index", item.index);
    if (query->type == V4L2_CTRL_TYPE_MENU) json_field("label", item.name);
    else json_exact("label", item.value);
    json_close('}');
  }
  json_close(']');
}

static void json_control(int fd, const struct v4l2_query_ext_ctrl *query) {
  json_open(NULL, '{');
  json_number("id", query->id);
  json_number("type", query->type);
  json_field("label", query->name);
  json_number("flags", query->flags);
  json_exact("min", query->minimum);
  json_exact("max", query->maximum);
  json_exact("step", (int64_t)query->step);
  json_exact("default", query->default_value);
  json_number("elements", query->elems);
  json_number("elementBytes", query->elem_size);
  json_open("dimensions", '[');
  for (uint32_t i = 0; i < query->nr_of_dims && i < V4L2_CTRL_MAX_DIMS; i++) json_number(NULL, query->dims[i]);
  json_close(']');
  if (query->type == V4L2_CTRL_TYPE_MENU || query->type == V4L2_CTRL_TYPE_INTEGER_MENU) json_menu(fd, query);
  json_value(fd, query);
  json_close('}');
}

/* [FLAGS]: only the controls that have all of these. */
bool list_controls(const struct command *command) {
  uint32_t wanted = 0;
  if (command->count > 0 && !unsigned_at(command, 0, &wanted)) return false;
  struct v4l2_query_ext_ctrl query = {0};
  json_open("controls", '[');
  for (unsigned i = 0; i < MAX_LISTED; i++) {
    if (!next_control(command->handle->fd, &query)) {
      if (failed_errno == ENODEV) return false;
      break;
    }
    if (!(query.flags & V4L2_CTRL_FLAG_DISABLED) && (query.flags & wanted) == wanted)
      json_control(command->handle->fd, &query);
  }
  json_close(']');
  return true;
}

/* From now on, a change of value, range or state raises a "controls" event. */
bool watch_controls(const struct command *command) {
  struct v4l2_query_ext_ctrl query = {0};
  bool watching = false;
  for (unsigned i = 0; i < MAX_LISTED && next_control(command->handle->fd, &query); i++) {
    struct v4l2_event_subscription subscription = {.type = V4L2_EVENT_CTRL, .id = query.id};
    watching |= vidioc(command->handle->fd, SUBSCRIBE_EVENT, &subscription);
  }
  json_bool("watching", watching);
  return true;
}

static bool parse_payload(const char *hex, struct v4l2_ext_control *value) {
  size_t digits = strlen(hex);
  if (digits % 2 || digits / 2 > value->size || strspn(hex, "0123456789abcdef") != digits)
    return fail("command", EINVAL);
  value->size = (uint32_t)(digits / 2);
  for (uint32_t i = 0; i < value->size; i++)
    ((uint8_t *)value->ptr)[i] = (uint8_t)strtoul((char[]){hex[2 * i], hex[2 * i + 1], '\0'}, NULL, 16);
  return true;
}

static bool parse_value(const struct command *command, const struct v4l2_query_ext_ctrl *query,
                        struct v4l2_ext_control *value) {
  bool is_default = strcmp(command->words[1], "default") == 0;
  if (has_payload(query))
    return is_default ? read_value(command->handle->fd, V4L2_CTRL_WHICH_DEF_VAL, value)
                      : parse_payload(command->words[1], value);
  bool is_wide = query->type == V4L2_CTRL_TYPE_INTEGER64;
  int64_t number = query->default_value;
  int64_t max = is_wide ? INT64_MAX : query->type == V4L2_CTRL_TYPE_BITMASK ? (int64_t)UINT32_MAX : INT32_MAX;
  if (!is_default && !number_at(command, 1, is_wide ? INT64_MIN : INT32_MIN, max, &number))
    return fail("S_EXT_CTRLS", ERANGE);
  if (is_wide) value->value64 = number;
  else value->value = (int32_t)number;
  return true;
}

/* ID VALUE. The value is decimal, or hex bytes for a control with a payload, or "default". */
bool set_control(const struct command *command) {
  struct v4l2_query_ext_ctrl query = {0};
  if (!unsigned_at(command, 0, &query.id) || !vidioc(command->handle->fd, QUERY_EXT_CTRL, &query)) return false;
  struct v4l2_ext_control value = blank_value(&query);
  struct v4l2_ext_controls batch = {.which = V4L2_CTRL_WHICH_CUR_VAL, .count = 1, .controls = &value};
  bool done = parse_value(command, &query, &value) && vidioc(command->handle->fd, S_EXT_CTRLS, &batch);
  release_value(&query, &value);
  return done;
}
