// The text that the user has typed and not applied, kept in the browser so that it outlives the page.

const KEY = 'weir-policy-draft';

let unsaved = false;

/** Returns the draft's text and the policy from which it began, or null. */
export function readDraft() {
  try {
    const draft = JSON.parse(localStorage.getItem(KEY));
    return typeof draft?.text === 'string' ? draft : null;
  } catch {
    return null;
  }
}

export function writeDraft(draft) {
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
    unsaved = false;
  } catch {
    unsaved = draft !== null;
  }
}

// A browser that stores nothing asks before it leaves the page.
d3.select(window).on('beforeunload', event => unsaved && event.preventDefault());
