/** The lines and points of a GeoJSON text (RFC 7946), checked and flattened. */
import { type Fields, isFields } from '../../model/fields.js';
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import { type Cell, type Table, TableBuilder } from '../table/table.js';

/** A line or a point, as x, y, x, y and so on, and the feature that it is part of. Heights are dropped. */
export interface Part {
  readonly feature: number;
  readonly shape: Float64Array;
}

export interface Features {
  /** The properties, with a row for each feature that has a line. */
  readonly table: Table;
  /** The `id` member of each of those features. */
  readonly ids: readonly Cell[];
  readonly lines: readonly Part[];
  readonly points: readonly { readonly shape: Float64Array; readonly properties: Fields }[];
  /** The number of features that are neither. */
  readonly others: number;
}

export function readFeatures(root: Fields, file: string | undefined): Features {
  const fail = (path: string, what: string, value: unknown): never => {
    throw new InputError(`expected ${what}, got ${value === undefined ? 'nothing' : quote(value)}`, { file, path });
  };
  const list = (value: unknown, path: string): readonly unknown[] =>
    Array.isArray(value) ? value : fail(path, 'a list', value);
  const shapeOf = (positions: unknown, path: string): Float64Array => {
    const shape = new Float64Array(2 * list(positions, path).length);
    for (const [at, position] of (positions as unknown[]).entries()) {
      const isPosition = Array.isArray(position) && Number.isFinite(position[0]) && Number.isFinite(position[1]);
      if (!isPosition) return fail(`${path}[${at}]`, 'a position of two numbers', JSON.stringify(position));
      shape[2 * at] = position[0] + 0;
      shape[2 * at + 1] = position[1] + 0;
    }
    return shape;
  };
  const linesOf = (geometry: unknown, path: string): Float64Array[] => {
    if (geometry === null || geometry === undefined) return [];
    if (!isFields(geometry)) return fail(path, 'a geometry', geometry);
    const { type, coordinates, geometries } = geometry;
    const inner = `${path}.coordinates`;
    if (type === 'LineString') return [shapeOf(coordinates, inner)];
    if (type === 'MultiLineString') return list(coordinates, inner).map((line, at) => shapeOf(line, `${inner}[${at}]`));
    if (type === 'GeometryCollection') {
      return list(geometries, `${path}.geometries`).flatMap((part, at) => linesOf(part, `${path}.geometries[${at}]`));
    }
    const isKnown = typeof type === 'string' && /^(?:Multi)?(?:Point|Polygon)$/.test(type);
    return isKnown ? [] : fail(`${path}.type`, 'a type of geometry, such as "LineString"', type);
  };

  const isCollection = root.type === 'FeatureCollection';
  const features = isCollection
    ? list(root.features, 'features')
    : [root.type === 'Feature' ? root : { geometry: root }];
  const pathOf = (at: number): string => (isCollection ? `features[${at}]` : 'feature');
  const table = new TableBuilder(file);
  const places: number[] = [];
  const found = { ids: [] as Cell[], lines: [] as Part[], points: [] as Features['points'][number][], others: 0 };
  for (const [at, feature] of features.entries()) {
    if (!isFields(feature)) return fail(pathOf(at), 'a feature', feature);
    const { geometry } = feature;
    const properties = isFields(feature.properties) ? feature.properties : {};
    const shapes = linesOf(geometry, `${pathOf(at)}.geometry`).filter(({ length }) => length > 0);
    if (shapes.length > 0) {
      const row = table.addRow();
      places.push(at);
      found.ids.push(feature.id as Cell);
      for (const name of Object.keys(properties)) table.set(row, name, properties[name] as Cell);
      for (const shape of shapes) found.lines.push({ feature: row, shape });
    } else if (isFields(geometry) && geometry.type === 'Point' && (geometry.coordinates as unknown[] | null)?.length) {
      found.points.push({ shape: shapeOf([geometry.coordinates], `${pathOf(at)}.geometry`), properties });
    } else {
      found.others++;
    }
  }
  return { ...found, table: { ...table.finish((row) => pathOf(places[row])), format: 'geojson' } };
}
