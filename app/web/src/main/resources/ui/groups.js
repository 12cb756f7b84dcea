// The Groups view: the policy's tree, with what each group and class wants, is allotted and uses.

import * as api from './api.js';
import {enableArrows, repeat} from './dom.js';
import * as format from './format.js';
import {boundName} from './reasons.js';
import {refresh} from './refresh.js';
import {searchFor} from './traffic.js';

const FAIRNESS = {utility: 'Shared by utility', maxMin: 'Shared max-min fairly'};

const view = d3.select('#groups-view');
const folded = new Set();

const isFolded = node => node.kind === 'group' && folded.has(node.name);

function describeTerms({kind, priority, weight, steps, cap}) {
  const step = ({upTo, weight: stepWeight}) => `${stepWeight} ${upTo ? `up to ${format.number(upTo)}` : 'beyond'}`;
  return [priority && `priority ${priority}`, weight && `weight ${format.number(weight)}`,
    steps.length > 0 && `weight ${steps.map(step).join(', ')}`,
    cap && `${kind === 'class' ? 'total cap' : 'cap'} ${format.number(cap)}`].filter(Boolean).join(' · ');
}

/** A parent comes before its children, and what lies below a folded group is deeper than it. */
function unfolded(nodes) {
  let foldedAt = Infinity;
  return nodes.filter(node => {
    if (node.depth > foldedAt) {
      return false;
    }
    foldedAt = isFolded(node) ? node.depth : Infinity;
    return true;
  });
}

function toggle(event, {name}) {
  if (!folded.delete(name)) {
    folded.add(name);
  }
  refresh();
}

export const load = api.groups;

export function show({fairness, nodes}) {
  const largest = d3.max(nodes, node => node.share) || 1;
  view.select('#fairness').text(`${FAIRNESS[fairness] ?? fairness}, in Mbit/s`);
  view.select('.empty').property('hidden', nodes.length > 0);
  const rows = repeat(view.select('tbody'), 'node', unfolded(nodes), node => `${node.kind} ${node.name}`)
    .attr('class', node => node.kind);
  rows.select('.name div').style('--depth', node => node.depth);
  rows.select('.fold').attr('aria-expanded', node => !isFolded(node)).attr('aria-label', node => `Below ${node.name}`)
    .on('click', toggle);
  rows.select('a').text(node => node.name || 'Flows of no class').attr('title', node => node.name)
    .attr('href', node => (node.name ? '#traffic' : null)).on('click', (event, node) => searchFor(node.name));
  rows.select('.terms').text(describeTerms).attr('title', describeTerms);
  rows.select('.flows').text(node => format.number(node.flows));
  rows.select('.demand').text(node => (node.demand === null ? 'open' : format.rate(node.demand)));
  rows.select('.share').text(node => format.rate(node.share));
  rows.select('.use').text(node => format.rate(node.use));
  rows.select('.gauge').style('width', node => `${100 * node.share / largest}%`)
    .select('i').style('width', node => `${node.share > 0 ? 100 * node.use / node.share : 0}%`);
  rows.select('.bound').text(node => (node.boundBy ? boundName(node.boundBy) : '–'));
}

enableArrows(view.select('tbody'));
