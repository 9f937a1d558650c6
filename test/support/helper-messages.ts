/** One message as the helper frames it. */
export function helperMessage(json: unknown, payload: Uint8Array = new Uint8Array()): Buffer {
  const text = Buffer.from(JSON.stringify(json));
  const header = Buffer.alloc(8);
  header.writeUInt32LE(text.length, 0);
  header.writeUInt32LE(payload.length, 4);
  return Buffer.concat([header, text, payload]);
}
