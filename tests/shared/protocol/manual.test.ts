// Writes the manual's reference from the schemas. `npm run docs` updates the page.
import { expect, test } from 'vitest';
import { z } from 'zod';
import { CHANNELS, COMMANDS } from '../../../shared/protocol';

function range(low, high, unit = '') {
  const [from, to] = [low, high].map((bound) => (Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound : undefined));
  if (to === undefined) return from ? ` from ${from}${unit}` : '';
  return from === undefined ? ` up to ${to}${unit}` : ` ${from} to ${to}${unit}`;
}

function describe(schema) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(describe).join(' or ');
  if ('const' in schema || schema.enum)
    return (schema.enum ?? [schema.const]).map((value) => `\`${value}\``).join(', ');
  if (schema.properties)
    return `{ ${fieldsOf(schema)
      .map(([name, text]) => `${name}: ${text}`)
      .join('; ')} }`;
  if (schema.type === 'object') return `a map to ${describe(schema.additionalProperties)}`;
  if (schema.type === 'array')
    return `a list${range(schema.minItems, schema.maxItems, ' long')} of ${describe(schema.items)}`;
  if (schema.type === 'string') return `text${range(undefined, schema.maxLength, ' characters')}`;
  return `${schema.type ?? 'anything'}${range(schema.minimum, schema.maximum)}`;
}

const fieldsOf = ({ properties = {}, required = [] }) =>
  Object.entries(properties).map(([name, field]) => {
    const fallback = 'default' in field ? ` (default \`${JSON.stringify(field.default)}\`)` : '';
    return [`\`${name}${required.includes(name) ? '' : '?'}\``, describe(field) + fallback];
  });

function commandEntry([name, { summary, body, example }]) {
  const fields = fieldsOf(z.toJSONSchema(body, { io: 'input', unrepresentable: 'any' }));
  const details = [
    fields.map(([field, text]) => `- ${field}: ${text}`).join('\n'),
    `Example: \`${JSON.stringify(example)}\``,
  ];
  return [`### \`${name}\``, summary, ...(fields.length > 0 ? details : [])].join('\n\n');
}

const byName = (table) => Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1));
const channelRow = ([name, { summary, audience, everyMs }]) =>
  `| \`${name}\` | ${audience} | ${everyMs ? `${everyMs} ms` : 'none'} | ${summary} |`;

test("the manual's reference is what the schemas say", async () => {
  const page = [
    '# Commands and channels',
    'Made from the schemas in `shared/protocol` by `npm run docs`. [The API](api.md) tells how to use them. A field marked `?` may be left out.',
    '## Channels',
    [
      '| Channel | For | Least time between updates | What it holds |',
      '| --- | --- | --- | --- |',
      ...byName(CHANNELS).map(channelRow),
    ].join('\n'),
    '## Commands',
    ...byName(COMMANDS).map(commandEntry),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/commands.md');
});
