// A first visit: the boat, the harbours and the forecast, in three steps.
import { useEffect, useState } from 'preact/hooks';
import { recall, remember } from '../state/browser.ts';
import { IconButton } from '../ui/controls.tsx';
import { hasEnds } from './ends.ts';
import type { Model } from './model.ts';
import { goals, goTo } from './remedies.ts';

interface Kept {
  isClosed: boolean;
  /** Any change makes the demo's ends the passage's own, so they are known by their text. */
  demoEnds: string[];
}

export function Guide({ model }: { model: Model }) {
  const [kept, setKept] = useState(() => recall<Kept>('guide')),
    keep = (changes: Partial<Kept>): void => {
      remember('guide', { ...kept, ...changes });
      setKept({ ...kept, ...changes });
    };
  const { from, to } = model.settings.value,
    ends = [model.endText('from'), model.endText('to')];
  const steps: [title: string, isDone: boolean, words: string, buttons: [string, string][]][] = [
    [
      'Your boat',
      model.hasBoat,
      'Drop her polar on the page, or make one.',
      [
        ['By her type', goals.certificate],
        ['By her size', goals.dimensions],
        ['Motor boat', 'Motor speed'],
      ],
    ],
    [
      'Your harbours',
      hasEnds(model.settings.value) && ends.every((end, n) => end !== kept.demoEnds?.[n]),
      'Type their names, or drag the two ends on the chart.',
      [
        ['Name the start', 'Start'],
        ['Name the finish', 'Finish'],
      ],
    ],
    ['A forecast', model.hasWeather, 'Download one, or drop a GRIB file on the page.', [['Find one', 'Get forecast']]],
  ];
  const next = steps.findIndex(([, isDone]) => !isDone);
  useEffect(() => {
    if (next < 0) keep({ isClosed: true });
    else if (!from && !to && ends.every(Boolean)) keep({ demoEnds: ends });
  }, [next, ...ends]);
  if (kept.isClosed || next < 0) return null;
  return (
    <nav class="guide" aria-label="First steps">
      <b>Plan your passage in three steps</b>
      <IconButton icon="remove" label="Close the first steps" onClick={() => keep({ isClosed: true })} />
      <ol>
        {steps.map(([title, isDone, words, buttons], n) => (
          <li class={isDone ? 'done' : ''} aria-current={n === next ? 'step' : undefined}>
            {isDone ? `${title} ✓` : title}
            {n === next && <p class="faint">{words}</p>}
            {n === next && (
              <div class="chooser">
                {buttons.map(([text, goal]) => (
                  <button onClick={() => goTo(goal)}>{text}</button>
                ))}
              </div>
            )}
          </li>
        ))}
      </ol>
    </nav>
  );
}
