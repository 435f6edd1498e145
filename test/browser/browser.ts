import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM || onPath.find(existsSync);
  if (!found) throw new Error('found no chromium on PATH; install it, or set CHROMIUM to its path');
  return found;
}

/** Gives a function that opens a file. Its test fails on any request beyond that file, any dialog, and any error. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  });
  afterAll(() => browser?.close());
  return async (path: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({ offline: true, viewport: { width: 1400, height: 900 }, ...options });
    const page = await context.newPage();
    const address = pathToFileURL(path).href;
    const faults: string[] = [];
    context.on('request', (request) => {
      if (request.url() !== address && !/^(blob|data):/.test(request.url())) faults.push(`request: ${request.url()}`);
    });
    // What the content security policy blocks is reported here.
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      dialog.dismiss();
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    return page;
  };
}

export async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

export async function download(page: Page, format: string) {
  await page.selectOption('#format', format);
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

/** How many pixels of the picture have this colour, given as #rrggbb. */
export function pixelsOf(page: Page, colour: string) {
  return page.locator('canvas').evaluate(
    (canvas: HTMLCanvasElement, wanted) => {
      const { data } = (canvas.getContext('2d') as CanvasRenderingContext2D).getImageData(
        0,
        0,
        canvas.width,
        canvas.height,
      );
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === wanted) count++;
      return count;
    },
    Number.parseInt(colour.slice(1), 16),
  );
}

export const HOSTILE = ['</script><img src=x onerror=alert(1)>', '<!--<script>', ']]></svg>&amp;"\''];

export const HOSTILE_PROBLEM = JSON.stringify({
  problem: 'dijoin',
  arcs: [
    { from: HOSTILE[0], to: HOSTILE[1] },
    { from: HOSTILE[1], to: HOSTILE[2] },
    { from: HOSTILE[2], to: '__proto__' },
  ],
});
