// Places the marks that Burstmap has worked out. Users' text goes only into textContent or onto a
// canvas, never into markup.
"use strict";

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const items = [...$("bursts").children];
const lastStep = data.steps.length - 1;
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
const STEP_MILLISECONDS = Math.min(Math.max(30000 / data.steps.length, 80), 600);
const FLIGHT_MILLISECONDS = 500;
const CELL_LENGTH = 5;

const state = { time: data.time, camera: data.camera, chosen: data.chosen };
let colors = {};
let dots = [];
let flight = null;
let playing = null;
let frame = 0;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const mix = (from, to, amount) => from + (to - from) * amount;
const ease = (t) => t * t * (3 - 2 * t);
const currentStep = () => Math.round(state.time);
const color = (name) => (colors[name] ??= getComputedStyle(document.body).getPropertyValue("--" + name));

function readCells(series, step) {
  const flat = series.cells[step], cells = new Map();
  for (let i = 0; i < flat.length; i += CELL_LENGTH) {
    const [place, count, expected, size, level] = flat.slice(i, i + CELL_LENGTH);
    cells.set(place, { count, expected, size, level });
  }
  return cells;
}

// Clears a canvas, at the screen's resolution.
function begin(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas, pen = canvas.getContext("2d");
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  return { pen, width, height };
}

function measureView() {
  const { clientWidth: width, clientHeight: height } = $("map"), [x, y, across, down] = state.camera;
  const scale = Math.min(width / across, height / down) || 1;
  const largest = 0.032 * Math.sqrt(width * height);
  return {
    scale, width, height,
    project: (px, py) => [width / 2 + (px - x) * scale, height / 2 + (py - y) * scale],
    radius: (size) => (size ? Math.max(size * largest, 2.4) : 0),
  };
}

function disc(pen, [x, y], radius, fill, stroke, alpha) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.globalAlpha = alpha;
  if (fill) { pen.fillStyle = color(fill); pen.fill(); }
  if (stroke) { pen.strokeStyle = color(stroke); pen.stroke(); }
}

// How far a burst has faded in, from 0 to 1.
function presence(burst, index) {
  if (!burst.onMap && index !== state.chosen) return 0;
  return ease(clamp(1 - Math.max(burst.first - state.time, state.time - burst.last), 0, 1));
}

function placeDots(view, points) {
  const step = Math.floor(state.time), between = ease(state.time - step);
  dots = data.series.flatMap((series, index) => {
    const from = readCells(series, step), to = readCells(series, Math.ceil(state.time));
    return [...new Set([...from.keys(), ...to.keys()])].map((place) => {
      const a = from.get(place), b = to.get(place);
      const radius = mix(view.radius(a?.size), view.radius(b?.size), between);
      const level = Math.round(mix((a ?? b).level, (b ?? a).level, between));
      // Compared queries step aside from one another.
      const aside = data.series.length > 1 ? [[-1, 0], [1, 0], [0, -1], [0, 1]][index] : [0, 0];
      const point = points[place].map((value, axis) => value + aside[axis] * radius / 2);
      return { place, radius, point, fill: series.color ?? "excess" + level };
    });
  }).sort((a, b) => b.radius - a.radius);
}

function drawDots(pen, points) {
  const covered = atob(data.covered[currentStep()]);
  pen.lineWidth = 0.7;
  const marked = new Set(dots.map((dot) => dot.place));
  points.forEach((point, place) => {
    if (marked.has(place)) return;
    const has = covered.charCodeAt(place >> 3) >> (place & 7) & 1;
    disc(pen, point, 1.6, has && "quiet", !has && "quiet", has ? 1 : 0.6);
  });
  for (const dot of dots) {
    disc(pen, dot.point, dot.radius, dot.fill, null, dot.fill === "quiet" ? 0.35 : 0.86);
    disc(pen, dot.point, dot.radius, null, "ink", dot.fill === "quiet" ? 0.1 : 0.45);
  }
}

// Returns the box that the burst's label goes beside.
function drawBurst(pen, view, points, burst, alpha, chosen) {
  const hue = "hue" + burst.hue, whole = [0, 0, view.width, view.height];
  const inView = burst.places.map((place) => points[place]).filter((point) => overlap(boxAround(point, 1), whole));
  if (!inView.length) return drawPointer(pen, view, points[burst.places[0]], hue, alpha);
  const reach = (place) => Math.max(dots.find((dot) => dot.place === place)?.radius ?? 0, 3) + 3;
  pen.strokeStyle = pen.fillStyle = color(hue);
  pen.lineWidth = chosen ? 2.2 : 1.4;
  if (burst.box) {
    const margin = view.radius(burst.size) + 5;
    const [x0, y0] = view.project(burst.box[0], burst.box[1]).map((value) => value - margin);
    const [x1, y1] = view.project(burst.box[2], burst.box[3]).map((value) => value + margin);
    pen.globalAlpha = 0.08 * alpha;
    pen.fillRect(x0, y0, x1 - x0, y1 - y0);
    pen.globalAlpha = alpha;
    pen.strokeRect(x0, y0, x1 - x0, y1 - y0);
    return [x0, y0, x1, y1];
  }
  pen.beginPath();
  burst.ties.forEach((other, i) => {
    pen.moveTo(...points[burst.places[i]]);
    pen.lineTo(...points[burst.places[other]]);
  });
  pen.globalAlpha = 0.35 * alpha;
  pen.stroke();
  for (const place of burst.places) disc(pen, points[place], reach(place), null, hue, alpha);
  const margin = reach(burst.places[0]), xs = inView.map(([x]) => x), ys = inView.map(([, y]) => y);
  const box = [Math.min(...xs) - margin, Math.min(...ys) - margin, Math.max(...xs) + margin, Math.max(...ys) + margin];
  return box[2] - box[0] < view.width / 3 ? box : boxAround(inView[0], margin);
}

// An arrow at the edge, towards a burst that is out of sight.
function drawPointer(pen, view, [x, y], hue, alpha) {
  const at = [clamp(x, 12, view.width - 12), clamp(y, 12, view.height - 12)];
  const angle = Math.atan2(y - at[1], x - at[0]);
  pen.beginPath();
  for (const turn of [0, 2.5, -2.5]) pen.lineTo(at[0] + 9 * Math.cos(angle + turn), at[1] + 9 * Math.sin(angle + turn));
  pen.globalAlpha = alpha;
  pen.fillStyle = color(hue);
  pen.fill();
  return boxAround(at, 9);
}

const boxAround = ([x, y], radius) => [x - radius, y - radius, x + radius, y + radius];
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

// Writes a label on the first free side of a box, or leaves it out.
function drawLabel(pen, view, taken, { text, box, hue, alpha }) {
  pen.font = `${hue ? "bold 13px" : "11px"} ${getComputedStyle(document.body).fontFamily}`;
  const width = pen.measureText(text).width, height = hue ? 17 : 14;
  const centered = clamp((box[0] + box[2] - width) / 2, 3, view.width - width - 3);
  const middle = (box[1] + box[3] - height) / 2;
  const sides = [[centered, box[1] - height - 2], [centered, box[3] + 2], [box[2] + 3, middle], [box[0] - width - 3, middle]];
  if (!overlap(box, [0, 0, view.width, view.height])) return;
  if (hue) sides.push([centered, Math.max(box[1], 0) + 4]);
  else sides.reverse();
  const spot = sides.map(([x, y]) => [x, y, x + width, y + height]).find((side) =>
    side[0] >= 0 && side[1] >= 0 && side[2] <= view.width && side[3] <= view.height
    && !taken.some((other) => overlap(side, other)));
  if (!spot) return;
  taken.push(spot);
  Object.assign(pen, {
    globalAlpha: alpha, lineWidth: 3, textBaseline: "middle",
    strokeStyle: color("land"), fillStyle: color(hue ?? "ink"),
  });
  pen.strokeText(text, spot[0], spot[1] + height / 2);
  pen.fillText(text, spot[0], spot[1] + height / 2);
}

function drawMap() {
  const { pen, width, height } = begin($("marks")), view = measureView();
  const points = data.places.map(([, x, y]) => view.project(x, y));
  const across = width / view.scale, down = height / view.scale, labels = [];
  $("land").setAttribute("viewBox", [state.camera[0] - across / 2, state.camera[1] - down / 2, across, down].join(" "));
  $("land").querySelector(".regions").style.display = across < data.regionsBelow ? "" : "none";
  $("marks").classList.toggle("zoomed", state.camera[2] < 0.9 * data.home[2]);
  document.querySelectorAll("#legend .size").forEach(({ style, dataset }) => {
    style.width = style.height = 2 * view.radius(+dataset.size) + "px";
  });

  placeDots(view, points);
  drawDots(pen, points);
  data.bursts.forEach((burst, index) => {
    const alpha = presence(burst, index), chosen = index === state.chosen;
    if (!alpha || !burst.places.length) return;
    const box = drawBurst(pen, view, points, burst, alpha, chosen);
    labels[chosen ? "unshift" : "push"]({ text: burst.label, box, hue: "text" + burst.hue, alpha });
  });
  const named = new Set(labels.map((label) => label.text));
  const largest = dots.slice(0, Math.ceil(width / 60)).filter((dot) => dot.radius > 2);
  for (const { place, point, radius } of largest) {
    const text = data.places[place][0];
    if (!named.has(text)) labels.push({ text, box: boxAround(point, radius), alpha: 1 });
    named.add(text);
  }
  const taken = [[width - 126, height - 46, width, height]];
  labels.filter((label) => label.hue).forEach((label) => drawLabel(pen, view, taken, label));
  taken.push(...largest.map((dot) => boxAround(dot.point, dot.radius)));
  labels.filter((label) => !label.hue).forEach((label) => drawLabel(pen, view, taken, label));
}

// The chart lines up with the slider, whose handle stops short of its ends.
const CHART_INSET = 8;
const CHART_TOP = 15;
const stepWidth = (width) => (width - 2 * CHART_INSET) / Math.max(lastStep, 1);

function drawChart() {
  const { pen, width, height } = begin($("chart")), base = height - 9, each = stepWidth(width);
  const most = data.series.flatMap((series) => series.totals).reduce((a, b) => Math.max(a, b), 1);
  const bar = Math.max(Math.min(0.8 * each, 2 * CHART_INSET) / data.series.length, 1);
  data.series.forEach((series, index) => {
    pen.fillStyle = color(series.color ?? "mentions");
    series.totals.forEach((total, step) => pen.fillRect(
      CHART_INSET + step * each + bar * (index - data.series.length / 2), base, bar, -total / most * (base - CHART_TOP)));
  });
  pen.fillStyle = color("rule");
  pen.fillRect(0, base, width, 1);
  pen.fillRect(0, CHART_TOP, width, 0.5);
  pen.fillStyle = color("muted");
  pen.font = "11px " + getComputedStyle(document.body).fontFamily;
  pen.fillText(`${data.words.unit}: ${numbers.format(most)}`, 0, CHART_TOP - 4);
  for (const burst of [...data.bursts].reverse()) {
    pen.fillStyle = color("hue" + burst.hue);
    pen.fillRect(CHART_INSET + (burst.first - 0.45) * each, base + 4, Math.max((burst.last - burst.first + 0.9) * each, 2), 4);
  }
  pen.fillStyle = color("ink");
  pen.fillRect(CHART_INSET + state.time * each - 0.75, CHART_TOP, 1.5, height);
}

function showState() {
  const step = currentStep();
  $("slider").value = step;
  $("slider").setAttribute("aria-valuetext", data.steps[step]);
  if ($("date").textContent !== data.steps[step]) $("date").textContent = data.steps[step];
  $("date").setAttribute("aria-live", playing ? "off" : "polite");
  $("play").textContent = playing ? data.words.pause : data.words.play;
  data.bursts.forEach((burst, index) => {
    items[index].classList.toggle("showing", burst.first <= step && step <= burst.last);
    items[index].classList.toggle("chosen", index === state.chosen);
  });
}

function update() {
  showState();
  drawMap();
  drawChart();
  cancelAnimationFrame(frame);
  if (playing || flight) frame = requestAnimationFrame(advance);
}

function advance() {
  const now = performance.now();
  if (playing) {
    const time = Math.min(playing.from + (now - playing.since) / STEP_MILLISECONDS, lastStep);
    state.time = calm.matches ? Math.floor(time) : time;
    if (time === lastStep) playing = null;
  }
  if (flight) {
    const progress = calm.matches ? 1 : Math.min((now - flight.since) / FLIGHT_MILLISECONDS, 1);
    state.camera = flight.from.map((value, i) => mix(value, flight.to[i], ease(progress)));
    if (progress === 1) flight = null;
  }
  update();
}

function seek(step) {
  playing = null;
  state.time = clamp(Math.round(step), 0, lastStep);
  $("tip").hidden = true;
  update();
}

function togglePlay() {
  if (playing) return seek(state.time);
  playing = { from: state.time < lastStep ? state.time : 0, since: performance.now() };
  advance();
}

function fly(to) {
  flight = { from: state.camera, to, since: performance.now() };
  advance();
}

function zoom(factor) {
  const [x, y, across, down] = flight?.to ?? state.camera;
  const change = clamp(across / factor, data.home[2] / 100, data.home[2] * 4) / across;
  fly([x, y, across * change, down * change]);
}

function choose(index) {
  const { peak, camera } = data.bursts[index];
  state.chosen = index;
  seek(peak);
  fly(camera);
  $("map").scrollIntoView({ block: "nearest", behavior: calm.matches ? "auto" : "smooth" });
}

function showTip({ offsetX: x, offsetY: y }) {
  const view = measureView(), tip = $("tip");
  const gaps = data.places.map(([, px, py]) => {
    const point = view.project(px, py);
    return Math.hypot(point[0] - x, point[1] - y);
  });
  const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  const place = dots.findLast((dot) => gaps[dot.place] < dot.radius + 3)?.place ?? (gaps[nearest] < 14 ? nearest : -1);
  tip.hidden = place < 0;
  if (tip.hidden) return;
  tip.textContent = [data.places[place][0], ...data.series.map((series) => {
    const cell = readCells(series, currentStep()).get(place);
    const expected = cell?.expected == null ? "" : `\n${data.words.expected}: ${numbers.format(cell.expected)}`;
    return `${series.name}: ${numbers.format(cell?.count ?? 0)}${expected}`;
  })].join("\n");
  tip.style.left = clamp(x + 12, 0, view.width - tip.offsetWidth) + "px";
  tip.style.top = (y > tip.offsetHeight + 10 ? y - tip.offsetHeight - 10 : y + 18) + "px";
}

// Calls move for each position of a pointer that was pressed on the element.
function onDrag(element, start) {
  element.addEventListener("pointerdown", (down) => {
    element.setPointerCapture(down.pointerId);
    element.onpointermove = start(down);
    element.onlostpointercapture = () => (element.onpointermove = null);
    element.onpointermove(down);
  });
}

onDrag($("chart"), () => ({ offsetX }) => seek((offsetX - CHART_INSET) / stepWidth($("chart").clientWidth)));
onDrag($("marks"), (down) => {
  const [x, y, ...size] = state.camera, { scale } = measureView();
  flight = null;
  return ({ clientX, clientY }) => {
    state.camera = [x - (clientX - down.clientX) / scale, y - (clientY - down.clientY) / scale, ...size];
    update();
  };
});
for (const type of ["pointerdown", "pointermove"]) $("marks").addEventListener(type, showTip);
$("marks").addEventListener("mouseleave", () => ($("tip").hidden = true));
for (const type of ["input", "change"]) $("slider").addEventListener(type, () => seek(+$("slider").value));
$("play").addEventListener("click", togglePlay);
$("zoom-in").addEventListener("click", () => zoom(2));
$("zoom-out").addEventListener("click", () => zoom(0.5));
$("home").addEventListener("click", () => fly(data.home));
items.forEach((item, index) => item.querySelector("button").addEventListener("click", () => choose(index)));
addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (move) seek(currentStep() + move);
  else if (event.key === " " && !event.target.closest("button, summary")) togglePlay();
  else return;
  event.preventDefault();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  colors = {};
  update();
});

$("figure").hidden = false;
new ResizeObserver(update).observe($("map"));
update();
