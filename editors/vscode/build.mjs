// Fills the folder given as the argument with all of a .vsix but its server.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { build } from "esbuild";

const target = (name) => path.join(process.argv[2], name);

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: target("dist/extension.js"),
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
});

const libraries = new Set(Object.keys(metafile.inputs).flatMap((file) => file.match(/.*node_modules\/[^/]+/) ?? []));
const notices = [...libraries].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("/").at(-1)}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
});
writeFileSync(target("dist/NOTICES.txt"), notices.join("\n\n"));

for (const name of ["l10n", "media/icon.png", "package.nls.json", "package.nls.ko.json", "walkthrough"]) {
  cpSync(name, target(name), { recursive: true });
}
cpSync("../../LICENSE", target("LICENSE.txt"));
cpSync("../../docs/images/vscode.png", target("media/vscode.png"));
cpSync("../../docs/sample.md", target("walkthrough/sample.md"));

// An extension's page shows a picture only from an https address. With none, a sketch in text stands in.
const { PICTURE_URL } = process.env;
const page = readFileSync("README.md", "utf8").replace(/^(!\[.*\])\(.*\)$/m, (_, label) =>
  PICTURE_URL ? `${label}(${PICTURE_URL})` : readFileSync("media/sketch.md", "utf8").trimEnd(),
);
writeFileSync(target("README.md"), page);

const { scripts, dependencies, devDependencies, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync(target("package.json"), JSON.stringify(manifest, null, 2));
writeFileSync(target(".vscodeignore"), "");
