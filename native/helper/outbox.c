/* Messages that stdout has not yet taken. When frames pile up the oldest go; nothing else is ever dropped. */
#include "helper.h"

/* Past this many bytes of replies and events, no more are made until the client has read some. */
#define REPLY_LIMIT (8u << 20)

struct parcel {
  struct parcel *next;
  uint8_t *bytes;
  size_t length, sent;
  bool may_drop;
};

static struct parcel *first_parcel, **after_last = &first_parcel;
static size_t frame_bytes, reply_bytes, frame_limit;

static void discard(struct parcel **link) {
  struct parcel *parcel = *link;
  *(parcel->may_drop ? &frame_bytes : &reply_bytes) -= parcel->length;
  *link = parcel->next;
  if (!parcel->next) after_last = link;
  free(parcel->bytes);
  free(parcel);
}

static void drop_oldest_frames(void) {
  struct parcel **link = &first_parcel;
  while (*link && frame_bytes > frame_limit)
    if ((*link)->may_drop && (*link)->sent == 0) discard(link);
    else link = &(*link)->next;
}

/* Takes over `bytes`. The newest frame is always kept, so the limit may be passed by two frames. */
void outbox_add(uint8_t *bytes, size_t length, bool may_drop) {
  if (may_drop) drop_oldest_frames();
  struct parcel *parcel = allocated(malloc(sizeof *parcel));
  *parcel = (struct parcel){.bytes = bytes, .length = length, .may_drop = may_drop};
  *(may_drop ? &frame_bytes : &reply_bytes) += length;
  *after_last = parcel;
  after_last = &parcel->next;
}

void outbox_limit_frames(size_t bytes) { frame_limit = bytes; }

/* Writes what fits without waiting. False if the client has gone. */
bool outbox_flush(void) {
  while (first_parcel) {
    struct parcel *parcel = first_parcel;
    ssize_t written = write(STDOUT_FILENO, parcel->bytes + parcel->sent, parcel->length - parcel->sent);
    if (written < 0) return errno == EAGAIN || errno == EINTR;
    parcel->sent += (size_t)written;
    if (parcel->sent == parcel->length) discard(&first_parcel);
  }
  return true;
}

bool outbox_is_empty(void) { return !first_parcel; }

bool outbox_has_room(void) { return reply_bytes < REPLY_LIMIT; }
