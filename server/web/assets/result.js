// Shows each kind of result.

import { html, note } from "./dom.js";
import { coefficient, collected, polynomial, termsOf } from "./expression.js";
import { declarationOf } from "./form.js";
import { plain } from "./plain.js";
import {
  discriminantRemark,
  pointRemark,
  resultantRemark,
  subresultantsRemark,
} from "./remarks.js";
import { SOLVING_VIEWS } from "./solving.js";
import { formula, math, sum, symbol } from "./typeset.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./expression.js").Notation} Notation */
/** @typedef {import("./expression.js").Sum} Sum */

/**
 * @typedef {object} Equation
 * @property {Child[]} left
 * @property {Sum | string} right A string stands for itself.
 * @property {number | null} [order] The power of x from which terms are left out.
 * @property {string} [label] Stands for the left side in a copy.
 */

/** @typedef {{equations: Equation[], figures: Record<string, string>, remark: Child[], nodes?: Child[], text?: string}} View */

const MAX_EQUATIONS = 12;

/** @type {(name: Child, index: Child, ...operands: string[]) => Child[]} */
const applied = (name, index, ...operands) => [
  name,
  html("sub", {}, index),
  "(",
  ...operands.flatMap((operand) => [", ", symbol(operand)]).slice(1),
  ")",
];

/** @param {Notation} notation */
const resultantSymbol = ({ eliminate }) => applied("Res", symbol(eliminate), "P", "Q");

/** @type {(exponent: number, notation: Notation) => Sum} */
const powerOfX = (exponent, notation) => polynomial([["1", exponent, 0]], notation);

/**
 * @param {Child[]} left
 * @param {Notation & {coefficients: string[], valuation: number | null, exact: boolean}} reply
 */
function series(left, reply) {
  const { coefficients, valuation, exact } = reply;
  const right = polynomial(termsOf([coefficients]), reply);
  return {
    equations: [{ left, right, order: exact ? null : coefficients.length }],
    figures: {
      Valuation: String(valuation ?? "none"),
      "Later terms": exact ? "none" : "not computed",
    },
  };
}

/** @type {Record<string, (reply: any, situation: import("./remarks.js").Situation) => View>} */
const VIEWS = {
  ...SOLVING_VIEWS,

  Series(reply, situation) {
    if (!situation.reading.Q) {
      const left = applied("Disc", symbol(reply.eliminate), "P");
      return { ...series(left, reply), remark: discriminantRemark(reply.valuation, situation) };
    }
    const remark = resultantRemark(reply.valuation, reply.exact ? null : reply.k, situation);
    return { ...series(resultantSymbol(reply), reply), remark };
  },

  LeadingTerm(reply, situation) {
    const { valuation, k } = reply;
    const isZero = valuation === null;
    const right = isZero ? [] : polynomial([[reply.coefficient, valuation, 0]], reply);
    return {
      equations: [{ left: resultantSymbol(reply), right, order: isZero ? k : valuation + 1 }],
      figures: { Valuation: String(valuation ?? "none") },
      remark: resultantRemark(valuation, k, situation),
    };
  },

  PseudoInverse(reply) {
    const { t, k } = reply;
    if (t === null) {
      return {
        equations: [{ left: [symbol("t")], right: "none", label: "t" }],
        figures: { "Least exponent t": "none" },
        remark: [`There is no pseudo-inverse${k ? ` with t below ${k}` : ""}.`],
      };
    }
    const left = [html("var", {}, "UP"), " + ", html("var", {}, "VQ")];
    return {
      equations: [
        { left, right: powerOfX(t, reply), order: t + 1, label: "U*P + V*Q" },
        ...["U", "V"].map((label) => ({
          left: [symbol(label)],
          right: polynomial(termsOf(reply[label].dense), reply),
          label,
        })),
      ],
      figures: { "Least exponent t": String(t) },
      remark: ["No lower power has such cofactors."],
    };
  },

  Multiplicity(reply, { reading: { Q } }) {
    const point = () => {
      const [x, y] = reply.point.map((/** @type {string} */ c) => sum(coefficient(c, reply)));
      return math("(", ...x, ", ", ...y, ")");
    };
    const left = Q ? applied(symbol("I"), point(), "P", "Q") : applied(symbol("mu"), point(), "P");
    return {
      equations: [{ left, right: String(reply.multiplicity ?? "infinite") }],
      figures: {},
      remark: pointRemark(reply.multiplicity, point(), !Q),
    };
  },

  Subresultants(reply, { reading }) {
    /** @type {{index: number, dense: string[][]}[]} */
    const list = reply.subresultants;
    const equations = list.map(({ index, dense }) => ({
      left: [symbol(`S_${index}`)],
      right: collected(dense, reply),
      order: reply.exact ? null : reply.k,
      label: `S${index}`,
    }));
    const none = `There are none, as P or Q does not depend on ${reply.eliminate}.`;
    const remark = list.some(({ index }) => index === 1) ? subresultantsRemark(reading) : [];
    return {
      equations,
      figures: { "Later terms": reply.exact ? "none" : "not computed" },
      remark: list.length ? remark : [none],
    };
  },
};

/** @type {(equation: Equation, reply: Notation & {valuation?: number | null}) => HTMLElement} */
function typesetEquation({ left, right, order }, reply) {
  const terms = typeof right === "string" ? [right] : sum(right);
  const hasLeadingTerm = terms[0] instanceof Element && reply.valuation;
  if (hasLeadingTerm) /** @type {Element} */ (terms[0]).classList.add("leading");
  if (order) {
    const inside = sum(powerOfX(order, reply));
    terms.push(" ", html("span", { class: "term" }, "+ ", symbol("O"), "(", ...inside, ")"));
  }
  return formula(...left, " = ", ...terms);
}

/** @type {(equation: Equation, notation: Notation) => string} */
function plainEquation({ right, order, label }, notation) {
  const value = typeof right === "string" ? right : plain(right);
  const rest = order ? ` + O(${plain(powerOfX(order, notation))})` : "";
  return `${label ? `${label} = ` : ""}${value}${rest}`;
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 1e-3) return `${Math.ceil(seconds * 1e6)} µs`;
  return seconds < 1 ? `${(seconds * 1e3).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
}

let downloadUrl = "";

/** @param {object} reply */
function downloadLink(reply) {
  URL.revokeObjectURL(downloadUrl);
  downloadUrl = URL.createObjectURL(new Blob([JSON.stringify(reply)]));
  return html("a", { href: downloadUrl, download: "truncres.json" }, "JSON");
}

/**
 * The result as it is shown, and in full as text.
 * @param {string} operation
 * @param {Notation & {seconds: number, method: string}} reply
 * @param {import("./remarks.js").Situation} situation
 */
export function describeResult(operation, reply, situation) {
  const view = VIEWS[declarationOf(operation).result](reply, situation);
  const { equations, figures, remark } = view;
  const nodes = equations.slice(0, MAX_EQUATIONS).map((line) => typesetEquation(line, reply));
  const rest = equations.length - MAX_EQUATIONS;
  if (rest > 0) nodes.push(note(`${rest} more are in the copy and in the whole reply.`));
  if (remark.length) nodes.push(html("p", { class: "remark" }, ...remark));

  const all = {
    ...figures,
    Time: duration(reply.seconds),
    Method: reply.method,
    "Whole reply": downloadLink(reply),
  };
  const entries = Object.entries(all).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value)),
  );
  return {
    nodes: [...(view.nodes ?? []), ...nodes, html("dl", { class: "figures" }, ...entries)],
    text: () =>
      view.text ?? (equations.map((line) => plainEquation(line, reply)).join("\n") || "none"),
  };
}
