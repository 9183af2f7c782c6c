// Runs the named test files in one process, so that they share one editor.
import { pathToFileURL } from "node:url";

for (const file of process.argv.slice(2)) {
  await import(pathToFileURL(file));
}
