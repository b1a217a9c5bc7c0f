export type Rgb = readonly [number, number, number];
export type Rgba = [number, number, number, number];

/** The hues that carry meaning are Okabe and Ito's, which colour-blind readers can tell apart. */
export const COLORS = {
  ink: [28, 37, 48],
  white: [255, 255, 255],
  ground: [241, 242, 239],
  building: [220, 219, 212],
  roadEdge: [168, 175, 184],
  laneLine: [218, 222, 227],
  equipped: [0, 114, 178],
  unequipped: [112, 120, 130],
  adhoc: [213, 94, 0],
  cell: [170, 68, 153],
  event: [230, 159, 0],
  green: [0, 158, 115],
  yellow: [240, 190, 20],
  red: [204, 41, 54],
} as const satisfies Record<string, Rgb>;

/** Viridis, from standing to fast. It shares no hue with the messages, and prints in grey. */
export const SPEED_RAMP: readonly Rgb[] = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [200, 224, 32],
];

export const withAlpha = ([red, green, blue]: Rgb, alpha = 1): Rgba => [red, green, blue, 255 * alpha];
export const cssColor = (color: Rgb): string => `rgb(${color.join(" ")})`;

export function speedColor(share: number): Rgb {
  const position = Math.min(1, Math.max(0, share)) * (SPEED_RAMP.length - 1);
  const stop = Math.min(Math.floor(position), SPEED_RAMP.length - 2);
  const [from, to] = [SPEED_RAMP[stop]!, SPEED_RAMP[stop + 1]!];
  const mix = (channel: 0 | 1 | 2): number => from[channel] + (to[channel] - from[channel]) * (position - stop);
  return [mix(0), mix(1), mix(2)];
}
