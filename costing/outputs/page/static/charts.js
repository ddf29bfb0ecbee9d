// Draws each chart from the figure that lies beside it, at the size that the page's layout gives it.
"use strict";

const charts = (() => {
  const THINNEST = 12, THICKEST = 28, UNDER_BAR = 5; // pixels; page.css leaves room for the thinnest in each row
  const sizes = new WeakMap();

  // Bars take the room that their labels leave.
  function thicken(figure, list, height) {
    const rowHeight = (height - figure.layout.margin.b) / list.children.length;
    const label = Math.max(...[...list.querySelectorAll(".name")].map((name) => name.offsetHeight));
    const bar = Math.max(THINNEST, Math.min(THICKEST, rowHeight - label - 4 * UNDER_BAR));
    list.style.setProperty("--bar", `${bar}px`);
    for (const trace of figure.data) {
      const [lane, lanes] = trace.meta?.lane ?? [0, 1];
      trace.width = bar / lanes / rowHeight;
      trace.offset = 1 - (bar + UNDER_BAR) / rowHeight + lane * trace.width;
    }
  }

  function draw(chart) {
    const { clientWidth: width, clientHeight: height } = chart;
    if (!width || sizes.get(chart) === `${width} ${height}`) return;
    sizes.set(chart, `${width} ${height}`);
    const plot = chart.querySelector(".plot");
    const figure = JSON.parse(chart.querySelector("script").textContent);
    const rows = chart.querySelector(".rows");
    if (rows) thicken(figure, rows, height);
    if (plot.data?.[0].level) figure.data[0].level = plot.data[0].level; // a treemap stays drilled in
    Plotly.react(plot, figure.data, { ...figure.layout, width, height }, { displayModeBar: false });
  }

  // One chart at a time, so that the first screen shows, and controls answer, while the rest are drawn.
  const waiting = new Set();
  function drawNext() {
    const chart = [...waiting].find(isInView) ?? [...waiting][0];
    if (!waiting.delete(chart)) return;
    draw(chart);
    if (waiting.size) setTimeout(drawNext);
  }
  function isInView(chart) {
    const { top, bottom } = chart.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }
  const resized = new ResizeObserver((entries) => {
    if (!waiting.size) setTimeout(drawNext);
    for (const entry of entries) waiting.add(entry.target);
  });

  function show(root) {
    for (const chart of root.querySelectorAll(".chart")) {
      if (isInView(chart)) draw(chart);
      resized.observe(chart);
    }
  }

  function forget(root) {
    for (const chart of root.querySelectorAll(".chart")) {
      resized.unobserve(chart);
      Plotly.purge(chart.querySelector(".plot"));
    }
  }

  addEventListener("beforeprint", () => {
    document.documentElement.classList.add("printing");
    document.querySelector("#worries details")?.setAttribute("open", "");
    document.querySelectorAll(".chart").forEach(draw);
  });
  addEventListener("afterprint", () => document.documentElement.classList.remove("printing"));

  show(document);
  return { show, forget };
})();
