// The top of the page: the status, whatever is wrong, and the Optimize button.

import * as api from './api.js';
import * as format from './format.js';

const OUTCOME_MILLIS = 10000;

export function showStatus(status) {
  const cycle = status.lastCycle;
  d3.select('#mode').property('hidden', false).text(status.mode).classed('good', status.mode === 'enforcing');
  d3.select('#summary').text([
    `${format.number(status.meteredFlows)} of ${format.count(status.flows, 'flow')} metered`,
    format.count(status.arcs, 'arc'),
    cycle ? `cycle ${cycle.number} at ${format.time(cycle.timeMillis)}: ${describeSolve(cycle)}` : 'no cycle yet',
  ].join('  ·  '));
  d3.select('#warnings').property('hidden', status.warnings.length === 0)
    .selectAll('li').data(status.warnings).join('li').text(String);
}

const describeSolve = cycle => `${cycle.status} in ${cycle.solveMillis.toFixed(1)} ms`;

/** Says why the page is not up to date, and since when; or with null, that it is. */
export function showFailure(failure, lastGoodMillis) {
  const age = lastGoodMillis ? ` The figures below are from ${format.time(lastGoodMillis)}.` : '';
  const text = failure ? `Cannot update: ${failure.message}.${age} Trying again…` : '';
  const banner = d3.select('#failure').property('hidden', !failure);
  // Setting the same text would make a screen reader repeat the alert.
  if (banner.text() !== text) {
    banner.text(text);
  }
  d3.select('body').classed('stale', Boolean(failure));
}

export function enableOptimize(afterwards) {
  const button = d3.select('#optimize');
  const outcome = d3.select('#outcome');
  let fading;
  button.on('click', async () => {
    if (button.attr('aria-disabled') === 'true') {
      return;
    }
    clearTimeout(fading);
    button.attr('aria-disabled', true);
    outcome.classed('bad', false).text('Optimizing…');
    try {
      const cycle = await api.optimize();
      outcome.text(`Cycle ${cycle.number}: ${describeSolve(cycle)}, ${
        cycle.applied ? `${format.count(cycle.metersChanged, 'meter')} changed` : 'not applied'}`);
    } catch (failure) {
      outcome.classed('bad', true).text(`Not optimized: ${failure.message}`);
    }
    fading = setTimeout(() => outcome.text(''), OUTCOME_MILLIS);
    button.attr('aria-disabled', false);
    afterwards();
  });
}
