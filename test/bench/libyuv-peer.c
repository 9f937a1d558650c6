/* Usage: libyuv-peer FORMAT WIDTH HEIGHT REPEATS. Prints the milliseconds of each conversion of noise to RGBA. */
#define _POSIX_C_SOURCE 200809L
#include <libyuv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

/* libyuv's ABGR is the bytes R, G, B, A. It has no such form for YUY2; its ARGB costs the same. */
static int convert(const char *format, const uint8_t *in, uint8_t *out, int w, int h) {
  const uint8_t *chroma = in + w * h;
  if (!strcmp(format, "NV12")) return NV12ToABGR(in, w, chroma, w, out, 4 * w, w, h);
  if (!strcmp(format, "I420")) return I420ToABGR(in, w, chroma, w / 2, chroma + w * h / 4, w / 2, out, 4 * w, w, h);
  if (!strcmp(format, "I422")) return I422ToABGR(in, w, chroma, w / 2, chroma + w * h / 2, w / 2, out, 4 * w, w, h);
  if (!strcmp(format, "YUY2")) return YUY2ToARGB(in, 2 * w, out, 4 * w, w, h);
  return -1;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int width = atoi(argv[2]), height = atoi(argv[3]);
  size_t pixels = (size_t)width * height;
  uint8_t *in = malloc(2 * pixels), *out = malloc(4 * pixels);
  if (!in || !out) return 1;
  for (size_t at = 0; at < 2 * pixels; at++) in[at] = (uint8_t)((at * 2654435761u) >> 13);
  for (int repeat = atoi(argv[4]); repeat > 0; repeat--) {
    double start = now_ms();
    if (convert(argv[1], in, out, width, height) != 0) return 1;
    printf("%f\n", now_ms() - start);
  }
  return 0;
}
