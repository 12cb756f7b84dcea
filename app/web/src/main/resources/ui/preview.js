// What a policy would do to the flows.

import {repeat} from './dom.js';
import * as format from './format.js';
import {intentKeyOf, pathName} from './names.js';
import {routeName} from './route.js';

export const PREVIEW_QUERY = {sort: '-change', limit: 200};

// Two solves of one problem differ in their last digits.
const NOTICEABLE = 0.005;

const section = d3.select('#preview');

const chosenRoute = route => (route?.paths.length > 0 ? routeName(route) : 'the path of its intent');
const moves = flow => chosenRoute(flow.route) !== chosenRoute(flow.proposedRoute);
const differs = ({limit: now, proposedLimit}) => Math.abs(proposedLimit - now) > NOTICEABLE * now;
const changes = flow => differs(flow) || flow.className !== flow.proposedClassName || moves(flow);
const limit = value => (value === null ? 'none' : format.rate(value));

function describeClass({className, proposedClassName}) {
  return className === proposedClassName ? className ?? '–' : `${className ?? 'none'} → ${proposedClassName ?? 'none'}`;
}

function describeMove({route, proposedRoute: next}) {
  if (!(next?.paths.length > 0)) {
    return 'returns to the path of its intent';
  }
  const from = route?.paths.length > 0 ? routeName(route) : pathName(next.replaced);
  return `moves from ${from} to ${routeName(next)}, and gains the network ${format.number(next.gain)} in utility`;
}

/** Of many flows, only those whose limits change most were fetched. */
function headline({total, items}, changed) {
  if (items.length < total) {
    return changed.length === 0 ? `No limit of ${format.count(total, 'flow')} would change`
      : `At least ${format.number(changed.length)} of ${format.count(total, 'flow')} would change`;
  }
  return changed.length === 0 ? 'No flow would change'
    : `${format.number(changed.length)} of ${format.count(total, 'flow')} would change`;
}

/** Shows a page of changes and its warnings, or with null how to get one. */
export function showPreview(page) {
  const changed = page?.items.filter(changes) ?? [];
  section.select('h2').text(page ? headline(page, changed) : 'Preview');
  const warnings = page?.warnings ?? [];
  section.select('ul').property('hidden', warnings.length === 0).selectAll('li').data(warnings).join('li')
    .text(warning => warning);
  section.select('.help').property('hidden', Boolean(page));
  section.select('table').property('hidden', changed.length === 0);
  const rows = repeat(section.select('tbody'), 'change', changed, flow => flow.id);
  rows.select('.name').text(flow => intentKeyOf(flow.id)).attr('title', flow => flow.id);
  rows.select('.route').text(flow => (moves(flow) ? describeMove(flow) : ''));
  rows.select('.class').text(describeClass).attr('title', describeClass);
  rows.select('.now').text(flow => limit(flow.limit));
  rows.select('.proposed').text(flow => limit(flow.proposedLimit));
  rows.select('.difference')
    .text(flow => (flow.limit && flow.proposedLimit && differs(flow)
      ? format.change(flow.proposedLimit / flow.limit - 1) : ''))
    .attr('data-sign', flow => Math.sign(flow.proposedLimit - flow.limit));
}
