// A drawing with its title, controls and legend, and what the selection puts in focus there.
/* global data, state, select, onUpdate, vertexAt, reasonFor, itemOf, labelOf, byId, element, legendKey, shortened, Pane */
/* exported panes, figureOf */
'use strict';

const LONGEST_LABEL = 24;
const panes = {};

/** In the graph, a node stands for its clique. In a digraph, a vertex stands for the node of which it is a member. */
function focusIn(kind) {
  const { selection } = state;
  const drawn = (items) => new Set(items.filter((item) => item !== undefined));
  const vertices = (indices) => drawn(indices.map((index) => itemOf(vertexAt(index))));
  const focus = { chosen: new Set(), linked: new Set(), instead: new Set() };
  if (selection === null) return focus;
  if (kind !== 'graph' && selection.kind === 'graph') return { ...focus, chosen: drawn([data.drawings[kind].canonical.get(selection.index)]) };
  if (kind !== 'graph') return { ...focus, chosen: drawn(selection.kind === kind ? [itemOf(selection)] : []) };
  if (selection.kind !== 'graph') return { ...focus, chosen: vertices(itemOf(selection).clique), linked: vertices(itemOf(selection).clique) };
  const { obstruction = [], instead = [] } = reasonFor(selection) || {};
  return { chosen: vertices([selection.index]), linked: vertices(obstruction), instead: vertices(instead || []) };
}

function legendOf(kind, { items, directed }) {
  const statuses = [...new Set(items.map((item) => item.status))].sort();
  const any = (key) => items.some((item) => item[key]);
  const hasReasons = kind === 'graph' && data.reasons.length > 0;
  return [
    ...statuses.map((status) => legendKey('', data.looks[status].meaning, data.looks[status].colour)),
    any('protected') && legendKey('protected', 'protected'),
    any('centre') && legendKey('centre', 'the centre of this part'),
    any('cut') && legendKey('cut', 'has neighbours that are not drawn'),
    legendKey('chosen', 'selected'),
    kind === 'graph' && !directed && legendKey('link', hasReasons ? 'its obstruction or clique' : 'its clique'),
    hasReasons && legendKey('instead', 'could go instead'),
    kind !== 'graph' && element('span', {}, 'Each node is a clique, with arrows to the next smaller ones.'),
    element('span', {}, 'Pinch or Ctrl+scroll to zoom.'),
  ].filter(Boolean);
}

function figureOf(kind) {
  const drawing = data.drawings[kind];
  const figure = byId('figure').content.firstElementChild.cloneNode(true);
  figure.id = kind;
  figure.querySelector('strong').textContent = drawing.title;
  if (drawing.items.length === 0) {
    figure.classList.add('blank');
    figure.querySelector('.empty').textContent = `Not drawn: ${drawing.whyEmpty}.`;
    return figure;
  }
  figure.querySelector('.legend').append(...legendOf(kind, drawing));
  const entryOf = ({ index }) => ({ kind, index });
  const pane = panes[kind] = new Pane(figure.querySelector('canvas'), drawing, data.looks,
    (item) => shortened(labelOf(entryOf(item)), LONGEST_LABEL), (item) => select(item === null ? null : entryOf(item)));
  for (const control of figure.querySelectorAll('button')) {
    control.onclick = () => (control.value === '' ? pane.fit() : pane.zoom(Number(control.value)));
  }
  figure.querySelector('input').onchange = ({ target }) => pane.showCyclesOnly(target.checked);
  onUpdate(['selection'], () => pane.showFocus(focusIn(kind)));
  return figure;
}
