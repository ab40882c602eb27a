// Each example is the values of the form's controls; those left out keep their defaults.

/** @type {Record<string, Record<string, string>>} */
export const EXAMPLES = {
  "Two roses": {
    P: "(x^2 + y^2)^2 + 3x^2 y - y^3",
    Q: "(x^2 + y^2)^3 - 4x^2 y^2",
    k: "20",
  },
  Cusp: { P: "y^2 = x^3", Q: "y = x^2", k: "6" },
  "Tangent circles": {
    P: "x^2 + y^2 = 1",
    Q: "(x - 3/10)^2 + (y - 2/5)^2 = 1/4",
    at: "3/5",
  },
  "Characteristic 2": {
    P: "y^4 + x y + x^5",
    Q: "y^3 + x^2 y^2 + x^3 + x^4",
    field: "prime",
    characteristic: "2",
    k: "16",
  },
  "Discriminant of a folium": { operation: "discriminant", P: "x^3 + y^3 = 2x y" },
  "Pseudo-inverse": { operation: "pseudo-inverse", P: "y^2 - x^3", Q: "y^2 + x y - x^2" },
  "A large case": {
    P: "(y + x + 1)^200 + x y",
    Q: "(y^2 - 3x + 2)^100 + y",
    k: "400",
  },
};
