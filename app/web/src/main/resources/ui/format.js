// Numbers and times as people read them.

const figures = new Intl.NumberFormat('en', {maximumSignificantDigits: 4});
const whole = new Intl.NumberFormat('en', {maximumFractionDigits: 0});

export function number(value) {
  if (!Number.isFinite(value)) {
    return '–';
  }
  const size = Math.abs(value);
  if ((size > 0 && size < 1e-3) || size >= 1e9) {
    return value.toExponential(1);
  }
  return (size < 1000 ? figures : whole).format(value);
}

/** With a fixed number of decimals from 0.1 to 1000, so that a column of rates lines up. */
export const rate = value => (value === 0 || (value >= 0.1 && value < 1000) ? value.toFixed(2) : number(value));

export const count = (amount, noun) => `${whole.format(amount)} ${noun}${amount === 1 ? '' : 's'}`;

export const percent = fraction => `${whole.format(100 * fraction)}%`;

export const time = millis => new Date(millis).toLocaleTimeString('en-GB');

/** As "No link is", "1 link is" or "2 links are". */
export function subject(amount, noun) {
  return `${amount === 0 ? `No ${noun}` : count(amount, noun)} ${amount > 1 ? 'are' : 'is'}`;
}

export const change = fraction => `${fraction < 0 ? '−' : '+'}${percent(Math.abs(fraction))}`;

export const solve = cycle => `${cycle.status} in ${cycle.solveMillis.toFixed(1)} ms`;
