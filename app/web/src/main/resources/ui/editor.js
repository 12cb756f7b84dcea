// A text area with line numbers, in which one stretch can be marked. A copy of the text behind it carries the mark.

export class Editor {
  #area;
  #copy;
  #numbers;

  /** Calls onInput after each change that the user makes. */
  constructor(root, onInput) {
    this.#area = root.querySelector('textarea');
    this.#copy = root.querySelector('.sheet pre');
    this.#numbers = root.querySelector('.numbers');
    this.#area.addEventListener('input', () => {
      this.mark(null);
      onInput();
    });
    this.mark(null);
  }

  get text() {
    return this.#area.value;
  }

  /** Also opens the editor, which is read-only until it has a text. */
  set text(text) {
    this.#area.value = text;
    this.#area.readOnly = false;
    this.mark(null);
  }

  /** Returns the line and the column of an offset, from 1. */
  position(offset) {
    const lines = this.text.slice(0, offset).split('\n');
    return {line: lines.length, column: lines.at(-1).length + 1};
  }

  /** Marks the text from a start to an end, and the number of its line; or with null, nothing. */
  mark(span) {
    const {start, end} = span ?? {start: 0, end: 0};
    const line = span ? this.position(start).line : 0;
    const numbers = this.text.split('\n').map((text, index) => `${index + 1}\n`);
    const first = Math.max(0, line - 1);
    fill(this.#copy, [this.text.slice(0, start), this.text.slice(start, end), `${this.text.slice(end)}\n`]);
    fill(this.#numbers, [numbers.slice(0, first), numbers.slice(first, line), numbers.slice(line)]
      .map(part => part.join('')));
    this.#area.setAttribute('aria-invalid', Boolean(span));
  }

  /** Puts the caret at the mark. Selecting it would let the next key wipe it out. */
  goTo({start}) {
    this.#area.focus({preventScroll: true});
    this.#area.setSelectionRange(start, start);
    this.#copy.querySelector('mark').scrollIntoView({block: 'nearest', inline: 'nearest'});
  }
}

function fill(element, texts) {
  texts.forEach((text, index) => element.children[index].replaceChildren(text));
}
