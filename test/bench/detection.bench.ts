/** `npm run bench -- detection [SET [COUNT]]`: how often detection and `check` are right, and how long they take. */
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkDump } from '../../app/check/check';
import { detectLayouts } from '../../app/detect/detect';
import { resolveLayout } from '../../app/layout/resolve';
import { table } from '../../main/cli/terminal';
import { openLocalFile } from '../../main/sources/local-file';
import { stridescope } from '../support/cli';
import { assembleDump, TIGHT } from '../support/dumps/assemble';
import { asIfTight, mismatch, type CaseSet } from '../support/dumps/cases';
import { DUMP_FORMATS } from '../support/dumps/pictures';
import { cachedDump, SETS } from './detection-sets';
import { median, milliseconds } from './measure';

const [name = 'reported', count = 9 * DUMP_FORMATS.length] = process.argv.slice(2);
if (!(name in SETS))
  throw new Error(`There is no set "${name}". Choose from ${Object.keys(SETS).join(', ')}.`);

async function runCase(set: CaseSet, index: number) {
  const { path, truth, shot, format, isPadded } = cachedDump(set, index);
  const file = await openLocalFile(path);
  const warnings = async (request) =>
    (await checkDump({ files: [file], framing: { kind: 'contiguous' } }, resolveLayout(request))).filter(
      ({ severity }) => severity !== 'note',
    );
  const [first] = (await detectLayouts(file)).candidates;
  const wrong = first ? mismatch(first.layout, truth, shot.frames) : 'no picture';
  const [alarm] = await warnings(truth);
  // Padding after the only frame's last row leaves nothing to mend.
  const needsFix = mismatch(asIfTight(truth), truth, shot.frames) !== undefined;
  const fix = needsFix ? (await warnings(asIfTight(truth))).find((finding) => finding.fix)?.fix : undefined;
  const isFixed = fix !== undefined && !mismatch(fix, truth, shot.frames);
  await file.close();
  const faults = [
    wrong && `${wrong} (${first?.confidence ?? 0})`,
    alarm && `alarm: ${alarm.code}`,
    needsFix && !isFixed && 'no fix',
  ];
  if (faults.some(Boolean))
    console.log(
      `  dump ${index}, ${truth.format} ${shot.width}x${shot.height}: ${faults.filter(Boolean).join('; ')}`,
    );
  const isConfident = first?.confidence >= 0.9;
  return { group: format.group, isPadded, isRight: !wrong, isConfident, isAlarm: !!alarm, needsFix, isFixed };
}

type Result = Awaited<ReturnType<typeof runCase>>;

function summary(title: string, results: Result[]) {
  const share = (among: Result[], key: keyof Result) => {
    const hits = among.filter((result) => result[key]).length;
    return (
      `${hits}/${among.length}`.padStart(7) +
      ` ${((100 * hits) / (among.length || 1)).toFixed(1)}%`.padStart(7)
    );
  };
  return [
    title,
    share(results, 'isRight'),
    share(
      results.filter(({ isConfident }) => isConfident),
      'isRight',
    ),
    share(
      results.filter(({ needsFix }) => needsFix),
      'isFixed',
    ),
    share(results, 'isAlarm'),
  ];
}

/** Whole runs of the command, less the time that it takes to start, so that nothing is warm. */
function timings(picture: string) {
  const folder = mkdtempSync(join(tmpdir(), 'stridescope-bench-'));
  const [small, huge] = [join(folder, 'small.bin'), join(folder, 'huge.bin')];
  const time = (words: string[]) => median([0, 1, 2, 3, 4].map(() => milliseconds(() => stridescope(words))));
  const startUp = time(['--version']);
  const rows = ['NV12', 'YUV420', 'YUYV', 'ABGR32', 'SBGGR10P'].map((wanted) => {
    const format = DUMP_FORMATS.find(({ request }) => request.format === wanted) ?? DUMP_FORMATS[0];
    const shot = { picture, width: 1920, height: 1080, frames: 1, zoom: 0.95, pan: 0.01, noise: 0, seed: 1 };
    const padding = { ...TIGHT, strideAlignment: 256, rowAlignment: 16 };
    writeFileSync(small, assembleDump(format, shot, padding).bytes);
    // Detection reads none of the sparse rest.
    writeFileSync(huge, assembleDump(format, { ...shot, frames: 8 }, padding).bytes);
    truncateSync(huge, 100e9);
    return [wanted, ...[small, huge].map((path) => Math.round(time(['detect', path]) - startUp))];
  });
  rmSync(folder, { recursive: true });
  console.log(table([['1080p, ms (target 500)', 'one frame', '100 GB'], ...rows]));
  console.log(`Starting the command takes a further ${Math.round(startUp)} ms.`);
}

const set = SETS[name]();
const results: Result[] = [];
for (let index = 0; index < Number(count); index++) results.push(await runCase(set, index));
const groups = [...new Set(results.map(({ group }) => group))];
console.log(
  `\n${results.length} dumps of the ${name} set, ${results.filter((r) => r.isPadded).length} of them padded\n`,
);
console.log(
  table([
    ['', 'first is right', 'of those >= 0.9', 'check mends', 'false alarms'],
    ...groups.map((group) =>
      summary(
        group,
        results.filter((result) => result.group === group),
      ),
    ),
    summary('All', results),
    ['Target', ...['95%', '99%', '95%', '2%'].map((target) => target.padStart(14))],
  ]),
);
console.log();
timings(set.pictures[0]);
