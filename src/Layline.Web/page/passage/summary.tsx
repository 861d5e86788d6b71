import type { Manoeuvre, Route } from '../results.ts';
import { Fault, type Figures, Totals, Warnings } from '../ui/notes.tsx';
import { clockTime, litres, minutesAndSeconds, span, tonnes, zonedTime } from '../words.ts';
import { causeOf } from './faults.tsx';
import type { Model } from './model.ts';

const known = (value: number | null | undefined, text: (value: number) => string): string | false =>
  typeof value === 'number' && text(value);

const inHours = (hours: number): string => `${hours.toFixed(1)} h`;

/** As on the command line, a ship's fuel is in tonnes. */
const tonnesFromLitres = 5000;

const underWayHours = ({ durationHours, waitHours = 0 }: Route): number => durationHours - waitHours || 1;

const figuresOf = (route: Route, hasSails: boolean): Figures => [
  span(route.durationHours),
  `Arrives ${route.climateHours ? 'about ' : ''}${zonedTime(route.arrival)}`,
  [
    ['Distance', `${route.distanceNm.toFixed(route.distanceNm < 100 ? 1 : 0)} nm`],
    [route.waitHours ? 'Speed under way' : 'Mean speed', `${(route.distanceNm / underWayHours(route)).toFixed(1)} kn`],
    // The climate has only mean winds, and any passage meets more.
    [route.climateHours ? 'Highest mean wind' : 'Maximum wind', known(route.maxTwsKn, (knots) => `${knots.toFixed(1)} kn`) || 'not known'],
    ['Tacks, gybes', hasSails && `${route.tacks}, ${route.gybes}`],
    ['Rough hours', known(route.roughHours, inHours)],
    // The route's time upwind takes in a close reach.
    ['Wind forward of the beam', hasSails && known(route.upwindHours, (hours) => `${((100 * hours) / underWayHours(route)).toFixed(0)}%`)],
    ['Highest sea', known(route.maxWaveHeightM, (metres) => `${metres.toFixed(1)} m`)],
    ['Engine', hasSails && known(route.engineHours, inHours)],
    ['Fuel', known(route.fuelLitres, (all) => (all >= tonnesFromLitres && known(route.fuelTonnes, tonnes)) || litres(all))],
    ['CO₂', known(route.co2Tonnes, tonnes)],
    ['Waiting', known(route.waitHours, inHours)],
  ],
];

const compared = (saved: number): string =>
  Math.abs(saved) < 0.05 ? 'as much as' : `${Math.abs(saved).toFixed(1)}% ${saved < 0 ? 'more' : 'less'} than`;

const harbourWords = { departure: 'Out of the berth', docking: 'Into the berth', shift: 'From berth to berth' };

const inHarbour = ({ kind, durationS, distanceM, clearanceM }: Manoeuvre): string =>
  `${harbourWords[kind]}: ${minutesAndSeconds(durationS)}, ${distanceM.toFixed(0)} m${known(clearanceM, (metres) => `, ${metres.toFixed(1)} m clear`) || ''}.`;

/** What the figures rest on, or are to be set against. */
function remarksOn(route: Route): string[] {
  const { savingPercent, fastestHours, fastestRoughHours, earliestArrival, latestArrival } = route;
  const lostHours = route.durationHours - (fastestHours ?? NaN);
  return [
    ...(route.manoeuvres ?? []).map(inHarbour),
    known(savingPercent, (saved) => `It burns ${compared(saved)} the shortest way at its best steady speed.`),
    lostHours >= 1 / 60 &&
      known(fastestRoughHours, (rough) => `The fastest route is ${span(lostHours)} quicker, with ${rough.toFixed(1)} rough hours.`),
    earliestArrival && latestArrival && `Expect to arrive between ${clockTime(earliestArrival)} and ${zonedTime(latestArrival)}.`,
  ].filter((remark) => typeof remark === 'string');
}

function Trying({ model }: { model: Model }) {
  const { title, changes } = model.trial.value ?? {};
  if (!title) return null;
  return (
    <div class="trial" role="group" aria-label="Shown in place of your route">
      <span>{title}</span>
      {changes && <button onClick={() => model.change(changes)}>Take it</button>}
      <button onClick={() => model.show(undefined)}>Back</button>
    </div>
  );
}

/** The route's totals and warnings, or why there is none. */
export function Summary({ model }: { model: Model }) {
  const [route, fault, isBeside] = [model.route.result.value, model.route.fault.value, causeOf(model) !== undefined];
  const lacking: Figures = [fault ? 'No route' : 'Routing…', isBeside ? 'The reason is marked below.' : '', []];
  return (
    <Totals
      of={model.route}
      figures={route ? figuresOf(route, !model.isMotorVessel.value) : lacking}
      action={
        <>
          <Trying model={model} />
          {!isBeside && <Fault of={fault} />}
        </>
      }
    >
      <div class="remarks">
        {route && remarksOn(route).map((remark) => <p class="faint">{remark}</p>)}
        <Warnings of={route?.warnings} />
      </div>
    </Totals>
  );
}
