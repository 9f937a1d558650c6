/** Every runtime that we run in has these, though the language's own library does not. */
declare const TextDecoder: new (encoding: string) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Undoes what terminals, mail and word processors do to copied text. */
export function plainText(text: string): string {
  return text
    .replace(/[^\P{Cc}\s]\[[\d;?]{0,20}[a-z]/giu, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/[‘’`´]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐-–−]/g, '-');
}

/** Each byte as one character, for the ASCII headers of binary files. */
export function latin1(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

export function asciiBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function utf8Bytes(text: string): number[] {
  return [...new TextEncoder().encode(text)];
}

/** Someone's text, cut short enough to quote in a message. */
export function excerpt(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a mark, UTF-16 shows by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}
