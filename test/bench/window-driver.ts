/** Starts the real window, and works it from inside its page. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from '../../build/paths.js';
import { provideRuntime } from '../../build/test-runtime.js';
import { startDisplay } from '../support/window';

const SWITCHES = [
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  '--disable-background-networking',
  '--disable-gpu',
];
const runtime = await provideRuntime();

/** Runs in the page. It notes the time and a fingerprint of every image that reaches the canvas, and every long task. */
function installTools() {
  const [drawings, tasks] = [[], []];
  let onDrawing;
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) {
    putImageData.call(this, image, ...rest);
    if (!this.canvas.classList.contains('picture')) return;
    const pixels = new Uint32Array(image.data.buffer);
    let print = 0;
    for (let at = 0; at < pixels.length; at += 997) print = (Math.imul(print, 31) + pixels[at]) | 0;
    drawings.push({ time: performance.now(), print });
    onDrawing?.();
  };
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    { type: 'longtask' },
  );

  const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));
  const all = (selector, root = document) => [
    ...root.querySelectorAll(selector),
    ...[...root.querySelectorAll('*')].flatMap(({ shadowRoot }) =>
      shadowRoot ? all(selector, shadowRoot) : [],
    ),
  ];
  const find = (selector, text = '') => all(selector).find(({ textContent }) => textContent.includes(text));
  const until = async (test, interval = 100) => {
    for (const start = performance.now(); !test(); await sleep(interval))
      if (performance.now() - start > 120_000) throw new Error(`waited in vain for ${test}`);
  };
  const press = (key, ctrlKey = false) =>
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey, bubbles: true }));

  globalThis.tools = {
    sleep,
    find,
    until,
    press,
    /** The page gives its canvas a size when it first draws a picture. */
    firstPicture: () => until(() => find('canvas.picture')?.width > 300, 10),
    /** Pictures a second that differed from the one before. */
    async rate(seconds) {
      drawings.length = 0;
      await sleep(1000 * seconds);
      const fresh = drawings.filter(({ print }, at) => at > 0 && print !== drawings[at - 1].print);
      return fresh.length < 2 ? 0 : (1000 * (fresh.length - 1)) / (fresh.at(-1).time - fresh[0].time);
    },
    /** Since it was last asked. Tasks under 50 ms are not reported, and count as 0. */
    longestTask: () => Math.max(0, ...tasks.splice(0)),
    /** Milliseconds from a key to the next image on the canvas. */
    timeToPicture: (key) =>
      new Promise((resolve) => {
        const start = performance.now();
        onDrawing = () => resolve(performance.now() - start);
        press(key);
      }),
  };
}

/** With no `args` the window is an empty one. `folder` takes its settings and exports. */
export async function startWindow(folder: string, args?: string[]) {
  const display = await startDisplay();
  const started = performance.now();
  const child = spawn(
    join(runtime, 'electron'),
    [...SWITCHES, join(ROOT, 'test/bench/window-host.cjs'), '--', ...(args ?? [])],
    {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      env: {
        ...process.env,
        DISPLAY: display.DISPLAY,
        STRIDESCOPE_CONFIG_DIR: mkdtempSync(join(folder, 'config-')),
        BENCH_APP: args ? join(OUT, 'electron.cjs') : '',
        BENCH_OUTPUT: join(folder, 'export-#.png'),
      },
    },
  );
  const exited = once(child, 'exit');

  /** Calls `work` in the page, with the tools and `argument`. */
  async function run(work, argument?) {
    child.send(`(${work})(globalThis.tools, ${JSON.stringify(argument)})`);
    const [{ value, error }] = await Promise.race([
      once(child, 'message'),
      exited.then(() => [{ error: 'the window has gone' }]),
    ]);
    if (error) throw new Error(error);
    return value;
  }
  async function close() {
    child.kill();
    await exited.finally(display.stop);
  }

  await run(installTools);
  return { pid: child.pid, run, close, secondsSinceStart: () => (performance.now() - started) / 1000 };
}
