// Paints a drawing on a canvas. It is told everything, and keeps nothing.
//
// A *scene* has the `drawing`, its `looks`, the canvas's `width` and `height`, the `scale` in pixels for a typical link,
// `placeOf` and `labelOf` for an item, `isShown`, and the `focus`: the items that are `chosen`, those `linked` to each
// other in bold, and those that could go `instead`. If any are linked or could go, the rest fades.
/* exported paint, radiusAt, LABEL_SCALE */
'use strict';

const MARK_COLOUR = '#0072B2';
const INSTEAD_COLOUR = '#009E73';
const CENTRE_COLOUR = '#D55E00';
const LABEL_SCALE = 42;  // Below this, most labels would have no room.
const ARROW_SCALE = 24;
const FEW_ITEMS = 100;  // So few have their labels at any scale.
const MOST_LABELS = 400;
const LABEL_HEIGHT = 15;
const FOCUS_RADIUS = 7;

const radiusAt = (scale) => Math.min(8, Math.max(1, scale / 6));

function circle(pen, [x, y], radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

function paintLinks(pen, scene, isWanted, radius) {
  const { items, links, directed } = scene.drawing;
  pen.beginPath();
  links.forEach(([u, v], i) => {
    if (!isWanted(items[u], items[v])) return;
    const [[x, y], [toX, toY]] = [scene.placeOf(items[u]), scene.placeOf(items[v])];
    if (Math.max(x, toX) < 0 || Math.max(y, toY) < 0 || Math.min(x, toX) > scene.width || Math.min(y, toY) > scene.height) return;
    const isRepeat = i > 0 && links[i - 1][0] === u && links[i - 1][1] === v;
    pen.moveTo(x, y);
    if (u === v) pen.arc(x + 1.5 * radius, y, 1.5 * radius, -Math.PI, Math.PI);
    else if (isRepeat) pen.quadraticCurveTo((x + toX) / 2 + (toY - y) / 3, (y + toY) / 2 - (toX - x) / 3, toX, toY);
    else pen.lineTo(toX, toY);
    const angle = Math.atan2(y - toY, x - toX);
    const tip = [toX + radius * Math.cos(angle), toY + radius * Math.sin(angle)];
    for (const turn of directed && scene.scale >= ARROW_SCALE ? [-0.4, 0.4] : []) {
      pen.moveTo(...tip);
      pen.lineTo(tip[0] + 8 * Math.cos(angle + turn), tip[1] + 8 * Math.sin(angle + turn));
    }
  });
  pen.stroke();
}

function paintItem(pen, scene, item, radius) {
  const place = scene.placeOf(item);
  const isInstead = scene.focus.instead.has(item);
  circle(pen, place, radius);
  if (isInstead) {
    pen.beginPath();
    pen.rect(place[0] - radius, place[1] - radius, 2 * radius, 2 * radius);
  }
  Object.assign(pen, { fillStyle: isInstead ? INSTEAD_COLOUR : scene.looks[item.status].colour, strokeStyle: '#333', lineWidth: item.protected ? 3 : 1 });
  pen.fill();
  pen.setLineDash(item.cut ? [3, 2] : []);
  if (radius > 2.5) pen.stroke();
  pen.setLineDash([]);
  if (!item.centre && !scene.focus.chosen.has(item)) return;
  circle(pen, place, radius + 4);
  Object.assign(pen, { strokeStyle: scene.focus.chosen.has(item) ? MARK_COLOUR : CENTRE_COLOUR, lineWidth: 3 });
  pen.stroke();
}

/** From far away a kept item is a dot, and the others stay large enough to be seen above them. */
function paintItems(pen, scene, items) {
  const radius = radiusAt(scene.scale);
  const isDot = (item) => radius <= 2.5 && item.status === 0 && !item.centre;
  pen.fillStyle = '#666';
  for (const [x, y] of items.filter(isDot).map(scene.placeOf)) pen.fillRect(x - 0.75, y - 0.75, 1.5, 1.5);
  for (const item of items.filter((other) => !isDot(other))) paintItem(pen, scene, item, Math.max(2.5, radius));
}

const boxAt = (x, y, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2, x, y });

/**
 * Each label takes the nearest place, within `reach` rings around its item, that is free of the items and of all that is
 * `taken`, to which it adds. Returns the labels that found room.
 */
function placeLabels(pen, scene, items, taken, radius, reach) {
  taken.push(...items.map((item) => boxAt(...scene.placeOf(item), 2 * radius, 2 * radius)));
  const isFree = (box) => box.left >= 0 && box.top >= 0 && box.right <= scene.width && box.bottom <= scene.height &&
    taken.every((other) => box.left >= other.right || box.right <= other.left || box.top >= other.bottom || box.bottom <= other.top);
  const labels = [];
  for (const item of items) {
    const [text, [x, y]] = [scene.labelOf(item), scene.placeOf(item)];
    const width = pen.measureText(text).width + 6;
    for (let step = 0; step < 8 * reach; ++step) {
      const [right, down] = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]][step % 8];
      const gap = radius + 1 + LABEL_HEIGHT * Math.floor(step / 8);
      const box = boxAt(x + right * (gap + width / 2), y + down * (gap + LABEL_HEIGHT / 2), width, LABEL_HEIGHT);
      if (!isFree(box)) continue;
      taken.push(box);
      labels.push({ ...box, text, from: step < 8 ? null : [x + right * radius / 2, y + down * radius / 2] });
      break;
    }
  }
  return labels;
}

/** One that has had to move away from its item gets a line. */
function paintLabels(pen, labels) {
  Object.assign(pen, { strokeStyle: '#555', lineWidth: 1 });
  pen.beginPath();
  for (const { from, x, y } of labels.filter((label) => label.from !== null)) {
    pen.moveTo(...from);
    pen.lineTo(x, y);
  }
  pen.stroke();
  for (const { text, x, y, left, right, top } of labels) {
    pen.fillStyle = '#ffffffd9';
    pen.fillRect(left + 1, top + 1, right - left - 2, LABEL_HEIGHT - 2);
    pen.fillStyle = '#1a1a1a';
    pen.fillText(text, x, y + 1);
  }
}

/** Returns the boxes of the labels that are in focus. */
function paint(pen, scene) {
  const { chosen, linked, instead } = scene.focus;
  const isInView = (item) => {
    const [x, y] = scene.placeOf(item);
    return x > -10 && y > -10 && x < scene.width + 10 && y < scene.height + 10;
  };
  const inFocus = new Set([...chosen, ...instead, ...linked]);
  const others = scene.drawing.items.filter((item) => !inFocus.has(item) && scene.isShown(item) && isInView(item));
  const radius = radiusAt(scene.scale);
  pen.clearRect(0, 0, scene.width, scene.height);
  Object.assign(pen, { font: '12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' });

  const front = [...inFocus].filter(isInView);
  const taken = [];
  const frontLabels = placeLabels(pen, scene, front.slice(0, MOST_LABELS), taken, FOCUS_RADIUS + 5, 12);

  // A line wider than one of the screen's pixels takes ten times as long.
  Object.assign(pen, { strokeStyle: '#8a8a8a', lineWidth: 1 / window.devicePixelRatio });
  paintLinks(pen, scene, (from, to) => scene.isShown(from) && scene.isShown(to), radius);
  paintItems(pen, scene, others);
  const fades = linked.size + instead.size > 0;
  if (scene.drawing.items.length <= FEW_ITEMS || (scene.scale >= LABEL_SCALE && !fades)) {
    const named = others.length <= MOST_LABELS ? others : others.filter((item) => item.status !== 0).slice(0, MOST_LABELS);
    paintLabels(pen, placeLabels(pen, scene, named, taken, radius, 1));
  }

  pen.fillStyle = '#ffffffc0';
  if (fades) pen.fillRect(0, 0, scene.width, scene.height);
  Object.assign(pen, { strokeStyle: MARK_COLOUR, lineWidth: 3 });
  paintLinks(pen, scene, (from, to) => linked.has(from) && linked.has(to), FOCUS_RADIUS);
  paintLabels(pen, frontLabels);
  for (const item of front.reverse()) paintItem(pen, scene, item, FOCUS_RADIUS);
  return frontLabels;
}
