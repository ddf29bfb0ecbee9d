// Asks the server for a new report when a control moves or a file changes. It works out nothing itself.
"use strict";

(() => {
  const POLL = 500, SETTLE = 250; // milliseconds
  const [live, controls, report, errors, changes, offline] = ["live", "controls", "report", "errors", "changes", "offline"]
    .map((id) => document.getElementById(id));
  const choices = new URLSearchParams(location.search);
  let seen = Number(live.dataset.version); // the last version of the files that was asked about
  let shown = live.matches(".stale") ? 0 : seen; // and that of the figures on the page
  let shownScenario = choices.get("scenario");
  let turn = 0; // counts requests, so that an answer which has been overtaken is dropped
  let asking = false;

  const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

  function setOffline(isOffline) {
    offline.hidden = !isOffline;
    live.classList.toggle("offline", isOffline);
  }

  // Null if there is no answer.
  async function ask(path) {
    const query = new URLSearchParams(choices);
    query.set("shown", shown);
    try {
      const response = await fetch(`${path}?${query}`);
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }

  // One request at a time: while a slider is dragged, only its latest place is asked for.
  async function refresh() {
    turn += 1;
    if (asking) return;
    asking = true;
    live.classList.add("busy");
    let mine;
    do {
      mine = turn;
      const answer = await ask("update");
      setOffline(!answer);
      if (answer) show(answer, mine === turn);
      else seen = 0;
    } while (mine !== turn);
    asking = false;
    live.classList.remove("busy");
    await pause(SETTLE);
    await fillPending(mine);
  }

  function show(answer, isLatest) {
    if (!isLatest && (answer.errors || answer.version !== shown)) return;
    seen = answer.version;
    errors.innerHTML = answer.errors ?? "";
    live.classList.toggle("stale", Boolean(answer.errors));
    if (answer.errors) return;
    if (isLatest && (answer.version !== shown || choices.get("scenario") !== shownScenario)) {
      replaceControls(answer.controls);
      shownScenario = choices.get("scenario");
    }
    changes.innerHTML = answer.changes ?? "";
    shown = answer.version;
    replaceReport(answer.report);
  }

  function replaceControls(html) {
    const wasOpen = controls.querySelector("details")?.open;
    const hadFocus = document.activeElement.matches("select");
    controls.innerHTML = html;
    controls.querySelector("details")?.toggleAttribute("open", Boolean(wasOpen));
    if (hadFocus) controls.querySelector("select")?.focus();
  }

  // The reader keeps their place and their search.
  function replaceReport(html) {
    const anchor = [...report.querySelectorAll("section")].findLast((each) => each.getBoundingClientRect().top < 0);
    const top = anchor?.getBoundingClientRect().top;
    const search = report.querySelector(".search input")?.value;
    charts.forget(report);
    report.innerHTML = html;
    document.title = report.firstElementChild.dataset.title;
    const field = report.querySelector(".search input");
    if (search && field) {
      field.value = search;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const moved = anchor && document.getElementById(anchor.id);
    if (moved) scrollBy(0, moved.getBoundingClientRect().top - top);
    charts.show(report);
  }

  async function fillPending(mine) {
    for (const place of report.querySelectorAll(".pending")) {
      if (mine !== turn || live.matches(".stale")) return;
      const answer = await ask(`topic/${place.dataset.topic}`);
      if (mine !== turn) return;
      if (typeof answer?.cards !== "string") {
        place.querySelector(".lead").textContent = "This could not be worked out.";
        continue;
      }
      const section = place.closest("section");
      place.outerHTML = answer.cards;
      section.hidden = report.querySelector(`nav [href="#${section.id}"]`).hidden = !section.querySelector(".card");
      for (const template of section.querySelectorAll("template")) {
        const list = report.querySelector("#worries ul");
        for (const worry of template.content.querySelectorAll("li")) list.insertBefore(worry, list.querySelector(".good"));
        report.querySelector("#worries").hidden = false;
        template.remove();
      }
      charts.show(section);
    }
  }

  function choose() {
    history.replaceState(null, "", `${location.pathname}${choices.size ? "?" : ""}${choices}`);
    refresh();
  }

  function setControl(control, value, source) {
    const key = `set.${control.dataset.name}`;
    if (value === null) choices.delete(key);
    else choices.set(key, value);
    control.classList.toggle("moved", value !== null);
    for (const input of control.querySelectorAll("input")) {
      if (input !== source) input.value = value ?? control.dataset.value;
    }
  }

  function resetAll() {
    for (const control of controls.querySelectorAll(".control")) setControl(control, null);
    for (const key of [...choices.keys()]) if (key.startsWith("set.")) choices.delete(key);
  }

  controls.addEventListener("submit", (event) => event.preventDefault());
  controls.addEventListener("input", ({ target }) => {
    if (target.matches("select")) {
      resetAll(); // the scenario has values, and perhaps units, of its own
      choices.set("scenario", target.value);
    } else if (target.value === "") return; // still being typed
    else setControl(target.closest(".control"), target.value, target);
    choose();
  });
  controls.addEventListener("change", ({ target }) => {
    if (!target.matches("input") || target.value !== "") return;
    setControl(target.closest(".control"), null);
    choose();
  });
  controls.addEventListener("click", ({ target }) => {
    if (!target.matches(".undo, #reset")) return;
    if (target.matches("#reset")) resetAll();
    else setControl(target.closest(".control"), null);
    choose();
  });
  changes.addEventListener("click", ({ target }) => target.matches(".close") && changes.replaceChildren());

  async function follow() {
    for (;;) {
      await pause(POLL);
      const answer = await ask("version");
      if (!answer) {
        seen = 0;
        setOffline(true);
      } else if (answer.version !== seen && !asking) {
        await pause(SETTLE); // Excel takes the file away for a moment as it saves
        refresh();
      }
    }
  }

  fillPending(turn);
  follow();
})();
