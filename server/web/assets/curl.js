// A query as a command for a POSIX shell.

/** @param {string} text */
const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * The API key is left to a variable, since commands get pasted into mail and chats.
 * @param {import("./form.js").Query} query
 */
export function curlCommand({ operation, body, key }) {
  return [
    `curl ${quote(new URL(`v1/${operation}`, document.baseURI).href)}`,
    ...(key ? ['-H "Authorization: Bearer $TRUNCRES_API_KEY"'] : []),
    `-d ${quote(JSON.stringify(body))}`,
  ].join(" \\\n  ");
}
