import loadHighs from 'highs';

const highs = await loadHighs();

export interface Variable {
  cost?: number;
  lower?: number;
  upper?: number;
}

/** `min ≤ Σ coefficient · variable ≤ max`, with terms as `[variable, coefficient]`. A variable may repeat. */
export interface Row {
  terms: [number, number][];
  min?: number;
  max?: number;
}

function run(variables: Variable[], rows: Row[]) {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve: 'off' });
    // One variable fixed at 0 keeps the model from being empty, which HiGHS would not solve.
    [...variables, { upper: 0 }].forEach(({ cost = 0, lower = 0, upper = Infinity }: Variable, index) => {
      model.addVar(lower, upper);
      model.changeColCost(index, cost);
    });
    for (const { terms, min = -Infinity, max = Infinity } of rows) {
      const merged = new Map([[variables.length, 1]]);
      for (const [variable, coefficient] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
      const kept = [...merged].filter(([, coefficient]) => coefficient !== 0);
      model.addRow(min, max, { indices: kept.map(([variable]) => variable), values: kept.map(([, value]) => value) });
    }
    model.run();
    const optimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
    return optimal ? model.getObjectiveValue() : undefined;
  } finally {
    model.dispose();
  }
}

/** Minimises a linear program with HiGHS. Variables run from 0 to infinity unless they say otherwise. */
export function minimizeLp(variables: Variable[], rows: Row[]) {
  const objective = run(variables, rows);
  if (objective !== undefined) return { status: 'optimal', objective };
  const free = variables.map((variable) => ({ ...variable, cost: 0 }));
  return { status: run(free, rows) === undefined ? 'infeasible' : 'unbounded', objective };
}
