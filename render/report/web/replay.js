// The page of `render`: one replay, beside the rules that ran at each tick.
export {};

const stage = await Stage.of({ ...data.game, pace: data.pace });
const listing = stage.listing();
const heading = h("h2");
const eventList = h("div.events.small");

// After the game's own types come the edge of the screen and the clock, as in vgdl/rules.h.
const typeName = (type) => data.game.types[type]?.name ?? { 250: "EOS", 251: "TIME" }[type];

function eventRow({ line, kind, effect, a, b, applied, times, text }) {
  const sprites = [a, b].map(typeName).filter(Boolean).join(" and ");
  return h("div", { class: !applied && "quiet" },
    line > 0 && h("span.quiet", {}, `line ${line} `), h("b", {}, effect || kind), sprites && ` ${sprites}`,
    text && h("code", {}, ` ${text}`), times > 1 && ` ×${times}`, !applied && " (no effect)");
}

function showRules(pack) {
  heading.textContent = pack.ticks ? `Rules that ran in tick ${pack.ticks - 1}` : "Rules";
  put(eventList, pack.events.length ? pack.events.map(eventRow) : h("span.quiet", {}, pack.ticks ? "None." : "No tick has been played yet."));
  for (const row of listing.querySelectorAll(".ran")) row.className = "";
  for (const { line, applied } of pack.events) listing.children[line - 1]?.classList.add("ran", applied ? "applied" : "ran");
  const first = listing.querySelector(".applied");
  if (first && (first.offsetTop < listing.scrollTop || first.offsetTop > listing.scrollTop + listing.clientHeight - 30))
    listing.scrollTop = first.offsetTop - listing.clientHeight / 2;
}

const player = new Player(stage, data, { width: 600, height: 460, onFrame: showRules });
eventList.hidden = !player.length;
player.element.firstChild.append(stage.legend(), player.side);
player.element.append(h("div.rules", {}, heading, eventList, listing));

showPage(
  pageHeader(data.game.name, `${data.level}, seed ${data.seed}`,
    player.length ? [[OUTCOMES[data.result], "result"], [data.score, "score"], [data.ticks, "ticks"]] : []),
  h("section.panel", {}, player.element));
player.seek(data.start);
player.element.focus({ preventScroll: true });
