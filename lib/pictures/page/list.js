// The list, with its search and its order. Only the rows in view exist in the document, so its length does not matter.
/* global data, DIGRAPHS, state, update, select, onUpdate, entriesOf, matching, sorted, isSame, isDeleted, reasonFor, labelOf, weightOf */
/* global byId, element, numberText, shortened */
/* exported setUpList */
'use strict';

const ROW_HEIGHT = 30;  // As --row in the style.
const MOST_HEIGHT = 15e6;  // Browsers allow no taller element, so a longer list scrolls faster.

function extraText(entry) {
  const reason = reasonFor(entry);
  if (reason !== undefined) return reason.extra === null ? 'must go' : numberText(reason.extra, 6);
  return entry.kind !== 'graph' ? `#${entry.index}` : isDeleted(entry) ? 'deleted' : 'kept';
}

class List {
  constructor(box) {
    Object.assign(this, { box, entries: [], current: -1, whyEmpty: '' });
    box.onscroll = () => this.draw();
    box.onkeydown = (event) => this.moveBy(event);
    new ResizeObserver(() => this.draw()).observe(box);
  }

  fill(entries, whyEmpty) {
    Object.assign(this, { entries, whyEmpty });
    this.box.firstChild.style.height = entries.length > 0 ? `${Math.min(MOST_HEIGHT, entries.length * ROW_HEIGHT)}px` : '';
    this.box.scrollTop = 0;
    this.current = entries.findIndex((entry) => isSame(entry, state.selection));
    this.draw();
  }

  /** How many pixels the rows move for each that the box scrolls. */
  pace() {
    return Math.max(1, (this.entries.length * ROW_HEIGHT - this.box.clientHeight) / (MOST_HEIGHT - this.box.clientHeight));
  }

  showSelection() {
    const { box } = this;
    this.current = this.entries.findIndex((entry) => isSame(entry, state.selection));
    const top = this.current * ROW_HEIGHT;
    if (this.current >= 0) box.scrollTop = Math.min(top / this.pace(), Math.max(box.scrollTop, (top + ROW_HEIGHT - box.clientHeight) / this.pace()));
    this.draw();
  }

  moveBy(event) {
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined || this.entries.length === 0) return;
    event.preventDefault();
    select(this.entries[Math.max(0, Math.min(this.entries.length - 1, this.current + step))]);
  }

  row(position) {
    const entry = this.entries[position];
    const cells = [shortened(labelOf(entry), 80), numberText(weightOf(entry), 6), extraText(entry)];
    const row = element('div', { id: `row-${position}`, className: 'row', onclick: () => select(entry) },
      ...cells.map((text) => element('span', {}, text)));
    const label = `${cells[0]}, weight ${cells[1]}, ${reasonFor(entry) && reasonFor(entry).extra !== null ? 'keeping it adds ' : ''}${cells[2]}`;
    const attributes = { 'role': 'option', 'aria-label': label, 'aria-selected': position === this.current,
      'aria-posinset': position + 1, 'aria-setsize': this.entries.length };
    for (const [name, value] of Object.entries(attributes)) row.setAttribute(name, value);
    row.style.top = `${position * ROW_HEIGHT - (this.pace() - 1) * this.box.scrollTop}px`;
    return row;
  }

  draw() {
    const { box } = this;
    const top = box.scrollTop * this.pace();
    const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - 5);
    const end = Math.min(this.entries.length, Math.ceil((top + box.clientHeight) / ROW_HEIGHT) + 5);
    const rows = Array.from({ length: end - first }, (_, i) => this.row(first + i));
    box.firstChild.replaceChildren(...(this.entries.length > 0 ? rows : [element('p', {}, this.whyEmpty)]));
    box.setAttribute('aria-activedescendant', this.current >= first && this.current < end ? `row-${this.current}` : '');
  }
}

function setUpChoices() {
  const options = (pairs) => pairs.map(([value, text]) => new Option(text, value));
  byId('scope').append(...options([
    ...(data.deleted.length > 0 ? [['deleted', `Deleted ${data.things}`]] : []),
    ['graph', `All ${data.things}`],
    ...DIGRAPHS.map((kind) => [kind, kind === 'digraph' ? "The paper's nodes" : 'Cliques left']),
  ]));
  byId('sort').append(...options([
    ['heaviest', 'Heaviest first'],
    ['lightest', 'Lightest first'],
    ...(data.reasons.length > 0 ? [['dearest', 'Dearest to keep'], ['cheapest', 'Cheapest to keep']] : []),
  ]));
  byId('scope').onchange = ({ target: { value } }) => update({ scope: value, digraph: DIGRAPHS.includes(value) ? value : state.digraph });
  byId('sort').onchange = ({ target }) => update({ order: target.value });
}

function setUpList() {
  const list = new List(byId('list'));
  const isSearching = () => state.query.trim() !== '';
  setUpChoices();
  onUpdate(['scope', 'order', 'query'], () => {
    const isOfNodes = DIGRAPHS.includes(state.scope);
    const entries = isSearching() ? matching(isOfNodes ? state.scope : 'graph', state.query, state.digraph) :
      sorted(entriesOf(state.scope), state.order);
    const drawing = data.drawings[state.scope];
    list.fill(entries, isSearching() ? 'Nothing matches.' : `Nothing to list: ${isOfNodes ? drawing.whyEmpty : `there are no ${data.things}`}.`);
    byId('scope').value = state.scope;
    byId('sort').disabled = isSearching();
    byId('count').textContent = `${entries.length.toLocaleString('en')} ${isSearching() ? 'found' : state.scope === 'deleted' ? 'deleted' : 'in all'}`;
    byId('headings').lastChild.textContent = isOfNodes ? 'Node' : data.reasons.length > 0 ? 'Keeping adds' : 'Fate';
  });
  onUpdate(['selection'], () => list.showSelection());
  byId('search').oninput = ({ target }) => {
    update({ query: target.value });
    if (isSearching()) select(list.entries[0] || null);
    target.scrollIntoView();  // On a phone, the panel would cover it.
  };
  byId('search').onkeydown = (event) => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') list.moveBy(event);
  };
}
