/** Ways to watch the running window from outside it. */
import { readdirSync, readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;

function family(pid: number): number[] {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readProc(pid, `task/${task}/children`).split(' ').filter(Boolean),
  );
  return [
    pid,
    ...children.flatMap((child) => (readProc(Number(child), 'stat') ? family(Number(child)) : [])),
  ];
}

/** Empty for a process that has just ended. */
function readProc(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Of a process and all its descendants, with shared pages counted once. */
export function megabytes(pid: number): number {
  const kilobytes = (each: number) => Number(/^Pss:\s+(\d+)/m.exec(readProc(each, 'smaps_rollup'))?.[1] ?? 0);
  return (family(pid).reduce((sum, each) => sum + kilobytes(each), 0) * 1024) / 1e6;
}

export function cpuSeconds(pid: number): number {
  const ticks = (each: number) => {
    const fields = readProc(each, 'stat').split(') ').at(-1).split(' ');
    return Number(fields[11] ?? 0) + Number(fields[12] ?? 0);
  };
  return family(pid).reduce((sum, each) => sum + ticks(each), 0) / TICKS_PER_SECOND;
}

/** Notes the time and a fingerprint of every image that reaches the picture's canvas, and every long task. */
export function watchCanvas(page): Promise<void> {
  return page.evaluate(() => {
    const seen = (globalThis.seen = { drawings: [], tasks: [], onDrawing: undefined });
    const { putImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) {
      putImageData.call(this, image, ...rest);
      if (!this.canvas.classList.contains('picture')) return;
      const pixels = new Uint32Array(image.data.buffer);
      let print = 0;
      for (let at = 0; at < pixels.length; at += 997) print = (Math.imul(print, 31) + pixels[at]) | 0;
      seen.drawings.push({ time: performance.now(), print });
      seen.onDrawing?.();
    };
    new PerformanceObserver((list) =>
      seen.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
}

/** Pictures a second that differed from the one before. */
export async function drawnRate(page, seconds: number): Promise<number> {
  await page.evaluate(() => (globalThis.seen.drawings.length = 0));
  await page.waitForTimeout(1000 * seconds);
  const drawings = await page.evaluate(() => globalThis.seen.drawings);
  const fresh = drawings.filter(({ print }, at) => at > 0 && print !== drawings[at - 1].print);
  return fresh.length < 2 ? 0 : (1000 * (fresh.length - 1)) / (fresh.at(-1).time - fresh[0].time);
}

/** The longest task on the UI thread since this was last asked. Those under 50 ms are not reported, and count as 0. */
export function longestTask(page): Promise<number> {
  return page.evaluate(() => Math.max(0, ...globalThis.seen.tasks.splice(0)));
}

/** Milliseconds from a key to the next image on the canvas. */
export function timeToPicture(page, key: string): Promise<number> {
  return page.evaluate(
    (key) =>
      new Promise((resolve) => {
        const start = performance.now();
        globalThis.seen.onDrawing = () => resolve(performance.now() - start);
        document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
      }),
    key,
  );
}
