import { expect, test } from 'vitest';
import { hintFromName } from './file-name';

// prettier-ignore
const NAMES = [
  ['BasketballDrive_1920x1080_50.yuv',       'YUV420? 1920x1080'],
  ['foreman_cif.yuv',                        'YUV420? 352x288'],
  ['clip_720p_10bit.yuv',                    'yuv420p10le? 1280x720'],
  ['NV12_1000_750',                          'NV12 1000x750'],
  ['out_NV21_2016X1512.nv21',                'NV21 2016x1512'],
  ['puppets-320x180.nv12.yuv',               'NV12 320x180'],
  ['in0w1280-h720-rgba8888.bin',             'RGBA32 1280x720'],
  ['w2688_h1520_16bit_10msb_RGGB_02.raw',    'SRGGB10 2688x1520', { shift: 6 }],
  ['IMG_w[4096]_h[3072]_stride[7168]_scanline[3072].RAWMIPI14', 'SRGGB14P? 4096x3072', { strides: [7168], rows: [3072] }],
  ['frame-cam0-stream0-000005.bin',          ''],
  ['Tango_3840x2160_60fps_10bit_420.yuv',    'yuv420p10le 3840x2160'],
  ['crowd_1080p50_444_8bit.yuv',             'YUV444M 1920x1080'],
  ['a_420x420.nv16',                         'NV16 420x420'],
  ['nv12_to_rgb888_640×480.rgb',             'RGB24 640x480'],
  ['scaled_1920x1080_to_640x360_yuy2.bin',   'YUYV 640x360'],
  ['h264_out_1280x720_NV12_32L32.yuv',       'NV12_32L32 1280x720'],
  ['NV12MT_16X16_640x480.bin',               'NV12MT_16X16 640x480'],
  ['imx219_2x2bin_1640x1232_pgAA.raw',       'SGRBG10P 1640x1232'],
  ['640x480-SBGGR10_CSI2P.raw',              'SBGGR10P 640x480'],
  ['cam_vga_bggr_raw12.raw',                 'SBGGR12 640x480'],
  ['x_64x48_yuvj420p_bt709.yuv',             'YUV420 64x48', { range: 'full', matrix: 'bt709' }],
  ['dump_0x8000_64x48_p010le.yuv',           'P010 64x48'],
  ['webcam.mjpg',                            'MJPEG'],
  ['IMG_2024_1130_101530.raw',               ''],
  ['constructor_r10_take_420.bin',           ''],
];

test.each(NAMES)('%s is %s', (name, expected, more = {}) => {
  const { request, formatIsGuess } = hintFromName(name);
  const { format = '', width, height, ...rest } = request;
  expect(`${format}${formatIsGuess ? '?' : ''} ${width ? `${width}x${height}` : ''}`.trim()).toBe(expected);
  expect(rest).toEqual(more);
});

test.each([
  ['BasketballDrive_1920x1080_50.yuv', 50],
  ['a_720p_25fps.yuv', 25],
  ['crowd_1080p60.yuv', 60],
  ['frame_640x480_0030.yuv', undefined],
])('%s plays at %s', (name, rate) => {
  expect(hintFromName(name).suggestions.frameRate?.numerator).toBe(rate);
});
