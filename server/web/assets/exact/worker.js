// Runs surveys off the page's thread, where a long one can be stopped.

import { Client } from "../client.js";
import { survey } from "./survey.js";

addEventListener("message", ({ data: { curves, key } }) => {
  survey(new Client(key), curves).then(
    (result) => postMessage({ result }),
    (error) => postMessage({ failure: error.message }),
  );
});
