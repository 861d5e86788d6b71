import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { askForFile, noticeOf } from '../api.ts';
import { h } from '../dom.ts';
import type { Notice, OpenApi, Settings } from '../results.ts';
import { Fault, Warnings } from './notes.tsx';

const purposes: Record<string, string> = {
  gpx: 'For a plotter',
  rtz: 'For a ship’s ECDIS',
  kml: 'For Google Earth',
  geojson: 'For a GIS',
  csv: 'For a spreadsheet',
  json: 'For a program',
  svg: 'A picture',
  waypoints: 'An ArduPilot mission',
  html: 'A briefing to print',
};

export function save(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const Item = ({ title, purpose, onClick }: { title: string; purpose: string; onClick: () => unknown }) => (
  <button onClick={onClick}>
    <b>{title}</b> <span class="faint">{purpose}</span>
  </button>
);

interface Props {
  api: OpenApi;
  operation: string;
  request: (format?: string) => [object, Settings];
  /** What the files are called, if not as the operation is, and the only formats to offer. */
  name?: string;
  only?: string[];
  /** What the request's body is called, and its kind, if it is offered too: alone, and in a zip with the files that it names. */
  source?: { title: string; kind: string; name: string };
  children?: ComponentChildren;
}

/** A button for each format that the server has for an operation, and a place for its refusal or its warnings. */
export function Exports({ api, operation, request, name: stem = operation, only, source, children }: Props) {
  const formats = only ?? api.paths[`/api/${operation}`]?.post?.parameters.find(({ name }) => name === 'format')?.schema.enum ?? [];
  const [told, setTold] = useState<{ awaited?: string; warnings?: Notice[]; fault?: Notice }>({}),
    notes = useRef<HTMLDivElement>(null);
  const menu = (): HTMLDetailsElement | null | undefined => notes.current?.closest('details');
  // What was said of one export may not hold of the work as it is when the menu is next opened.
  useEffect(() => menu()?.addEventListener('toggle', () => menu()?.open || setTold(({ awaited }) => ({ awaited }))), []);
  const run = async (name: string, made: ReturnType<typeof askForFile>): Promise<void> => {
    setTold({ awaited: name });
    try {
      const { file, warnings } = await made;
      save(name, file);
      setTold({ warnings });
      menu()?.toggleAttribute('open', warnings.length > 0);
    } catch (error) {
      setTold({ fault: noticeOf(error) });
      menu()?.toggleAttribute('open', true);
    }
  };
  const plan = (format: string): Promise<void> => {
    const [body, query] = request(format);
    return run(`${stem}.${format}`, askForFile(operation, body, { ...query, format }));
  };
  const alone = async (): ReturnType<typeof askForFile> => ({
    file: new Blob([`${JSON.stringify(request()[0], null, 2)}\n`], { type: 'application/json' }),
    warnings: [],
  });
  return (
    <>
      {formats.map((format) => (
        <Item title={format.toUpperCase().replace('GEO', 'Geo')} purpose={purposes[format] ?? ''} onClick={() => plan(format)} />
      ))}
      {children}
      {source && (
        <>
          <hr />
          <Item title={source.title} purpose={`For layline ${operation}`} onClick={() => run(`${source.name}.json`, alone())} />
          <Item
            title="With its files"
            purpose="A zip that runs anywhere"
            onClick={() => run(`${source.kind}.zip`, askForFile('bundle', request()[0], { kind: source.kind }))}
          />
        </>
      )}
      <div ref={notes}>
        {told.awaited && <p class="faint" role="status">{`Making ${told.awaited}…`}</p>}
        <Warnings of={told.warnings} />
        <Fault of={told.fault} />
      </div>
    </>
  );
}
