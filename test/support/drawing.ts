/** Reads back what the page really drew on its canvases. */
import type { Page } from 'playwright-core';

export const PICTURE = 'ss-viewer canvas.picture';
export const MARKS = 'ss-viewer canvas.marks';
export const HEX = 'ss-hex-grid canvas';

/** From now on each canvas keeps the calls of its latest drawing. */
export function recordDrawing(page: Page) {
  return page.evaluate(() => {
    const prototype = CanvasRenderingContext2D.prototype;
    const beginnings = ['setTransform', 'clearRect'];
    for (const name of [...beginnings, 'fillText', 'fillRect', 'roundRect', 'strokeRect', 'arc']) {
      const original = prototype[name];
      prototype[name] = function (...args) {
        if (beginnings.includes(name)) this.canvas.calls = [];
        else this.canvas.calls?.push({ name, args, colour: this.fillStyle, font: this.font });
        return original.apply(this, args);
      };
    }
  });
}

export async function calls(page: Page, canvas: string, name: string) {
  const text = await page
    .locator(canvas)
    .evaluate((element, name) => JSON.stringify(element.calls?.filter((c) => c.name === name) ?? []), name);
  return JSON.parse(text);
}

/** The least box around all that differs from the canvas's corner, in device pixels, with its RGB. */
export async function drawn(page: Page, canvas = PICTURE) {
  const { packed, ...box } = await page.locator(canvas).evaluate((element: HTMLCanvasElement) => {
    const { data, width: pitch } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    const pixels = new Uint32Array(data.buffer);
    let [left, top, right, bottom] = [pitch, element.height, 0, 0];
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] === pixels[0]) continue;
      const [x, y] = [at % pitch, Math.floor(at / pitch)];
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
    let text = '';
    for (let y = top; y < bottom; y++)
      for (let at = 4 * (y * pitch + left); at < 4 * (y * pitch + right); at += 4)
        text += String.fromCharCode(data[at], data[at + 1], data[at + 2]);
    return { x: left, y: top, width: right - left, height: bottom - top, packed: btoa(text) };
  });
  return { ...box, rgb: Buffer.from(packed, 'base64') };
}

export interface Picture {
  width: number;
  height: number;
  /** Nothing where any colour will do. */
  at(x: number, y: number): ArrayLike<number> | undefined;
}

/** The first difference, in words, or nothing. */
export function difference({ width, height, rgb }, wanted: Picture, tolerance = 1): string | undefined {
  if (width !== wanted.width || height !== wanted.height)
    return `${width}x${height}, not ${wanted.width}x${wanted.height}`;
  for (let index = 0; index < width * height; index++) {
    const [x, y] = [index % width, Math.floor(index / width)];
    const [got, colour] = [[...rgb.subarray(3 * index, 3 * index + 3)], wanted.at(x, y)];
    if (colour && got.some((value, channel) => !(Math.abs(value - colour[channel]) <= tolerance)))
      return `${got} at ${x},${y}, not ${Array.from(colour)}`;
  }
  return undefined;
}

/** The hex view's lines as they were drawn: each with its offset, and its cells with their places and colours. */
export async function hexLines(page: Page) {
  const texts = (await calls(page, HEX, 'fillText')).filter(({ font }) => font.startsWith('12px'));
  const all = texts.map(({ args: [text, x, y], colour }) => ({ text, x, y, colour }));
  return [...new Set(all.map(({ y }) => y))].map((y) => {
    const line = all.filter((text) => text.y === y);
    // The gutter is drawn after the cells, and to their left.
    const gutter = line.findIndex(({ x }) => x < line[0].x);
    const cells = line.slice(0, gutter);
    return { offset: line[gutter].text, cells, text: cells.map(({ text }) => text).join(' ') };
  });
}

/** The texts of the hex cells that are lit. */
export async function litCells(page: Page): Promise<string[]> {
  const frames = (await calls(page, HEX, 'roundRect')).map(({ args }) => args);
  return (await hexLines(page))
    .flatMap(({ cells }) => cells)
    .filter(({ x, y }) => frames.some(([l, t, w, h]) => x > l && x < l + w && y > t && y < t + h))
    .map(({ text }) => text);
}
