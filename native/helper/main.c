/* The one loop: wait for the client or a node, and serve whichever is ready. */
#include "helper.h"

#include <malloc.h>
#include <signal.h>
#include <sys/socket.h>

/* A silent sensor raises nothing, so the loop must wake by itself. */
#define TICK_MILLISECONDS 250
#define PIPE_BYTES (1 << 20)

/* With --enlarge-pipe, the descriptor of the pipe. */
#define INHERITED_PIPE 3
#define KEPT_HEAP_BYTES (32 << 20)

enum { FROM_CLIENT, TO_CLIENT, FIRST_NODE };

static void prepare_stdio(void) {
  signal(SIGPIPE, SIG_IGN);
  /* Ctrl-C reaches the whole process group, and the client decides what it means. */
  signal(SIGINT, SIG_IGN);
  fcntl(STDOUT_FILENO, F_SETFL, fcntl(STDOUT_FILENO, F_GETFL) | O_NONBLOCK);
  /* Stdout is a pipe or a socket, and either is small enough by default to cost many wake-ups a frame. */
  fcntl(STDOUT_FILENO, F_SETPIPE_SZ, PIPE_BYTES);
  setsockopt(STDOUT_FILENO, SOL_SOCKET, SO_SNDBUF, &(int){PIPE_BYTES}, sizeof(int));
  outbox_add(allocated(strdup(GREETING)), strlen(GREETING), false);
}

/* False once the client has gone. */
static bool serve_once(void) {
  struct pollfd waits[FIRST_NODE + MAX_HANDLES] = {
      [FROM_CLIENT] = {STDIN_FILENO, outbox_has_room() ? POLLIN : 0, 0},
      [TO_CLIENT] = {STDOUT_FILENO, outbox_is_empty() ? 0 : POLLOUT, 0},
  };
  struct handle *nodes[COUNT(waits)];
  nfds_t count = FIRST_NODE;
  for (struct handle *node = handles; node < handles + MAX_HANDLES; node++) {
    if (!node->is_open || !node->is_node || node->is_unpollable) continue;
    /* Asking an idle node for POLLIN would start it capturing in read() mode. */
    short events = (outbox_has_room() ? POLLPRI : 0) | (is_streaming(node) ? POLLIN : 0);
    nodes[count] = node;
    if (events) waits[count++] = (struct pollfd){node->fd, events, 0};
  }
  if (poll(waits, count, TICK_MILLISECONDS) < 0) return errno == EINTR;

  for (nfds_t i = FIRST_NODE; i < count; i++)
    if (waits[i].revents) node_service(nodes[i], waits[i].revents);
  stream_check_silence();
  if (waits[TO_CLIENT].revents & (POLLERR | POLLHUP | POLLNVAL)) return false;
  short from_client = waits[FROM_CLIENT].revents;
  if (from_client & POLLIN ? !commands_receive() : from_client != 0) return false;
  /* Flushing makes room for the replies to commands that were held back. */
  if (!outbox_flush()) return false;
  commands_run();
  return true;
}

/* glibc would hand each frame's memory back to the kernel, and fault it in again for the next. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, KEPT_HEAP_BYTES / 2);
  mallopt(M_TRIM_THRESHOLD, KEPT_HEAP_BYTES);
#endif
}

int main(int argc, char **argv) {
  if (argc == 2 && strcmp(argv[1], "--enlarge-pipe") == 0) return fcntl(INHERITED_PIPE, F_SETPIPE_SZ, PIPE_BYTES) < 0;
  if (isatty(STDOUT_FILENO)) {
    fputs("This is Stridescope's helper. It speaks a binary protocol, and needs a pipe, not a terminal.\n", stderr);
    return 2;
  }
  keep_freed_memory();
  prepare_stdio();
  while (serve_once()) continue;
  outbox_flush();
  stream_stop();
  return 0;
}
