// Draws the network: each link as two half arrows, and each port with hosts as a stub.

import * as format from './format.js';
import {freeDirections, placeSwitches} from './layout.js';
import {colourOf, describeLoad, describeRisk, RAMP} from './load.js';
import {arcName, deviceName, deviceOf, isEdge} from './names.js';

const MARGIN = 54;
const STUB_LENGTH = 30;
const HOST_RADIUS = 5;
const LABEL_HEIGHT = 22;
const LONGEST_LABEL = 14;
const LANE_WIDTH = 15;
const MOST_STUBS_PER_SWITCH = 8;
// A larger network is drawn on a larger sheet, which is then shrunk to fit.
const AREA_PER_SWITCH = 11000;

const svg = d3.select('#map');
const sheet = svg.append('g');
const [arcLayer, hostLayer, switchLayer] = d3.range(3).map(() => sheet.append('g'));
const zoom = d3.zoom().scaleExtent([0.5, 40])
  // A bare wheel scrolls the page.
  .filter(event => (event.type === 'wheel' ? event.ctrlKey : !event.button))
  .on('zoom', event => sheet.attr('transform', event.transform));
svg.call(zoom);
d3.select('#zoom-in').on('click', () => svg.call(zoom.scaleBy, 1.5));
d3.select('#zoom-out').on('click', () => svg.call(zoom.scaleBy, 1 / 1.5));
d3.select('#zoom-fit').on('click', () => svg.call(zoom.transform, d3.zoomIdentity));
d3.select('#ramp').style('background', RAMP);

// Links that fail stay in here, so that the switches keep their places just when the operator is looking.
const neighbours = new Map();
let places = new Map();

const portsOf = arc => [arc.src, arc.dst].filter(end => !isEdge(end));

function learnTopology(arcs) {
  const size = () => d3.sum(neighbours.values(), others => 1 + others.size);
  const before = size();
  for (const devices of arcs.map(arc => portsOf(arc).map(deviceOf))) {
    for (const id of devices) {
      neighbours.set(id, neighbours.get(id) ?? new Set());
      devices.filter(other => other !== id).forEach(other => neighbours.get(id).add(other));
    }
  }
  if (size() !== before) {
    places = placeSwitches(neighbours);
  }
}

function locateSwitches(arcs) {
  const ids = new Set(arcs.flatMap(portsOf).map(deviceOf));
  const box = svg.node().getBoundingClientRect();
  const scale = Math.max(1, Math.sqrt(ids.size * AREA_PER_SWITCH / (box.width * box.height)));
  const [width, height] = [box.width * scale, box.height * scale];
  svg.attr('viewBox', [0, 0, width, height]);
  return new Map([...ids].map(id => {
    const name = deviceName(id);
    const label = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
    const {x, y} = places.get(id);
    return [id, {id, label, halfWidth: 8 + 3.8 * label.length,
      x: 1.5 * MARGIN + x * (width - 3 * MARGIN), y: MARGIN + y * (height - 2 * MARGIN)}];
  }));
}

const direction = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** The distance from a node's centre to its outline. */
function reach(node, angle) {
  return node.halfWidth === undefined ? HOST_RADIUS
    : Math.min(node.halfWidth / Math.abs(Math.cos(angle)), LABEL_HEIGHT / 2 / Math.abs(Math.sin(angle)));
}

/** Of a switch with many ports for hosts, only those that are lit or fullest get a stub. */
function locateHosts(arcs, switches, lit) {
  const hosts = new Map();
  const edgeArcs = d3.sort(arcs.filter(arc => portsOf(arc).length === 1), arc => !lit.has(arc.id), arc => -arc.fill);
  for (const [id, all] of d3.group(new Set(edgeArcs.flatMap(portsOf)), deviceOf)) {
    const ports = all.slice(0, MOST_STUBS_PER_SWITCH).sort();
    const home = switches.get(id);
    const taken = [...neighbours.get(id)].filter(other => switches.has(other))
      .map(other => direction(home, switches.get(other)));
    freeDirections(taken, ports.length).forEach((angle, index) => {
      const length = reach(home, angle) + STUB_LENGTH + HOST_RADIUS;
      hosts.set(ports[index], {x: home.x + length * Math.cos(angle), y: home.y + length * Math.sin(angle)});
    });
  }
  return hosts;
}

/** Gives each arc its own frame, in which it runs along the x axis. Parallel links get lanes side by side. */
function locateArcs(arcs, switches, hosts) {
  const nodeAt = (end, other) => (isEdge(end) ? hosts.get(other) : switches.get(deviceOf(end)));
  const ended = arcs.map(arc => ({...arc, from: nodeAt(arc.src, arc.dst), to: nodeAt(arc.dst, arc.src)}))
    .filter(({from, to}) => from && to && from !== to);
  return d3.flatGroup(ended, arc => arc.from, arc => arc.to).flatMap(([from, to, parallel]) => {
    const angle = direction(from, to);
    const start = reach(from, angle) + 2;
    const end = Math.max(start + 8, Math.hypot(to.x - from.x, to.y - from.y) - reach(to, angle) - 2);
    const side = from.id < to.id ? 1 : -1;
    return d3.sort(parallel, arc => portsOf(arc).sort()[0]).map((arc, index) => ({...arc, start, end,
      angle: angle * 180 / Math.PI, lane: side * LANE_WIDTH * (index - (parallel.length - 1) / 2)}));
  });
}

function halfArrow({start, end, fill}) {
  const outer = 3 + 3.5 * Math.min(fill, 1);
  const neck = Math.max(start, end - 12);
  return `M${start},1 H${end} L${neck},${outer + 4} V${outer} H${start} Z`;
}

function drawArcs(arcs, {lit, replaced, bottleneck, onArc}) {
  const drawn = arcLayer.selectAll('.arc').data(d3.sort(arcs, arc => lit.has(arc.id), arc => arc.id), arc => arc.id)
    .join(enter => enter.append('g').attr('class', 'arc').attr('data-id', arc => arc.id).call(arc => {
      arc.append('title');
      arc.append('path').attr('class', 'halo');
      arc.append('path').attr('class', 'arrow');
    }))
    .classed('lit', arc => lit.has(arc.id))
    .classed('replaced', arc => replaced.has(arc.id) && !lit.has(arc.id))
    .classed('bottleneck', arc => arc.id === bottleneck)
    .attr('transform', ({from, angle, lane}) => `translate(${from.x} ${from.y}) rotate(${angle}) translate(0 ${lane})`)
    .on('click', (event, arc) => onArc(arc.id));
  drawn.select('.halo').attr('d', ({start, end}) => `M${start},4.5 H${end}`);
  drawn.select('.arrow').attr('d', halfArrow).attr('fill', arc => colourOf(arc.fill));
  drawn.select('title').text(arc => [arcName(arc), `${format.percent(arc.fill)} full: ${describeLoad(arc)} Mbit/s`,
    format.count(arc.flows, 'flow'), arc.risk && describeRisk(arc)].filter(Boolean).join('\n'));
  drawn.selectAll('.mark').data(arc => (arc.risk ? [arc] : [])).join('path').attr('class', 'mark')
    .attr('d', d3.symbol(d3.symbolTriangle, 110))
    .attr('transform', ({start, end, angle}) => `translate(${(start + end) / 2} 15) rotate(${-angle})`);
}

function drawNodes(switches, hosts) {
  hostLayer.selectAll('circle').data(hosts.values()).join('circle')
    .attr('class', 'host').attr('r', HOST_RADIUS).attr('cx', host => host.x).attr('cy', host => host.y);
  const drawn = switchLayer.selectAll('.switch').data(switches.values(), node => node.id)
    .join(enter => enter.append('g').attr('class', 'switch').call(node => {
      node.append('title').text(({id}) => id);
      node.append('rect').attr('y', -LABEL_HEIGHT / 2).attr('height', LABEL_HEIGHT).attr('rx', 6);
      node.append('text');
    }))
    .attr('transform', ({x, y}) => `translate(${x} ${y})`);
  drawn.select('rect').attr('x', node => -node.halfWidth).attr('width', node => 2 * node.halfWidth);
  drawn.select('text').text(node => node.label);
}

/**
 * Draws the arcs. The emphasis has the ids to light, those of a replaced path, the bottleneck's id, whether to dim the
 * rest, and what to do when an arc is clicked.
 */
export function showMap(arcs, emphasis) {
  learnTopology(arcs);
  const switches = locateSwitches(arcs);
  const hosts = locateHosts(arcs, switches, emphasis.lit);
  svg.classed('lighting', emphasis.dim);
  drawArcs(locateArcs(arcs, switches, hosts), emphasis);
  drawNodes(switches, hosts);
  d3.select('#no-arcs').property('hidden', arcs.length > 0);
}
