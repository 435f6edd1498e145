/**
 * With Z the total weight of the limits that hold an arc, every answer costs at least
 *
 *     Σ weight · min over the cuts − Σ weight · max over the limits + Σ upper · min(0, cost − Y + Z).
 */
import { add, type Decimal, decimalsOf, toDecimal, toUnits } from '../model/decimal.js';
import type { Fields } from '../model/fields.js';
import { type KernelSystemData, kernelScale, readKernelSystem } from '../model/kinds/kernel-system.js';
import type { Cut } from '../model/result.js';
import { quote } from '../model/wording.js';
import { complementOf } from '../submodular/node-sets.js';
import { asking } from './callback-limits.js';
import { claimedList, claimedNumber, claimedObject, isIndex, reject } from './claims.js';
import { CutForest } from './cut-forest.js';
import { KernelFamilies } from './kernel-families.js';
import { checkPurchase, type Proof } from './purchase.js';

export function checkKernelSystem(problem: unknown, result: Fields): void {
  const data = readKernelSystem(problem);
  const families = new KernelFamilies(data);
  checkPurchase(result, {
    cost: data.cost,
    upper: data.upper,
    scale: () => kernelScale(data),
    checkFlow: (flow) => asking('the limits', () => families.checkFlow(flow)),
    checkDirection: (direction) => {
      const arc = direction.findIndex(
        (step, index) => step > 0 && asking('the limits', () => families.isLimited(index)),
      );
      if (arc >= 0) reject(`certificate.direction meets a limit that holds arcs[${arc}]`);
    },
    proof: () =>
      asking('the limits', () => readProof(claimedObject(result.certificate, 'certificate'), data, families)),
  });
}

function readProof(certificate: Fields, data: KernelSystemData, families: KernelFamilies): Proof {
  const { nodes, tail, head, cost } = data;
  const forest = new CutForest(certificate.cuts, nodes);
  const limits = claimedLimits(certificate.limits, tail.length);
  const decimals = decimalsOf(
    forest.weight,
    cost,
    limits.map(({ weight }) => weight),
  );
  let constant: Decimal = { units: 0n, decimals: 0 };
  const membersOf = cutExpander(certificate.cuts as Cut[], data);
  forest.weight.forEach((weight, cut) => {
    if (weight === 0) return;
    const min = families.minOf(membersOf(cut)) ?? reject(`certificate.cuts[${cut}] is not one of the problem's sets`);
    constant = add(constant, times(min, weight));
  });
  const charge = new Array<bigint>(tail.length).fill(0n);
  limits.forEach(({ arcs, weight }, index) => {
    const max = families.maxOf(arcs) ?? reject(`certificate.limits[${index}] is not one of the problem's limits`);
    constant = add(constant, times(max, -weight));
    const units = toUnits(weight, decimals);
    for (const arc of arcs) charge[arc] += units;
  });
  const { entering } = forest.weigh(decimals);
  return { constant, decimals, credit: (arc) => entering(tail[arc], head[arc]) - charge[arc] };
}

function times(value: Decimal, factor: number): Decimal {
  const { units, decimals } = toDecimal(factor);
  return { units: value.units * units, decimals: value.decimals + decimals };
}

/** For cuts whose shape is already checked: a cut's ascending nodes, in time that grows only with its own subtree. */
function cutExpander(cuts: readonly Cut[], { nodes }: KernelSystemData): (cut: number) => Int32Array {
  const children = cuts.map((): number[] => []);
  cuts.forEach(({ parent }, cut) => {
    if (parent !== undefined) children[parent].push(cut);
  });
  return (cut) => {
    const found = new Set<number>();
    const subtree = [cut];
    for (const below of subtree) {
      for (const id of cuts[below].nodes) found.add(nodes.find(String(id)));
      for (const child of children[below]) subtree.push(child);
    }
    const members = Int32Array.from(found).sort();
    return cuts[cut].complement ? complementOf(members, nodes.size) : members;
  };
}

function claimedLimits(claim: unknown, arcCount: number): { arcs: Int32Array; weight: number }[] {
  return Array.from(claimedList(claim, 'certificate.limits'), (item, index) => {
    const path = `certificate.limits[${index}]`;
    const fields = claimedObject(item, path);
    const weight = claimedNumber(fields.weight, `${path}.weight`);
    if (weight < 0) reject(`${path}.weight is negative`);
    const arcs = new Set<number>();
    for (const arc of claimedList(fields.arcs, `${path}.arcs`)) {
      if (!isIndex(arc, arcCount)) reject(`${path}.arcs holds ${quote(arc)}, which is not the index of an arc`);
      arcs.add(arc);
    }
    return { arcs: Int32Array.from(arcs).sort(), weight };
  });
}
