import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { noImportCircle } from './scripts/import-circles.js'
import { importDirection } from './scripts/import-direction.js'

export default defineConfig(
  globalIgnores(['dist/', 'test-results/', 'demo/data/', '**/.adminjs/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: {
      project: { rules: { 'import-direction': importDirection, 'no-import-circle': noImportCircle } },
    },
    rules: {
      'project/import-direction': 'error',
      // `import { type A }` still loads the module.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['src/**'], rules: { 'project/no-import-circle': 'error' } },
  {
    files: ['components/**'],
    languageOptions: { parserOptions: { jsxPragma: 'h', jsxFragmentName: 'Fragment' } },
  },
  {
    files: ['e2e/**'],
    // Playwright reads a test's fixtures from its first parameter, which has to be a pattern.
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
)
