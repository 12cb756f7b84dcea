// The top of the page: the status, whatever is wrong, and the Optimize button.

import * as api from './api.js';
import {onPress, setText} from './dom.js';
import * as format from './format.js';
import {shorten} from './names.js';
import {refresh} from './refresh.js';

const OUTCOME_MILLIS = 10000;
const MOST_WARNINGS = 2;

export function showStatus(status) {
  const cycle = status.lastCycle;
  d3.select('#mode').property('hidden', false).text(status.mode).classed('good', status.mode === 'enforcing');
  d3.select('#summary').text([
    `${format.number(status.meteredFlows)} of ${format.count(status.flows, 'flow')} metered`,
    cycle ? `last cycle at ${format.time(cycle.timeMillis)}` : 'no cycle yet',
  ].join(' · '));
  d3.select('#version').call(setText, [status.version, status.commit].filter(Boolean).join(' · '));
}

/** Shows the first of some messages above every view, and leads to the check for the rest. */
export function showWarnings(messages) {
  const more = messages.length - MOST_WARNINGS;
  const notice = d3.select('#warnings').property('hidden', messages.length === 0);
  notice.select('ul').selectAll('li').data(messages.slice(0, MOST_WARNINGS)).join('li').call(setText, shorten);
  notice.select('a').text(more > 0 ? `${more} more, and what to do` : 'What to do');
}

/** Says why the page is not up to date, and since when; or with null, that it is. */
export function showFailure(failure, lastGoodMillis) {
  const age = lastGoodMillis ? ` The last update was at ${format.time(lastGoodMillis)}.` : '';
  d3.select('#failure').property('hidden', !failure)
    .call(setText, failure ? `Cannot update: ${failure.message}.${age} Trying again…` : '');
  d3.select('body').classed('stale', Boolean(failure));
}

let fading;
onPress(d3.select('#optimize'), async () => {
  const outcome = d3.select('#outcome');
  clearTimeout(fading);
  try {
    const cycle = await api.optimize();
    outcome.attr('class', 'notice good').text(`Cycle ${cycle.number}: ${format.solve(cycle)}, ${
      cycle.applied ? `${format.count(cycle.metersChanged, 'meter')} changed` : 'not applied'}.`);
  } catch (failure) {
    outcome.attr('class', 'notice bad').text(`Not optimized: ${failure.message}.`);
  }
  fading = setTimeout(() => outcome.text(''), OUTCOME_MILLIS);
  refresh();
});
