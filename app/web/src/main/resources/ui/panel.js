// The panel beside the map: a flow's explanation, or else the fullest arcs.

import * as format from './format.js';
import {colourOf, describeLoad, describeRisk} from './load.js';
import {arcName, shorten} from './names.js';

const MOST_ARCS = 20;

export function showFullestArcs(arcs, chosen, onArc) {
  // Whole percents, so that arcs that are equally full do not trade places at each refresh.
  const fullest = d3.sort(arcs.filter(arc => arc.carried > 0 || arc.risk),
    arc => -Math.round(100 * arc.fill), arc => arc.id).slice(0, MOST_ARCS);
  const buttons = d3.select('#fullest-arcs').selectAll('li').data(fullest, arc => arc.id)
    .join(enter => enter.append('li').call(item => {
      const button = item.append('button').attr('type', 'button').attr('class', 'plain');
      button.append('span').attr('class', 'name');
      button.append('span').attr('class', 'muted');
      button.append('span').attr('class', 'gauge').append('i');
      button.append('span').attr('class', 'why');
    }))
    .select('button')
    .attr('aria-pressed', arc => arc.id === chosen)
    .attr('title', arc => `Show the flows on ${arc.id}`)
    .on('click', (event, arc) => onArc(arc.id));
  buttons.select('.name').text(arcName);
  buttons.select('.muted').text(describeLoad);
  buttons.select('.gauge i').style('width', arc => `${100 * arc.fill}%`).style('background', arc => colourOf(arc.fill));
  buttons.select('.why').text(arc => arc.risk && `▲ ${describeRisk(arc)}`).property('hidden', arc => !arc.risk);
  d3.select('#no-load').property('hidden', fullest.length > 0);
}

/** Names the flows in a sentence by their keys, and its arcs as the map does. */
function abridge(sentence, {flow, sharedWith = []}, arcs) {
  const names = [
    ...sharedWith.map(id => [id, id.slice(id.indexOf('/') + 1, id.lastIndexOf('@'))]),
    ...arcs.filter(arc => flow.path.includes(arc.id)).map(arc => [arc.id, arcName(arc)]),
  ];
  // Longest first, because an id that ends in port 1 is the start of one that ends in port 12.
  const longestFirst = d3.sort(names, ([id]) => -id.length);
  return shorten(longestFirst.reduce((text, [id, name]) => text.split(id).join(name), sentence));
}

/** Shows an explanation, or with null hides it. */
export function showExplanation(explanation, arcs) {
  d3.select('#explanation').property('hidden', !explanation);
  d3.select('#fullest').property('hidden', Boolean(explanation));
  if (!explanation) {
    return;
  }
  const {flow, text} = explanation;
  d3.select('#explanation-title').text(flow.intentKey);
  d3.select('#explained-id').text(flow.id);
  const figures = d3.select('#figures').selectAll('div')
    .data([['Rate', flow.rate], ['Limit', flow.limit], ['Measured', flow.measured]])
    .join(enter => enter.append('div').call(figure => ['dt', 'dd'].forEach(part => figure.append(part))));
  figures.select('dt').text(([name]) => name);
  figures.select('dd').text(([, value]) => format.rate(value));
  // Keyed by their text, so that a screen reader hears only the sentences that changed.
  d3.select('#sentences').selectAll('li').data(text.map(line => abridge(line, explanation, arcs)), String)
    .join(enter => enter.append('li').text(String));
}
