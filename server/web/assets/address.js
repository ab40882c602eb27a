// A request in the fragment of the page's address, which browsers send to no server.

/**
 * The API key is left out, since addresses get shared.
 * @param {import("./form.js").Query} query
 */
export function addressOf({ operation, body }) {
  const fragment = new URLSearchParams({ operation });
  for (const [name, value] of Object.entries(body)) {
    for (const part of name === "point" ? [value].flat() : [value])
      fragment.append(name, String(part));
  }
  // Chat programs would read a star as emphasis, and a slash needs no escape.
  const readable = `${fragment}`.replaceAll("%2F", "/").replaceAll("*", "%2A");
  return new URL(`#${readable}`, location.href).href;
}

/** @returns {import("./form.js").Members | null} Null if the address holds no request. */
export function membersInAddress() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  if (!fragment.has("P")) return null;
  return { ...Object.fromEntries(fragment), point: fragment.getAll("point") };
}
