/** Tables in the words and layouts that different trades use. Each expected total is worked out apart from the solver. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { scratch, subflow } from '../support/cli.js';

const lines = (text: string) => `${text.replaceAll(' / ', '\n')}\n`;
const run = (command: string, table: string) => subflow(command, { stdin: lines(table) });
async function objective(command: string, table: string) {
  const { stdout, stderr } = await run(`${command} --json`, table);
  expect(stderr).toBe('');
  return JSON.parse(stdout).objective;
}

describe('directions', () => {
  // Each is a → b at 1, b → c at 2, and c – d both ways at 4.
  const forms = [
    'from,to,cost,oneway / a,b,1,yes / c,b,2,-1 / d,c,4,no',
    'from,to,cost,oneway / a,b,1, / c,b,2,reverse / d,c,4,0',
    'from,to,cost,one way / a,b,1,x / b,c,2,X / d,c,4,',
    'from,to,cost,ONEWAY / a,b,1,FT / c,b,2,TF / d,c,4,B',
    'from,to,cost,oneway,osm_id / a,b,1,F,1 / c,b,2,T,2 / d,c,4,B,3',
    'from,to,cost,oneway,osm_id,highway / a,b,1,yes,1,road / c,b,2,-1,2,road / d,c,4,,3,road',
    'from,to,cost,direction / a,b,1,forward / c,b,2,backward / d,c,4,both',
    'from,to,cost,directed / a,b,1,true / b,c,2,true / d,c,4,false',
    'Source,Target,Type,Weight / a,b,Directed,1 / b,c,Directed,2 / d,c,Undirected,4',
    'from,to,cost,oneway,two_way / a,b,1,yes, / b,c,2,yes, / d,c,4,,x',
  ];
  test.each(forms)('%s', async (table) => {
    expect(await objective('trees - --root a', table)).toBe(7);
    expect(await objective('repair -', table)).toBe(3);
  });

  test('a directed graph turns a link with oneway -1, and writes it turned once', async () => {
    const at = scratch();
    const graph = 'digraph { a -> b [cost=1]; c -> b [cost=2, oneway=-1] }';
    await run(`trees - --root a -o ${at('out.graphml')}`, graph);
    expect(await objective('trees - --root a', graph)).toBe(3);
    expect(await objective(`trees ${at('out.graphml')} --root a`, '')).toBe(3);
  });

  test('an arc whose oneway is false runs both ways, but once if the graph has its opposite', async () => {
    expect(await objective('trees - --root a', 'digraph { b -> a [cost=4, oneway=no] }')).toBe(4);
    const { stdout } = await run('trees - --root a -k 2', 'digraph { edge [oneway=no]; b -> a; a -> b }');
    expect(stdout).toContain('The largest k that works is 1.');
  });

  test('an undirected graph says that it ignores oneway', async () => {
    expect((await run('repair -', 'graph { a -- b [oneway=yes] }')).stdout).toContain('Ignored "oneway"');
  });

  test.each([
    ['node-link', { directed: false, nodes: [{ id: 'a' }, { id: 'b' }], links: [{ source: 'a', target: 'b' }] }],
    [
      'graphology',
      { options: { type: 'undirected' }, nodes: [{ key: 'a' }, { key: 'b' }], edges: [{ source: 'a', target: 'b' }] },
    ],
  ] as const)('an undirected %s graph that is given directions is written with them', async (format, graph) => {
    const network = await readNetwork(JSON.stringify(graph));
    const written = writeNetwork({ ...network, directed: true, undirected: new Uint8Array(1) }, format);
    expect([...(await readNetwork(written)).undirected]).toEqual([0]);
  });

  test('a turned row has its reverse cost, and is written back as it came', async () => {
    const at = scratch();
    const table = 'from,to,cost,reverse_cost,oneway / b,a,5,2,-1';
    expect(await objective(`trees - --root a -o ${at('out.csv')}`, table)).toBe(2);
    expect(readFileSync(at('out.csv'), 'utf8')).toContain('b,a,5,2,-1,1');
  });

  test('a column of compass points is no direction, and a stray word in oneway is refused', async () => {
    expect(await objective('repair -', 'from,to,direction / a,b,north / b,c,both')).toBe(2);
    const { stderr } = await run('repair -', 'from,to,oneway / a,b,maybe');
    expect(stderr).toContain('line 2, column 3: expected yes, no or -1 in "oneway", got "maybe"');
  });

  test('with no header, a column of yes and no is oneway', async () => {
    expect(await objective('repair -', 'a,b,3,yes / b,c,2,no / c,d,1,yes')).toBe(4);
  });

  test.each(['repair', 'orient'])('%s stops at a pgRouting table', async (command) => {
    const { status, stderr } = await run(`${command} -`, 'source,target,cost,reverse_cost / 1,2,3,-1');
    expect([status, stderr]).toEqual([2, expect.stringContaining('give --format pgrouting')]);
  });

  test("the signs of osm2pgrouting's costs win over its two one-way columns", async () => {
    const table = 'source,target,cost,reverse_cost,one_way,oneway / 1,2,3,-3,1,YES / 2,3,5,5,0,UNKNOWN';
    expect(await objective('repair - --format pgrouting', table)).toBe(3);
  });
});

describe('column names', () => {
  test.each([
    'From City,To City,Shipping cost',
    'city1,city2,distance',
    'siteA,siteB,Cost per unit',
    'parent,child,price_eur',
    'i,j,w',
    'plant,warehouse,cost',
  ])('%s', async (header) => {
    expect(await objective('trees - --root p', `${header} / p,q,2 / q,r,3 / p,r,9`)).toBe(5);
  });

  test('a header is found by its two ends, even over text alone', async () => {
    expect(await objective('trees - --root p', 'from_stop,to_stop / p,q / q,r')).toBe(2);
  });

  test('the ends may stand in any order, beside their coordinates', async () => {
    const table = 'to_stop,from_stop,from_lat,to_lat,Max Capacity / q,p,1,2,4 / r,q,2,3,6';
    expect((await run('flow - --source p --sink r', table)).stdout).toContain('Maximum flow from p to r: 4.');
  });

  test.each(['from_stop,to_stop,from_zone,to_zone / a,b,c,d', ',A,B,C / A,0,1,2', 'road,plant,depot,cost / a,b,c,1'])(
    'where there is doubt, the flag is asked for: %s',
    async (table) => expect((await run('trees - --root a', table)).stderr).toContain('name it with --from'),
  );

  test('an id that a data frame wrote as a float is pointed out', async () => {
    expect((await run('repair -', 'from,to / 1,2.0 / 2,1')).stdout).toContain('"2.0" and "2" are different nodes.');
  });
});

test('demands with a minus sign beside the supplies are refused', async () => {
  const at = scratch({ 'nodes.csv': lines('node,supply,demand / P,5, / Q,,-5') });
  const { stderr } = await run(`flow - --nodes ${at('nodes.csv')}`, 'from,to,cost / P,Q,2');
  expect(stderr).toContain('line 3, column 3: a negative demand is a supply');
});

describe('scores', () => {
  test.each([
    ['', 'staff,shift,score,available / A,Mon,1,x / B,Mon,9, / B,Tue,2,x / A,Tue,9,', 3],
    ['', 'staff,shift,score,available / A,Mon,1,no / B,Mon,9,', 9],
    ['--per-person ..1', 'id,name,shift,score / 1,A,Mon,5 / 2,B,Mon,3 / 3,A,Tue,1', 4],
    ['--minimize', 'driver,route,cost / A,r1,1 / B,r1,3 / A,r2,2 / C,r2,5', 3],
    ['--minimize', 'paper,reviewer,cost / 1,A,conflict / 1,B,2 / 2,A,1', 3],
    ['--minimize', 'paper,A,B / 1,COI,3 / 2,1,2', 4],
    ['--per-task 1.. --per-person ..2', 'Staff,Mon,Tue / A,x, / B,x,x', 3],
    ['--per-task 1..', 'Staff,Mon,Tue / A,yes,no / B,no,yes', 2],
    ['--minimize --per-person 1', 'Name,101,102,103 / A,4,1,3 / B,2,0,5 / C,3,2,2', 5],
    ['', 'Student,Choice 1,Choice 2 / A,1,2 / B,1,', 3],
    ['--minimize', 'Time,Name,2nd choice,First choice / 9,A,q,p / 9,B,r,p / 9,C,p,q', 4],
  ])('%s %s', async (flags, table, total) => {
    expect(await objective(`assign - ${flags}`, table)).toBe(total);
  });
});

test('a small map with no bounds says which dead ends it took to lead off the map', async () => {
  const map = `<osm><node id="1" lat="50" lon="8"/><node id="2" lat="50.001" lon="8.001"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="oneway" v="yes"/></way></osm>`;
  expect((await run('repair -', map)).stdout).toContain('That takes 2 one-way dead ends to lead off the map.');
  expect((await run('repair - --margin 0', map)).stdout).toContain('Found 1 trap');
});

test.each(['1.000000000000000056e-01', '0.10000000000000001', '0.100000000000000000000'])(
  'a capacity of %s is one tenth',
  async (capacity) => {
    expect(await objective('flow - --source a --sink b', `from,to,capacity,cost / a,b,${capacity},10`)).toBe(1);
  },
);

test("a formula's guard is kept where taking it off would merge two names", async () => {
  const ids = async (table: string) => (await readNetwork(lines(table))).ids;
  expect(await ids("from,to / a,'=q / a,=q")).toEqual(['a', "'=q", '=q']);
  expect(await ids("from,to / a,'=q / '=q,''=q / a,=r")).toEqual(['a', '=q', "'=q", '=r']);
});
