// The Check view: what weir:check finds. Its problems also show above the other views.

import * as api from './api.js';
import {describe, onPress, repeat, setText} from './dom.js';
import * as format from './format.js';
import {showWarnings} from './header.js';

// A check walks all flows, switches and intents.
const CHECK_MILLIS = 15000;
const PLACES = {console: 'ONOS console', shell: 'Shell'};

const view = d3.select('#check-view');
let problems = [];
let warnings = [];
let last = {millis: -Infinity, circumstances: null};
let latest = 0;

function warn() {
  showWarnings([...new Set([...problems.map(problem => problem.message), ...warnings])]);
}

function showFindings({findings}) {
  problems = findings.filter(finding => finding.severity === 'problem');
  const counts = [[problems.length, 'problem'], [findings.length - problems.length, 'warning']]
    .filter(([amount]) => amount > 0).map(([amount, noun]) => format.count(amount, noun));
  view.select('h2').text(counts.join(' and ') || 'Nothing is wrong');
  view.select('#check-time').text(`Checked at ${format.time(Date.now())}`);
  d3.select('#finding-count').property('hidden', findings.length === 0).text(findings.length)
    .classed('bad', problems.length > 0);
  const items = repeat(view.select('ol'), 'finding', findings).attr('data-kind', finding => finding.kind);
  items.select('.badge').text(finding => finding.severity).classed('bad', finding => problems.includes(finding));
  items.select('.message').call(setText, finding => finding.message);
  items.select('.advice').call(setText, finding => finding.advice ?? '');
  items.select('dl').each((finding, index, lists) => describe(d3.select(lists[index]),
    finding.commands.map(({where, text}) => ({term: PLACES[where] ?? where, text}))));
  warn();
}

async function runCheck() {
  const number = ++latest;
  const checkup = await api.check().catch(failure => ({failure}));
  if (number !== latest) {
    return;
  }
  if (checkup.failure) {
    view.select('h2').text(`Cannot check: ${checkup.failure.message}`);
  } else {
    showFindings(checkup);
  }
}

/** Checks again when that is due, when the view has just been opened, and when the status outdates the findings. */
export function keepUp(status, open) {
  const circumstances = [open, status.mode, status.flows > 0, status.unmeteredFlows, ...status.warnings].join();
  warnings = status.warnings;
  warn();
  if (circumstances !== last.circumstances || Math.abs(Date.now() - last.millis) > CHECK_MILLIS) {
    last = {millis: Date.now(), circumstances};
    runCheck();
  }
}

// The findings are kept up under every view, so this one has nothing of its own to fetch or draw.
export const load = () => null;
export const show = () => {};

onPress(view.select('#check-again'), runCheck);
