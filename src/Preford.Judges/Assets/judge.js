// Shows one screen at a time. Texts are only ever set as text.
const byId = id => document.getElementById(id);
const aliases = { ArrowLeft: "1", ArrowRight: "2", Backspace: "U" };
let screen, timer, isBusy = false;

function element(tag, text, className) {
  return Object.assign(document.createElement(tag), { textContent: text ?? "", className: className ?? "", dir: "auto" });
}

function button(key, name, reply, { meaning, disabled = false } = {}) {
  const node = Object.assign(element("button"), { disabled, onclick: () => send(reply) });
  node.dataset.key = key;
  node.append(...(key ? [element("kbd", key)] : []), name, ...(meaning ? [element("small", meaning)] : []));
  return node;
}

function card(item, side) {
  const node = element("article");
  node.tabIndex = 0; // On a phone it scrolls by itself.
  const isBare = !item.title && !item.text;
  const label = [side, isBare || item.text === item.id ? "" : item.id].filter(Boolean).join(" · ");
  node.append(...[["p", label, "label"], ["h2", item.title], ["p", isBare ? item.id : item.text, "text"]]
    .filter(part => part[1]).map(part => element(...part)));
  return node;
}

function draw({ task = "", heading, items, answers = [], controls = [] }) {
  byId("task").textContent = task;
  byId("query").textContent = heading;
  byId("criterion").textContent = screen.criterion ?? "";
  byId("criterion").hidden = !screen.criterion;
  byId("items").replaceChildren(...items);
  byId("items").scrollTop = 0;
  byId("answers").replaceChildren(...answers);
  byId("controls").replaceChildren(...controls);
}

function show(next) {
  screen = next;
  const undo = button("U", "Undo", "undo", { disabled: !screen.canUndo });
  if (screen.closed) {
    byId("status").hidden = true;
    draw({ heading: "Finished", items: [element("p", "Your answers are kept. The terminal has the rest: close this tab.")] });
  } else if (screen.grace) {
    byId("count").textContent = "All answered";
    byId("progress").value = byId("progress").max;
    timer = setTimeout(() => send("finish"), 1000 * screen.grace);
    draw({
      heading: "That was the last question",
      items: [element("p", `You have ${screen.grace} seconds to undo your last answer.`)],
      answers: [button("F", "Finish", "finish")],
      controls: [undo],
    });
  } else {
    byId("count").textContent = `${(screen.done + 1).toLocaleString("en")} of ${screen.total.toLocaleString("en")}`
      + (screen.item ? "" : " at most");
    Object.assign(byId("progress"), { max: screen.total, value: screen.done });
    draw({
      task: screen.item ? "How well does the text answer this query?" : "Which is better for this query?",
      heading: screen.query.text ?? screen.query.id,
      items: screen.item ? [card(screen.item)] : [card(screen.left, "First"), card(screen.right, "Second")],
      answers: screen.item
        ? screen.grades.map((grade, number) => button(`${number}`, grade.name, number, grade))
        : [button("1", "First", "left"), button("T", "Tie", "tie"), button("2", "Second", "right")],
      controls: [undo, button("S", "Skip", "skip"), button("", "Stop and save", "finish")],
    });
  }
}

async function load(address, method) {
  if (isBusy) {
    return;
  }

  isBusy = true;
  clearTimeout(timer);
  try {
    show(await (await fetch(address, { method })).json());
  } catch {
    screen = {};
    draw({
      heading: "Preford is not running",
      items: [element("p", "Your earlier answers are kept. To go on, run the same command again, and open its new address.")],
    });
  } finally {
    isBusy = false;
  }
}

const send = reply => load(`screen?screen=${screen.screen}&reply=${reply}`, "POST");

// A key that is held down must not answer questions that nobody has read.
addEventListener("keydown", event => {
  const key = aliases[event.key] ?? event.key.toUpperCase();
  const isAlias = event.key.startsWith("Arrow");
  const target = [...document.querySelectorAll("button")].find(node => node.dataset.key === key);
  if (target && !(isAlias && !screen.left) && !(event.repeat || event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    target.click();
  }
});

load("screen", "GET");
