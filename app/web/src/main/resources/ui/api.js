// Talks to ONOS.

const TIMEOUT_MILLIS = 15000;
const OPTIMIZE_TIMEOUT_MILLIS = 120000;
// Not document.baseURI, which keeps a login that was typed into the address, and which fetch then refuses.
const BASE = new URL('../v1/', location.origin + location.pathname);

/** A failed request. Its status is 0 if nothing answered. */
class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

async function request(method, path, parameters = {}, timeout = TIMEOUT_MILLIS) {
  const url = new URL(path, BASE);
  url.search = new URLSearchParams(parameters);
  let answer;
  try {
    answer = await fetch(url, {method, signal: AbortSignal.timeout(timeout)});
  } catch {
    throw new ApiError(0, 'ONOS does not answer');
  }
  const body = await answer.json().catch(() => null);
  if (!answer.ok || body === null) {
    const cause = answer.status === 404 ? 'Weir is not active' : `ONOS answered with status ${answer.status}`;
    throw new ApiError(answer.status, body?.code ? body.message : cause);
  }
  return body;
}

export const status = () => request('GET', 'status');
export const flows = query => request('GET', 'flows', query);
export const explain = id => request('GET', 'flow', {id});
export const arcs = () => request('GET', 'arcs', {sort: '-load', limit: 10000});
export const history = () => request('GET', 'history', {last: 360});
export const optimize = () => request('POST', 'optimize', {}, OPTIMIZE_TIMEOUT_MILLIS);
export const devices = () => request('GET', '../../v1/devices');
