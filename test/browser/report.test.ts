import { expect, test } from 'vitest';
import { PALETTE } from '../../src/draw/palette.js';
import { scratch, subflow } from '../support/cli.js';
import { pixelsOf, useBrowser } from './browser.js';

const visit = useBrowser();

test('a report has the summary, goes to a change and shows its cut, and pans and zooms', async () => {
  const path = scratch()('report.html');
  const { stdout } = await subflow(['repair', 'examples/town.osm', '-o', path]);
  const page = await visit(path);
  expect(stdout).toBe(`${await page.textContent('pre')}\nWrote ${path}.\n`);
  expect(await pixelsOf(page, PALETTE.violetTint[0])).toBe(0);
  await page.getByRole('button', { name: 'Weir Road' }).click();
  expect(await page.textContent('.detail')).toMatch(/An area of 2 junctions has no way out\. Weight 90\./);
  expect(await pixelsOf(page, PALETTE.violetTint[0])).toBeGreaterThan(500);

  const blue = () => pixelsOf(page, PALETTE.blue[0]);
  const near = await blue();
  await page.getByRole('button', { name: 'Zoom out' }).click({ clickCount: 3 });
  await expect.poll(blue, { timeout: 30_000 }).toBeLessThan(near);
  await page.locator('canvas').focus();
  for (let presses = 0; presses < 30; presses++) await page.keyboard.press('ArrowUp');
  await expect.poll(blue, { timeout: 30_000 }).toBe(0);
  await page.keyboard.press('0');
  expect(await blue()).toBeGreaterThan(0);
});
