#!/usr/bin/env node
// Starts the bundled command. Parsing it takes longer than a small solve, so the build leaves V8's compiled form beside
// it. V8 ignores that if it was made by another version, and parses the source as usual.
const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const filename = `${__dirname}/command.js`;
const cache = `${__dirname}/command.cache`;
exports.script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
exports.script.runInThisContext()(require);
