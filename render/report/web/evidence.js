// The evidence of one analysed level, as generators/run/evidence.h writes it: each win as a route and a replay,
// the idle things, and the places of no return.

/**
 * @typedef {{x: number, y: number}} Place In cells; a cell's centre is at .5.
 * @typedef {{tick: number, action: string, loses: boolean}} Mistake
 * @typedef {{film: string, ticks?: number, actions?: string, without?: string[], instead?: string[]}} Win
 * @typedef {Win & {level: string, source?: string, changed?: string, winnable?: string, shortest?: number | null,
 *   challenge?: number | null, findings?: {topic: string, text: string}[], idle?: [number, number][],
 *   mistakes?: Mistake[], other_wins?: Win[]}} AnalyzedLevel
 */

const IDLE_COLOR = "#1fb6d4";
const MISTAKE_COLOR = "#e5262f";
const TICKS_AHEAD = 24; // of the route, that are drawn once the replay has begun
const CLOSE_UP = { width: 7, height: 5 }; // the cells that are shown round a mistake
const FIRST_MISTAKES = 6; // that are shown before the reader asks for all
const MECHANIC_TOPICS = ["Needs", "Ways", "Optional", "Hazards"];
/** @type {Record<string, [number, number]>} */
const KEY_STEPS = { ACTION_UP: [0, -1], ACTION_LEFT: [-1, 0], ACTION_DOWN: [0, 1], ACTION_RIGHT: [1, 0] };

/**
 * Where the avatar is after each number of ticks.
 * @param {Stage} stage
 * @param {Win} win
 * @returns {Place[]}
 */
function routeOf(stage, win) {
  const pack = new ReplayPack(stage.game, win.film);
  /** @type {Place[]} */
  const route = [];
  for (;;) {
    const { player } = pack;
    const block = Number(pack.block);
    route.push(player ? { x: (player.x + player.width / 2) / block, y: (player.y + player.height / 2) / block } : route.at(-1) ?? { x: -9, y: -9 });
    if (pack.ended) return route;
    pack.next();
  }
}

// Draws over a picture of a level, in units of cells.
class Overlay {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} cell In pixels.
   * @param {Place} view The pixel at the canvas's top left.
   */
  constructor(canvas, cell, view = { x: 0, y: 0 }) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.matrix = new DOMMatrix([cell, 0, 0, cell, -view.x, -view.y]);
  }

  /**
   * A line with a dark edge, so that it shows on any ground.
   * @param {Path2D} path
   * @param {string} color
   * @param {number} width
   * @param {{dashes?: number[], filled?: boolean, edge?: string}} style
   */
  stroke(path, color, width, { dashes = [], filled = false, edge = INK } = {}) {
    const { context } = this;
    context.save();
    context.setTransform(this.matrix);
    context.lineCap = context.lineJoin = "round";
    context.setLineDash(dashes);
    Object.assign(context, { strokeStyle: edge, lineWidth: width + 0.05 }).stroke(path);
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: width }).stroke(path);
    if (filled) context.fill(path);
    context.restore();
  }

  /**
   * The route from a tick on, from yellow to pink. It keeps to the right, so that the way there and the way back are two
   * lines. A jump, as through a portal, is dotted.
   * @param {Place[]} route
   * @param {number} from
   * @param {number} to
   */
  route(route, from = 0, to = Infinity) {
    /** @type {{path: Path2D, color: string, jumps: boolean}[]} */
    const steps = [];
    let pen;
    for (let tick = from + 1; tick < Math.min(to, route.length); tick++) {
      const [start, end] = [route[tick - 1], route[tick]];
      const length = Math.hypot(end.x - start.x, end.y - start.y);
      if (length === 0) continue;
      const [dx, dy] = [(end.x - start.x) / length, (end.y - start.y) / length];
      const [side, trim] = [0.13 * Math.min(1, length), 0.15 * Math.min(1, length)];
      const first = `${start.x - dy * side + dx * trim} ${start.y + dx * side + dy * trim}`;
      const [x, y] = [end.x - dy * side - dx * trim, end.y + dx * side - dy * trim];
      const share = tick / route.length;
      const barb = (/** @type {number} */ turn) => `M${x} ${y}l${-0.13 * dx + turn * dy} ${-0.13 * dy - turn * dx}`;
      const next = route.slice(tick + 1, tick + 20).find((place) => place.x !== end.x || place.y !== end.y);
      const turns = !next || (length > 0.9 && Math.abs((next.x - end.x) * dx + (next.y - end.y) * dy - length) > 0.01);
      steps.push({ path: new Path2D(`M${pen ?? first}L${first}L${x} ${y}${turns ? barb(0.09) + barb(-0.09) : ""}`),
        color: `rgb(255 ${216 - 121 * share} ${61 + 115 * share})`, jumps: length > 1.9 });
      pen = `${x} ${y}`;
    }
    for (const { path, jumps } of steps) if (!jumps) this.stroke(path, INK, 0.06);
    for (const { path, color, jumps } of steps) this.stroke(path, color, 0.06, { dashes: jumps ? [0.01, 0.2] : [], edge: jumps ? INK : "#0000" });
  }

  /** @param {[number, number][]} cells */
  idle(cells) {
    for (const [x, y] of cells) this.stroke(new Path2D(`M${x + 0.06} ${y + 0.06}h.88v.88h-.88z`), IDLE_COLOR, 0.07, { dashes: [0.16, 0.16] });
  }

  /**
   * An arrow for a key that moves, and a ring for one that does not.
   * @param {Place} at
   * @param {string} action
   */
  mistake({ x, y }, action) {
    const [dx, dy] = KEY_STEPS[action] ?? [0, 0];
    const corner = (/** @type {number} */ ahead, /** @type {number} */ aside) => `${x + dx * ahead - dy * aside} ${y + dy * ahead + dx * aside}`;
    const path = dx || dy ? `M${corner(0.8, 0)}L${corner(0.42, 0.22)}L${corner(0.42, -0.22)}z` : `M${x - 0.5} ${y}a.5 .5 0 1 0 1 0a.5 .5 0 1 0 -1 0`;
    this.stroke(new Path2D(path), MISTAKE_COLOR, 0.07, { filled: Boolean(dx || dy), edge: "#fff" });
  }
}

/**
 * A small picture of a win after some ticks.
 * @param {Stage} stage
 * @param {Win} win
 * @param {number} ticks
 * @param {(overlay: Overlay) => void} annotate
 * @param {Place} [focus] The middle of a close-up.
 * @returns {HTMLCanvasElement}
 */
function annotatedStill(stage, win, ticks, annotate, focus) {
  const pack = new ReplayPack(stage.game, win.film);
  pack.seek(ticks);
  const whole = { width: Number(pack.width), height: Number(pack.height) };
  const width = Math.min(whole.width, focus ? CLOSE_UP.width : Infinity);
  const height = Math.min(whole.height, focus ? CLOSE_UP.height : Infinity);
  const cell = Math.max(1, Math.ceil(Math.min(260 / width, 200 / height) * devicePixelRatio));
  const canvas = sharpCanvas(width * cell, height * cell, `The level after ${counted(ticks, "tick")}`);
  const view = { x: cell * clamp(Math.round((focus?.x ?? 0) - width / 2), 0, whole.width - width),
    y: cell * clamp(Math.round((focus?.y ?? 0) - height / 2), 0, whole.height - height) };
  stage.draw(canvas, pack, cell, view);
  annotate(new Overlay(canvas, cell, view));
  return canvas;
}

/**
 * The start of a win, with its route.
 * @param {Stage} stage
 * @param {Win} win
 */
const routeStill = (stage, win) => annotatedStill(stage, win, 0, (overlay) => overlay.route(routeOf(stage, win)));

/** @param {string[]} names */
const listed = (names, last = "and") => (names.length > 1 ? `${names.slice(0, -1).join(", ")} ${last} ${names.at(-1)}` : names.join(""));

class Evidence {
  /**
   * @param {Stage} stage
   * @param {AnalyzedLevel} level
   * @param {unknown} footer Goes under the level.
   */
  constructor(stage, level, footer) {
    this.stage = stage;
    this.level = level;
    this.wins = level.ticks ? [level, ...(level.other_wins ?? [])] : [];
    this.screen = h("div");
    this.choices = this.wins.map((win) => h("button.card", { click: () => this.show(win) },
      routeStill(stage, win), h("b", {}, this.title(win)), h("span.quiet", {}, this.caption(win))));
    this.lanes = h("div");
    this.show(level);
    this.element = h("div.evidence", {},
      h("div", {}, this.screen, this.key(), stage.legend(new ReplayPack(stage.game, level.film).typesSeen()), footer),
      h("div", {}, this.findings(),
        this.wins.length > 1 && [h("h3", {}, "Ways to win"), h("div.cards.stills", {}, this.choices)],
        this.lanes),
      this.mistakesStrip());
  }

  /** @param {Win} win */
  title(win) {
    if (win === this.level) return this.level.shortest ? "The shortest win" : "The best win found";
    return win.without?.length ? `Without ${listed(win.without, "or")}` : "Another way";
  }

  /** @param {Win} win */
  caption(win) {
    return `${counted(win.ticks, "tick")}${win.instead?.length ? `, with ${listed(win.instead)}` : ""}`;
  }

  /**
   * Puts a win in the player, with the route that is still ahead, and the mistakes that its next key could be.
   * @param {Win} win
   */
  show(win) {
    const route = routeOf(this.stage, win);
    const mistakes = win === this.level ? this.level.mistakes ?? [] : [];
    const player = new Player(this.stage, win, { width: 620, height: 420 });
    const annotate = (/** @type {{ticks: number}} */ { ticks }) => {
      const overlay = new Overlay(player.canvas, Number(player.cell), player.view);
      overlay.route(route, ticks, ticks ? ticks + TICKS_AHEAD : Infinity);
      if (ticks === 0) overlay.idle(this.level.idle ?? []);
      for (const { tick, action } of mistakes) if (tick === ticks) overlay.mistake(route[tick], action);
    };
    Object.assign(player, { onFrame: annotate }).seek(0);
    for (const [index, choice] of this.choices.entries()) choice.setAttribute("aria-pressed", String(this.wins[index] === win));
    put(this.screen, player.element);
    put(this.lanes, player.lanes.length > 0 && [h("h3", {}, `${this.title(win)}, tick by tick`), player.side]);
    return player;
  }

  key() {
    const { ticks, idle, mistakes } = this.level;
    const item = (/** @type {string} */ kind, /** @type {string} */ text) => h("span", {}, h(`i.key.${kind}`), text);
    return h("div.legend.quiet", {}, Boolean(ticks) && item("route", "the route, from start to end"),
      Boolean(idle?.length) && item("idle", "idle"), Boolean(mistakes?.length) && item("mistake", "no way back"));
  }

  findings() {
    const findings = this.level.findings ?? [];
    /** @type {string[]} */
    const names = this.stage.game.mechanics.map((/** @type {{name: string}} */ { name }) => name);
    const marked = (/** @type {string} */ word) => (names.includes(word) ? h("span.chip", {}, this.stage.mechanicLabel(names.indexOf(word))) : word);
    return h("dl.findings", {}, findings.map(({ topic, text }, index) => [h("dt", {}, topic !== findings[index - 1]?.topic && topic),
      h("dd", {}, MECHANIC_TOPICS.includes(topic) ? text.split(/([,.;:]?(?: |$))/).map(marked) : text)]));
  }

  // The level at each tick of the shortest win where some key cannot be taken back.
  mistakesStrip() {
    const mistakes = this.level.mistakes ?? [];
    const ticks = [...new Set(mistakes.map(({ tick }) => tick))];
    if (!this.level.ticks || ticks.length === 0) return null;
    const route = routeOf(this.stage, this.level);
    const card = (/** @type {number} */ tick) => {
      const here = mistakes.filter((mistake) => mistake.tick === tick);
      const outcome = (/** @type {boolean} */ loses) => {
        const keys = here.filter((mistake) => mistake.loses === loses).map(({ action }) => action.replace("ACTION_", "").replace("NIL", "waiting").toLowerCase());
        return keys.length > 0 && h("span.quiet", {}, `${listed(keys, "or")} ${loses ? "loses at once" : "is a dead end"}`);
      };
      const click = () => {
        this.show(this.level).jump(tick);
        this.screen.scrollIntoView({ block: "nearest" });
      };
      return h("button.card", { click },
        annotatedStill(this.stage, this.level, tick, (overlay) => here.forEach(({ action }) => overlay.mistake(route[tick], action)), route[tick]),
        h("b", {}, tick ? `After ${counted(tick, "tick")}` : "At the start"), outcome(false), outcome(true));
    };
    const cards = h("div.cards.stills", { style: "--card-width: 170px" }, ticks.slice(0, FIRST_MISTAKES).map(card));
    const more = h("button", { hidden: ticks.length <= FIRST_MISTAKES, click: showAll }, `Show all ${ticks.length}`);
    function showAll() {
      put(cards, ticks.map(card));
      more.hidden = true;
    }
    return h("div.wide", {}, h("h3", {}, "Places of no return"),
      h("p.quiet.small", {}, "Along the shortest win, one key at each of these leaves the level impossible to win."), cards, more);
  }
}

/** @param {string[]} [only] The words to explain, if not all. */
function wordsPanel(only) {
  const words = [
    ["Needed", "Every win triggers it. Proved means that no play without it wins; searched, that a long search found none."],
    ["Essential", "With its effect switched off, nothing wins. A need that is not essential is only in the way, like a coin in a corridor."],
    ["Way", "A least set of skills that wins."],
    ["Challenge", "How much a player has to work out. It counts decisions, not steps: a corridor is 0."],
    ["Idle", "It could be floor or wall: the shortest win is the same, and no tempting mistake goes. Places are (x,y), from 0 at the top left."],
    ["Dead end", "A state that is not lost yet, but can no longer be won."],
  ].filter(([word]) => only?.includes(word) ?? true);
  return foldedPanel("What the words mean", h("dl.findings", {}, words.map(([word, meaning]) => [h("dt", {}, word), h("dd", {}, meaning)])));
}
