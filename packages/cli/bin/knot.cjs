#!/usr/bin/env node
// This file is committed, so that npm can link it before the first build.
const launcher = require("node:path").join(__dirname, "../generated/launch.cjs");
if (require("node:fs").existsSync(launcher)) {
  require(launcher);
} else {
  console.error("knot: not built yet; run `npm run build` in the repository");
  process.exitCode = 70;
}
