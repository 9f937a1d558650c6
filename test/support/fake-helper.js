/** Stands in for the helper on a board with one camera, every text of which is the first argument. */
const [text] = process.argv.slice(2);
const rates = { intervals: [[1, 30]], intervalsAreRange: false };
const control = {
  label: text,
  flags: 0,
  min: '0',
  max: '1',
  step: '1',
  default: '0',
  elements: 1,
  elementBytes: 4,
  dimensions: [],
};
const format = {
  ...{
    fourcc: Buffer.from('GREY').readUInt32LE(),
    width: 4,
    height: 2,
    field: 1,
    interval: [1, 30],
    ...rates,
  },
  colour: { colorspace: 8, transfer: 0, encoding: 0, quantization: 0 },
  planes: [{ bytesPerLine: 4, sizeImage: 8 }],
};
const FRAME = {
  event: 'frame',
  index: 0,
  timestamp: '1',
  error: false,
  planes: [{ bytesUsed: 8, dataOffset: 0 }],
};
const RESULTS = {
  'list-nodes': { nodes: [{ path: `/dev/video${text}`, name: text, changed: '0' }] },
  'open-node': { handle: 0, name: text, driver: text, bus: text, capabilities: 0x400_0001 },
  'list-subdevices': { nodes: [] },
  describe: {
    input: 0,
    inputs: [{ index: 0, name: text, hasSignal: true }],
    formats: [
      {
        fourcc: 0x7f0a5b1b,
        description: text,
        compressed: false,
        sizes: [{ width: 4, height: 2, ...rates }],
      },
    ],
  },
  'watch-controls': { watching: true },
  'list-controls': {
    controls: [
      { ...control, id: 0x980001, type: 6 },
      { ...control, id: 0x980900, type: 3, value: '0', menu: [{ index: 0, label: text }] },
      { ...control, id: 0x980901, type: 7, flags: 0x100, payload: Buffer.from(text).toString('hex') },
    ],
  },
  'get-format': format,
  start: { ...format, buffers: 4 },
  ...{ 'lock-signal': {}, 'set-backlog': {}, 'set-rate': {}, close: {} },
};

function send(message, payload = '') {
  const json = Buffer.from(JSON.stringify(message));
  process.stdout.write(
    Buffer.concat([
      new Uint8Array(Uint32Array.of(json.length, payload.length).buffer),
      json,
      Buffer.from(payload),
    ]),
  );
}

function answer([id, verb]) {
  send({
    id: Number(id),
    ...(RESULTS[verb] ? { result: RESULTS[verb] } : { failed: { call: text, code: text } }),
  });
  if (verb === 'start') send(FRAME, 'abcdefgh');
}

process.stdout.write('\nstridescope-helper 1\n');
let [inbox, hasBegun] = [Buffer.alloc(0), false];
for await (const chunk of process.stdin) {
  inbox = Buffer.concat([inbox, chunk]);
  if (!hasBegun && inbox.includes(0)) [inbox, hasBegun] = [inbox.subarray(inbox.indexOf(0) + 1), true];
  while (hasBegun && inbox.length >= 4 && inbox.length >= 4 + inbox.readUInt32LE()) {
    const end = 4 + inbox.readUInt32LE();
    answer(inbox.toString('utf8', 4, end).split('\0'));
    inbox = inbox.subarray(end);
  }
}
