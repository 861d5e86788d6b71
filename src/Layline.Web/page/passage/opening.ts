// What new files do. Weather, charts and a polar join the passage. A route or a passage file opens as a new one, and the old one is kept.
import type { Notice, ServerFile, Settings } from '../results.ts';
import { respelt } from '../spelling.ts';
import { bareName, type Taken, withNamesOf } from '../state/files.ts';
import { stem } from '../words.ts';
import { hasEnds, withOneKeyEach } from './ends.ts';
import { listOf, markText, placeText } from './marks.ts';
import type { Model } from './model.ts';
import { placeOf } from './track.ts';
import { apartFromBoat, opened, passageBody } from './work.ts';

/** As many as a passage may have. */
const mostMarks = 200;

/** The name under which the server lists the passage options that it was started with. */
export const commandLine = 'command line';

export const fileKeys = ['grib', 'polar', 'sail', 'avoid', 'coast', 'chart', 'climate', 'boat', 'fuelCurve', 'ship', 'places'];

/** The settings so far, and the names of the new passage and the new boat if they make those. */
interface Opening {
  settings: Settings;
  passageName?: string;
  boatName?: string;
  notices: Notice[];
}

function withBareNames(settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings)
      .filter(([, value]) => value !== null)
      .map(([key, value]) => [
        key,
        !fileKeys.includes(key) ? value : Array.isArray(value) ? listOf(value).map(bareName) : bareName(String(value)),
      ]),
  );
}

const isNamed = (settings: Settings, name: string): boolean => [...fileKeys, 'via'].some((key) => listOf(settings[key]).includes(name));

/** A key that has no field could never be put right on the page, so its file is not opened. */
function faultOf({ kind, name, content = {} }: ServerFile, keys: string[]): Notice | undefined {
  const given = kind === 'passage' ? respelt(content as Settings, keys) : {},
    stray = Object.keys(given).find((key) => !keys.includes(key));
  if ((given.version ?? 1) !== 1)
    return { code: 'scenario', message: `${name} is not of version 1, which this Layline reads. Update Layline.` };
  return stray
    ? { code: 'scenario', message: `${name} has “${stray}”, which is not a key of a passage. Correct it, and open it again.` }
    : undefined;
}

/** A whole passage, or a boat, starts afresh so that it runs as on the command line. Anything less is laid over what is there. */
function openDocument(model: Model, opening: Opening, file: string, { name, version: _, ...given }: Settings): void {
  const [passage, boat] = apartFromBoat(opening.settings, model.schemas),
    title = String(name || (file === commandLine ? 'My passage' : stem(file)));
  const isWhole = hasEnds(given) && opening.passageName === undefined,
    givesBoat = Object.keys(apartFromBoat(given, model.schemas)[1]).length > 0 || given.boat !== undefined;
  const isNewBoat = isWhole ? givesBoat || Boolean(given.demo) : givesBoat && file !== commandLine && opening.passageName === undefined;
  const needsPolar = !(given.polar ?? given.sail ?? given.boat ?? given.motorSpeedKn ?? given.fuelCurve ?? given.ship ?? given.demo);
  opening.settings = {
    ...(isWhole ? { grib: given.demo ? undefined : passage.grib } : passage),
    ...(isNewBoat ? { polar: needsPolar ? boat.polar : undefined } : boat),
    ...withOneKeyEach({}, given),
  };
  if (isWhole) opening.passageName = title;
  if (isNewBoat) opening.boatName = isWhole ? stem(String(given.polar ?? 'My boat')) : title;
}

function openDocuments(model: Model, opening: Opening, files: Taken[]): void {
  const contentOf = (file: ServerFile): Settings =>
    withBareNames(withNamesOf(files, respelt(file.content as Settings, Object.keys(model.schemas))));
  const documents = files.filter((file) => file.kind === 'passage').map((file) => ({ name: file.name, content: contentOf(file) }));
  const boats = [opening.settings, ...documents.map(({ content }) => content)].map(({ boat }) => boat);

  // A whole passage goes first, then any boat, and last the command line's options, which override both.
  const rank = ({ name, content }: (typeof documents)[number]): number => (name === commandLine ? 2 : hasEnds(content) ? 0 : 1);
  for (const { name, content } of documents.filter((one) => !boats.includes(one.name)).toSorted((a, b) => rank(a) - rank(b)))
    openDocument(model, opening, name, content);

  // The keys of the boat file that a passage names move into the form, under the passage's own.
  const file = model.files.find(opening.settings.boat);
  if (!file?.content) return;
  const { name, version: _, ...boat } = contentOf(file);
  opening.settings = { ...boat, ...Object.assign({}, ...apartFromBoat(opening.settings, model.schemas)), boat: undefined } as Settings;
  opening.boatName = String(name || stem(file.name));
}

function openData(model: Model, { settings }: Opening, files: ServerFile[]): void {
  const names = (kind: string): string[] => files.filter((file) => file.kind === kind).map((file) => file.name),
    fresh = (kind: string): string[] => names(kind).filter((name) => !isNamed(settings, name));
  const winds = names('forecast'),
    isNewWind = fresh('forecast').length > 0;
  const kept = listOf(settings.grib).filter((name) => !isNewWind || winds.includes(name) || model.files.find(name)?.kind === 'sea');
  Object.assign(settings, {
    grib: [...new Set([...kept, ...winds, ...names('sea')])],
    avoid: [...listOf(settings.avoid), ...fresh('zones')],
    chart: [...listOf(settings.chart), ...fresh('chart')],
    climate: [...listOf(settings.climate), ...fresh('climate')],
    polar: fresh('polar').at(-1) ?? settings.polar,
    coast: names('coast').at(-1) ?? settings.coast,
    fuelCurve: fresh('fuel').at(-1) ?? settings.fuelCurve,
    ship: fresh('ship').at(-1) ?? settings.ship,
  });
}

function openMarks(
  opening: Opening,
  { name, points: [first, ...rest] = [], line, pointCount = 0, otherLines = 0, isClosed }: ServerFile,
): void {
  const last = rest.pop(),
    isTooLong = rest.length > mostMarks;
  if (!first) return;
  const via = isTooLong ? [] : rest.map((point) => markText({ ...point, at: placeOf(point) }));
  Object.assign(
    opening.settings,
    withOneKeyEach({}, last ? { from: placeText(placeOf(first)), to: placeText(placeOf(last)), via } : { to: placeText(placeOf(first)) }),
  );
  opening.passageName ??= stem(name);
  const told = [
    isTooLong && `${name} has ${rest.length} points between its ends, and a passage takes ${mostMarks} marks. Only its ends are used.`,
    line === 'track' && pointCount > 2 && `${name} is a track of ${pointCount} points. Only its ends are used.`,
    otherLines > 0 && `${name} has ${otherLines + 1} routes or tracks. Only the first is used.`,
    isClosed && `${name} ends where it starts, and is taken as a round trip. If it is a zone to keep out of, undo this and tick it.`,
  ];
  opening.notices.push(...told.flatMap((message) => (message ? { code: 'file-assumed', message } : [])));
}

/** Uses some files, as one step. A track is more often for a replay or a polar, so its ends are sailed only if that `isAsked`. */
export async function openFiles(model: Model, taken: Taken[], isAsked = false): Promise<void> {
  const { shelf, schemas } = model,
    keys = Object.keys(schemas),
    files = taken.filter((file) => !faultOf(file, keys));
  const opening: Opening = { settings: model.changed({}), notices: taken.flatMap((file) => faultOf(file, keys) ?? []) };
  openDocuments(model, opening, files);
  openData(model, opening, files);
  const unnamed = files.filter((file) => !isNamed(opening.settings, file.name)),
    tracks = unnamed.filter(({ kind, line, origin }) => kind === 'marks' && line === 'track' && !isAsked && origin !== 'command'),
    marks = unnamed.findLast((file) => file.kind === 'marks' && !tracks.includes(file));
  for (const { name } of tracks)
    opening.notices.push({ code: 'file-assumed', message: `${name} is a track. Choose it under Replay, or press “Sail it” for its ends.` });
  if (marks) openMarks(opening, marks);
  model.files.faults.value = [...model.files.faults.value, ...unnamed.flatMap((file) => file.fault ?? []), ...opening.notices];
  if (files.every((file) => file.kind === 'other' || file.kind === 'log' || tracks.includes(file))) return;

  const { passageName, boatName } = opening,
    [own, boats] = apartFromBoat(opening.settings, schemas),
    before = model.work.now.value;
  const boat = boatName ? opened(await shelf.keepOnce('boat', boatName, { content: boats })) : { ...before.boat, content: boats };
  shelf.follow(boat.saved, { content: boat.content });
  const passage = passageName
    ? opened(await shelf.keepOnce('passage', passageName, passageBody(own, boat.saved)))
    : { ...before.passage, content: own };
  model.work.set({ passage, boat });
}
