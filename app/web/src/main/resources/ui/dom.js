// What the views share in building their parts.

/** Gives a parent one child for each datum, copied from a template of the page. */
export function repeat(parent, templateId, data, key) {
  const template = document.getElementById(templateId).content.firstElementChild;
  return parent.selectChildren().data(data, key).join(enter => enter.append(() => template.cloneNode(true)));
}

/** Fills a description list from items that have a term and a text. */
export function describe(list, items) {
  const entries = repeat(list, 'term', items);
  entries.select('dt').text(item => item.term);
  entries.select('dd').call(setText, item => item.text);
  return entries;
}

/** Leaves an unchanged text alone, so that it stays selected and a screen reader does not repeat it. */
export function setText(selection, text) {
  selection.each((datum, index, nodes) => {
    const wanted = typeof text === 'function' ? text(datum) : text;
    if (nodes[index].textContent !== wanted) {
      nodes[index].textContent = wanted;
    }
  });
}

/** Lets the up and down arrows move the focus between the rows of a list or a table's body. */
export function enableArrows(parent) {
  parent.on('keydown', event => {
    const row = event.target.closest('tr, li');
    const next = {ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling}[event.key];
    if (next) {
      event.preventDefault();
      next.querySelector('a, button:not(.fold)').focus();
    }
  });
}

/** Runs an action on a click, one at a time. A disabled button would drop the keyboard's focus. */
export function onPress(button, action) {
  button.on('click', async () => {
    if (button.attr('aria-busy') !== 'true') {
      button.attr('aria-busy', true);
      await action().finally(() => button.attr('aria-busy', null));
    }
  });
}
