// A route that Weir chose, in words.

import * as format from './format.js';
import {pathName, shorten} from './names.js';

/** Returns the ids of the arcs that a flow crosses, on all of its paths. */
export const arcsOf = ({path, route}) => [...path, ...route?.paths.flatMap(({arcs}) => arcs) ?? []];

export function routeName({paths}) {
  return paths.map(path => pathName(path.arcs) + (paths.length > 1 ? ` (${format.percent(path.share)})` : ''))
    .join(', ');
}

/** A flow may move only to make room for others, so its own rate is not the whole gain. */
function describeGain({gain, rateBefore, rateAfter}) {
  return `${format.number(gain)} in the network's utility; this flow went from ${format.rate(rateBefore)} to ${
    format.rate(rateAfter)} Mbit/s`;
}

/** Returns the terms and texts that describe a flow's route; none if its class leaves routes to ONOS. */
export function describeRoute({route, path}) {
  if (!route) {
    return [];
  }
  if (route.paths.length === 0) {
    const why = route.reason ? `: ${shorten(route.reason)}` : '';
    return [{term: 'Route', text: `${pathName(path)}, as ONOS chose${why}`}];
  }
  return [
    {term: route.state === 'moving' ? 'Moving to' : 'Route', text: routeName(route)},
    {term: 'Replaces', text: pathName(route.replaced)},
    {term: 'Gain', text: describeGain(route)},
  ];
}
