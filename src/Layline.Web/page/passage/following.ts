// The boat that the server follows. The server does the following, and goes on when the page is closed.
import { batch, signal } from '@preact/signals';
import { ask, followStatus, noticeOf, stopFollowing } from '../api.ts';
import type { Notice, Point, Result, Route, Settings } from '../results.ts';
import { placeOf } from './track.ts';

const pollMs = 1000;

/** Advice that the server has not confirmed for this long is taken away. */
const patienceMs = 4000;

export interface Coming {
  name?: string;
  manoeuvre?: 'tack' | 'gybe';
  inS: number;
  distanceNm: number;
}

export interface BoatWind {
  speedKn: number;
  fromDeg: number;
}

export interface FollowStatus extends Result {
  state: 'off' | 'starting' | 'steering' | 'waiting' | 'piloting' | 'no-route' | 'stale' | 'finished' | 'failed';
  failure?: Notice;
  instruments: string | null;
  sendNmea: string | null;
  boat: { lat: number; lon: number; ageS: number; courseDeg: number | null; speedKn: number | null; headingDeg: number | null } | null;
  steer: { headingDeg: number; magneticDeg: number | null; tack: string | null; twaDeg: number | null; crossTrackNm: number } | null;
  waitsUntil: string | null;
  nextTurn: Coming | null;
  nextMark: Coming | null;
  passed: number | null;
  marks: number | null;
  gainedS: number | null;
  measuredWind: BoatWind | null;
  forecastWind: BoatWind | null;
  routeId: string | null;
  /** These three are left out while the route is the one that the page has. */
  passage?: Settings | null;
  route?: (Route & Result) | null;
  trail?: { lat: number; lon: number }[];
}

const silent = { code: 'offline', message: 'Layline is not answering, so there is no advice. Run “layline serve” again.' };

export class Following {
  /** Undefined until the server first answers. */
  readonly status = signal<FollowStatus | undefined>(undefined);
  /** The passage that is followed, its newest route, and where the boat had been by then. */
  readonly voyage = signal<{ id: string | null; passage?: Settings; route?: Route & Result; trail: Point[] }>({ id: null, trail: [] });
  /** Why the last order was refused. */
  readonly refusal = signal<Notice | undefined>(undefined);
  /** Why the status is out of date. */
  readonly silence = signal<Notice | undefined>(undefined);
  /** An answer that was asked for before an order is no longer true. */
  #orders = 0;

  get isOn(): boolean {
    return !['off', 'failed', undefined].includes(this.status.value?.state);
  }

  /** Asks for as long as the page is open, unless the server has no instruments. */
  async poll(): Promise<void> {
    const orders = this.#orders;
    try {
      const status = await followStatus<FollowStatus>(this.voyage.value.id, AbortSignal.timeout(patienceMs));
      if (orders === this.#orders) this.#take(status);
      if (status.instruments === null) return;
    } catch {
      this.silence.value = silent;
    }
    setTimeout(() => void this.poll(), pollMs);
  }

  start(passage: Settings, options: Settings): Promise<void> {
    return this.#order(ask('follow', passage, options));
  }

  stop(): Promise<void> {
    return this.#order(stopFollowing());
  }

  async #order(answer: Promise<FollowStatus>): Promise<void> {
    try {
      const status = await answer;
      this.#orders++;
      this.refusal.value = undefined;
      this.#take(status);
    } catch (error) {
      this.refusal.value = noticeOf(error);
    }
  }

  #take(status: FollowStatus): void {
    const { routeId: id, passage, route, trail } = status;
    batch(() => {
      [this.status.value, this.silence.value] = [status, undefined];
      if (trail && JSON.stringify([id, passage ?? undefined]) !== JSON.stringify([this.voyage.value.id, this.voyage.value.passage]))
        this.voyage.value = { id, passage: passage ?? undefined, route: route ?? undefined, trail: trail.map(placeOf) };
    });
  }
}
