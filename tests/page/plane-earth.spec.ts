import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { boxOf, centre, drag, drop, exportedText, field, handle, open, result, settled, tab, test, type, unfold } from './chart.ts';
import { root } from './tool.ts';

const metresPerDeg = 111_195;
const examples = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(root, 'examples', 'one-boat', name))]));
const scenarioOf = async (page: Page) => JSON.parse(await exportedText(page, 'Scenario'));

test('a docking in degrees is drawn with its shore and its boat file’s hull, and is edited in degrees', async ({ page, address }) => {
  await open(page, address);
  await drop(page, examples('dock.json'));
  await expect(page.locator('.scenario').getByRole('alert')).toContainText('boat.json');
  await drop(page, examples('boat.json', 'harbour.geojson'));
  await expect(result(page)).toContainText('1 min 30 s');

  // The goal is 0.00048° north of the start, and 0.00002° off the quay. The boat is 7 m long, and lies east and west.
  const [[startX, startY], [goalX, goalY]] = [await centre(handle(page, 'Start')), await centre(handle(page, 'Goal'))];
  const pxPerM = (startY - goalY) / (0.00048 * metresPerDeg);
  expect((await boxOf(page.locator('.plane .berth'))).width / pxPerM).toBeCloseTo(7, -0.3);
  const isShore = (y: number) =>
    page
      .locator('.plane .shore')
      .evaluateAll(
        (all, at) =>
          all.some((one) =>
            (one as SVGPathElement).isPointInFill(new DOMPoint(...at).matrixTransform((one as SVGPathElement).getScreenCTM()?.inverse())),
          ),
        [goalX, y],
      );
  expect([await isShore(goalY - 2 * pxPerM), await isShore(goalY - 2.5 * pxPerM)]).toEqual([false, true]);

  // The server's origin moves with the start, and the picture must not.
  await drag(page, 'Start', 0, -60);
  await page.mouse.up();
  await settled(page);
  expect(await centre(handle(page, 'Goal'))).toEqual([goalX, goalY]);
  const [boatX, boatY] = await centre(page.locator('.plane .boat'));
  expect(Math.hypot(boatX - startX, boatY - startY + 60)).toBeLessThan(6);
  const { start } = await scenarioOf(page);
  expect(Object.keys(start)).toEqual(['lat', 'lon', 'headingDeg', 'speedMs']);
  expect((start.lat - 50.4995) * metresPerDeg).toBeCloseTo(60 / pxPerM, 0);
  expect(await exportedText(page, 'WAYPOINTS')).toMatch(/^QGC WPL 110/);

  await unfold(page, 'Boat');
  await expect(field(page, 'Boat length')).toHaveAttribute('placeholder', '7');
  await handle(page, 'Edit Goal').click();
  await type(page, 'Goal latitude', '50 30.01N');
  await expect(result(page)).toContainText('No plan');
  expect(await isShore((await centre(handle(page, 'Goal')))[1])).toBe(true);
});

test('a course in metres is put on the earth by an origin, across 180°', async ({ page, address }) => {
  await open(page, address);
  await tab(page, 'Course');
  await page.getByRole('combobox', { name: 'Start from an example' }).selectOption('Open water');
  await unfold(page, 'On the earth');
  await page.getByLabel('Origin is given').selectOption('Origin at a position');
  await type(page, 'Origin latitude', '16 48.0S');
  await type(page, 'Origin longitude', '180');
  await page.getByLabel('Coast', { exact: true }).selectOption('None: open water');
  await expect(result(page)).toContainText('tack');
  const [[x, y], [boatX, boatY]] = [await centre(handle(page, 'Start')), await centre(page.locator('.plane .boat'))];
  expect(Math.hypot(x - boatX, y - boatY)).toBeLessThan(6);
  const [, lat] = JSON.parse(await exportedText(page, 'GeoJSON')).features.at(-1).geometry.coordinates;
  expect((lat + 16.8) * metresPerDeg).toBeCloseTo(400, 0);
});
