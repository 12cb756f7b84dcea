// Places switches in the unit square. The same network always gets the same picture.

const HOP = 60;
const MOST_PIVOTS = 40;
// Bounds the time of a layout: larger networks get fewer steps.
const SPRING_STEPS = 4e6;

function hopsFrom(start, neighbours) {
  const hops = new Map([[start, 0]]);
  for (const [id, distance] of hops) {
    for (const next of neighbours.get(id)) {
      if (!hops.has(next)) {
        hops.set(next, distance + 1);
      }
    }
  }
  // Islands lie just beyond the farthest switch.
  const beyond = d3.max(hops.values()) + 1;
  return id => hops.get(id) ?? beyond;
}

/** Picks switches that lie far apart, each with its distances to all others. */
function pickPivots(ids, neighbours) {
  const pivots = [];
  const nearest = new Map(ids.map(id => [id, Infinity]));
  let next = d3.greatest(ids, hopsFrom(ids[0], neighbours));
  while (pivots.length < Math.min(ids.length, MOST_PIVOTS)) {
    const hops = hopsFrom(next, neighbours);
    pivots.push({id: next, hops});
    ids.forEach(id => nearest.set(id, Math.min(nearest.get(id), hops(id))));
    next = d3.greatest(ids, id => nearest.get(id));
  }
  return pivots;
}

/** Turns the picture so that its longest extent lies across the page, and scales it to the unit square. */
function normalise(nodes) {
  const [midX, midY] = [d3.mean(nodes, node => node.x), d3.mean(nodes, node => node.y)];
  const angle = Math.atan2(2 * d3.sum(nodes, ({x, y}) => (x - midX) * (y - midY)),
    d3.sum(nodes, ({x, y}) => (x - midX) ** 2 - (y - midY) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = nodes.map(({x, y}) => [x * cos + y * sin, y * cos - x * sin]);
  const [toX, toY] = [0, 1].map(axis => {
    const [low, high] = d3.extent(turned, point => point[axis]);
    const span = Math.max(high - low, 1.5 * HOP);
    return value => 0.5 + (value - (low + high) / 2) / span;
  });
  return new Map(nodes.map(({id}, index) => [id, {x: toX(turned[index][0]), y: toY(turned[index][1])}]));
}

/** Returns each switch's place, given its neighbours. Springs make distances on the page follow those in hops. */
export function placeSwitches(neighbours) {
  const ids = [...neighbours.keys()].sort();
  if (ids.length === 0) {
    return new Map();
  }
  const pivots = pickPivots(ids, neighbours);
  const along = (pivot, id) => HOP * (pivots[pivot]?.hops(id) ?? 0);
  const nodes = ids.map((id, index) => (
    {id, x: (along(0, id) - along(1, id)) / 2, y: (along(2, id) - along(3, id)) / 2 + Math.sin(index)}));
  const springs = ids.flatMap(id => [
    ...[...neighbours.get(id)].map(other => ({source: id, target: other, hops: 1})),
    ...pivots.map(pivot => ({source: id, target: pivot.id, hops: pivot.hops(id)})).filter(({hops}) => hops > 1),
  ]);
  const steps = Math.max(30, Math.min(400, Math.floor(SPRING_STEPS / springs.length)));
  d3.forceSimulation(nodes).stop()
    .alphaDecay(1 - 0.01 ** (1 / steps))
    .force('springs', d3.forceLink(springs).id(node => node.id)
      .distance(({hops}) => HOP * hops).strength(({hops}) => 0.5 / hops ** 2))
    .force('room', d3.forceCollide(HOP / 3))
    .tick(steps);
  return normalise(nodes);
}

/** Returns directions for a number of stubs, spread over the widest gap between the directions that are taken. */
export function freeDirections(taken, amount) {
  const sorted = taken.length > 0 ? d3.sort(taken) : [Math.PI / 2];
  const [from, to] = d3.greatest(d3.pairs([...sorted, sorted[0] + 2 * Math.PI]), ([low, high]) => high - low);
  const step = Math.min((to - from) / (amount + 1), Math.PI / 4);
  return d3.range(amount).map(index => (from + to) / 2 + step * (index - (amount - 1) / 2));
}
