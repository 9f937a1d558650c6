/**
 * `npm run bench -- detection [SET [COUNT]]`: how often detection and `check` are right.
 * `npm run bench -- detection timing`: how long detection takes. With no argument, the held-out sets and then that.
 */
import { checkDump } from '../../app/check/check';
import { detectLayouts } from '../../app/detect/detect';
import { resolveLayout } from '../../app/layout/resolve';
import { table } from '../../main/cli/terminal';
import { openLocalFile } from '../../main/sources/local-file';
import { asIfTight, mismatch, type Case } from '../support/dumps/cases';
import { DUMP_FORMATS } from '../support/dumps/pictures';
import { cachedDump, HELD_OUT, SETS } from './detection-sets';
import { printTimings } from './detection-timing';

async function runCase(drawn: Case, index: number) {
  const { path, truth, shot, format, isPadded } = cachedDump(drawn);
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

async function runSet(name: string, count: number) {
  if (!(name in SETS))
    throw new Error(`There is no set "${name}". Choose from ${Object.keys(SETS).join(', ')}, or timing.`);
  console.log(`Misses in the ${name} set:`);
  const results: (Result & { set: string })[] = [];
  for (let index = 0; index < count; index++)
    results.push({ ...(await runCase(SETS[name](index), index)), set: `The ${name} set` });
  return results;
}

async function printAccuracy(names: string[], count: number) {
  const results: Awaited<ReturnType<typeof runSet>> = [];
  for (const name of names) results.push(...(await runSet(name, count)));
  const rowsBy = (key: 'group' | 'set') =>
    [...new Set(results.map((result) => result[key]))].map((title) =>
      summary(
        title,
        results.filter((result) => result[key] === title),
      ),
    );
  const padded = results.filter(({ isPadded }) => isPadded).length;
  console.log(`\n${results.length} dumps, ${padded} of them padded\n`);
  console.log(
    table([
      ['', 'first is right', 'of those >= 0.9', 'check mends', 'false alarms'],
      ...rowsBy('group'),
      ...(names.length > 1 ? rowsBy('set') : []),
      summary('All', results),
      ['Target', ...['95%', '99%', '95%', '2%'].map((target) => target.padStart(14))],
    ]),
  );
  console.log();
}

const [name, count = name === 'large' ? 22 : 9 * DUMP_FORMATS.length] = process.argv.slice(2);
if (name !== 'timing') await printAccuracy(name ? [name] : HELD_OUT, Number(count));
if (name === undefined || name === 'timing') printTimings();
