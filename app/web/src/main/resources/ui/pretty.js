// Writes JSON as people write policies: what fits on a line stays on it.

const WIDTH = 92;

const isPlain = value => value === null || typeof value !== 'object';
const brackets = value => (Array.isArray(value) ? '[]' : '{}');

function members(value, write) {
  return Object.entries(value)
    .map(([name, member]) => (Array.isArray(value) ? '' : `${JSON.stringify(name)}: `) + write(member));
}

function inline(value) {
  const [opening, closing] = brackets(value);
  return isPlain(value) ? JSON.stringify(value) : opening + members(value, inline).join(', ') + closing;
}

/** The policy and its sections always have a line for each member. */
export function pretty(value, depth = 0) {
  const indent = '  '.repeat(depth);
  const line = inline(value);
  if (isPlain(value) || line.length === 2 || (depth > 1 && indent.length + line.length <= WIDTH)) {
    return line;
  }
  const [opening, closing] = brackets(value);
  const lines = members(value, member => pretty(member, depth + 1)).map(member => `${indent}  ${member}`);
  return `${opening}\n${lines.join(',\n')}\n${indent}${closing}`;
}
