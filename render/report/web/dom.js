// Building elements. A string always becomes a text node or an attribute's value, never markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== null && value !== false) element.setAttribute(name, value);
  }
  return put(element, children);
}

// Replaces an element's children. Lists are flattened, and false, null and undefined are left out.
function put(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

// h("p.small.quiet", {title: "...", click: handler}, "text", child)
function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = fill(document.createElement(tag), attributes, children);
  element.classList.add(...classes);
  return element;
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const figure = (number) => number.toLocaleString("en");
const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

// `figures` is a list of [value, label].
function pageHeader(title, subtitle, figures = []) {
  return h("header", {},
    h("div", {}, h("h1", {}, title), h("p.quiet", {}, subtitle)),
    h("div.figures", {}, figures.filter(Boolean).map(([value, label]) =>
      h("div", {}, h("b", {}, typeof value === "number" ? figure(value) : value), h("span.quiet.small", {}, label)))));
}

function panel(title, explanation, ...children) {
  return h("section.panel", {}, h("h2", {}, title), explanation && h("p.quiet.small", {}, explanation), children);
}

function foldedPanel(title, ...children) {
  return h("details.panel", {}, h("summary", {}, title), children);
}

function isOnBackdrop(dialog, click) {
  const box = dialog.getBoundingClientRect();
  const inside = click.x >= box.left && click.x <= box.right && click.y >= box.top && click.y <= box.bottom;
  return click.target === dialog && !inside;
}

// `options` is a list of [label, value].
function menu(label, options, chosen, choose) {
  const select = h("select", { "aria-label": label, change: () => choose(options[select.selectedIndex][1]) },
    options.map(([text, value]) => h("option", { selected: value === chosen }, text)));
  return select;
}

// A run's settings, as the last panel of its report.
function settingsPanel(run) {
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  const rows = Object.entries({ command: run.command, seed: run.seed, events: run.events, ...run.settings });
  return foldedPanel("Settings", h("table.small", {}, rows.map(([name, value]) =>
    h("tr", {}, h("td.quiet", {}, name), h("td", {}, text(value))))));
}

// A word as a shell reads it.
const shellWord = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function showPage(...children) {
  document.body.append(h("main", {}, children));
}
