// Prints what the official parser makes of an AsyncAPI file.
import { readFileSync } from "node:fs";
import { Parser } from "@asyncapi/parser";

const ERROR = 0, WARNING = 1;
const { document, diagnostics } = await new Parser().parse(readFileSync(process.argv[2], "utf8"));
const problems = diagnostics
  .filter(({ severity }) => severity === ERROR || severity === WARNING)
  .map(({ message, path }) => `${path.join("/")}: ${message}`);
console.log(JSON.stringify({ problems, operations: document?.operations().length }));
