// Puts a message about a scenario in the form's words, and finds the row that it belongs under.
import type { Notice } from '../results.ts';
import { isWithin, valueAt } from './keys.ts';
import type { Part, Row } from './rows.ts';

export interface Blame extends Notice {
  /** The field, item or part that it is shown under. */
  slot?: string;
  /** A key that the server does not know, and which has no field to be emptied. */
  stray?: string;
}

function namesIn(rows: Row[]): [key: string, name: string][] {
  return rows.flatMap((row): [string, string][] => {
    if (row.is === 'line') return row.fields.map(({ key, name }) => [key, `“${name}”`]);
    if (row.is === 'item') return [[row.key, row.title], ...namesIn(row.rows)];
    return row.is === 'choice' ? [[row.key, row.name]] : [];
  });
}

/** What is in quotes is the user's own text, and is matched only to be passed over. */
const wholeKey = /"[^"]*"|[A-Za-z]\w*(?:\[\d+\]|\.[A-Za-z]\w*)*/g;

export function blame(notice: Notice, parts: Part[], scenario: object): Blame {
  const names = new Map(parts.flatMap(({ title, keys, rows }) => [...keys.map((key) => [key, `“${title}”`] as const), ...namesIn(rows)]));
  const holderOf = (key: string): string | undefined =>
    [...names.keys()].filter((known) => isWithin(key, known)).toSorted((a, b) => b.length - a.length)[0];
  const text = notice.message.replace(/^request, line \d+: /, ''),
    stray = /^(\S+) is not a key here/.exec(text)?.[1];
  if (stray) return { ...notice, message: `the scenario has “${stray}”, which${text.slice(stray.length)}`, slot: holderOf(stray), stray };

  let slot = text.startsWith('the start, at') ? 'start' : undefined;
  const message = text.replaceAll(wholeKey, (word, at: number) => {
    // "wind" or "goal" in mid-sentence is a word, and "wind.csv" is a file.
    const isKey = at === 0 || word.includes('[') || (/[A-Z.]/.test(word) && names.has(word)),
      holder = isKey ? holderOf(word) : undefined;
    if (holder === undefined) return word;
    slot ??= holder;
    const rest = word.slice(holder.length).replace(/^\.polygon$/, '');
    return `${names.get(holder)}${rest && ` (${rest.replace(/^\./, '')})`}`;
  });
  const named = message.replaceAll(/`(\w+)`/g, (quoted, key: string) => names.get(key) ?? quoted);
  const isUnchosen = notice.code.startsWith('file') && valueAt(scenario, slot ?? '') === '';
  return { ...notice, message: isUnchosen ? 'no file is chosen. Drop one on the page, and choose it in the form.' : named, slot };
}
