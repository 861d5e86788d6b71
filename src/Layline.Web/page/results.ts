// What the API answers, as far as the page uses it. /openapi.json has the whole.

export interface Notice {
  code: string;
  message: string;
  /** The key of the setting at fault, if one is. */
  setting?: string;
  /** The tool's command that would act on its advice, such as `chart get`. */
  command?: string;
}

export interface Result {
  warnings: Notice[];
}

/** Longitude, then latitude. Or x, then y. */
export type Point = [number, number];

export type Settings = Record<string, string | number | boolean | string[] | undefined>;

export interface Waypoint {
  lat: number;
  lon: number;
  time: string;
  twsKn: number | null;
  twdDeg: number | null;
  currentKn: number;
  currentTowardsDeg: number | null;
  manoeuvre: 'tack' | 'gybe' | null;
  legDistanceNm: number | null;
  legDurationHours: number | null;
  toGoNm: number;
  courseDeg: number | null;
  endCourseDeg: number | null;
  headingDeg: number | null;
  meanSpeedKn: number | null;
  twaDeg: number | null;
  meanTwaDeg: number | null;
  meanTwdDeg: number | null;
  minTwsKn: number | null;
  maxTwsKn: number | null;
  tack: 'port' | 'starboard' | null;
  beyondForecast: boolean | null;
  mark: string | null;
  wait?: boolean | null;
  engineHours?: number | null;
  canal?: string | null;
  instruction?: string | null;
  harbour?: Manoeuvre['kind'] | null;
  sail?: string | null;
  maxWaveHeightM?: number | null;
  rmsRollDeg?: number | null;
  leastDepthM?: number | null;
  noDepthNm?: number | null;
  coarseDepthNm?: number | null;
  leastWaterM?: number | null;
  boatSpeedKn: number | null;
  fuelLitres?: number | null;
  roughHours?: number | null;
  maxGustKn?: number | null;
  climateHours?: number | null;
  galePercent?: number | null;
  calmPercent?: number | null;
}

/** The way out of a berth, into one, or from one to another. */
export interface Manoeuvre {
  kind: 'departure' | 'docking' | 'shift';
  from: string;
  to: string;
  durationS: number;
  distanceM: number;
  clearanceM: number | null;
  lengthM: number;
  beamM: number;
  track: { t: number; lat: number; lon: number; headingDeg: number; speedMs: number }[];
  obstacles: Point[][];
}

/** What the files that a scenario names add to its picture. The shore is known only within the area. */
export interface Layout {
  lengthM?: number;
  beamM?: number;
  area?: Point[];
  shore?: Point[][];
  credit?: string;
}

export interface Route {
  departure: string;
  arrival: string;
  durationHours: number;
  distanceNm: number;
  tacks: number;
  gybes: number;
  maxTwsKn: number | null;
  upwindHours: number | null;
  engineHours?: number;
  waitHours?: number;
  fuelLitres?: number;
  fuelTonnes?: number;
  co2Tonnes?: number;
  /** Whether its speeds are those that burn least. */
  paced?: boolean;
  savingPercent?: number | null;
  roughHours?: number | null;
  /** With comfort, those of the fastest route. */
  fastestHours?: number;
  fastestRoughHours?: number;
  climateHours?: number;
  earliestArrival?: string;
  latestArrival?: string;
  missingData?: unknown[];
  maxWaveHeightM?: number;
  waypoints: Waypoint[];
  manoeuvres?: Manoeuvre[];
  depthProfile?: {
    from: string;
    neededM: number;
    depthsM: (number | null)[];
    withTideM: (number | null)[];
    doubts: { cause: 'none' | 'coarse'; from: string; to: string; line: Point[] }[];
  };
}

export interface SeabedLayer {
  kind: string;
  meaning: string | null;
  sample: string;
  path: string;
}

export interface Seabed {
  width: number;
  height: number;
  showsSeabed: boolean;
  note: string;
  credit: string;
  shading: SeabedLayer[];
  layers: SeabedLayer[];
}

export interface Analysis extends Result {
  isochrones?: { time: string; lines: Point[][] }[];
  corridor?: { lines: Point[][] };
  alternatives?: (Route & { extraHours: number })[];
}

export interface SweepRow {
  departure: string;
  status: 'ok' | 'no-plan';
  durationHours: number | null;
  maxTwsKn: number | null;
  maxWaveHeightM: number | null;
  roughHours?: number | null;
  gale?: boolean | null;
  /** Given for a passage that is sailed on climate. */
  galePercent?: number | null;
  dataMissing?: boolean | null;
  beyondForecast: boolean | null;
  code: string | null;
  message: string | null;
}

/** A departure that a sweep names, and why it may be rougher than it looks. The latest in time may lie between two rows. */
export interface Named {
  departure: string;
  meanHours: number;
  maxTwsKn: number | null;
  gale: boolean | null;
  beyondForecast: boolean;
  dataMissing: boolean;
  doubt?: string | null;
}

export interface Sweep extends Result {
  best: Named[];
  fastest: Named[];
  gentlest: Named[];
  latest?: Named[];
  robust?: Route & { candidates: Partial<Route>[] };
}

export interface Mark {
  name: string | null;
  at: Point;
  otherEnd?: Point;
  leave: string;
}

export interface Zone {
  name: string;
  isArea: boolean;
  isDrawn: boolean;
  lines: Point[][];
}

export interface Field {
  name: string;
  southDeg: number;
  northDeg: number;
  westDeg: number;
  widthDeg: number;
  times: string[];
}

export interface Polar {
  name: string;
  windsKn: number[];
  anglesDeg: number[];
  speedsKn: number[][];
}

export interface Description extends Result {
  from: Point;
  to: Point;
  via: Mark[];
  zones: Zone[];
  /** A race's start and finish lines. */
  lines?: Point[][];
  depart?: string;
  wind: Field;
  hasWind?: boolean;
  /** The first and last, without any climate. */
  forecastTimes?: string[];
  current?: Field;
  waves?: Field;
  members: number[];
  water: Point[];
  polar: Polar;
}

export interface Grid {
  westDeg: number;
  southDeg: number;
  lonStepDeg: number;
  latStepDeg: number;
  columns: number;
  rows: number;
  values: (number | null)[];
}

export type Quantity = 'wind' | 'current' | 'waves';

export type Grids = Partial<Record<Quantity | 'pressure', Grid>>;

export interface Along extends Result {
  points: Record<'windEastKn' | 'windNorthKn' | 'currentEastKn' | 'currentNorthKn' | 'waveHeightM', number | null>[];
}

export interface Download extends Result {
  model: string;
  run: string;
  area: string;
  gridDeg: number;
  last: string;
  steps: number;
  expectedBytes: number;
  pausesS: number;
  credit: string;
  /** Its name among the server's files, once it is fetched. */
  file?: string;
}

export interface Progress {
  done: number;
  total: number;
  /** The seconds since any news, and that news in words. */
  quietS?: number;
  message?: string | null;
}

export type SavedKind = 'passage' | 'boat' | 'course' | 'dock' | 'roll';

export interface SavedEntry {
  kind: SavedKind;
  id: string;
  name: string;
  revision: string;
  savedAt: string;
  fault?: Notice;
  warnings?: Notice[];
}

export interface SavedBody {
  content: object;
  /** A passage has the id of its boat. */
  page?: { boat?: string };
}

export type SavedDocument = SavedEntry & SavedBody;

export interface ServerFile {
  name: string;
  origin: 'example' | 'command' | 'linked' | 'upload';
  kind:
    | 'forecast'
    | 'sea'
    | 'coast'
    | 'chart'
    | 'climate'
    | 'polar'
    | 'fuel'
    | 'ship'
    | 'marks'
    | 'zones'
    | 'passage'
    | 'course'
    | 'dock'
    | 'roll'
    | 'log'
    | 'other';
  savedAt?: string;
  usedBy?: string[];
  line?: 'route' | 'track' | 'waypoints';
  pointCount?: number;
  otherLines?: number;
  isClosed?: boolean;
  /** Whether it would be a polar if its units were given. */
  needsUnits?: boolean;
  content?: object;
  points?: { lat: number; lon: number; name: string | null; leave: string }[];
  fault?: Notice;
}

/** A key of a request. */
export interface Schema {
  type: string | string[];
  description: string;
  enum?: string[];
  title?: string;
  minimum?: number;
  default?: number;
  'x-unit'?: string;
  /** The part of the form that it has a field in, if it has one. */
  'x-group'?: string;
}

export interface OpenApi {
  paths: Record<string, { post?: { parameters: { name: string; schema: Schema }[] } }>;
  components: { schemas: { RouteRequest: { properties: Record<string, Schema> } } };
}
