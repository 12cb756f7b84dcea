// Brings the page up to date, again and again while it is visible.

const REFRESH_MILLIS = 2000;

let source;
let latest = 0;
let timer;

/** Starts on a source whose load() fetches, show(loaded) draws, and fail(cause) says that loading failed. */
export function follow(newSource) {
  source = newSource;
  d3.select(document).on('visibilitychange', () => document.hidden || refresh());
  refresh();
}

export async function refresh() {
  clearTimeout(timer);
  const number = ++latest;
  // An answer that was overtaken would undo what the user did since.
  const current = () => number === latest;
  try {
    const loaded = await source.load();
    if (current()) {
      source.show(loaded);
    }
  } catch (failure) {
    if (current()) {
      source.fail(failure);
    }
  }
  if (current() && !document.hidden) {
    timer = setTimeout(refresh, REFRESH_MILLIS);
  }
}
