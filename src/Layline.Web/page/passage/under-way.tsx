// The course to steer, for a boat that is followed.
import { useSignal } from '@preact/signals';
import type { Settings } from '../results.ts';
import { recall, remember } from '../state/browser.ts';
import { Section, TextField } from '../ui/controls.tsx';
import { Fault, FigureList, Warnings } from '../ui/notes.tsx';
import { compass, fixed, minutesAndSeconds, sentence, span, zonedTime } from '../words.ts';
import type { BoatWind, FollowStatus } from './following.ts';
import type { Model } from './model.ts';

const soon = (seconds: number): string => (seconds < 1 ? 'now' : seconds < 600 ? minutesAndSeconds(seconds) : span(seconds / 3600));

const windOf = (wind: BoatWind | null): string => (wind ? `${compass(wind.fromDeg)} ${wind.speedKn.toFixed(1)} kn` : 'not known');

/** The headline, and the line under it. */
function adviceOf({ state, steer, boat, waitsUntil }: FollowStatus): [string, string] {
  if (steer) {
    const { headingDeg, magneticDeg, tack, twaDeg } = steer;
    return [
      `Steer ${magneticDeg === null ? `${compass(headingDeg)}T` : `${compass(magneticDeg)}M`}`,
      tack ? `${sentence(tack)} tack, ${fixed(twaDeg, '°', 0)} off the wind` : '',
    ];
  }
  const words: Partial<Record<FollowStatus['state'], [string, string]>> = {
    starting: ['Starting…', boat ? 'Planning from the boat' : 'Waiting for a fix'],
    waiting: ['Wait', waitsUntil ? `Until ${zonedTime(waitsUntil)}` : ''],
    piloting: ['Steer by eye', 'A canal, land or a shoal is close ahead'],
    stale: ['No advice', boat ? `The last fix is ${soon(Math.max(1, boat.ageS))} old` : 'There is no fix'],
    finished: ['Finished', ''],
  };
  return words[state] ?? ['No advice', 'There is no route from here'];
}

function figuresOf(status: FollowStatus): [string, string | false][] {
  const { boat, steer, nextTurn, nextMark, gainedS, passed, marks } = status;
  if (status.state === 'stale') return [];
  const offNm = steer?.crossTrackNm ?? 0;
  return [
    ['Marks passed', Boolean(marks) && `${passed} of ${marks}`],
    [sentence(`${nextTurn?.manoeuvre} in`), nextTurn !== null && soon(nextTurn.inS)],
    [`${nextMark?.name}, ${fixed(nextMark?.distanceNm, ' nm')}`, nextMark !== null && soon(nextMark.inS)],
    [(gainedS ?? 0) < 0 ? 'Time lost' : 'Time gained', gainedS !== null && span(Math.abs(gainedS) / 3600)],
    ['Measured wind', boat !== null && windOf(status.measuredWind)],
    ['Forecast wind', boat !== null && windOf(status.forecastWind)],
    ['Over the ground', boat !== null && boat.courseDeg !== null && `${compass(boat.courseDeg)} ${fixed(boat.speedKn, ' kn')}`],
    [`To ${offNm < 0 ? 'port' : 'starboard'} of the leg`, steer !== null && `${Math.abs(offNm).toFixed(2)} nm`],
  ];
}

export function Advice({ model }: { model: Model }) {
  const { status, silence, isOn } = model.following;
  if (!isOn || !status.value) return null;
  const [headline, line] = silence.value ? ['No advice', ''] : adviceOf(status.value);
  return (
    <section class={silence.value || status.value.state === 'stale' ? 'advice lapsed' : 'advice'} aria-label="Advice">
      <p class="headline" aria-live="polite">
        {headline}
      </p>
      <p class="faint">{line}</p>
      <FigureList of={silence.value ? [] : figuresOf(status.value)} />
      <Fault of={silence.value} />
      {!model.isFollowed.value && <p class="note">The boat follows another passage than the one below. To change that, see Under way.</p>}
      {!silence.value && <Warnings of={status.value.warnings} />}
    </section>
  );
}

export function UnderWay({ model }: { model: Model }) {
  const { following } = model,
    [status, options] = [following.status.value, useSignal(recall<Settings>('follow'))];
  if (!status) return null;
  if (!status.instruments) {
    return (
      <Section title="Under way">
        <p class="faint">To follow the boat, start Layline with its instruments, as in “layline serve --instruments tcp://HOST:PORT”.</p>
      </Section>
    );
  }
  const set = (changes: Settings): void => {
    options.value = { ...options.value, ...changes };
    remember('follow', { ...options.value, passed: undefined });
  };
  const { passed, ...lasting } = options.value;
  // A count of marks is true only at the moment when it is taken. After a refusal it must go with the next try.
  const start = async (): Promise<void> => {
    await following.start(model.ownPassage, { ...lasting, passed, afresh: passed !== undefined || undefined });
    if (!following.refusal.value) set({ passed: undefined });
  };
  const tick = (key: string, label: string) => (
    <label class="field">
      {label}
      <input type="checkbox" checked={Boolean(options.value[key])} onChange={() => set({ [key]: !options.value[key] || undefined })} />
    </label>
  );
  return (
    <Section title="Under way" isOpen tally={following.isOn ? 'following' : ''}>
      <p class="faint">{`Instruments: ${status.instruments}`}</p>
      {status.sendNmea && <p class="note">{`The advice goes to ${status.sendNmea}. An autopilot there would steer by it.`}</p>}
      {tick('magnetic', 'Steer magnetic')}
      {tick('noCorrection', 'Ignore the measured wind')}
      <label class="field">
        Marks passed
        <TextField
          label="Marks passed"
          placeholder="as it was"
          text={String(passed ?? '')}
          commit={(n) => set({ passed: n || undefined })}
        />
      </label>
      <div class="row">
        <button onClick={start}>{following.isOn ? 'Follow these settings' : 'Follow the boat'}</button>
        {following.isOn && <button onClick={() => void following.stop()}>Stop</button>}
      </div>
      <Fault of={following.refusal.value ?? status.failure} />
    </Section>
  );
}
