// Where the values of a JSON text are. JSON.parse tells no positions, and words its errors differently in each browser.

const SPACE = /[ \t\r\n]*/y;
// A string is taken to the end of its line if it is not closed, and anything else up to the next punctuation.
const TOKEN = /[{}[\]:,]|"(?:[^"\\\n]|\\.)*"?|[^ \t\r\n{}[\]:,"]+/y;
const DEEPEST = 32;
const BYTE_ORDER_MARK = '\uFEFF';
// What text from elsewhere brings along, by how the token begins.
const HINTS = [
  [/^(\/[/*]|#)/, 'JSON has no comments'],
  [/^['‘’“”„]/, 'JSON needs straight double quotes'],
  [/^[\s\u200B]/, 'this is not a plain space; type it again'],
];

/** A mistake, between two offsets of a text. */
export class Mistake extends Error {
  constructor(message, {start, end}) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

class Reader {
  #text;
  #token;
  #previous;

  constructor(text) {
    this.#text = text;
    this.#token = {end: text.startsWith(BYTE_ORDER_MARK) ? 1 : 0};
    this.#advance();
  }

  readAll() {
    if (this.#token.text === '') {
      throw new Mistake('the text is empty; {} is the policy with no classes', this.#token);
    }
    const root = this.#value(0);
    if (this.#token.text !== '') {
      throw new Mistake('more text follows the policy', this.#token);
    }
    return root;
  }

  #advance() {
    SPACE.lastIndex = this.#token.end;
    SPACE.test(this.#text);
    const start = TOKEN.lastIndex = SPACE.lastIndex;
    const text = TOKEN.exec(this.#text)?.[0] ?? '';
    this.#previous = this.#token;
    this.#token = {text, start, end: start + text.length};
    return this.#previous;
  }

  #unexpected(expected) {
    const {text} = this.#token;
    if (text === '') {
      return new Mistake(`the text ends, but ${expected} must follow`, this.#previous);
    }
    return new Mistake(HINTS.find(([start]) => start.test(text))?.[1] ?? `expected ${expected}`, this.#token);
  }

  #value(depth) {
    if (this.#token.text !== '{' && this.#token.text !== '[') {
      return this.#plain('a value, such as a number, or text in double quotes');
    }
    if (depth === DEEPEST) {
      throw new Mistake(`nested more than ${DEEPEST} deep`, this.#token);
    }
    const {text: opening, start} = this.#advance();
    const closing = opening === '{' ? '}' : ']';
    const children = new Map();
    while (this.#token.text !== closing) {
      if (children.size > 0) {
        this.#comma(closing);
      }
      const key = opening === '{' ? this.#key(children) : null;
      children.set(key ? key.value : children.size, {...this.#value(depth + 1), key});
    }
    return {start, end: this.#advance().end, opening, children};
  }

  #comma(closing) {
    if (this.#token.text !== ',') {
      throw this.#unexpected(`a comma or ${closing}`);
    }
    const comma = this.#advance();
    if (this.#token.text === closing) {
      throw new Mistake(`no comma may stand before ${closing}`, comma);
    }
  }

  #key(siblings) {
    const expected = 'a name in double quotes';
    if (!this.#token.text.startsWith('"')) {
      throw this.#unexpected(expected);
    }
    const key = this.#plain(expected);
    if (siblings.has(key.value)) {
      throw new Mistake('this name is given twice', key);
    }
    if (this.#token.text !== ':') {
      throw this.#unexpected('a colon');
    }
    this.#advance();
    return key;
  }

  #plain(expected) {
    const {text, start, end} = this.#token;
    try {
      const value = JSON.parse(text);
      this.#advance();
      return {start, end, value};
    } catch {
      throw text.startsWith('"')
        ? new Mistake('this text lacks its closing quote, or has a tab or a wrong escape', this.#token)
        : this.#unexpected(expected);
    }
  }
}

/**
 * Returns the root of a JSON text, or throws a Mistake. A node has a start and an end, its key if it is in an object,
 * and either a value or a map of children, by name or index.
 */
export const outline = text => new Reader(text).readAll();
