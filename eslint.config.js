import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import path from 'node:path';
import typescript from 'typescript-eslint';

/** What each folder may import besides itself and `shared`. `server/cli` and `server/app.ts` may import any. */
const MAY_IMPORT = {
  shared: [],
  'client/common': [],
  'client/scene': ['client/common'],
  'client/overlay': ['client/common'],
  'client/timing': ['client/common'],
  'client/desk': ['client/common', 'client/scene'],
  'client/editor': ['client/common', 'client/scene'],
};

const importDirection = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const allowed = context.options;
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const file = path.resolve(path.dirname(context.filename), source.value);
      const target = path.relative(import.meta.dirname, file).replaceAll(path.sep, '/');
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

const SOURCE = ['{client,server,shared}/**/*.{ts,tsx}'];
const banImports = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { plugins: { gantry: { rules: { 'import-direction': importDirection } } } },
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
  { files: ['shared/**/*.ts'], rules: banImports(['node:*'], 'shared/ also runs in the browser.') },
  {
    files: ['server/race/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance', 'setTimeout', 'setInterval'].map((name) => ({ name, message: 'Use game time.' })),
      ],
    },
  },
);
