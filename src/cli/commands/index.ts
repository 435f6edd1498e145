import type { Command } from '../command.js';
import { assign } from './assign.js';
import { flow } from './flow.js';
import { orient } from './orient.js';
import { page } from './page.js';
import { repair } from './repair.js';
import { connect, trees } from './rooted.js';
import { solve } from './solve.js';
import { verify } from './verify.js';

/** In the order that `--help` lists them. */
export const COMMANDS: readonly Command[] = [repair, orient, flow, trees, connect, assign, solve, verify, page];
