/** What v4l2-ctl 1.22.1 and yavta printed for the kernel's vivid driver, with the long lists left out. */
export const SINGLE_PLANAR = `Format Video Capture:
\tWidth/Height      : 320/180
\tPixel Format      : 'NV12' (Y/UV 4:2:0)
\tField             : None
\tBytes per Line    : 384
\tSize Image        : 103680
\tColorspace        : sRGB
\tTransfer Function : Default (maps to sRGB)
\tYCbCr/HSV Encoding: Default (maps to ITU-R 601)
\tQuantization      : Default (maps to Limited Range)
\tFlags             : 
`;

/** Plane 0's size counts a prefix of 128 bytes, which is not dumped. */
export const MULTI_PLANAR = `Format Video Capture Multiplanar:
\tWidth/Height      : 320/180
\tPixel Format      : 'NM16' (Y/UV 4:2:2 (N-C))
\tField             : None
\tNumber of planes  : 2
\tFlags             : 
\tColorspace        : sRGB
\tTransfer Function : Default
\tYCbCr/HSV Encoding: Default
\tQuantization      : Default
\tPlane 0           :
\t   Bytes per Line : 384
\t   Size Image     : 69248
\tPlane 1           :
\t   Bytes per Line : 352
\t   Size Image     : 63360
`;

export const VERBOSE_FRAME =
  'cap dqbuf: 0 seq:      0 bytesused: 69248/63360 offset: 128/0 ts: 5.379779 (ts-monotonic, ts-src-eof)\n';

export const YAVTA_SINGLE = `Device /dev/video0 opened.
Video format set: UYVY (59565955) 320x180 (stride 704) field none buffer size 126720
Video format: UYVY (59565955) 320x180 (stride 704) field none buffer size 126720
8 buffers requested.
0 (0) [-] none 0 126720 B 6.304651 6.126312 5.536 fps ts mono/EoF
`;

export const YAVTA_MULTI = `Device /dev/video1 opened.
Video format: NV16M (36314d4e) 320x180 field none, 2 planes: 
 * Stride 384, buffer size 69248
 * Stride 352, buffer size 63360
8 buffers requested.
`;

/** The single-planar text with other values, by the start of their labels. */
export function reportWith(values: Record<string, string | number>): string {
  return Object.entries(values).reduce(
    (text, [label, value]) => text.replace(new RegExp(`(\t${label}[^:]*: ).*`), `$1${value}`),
    SINGLE_PLANAR,
  );
}
