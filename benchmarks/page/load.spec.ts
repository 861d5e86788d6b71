// Many clients at once. Each answer must be the command line's, or a refusal that says "busy". See docs/benchmarks/passages.md.
import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from '@playwright/test';
import { answerOf, serve } from '../../tests/page/tool.ts';
import { argumentsOf, passage, quantile, tool } from './azores.ts';

const clients = 50,
  seconds = 60,
  pauseAfterBusyMs = 100;

const withoutStats = ({ stats: _, ...rest }: Record<string, unknown>): object => rest;

test('50 clients for a minute', async () => {
  const ends = ['38.45,-28.6', '40,-20', '44,-15', '37,-25', '42,-27', '48.85,2.35'];
  const requests = ends.flatMap((to) => [
    { ...passage, to },
    { ...passage, to, via: '45,-10' },
  ]);
  const expected = requests.map((request) => withoutStats(answerOf(tool, ['route', ...argumentsOf(request)])));
  const server = await serve(tool, ...argumentsOf(passage)),
    end = performance.now() + 1000 * seconds;
  const counts = { right: 0, busy: 0, wrong: 0 },
    megabytes: number[] = [];

  const client = async (first: number): Promise<void> => {
    for (let n = first; performance.now() < end; n++) {
      const response = await fetch(`${server.url}api/route`, { method: 'POST', body: JSON.stringify(requests[n % requests.length]) });
      const answer = (await response.json()) as Record<string, unknown>,
        isBusy = response.status === 503 && answer.code === 'busy';
      counts[isBusy ? 'busy' : isDeepStrictEqual(withoutStats(answer), expected[n % requests.length]) ? 'right' : 'wrong']++;
      if (isBusy) await setTimeout(pauseAfterBusyMs);
    }
  };
  const gauge = async (): Promise<void> => {
    while (performance.now() < end) {
      megabytes.push(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)], { encoding: 'utf8' })) / 1024);
      await setTimeout(500);
    }
  };
  try {
    await Promise.all([gauge(), ...Array.from({ length: clients }, (_, n) => client(n))]);
  } finally {
    await server.stop();
  }

  const quarter = (n: number): number[] => megabytes.slice((n * megabytes.length) / 4, ((n + 1) * megabytes.length) / 4);
  console.log(`| Right answers, busy, wrong | ${counts.right}, ${counts.busy}, ${counts.wrong} |`);
  console.log(`| Most memory in each 15 s | ${[0, 1, 2, 3].map((n) => quantile(quarter(n), 1).toFixed(0)).join(', ')} MB |`);
  expect(counts.wrong).toBe(0);
});
