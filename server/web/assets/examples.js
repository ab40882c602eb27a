// Each example is an operation and the members of its request, over the rationals by default.

/** @type {Record<string, import("./form.js").Members>} */
export const EXAMPLES = {
  "Two roses": {
    P: "(x^2 + y^2)^2 + 3x^2 y - y^3",
    Q: "(x^2 + y^2)^3 - 4x^2 y^2",
    k: 20,
  },
  "Common points": { operation: "solve", P: "x^2 + x y + y^2 = 7", Q: "y^2 = x^3 - 2x + 5" },
  Factors: { operation: "factor", P: "x^6 - y^6 + x^2 - y^2" },
  Cusp: { P: "y^2 = x^3", Q: "y = x^2", k: 6 },
  "Tangent circles": {
    operation: "multiplicity",
    P: "x^2 + y^2 = 1",
    Q: "(x - 3/10)^2 + (y - 2/5)^2 = 1/4",
    point: ["3/5", "4/5"],
  },
  "Milnor number": { operation: "multiplicity", P: "(x^2 + y^2)^3 = 4x^2 y^2" },
  "y from S₁": {
    operation: "subresultants",
    P: "x^2 + x y + y^2 = 7",
    Q: "y^2 = x^3 - 2x + 5",
  },
  "A family of curves": {
    P: "y = a x^2",
    Q: "x^2 + (y - 1)^2 = 1",
    parameters: "a",
  },
  Implicitisation: {
    P: "x = t^2 - 1",
    Q: "y = t^3 - t",
    eliminate: "t",
  },
  "Discriminant of a folium": { operation: "discriminant", P: "x^3 + y^3 = 2x y" },
  "Pseudo-inverse": { operation: "pseudo-inverse", P: "y^2 - x^3", Q: "y^2 + x y - x^2" },
  "ℚ(i)": { P: "y^2 + x^2 + x^3", Q: "y - i x - (1 + i) x^2", extension: "i^2 + 1" },
  "ℚ(√2)": { P: "x^2 + y^2 = 4", Q: "x + y = 2 sqrt(2)", at: "sqrt(2)" },
  "GF(256)": {
    P: "y^4 + a x y + x^5",
    Q: "y^3 + (a^7 + 1) x^2 y^2 + x^3",
    characteristic: 2,
    extension: "a^8 + a^4 + a^3 + a + 1",
    k: 12,
  },
  "ℤ/n": { P: "6y^3 + x y + 10", Q: "4y^2 + 15x^2 y + x - 9", modulus: "360" },
  "A large case": {
    P: "(y + x + 1)^200 + x y",
    Q: "(y^2 - 3x + 2)^100 + y",
    k: 400,
  },
};
