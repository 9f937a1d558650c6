/* Sets a node's input, timings, format and rate, and reports what the driver made of them. */
#include "helper.h"

/* INDEX */
bool select_input(const struct command *command) {
  uint32_t index;
  struct v4l2_input current;
  if (!unsigned_at(command, 0, &index)) return false;
  if (current_input(command->handle->fd, &current) && current.index == index) return true;
  return vidioc(command->handle->fd, S_INPUT, &index);
}

static bool feature_is_absent(void) { return failed_errno == ENOTTY || failed_errno == ENODATA; }

static bool lock_timings(int fd) {
  struct v4l2_dv_timings timings;
  ZERO(timings);
  return (vidioc(fd, QUERY_DV_TIMINGS, &timings) && vidioc(fd, S_DV_TIMINGS, &timings)) || feature_is_absent();
}

static bool lock_standard(int fd) {
  v4l2_std_id detected = 0, current = 0;
  if (!vidioc(fd, QUERYSTD, &detected)) return feature_is_absent();
  if (detected == V4L2_STD_UNKNOWN) return fail("QUERYSTD", ENOLINK);
  if (vidioc(fd, G_STD, &current) && (current & detected)) return true;
  return vidioc(fd, S_STD, &detected) || feature_is_absent();
}

/* A receiver never follows its source by itself. */
bool lock_signal(const struct command *command) {
  struct v4l2_input input;
  int fd = command->handle->fd;
  if (!current_input(fd, &input)) return failed_errno != ENODEV;
  if (input.capabilities & V4L2_IN_CAP_DV_TIMINGS) return lock_timings(fd);
  return input.capabilities & V4L2_IN_CAP_STD ? lock_standard(fd) : true;
}

bool read_format(const struct handle *node, struct v4l2_format *format) {
  ZERO(*format);
  format->type = buffer_type(node);
  if (!vidioc(node->fd, G_FMT, format)) return false;
  uint8_t planes = V4L2_TYPE_IS_MULTIPLANAR(format->type) ? format->fmt.pix_mp.num_planes : 1;
  return (planes >= 1 && planes <= VIDEO_MAX_PLANES) || fail("G_FMT", ERANGE);
}

/* A format of either API, in the multi-planar form. */
static struct v4l2_pix_format_mplane as_multi_planar(const struct v4l2_format *format) {
  if (V4L2_TYPE_IS_MULTIPLANAR(format->type)) return format->fmt.pix_mp;
  const struct v4l2_pix_format *pix = &format->fmt.pix;
  bool extended = pix->priv == V4L2_PIX_FMT_PRIV_MAGIC;
  return (struct v4l2_pix_format_mplane){
      .width = pix->width,
      .height = pix->height,
      .pixelformat = pix->pixelformat,
      .field = pix->field,
      .colorspace = pix->colorspace,
      .num_planes = 1,
      .plane_fmt = {{.sizeimage = pix->sizeimage, .bytesperline = pix->bytesperline}},
      .ycbcr_enc = extended ? (uint8_t)pix->ycbcr_enc : 0,
      .quantization = extended ? (uint8_t)pix->quantization : 0,
      .xfer_func = extended ? (uint8_t)pix->xfer_func : 0,
  };
}

static bool read_parameters(const struct handle *node, struct v4l2_streamparm *parameters) {
  ZERO(*parameters);
  parameters->type = buffer_type(node);
  return vidioc(node->fd, G_PARM, parameters);
}

void json_format(const struct handle *node, const struct v4l2_format *format) {
  struct v4l2_pix_format_mplane pix = as_multi_planar(format);
  json_number("fourcc", pix.pixelformat);
  json_number("width", pix.width);
  json_number("height", pix.height);
  json_number("field", pix.field);
  json_open("colour", '{');
  json_number("colorspace", pix.colorspace);
  json_number("transfer", pix.xfer_func);
  json_number("encoding", pix.ycbcr_enc);
  json_number("quantization", pix.quantization);
  json_close('}');
  json_open("planes", '[');
  for (unsigned plane = 0; plane < pix.num_planes; plane++) {
    json_open(NULL, '{');
    json_number("bytesPerLine", pix.plane_fmt[plane].bytesperline);
    json_number("sizeImage", pix.plane_fmt[plane].sizeimage);
    json_close('}');
  }
  json_close(']');

  struct v4l2_streamparm parameters;
  bool has_rate = read_parameters(node, &parameters);
  json_open("interval", '[');
  json_number(NULL, has_rate ? parameters.parm.capture.timeperframe.numerator : 0);
  json_number(NULL, has_rate ? parameters.parm.capture.timeperframe.denominator : 0);
  json_close(']');
  json_rates(node->fd, pix.pixelformat, pix.width, pix.height);
}

bool get_format(const struct command *command) {
  struct v4l2_format format;
  if (!read_format(command->handle, &format)) return false;
  json_format(command->handle, &format);
  return true;
}

/* FOURCC WIDTH HEIGHT [STRIDE...]. A stride of 0, or none, asks for the driver's own. */
bool set_format(const struct command *command) {
  uint32_t fourcc, width, height, strides[VIDEO_MAX_PLANES] = {0};
  if (!unsigned_at(command, 0, &fourcc) || !unsigned_at(command, 1, &width) || !unsigned_at(command, 2, &height))
    return false;
  uint8_t given = 0;
  for (; given < VIDEO_MAX_PLANES && 3u + given < command->count; given++)
    if (!unsigned_at(command, 3u + given, &strides[given])) return false;

  struct v4l2_format format;
  if (!read_format(command->handle, &format)) return false;
  /* Only the field order is kept: an old stride or buffer size would outlive a smaller picture. */
  uint32_t field = as_multi_planar(&format).field;
  ZERO(format.fmt);
  if (V4L2_TYPE_IS_MULTIPLANAR(format.type)) {
    format.fmt.pix_mp = (struct v4l2_pix_format_mplane){
        .width = width, .height = height, .pixelformat = fourcc, .field = field, .num_planes = given ? given : 1};
    for (uint8_t plane = 0; plane < given; plane++) format.fmt.pix_mp.plane_fmt[plane].bytesperline = strides[plane];
  } else {
    format.fmt.pix = (struct v4l2_pix_format){.width = width, .height = height, .pixelformat = fourcc,
                                              .field = field, .bytesperline = strides[0],
                                              .priv = V4L2_PIX_FMT_PRIV_MAGIC};
  }
  return vidioc(command->handle->fd, S_FMT, &format);
}

/* NUMERATOR DENOMINATOR, in seconds per frame. A driver with a fixed rate is left alone. */
bool set_rate(const struct command *command) {
  struct v4l2_fract interval;
  struct v4l2_streamparm parameters;
  if (!unsigned_at(command, 0, &interval.numerator) || !unsigned_at(command, 1, &interval.denominator)) return false;
  if (!read_parameters(command->handle, &parameters)) return failed_errno != ENODEV;
  if (!(parameters.parm.capture.capability & V4L2_CAP_TIMEPERFRAME)) return true;
  parameters.parm.capture.timeperframe = interval;
  return vidioc(command->handle->fd, S_PARM, &parameters) || feature_is_absent();
}
