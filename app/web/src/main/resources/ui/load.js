// How full an arc is, as a figure and as a colour.

import * as format from './format.js';

const STOPS = [[0, '#a5b1c0'], [0.35, '#5aa9b5'], [0.7, '#e6b32e'], [0.88, '#ea7a24'], [1, '#d22f2f']];

export const colourOf = d3.scaleLinear(STOPS.map(stop => stop[0]), STOPS.map(stop => stop[1])).clamp(true);

export const RAMP = `linear-gradient(to right, ${STOPS.map(([at, colour]) => `${colour} ${100 * at}%`).join(', ')})`;

/** Adds to an arc what it carries, allotted or measured, and the fraction of its capacity that this fills. */
export function withFill(arc, kind) {
  const carried = kind === 'measured' ? arc.measured : arc.load + arc.unmetered;
  return {...arc, carried, fill: arc.capacity > 0 ? (carried ?? 0) / arc.capacity : 0};
}

export function describeLoad(arc) {
  const capacity = arc.capacitySource === 'unknown' ? 'unknown' : format.number(arc.capacity);
  return `${format.number(arc.carried)} of ${capacity}${arc.capacitySource === 'port-speed' ? ' (port speed)' : ''}`;
}

export function describeRisk({risk, targetLoad}) {
  return `${targetLoad && targetLoad < 1 ? `Kept near ${format.percent(targetLoad)}` : 'At risk'} because ${risk}`;
}
