import { type Signal, signal } from '@preact/signals';
import { addProtocol, Map as MapLibre, ScaleControl, setWorkerUrl, type StyleSpecification } from 'maplibre-gl';
import { coastTile } from '../api.ts';
import { pathOf } from '../dom.ts';
import type { Point } from '../results.ts';
import { colour } from '../theme.ts';
import { near, radians } from './sphere.ts';

const tilePx = 512,
  mostAskedPx = 2000;

/** A yacht is then some 200 pixels long. */
export const closestZoom = 19;

/** The scale bar is then about a cable long. */
const metresFromZoom = 14;

const northing = (lat: number): number => Math.atanh(Math.sin(Math.max(-89, Math.min(lat, 89)) * radians)) / radians;

/** The Mercator projection of what is in view, in pixels from the top left. */
export class Frame {
  readonly width: number;
  readonly height: number;
  readonly pxPerDeg: number;
  readonly #centre: Point;

  constructor(map: MapLibre) {
    ({ clientWidth: this.width, clientHeight: this.height } = map.getCanvas());
    this.pxPerDeg = (tilePx * 2 ** map.getZoom()) / 360;
    this.#centre = [map.getCenter().lng, northing(map.getCenter().lat)];
  }

  /** Where a longitude falls as it is given, which may be a turn of the globe away. */
  project([lon, lat]: Point): Point {
    return [this.width / 2 + (lon - this.#centre[0]) * this.pxPerDeg, this.height / 2 - (northing(lat) - this.#centre[1]) * this.pxPerDeg];
  }

  /** Where a place is, at the turn that is nearest to the middle. */
  pixel([lon, lat]: Point): Point {
    return this.project([near(lon, this.#centre[0]), lat]);
  }

  /** The view as the server takes it. */
  get query(): { area: string; widthPx: number } {
    const [[west, north], [east, south]] = [this.place([0, 0]), this.place([this.width, this.height])];
    return {
      area: [west, south, east, north].map((value) => value.toFixed(7)).join(','),
      widthPx: Math.floor(this.width * Math.min(1, mostAskedPx / Math.max(this.width, this.height))),
    };
  }

  shows(place: Point): boolean {
    const [x, y] = this.pixel(place);
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  place([x, y]: Point): Point {
    const north = this.#centre[1] - (y - this.height / 2) / this.pxPerDeg;
    return [this.#centre[0] + (x - this.width / 2) / this.pxPerDeg, Math.atan(Math.sinh(north * radians)) / radians];
  }

  /** The same, with no more decimals than a pixel warrants. */
  rounded(pixel: Point): Point {
    const decimals = Math.min(6, Math.ceil(Math.log10(this.pxPerDeg * 5)));
    return this.place(pixel).map((value) => Number(value.toFixed(decimals))) as Point;
  }

  /** Path data for unwrapped lines, at each turn of the globe at which they are in view. */
  path(lines: Point[][], isClosed = false): string {
    const turn = 360 * this.pxPerDeg;
    return lines
      .map((line) => {
        const pixels = line.map((point) => this.project(point));
        const [left, right] = pixels.reduce(([low, high], [x]) => [Math.min(low, x), Math.max(high, x)], [Infinity, -Infinity]);
        let data = '';
        for (let shift = Math.ceil(-right / turn) * turn; left + shift <= this.width; shift += turn)
          data += pathOf(pixels.map(([x, y]) => [x + shift, y])) + (isClosed ? 'Z' : '');
        return data;
      })
      .join('');
  }
}

/** Paints a tile's SVG paths in the theme's colours. They are filled by the same winding rule that the router uses. */
async function paintTile(tile: string, cancel: AbortSignal): Promise<ImageBitmap> {
  const drawing = new DOMParser().parseFromString(await coastTile(tile, cancel), 'image/svg+xml');
  const density = Math.min(2, Math.max(1.5, devicePixelRatio)),
    canvas = new OffscreenCanvas(tilePx * density, tilePx * density);
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('no canvas');
  const scale = density * Number(/[\d.]+/.exec(drawing.querySelector('g')?.getAttribute('transform') ?? '1'));
  pen.scale(scale, scale);
  [pen.fillStyle, pen.strokeStyle, pen.lineCap, pen.lineJoin] = [colour('land'), colour('shore'), 'round', 'round'];

  // The land goes over its shore, so that lakes too small to see do not speckle it.
  for (const path of [...drawing.querySelectorAll('path')].toReversed()) {
    const shape = new Path2D(path.getAttribute('d') ?? '');
    pen.lineWidth = 1.7 * Number(path.getAttribute('stroke-width'));
    if (path.hasAttribute('stroke')) pen.stroke(shape);
    else pen.fill(shape);
  }
  return canvas.transferToImageBitmap();
}

/** The map: the coast, and panning and zooming. Its water is clear, so weather shows from below and redraws without it. */
export class Chart {
  readonly map: MapLibre;
  readonly frame: Signal<Frame>;
  /** The frame as it was when the chart last came to rest. */
  readonly resting: Signal<Frame>;
  #tiles = '';

  constructor(container: HTMLElement) {
    setWorkerUrl(new URL('maplibre-gl-worker.mjs', location.href).href);
    addProtocol('coast', async ({ url }, cancel) => ({
      data: await paintTile(url.slice('coast://'.length).replace(/#.*/, ''), cancel.signal),
    }));
    const map = (this.map = new MapLibre({
      container,
      center: [-6, 47],
      zoom: 4.5,
      minZoom: 1,
      maxZoom: closestZoom,
      attributionControl: false,
      fadeDuration: 0,
      dragRotate: false,
      touchPitch: false,
      maxPitch: 0,
      validateStyle: false,
      locale: { 'Map.Title': 'Chart' },
    }));
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    const scale = new ScaleControl({ unit: 'nautical' });
    map.addControl(scale, 'bottom-right');
    map.on('zoomend', () => scale.setUnit(map.getZoom() > metresFromZoom ? 'metric' : 'nautical'));
    map.on('dataloading', () => (container.ariaBusy = 'true'));
    map.on('idle', () => (container.ariaBusy = String(this.#tiles === '')));
    this.frame = signal(new Frame(map));
    this.resting = signal(this.frame.value);
    map.on('move', () => (this.frame.value = new Frame(map)));
    map.on('moveend', () => (this.resting.value = this.frame.value));
  }

  /** Shows the coast that a passage names. Tiles are painted again when the edition changes. */
  showCoast(coast: string, edition: string): void {
    const tiles = `coast://{z}/{x}/{y}?${new URLSearchParams({ coast })}#${edition}`;
    if (tiles === this.#tiles) return;
    this.#tiles = tiles;
    const style: StyleSpecification = {
      version: 8,
      sources: { coast: { type: 'raster', tiles: [tiles], tileSize: tilePx, maxzoom: closestZoom - 1 } },
      layers: [{ id: 'coast', type: 'raster', source: 'coast', paint: { 'raster-fade-duration': 0 } }],
    };
    this.map.setStyle(style, { diff: false });
  }

  fit(line: Point[], clear: { left?: number; bottom?: number } = {}, maxZoom = 11): void {
    const [lons, lats] = [line.map(([lon]) => lon), line.map(([, lat]) => Math.max(-84, Math.min(lat, 84)))];
    const { width, height } = this.frame.value,
      [across, down] = [Math.min(120, width / 5), Math.min(84, height / 6)];
    const options = {
      padding: { left: across, right: across, top: Math.min(96, height / 4), bottom: down, ...clear },
      maxZoom,
      animate: false,
    };
    this.map.fitBounds([Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)], options);
  }
}
