// One graph or digraph on a canvas, with pan and zoom. A typical link is 1 long in the items' coordinates, and `scale`
// pixels on the screen.
/* exported Pane */
'use strict';

const MARK_COLOUR = '#0072B2';
const INSTEAD_COLOUR = '#009E73';
const LABEL_SCALE = 42;  // Below this, labels would cover each other.
const FEW_ITEMS = 100;  // So few have their labels at any scale.
const ARROW_SCALE = 24;
const MOST_SCALE = 4000;
const CLICK_SLACK = 4;  // A pointer that moves more pixels than this drags.

/** For each item, whether it lies on a cycle or between two: what is left when leaves are peeled off. */
function onCycles(count, links) {
  const around = Array.from({ length: count }, () => []);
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
  return degree.map((left) => left > 1);
}

class Pane {
  /** `labelOf` gives an item's text, and `onPick` hears of the item that was clicked, or of null. */
  constructor(canvas, view, looks, labelOf, onPick) {
    Object.assign(this, { canvas, view, looks, labelOf, onPick });
    Object.assign(this, { x: 0, y: 0, scale: 1, leastScale: 0, cyclesOnly: false, marked: new Set(), isDue: false });
    Object.assign(this, { obstruction: new Set(), instead: new Set() });
    onCycles(view.items.length, view.links).forEach((isOnCycle, i) => { view.items[i].isOnCycle = isOnCycle; });
    this.followPointers();
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), event.offsetX, event.offsetY);
    }, { passive: false });
    new ResizeObserver(() => (this.hasMoved ? this.redraw() : this.fit())).observe(canvas);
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
    return !this.cyclesOnly || item.isOnCycle || this.marked.has(item) || this.instead.has(item);
  }

  screenPosition(item) {
    return [item.x * this.scale + this.x, item.y * this.scale + this.y];
  }

  radius() {
    return Math.min(9, Math.max(1, this.scale / 6));
  }

  itemAt(x, y) {
    let nearest = null;
    let least = this.radius() + 8;
    for (const item of this.view.items) {
      const [itemX, itemY] = this.screenPosition(item);
      const distance = Math.hypot(itemX - x, itemY - y);
      if (distance < least && this.isShown(item)) [nearest, least] = [item, distance];
    }
    return nearest;
  }

  pan(right, down) {
    this.x += right;
    this.y += down;
    this.hasMoved = true;
    this.redraw();
  }

  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const change = Math.min(MOST_SCALE, Math.max(this.leastScale, this.scale * factor)) / this.scale;
    this.scale *= change;
    this.pan((this.x - x) * (change - 1), (this.y - y) * (change - 1));
  }

  /** Shows all of `items`, at `mostScale` or less. */
  frame(items, mostScale) {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const range = (key) => items.reduce(([low, high], item) => [Math.min(low, item[key]), Math.max(high, item[key])], [Infinity, -Infinity]);
    const [[left, right], [top, bottom]] = [range('x'), range('y')];
    if (items.length > 0 && width > 80 && height > 80) {
      this.scale = Math.min(mostScale, (width - 80) / (right - left), (height - 60) / (bottom - top));
      this.x = (width - (left + right) * this.scale) / 2;
      this.y = (height - (top + bottom) * this.scale) / 2;
    }
    this.redraw();
  }

  fit() {
    this.frame(this.view.items.filter((item) => this.isShown(item)), 4 * LABEL_SCALE);
    this.leastScale = this.scale / 4;
    this.hasMoved = false;
  }

  /**
   * Rings `chosen`, and draws the `reason` for it, if there is one. With `goThere`, or if some of that is off the screen
   * or too small to see, it also brings it into view.
   */
  mark(chosen, goThere, reason = { obstruction: [], instead: [] }) {
    Object.assign(this, { marked: new Set(chosen), obstruction: new Set(reason.obstruction), instead: new Set(reason.instead) });
    const items = [...chosen, ...reason.obstruction, ...reason.instead];
    const zoomsIn = goThere || reason.obstruction.length > 0;
    const isOffScreen = (item) => {
      const [x, y] = this.screenPosition(item);
      return x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight;
    };
    const isHardToSee = zoomsIn && this.view.items.length > FEW_ITEMS && this.scale < LABEL_SCALE;
    if (items.length > 0 && (isHardToSee || items.some(isOffScreen))) {
      this.frame(items, zoomsIn ? Math.max(this.scale, 1.5 * LABEL_SCALE) : this.scale);
      this.hasMoved = true;
    }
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
    const { canvas } = this;
    const [width, height, density] = [canvas.clientWidth, canvas.clientHeight, window.devicePixelRatio];
    if (canvas.width !== Math.round(width * density)) canvas.width = Math.round(width * density);
    if (canvas.height !== Math.round(height * density)) canvas.height = Math.round(height * density);
    const pen = canvas.getContext('2d');
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.font = '12px system-ui, sans-serif';
    pen.textAlign = 'center';
    if (this.view.items.length === 0) {
      pen.fillText(`Nothing to draw: ${this.view.whyEmpty}.`, width / 2, height / 2);
      return;
    }

    // The sides of the screen that an item lies beyond, as bits. A link is off the screen if its ends share one.
    const margin = 60;
    for (const item of this.view.items) {
      item.left = item.x * this.scale + this.x;
      item.top = item.y * this.scale + this.y;
      item.beyond = !this.isShown(item) ? 16 :
        (item.left < -margin) | (item.left > width + margin) << 1 | (item.top < -margin) << 2 | (item.top > height + margin) << 3;
    }
    this.drawLinks(pen);
    this.drawReason(pen);
    const visible = this.view.items.filter((item) => item.beyond === 0);
    this.drawItems(pen, visible);
    this.drawLabels(pen, this.scale >= LABEL_SCALE || this.view.items.length <= FEW_ITEMS ? visible : []);
  }

  drawLinks(pen) {
    const { items, links, directed } = this.view;
    const hasArrows = directed && this.scale >= ARROW_SCALE;
    pen.lineWidth = 1 / window.devicePixelRatio;  // Any wider takes ten times as long.
    pen.strokeStyle = '#8a8a8a';
    pen.beginPath();
    links.forEach(([u, v], i) => {
      const [from, to] = [items[u], items[v]];
      if ((from.beyond & to.beyond) !== 0 || from.beyond === 16 || to.beyond === 16) return;
      pen.moveTo(from.left, from.top);
      const isRepeat = i > 0 && links[i - 1][0] === u && links[i - 1][1] === v;
      if (u === v) {
        pen.arc(from.left + 1.5 * this.radius(), from.top, 1.5 * this.radius(), -Math.PI, Math.PI);
      } else if (isRepeat) {
        pen.quadraticCurveTo((from.left + to.left) / 2 + (to.top - from.top) / 3, (from.top + to.top) / 2 - (to.left - from.left) / 3, to.left, to.top);
      } else {
        pen.lineTo(to.left, to.top);
      }
      if (hasArrows) this.addArrowhead(pen, from, to);
    });
    pen.stroke();
  }

  /** The obstruction's edges in bold, and a square around each vertex that could go instead. */
  drawReason(pen) {
    if (this.obstruction.size + this.instead.size === 0) return;
    const { items, links } = this.view;
    pen.lineWidth = 4;
    pen.strokeStyle = MARK_COLOUR;
    pen.beginPath();
    for (const [u, v] of links) {
      if (!this.obstruction.has(items[u]) || !this.obstruction.has(items[v])) continue;
      pen.moveTo(items[u].left, items[u].top);
      pen.lineTo(items[v].left, items[v].top);
    }
    pen.stroke();
    const half = this.radius() + 5;
    pen.lineWidth = 3;
    pen.strokeStyle = INSTEAD_COLOUR;
    for (const item of this.instead) pen.strokeRect(item.left - half, item.top - half, 2 * half, 2 * half);
    pen.lineWidth = 1;
  }

  addArrowhead(pen, from, to) {
    const angle = Math.atan2(from.top - to.top, from.left - to.left);
    const [x, y] = [to.left + this.radius() * Math.cos(angle), to.top + this.radius() * Math.sin(angle)];
    for (const turn of [-0.4, 0.4]) {
      pen.moveTo(x, y);
      pen.lineTo(x + 7 * Math.cos(angle + turn), y + 7 * Math.sin(angle + turn));
    }
  }

  drawItems(pen, visible) {
    const ring = (item, radius) => {
      pen.beginPath();
      pen.arc(item.left, item.top, radius, 0, 2 * Math.PI);
    };
    // From far away a kept item is a dot, and the others stay large enough to be seen above them.
    const isFar = this.radius() < 2.5;
    pen.fillStyle = '#666';
    for (const item of isFar ? visible : []) {
      if (item.status === 0) pen.fillRect(item.left - 0.75, item.top - 0.75, 1.5, 1.5);
    }
    pen.strokeStyle = '#333';
    for (const item of visible) {
      if (isFar && item.status === 0) continue;
      ring(item, isFar ? 2.5 : this.radius() * (item.weight === 0 && item.status === 0 ? 0.6 : 1));
      pen.fillStyle = this.looks[item.status].colour;
      pen.fill();
      if (!isFar) pen.stroke();
    }
    pen.lineWidth = 3;
    for (const item of visible) {
      if (!item.centre && !this.marked.has(item)) continue;
      ring(item, this.radius() + 5);
      pen.strokeStyle = this.marked.has(item) ? MARK_COLOUR : '#D55E00';
      pen.stroke();
    }
  }

  /** The marked items and those of a reason come first. A label that would cover an earlier one is left out. */
  drawLabels(pen, others) {
    const taken = [];
    pen.strokeStyle = '#fff';
    pen.lineJoin = 'round';
    pen.fillStyle = '#1a1a1a';
    const first = new Set([...this.marked, ...this.instead, ...this.obstruction]);
    const byWeight = others.filter((item) => !first.has(item)).sort((a, b) => (b.weight > 0) - (a.weight > 0));
    for (const item of [...[...first].filter((marked) => marked.beyond === 0), ...byWeight.slice(0, 600)]) {
      const text = this.labelOf(item);
      const half = pen.measureText(text).width / 2;
      const top = item.top + this.radius() + (this.marked.has(item) || this.instead.has(item) ? 18 : 13);
      if (taken.some((box) => Math.abs(box.top - top) < 12 && Math.abs(box.left - item.left) < box.half + half)) continue;
      taken.push({ left: item.left, top, half });
      pen.strokeText(text, item.left, top);
      pen.fillText(text, item.left, top);
    }
  }
}
