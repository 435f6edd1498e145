/** The street jobs: reading beside osmium, `repair` from file to checked answer, and the search for short detours. */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readOsmPbf } from '../../dist/formats/osm/pbf.js';
import { solve, verify } from '../../dist/index.js';
import { orient, readStreets, repair } from '../../dist/streets/index.js';
import { seeded } from '../../test/support/random.js';
import { ensure, median, needShared, sharedPath, table, timeOnce, timeWarm } from '../measure.js';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.cjs', import.meta.url));
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const CITIES: readonly string[] = ['baltimore', 'monaco', 'porto'];

const cityPath = (city: string): string => sharedPath(`data/streets/${city}.osm.pbf`);

export async function run(): Promise<void> {
  const hasMaps = needShared('the real maps');
  if (hasMaps) compareReading();
  const row = table('subflow repair, as a process, from file to checked answer', ['Map', 'Seconds', 'Peak MB']);
  for (const city of hasMaps ? CITIES : []) {
    const { ms, value } = timeWarm(() => repairInProcess(cityPath(city)));
    row(city, ms / 1000, value);
  }
  const folder = mkdtempSync(join(tmpdir(), 'subflow-'));
  try {
    const path = join(folder, 'grid.osm');
    writeGrid(path, 1000);
    const packed = spawnSync('osmium', ['cat', '-o', `${path}.pbf`, path]).status === 0;
    for (const [form, file] of [['XML', path], ...(packed ? [['PBF', `${path}.pbf`]] : [])]) {
      const { ms, value: megabytes } = timeOnce(() => repairInProcess(file));
      row(`a generated million junctions, as ${form} (one run)`, ms / 1000, megabytes);
    }
    await compareChecking(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
  if (hasMaps) await compareDetours();
}

function compareReading(): void {
  if (spawnSync('osmium', ['--version']).status !== 0) {
    console.log("Skipped reading beside osmium: it is not installed (Debian's osmium-tool).");
    return;
  }
  const row = table('Reading PBF, beside osmium cat to OPL', ['Map', 'subflow, ms', 'osmium, ms', 'Ratio']);
  for (const city of CITIES) {
    const ours = timeWarm(() => readOsmPbf(readFileSync(cityPath(city))));
    const theirs = timeWarm(() => spawnSync('osmium', ['cat', '-O', '-f', 'opl', '-o', devNull, cityPath(city)]));
    ensure(theirs.value.status === 0 && ours.value.wayId.length > 0, `${city} was not read`);
    row(city, ours.ms, theirs.ms, ours.ms / theirs.ms);
  }
}

/** Solves and checks take turns, since they are close and the machine drifts. */
async function compareChecking(path: string): Promise<void> {
  const header = ['Mended by', 'solve, ms', 'verify, ms', 'Most past a time limit, ms'];
  const row = table('The problems behind the million junctions', header);
  const map = await readStreets(readFileSync(path));
  for (const by of ['two-way', 'reversal'] as const) {
    const { problem, result } = repair(map, { by });
    const turns = Array.from({ length: 9 }, () => [
      timeOnce(() => solve(problem)).ms,
      timeOnce(() => ensure(verify(problem, result).valid, 'the repair failed its check')).ms,
    ]);
    const overruns = [0, 200, 400, 600].map(
      (timeLimitMs) => timeOnce(() => solve(problem, { timeLimitMs })).ms - timeLimitMs,
    );
    row(by, median(turns.map(([ms]) => ms)), median(turns.map(([, ms]) => ms)), Math.max(...overruns));
  }
}

/** Gives the peak memory in megabytes. */
function repairInProcess(path: string): number {
  const words = ['--import', REPORT_MEMORY, COMMAND, 'repair', path];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  ensure(status === 0 && stdout.includes('Proof checked'), `repair failed on ${path}: ${stderr}`);
  return Number(stderr) / 1024;
}

/** A square of junctions 80 m apart. Ways are up to six blocks long, a third are one-way, and some blocks are gaps. */
function writeGrid(path: string, side: number): void {
  const random = seeded(1);
  const range = Array.from({ length: side }, (_, index) => index);
  const degrees = (index: number): string => (index * 0.00072).toFixed(7);
  appendFileSync(path, '<osm version="0.6">\n');
  for (const y of range) {
    const nodes = range.map((x) => `<node id="${y * side + x + 1}" lat="${degrees(y)}" lon="${degrees(x)}"/>\n`);
    appendFileSync(path, nodes.join(''));
  }
  for (let line = 0, id = 0; line < 2 * side; line++) {
    const node = (at: number): number => 1 + (line < side ? line * side + at : at * side + line - side);
    let text = '';
    for (let at = 0; at < side - 1; at += random.chance(0.6) ? 1 : 0) {
      const stops = range.slice(at, at + random.int(2, 7));
      const oneway = random.pick(['yes', '-1', 'no', 'no', 'no', 'no']);
      text += `<way id="${++id}">${stops.map((stop) => `<nd ref="${node(stop)}"/>`).join('')}`;
      text += `<tag k="highway" v="residential"/><tag k="oneway" v="${oneway}"/></way>\n`;
      at += stops.length - 1;
    }
    appendFileSync(path, text);
  }
  appendFileSync(path, '</osm>\n');
}

async function compareDetours(): Promise<void> {
  const header = ['Map', 'First optimum, mean %', 'After the search, mean %', '95th percentile %', 'Seconds'];
  const row = table('Extra distance under orient --all', header);
  for (const city of CITIES) {
    const map = await readStreets(readFileSync(cityPath(city)));
    const start = performance.now();
    const { problem, result, detours } = orient(map, { all: true });
    const seconds = (performance.now() - start) / 1000;
    ensure(verify(problem, result).valid && detours !== undefined, `the plan for ${city} failed its check`);
    row(city, 100 * detours.first.mean, 100 * detours.mean, 100 * detours.percentile95, seconds);
  }
}
