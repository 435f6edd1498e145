/** `subflow/formats`: the contents of files to tables and networks, and back. It runs in Node and in browsers. */
export { fromGraphology } from './graphology.js';
export { describeInput } from './network/describe.js';
export type { Network } from './network/network.js';
export type { ReadOptions } from './options.js';
export { readDocument, readNetwork, readTable } from './read.js';
export type { Column } from './table/column.js';
export { Columns } from './table/columns.js';
export type { Table } from './table/table.js';
export { type Answer, type NetworkFormat, writeDimacsSolution, writeNetwork, writeTable } from './write.js';
