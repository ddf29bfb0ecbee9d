// Sorts and searches the bill of materials.
"use strict";

(() => {
  const firstOrder = new WeakMap();
  const alphabet = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

  function compare(one, other) {
    if ("order" in one.dataset) return one.dataset.order - other.dataset.order;
    return alphabet.compare(one.textContent.trim(), other.textContent.trim());
  }

  // A first click puts the largest number or the first name on top, a second turns that round, a third undoes it.
  function sort(header) {
    const table = header.closest("table"), body = table.tBodies[0], column = header.cellIndex;
    if (!firstOrder.has(body)) firstOrder.set(body, [...body.rows]);
    const turns = header.matches(".r") ? ["descending", "ascending"] : ["ascending", "descending"];
    const turn = turns[turns.indexOf(header.getAttribute("aria-sort")) + 1];
    for (const each of header.parentElement.cells) each.removeAttribute("aria-sort");
    const rows = [...firstOrder.get(body)];
    if (turn) {
      header.setAttribute("aria-sort", turn);
      const sign = turn === "ascending" ? 1 : -1;
      rows.sort((one, other) => sign * compare(one.cells[column], other.cells[column]));
    }
    body.classList.toggle("rearranged", Boolean(turn));
    body.append(...rows);
  }

  function search(field) {
    const card = field.closest(".card"), rows = [...card.querySelector("tbody").rows];
    const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const row of rows) {
      const text = row.textContent.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    card.querySelector(".totals").hidden = words.length > 0; // they are not the totals of what is found
    const found = rows.filter((row) => !row.hidden).length;
    card.querySelector("output").value = words.length ? `${found} of ${rows.length} lines` : "";
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches(".searchable th button")) sort(target.parentElement);
  });
  document.addEventListener("input", ({ target }) => {
    if (target.matches(".search input")) search(target);
  });
})();
