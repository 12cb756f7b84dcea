// The panel of one flow: its last minutes, its route, and Weir's explanation of its limit.

import {describe, setText} from './dom.js';
import {arcNameOf, intentKeyOf, shorten} from './names.js';
import {arcsOf, describeRoute} from './route.js';
import {showTrend} from './trend.js';

/** Names the flows in a sentence by their keys, and its arcs as the map does. */
function abridge(sentence, {flow, sharedWith = []}) {
  const names = [
    ...sharedWith.map(id => [id, intentKeyOf(id)]),
    ...[...arcsOf(flow), ...flow.route?.replaced ?? []].map(id => [id, arcNameOf(id)]),
  ];
  // Longest first, because an id that ends in port 1 is the start of one that ends in port 12.
  const longestFirst = d3.sort(names, ([id]) => -id.length);
  return shorten(longestFirst.reduce((text, [id, name]) => text.split(id).join(name), sentence));
}

/** Shows an explanation with its trend, or with null hides it. Only one that the user picked can be closed. */
export function showFlow(explanation, picked) {
  d3.select('#explanation').property('hidden', !explanation);
  d3.select('#no-flow').property('hidden', Boolean(explanation));
  if (!explanation) {
    return;
  }
  const {flow, text, trend} = explanation;
  const route = describeRoute(flow);
  d3.select('#explanation-title').call(setText, flow.intentKey);
  d3.select('#explained-id').call(setText, flow.id);
  d3.select('#close-explanation').property('hidden', !picked);
  // While Weir is paused or in a dry run, the limit that it wants is not the one in force.
  showTrend({...flow, limit: flow.appliedLimit}, trend);
  d3.select('#route').property('hidden', route.length === 0).call(describe, route);
  d3.select('#sentences').selectAll('li').data(text).join('li').call(setText, line => abridge(line, explanation));
}
