// Finds the policy in a text, and in the policy the place that a refusal of Weir's names.

import {Mistake, outline} from './outline.js';

const WRAPPING = ['apps', 'org.weir.app', 'weir'];
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
// As in classes[0].match or links["a-b"].capacity.
const STEP = new RegExp(String.raw`(?:^|\.)(\w+)|\[(\d+)\]|\[(${QUOTED})\]`, 'gy');
const UNKNOWN_FIELD = new RegExp(`^: unknown field (${QUOTED})`);

/** Returns the policy's node, or throws a Mistake. A network configuration that holds nothing else serves too. */
export function findPolicy(text) {
  const root = outline(text);
  return WRAPPING.reduce((node, name) => (node?.children?.size === 1 ? node.children.get(name) : null), root) ?? root;
}

/** Weir cuts a long name short, and ends it with dots. */
function childNamed(node, quoted) {
  const name = JSON.parse(quoted);
  const fits = key => name.endsWith('...') && String(key).startsWith(name.slice(0, -3));
  return node.children?.get(name) ?? [...node.children ?? []].find(([key]) => fits(key))?.[1];
}

/** Marks a value; or of a list or an object, which may be long, only the name or the opening bracket. */
const spanOf = node => (node.children ? node.key ?? {start: node.start, end: node.start + 1} : node);

/** Returns a refusal as a Mistake at its place. A field that is missing is marked at the object that lacks it. */
export function locate(message, policy) {
  let node = policy;
  let cause = message;
  for (const {0: step, 1: field, 2: index, 3: quoted} of message.matchAll(STEP)) {
    node = (quoted ? childNamed(node, quoted) : node.children?.get(field ?? Number(index))) ?? node;
    cause = cause.slice(step.length);
  }
  const [, unknown] = UNKNOWN_FIELD.exec(cause) ?? [];
  return new Mistake(message, (unknown && childNamed(node, unknown)?.key) || spanOf(node));
}
