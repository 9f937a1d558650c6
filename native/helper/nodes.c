/* Finds and opens video nodes, and the subdevices that belong with one. */
#include "helper.h"

#include <glob.h>
#include <linux/media.h>
#include <sys/sysmacros.h>

#define V4L2_MAJOR 81

/* The name in sysfs, which can be read without permission to open the node. */
static void json_sysfs_name(dev_t device) {
  char path[64], name[64] = "";
  snprintf(path, sizeof path, "/sys/dev/char/%u:%u/name", major(device), minor(device));
  FILE *file = fopen(path, "re");
  if (file && fgets(name, sizeof name, file)) name[strcspn(name, "\n")] = '\0';
  if (file) fclose(file);
  json_string("name", name);
}

static bool is_v4l2_node(const struct stat *status) {
  return S_ISCHR(status->st_mode) && major(status->st_rdev) == V4L2_MAJOR;
}

static bool graph_has_node(int media_fd, dev_t device) {
  struct media_entity_desc entity;
  ZERO(entity);
  for (unsigned i = 0; i < MAX_LISTED; i++) {
    entity.id |= MEDIA_ENT_ID_FLAG_NEXT;
    if (!checked_ioctl(media_fd, MEDIA_IOC_ENUM_ENTITIES, &entity, "ENUM_ENTITIES")) break;
    if (entity.dev.major == major(device) && entity.dev.minor == minor(device)) return true;
  }
  return false;
}

/* Lists the nodes that match, and that the graph holds if `media_fd` is one. Opens none of them. */
static void json_nodes(const char *pattern, int media_fd) {
  glob_t found = {0};
  glob(pattern, 0, NULL, &found);
  json_open("nodes", '[');
  for (size_t i = 0; i < found.gl_pathc; i++) {
    struct stat status;
    if (lstat(found.gl_pathv[i], &status) < 0 || !is_v4l2_node(&status)) continue;
    if (media_fd >= 0 && !graph_has_node(media_fd, status.st_rdev)) continue;
    json_open(NULL, '{');
    json_string("path", found.gl_pathv[i]);
    json_sysfs_name(status.st_rdev);
    /* Moves when the node is made again, or when udev gives it its permissions. */
    json_exact("changed", (int64_t)status.st_ctim.tv_sec * 1000000 + status.st_ctim.tv_nsec / 1000);
    json_close('}');
  }
  json_close(']');
  globfree(&found);
}

bool list_nodes(const struct command *command) {
  (void)command;
  json_nodes("/dev/video*", -1);
  return true;
}

/* The media device whose graph holds a node, or -1. */
static int open_graph_of(dev_t device) {
  glob_t found = {0};
  glob("/dev/media*", 0, NULL, &found);
  int graph = -1;
  for (size_t i = 0; i < found.gl_pathc && graph < 0; i++) {
    int fd = open(found.gl_pathv[i], O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd >= 0 && graph_has_node(fd, device)) graph = fd;
    else if (fd >= 0) close(fd);
  }
  globfree(&found);
  return graph;
}

/* Those in the node's media graph. Where it has no graph nothing tells them apart, so all are listed. */
bool list_subdevices(const struct command *command) {
  struct stat status;
  if (fstat(command->handle->fd, &status) < 0) return fail("fstat", errno);
  int graph = open_graph_of(status.st_rdev);
  json_nodes("/dev/v4l-subdev*", graph);
  if (graph >= 0) close(graph);
  return true;
}

/* PATH. A subdevice has no QUERYCAP, and is reported with no capabilities. */
bool open_node(const struct command *command) {
  struct stat status;
  if (stat(command->words[0], &status) < 0) return fail("open", errno);
  if (!is_v4l2_node(&status)) return fail("open", ENOTTY);
  int fd = open(command->words[0], O_RDWR | O_NONBLOCK | O_CLOEXEC);
  if (fd < 0) return fail("open", errno);

  struct v4l2_capability about;
  ZERO(about);
  if (!vidioc(fd, QUERYCAP, &about) && failed_errno == ENODEV) {
    close(fd);
    return false;
  }
  uint32_t own = about.capabilities & V4L2_CAP_DEVICE_CAPS ? about.device_caps : about.capabilities;
  json_field("name", about.card);
  json_field("driver", about.driver);
  json_field("bus", about.bus_info);
  json_number("capabilities", own);
  return handle_adopt(fd, true, own);
}
