// Talks to ONOS.

const TIMEOUT_MILLIS = 15000;
const SOLVE_TIMEOUT_MILLIS = 120000;
// Not document.baseURI, which keeps a login that was typed into the address, and which fetch then refuses.
const BASE = new URL('../v1/', location.origin + location.pathname);
const APPLICATION = 'org.weir.app';
const APPLICATIONS = '../../v1/network/configuration/apps';
const CONFIGURATION = `${APPLICATIONS}/${APPLICATION}`;
const CAUSES = {403: 'this needs the role admin; a viewer may only read', 404: 'Weir is not active'};
const PARTLY_REFUSED = 207;

/** A failed request. Its status is 0 if nothing answered. */
class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

async function request(method, path, {query = {}, body, timeout = TIMEOUT_MILLIS} = {}) {
  const url = new URL(path, BASE);
  url.search = new URLSearchParams(query);
  let answer;
  try {
    answer = await fetch(url, {method, body, headers: body ? {'Content-Type': 'application/json'} : {},
      signal: AbortSignal.timeout(timeout)});
  } catch {
    throw new ApiError(0, 'ONOS does not answer');
  }
  const value = await answer.json().catch(() => null);
  // Only ONOS's answer to new configuration is empty.
  if (!answer.ok || answer.status === PARTLY_REFUSED || (value === null && path !== CONFIGURATION)) {
    throw new ApiError(answer.status, value?.code ? String(value.message)
      : CAUSES[answer.status] ?? `ONOS answered with status ${answer.status}`);
  }
  return value;
}

const solve = (method, path, options) => request(method, path, {...options, timeout: SOLVE_TIMEOUT_MILLIS});

export const status = () => request('GET', 'status');
export const flows = query => request('GET', 'flows', {query});
export const explain = id => request('GET', 'flow', {query: {id}});
export const trend = id => request('GET', 'trend', {query: {id}});
export const arcs = () => request('GET', 'arcs', {query: {sort: '-utilization', limit: 10000}});
export const groups = () => request('GET', 'groups');
export const check = () => request('GET', 'check');
export const history = () => request('GET', 'history', {query: {last: 360}});
export const devices = () => request('GET', '../../v1/devices');
export const optimize = () => solve('POST', 'optimize');
export const routeGain = () => solve('GET', 'route-gain');

/** Both take the text of one JSON object, so that its numbers arrive as they were typed. */
export const preview = (text, query) => solve('POST', 'preview', {query, body: `{"policy": ${text}}`});
export const applyPolicy = text => request('POST', CONFIGURATION, {body: `{"weir": ${text}}`});

/** Reads the section of all applications, because ONOS logs an error whenever it is asked for one that is absent. */
export async function policy() {
  const found = (await request('GET', APPLICATIONS))[APPLICATION]?.weir;
  if (!found) {
    // ONOS gives the same answer for no policy as for no Weir.
    await status();
  }
  return found ?? {};
}
