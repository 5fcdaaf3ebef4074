// One drawing on a canvas, with pan and zoom. A typical link is 1 long in the items' coordinates, and `scale` pixels on
// the screen.
/* global paint, radiusAt, LABEL_SCALE */
/* exported Pane */
'use strict';

const MOST_SCALE = 4000;
const CLICK_SLACK = 4;  // A pointer that moves more pixels than this drags.
const MARGIN = 36;

/** The items that lie on a cycle or between two: what is left when leaves are peeled off. */
function onCycles({ items, links }) {
  const around = items.map(() => []);
  for (const [u, v] of links) {
    around[u].push(v);
    around[v].push(u);
  }
  const degree = around.map((list) => list.length);
  const leaves = [...degree.keys()].filter((v) => degree[v] === 1);
  while (leaves.length > 0) {
    for (const u of around[leaves.pop()]) {
      if (--degree[u] === 1) leaves.push(u);
    }
  }
  return new Set(items.filter((_, v) => degree[v] > 1));
}

function extentOf(items) {
  const range = (key) => items.reduce(([low, high], item) => [Math.min(low, item[key]), Math.max(high, item[key])], [Infinity, -Infinity]);
  return [range('x'), range('y')];
}

class Pane {
  /** `labelOf` gives an item's text, and `onPick` hears of the item that was clicked, or of null. */
  constructor(canvas, drawing, looks, labelOf, onPick) {
    Object.assign(this, { canvas, drawing, looks, labelOf, onPick, extent: extentOf(drawing.items) });
    Object.assign(this, { x: 0, y: 0, scale: 1, leastScale: 0, only: null, isDue: false, labels: [] });
    this.focus = { chosen: new Set(), linked: new Set(), instead: new Set() };
    this.followPointers();
    // A plain turn of the wheel scrolls the page. A pinch on a touchpad comes with ctrlKey.
    canvas.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY * (event.deltaMode === 0 ? 1 : 20))) / 100), event.offsetX, event.offsetY);
    }, { passive: false });
    new ResizeObserver(() => {
      this.fit();
      this.showFocus();
    }).observe(canvas);
  }

  followPointers() {
    const pointers = new Map();
    let travelled = 0;
    this.canvas.addEventListener('pointerdown', (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      travelled = pointers.size > 1 ? Infinity : 0;
    });
    this.canvas.addEventListener('pointermove', (event) => {
      if (!pointers.has(event.pointerId)) return;
      const [x, y] = pointers.get(event.pointerId);
      const other = [...pointers].find(([id]) => id !== event.pointerId);
      pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      travelled += Math.hypot(event.offsetX - x, event.offsetY - y);
      if (other === undefined) return this.pan(event.offsetX - x, event.offsetY - y);
      const [pivotX, pivotY] = other[1];
      const before = Math.hypot(x - pivotX, y - pivotY);
      if (before > 0) this.zoom(Math.hypot(event.offsetX - pivotX, event.offsetY - pivotY) / before, pivotX, pivotY);
    });
    this.canvas.addEventListener('pointerup', (event) => {
      if (pointers.delete(event.pointerId) && travelled <= CLICK_SLACK) this.onPick(this.itemAt(event.offsetX, event.offsetY));
    });
    this.canvas.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId));
  }

  isShown(item) {
    return this.only === null || this.only.has(item);
  }

  showCyclesOnly(isWanted) {
    this.only = isWanted ? onCycles(this.drawing) : null;
    this.redraw();
  }

  placeOf(item) {
    return [item.x * this.scale + this.x, item.y * this.scale + this.y];
  }

  itemsInFocus() {
    return [...this.focus.chosen, ...this.focus.instead, ...this.focus.linked];
  }

  /** What is in focus lies on top, and so is hit first. */
  itemAt(x, y) {
    const distance = (item) => Math.hypot(this.placeOf(item)[0] - x, this.placeOf(item)[1] - y);
    const nearest = (items, reach) => items.filter((item) => distance(item) < reach).sort((a, b) => distance(a) - distance(b))[0];
    return nearest(this.itemsInFocus(), 9) || nearest(this.drawing.items.filter((item) => this.isShown(item)), radiusAt(this.scale) + 10) || null;
  }

  /** A drawing that fits stays wholly inside the frame, and a larger one keeps covering it. */
  pan(right, down) {
    const within = (offset, [low, high], size) => {
      const limits = [MARGIN - low * this.scale, size - MARGIN - high * this.scale];
      return Math.max(Math.min(...limits), Math.min(Math.max(...limits), offset));
    };
    this.x = within(this.x + right, this.extent[0], this.canvas.clientWidth);
    this.y = within(this.y + down, this.extent[1], this.canvas.clientHeight);
    this.redraw();
  }

  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const change = Math.min(MOST_SCALE, Math.max(this.leastScale, this.scale * factor)) / this.scale;
    this.scale *= change;
    this.pan((this.x - x) * (change - 1), (this.y - y) * (change - 1));
  }

  /** Shows all of this extent, at `mostScale` or less. */
  frame([[left, right], [top, bottom]], mostScale) {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    if (Math.min(width, height) <= 2 * MARGIN) return;
    this.scale = Math.min(mostScale, (width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top));
    this.x = (width - (left + right) * this.scale) / 2;
    this.y = (height - (top + bottom) * this.scale) / 2;
    this.pan(0, 0);
  }

  fit() {
    this.frame(this.extent, 4 * LABEL_SCALE);
    this.leastScale = this.scale;
  }

  /** Stays where it is if all that is in focus can be seen and told apart there. */
  showFocus(focus = this.focus) {
    this.focus = focus;
    const items = [...new Set(this.itemsInFocus())];
    const places = items.slice(0, 50).map((item) => this.placeOf(item));
    const gaps = places.flatMap(([x, y], i) => places.slice(0, i).map(([otherX, otherY]) => Math.hypot(x - otherX, y - otherY)));
    const closest = Math.max(Math.min(...gaps), 1e-6);
    const isOutside = ([x, y]) => x < 10 || y < 10 || x > this.canvas.clientWidth - 10 || y > this.canvas.clientHeight - 10;
    if (closest < 24 || items.some((item) => isOutside(this.placeOf(item))))
      this.frame(extentOf(items), Math.min(MOST_SCALE, this.scale * Math.max(1, 60 / closest)));
    this.redraw();
  }

  redraw() {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      this.draw();
    });
  }

  draw() {
    const { canvas, drawing, looks, scale, focus, labelOf } = this;
    const [width, height, density] = [canvas.clientWidth, canvas.clientHeight, window.devicePixelRatio];
    if (canvas.width !== Math.round(width * density)) canvas.width = Math.round(width * density);
    if (canvas.height !== Math.round(height * density)) canvas.height = Math.round(height * density);
    // Until the user zooms in there is nothing to pan, and a swipe scrolls the page.
    canvas.style.touchAction = scale > this.leastScale ? 'none' : '';
    const pen = canvas.getContext('2d');
    pen.setTransform(density, 0, 0, density, 0, 0);
    this.labels = paint(pen, { drawing, looks, width, height, scale, focus, labelOf,
      placeOf: (item) => this.placeOf(item), isShown: (item) => this.isShown(item) });
  }
}
