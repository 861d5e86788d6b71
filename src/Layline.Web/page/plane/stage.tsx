// The picture, with its tools.
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';
import { ZoomButtons } from '../ui/zoom.tsx';
import { plain } from '../words.ts';
import { draw } from './drawing.ts';
import type { PlaneModel } from './model.ts';
import { toolsOf } from './sketching.ts';

type Props = { model: PlaneModel; drawn: ReturnType<typeof draw> };

function Tools({ model, drawn: { sketch, choose } }: Props) {
  const [tools, inUse] = [toolsOf[model.kind], sketch.tool.value];
  return (
    <>
      <div class="tools card" hidden={tools.length === 0}>
        {tools.map((tool) => (
          <button
            class="plain"
            aria-label={tool.title}
            title={tool.title}
            aria-pressed={tool === inUse}
            onClick={() => choose(tool === inUse ? undefined : tool)}
          >
            <Icon name={tool.icon} />
            <span>{tool.title}</span>
          </button>
        ))}
      </div>
      {inUse && (
        <div class="hint card" role="status">
          <span>
            {inUse.hint}.<span class="by-keys"> Or pan by the arrow keys and press Space.</span>
          </span>
          {(inUse.adds === 'polygon' || inUse.adds === 'boundary') && (
            <button disabled={sketch.corners.value.length < 3} onClick={() => sketch.finish()}>
              Done
            </button>
          )}
          <button onClick={() => choose(undefined)}>Cancel</button>
        </div>
      )}
    </>
  );
}

/** What is picked, with a button to delete it, since a finger has no Delete key. And why there is no plan, for whoever is dragging. */
function Picked({ model }: { model: PlaneModel }) {
  const item = model.parts.value.flatMap(({ rows }) => rows).find((row) => row.is === 'item' && row.key === model.picked.value),
    removal = item?.is === 'item' && item.actions?.find(({ icon }) => icon === 'remove'),
    fault = model.fault.value;
  const remove = (): void => {
    if (removal) model.change(removal.edit);
    model.picked.value = undefined;
  };
  return (
    <div class="picked">
      {fault && (
        <p class="note fault" aria-hidden="true">
          {plain(fault)}
        </p>
      )}
      {removal && /^(marks|obstacles|boundary|wind\.gusts)/.test(item.key) && <button onClick={remove}>{`Delete ${item.title}`}</button>}
    </div>
  );
}

export function PlaneStage({ model }: { model: PlaneModel }) {
  const stage = useRef<HTMLDivElement>(null),
    [drawn, setDrawn] = useState<Props['drawn']>();
  useLayoutEffect(() => void (stage.current && setDrawn(draw(stage.current, model))), []);
  const isSketching = drawn?.sketch.tool.value !== undefined;
  return (
    <div class={isSketching ? 'stage plane sketching' : 'stage plane'} ref={stage}>
      {drawn && (
        <>
          <Tools model={model} drawn={drawn} />
          {!isSketching && <Picked model={model} />}
          {model.shown.value.credit && <p class="credit">{model.shown.value.credit}</p>}
          <ZoomButtons whole="plan" zoom={drawn.zoom} fit={drawn.fit} />
        </>
      )}
    </div>
  );
}
