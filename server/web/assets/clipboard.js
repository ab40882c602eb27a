// Copies text, and shows what was copied.

import { html, note } from "./dom.js";

/**
 * @param {string} text
 * @param {HTMLElement} receipt
 */
export async function copy(text, receipt) {
  const [status, block] = [note(), html("pre", {}, text)];
  receipt.replaceChildren(status, block);
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = "Copied:";
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, unless they are local.
    getSelection()?.selectAllChildren(block);
    status.textContent = "Selected: copy it.";
  }
}
