/** `npm run bench [SUITE…]`. A suite is a file in `suites/` that exports `run`. Each gets a process of its own. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const TIME_LIMIT_MS = 20 * 60_000;
const HEAP_LIMIT_MB = 4096;

const known = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const asked = process.argv.slice(2);

if (asked[0] === '--here') {
  const suite: { run: () => void | Promise<void> } = await import(`./suites/${asked[1]}.ts`);
  await suite.run();
} else if (asked.some((name) => !known.includes(name))) {
  console.error(`The suites are: ${known.join(', ')}`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model.trim()}`);
  for (const name of asked.length > 0 ? asked : known) {
    const flags = [...process.execArgv, `--max-old-space-size=${HEAP_LIMIT_MB}`];
    const { status } = spawnSync(process.execPath, [...flags, fileURLToPath(import.meta.url), '--here', name], {
      stdio: 'inherit',
      timeout: TIME_LIMIT_MS,
    });
    if (status !== 0) {
      console.error(`The suite ${name} failed or ran out of time.`);
      process.exitCode = 1;
    }
  }
}
