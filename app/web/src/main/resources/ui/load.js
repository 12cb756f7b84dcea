// How full an arc is, as a figure and as a colour.

import * as format from './format.js';

const NEARLY = 0.95;
const GUESSES = {'port-speed': ' (port speed)', 'learnt': ' (learnt)'};
const STOPS = [[0, '#a5b1c0'], [0.35, '#5aa9b5'], [0.7, '#e6b32e'], [0.88, '#ea7a24'], [1, '#d22f2f']];

export const colourOf = d3.scaleLinear(STOPS.map(stop => stop[0]), STOPS.map(stop => stop[1])).clamp(true);

export const RAMP = `linear-gradient(to right, ${STOPS.map(([at, colour]) => `${colour} ${100 * at}%`).join(', ')})`;

export const allotted = arc => arc.load + arc.unmetered;

/** Adds to an arc what it carries, measured or allotted, and the fraction of its capacity that this fills. */
export function withFill(arc, kind) {
  const carried = kind === 'measured' ? arc.measured : allotted(arc);
  return {...arc, carried, fill: arc.capacity > 0 ? (carried ?? 0) / arc.capacity : 0};
}

/**
 * An arc is full when its counters say so, or when it holds flows back other than for its risk. Its price does not
 * tell, because room that is kept for quiet flows has a price too.
 */
export function isFull(arc) {
  const brim = NEARLY * arc.capacity;
  return arc.capacity > 0 && (arc.measured >= brim || (arc.heldFlows > 0 && (!arc.risk || allotted(arc) >= brim)));
}

export function describeLoad(arc) {
  const capacity = arc.capacitySource === 'unknown' ? 'unknown' : format.number(arc.capacity);
  return `${format.rate(arc.carried)} of ${capacity}${GUESSES[arc.capacitySource] ?? ''}`;
}

export function describeRisk({risk, targetLoad}) {
  return `${targetLoad && targetLoad < 1 ? `Target ${format.percent(targetLoad)}` : 'At risk'} because ${risk}`;
}
