// The first two answers: which links are full, and who is held back and why.

import {enableArrows, repeat} from './dom.js';
import * as format from './format.js';
import {allotted, colourOf, describeLoad, describeRisk, isFull, withFill} from './load.js';
import {arcName} from './names.js';
import {whyHeld} from './reasons.js';

export const MOST_ROWS = 20;
// A full link that carries less than this has shares that their flows leave unused.
const BUSY = 0.8;

function showRows(section, rows, chosen, onRow) {
  const buttons = repeat(section.select('ol'), 'ranked', rows, row => row.id).select('button')
    .attr('aria-pressed', row => row.id === chosen)
    .attr('title', row => `${row.name}\n${row.why}`)
    .on('click', (event, row) => onRow(row.id, event.detail > 0));
  for (const part of ['name', 'why', 'figure']) {
    buttons.select(`.${part}`).text(row => row[part]);
  }
  buttons.select('.why').attr('data-tone', row => row.tone);
  buttons.select('.gauge i').style('width', row => `${100 * row.fill}%`).style('background', row => row.colour);
  section.select('.empty').property('hidden', rows.length > 0);
}

function describeLink(arc) {
  const parts = [isFull(arc) && (arc.fill >= BUSY ? 'Full' : 'Fully allotted'),
    arc.heldFlows > 0 && `Holds back ${format.count(arc.heldFlows, 'flow')}`,
    arc.risk && `▲ ${describeRisk(arc)}`].filter(Boolean);
  return parts.length > 0 ? parts.join(' · ') : format.count(arc.flows, 'flow');
}

export function showLinks(allArcs, chosen, onArc) {
  const arcs = allArcs.map(arc => withFill(arc, 'measured'));
  const full = arcs.filter(isFull).length;
  // In steps of 5%, so that links that are about as full do not trade places at each refresh.
  const first = d3.sort(arcs.filter(arc => allotted(arc) > 0 || arc.risk || isFull(arc)),
    arc => !isFull(arc), arc => !arc.risk, arc => -arc.heldFlows, arc => -Math.round(20 * arc.fill), arc => arc.id);
  const section = d3.select('#links');
  section.select('h2').text(`${format.subject(full, 'link')} full`);
  showRows(section, first.slice(0, MOST_ROWS).map(arc => ({
    id: arc.id, name: arcName(arc), why: describeLink(arc), figure: describeLoad(arc), fill: arc.fill,
    colour: colourOf(arc.fill), tone: (isFull(arc) && 'full') || (arc.risk && 'risk') || null,
  })), chosen, onArc);
}

/** Takes a page of the flows that are held back. In a dry run their limits are only computed. */
export function showHeld({total, items}, mode, chosen, onFlow) {
  const section = d3.select('#held');
  const subject = format.subject(total, 'flow');
  section.select('h2').text(`${mode === 'dry-run' ? subject.replace(/\w+$/, 'would be') : subject} held back`);
  // By powers of two, for the same reason.
  const first = d3.sort(items, flow => -Math.round(Math.log2(flow.offered - flow.measured + 0.1)), flow => flow.id);
  showRows(section, first.map(flow => ({
    id: flow.id, name: flow.intentKey, why: whyHeld(flow), fill: flow.offered > 0 ? flow.measured / flow.offered : 0,
    figure: `${format.rate(flow.measured)} of ${format.rate(flow.offered)}`,
  })), chosen, onFlow);
}

enableArrows(d3.selectAll('.ranking ol'));
