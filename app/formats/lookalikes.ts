/** Names that mislead, though no other row of the table has the very same spelling. By lower-case name. */
export const LOOKALIKES: ReadonlyMap<string, string> = new Map([
  ['abgr32', "its bytes are B G R A, while FFmpeg's and GStreamer's ABGR is A B G R (BGRA32)"],
  ['xbgr32', "its bytes are B G R X, while GStreamer's xBGR is X B G R (BGRX32)"],
  ['bgra32', "its bytes are A B G R, while FFmpeg's and GStreamer's BGRA is B G R A (ABGR32)"],
  ['bgrx32', "its bytes are X B G R, while GStreamer's BGRx is B G R X (XBGR32)"],
  ['argb32', "its bytes are A R G B, while DRM's ARGB8888 is B G R A (ABGR32)"],
  ['rgba32', "its bytes are R G B A, while DRM's RGBA8888 is A B G R (BGRA32)"],
  ['bgrh', 'in DRM that code means half-float BGR, which cannot be opened'],
  ['rgb555x', "it is RGB555 with its bytes swapped, while GStreamer's V4L2 source calls it BGR15 (XBGR555)"],
  ['y4', "it has one pixel in each byte, while GStreamer maps it to DRM's R4, which has two"],
]);
