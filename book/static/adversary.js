// The front page's game. It decides nothing: book/adversary.py has put every answer in ANSWERS.
"use strict";
{
  const game = document.getElementById("game");
  const find = (selector) => game.querySelector(selector);
  const slider = find("#scale");
  const SCHEMES = { "first-come": "First-come", paper: "The paper's scheme" };
  const WORDS = { accepted: "Accepted.", rejected: "Rejected.", inactive: "Not active." };

  /** What the reader has offered so far, in order, as { road, active }. */
  const offers = [];

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    if (className) node.className = className;
    node.append(...children);
    return node;
  }

  function row(heading, cells) {
    const head = element("th", "", ...heading);
    head.scope = "row";
    return element("tr", "", head, ...cells);
  }

  const percent = (number) => `${(100 * number.float).toFixed(1)}%`;
  const wasOffered = (road) => offers.some((offer) => offer.road === road);

  /** A scheme's answer to each offer so far, as a Map from the road to { fate, reason }. */
  function lookUp(scheme) {
    const answers = new Map();
    for (const { road, active } of offers) {
      if (!active) {
        answers.set(road, { fate: "inactive", reason: "There is nothing to decide." });
        continue;
      }
      const built = ANSWERS.roads.filter((other) => answers.get(other)?.fate === "accepted");
      const [accepted, reason] = ANSWERS.rules[scheme.rule][built.join(" ")][road];
      answers.set(road, { fate: accepted ? "accepted" : "rejected", reason });
    }
    return answers;
  }

  function showNetwork(name, scheme, answers) {
    const figure = find(`[data-scheme="${name}"]`);
    for (const path of figure.querySelectorAll("[data-road]")) {
      const road = path.dataset.road;
      const untilOffered = scheme.reserved.includes(road) ? "reserved" : "waiting";
      path.setAttribute("class", answers.get(road)?.fate ?? untilOffered);
    }
    const fates = [...answers].map(([road, { fate }]) => `${road}: ${WORDS[fate]}`);
    figure.querySelector("svg").ariaLabel = `Five towns and eight roads. ${fates.join(" ")}`;
    const latest = offers.at(-1)?.road;
    const outcome = figure.querySelector(".outcome");
    if (latest) outcome.replaceChildren(`${latest}: `, ...explained(answers.get(latest)));
    else outcome.replaceChildren("Offer a road below.");
  }

  function explained({ fate, reason }) {
    return [element("strong", fate, WORDS[fate]), ` ${reason}`];
  }

  function showDecisions(answersOfEach) {
    const rows = offers.map(({ road }, position) => {
      const cells = answersOfEach.map((answers) => element("td", "", ...explained(answers.get(road))));
      return row([`${position + 1}. ${road}`], cells);
    });
    find("#decisions tbody").replaceChildren(...rows);
    find("#decisions").hidden = !offers.length;
    const outcomes = Object.entries(SCHEMES).map(
      ([name, title]) => `${title}, ${find(`[data-scheme="${name}"] .outcome`).textContent}`,
    );
    find("#announcement").textContent = outcomes.join(" ");
  }

  function chanceCell(chance, guarantee) {
    const bar = element("div", "bar");
    bar.style.setProperty("--chance", percent(chance));
    bar.style.setProperty("--guarantee", percent(guarantee));
    const summary = element("span", "percent", percent(chance), chance.short ? ", too low" : "");
    const exact = element("small", "exact");
    for (const part of chance.exact.split(/(?=\/)/)) exact.append(part, element("wbr"));
    return element("td", chance.short ? "short" : "", bar, summary, " ", exact);
  }

  function showChances({ b, guarantee, x, schemes }) {
    find("#b").textContent = slider.ariaValueText = b.exact;
    find("#guarantee").textContent = `${guarantee.exact} (${percent(guarantee)})`;
    const reserved = schemes.paper.reserved.map((road) => `the ${road}`).join(" and ");
    find("#chain").textContent = reserved
      ? `The paper's scheme keeps room for ${reserved}. The other roads pay for it, and can afford to.`
      : "No road falls below the guarantee, so the paper's scheme keeps no room. It is first-come.";
    const rows = ANSWERS.roads.map((road) => {
      const cells = Object.keys(SCHEMES).map((name) => chanceCell(schemes[name].chances[road], guarantee));
      return row([road, element("small", "x", `x = ${x[road].exact}`)], cells);
    });
    find("#chances tbody").replaceChildren(...rows);
  }

  function show() {
    const setting = ANSWERS.settings[slider.value];
    const answersOfEach = Object.keys(SCHEMES).map((name) => {
      const answers = lookUp(setting.schemes[name]);
      showNetwork(name, setting.schemes[name], answers);
      return answers;
    });
    showDecisions(answersOfEach);
    showChances(setting);
    // A button that is really disabled would lose the keyboard's focus.
    for (const button of find(".roads").children) button.ariaDisabled = wasOffered(button.value);
    find("#undo").ariaDisabled = find("#restart").ariaDisabled = !offers.length;
  }

  function onClick(button, change) {
    button.addEventListener("click", () => {
      change();
      show();
    });
  }

  for (const figure of game.querySelectorAll("[data-scheme]")) {
    figure.querySelector("figcaption").after(find("#network").content.cloneNode(true));
  }
  for (const road of ANSWERS.roads) {
    const button = element("button", "", road);
    button.value = road;
    onClick(button, () => {
      if (!wasOffered(road)) offers.push({ road, active: find("[value=yes]").checked });
    });
    find(".roads").append(button);
  }
  onClick(find("#undo"), () => offers.pop());
  onClick(find("#restart"), () => offers.splice(0));
  slider.max = ANSWERS.settings.length - 1;
  slider.value = ANSWERS.firstSetting;
  slider.addEventListener("input", show);
  show();
  game.hidden = false;
}
