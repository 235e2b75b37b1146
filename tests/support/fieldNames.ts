import { z } from 'zod';

const within = (path, name) => (path ? `${path}.${name}` : name);
const tidy = (paths) => [...new Set(paths)].sort();

/** Every field in a value, as paths such as `standings[].name`. */
export function fieldsOfValue(value, path = '') {
  if (Array.isArray(value)) return tidy(value.flatMap((item) => fieldsOfValue(item, `${path}[]`)));
  if (typeof value !== 'object' || value === null) return [];
  return tidy(
    Object.entries(value).flatMap(([name, inner]) => [within(path, name), ...fieldsOfValue(inner, within(path, name))]),
  );
}

/** Every field that a Zod schema allows, in the same form. `*` stands for a record's keys. */
export function fieldsOfSchema(schema) {
  const walk = (node, path) => [
    ...Object.entries(node.properties ?? {}).flatMap(([name, inner]) => [
      within(path, name),
      ...walk(inner, within(path, name)),
    ]),
    ...[node.items ?? [], node.prefixItems ?? []].flat().flatMap((inner) => walk(inner, `${path}[]`)),
    ...(node.additionalProperties ? walk(node.additionalProperties, within(path, '*')) : []),
    ...[node.anyOf ?? [], node.oneOf ?? [], node.allOf ?? []].flat().flatMap((inner) => walk(inner, path)),
  ];
  return tidy(walk(z.toJSONSchema(schema, { unrepresentable: 'any' }), ''));
}
