// The replay player: the level, a scrubber, and a lane for each mechanic that marks the ticks at which it fired.

const MARK_TICKS = 8; // how long a mechanic stays marked on the level
const SPEEDS = [0.25, 0.5, 1, 2, 4, 10];
const LEAST_SECONDS = 2.5; // a shorter replay starts at a lower speed
const OUTCOMES = { win: "Won", loss: "Lost", open: "Not over" };

class Player {
  // `play` has a replay pack as `film`, and its result if it was played. `onFrame(pack)` is called after each change.
  constructor(stage, play, { width = 680, height = 500, onFrame = undefined } = {}) {
    this.stage = stage;
    this.play = play;
    this.onFrame = onFrame;
    this.view = { x: 0, y: 0 };
    this.pack = new ReplayPack(stage.game, play.film);
    this.frames = this.pack.firings();
    this.length = this.frames.length - 1;
    this.canvas = this.makeCanvas(width, height);
    this.status = h("div.row.status");
    this.lanes = this.makeLanes();
    this.side = h("div.side", {}, this.lanes.map((lane) => lane.element));
    this.element = h("div.player", { tabindex: -1, keydown: (event) => this.key(event) },
      h("div.screen", {}, this.canvas, this.makeControls(), this.status), this.side);
    this.seek(0);
  }

  // A level too big to read at once gets a window that follows the player.
  makeCanvas(width, height) {
    const { pack } = this;
    const fitting = Math.min(width / pack.width, height / pack.height, 64);
    this.cell = Math.max(1, Math.floor((this.length && fitting < 12 ? 20 : fitting) * devicePixelRatio));
    return sharpCanvas(Math.min(pack.width * this.cell, Math.ceil(width * devicePixelRatio)),
      Math.min(pack.height * this.cell, Math.ceil(height * devicePixelRatio)), "The replay");
  }

  makeControls() {
    const { pace } = this.stage.game;
    this.pace = pace * (SPEEDS.findLast((times) => times <= 1 && this.length >= LEAST_SECONDS * pace * times) ?? SPEEDS[0]);
    this.button = h("button.primary", { click: () => this.toggle(), title: "Space" }, "Play");
    this.scrubber = h("input", { type: "range", max: this.length, value: 0, "aria-label": "Ticks played",
      input: () => this.jump(Number(this.scrubber.value)) });
    return h("div.row", { hidden: !this.length }, this.button,
      h("button", { click: () => this.jump(this.pack.ticks - 1), "aria-label": "Back one tick" }, "‹"),
      h("button", { click: () => this.jump(this.pack.ticks + 1), "aria-label": "On one tick" }, "›"),
      this.scrubber,
      menu("Speed", SPEEDS.map((times) => [`${times}×`, pace * times]), this.pace, (chosen) => (this.pace = chosen)));
  }

  makeLanes() {
    const firings = new Map();
    for (const [ticks, fired] of this.frames.entries())
      for (const { mechanic } of fired) (firings.get(mechanic) ?? firings.set(mechanic, []).get(mechanic)).push(ticks);
    return [...firings].map(([mechanic, ticks]) => {
      const count = h("span");
      const marks = svg("svg", { viewBox: `0 0 ${Math.max(1, this.length)} 1`, preserveAspectRatio: "none" },
        svg("path", { d: ticks.map((tick) => `M${tick} 0v1`).join(""), stroke: this.stage.mechanicColor(mechanic),
          "stroke-width": 3, "vector-effect": "non-scaling-stroke" }));
      const click = () => this.jump(ticks.find((tick) => tick > this.pack.ticks) ?? ticks[0]);
      const element = h("button.lane", { click, title: "Go to the next time that it fires" },
        this.stage.mechanicLabel(mechanic), h("div.track", {}, marks), count);
      return { ticks, count, element };
    });
  }

  key(event) {
    const moves = { ArrowLeft: this.pack.ticks - 1, ArrowRight: this.pack.ticks + 1, Home: 0, End: this.length };
    if (event.target.tagName === "SELECT" || event.altKey || event.metaKey) return;
    if (event.key in moves) this.jump(moves[event.key]);
    else if (event.key === " " && event.target.tagName !== "BUTTON") this.toggle();
    else return;
    event.preventDefault();
  }

  toggle() {
    if (this.request) this.pause();
    else this.start();
  }

  start() {
    this.pause();
    if (!this.length) return;
    if (this.pack.ended) this.seek(0);
    let position = this.pack.ticks;
    let then;
    const advance = (now) => {
      position += (Math.min(now - (then ?? now), 250) * this.pace) / 1000;
      then = now;
      if (Math.floor(position) !== this.pack.ticks) this.seek(Math.floor(position));
      if (this.pack.ended || !this.element.isConnected) this.pause();
      else this.request = requestAnimationFrame(advance);
    };
    this.request = requestAnimationFrame(advance);
    this.button.textContent = "Pause";
  }

  pause() {
    cancelAnimationFrame(this.request);
    this.request = undefined;
    this.button.textContent = "Play";
  }

  jump(ticks) {
    this.pause();
    this.seek(ticks);
  }

  seek(ticks) {
    const { pack } = this;
    pack.seek(clamp(ticks, 0, this.length));
    this.follow();
    this.stage.draw(this.canvas, pack, this.cell, this.view);
    this.drawMarks();
    this.scrubber.value = pack.ticks;
    this.showStatus();
    this.side.style.setProperty("--progress", `${(100 * pack.ticks) / Math.max(1, this.length)}%`);
    for (const { ticks: firings, count, element } of this.lanes) {
      const past = firings.filter((tick) => tick <= pack.ticks);
      count.textContent = past.length;
      element.classList.toggle("fired", past.length > 0);
      element.classList.toggle("firing", pack.ticks - past.at(-1) < 3);
    }
    this.onFrame?.(pack);
  }

  follow() {
    const { pack, canvas, cell } = this;
    const { player } = pack;
    if (!player) return;
    const centre = (place, side, cells) => Math.round(clamp((place / pack.block + 0.5) * cell - side / 2, 0, cells * cell - side));
    this.view = { x: centre(player.x, canvas.width, pack.width), y: centre(player.y, canvas.height, pack.height) };
  }

  // A ring where each mechanic last fired, and its name where no newer name is in the way.
  drawMarks() {
    const context = this.canvas.getContext("2d");
    const { pack, cell, view } = this;
    const shown = new Set();
    const labels = [];
    for (let age = 0; age < MARK_TICKS && age <= pack.ticks; age++)
      for (const { mechanic, x, y } of this.frames[pack.ticks - age]) {
        if (shown.has(mechanic)) continue;
        shown.add(mechanic);
        const at = { x: (x / pack.block + 0.5) * cell - view.x, y: (y / pack.block + 0.5) * cell - view.y };
        context.globalAlpha = Math.min(1, 2 - (2 * age) / MARK_TICKS);
        context.strokeStyle = context.fillStyle = this.stage.mechanicColor(mechanic);
        context.lineWidth = 2.5 * devicePixelRatio;
        context.beginPath();
        context.arc(at.x, at.y, cell * (0.6 + 0.03 * age), 0, 2 * Math.PI);
        context.stroke();
        context.globalAlpha = 1;
        this.drawLabel(context, this.stage.game.mechanics[mechanic].label, at, labels);
      }
  }

  drawLabel(context, text, at, labels) {
    const height = 19 * devicePixelRatio;
    context.font = `600 ${12 * devicePixelRatio}px system-ui, sans-serif`;
    const width = context.measureText(text).width + height * 0.6;
    const x = clamp(at.x - width / 2, 0, this.canvas.width - width);
    const above = at.y - this.cell * 0.7 - height;
    const y = [above, above - height - 2, at.y + this.cell * 0.7].find((y) => y >= 0 &&
      !labels.some((other) => x < other.x + other.width && other.x < x + width && Math.abs(y - other.y) < height));
    if (y === undefined) return;
    labels.push({ x, y, width });
    context.beginPath();
    context.roundRect(x, y, width, height, height / 4);
    context.fill();
    context.fillStyle = "#fff";
    context.textBaseline = "middle";
    context.fillText(text, x + height * 0.3, y + height * 0.53);
  }

  showStatus() {
    const { pack, play } = this;
    if (!this.length) return put(this.status, play.actions && h("span.quiet", {}, "This replay did not fit in the page."));
    const held = [...pack.held].filter(([, amount]) => amount);
    return put(this.status,
      h("span", {}, `${pack.ticks} of ${counted(this.length, "tick")}`),
      h("span", {}, `score ${pack.score}`),
      held.map(([type, amount]) => h("span", {}, `${this.stage.game.types[type].label} ${amount}`)),
      pack.ticks > 0 && h("span.quiet", {}, `action ${pack.action}`),
      pack.ended && h("b", { class: play.result }, OUTCOMES[play.result]));
  }
}
