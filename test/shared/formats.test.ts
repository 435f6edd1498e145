import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { linkLengths } from '../../src/formats/network/geometry.js';
import { linksOf } from '../formats/support.js';
import { hasShared, sharedPath } from '../support/shared.js';

const load = (path: string) => readNetwork(readFileSync(sharedPath(`data/${path}`)), { file: path });

describe.skipIf(!hasShared)('real files', () => {
  test.each([
    ['backbones/Abilene.gml', 11, 14],
    ['backbones/Cogentco.gml', 197, 245],
    ['backbones/Geant2012.gml', 40, 61],
    ['backbones/Geant2012.graphml', 40, 61],
    ['backbones/Kdl.gml', 754, 899],
    ['backbones/germany50.gml', 50, 88],
    ['backbones/germany50.json', 50, 88],
    ['backbones/giul39.json', 39, 86],
    ['backbones/pioro40.json', 40, 89],
    ['dimacs/transport_40x30.min', 70, 1200],
    ['streets/campolide.graphml', 360, 500],
    ['streets/piedmont.graphml', 351, 495],
    ['streets/trails.geojson', 46, 44],
  ])('%s is read, and survives each graph format', async (path, nodeCount, linkCount) => {
    const network = await load(path);
    expect([network.ids.length, network.tail.length]).toEqual([nodeCount, linkCount]);
    for (const format of ['graphml', 'node-link', 'gml', 'dot', 'graphology'] as const) {
      expect(linksOf(await readNetwork(writeNetwork(network, format))), format).toEqual(linksOf(network));
    }
  });

  test.each([
    ['Geant2012.gml', 'Geant2012.graphml'],
    ['germany50.gml', 'germany50.json'],
  ])('%s and %s hold the same links', async (one, other) => {
    expect(linksOf(await load(`backbones/${one}`)).sort()).toEqual(linksOf(await load(`backbones/${other}`)).sort());
  });

  test('shapes that were unprojected are as long as OSMnx says', async () => {
    const network = await load('streets/campolide.graphml');
    const stated = network.linkColumns.require({ role: 'length', names: ['length'] }).numbers();
    const errors = linkLengths(network)?.map((metres, link) => Math.abs(metres - stated[link])) ?? [Infinity];
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });
});
