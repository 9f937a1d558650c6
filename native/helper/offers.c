/* What a node offers: inputs, formats, sizes and rates. */
#include "helper.h"

#define LARGEST_SIDE 32768

static void json_fraction(const char *key, struct v4l2_fract fraction) {
  json_open(key, '[');
  json_number(NULL, fraction.numerator);
  json_number(NULL, fraction.denominator);
  json_close(']');
}

/* Intervals are seconds per frame. */
void json_rates(int fd, uint32_t fourcc, uint32_t width, uint32_t height) {
  struct v4l2_frmivalenum entry;
  bool is_range = false;
  json_open("intervals", '[');
  for (uint32_t index = 0; index < MAX_LISTED && !is_range; index++) {
    entry = (struct v4l2_frmivalenum){.index = index, .pixel_format = fourcc, .width = width, .height = height};
    if (!vidioc(fd, ENUM_FRAMEINTERVALS, &entry)) break;
    is_range = entry.type != V4L2_FRMIVAL_TYPE_DISCRETE;
    json_fraction(NULL, is_range ? entry.stepwise.min : entry.discrete);
    if (is_range) json_fraction(NULL, entry.stepwise.max);
  }
  json_close(']');
  json_bool("intervalsAreRange", is_range);
}

static void json_steps(const char *key, uint32_t min, uint32_t max, uint32_t step) {
  json_open(key, '{');
  json_number("min", min);
  json_number("max", max);
  json_number("step", step ? step : 1);
  json_close('}');
}

static void json_size_range(const struct v4l2_frmsize_stepwise *range) {
  json_open("sizeRange", '{');
  json_steps("width", range->min_width, range->max_width, range->step_width);
  json_steps("height", range->min_height, range->max_height, range->step_height);
  json_close('}');
}

/* Width, height and fourcc have the same places in both APIs' formats. */
static bool try_size(const struct handle *node, uint32_t fourcc, uint32_t side, uint32_t *width, uint32_t *height) {
  struct v4l2_format format;
  ZERO(format);
  format.type = buffer_type(node);
  format.fmt.pix.pixelformat = fourcc;
  format.fmt.pix.width = format.fmt.pix.height = side;
  if (!vidioc(node->fd, TRY_FMT, &format)) return false;
  *width = format.fmt.pix.width;
  *height = format.fmt.pix.height;
  return true;
}

/* For a driver that lists no sizes: what it makes of the smallest and the largest. */
static void json_probed_range(const struct handle *node, uint32_t fourcc) {
  struct v4l2_frmsize_stepwise range = {0};
  if (try_size(node, fourcc, 1, &range.min_width, &range.min_height) &&
      try_size(node, fourcc, LARGEST_SIDE, &range.max_width, &range.max_height))
    json_size_range(&range);
}

static void json_sizes(const struct handle *node, uint32_t fourcc) {
  struct v4l2_frmsizeenum size = {.pixel_format = fourcc};
  bool listed = vidioc(node->fd, ENUM_FRAMESIZES, &size);
  if (!listed) json_probed_range(node, fourcc);
  else if (size.type != V4L2_FRMSIZE_TYPE_DISCRETE) json_size_range(&size.stepwise);

  json_open("sizes", '[');
  for (uint32_t next = 1; listed && size.type == V4L2_FRMSIZE_TYPE_DISCRETE && next <= MAX_LISTED; next++) {
    json_open(NULL, '{');
    json_number("width", size.discrete.width);
    json_number("height", size.discrete.height);
    json_rates(node->fd, fourcc, size.discrete.width, size.discrete.height);
    json_close('}');
    size = (struct v4l2_frmsizeenum){.index = next, .pixel_format = fourcc};
    listed = vidioc(node->fd, ENUM_FRAMESIZES, &size);
  }
  json_close(']');
}

static void json_formats(const struct handle *node) {
  json_open("formats", '[');
  for (uint32_t index = 0; index < MAX_LISTED; index++) {
    struct v4l2_fmtdesc format = {.index = index, .type = buffer_type(node)};
    if (!vidioc(node->fd, ENUM_FMT, &format)) break;
    json_open(NULL, '{');
    json_number("fourcc", format.pixelformat);
    json_field("description", format.description);
    json_bool("compressed", format.flags & V4L2_FMT_FLAG_COMPRESSED);
    json_sizes(node, format.pixelformat);
    json_close('}');
  }
  json_close(']');
}

bool has_signal(const struct v4l2_input *input) {
  return !(input->status & (V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL));
}

bool current_input(int fd, struct v4l2_input *input) {
  int index = 0;
  ZERO(*input);
  if (!vidioc(fd, G_INPUT, &index)) return false;
  input->index = (uint32_t)index;
  return vidioc(fd, ENUMINPUT, input);
}

bool describe_node(const struct command *command) {
  struct v4l2_input input;
  if (current_input(command->handle->fd, &input)) json_number("input", input.index);
  else if (failed_errno == ENODEV) return false;
  json_open("inputs", '[');
  for (uint32_t index = 0; index < MAX_LISTED; index++) {
    input = (struct v4l2_input){.index = index};
    if (!vidioc(command->handle->fd, ENUMINPUT, &input)) break;
    json_open(NULL, '{');
    json_number("index", index);
    json_field("name", input.name);
    json_bool("hasSignal", has_signal(&input));
    json_close('}');
  }
  json_close(']');
  json_formats(command->handle);
  return true;
}
