/* Cuts stdin into commands, checks them, and answers each. */
#include "helper.h"

#define MAX_COMMAND_BYTES (1u << 20)
#define MAX_WORDS 32

enum subject { NOTHING, ANY_HANDLE, FILE_HANDLE, NODE_HANDLE };

/* A verb with a subject takes a handle first. The words that follow are given with each verb's function. */
static const struct {
  const char *name;
  verb *run;
  enum subject subject;
  size_t least_words;
} verbs[] = {
    {"close", close_handle, ANY_HANDLE, 0},
    {"open-file", open_file, NOTHING, 1},
    {"read-file", read_file, FILE_HANDLE, 2},
    {"list-nodes", list_nodes, NOTHING, 0},
    {"open-node", open_node, NOTHING, 1},
    {"list-subdevices", list_subdevices, NODE_HANDLE, 0},
    {"describe", describe_node, NODE_HANDLE, 0},
    {"select-input", select_input, NODE_HANDLE, 1},
    {"lock-signal", lock_signal, NODE_HANDLE, 0},
    {"get-format", get_format, NODE_HANDLE, 0},
    {"set-format", set_format, NODE_HANDLE, 3},
    {"set-rate", set_rate, NODE_HANDLE, 2},
    {"list-controls", list_controls, NODE_HANDLE, 0},
    {"set-control", set_control, NODE_HANDLE, 2},
    {"watch-controls", watch_controls, NODE_HANDLE, 0},
    {"start", start_stream, NODE_HANDLE, 1},
    {"set-backlog", set_backlog, NOTHING, 1},
};

static uint8_t inbox[4 + MAX_COMMAND_BYTES];
static size_t inbox_length;
static bool client_has_begun;

bool number_at(const struct command *command, size_t index, int64_t min, int64_t max, int64_t *value) {
  const char *word = index < command->count ? command->words[index] : "";
  char *end;
  errno = 0;
  *value = strtoll(word, &end, 10);
  return (errno == 0 && end != word && !*end && *value >= min && *value <= max) || fail("command", EINVAL);
}

bool unsigned_at(const struct command *command, size_t index, uint32_t *value) {
  int64_t wide;
  if (!number_at(command, index, 0, UINT32_MAX, &wide)) return false;
  *value = (uint32_t)wide;
  return true;
}

static char *take_word(struct command *command) {
  command->count--;
  return *command->words++;
}

static bool take_handle(struct command *command, enum subject subject) {
  int64_t number;
  if (!number_at(command, 0, 0, MAX_HANDLES - 1, &number)) return false;
  take_word(command);
  command->handle = &handles[number];
  bool suits = subject == ANY_HANDLE || command->handle->is_node == (subject == NODE_HANDLE);
  return (command->handle->is_open && suits) || fail("command", EBADF);
}

static bool dispatch(struct command *command) {
  const char *name = command->count > 0 ? take_word(command) : "";
  for (size_t i = 0; i < COUNT(verbs); i++) {
    if (strcmp(name, verbs[i].name) != 0) continue;
    if (verbs[i].subject != NOTHING && !take_handle(command, verbs[i].subject)) return false;
    return command->count >= verbs[i].least_words ? verbs[i].run(command) : fail("command", EINVAL);
  }
  return fail("command", ENOTTY);
}

static _Noreturn void give_up(const char *reason) {
  fprintf(stderr, "malformed command: %s\n", reason);
  exit(2);
}

static void answer(char *text, size_t length) {
  char *words[MAX_WORDS];
  struct command command = {.words = words};
  if (length == 0 || text[length - 1] != '\0') give_up("its last word does not end");
  for (char *word = text; word < text + length; word += strlen(word) + 1) {
    if (command.count == MAX_WORDS) give_up("it has too many words");
    words[command.count++] = word;
  }
  uint32_t id;
  if (!unsigned_at(&command, 0, &id)) give_up("it has no id");
  take_word(&command);

  message_begin();
  json_number("id", id);
  json_open("result", '{');
  if (!dispatch(&command)) {
    message_begin();
    json_number("id", id);
    json_failure();
  }
  message_send(false);
}

static void consume(size_t length) {
  inbox_length -= length;
  memmove(inbox, inbox + length, inbox_length);
}

/* False at the end of stdin. */
bool commands_receive(void) {
  if (inbox_length == sizeof inbox) return true;
  ssize_t count = read(STDIN_FILENO, inbox + inbox_length, sizeof inbox - inbox_length);
  if (count < 0) return errno == EAGAIN || errno == EINTR;
  inbox_length += (size_t)count;
  if (!client_has_begun) {
    const uint8_t *mark = memchr(inbox, 0, inbox_length);
    client_has_begun = mark != NULL;
    consume(mark ? (size_t)(mark - inbox) + 1 : inbox_length);
  }
  return count > 0;
}

/* Runs the whole commands that have arrived, while there is room for their replies. */
void commands_run(void) {
  while (inbox_length >= 4 && outbox_has_room()) {
    uint32_t length = 0;
    for (int i = 0; i < 4; i++) length |= (uint32_t)inbox[i] << (8 * i);
    if (length > MAX_COMMAND_BYTES) give_up("it is longer than 1 MiB");
    if (inbox_length < 4 + length) return;
    answer((char *)inbox + 4, length);
    consume(4 + length);
  }
}
