import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FRAMEWORKS_AND_IO = ['@nestjs/*', 'typeorm', 'pg', 'kafkajs', 'pino'];

const layer = (name, mayImport, bannedExternalImports = []) => ({
  sourceTag: `layer:${name}`,
  onlyDependOnLibsWithTags: mayImport.map((other) => `layer:${other}`),
  bannedExternalImports,
});

export default defineConfig(
  { ignores: ['dist', 'coverage', '.nx', 'kessai-out'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          checkDynamicDependenciesExceptions: ['@kessai/.*'],
          depConstraints: [
            layer('contracts', [], FRAMEWORKS_AND_IO),
            layer('rules', ['contracts'], FRAMEWORKS_AND_IO),
            layer('engine', ['contracts', 'rules'], FRAMEWORKS_AND_IO),
            layer('files', ['contracts', 'rules'], FRAMEWORKS_AND_IO),
            layer('statements', ['contracts', 'rules', 'files'], FRAMEWORKS_AND_IO),
            layer('pipeline', ['contracts', 'rules', 'engine']),
            layer('service', ['contracts', 'rules', 'engine', 'pipeline']),
            layer('cli', ['contracts', 'rules', 'engine', 'pipeline', 'files', 'statements', 'service']),
            layer('tools', ['contracts', 'rules', 'pipeline']),
            layer('harness', [
              'contracts',
              'rules',
              'engine',
              'pipeline',
              'files',
              'statements',
              'cli',
              'tools',
              'harness',
            ]),
          ],
        },
      ],
    },
  },
  {
    // Results are a function of the facts and the business clock, and of nothing else.
    files: ['libs/rules/**/*.ts', 'apps/*-service/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'fetch', 'setTimeout', 'Intl'],
      'no-restricted-imports': ['error', { patterns: ['node:*', '!node:crypto'] }],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
        { property: 'localeCompare', message: 'Use compareText: it is the same in every locale.' },
      ],
    },
  },
  {
    files: ['**/*.spec.ts'],
    extends: [typescript.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
