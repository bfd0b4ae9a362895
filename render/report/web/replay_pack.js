// Unpacks a replay pack, which render/report/replay_pack.h describes. It is read one frame at a time and only when it is
// shown, so a page with thousands of packs opens at once.

const PACK_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const DIGIT_VALUES = Object.fromEntries([...PACK_DIGITS].map((digit, value) => [digit, value]));
const ACTIONS = ["nil", "up", "left", "down", "right", "use"];
const EVENT_KINDS = ["collision", "edge", "timer", "use", "spawn", "termination", "script"];

class ReplayPack {
  constructor(game, text) {
    this.game = game;
    this.text = text;
    this.rewind();
  }

  // Arithmetic, since JavaScript's bit operators stop at 32 bits.
  number() {
    for (let value = 0, weight = 1; ; weight *= 32) {
      const digit = DIGIT_VALUES[this.text[this.at++]];
      value += (digit % 32) * weight;
      if (!(digit >= 32)) return value;
    }
  }

  signed() {
    const packed = this.number();
    return packed % 2 ? -(packed + 1) / 2 : packed / 2;
  }

  string(size) {
    return new TextDecoder().decode(Uint8Array.from({ length: size }, () => this.number()));
  }

  rewind() {
    this.at = this.score = this.born = 0;
    this.ticks = -1;
    this.held = new Map();
    this.sprites = new Map();
    this.gliding = new Set();
    this.byType = this.game.types.map(() => new Set());
    this.width = this.number();
    this.height = this.number();
    this.block = this.number();
    for (let cell = 0; cell < this.width * this.height; ) {
      const types = this.game.tiles[this.number()]?.types ?? [];
      for (let run = this.number(); run > 0; run--, cell++)
        for (const type of types) this.add(type, (cell % this.width) * this.block, Math.floor(cell / this.width) * this.block);
    }
    this.next();
  }

  add(type, x, y) {
    const sprite = { type, x, y, width: this.block, height: this.block, angle: -1, health: 0, fullHealth: 0, dx: 0, dy: 0 };
    this.sprites.set(this.born++, sprite);
    this.byType[type].add(sprite);
  }

  get ended() {
    return this.at >= this.text.length;
  }

  next() {
    const head = this.number();
    this.action = ACTIONS[head % 6];
    this.fired = [];
    this.events = [];
    this.ticks++;
    for (let notes = Math.floor(head / 6); notes > 0; notes--) {
      const note = this.number();
      this.apply(note % 16, Math.floor(note / 16));
    }
    for (const sprite of this.gliding) {
      sprite.x += sprite.dx;
      sprite.y += sprite.dy;
    }
  }

  // The kinds are those of replay_pack.c.
  apply(kind, subject) {
    const sprite = this.sprites.get(subject);
    const read = () => this.signed();
    switch (kind) {
      case 0:
        return this.add(subject, read(), read());
      case 1:
        this.sprites.delete(subject);
        this.gliding.delete(sprite);
        return this.byType[sprite.type].delete(sprite);
      case 2:
        this.gliding.delete(sprite);
        return Object.assign(sprite, { x: sprite.x + read(), y: sprite.y + read() });
      case 3:
        return this.gliding.add(Object.assign(sprite, { dx: read(), dy: read() }));
      case 4:
        return (sprite.angle = read());
      case 5:
        return Object.assign(sprite, { width: read(), height: read() });
      case 6:
        sprite.health = read();
        return (sprite.fullHealth = Math.max(sprite.fullHealth, sprite.health));
      case 7:
        return (this.score += read());
      case 8:
        return this.held.set(subject, read());
      case 9:
        return this.fired.push({ mechanic: subject, x: read(), y: read() });
      case 10:
        return this.events.push({
          line: subject, kind: EVENT_KINDS[read()], a: read(), b: read(), x: read(), y: read(), applied: !!read(),
          times: read(), effect: this.string(read()),
        });
      default:
        return this.events.push({ effect: "print", text: this.string(subject), applied: true });
    }
  }

  // Shows the level after this many ticks.
  seek(ticks) {
    if (ticks < this.ticks) this.rewind();
    while (this.ticks < ticks && !this.ended) this.next();
  }

  // For each frame, the mechanics that fired in it. It is left at its start.
  firings() {
    this.seek(0);
    const frames = [this.fired];
    while (!this.ended) {
      this.next();
      frames.push(this.fired);
    }
    this.seek(0);
    return frames;
  }

  // The types that appear at any time. It is left at its start.
  typesSeen() {
    const types = new Set();
    for (this.seek(0); ; this.next()) {
      for (const [type, sprites] of this.byType.entries()) if (sprites.size) types.add(type);
      if (this.ended) break;
    }
    this.seek(0);
    return this.game.order.filter((type) => types.has(type));
  }

  get player() {
    for (const [type, sprites] of this.byType.entries())
      if (this.game.types[type].player) for (const sprite of sprites) return sprite;
    return undefined;
  }
}
