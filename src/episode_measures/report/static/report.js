// Draws the charts, and makes tables sortable and searchable. Pages read fine without it.
"use strict";

const PRINT = matchMedia("print");
const NARROW = matchMedia("screen and (max-width: 600px)");
const AXIS = { gridcolor: "#e6e9ed", zeroline: false, automargin: true, fixedrange: true };

// On a phone, labels of whole dollars would run into each other.
function fewerTicks(axis = {}) {
  if (axis.type === "category") return {};
  return { nticks: 4, tickangle: 0, ...(axis.tickformat?.startsWith("$") && { tickformat: "$~s" }) };
}

function drawChart(element) {
  const figure = JSON.parse(element.querySelector("script").textContent);
  const layout = {
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#39434f" },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    margin: { l: 8, r: 12, t: 8, b: 8 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal" },
    hovermode: "closest",
    ...figure.layout,
    xaxis: { ...AXIS, ...figure.layout.xaxis, ...(NARROW.matches && fewerTicks(figure.layout.xaxis)) },
    yaxis: { ...AXIS, ...figure.layout.yaxis },
  };
  Plotly.newPlot(element, figure.data, layout, { displayModeBar: false, responsive: true });
  element.on("plotly_click", ({ points }) => {
    if (figure.links && points[0].customdata) location.href = points[0].customdata;
  });
}

function fitCharts() {
  for (const element of document.querySelectorAll(".js-plotly-plot")) {
    Plotly.relayout(element, { autosize: true, "font.size": PRINT.matches ? 10 : 12 });
  }
}

// What the reader typed and sorted lives in the history entry, so Back finds it again.
function remembered(id) {
  return history.state?.[id] ?? {};
}

function remember(id, changes) {
  history.replaceState({ ...history.state, [id]: { ...remembered(id), ...changes } }, "");
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A cell can span several columns, and then has no figure for any of them.
function cellAt(row, column) {
  let start = 0;
  for (const cell of row.cells) {
    start += cell.colSpan;
    if (start > column) return cell.colSpan === 1 ? cell : null;
  }
  return null;
}

function sortKey(cell, isNumeric) {
  if (cell && !isNumeric && !("sort" in cell.dataset)) return cell.textContent.trim();
  const text = cell?.dataset.sort ?? cell?.textContent ?? "";
  return parseFloat(text.replace("\u2212", "-").replace(/[$,+]/g, ""));
}

function headings(table) {
  return [...[...table.tHead.rows].at(-1).cells];
}

function sortBy(table, column, ascending) {
  const heading = headings(table)[column];
  for (const other of headings(table)) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  table.classList.add("sorted");
  const collator = new Intl.Collator("en", { numeric: true });
  const rows = [...table.tBodies[0].rows].map((row) => ({
    row,
    key: sortKey(cellAt(row, column), heading.classList.contains("num")),
  }));
  rows.sort((a, b) => {
    // Hidden and missing figures go last in either direction.
    const blank = Number.isNaN(a.key) - Number.isNaN(b.key);
    const order = typeof a.key === "string" ? collator.compare(a.key, b.key) : a.key - b.key || 0;
    return blank || (ascending ? order : -order);
  });
  const sorted = document.createDocumentFragment();
  for (const { row } of rows) sorted.append(row);
  table.tBodies[0].append(sorted);
}

function makeSortable(table) {
  headings(table).forEach((heading, column) => {
    heading.dataset.label = heading.textContent; // Chromium repeats no button on later pages.
    const button = element("button", {}, ...heading.childNodes);
    button.addEventListener("click", () => {
      const was = heading.getAttribute("aria-sort");
      const ascending = was ? was === "descending" : !heading.classList.contains("num");
      sortBy(table, column, ascending);
      remember(table.id, { column, ascending });
    });
    heading.append(button);
  });
  const { column, ascending } = remembered(table.id);
  if (column !== undefined) sortBy(table, column, ascending);
}

// Accents and leading zeros do not count, so "jose 128" finds "José 0128".
function searchWords(text) {
  const plain = text.normalize("NFD").replace(/[\p{M}'\u2019]/gu, "").toLowerCase();
  return plain.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

function searchText(text) {
  return searchWords(text).map((word) => ` ${word} ${word.replace(/^0+/, "")}`).join("");
}

// Every word that is typed must start a word of the text, in any order. Enter opens a lone result.
function onSearch(input, id, show) {
  let links = [];
  function search() {
    const words = searchWords(input.value).map((word) => ` ${word}`);
    links = show((text) => words.every((word) => text.includes(word)), words.length > 0);
  }
  input.addEventListener("input", () => {
    search();
    remember(id, { typed: input.value });
  });
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter" && links.length === 1) links[0]?.click();
  });
  input.value = remembered(id).typed ?? "";
  if (input.value) search();
}

function makeSearchable(table) {
  const rows = [...table.querySelectorAll("tbody tr:not(.band)")];
  const texts = rows.map((row) => {
    const cells = [...row.querySelectorAll(":scope > :not(.num)")].map((cell) => cell.textContent);
    return searchText([...cells, row.dataset.words ?? ""].join(" "));
  });
  const ariaLabel = `Search ${table.dataset.search}`;
  const input = element("input", { type: "search", ariaLabel, placeholder: "Search" });
  const status = element("output", { className: "note" });
  table.parentElement.before(element("div", { className: "search" }, input, status));
  onSearch(input, table.id, (matches, isTyped) => {
    rows.forEach((row, i) => (row.hidden = !matches(texts[i])));
    const found = rows.filter((row) => !row.hidden);
    table.classList.toggle("searched", isTyped);
    status.textContent = isTyped ? `${found.length} of ${rows.length} match` : "";
    return isTyped ? found.map((row) => row.querySelector("a")) : [];
  });
}

const MOST_FOUND = 20;

function listEntry({ name, id, kind, cards }) {
  const links = cards.map(([measure, href, , rating]) => element("a", { href }, `${measure}: ${rating}`));
  const about = element("small", {}, ` ${kind} ${id}`);
  return element("li", {}, element("span", {}, element("strong", {}, name), about), ...links);
}

// A card is found by its provider, its measure, its peer group and its rating.
function makeFinder(finder) {
  const entries = JSON.parse(finder.querySelector("script").textContent);
  const texts = entries.map(({ name, id, kind, cards }) =>
    cards.map(([measure, , group, rating]) => searchText([name, id, kind, measure, group, rating].join(" "))),
  );
  const list = finder.querySelector("ul");
  onSearch(finder.querySelector("input"), finder.id, (matches, isTyped) => {
    const found = (isTyped ? entries : [])
      .map((entry, i) => ({ ...entry, cards: entry.cards.filter((_, j) => matches(texts[i][j])) }))
      .filter(({ cards }) => cards.length);
    list.replaceChildren(...found.slice(0, MOST_FOUND).map(listEntry));
    const more = found.length > MOST_FOUND ? `; the first ${MOST_FOUND} are shown` : "";
    finder.querySelector("output").textContent = isTyped ? `${found.length} found${more}` : "";
    return [...list.children].map((item) => item.querySelector("a"));
  });
  finder.hidden = false;
}

// A folded part stays open after Back, and opens when a link leads to it.
function keepFolds() {
  const folds = [...document.querySelectorAll("details")];
  folds.forEach((fold, i) => {
    fold.open = remembered("folds")[i] ?? fold.open;
    fold.querySelector("summary").addEventListener("click", () => remember("folds", { [i]: !fold.open }));
  });
  function unfold() {
    const fold = document.querySelector(".fold:target > details");
    if (fold) fold.open = true;
  }
  addEventListener("hashchange", unfold);
  addEventListener("load", unfold);
}

// Folded parts are printed too, but for the long lists, of which the reader opens those wanted.
function unfoldForPrint() {
  const folded = [...document.querySelectorAll("details:not([open], .long)")];
  for (const details of folded) details.open = true;
  fitCharts();
  addEventListener("afterprint", () => folded.forEach((d) => (d.open = false)), { once: true });
}

addEventListener("beforeprint", unfoldForPrint);
keepFolds();
document.querySelectorAll("table.sortable").forEach(makeSortable);
document.querySelectorAll("table[data-search]").forEach(makeSearchable);
document.querySelectorAll("#find").forEach(makeFinder);
document.querySelectorAll(".chart").forEach(drawChart);
document.addEventListener("toggle", fitCharts, true);
PRINT.addEventListener("change", fitCharts);
