import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import path from 'node:path';
import typescript from 'typescript-eslint';

/** The parts of `server/lfs` that show no packet, request id or error number. */
const LFS = 'game onAirGame feed gameFeed address recording simulator insimRelay'
  .split(' ')
  .map((name) => `server/lfs/${name}`);

/** What each folder may import besides itself and `shared`. `server/cli` and `server/app.ts` may import any. */
const MAY_IMPORT = {
  shared: [],
  'server/lfs': [],
  'server/race': [],
  'server/store': [],
  'server/web': [],
  'server/sources': [...LFS, 'server/store', 'server/race'],
  'server/track': ['server/store'],
  'server/league': ['server/race', 'server/store'],
  'server/broadcast': ['server/race', 'server/track', 'server/league', 'server/store/fileFormat'],
  'server/integrations': [
    ...LFS,
    ...['race', 'store', 'web', 'sources', 'track', 'league', 'broadcast'].map((name) => `server/${name}`),
  ],
  'client/common': [],
  'client/scene': ['client/common'],
  'client/overlay': ['client/common'],
  'client/timing': ['client/common'],
  'client/desk': ['client/common', 'client/scene'],
  'client/editor': ['client/common', 'client/scene'],
};

/** What any feature's api.ts may import besides. */
const API_MAY_IMPORT = ['package.json', 'server/web/historyQuery', 'server/web/stateReply'];

const importDirection = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const allowed = context.options;
    const isApi = path.basename(context.filename) === 'api.ts';
    const check = ({ source, importKind }) => {
      // A feature's api.ts names the types of what it is handed, wherever those are made.
      if (isApi && importKind === 'type') return;
      if (!source?.value?.startsWith('.')) return;
      const file = path.resolve(path.dirname(context.filename), source.value);
      const target = path.relative(import.meta.dirname, file).replaceAll(path.sep, '/');
      if (isApi && API_MAY_IMPORT.includes(target)) return;
      if (allowed.some((folder) => `${target}/`.startsWith(`${folder}/`))) return;
      context.report({ node: source, message: `This folder may import only from ${allowed.join(', ')}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

/** Finds words that are written into a page's markup: as text, as a label, or as a branch of either. */
const wordsFromCatalogue = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const isShown = (node) => {
      const { parent } = node;
      if (parent.type === 'JSXAttribute')
        return /^(aria-label|title|alt|label|placeholder|note)$/.test(parent.name.name);
      if (parent.type === 'ConditionalExpression' && parent.test === node) return false;
      const passesOn = /^(JSXExpressionContainer|ConditionalExpression|LogicalExpression|TemplateLiteral)$/;
      return passesOn.test(parent.type) ? isShown(parent) : /^JSX(Element|Fragment)$/.test(parent.type);
    };
    const check = (node) => {
      const text = node.value?.cooked ?? node.value;
      if (typeof text !== 'string' || !/\p{L}/u.test(text) || !isShown(node)) return;
      // A key's name is printed on the keyboard.
      if (node.parent.openingElement?.name.name === 'kbd') return;
      context.report({ node, message: 'Put these words in shared/language/phrases, and say them with useWords.' });
    };
    return { JSXText: check, Literal: check, TemplateElement: check };
  },
};

const SOURCE = ['{client,server,shared,scripts}/**/*.{ts,tsx}'];
const banImports = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { gantry: { rules: { 'import-direction': importDirection, 'words-from-catalogue': wordsFromCatalogue } } },
  },
  {
    files: SOURCE,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression',
          message: 'Declare one thing a line.',
        },
        { selector: 'ObjectExpression > SpreadElement > ObjectExpression', message: 'Write the members out.' },
      ],
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['tests/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.property.name=toMatchObject] Property > Literal[regex]',
          message: 'toMatchObject lets a bare pattern match anything. Use expect.stringMatching.',
        },
      ],
    },
  },
  { files: ['client/**', 'server/integrations/panel/**'], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(MAY_IMPORT).map(([folder, others]) => ({
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: { 'gantry/import-direction': ['error', ...new Set([folder, 'shared', ...others])] },
  })),
  {
    files: ['client/{overlay,timing,common}/**/*.{ts,tsx}'],
    rules: banImports(['three', 'three/*', '@react-three/*', 'zod'], 'The overlay and the timing page stay light.'),
  },
  { files: ['client/{overlay,timing}/**/*.tsx'], rules: { 'gantry/words-from-catalogue': 'error' } },
  { files: ['shared/language/phrases/**'], rules: { 'max-lines': 'off' } },
  { files: ['shared/**/*.ts'], rules: banImports(['node:*'], 'shared/ also runs in the browser.') },
  {
    files: ['server/**/*.{ts,tsx}'],
    ignores: ['server/lfs/**'],
    rules: banImports(['node-insim', 'node-insim/*'], 'Packets stay in server/lfs.'),
  },
  {
    files: ['server/**/*.{ts,tsx}'],
    // The in-game panel is a second desk, and the edges pass the channels on.
    ignores: ['server/web/**', 'server/integrations/{panel,edge}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['read', 'watch'].map((property) => ({
          object: 'channels',
          property,
          message: 'Channels are output only.',
        })),
        { object: 'commands', property: 'run', message: 'Call the feature itself.' },
      ],
    },
  },
  {
    files: ['server/{race,broadcast}/**/*.ts'],
    ignores: ['server/broadcast/clock.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance', 'setTimeout', 'setInterval'].map((name) => ({
          name,
          message: "Use game time, or the engine's clock.",
        })),
      ],
    },
  },
);
