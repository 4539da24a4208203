// The activities that have an answer: some nodes, a number, or a bad triplet. Python has sent the answers.

import { element } from "../dom.js";
import { action, actions, Buttons, prose, remark, verdict } from "./elements.js";

/** @import { Picture } from "../picture.js" */
/** @import { Desk, GiveNumber, PickNodes, PickTriplet, Task, Work } from "./data.js" */

const NO_ONE = "No one";

/** @type {(picture: Picture, nodes: number[], mark: string) => Picture} */
function ringed(picture, nodes, mark) {
  const [panel] = picture.panels;
  const marked = panel.nodes.map((node) => (nodes.includes(node.id) ? { ...node, marked: true } : node));
  return nodes.length ? { ...picture, mark, panels: [{ ...panel, nodes: marked }] } : picture;
}

/** @type {(picture: Picture) => string[]} without a note such as "(pivot)" */
const namesIn = (picture) => picture.panels[0].nodes.map(({ label }) => label.replace(/ \(.*\)$/, ""));

/** @type {(nodes: number[], node: number) => number[]} */
const toggled = (nodes, node) =>
  nodes.includes(node) ? nodes.filter((own) => own !== node) : [...nodes, node];

/**
 * What the questions share: Check, the verdict, and an answer that a clicker reveals.
 * @param {Desk} desk
 * @param {object} question
 * @param {() => string | null} question.lacking what to say while there is no answer to check
 * @param {() => boolean} question.isRight
 * @param {() => HTMLElement[]} question.explain
 * @param {() => void} question.showAnswer shows the student's own answer in the controls
 * @param {boolean} [question.keepsSecret] whether a wrong answer leaves the right one untold
 */
function checking({ work, draw, record }, { lacking, isRight, explain, showAnswer, keepsSecret }) {
  const told = element("div", { class: "told", role: "status" });
  function tell() {
    showAnswer();
    if (work.stage) told.replaceChildren(verdict(work.stage === "checked" ? isRight() : null, ...explain()));
    else told.replaceChildren();
  }
  /** @param {Work["stage"]} [stage] */
  function turnTo(stage) {
    work.stage = stage;
    if (stage === "checked" && isRight()) record("right");
    else if (stage && !keepsSecret) record("shown");
    tell();
    draw();
  }
  function check() {
    const lack = lacking();
    if (lack) told.replaceChildren(remark(lack));
    else turnTo("checked");
  }
  /** @param {boolean} isOn */
  function reveal(isOn) {
    if (isOn === Boolean(work.stage)) return false;
    if (isOn) turnTo(lacking() ? "revealed" : "checked");
    else turnTo();
    return true;
  }
  tell();
  return { told, turnTo, check, reveal, button: action("Check", check, "primary") };
}

/** @type {(asked: PickNodes, desk: Desk) => Task} */
export function pickNodes(asked, desk) {
  const { work, picture } = desk;
  const { answer, given, reasons } = asked;
  const names = namesIn(picture);
  const free = [...names.keys()].filter((node) => !given.includes(node));
  const wanted = free.filter((node) => answer.includes(node));
  const chosen = () => work.nodes ?? [];
  const options = [...free.map((node) => names[node]), ...(asked.mayBeEmpty ? [NO_ONE] : [])];
  const buttons = new Buttons("Your answer", options, (position) => choose(free[position]));
  /** @param {number} node */
  function reasonFor(node) {
    const isRight = wanted.includes(node) === chosen().includes(node);
    const fault = wanted.includes(node) ? "✗ Missed. " : "✗ Wrong. ";
    const reason = prose(reasons?.[node] ?? "", "reason");
    if (work.stage === "checked") reason.firstElementChild?.prepend(isRight ? "✓ " : fault);
    return reason;
  }
  const { told, turnTo, reveal, button } = checking(desk, {
    lacking() {
      if (chosen().length || work.isNoOne) return null;
      return asked.mayBeEmpty ? `Pick some nodes first, or “${NO_ONE}”.` : "Pick some nodes first.";
    },
    isRight: () => free.every((node) => wanted.includes(node) === chosen().includes(node)),
    explain() {
      const listed = reasons ? free.filter((node) => wanted.includes(node) || chosen().includes(node)) : [];
      return [prose(asked.explanation), ...listed.map(reasonFor)];
    },
    showAnswer: () =>
      buttons.show(...(work.isNoOne ? [free.length] : chosen().map((node) => free.indexOf(node)))),
  });
  /** @param {number | undefined} node undefined is no one */
  function choose(node) {
    work.isNoOne = node === undefined && !work.isNoOne;
    work.nodes = node === undefined ? [] : toggled(chosen(), node);
    turnTo();
  }
  return {
    root: element("div", { class: "task" }, prose(asked.question), actions(buttons.root, button), told),
    pictures: () => [
      work.stage
        ? (asked.revealed ?? ringed(picture, [...given, ...answer], "the answer"))
        : ringed(picture, [...given, ...chosen()], asked.mark),
    ],
    picked(picked) {
      if ("node" in picked && free.includes(picked.node)) choose(picked.node);
    },
    reveal,
  };
}

/** @type {(asked: GiveNumber, desk: Desk) => Task} */
export function giveNumber(asked, desk) {
  const { work, picture } = desk;
  const { options = [] } = asked;
  const buttons = new Buttons("Your answer", options.map(String), (position) => enter(options[position]));
  const input = element("input", { type: "number", min: 0, inputmode: "numeric", value: work.number });
  const { told, turnTo, check, reveal, button } = checking(desk, {
    lacking: () => (work.number === undefined ? "Give an answer first." : null),
    isRight: () => work.number === asked.answer,
    explain: () => [prose(asked.explanation)],
    showAnswer: () => buttons.show(options.indexOf(work.number ?? Number.NaN)),
  });
  /** @param {number} number */
  function enter(number) {
    work.number = Number.isNaN(number) ? undefined : number;
    turnTo();
  }
  input.oninput = () => enter(input.valueAsNumber);
  input.onkeydown = ({ key }) => void (key === "Enter" && check());
  const entry = options.length ? buttons.root : element("label", {}, "Your answer ", input);
  return {
    root: element("div", { class: "task" }, prose(asked.question), actions(entry, button), told),
    pictures: () => [(work.stage && asked.revealed) || picture],
    reveal,
  };
}

/** @type {(asked: PickTriplet, desk: Desk) => Task} */
export function pickTriplet(asked, desk) {
  const { work, picture } = desk;
  const chosen = () => work.nodes ?? asked.first ?? [];
  const judged = () =>
    asked.verdicts[
      chosen()
        .toSorted((one, other) => one - other)
        .join()
    ];
  const stageAtOnce = () => (asked.first && judged() ? "revealed" : undefined);
  const buttons = new Buttons("Your three nodes", namesIn(picture), choose);
  work.stage ??= stageAtOnce();
  const { told, turnTo, button } = checking(desk, {
    lacking: () => (judged() ? null : "Pick three nodes first."),
    isRight: () => judged().isBad,
    explain: () => [prose(judged().html)],
    showAnswer: () => buttons.show(...chosen()),
    keepsSecret: true,
  });
  /** @param {number} node with a fourth, the earliest goes */
  function choose(node) {
    work.nodes = toggled(chosen(), node).slice(-3);
    turnTo(stageAtOnce());
  }
  const entry = asked.first ? buttons.root : actions(buttons.root, button);
  return {
    root: element("div", { class: "task" }, prose(asked.question), entry, told),
    pictures: () => [{ ...ringed(picture, chosen(), "picked"), triplets: work.stage ? [chosen()] : [] }],
    picked(picked) {
      if ("node" in picked) choose(picked.node);
    },
  };
}
