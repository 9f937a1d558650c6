/** What a board may send back in the helper's place. */
import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { fourccCode } from '../../app/formats/names';
import { controlValueText } from '../../app/live/control';
import { CallError, HelperGone } from '../../main/helper/client';
import { RESULTS } from '../../main/helper/messages';
import { Camera } from '../../main/live/camera';
import { faultOf } from '../../main/live/fault-of';
import { helperOnFakeLink } from '../support/fake-link';
import { helperMessage } from '../support/helper-messages';
import { altered, bytesOf, damaged, EDGES } from './damage';
import { fuzz, unlessRefused } from './fuzz';

describe('from the helper', () => {
  const rates = { intervals: [[1, 30]], intervalsAreRange: false };
  const control = {
    label: 'Gain',
    flags: 0,
    min: '0',
    max: '9',
    step: '1',
    default: '1',
    elements: 1,
    elementBytes: 4,
    dimensions: [],
  };
  const controls = [
    { ...control, id: 1, type: 3, value: '1', menu: [{ index: 1, label: 'On' }] },
    {
      ...control,
      id: 2,
      type: 0x101,
      flags: 0x100,
      elements: 2,
      elementBytes: 2,
      dimensions: [2],
      payload: '01000200',
    },
  ];
  const conversation = (fourcc: string, sizes: number[]) => {
    const format = {
      ...{ fourcc: fourccCode(fourcc), width: 4, height: 2, field: 1, interval: [1, 30], ...rates },
      colour: { colorspace: 8, transfer: 0, encoding: 0, quantization: 0 },
      planes: sizes.map((sizeImage) => ({ bytesPerLine: 4, sizeImage })),
    };
    const frame = (index: number) => ({
      ...{ event: 'frame', index, timestamp: '1', error: false, sequence: index, field: 1, flags: 0 },
      planes: sizes.map((bytesUsed) => ({ bytesUsed, dataOffset: 0 })),
    });
    const offer = {
      fourcc: format.fourcc,
      description: '',
      compressed: false,
      sizes: [{ width: 4, height: 2, ...rates }],
    };
    return {
      'open-node': { handle: 0, name: 'Camera', driver: 'fake', bus: '', capabilities: 0x400_0001 },
      'list-subdevices': { nodes: [] },
      describe: { inputs: [], formats: [offer] },
      'watch-controls': { watching: true },
      'list-controls': { controls },
      'get-format': format,
      start: { ...structuredClone(format), buffers: 4 },
      frames: [frame(0), frame(1)],
    };
  };
  const scripts = [conversation('NV12', [12]), conversation('NM12', [8, 4]), conversation('MJPG', [9])];

  /** A helper that answers each verb from a script. */
  function scripted(script) {
    const link = helperOnFakeLink((command) => {
      const [id, verb] = Buffer.from(command.subarray(4)).toString().split('\0');
      const { failing } = script;
      const outcome = failing?.verb === verb ? { failed: failing } : { result: script[verb] ?? {} };
      if (verb) queueMicrotask(() => link.say(helperMessage({ id: Number(id), ...outcome })));
    });
    return link;
  }

  const payloadOf = (frame) =>
    Buffer.alloc(
      Math.min(
        2 ** 16,
        Math.max(
          0,
          [frame?.planes].flat().reduce((sum, plane) => sum + plane?.bytesUsed - plane?.dataOffset, 0) || 0,
        ),
      ),
    );
  const PLACE = { machine: { kind: 'local' }, path: 'camera' } as const;

  async function stream(script) {
    const { helper, say } = scripted(script);
    const delivered: [length: number, promised?: number][] = [];
    let promised: number | undefined;
    const sink = {
      tell: (event) => event.controls?.forEach(controlValueText),
      restarted() {},
      format: ({ layout }) => (promised = layout.frameSize),
      frame: ({ bytes }) => delivered.push([bytes.length, promised]),
    };
    const camera = await Camera.open(helper, PLACE, sink as never);
    helper.onEvent = (event, payload) => event.event === 'frame' && camera.stream.add(event, payload);
    const offer = await camera.prepare({});
    await camera.start(
      offer,
      {},
      camera.bank.controls.filter(({ value }) => value !== undefined),
    );
    for (const frame of [script.frames].flat()) say(helperMessage(frame ?? null, payloadOf(frame)));
    for (const [length, size = length] of delivered) expect(length).toBe(size);
    await helper.request('close', 0);
  }

  const failing = fc.record({
    verb: fc.constantFrom(...Object.keys(RESULTS)),
    call: fc.constantFrom('open', 'STREAMON', 'constructor'),
    code: fc.constantFrom('ENODEV', 'EINVAL', 'constructor'),
  });
  const script = fc.oneof(
    ...scripts.map(altered),
    failing.map((failure) => ({ ...scripts[0], failing: failure })),
  );
  fuzz("a camera's replies and frames", 400, script, (replies) =>
    unlessRefused(() =>
      stream(replies).catch((error) => {
        if (!(error instanceof HelperGone || error instanceof CallError)) throw error;
        // A check of ours turns a helper away, and not an accident.
        expect(faultOf(error, PLACE).message).not.toMatch(
          /Cannot read|is not (a function|iterable)|Invalid (typed )?array/,
        );
        return false;
      }),
    ),
  );

  const replies = Buffer.concat([
    helperMessage({ event: 'controls', handle: 0 }),
    helperMessage({ id: 0, result: {} }, Buffer.from('abcd')),
  ]);
  const lengths = EDGES.map((length) => Buffer.from(Uint32Array.of(length).buffer).toString('latin1'));
  fuzz(
    'damaged framing',
    400,
    fc.oneof(damaged([replies], lengths), damaged([Buffer.concat([replies, replies])])),
    async (text) => {
      const room = new Uint8Array(8);
      const { helper, say, exit } = helperOnFakeLink();
      const reply = helper.exchange(
        'read-file',
        [0, 0, 4],
        (_, payload) => payload.length,
        room.subarray(0, 4),
      );
      say(bytesOf(text));
      exit();
      const outcome = await reply.catch((error) => error);
      expect(room.subarray(4)).toEqual(new Uint8Array(4));
      expect(outcome instanceof HelperGone || outcome <= 4).toBe(true);
      return !(outcome instanceof HelperGone);
    },
  );
});
