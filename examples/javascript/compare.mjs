// Compares the example's tokens with those that acorn's parser takes.
//
//     node examples/javascript/compare.mjs [FILE-OR-FOLDER...]
//
// Without arguments it takes the packages that bench/fetch has unpacked. It compares kinds, spans,
// the values that the parts of numbers give, and the flags of regex literals. The exit status is 1 if
// the two differ on a file that acorn can parse.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

const ACORN = "acorn@8.14.0";
const here = path.dirname(fileURLToPath(import.meta.url));
const work = path.join(here, "../../bench/work");

function loadAcorn() {
  const folder = path.join(work, ACORN);
  if (!fs.existsSync(path.join(folder, "node_modules/acorn"))) {
    execFileSync("npm", ["install", "--silent", "--prefix", folder, ACORN], { stdio: "inherit" });
  }
  return createRequire(path.join(folder, "index.js"))("acorn");
}

function buildExample() {
  const command = ["build", "--example=javascript", "--release", "--quiet", "--message-format=json-render-diagnostics"];
  const lines = execFileSync("cargo", command, { cwd: here, encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => JSON.parse(line).executable).find(Boolean);
}

function* scripts(place) {
  const status = fs.lstatSync(place);
  if (status.isDirectory()) {
    for (const name of fs.readdirSync(place).sort()) yield* scripts(path.join(place, name));
  } else if (status.isFile() && /\.[cm]?js$/.test(place)) {
    yield place;
  }
}

// Null if the text is neither a module nor a script.
function parse(text) {
  for (const sourceType of ["module", "script"]) {
    const tokens = [];
    try {
      acorn.parse(text, { ecmaVersion: 2025, sourceType, allowReturnOutsideFunction: true, onToken: tokens });
      return tokens.slice(0, -1);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return null;
}

// Each token as "start..end kind". acorn gives a piece of a template as three tokens.
function expected(tokens, text) {
  let [unit, byte] = [0, 0];
  const offset = (to) => ((byte += Buffer.byteLength(text.slice(unit, to))), (unit = to), byte);
  const lines = [];
  for (let index = 0; index < tokens.length; index++) {
    const { type, value, start } = tokens[index];
    let kind = KINDS[type.label]?.(value) ?? (type.keyword ? `word ${type.keyword}` : "punctuator");
    // acorn's `invalidTemplate` is text with an escape that only a tag can read.
    if (/^(template|invalidTemplate)$/.test(tokens[index + 1]?.type.label)) {
      index += 2;
      kind = PIECES[type.label + tokens[index].type.label];
    }
    lines.push(`${offset(start)}..${offset(tokens[index].end)} ${kind}`);
  }
  return lines;
}

// acorn's parser calls a keyword a name where it is a property's, which a lexer cannot know.
const isKeyword = (word) => Object.hasOwn(acorn.keywordTypes, word) || word === "await" || word === "yield";
const PIECES = { "``": "Template", "`${": "TemplateHead", "}${": "TemplateMiddle", "}`": "TemplateTail" };
const KINDS = {
  name: (value) => (isKeyword(value) ? `word ${value}` : "Identifier"),
  privateId: () => "PrivateName",
  string: () => "String",
  num: (value) => `${typeof value} ${value}`,
  regexp: (value) => `Regex ${value.flags}`,
};
const AS_THEY_ARE = new Set(["Identifier", "PrivateName", "String", ...Object.values(PIECES)]);

// A line of the example's output, in the same form.
function found(line) {
  const [span, variant] = line.split(" ", 2);
  const field = (name) => line.match(`.* ${name}: (?:Some\\()?"([^"]*)"`)?.[1].replaceAll("_", "");
  const word = variant.toLowerCase();
  let kind = "punctuator";
  if (AS_THEY_ARE.has(variant)) {
    kind = variant;
  } else if (variant === "Regex") {
    kind = `Regex ${field("flags")}`;
  } else if (variant === "Decimal") {
    kind = `number ${Number(`0${field("whole")}.${field("fraction") ?? ""}e${field("exponent") ?? 0}`)}`;
  } else if (variant === "Integer") {
    const value = BigInt((field("prefix") === "0" ? "0o" : field("prefix")) + field("digits"));
    kind = field("big") ? `bigint ${value}` : `number ${Number(value)}`;
  } else if (isKeyword(word)) {
    kind = `word ${word}`;
  }
  return `${span} ${kind}`;
}

const [acorn, example] = [loadAcorn(), buildExample()];
const places = process.argv.length > 2 ? process.argv.slice(2) : [path.join(work, "packages")];
const totals = { files: 0, bytes: 0, tokens: 0, differing: 0, unparsed: 0 };
for (const file of places.flatMap((place) => [...scripts(place)])) {
  const text = fs.readFileSync(file, "utf8");
  const tokens = parse(text);
  if (!tokens) {
    totals.unparsed++;
    console.log(`${file}: acorn cannot parse it`);
    continue;
  }
  const run = spawnSync(example, { input: text, encoding: "utf8", maxBuffer: Infinity });
  const ours = run.stdout.split("\n").slice(0, -1).map(found);
  const theirs = expected(tokens, text);
  totals.files++;
  totals.bytes += Buffer.byteLength(text);
  totals.tokens += theirs.length;
  const first = [...theirs, undefined].findIndex((line, index) => line !== ours[index]);
  if (first >= 0 || run.status !== 0) {
    totals.differing++;
    console.log(`${file}: acorn has ${theirs[first]}, the example ${ours[first]} ${run.stderr.split("\n")[0]}`);
  }
}
console.log(totals);
process.exitCode = totals.differing > 0 || totals.files === 0 ? 1 : 0;
