/** Path data for a hull round its middle, with its bow up. */
export function hullPath(length: number, beam: number): string {
  const [y, x] = [length / 2, beam / 2];
  return `M0 ${-y}Q${x} ${-0.72 * y} ${x} ${-0.2 * y}V${y}H${-x}V${-0.2 * y}Q${-x} ${-0.72 * y} 0 ${-y}z`;
}
