/* Builds one message: its two lengths, a JSON object, and then any payload. */
#include "helper.h"

#define HEADER_BYTES 8

static struct {
  uint8_t *bytes;
  size_t length, capacity;
  /* Zero until the JSON has been closed. */
  size_t json_end;
  unsigned depth;
  bool needs_comma;
} draft;

static uint8_t *extend(size_t length) {
  if (length > draft.capacity - draft.length) {
    draft.capacity = 2 * draft.length + length + 256;
    draft.bytes = allocated(realloc(draft.bytes, draft.capacity));
  }
  draft.length += length;
  return draft.bytes + draft.length - length;
}

static void append(const char *text) { memcpy(extend(strlen(text)), text, strlen(text)); }

static void begin_value(const char *key) {
  if (draft.needs_comma) append(",");
  draft.needs_comma = true;
  if (!key) return;
  append("\"");
  append(key);
  append("\":");
}

/* Drops any message that was begun and not sent. */
void message_begin(void) {
  free(draft.bytes);
  ZERO(draft);
  extend(HEADER_BYTES);
  json_open(NULL, '{');
}

void message_begin_event(const char *name) {
  message_begin();
  json_string("event", name);
}

void json_open(const char *key, char bracket) {
  begin_value(key);
  *extend(1) = (uint8_t)bracket;
  draft.depth++;
  draft.needs_comma = false;
}

void json_close(char bracket) {
  *extend(1) = (uint8_t)bracket;
  draft.depth--;
  draft.needs_comma = true;
}

void json_number(const char *key, int64_t value) {
  char digits[24];
  snprintf(digits, sizeof digits, "%" PRId64, value);
  begin_value(key);
  append(digits);
}

void json_exact(const char *key, int64_t value) {
  char digits[24];
  snprintf(digits, sizeof digits, "%" PRId64, value);
  json_string(key, digits);
}

void json_bool(const char *key, bool value) {
  begin_value(key);
  append(value ? "true" : "false");
}

/* A driver's text need not end in a zero, hence the limit. */
void json_text(const char *key, const void *text, size_t limit) {
  const uint8_t *bytes = text;
  begin_value(key);
  append("\"");
  for (size_t i = 0; i < limit && bytes[i]; i++) {
    char spelling[8] = {(char)bytes[i]};
    if (bytes[i] < 0x20 || bytes[i] == '"' || bytes[i] == '\\')
      snprintf(spelling, sizeof spelling, "\\u%04x", bytes[i]);
    append(spelling);
  }
  append("\"");
}

void json_hex(const char *key, const uint8_t *bytes, size_t length) {
  begin_value(key);
  append("\"");
  for (size_t i = 0; i < 2 * length; i++)
    *extend(1) = (uint8_t)"0123456789abcdef"[i % 2 ? bytes[i / 2] & 15 : bytes[i / 2] >> 4];
  append("\"");
}

void json_failure(void) {
  json_open("failed", '{');
  json_string("call", failed_call);
  json_string("code", errno_name(failed_errno));
  json_close('}');
}

/* Closes the objects that are still open. */
static void end_json(void) {
  if (draft.json_end) return;
  while (draft.depth > 0) json_close('}');
  draft.json_end = draft.length;
}

/* Ends the JSON, and returns room for more payload, which is valid until the next call. */
uint8_t *payload_extend(size_t length) {
  end_json();
  return extend(length);
}

void payload_shrink(size_t length) { draft.length -= length; }

static void put_length(uint8_t *place, size_t length) {
  for (int i = 0; i < 4; i++) place[i] = (uint8_t)(length >> (8 * i));
}

void message_send(bool may_drop) {
  end_json();
  put_length(draft.bytes, draft.json_end - HEADER_BYTES);
  put_length(draft.bytes + 4, draft.length - draft.json_end);
  outbox_add(draft.bytes, draft.length, may_drop);
  ZERO(draft);
}
