// Draws the charts, and makes tables sortable and searchable. Pages read fine without it.
"use strict";

const PRINT = matchMedia("print");
const AXIS = { gridcolor: "#e6e9ed", zeroline: false, automargin: true, fixedrange: true };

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
    xaxis: { ...AXIS, ...figure.layout.xaxis },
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

function sortKey(cell, isNumeric) {
  if (!isNumeric) return cell.textContent.trim();
  return parseFloat(cell.textContent.replace("\u2212", "-").replace(/[$,+]/g, ""));
}

function sortBy(table, heading) {
  const isNumeric = heading.classList.contains("num");
  const was = heading.getAttribute("aria-sort");
  const ascending = was ? was === "descending" : !isNumeric;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const collator = new Intl.Collator("en", { numeric: true });
  const rows = [...table.tBodies[0].rows].map((row) => ({
    row,
    key: sortKey(row.cells[heading.cellIndex], isNumeric),
  }));
  rows.sort((a, b) => {
    // Hidden and missing figures go last in either direction.
    const blank = Number.isNaN(a.key) - Number.isNaN(b.key);
    const order = isNumeric ? a.key - b.key || 0 : collator.compare(a.key, b.key);
    return blank || (ascending ? order : -order);
  });
  const sorted = document.createDocumentFragment();
  for (const { row } of rows) sorted.append(row);
  table.tBodies[0].append(sorted);
}

function makeSortable(table) {
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    heading.dataset.label = heading.textContent; // Chromium repeats no button on later pages.
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
}

function makeSearchable(input) {
  const rows = [...document.getElementById(input.dataset.table).tBodies[0].rows];
  const texts = rows.map((row) => row.textContent.toLowerCase().replace(/\s+/g, " "));
  const status = input.closest(".search").querySelector("output");
  input.addEventListener("input", () => {
    const wanted = input.value.toLowerCase().trim().replace(/\s+/g, " ");
    rows.forEach((row, i) => (row.hidden = !texts[i].includes(wanted)));
    const found = rows.filter((row) => !row.hidden).length;
    status.textContent = wanted ? `${found} of ${rows.length} match` : "";
  });
}

const MOST_FOUND = 20;

function searchWords(text) {
  const plain = text.normalize("NFD").replace(/[\p{M}'\u2019]/gu, "").toLowerCase();
  return plain.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function listEntry({ name, id, kind, cards }) {
  const links = cards.map(([measure, href]) => element("a", { href }, measure));
  const about = element("small", {}, ` ${kind} ${id}`);
  return element("li", {}, element("span", {}, element("strong", {}, name), about), ...links);
}

// Every word that is typed must start a word of the name or the id, in any order.
function makeFinder(section) {
  const entries = JSON.parse(section.querySelector("script").textContent);
  const texts = entries.map(({ name, id }) => ["", ...searchWords(`${name} ${id}`)].join(" "));
  const input = section.querySelector("input");
  function find() {
    const words = searchWords(input.value).map((word) => ` ${word}`);
    const found = entries.filter((_, i) => words.length && words.every((w) => texts[i].includes(w)));
    section.querySelector("ul").replaceChildren(...found.slice(0, MOST_FOUND).map(listEntry));
    const more = found.length > MOST_FOUND ? `; the first ${MOST_FOUND} are shown` : "";
    section.querySelector("output").textContent = words.length ? `${found.length} found${more}` : "";
  }
  input.addEventListener("input", find);
  addEventListener("pageshow", find);
  section.hidden = false;
}

// Folded parts are printed too, but for the long lists, of which the reader opens those wanted.
function unfoldForPrint() {
  const folded = [...document.querySelectorAll("details:not([open], #top *, #crossed *)")];
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((d) => (d.open = false)), { once: true });
}

addEventListener("beforeprint", unfoldForPrint);
document.querySelectorAll(".chart").forEach(drawChart);
document.querySelectorAll("table.sortable").forEach(makeSortable);
document.querySelectorAll("input[data-table]").forEach(makeSearchable);
document.querySelectorAll("#find").forEach(makeFinder);
document.addEventListener("toggle", fitCharts, true);
PRINT.addEventListener("change", fitCharts);
