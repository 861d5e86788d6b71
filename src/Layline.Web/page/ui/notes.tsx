import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Notice } from '../results.ts';
import type { Latest } from '../state/latest.ts';
import { plain } from '../words.ts';

/** What a view can do about a message: the words of each button, and its deed. */
export const Remedies = createContext<(notice: Notice) => [string, () => void][]>(() => []);

const Told = ({ of }: { of: Notice }) => (
  <>
    {plain(of)}
    {useContext(Remedies)(of).map(([words, act]) => (
      <button class="remedy" onClick={act}>
        {words}
      </button>
    ))}
  </>
);

export const Fault = ({ of }: { of: Notice | undefined }) =>
  of ? (
    <p class="note fault" role="alert">
      <Told of={of} />
    </p>
  ) : null;

export const Warnings = ({ of }: { of: Notice[] | undefined }) => (
  <>
    {of?.map((warning) => (
      <p class="note">
        <Told of={warning} />
      </p>
    ))}
  </>
);

/** A plan's main figure, a line under it, and its other figures. */
export type Figures = [main: string, line: string, others: [string, string | false][]];

export const FigureList = ({ of }: { of: Figures[2] }) => (
  <dl>
    {of.map(
      ([name, value]) =>
        value !== false && (
          <div>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);

export const Totals = ({
  of,
  figures: [main, line, others],
  action,
  children,
}: {
  of: Latest<unknown>;
  figures: Figures;
  action?: ComponentChildren;
  children: ComponentChildren;
}) => (
  <section class={of.isStale.value ? 'totals stale' : 'totals'} aria-label="Result" aria-live="polite" aria-busy={of.isBusy.value}>
    <div class="figures">
      <div class="lead">
        <p class="headline">{main}</p>
        <p class="faint">{line}</p>
        {action}
      </div>
      <FigureList of={others} />
    </div>
    {children}
  </section>
);
