/** Which formats FFmpeg and GStreamer can check. This drives both their tests and docs/formats.md. */
import type { FormatSpec } from '../../app/formats/format';
import { FORMAT_TABLE } from '../../app/formats/table';

/** Names that Debian 12's FFmpeg 5.1 and GStreamer 1.22 lack, or cannot convert exactly. */
const OUT_OF_REACH = {
  ffmpeg: /^(nv16|nv20.e|uyyvyy411|p012.e|y21[26]le|ayuv|vuy[ax]|x2(rgb|bgr)10le)$/,
  gst: /^([bgr]{4}(\d\d.e)?|NV16_10LE40|NV12_10LE40_4L4|MT2110.|Y216_LE|GRAY10_LE16)$/,
};

const bytesOf = ({ model, planes, lineOrder, mosaic, signed }: FormatSpec) =>
  JSON.stringify([model, planes, lineOrder, mosaic, signed]);

const BYTES = new Map(FORMAT_TABLE.map((spec) => [spec, bytesOf(spec)]));

/** The peer's name for a format, or for one that differs from it only in name, as NV12M does from NV12. */
export function peerName(spec: FormatSpec, peer: 'ffmpeg' | 'gst'): string | undefined {
  const twins = spec.caveat ? [] : FORMAT_TABLE.filter((other) => BYTES.get(other) === BYTES.get(spec));
  const alias = [spec, ...twins]
    .flatMap(({ aliases }) => aliases)
    .find((each) => each.startsWith(`${peer}:`));
  const name = alias?.slice(peer.length + 1);
  return name && !OUT_OF_REACH[peer].test(name) ? name : undefined;
}
