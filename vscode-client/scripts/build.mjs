// Builds all of dist/ but the server.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  keepNames: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  logLevel: "warning",
});

copyFileSync("../syntaxes/ll1.tmLanguage.json", "dist/ll1.tmLanguage.json");

// The extension's page cannot load images from the package, so they go inside the text.
const inline = (_, path) => `](data:image/png;base64,${readFileSync(path, "base64")})`;
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").replace(/\]\(([^):]+\.png)\)/g, inline));
