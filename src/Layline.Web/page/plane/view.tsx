import { useLayoutEffect } from 'preact/hooks';
import type { OpenApi } from '../results.ts';
import { Drawing } from '../ui/controls.tsx';
import { Exports } from '../ui/exports.tsx';
import { FileNotes } from '../ui/file-notes.tsx';
import { Library } from '../ui/library.tsx';
import { type Figures, Totals, Warnings } from '../ui/notes.tsx';
import { TimeSlider } from '../ui/time-slider.tsx';
import { seconds, zonedTime } from '../words.ts';
import { blame } from './blame.ts';
import { Input, ScenarioForm, Trouble } from './form.tsx';
import type { PlaneModel } from './model.ts';
import { plotsOf } from './plots.ts';
import { planners } from './scenario.ts';
import { PlaneStage } from './stage.tsx';

/** No file has a slash in its name. */
const blank = '/';

function Result({ model }: { model: PlaneModel }) {
  const [found, fault, { totals, caveats }] = [model.plan.result.value, model.fault.value, planners[model.kind]];
  const figures: Figures = found ? totals(found) : [fault ? 'No plan' : 'Planning…', fault?.slot ? 'The reason is below.' : '', []];
  return (
    <Totals of={model.plan} figures={figures}>
      {found && caveats && <p class="note">{caveats(found).join(' ')}</p>}
      {found?.departure && <p class="faint">{`Leaves ${zonedTime(found.departure)}`}</p>}
      <Warnings of={found?.warnings.map((warning) => blame(warning, model.parts.value, model.scenario.value))} />
      {!fault?.slot && <Trouble model={model} />}
      <FileNotes files={model.files} />
    </Totals>
  );
}

function Scenarios({ model }: { model: PlaneModel }) {
  const begin = (choice: HTMLSelectElement): void => {
    model.use(choice.value === blank ? model.blank() : model.draft(choice.value));
    choice.value = '';
  };
  return (
    <Library
      title="Scenarios"
      isOpen
      shelf={model.shelf}
      history={model.work}
      current={model.saved.value}
      use={(saved, deed) => model.use(saved, deed)}
    >
      <select aria-label="Start from an example" onChange={({ currentTarget }) => begin(currentTarget)}>
        <option value="" hidden>
          Start from an example…
        </option>
        <option value={blank}>Open water</option>
        {model.files.all.value
          .filter((file) => file.kind === model.kind)
          .map(({ name }) => (
            <option value={name}>{name}</option>
          ))}
      </select>
    </Library>
  );
}

/** The view of a planner that works on a plane. */
export function PlaneView({ model }: { model: PlaneModel }) {
  useLayoutEffect(() => model.start(), []);
  return (
    <>
      <aside class="scenario">
        <Result model={model} />
        <ScenarioForm model={model} />
        <Scenarios model={model} />
        <div class="line wide caption">
          <span>Caption</span>
          <Input model={model} field={{ key: 'name', name: 'Caption', takes: 'text', hint: 'For an exported picture' }} />
        </div>
      </aside>
      <PlaneStage model={model} />
      <TimeSlider clock={model.clock} describe={(time) => [seconds(time), `of ${seconds(model.clock.range.value[1])}`]} />
      <div class="panel">
        <div class="pane">
          <Drawing class="plots" make={() => plotsOf(model)} />
        </div>
      </div>
    </>
  );
}

export const PlaneExports = ({ api, model: { kind, scenario } }: { api: OpenApi; model: PlaneModel }) => (
  <Exports api={api} operation={kind} request={() => [scenario.value, {}]} source={{ title: 'Scenario', kind, name: `${kind}-scenario` }} />
);
