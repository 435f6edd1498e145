/** The tags that the readers keep: those that say who may travel along a way or past a node, and which way. */

/** Only keys from the lists below, so that no file can name a property of `Object`. */
export type Tags = Readonly<Record<string, string | undefined>>;

const TRAVELLERS: readonly string[] = ['vehicle', 'motor_vehicle', 'motorcar', 'bicycle'];

export const WAY_KEYS: ReadonlySet<string> = new Set([
  ...['highway', 'route', 'name', 'ref', 'service', 'area', 'junction', 'construction', 'motorroad'],
  ...['impassable', 'status', 'smoothness', 'tunnel', 'covered', 'oneway', 'oneway:conditional'],
  ...['access', ...TRAVELLERS].flatMap((key) => [key, `${key}:forward`, `${key}:backward`, `${key}:conditional`]),
  ...TRAVELLERS.map((traveller) => `oneway:${traveller}`),
  ...['', ':left', ':right', ':both'].flatMap((side) => [`cycleway${side}`, `cycleway${side}:oneway`]),
]);

export const NODE_KEYS: ReadonlySet<string> = new Set([
  ...['barrier', 'bollard', 'amenity', 'entrance', 'access'],
  ...TRAVELLERS,
]);

/** Whether anyone travels along a way with these tags. */
export function isRoute(tags: Tags): boolean {
  return tags.highway !== undefined || tags.route === 'ferry' || tags.route === 'shuttle_train';
}
