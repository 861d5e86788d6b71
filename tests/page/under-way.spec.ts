import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { boxOf, drop, field, handle, open, result, settled, test, type, unfold } from './chart.ts';
import { builtTool, root, serve } from './tool.ts';

test('the chart zooms from the passage to each berth, and a berth keeps its heading', async ({ page, address }) => {
  const folder = join(root, 'examples', 'berths');
  await open(page, address);
  await drop(page, Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])));
  await expect(result(page)).toContainText(/Out of the berth: .*Into the berth: /s);
  await expect(field(page, 'Start')).toHaveValue('47.0004092,-12.0007094');
  await expect(page.locator('.route .berth')).toHaveCount(0);

  // The boat is 12 m by 3.9 m, and lies east and west in both berths.
  for (const kind of ['departure', 'docking']) {
    await handle(page, `Show the ${kind}`).click();
    await expect(handle(page, `Show the ${kind}`)).toHaveAttribute('aria-pressed', 'true');
    await handle(page, `Show the ${kind}`).click();
    const [hull, end] = [await boxOf(page.locator('.route .berth')), await boxOf(handle(page, kind === 'docking' ? 'Finish' : 'Start'))];
    expect(hull.width).toBeGreaterThan(2 * hull.height);
    expect(Math.hypot(hull.x + hull.width / 2 - end.x - end.width / 2, hull.y + hull.height / 2 - end.y - end.height / 2)).toBeLessThan(3);
  }

  await handle(page, 'Show the whole passage').click();
  await unfold(page, 'Berths and lines');
  await handle(page, 'Reverse the passage').click();
  await expect(field(page, 'Start berth, heading')).toHaveValue('086');
  await expect(field(page, 'Finish')).toHaveValue('47.0004092,-12.0007094');
  await type(page, 'Start berth, heading', '86,5');
  for (const position of ['47 01.2N 11 57.0W', '47.02,-11.95']) {
    await type(page, 'Start', position);
    await expect(field(page, 'Start berth, heading')).toHaveValue('86.5');
  }
  await type(page, 'Start berth, heading', '');
  await expect(field(page, 'Start')).toHaveValue('47.02,-11.95');
  await expect(handle(page, 'Show the departure')).toHaveCount(0);
  expect(await settled(page)).toContain('Into the berth');

  await type(page, 'Start line', '47.01,-11.95/47.02,-11.95');
  await expect(page.locator('.zones .gate')).toHaveCount(1);
  await expect(field(page, 'Start')).toHaveValue(/^47\.015/);
  expect(await settled(page)).toContain('Arrives');
});

const sentence = (body: string): string =>
  `$${body}*${[...Buffer.from(body)]
    .reduce((sum, byte) => sum ^ byte)
    .toString(16)
    .toUpperCase()
    .padStart(2, '0')}\r\n`;

test('the chart follows the boat, and takes the advice away when the fix or the server is lost', async ({ page }) => {
  let [link, seconds, isSending]: [Socket | undefined, number, boolean] = [undefined, 0, true];
  const gateway = createServer((socket) => (link = socket.on('error', () => {}))).listen(0, '127.0.0.1');
  const fixes = setInterval(() => {
    const clock = new Date(Date.UTC(2026, 5, 1, 9, 0, seconds++)).toISOString().slice(11, 19).replaceAll(':', '');
    if (isSending)
      link?.write(sentence(`GPRMC,${clock},A,4700.000,N,00800.000,W,0.0,200.0,010626,,,A`) + sentence('WIMWD,280,T,,M,14.0,N,,M'));
  }, 200);
  await new Promise((resolve) => gateway.once('listening', resolve));
  const server = await serve(builtTool(), '--instruments', `tcp://127.0.0.1:${(gateway.address() as AddressInfo).port}`);
  try {
    await page.route('**/api/follow*', (route) =>
      route.continue(route.request().method() === 'POST' ? { url: `${route.request().url()}&staleAfterS=2` } : {}),
    );
    await open(page, server.url);
    await type(page, 'Start', '47.5,-7');
    await type(page, 'Finish', '46,-9');
    await type(page, 'Marks passed', 'many');
    await handle(page, 'Follow the boat').click();
    await expect(page.getByRole('alert')).toContainText('many');
    await expect(field(page, 'Marks passed')).toHaveValue('many');
    await type(page, 'Marks passed', '');
    await handle(page, 'Follow the boat').click();
    const advice = page.getByRole('region', { name: 'Advice' });
    await expect(advice).toContainText(/Steer \d{3}°T.*Measured wind280° 14\.0 kn/s);
    // The boat is 73 nm from the finish, and the start 122 nm.
    await expect(result(page)).toContainText(/Distance[789]\d\.\d nm/);
    await expect(page.locator('.own .to-steer')).toHaveCount(1);

    await page.reload();
    await expect(advice).toContainText('Steer');
    await expect(advice).not.toContainText('another passage');
    await type(page, 'Finish', '46,-8');
    await expect(advice).toContainText('another passage');
    await expect(page.locator('.own .followed')).toHaveCount(1);

    isSending = false;
    await expect(advice).toContainText(/No advice.*The last fix is/s);
    await expect(page.locator('.own .to-steer')).toHaveCount(0);
    isSending = true;
    await expect(advice).toContainText('Steer');
    await server.stop();
    await expect(advice).toContainText(/No advice.*not answering/s);
  } finally {
    clearInterval(fixes);
    gateway.close();
    await server.stop();
  }
});
