// Draws a game's sprites on canvases, as render/picture/canvas.c does with Cairo.

const SHAPE_SIZE = 24;
const INK = "#232733";

// `width` and `height` are in the screen's own pixels, so that cells meet without seams.
function sharpCanvas(width, height, label) {
  const canvas = h("canvas", { width, height, role: "img", "aria-label": label });
  canvas.style.width = `${width / devicePixelRatio}px`;
  return canvas;
}

function paint(context, drawing) {
  context.lineCap = context.lineJoin = "round";
  for (const [color, width, path] of drawing) {
    context.fillStyle = context.strokeStyle = color;
    context.lineWidth = width;
    if (width) context.stroke(new Path2D(path));
    else context.fill(new Path2D(path));
  }
}

class Stage {
  // `game` is what vg_page_game wrote.
  static async of(game) {
    for (const type of game.types.filter((type) => type.image)) {
      type.picture = Object.assign(new Image(), { src: type.image });
      await type.picture.decode().catch(() => (type.opacity = 0));
    }
    return new Stage(game);
  }

  constructor(game) {
    this.game = game;
    this.lines = (game.source ?? "").replace(/\n+$/, "").split("\n");
    this.stamps = new Map();
  }

  // A sprite is painted once for each size and direction, and copied from then on.
  stamp(type, width, height, angle) {
    const key = `${type} ${width} ${height} ${angle}`;
    if (this.stamps.size > 5000) this.stamps.clear();
    if (!this.stamps.has(key)) {
      const canvas = h("canvas", { width, height });
      const context = canvas.getContext("2d");
      context.setTransform(width / SHAPE_SIZE, 0, 0, height / SHAPE_SIZE, width / 2, height / 2);
      this.paintSprite(context, this.game.types[type], angle);
      this.stamps.set(key, canvas);
    }
    return this.stamps.get(key);
  }

  paintSprite(context, look, angle) {
    const turn = ((angle < 0 ? look.heading : angle) * Math.PI) / 180;
    const corner = -SHAPE_SIZE / 2;
    context.save();
    if (look.pose === "turns") context.rotate(turn);
    if (look.pose === "flips" && Math.cos(turn) < -0.01) context.scale(-1, 1);
    context.translate(corner, corner);
    context.imageSmoothingEnabled = false;
    if (look.picture) context.drawImage(look.picture, 0, 0, SHAPE_SIZE, SHAPE_SIZE);
    else paint(context, look.drawing);
    context.restore();
    if (look.pointer && angle >= 0) {
      context.rotate(turn);
      context.translate(corner, corner);
      paint(context, this.game.pointer);
    }
  }

  // A badge is drawn small in the corner of its cell.
  drawSprite(context, sprite, zoom, view, isBadge = false) {
    const look = this.game.types[sprite.type];
    const [width, height] = [sprite.width, sprite.height].map((side) => clamp(Math.round(side * zoom * look.scale), 1, 2000));
    const x = Math.round((sprite.x + sprite.width / 2) * zoom - width / 2 - view.x);
    const y = Math.round((sprite.y + sprite.height / 2) * zoom - height / 2 - view.y);
    if (x + width < 0 || y + height < 0 || x > context.canvas.width || y > context.canvas.height) return;
    const [left, top] = [width, height].map((side) => (isBadge ? Math.floor(side * 0.4) : 0));
    context.drawImage(this.stamp(sprite.type, width - left, height - top, sprite.angle), x + left, y + top);
    if (sprite.health > 0) {
      context.fillStyle = INK;
      context.fillRect(x, y + height * 0.9, width, height * 0.1);
      context.fillStyle = "#e0474c";
      context.fillRect(x, y + height * 0.9, (width * sprite.health) / sprite.fullHealth, height * 0.1);
    }
  }

  // Draws the pack's frame with cells of `cell` pixels. `view` is the pixel at the canvas's top left.
  draw(canvas, pack, cell, view = { x: 0, y: 0 }) {
    const context = canvas.getContext("2d");
    context.fillStyle = this.game.backdrop;
    context.fillRect(0, 0, canvas.width, canvas.height);
    const player = pack.ticks === 0 && pack.player;
    const underfoot = [];
    for (const type of this.game.order) {
      context.globalAlpha = this.game.types[type].opacity ?? 1;
      const mustShow = player && player.type !== type && this.game.types[type].must_show;
      for (const sprite of pack.byType[type])
        if (mustShow && sprite.x === player.x && sprite.y === player.y) underfoot.push(sprite);
        else this.drawSprite(context, sprite, cell / pack.block, view);
    }
    context.globalAlpha = 1;
    for (const sprite of underfoot) this.drawSprite(context, sprite, cell / pack.block, view, true);
  }

  // A picture of the start of a pack that fits a box of CSS pixels, with a line through the cells of `path`.
  still(text, width, height, path = []) {
    const pack = new ReplayPack(this.game, text);
    const cell = Math.max(1, Math.ceil(Math.min(width / pack.width, height / pack.height) * devicePixelRatio));
    const canvas = sharpCanvas(pack.width * cell, pack.height * cell, `A level of ${pack.width} by ${pack.height} cells`);
    this.draw(canvas, pack, cell);
    const context = Object.assign(canvas.getContext("2d"), { strokeStyle: "#e0474c", lineWidth: cell / 6, lineJoin: "round" });
    for (const [x, y] of path) context.lineTo((x + 0.5) * cell, (y + 0.5) * cell);
    context.stroke();
    return canvas;
  }

  icon(type, side = 24) {
    const pixels = Math.round(side * devicePixelRatio);
    const canvas = sharpCanvas(pixels, pixels, this.game.types[type].label);
    const context = canvas.getContext("2d");
    context.fillStyle = this.game.backdrop;
    context.fillRect(0, 0, pixels, pixels);
    context.globalAlpha = this.game.types[type].opacity;
    context.drawImage(this.stamp(type, pixels, pixels, -1), 0, 0);
    return canvas;
  }

  // Each type that appears, with the level character that places it if there is one.
  legend(types = this.game.order) {
    const tiles = Object.values(this.game.tiles).sort((a, b) => a.types.length - b.types.length);
    return h("div.legend", {}, types.filter((type) => this.game.types[type].opacity > 0).map((type) => {
      const tile = tiles.find((tile) => tile.types.includes(type));
      return h("span", {}, this.icon(type), this.game.types[type].label,
        tile && h("code.quiet", { title: "Its character in a level file" }, tile.glyph));
    }));
  }

  mechanicColor(mechanic) {
    return this.game.mechanics[mechanic].color ?? `oklch(0.57 0.16 ${(260 + mechanic * 137.5) % 360})`;
  }

  // A mechanic's name after a dot of its colour. Its rule is the tooltip.
  mechanicLabel(mechanic) {
    const { label, description, line } = this.game.mechanics[mechanic];
    return h("bdi", { title: description ?? this.lines[line - 1]?.trim() },
      h("span.dot", { style: `background: ${this.mechanicColor(mechanic)}` }), label);
  }

  // The game's file, as an element with a child for each line.
  listing() {
    return h("pre.source", {}, this.lines.map((line, index) => h("div", {}, h("span.quiet", {}, index + 1), line)));
  }
}
