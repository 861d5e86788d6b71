// A motorboat's drives, for a docking and for a passage's berths.

export const drives = { thruster: 'Outboard or pod', twin: 'Twin screws', rudder: 'Propeller and rudder' };

const steering = ['maxAngleDeg', 'maxAngleRateDegS'];

const ownKeys: Record<string, string[]> = {
  thruster: steering,
  twin: ['screwSpacingM'],
  rudder: [...steering, 'rudderAreaM2', 'propWalk'],
};

/** The changes to a vessel that give it a drive. The server refuses a key that only another drive has. */
export function toDrive(drive: string): Record<string, string | undefined> {
  const dropped = Object.values(ownKeys).flatMap((keys) => keys.filter((key) => !ownKeys[drive]?.includes(key)));
  return { ...Object.fromEntries(dropped.map((key) => [key, undefined])), drive };
}
