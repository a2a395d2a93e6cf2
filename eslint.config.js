import fs from 'node:fs'

import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import reactHooks from 'eslint-plugin-react-hooks'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** Each folder of `src` may import only itself and those listed for it. */
const MAY_IMPORT = {
  core: [],
  parsing: [],
  db: ['core'],
  audit: ['db', 'core'],
  access: ['audit', 'db', 'core'],
  documents: ['parsing', 'access', 'audit', 'db', 'core'],
  notifications: ['access', 'audit', 'db', 'core'],
  sso: ['access', 'audit', 'db', 'core'],
  evidence: ['documents', 'notifications', 'access', 'audit', 'db', 'core'],
  status: ['sso', 'documents', 'notifications', 'access', 'db', 'core'],
  hooks: ['documents', 'notifications', 'access', 'audit', 'db', 'core'],
  jobs: ['documents', 'notifications', 'parsing', 'access', 'audit', 'db', 'core'],
  collections: ['admin/strings.ts', 'hooks', 'documents', 'notifications', 'access', 'core'],
  endpoints: [
    'hooks',
    'status',
    'sso',
    'evidence',
    'documents',
    'notifications',
    'access',
    'audit',
    'core',
  ],
  payloadPatches: ['endpoints', 'hooks', 'jobs', 'documents', 'access', 'db', 'core'],
  admin: ['core', 'endpoints/actions/types.ts'],
}

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: 'src',
  except: [folder, ...allowed].map((name) => `./${name}`),
  message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
}))

const FEATURES = fs.readdirSync(new URL('src/admin/features', import.meta.url))

/** In the panel, each part may import only itself, the strings, and the `index.ts` of those listed for it. */
const featureFolders = FEATURES.map((name) => `features/${name}`)
const PANEL_MAY_IMPORT = {
  ui: [],
  api: ['ui'],
  ...Object.fromEntries(featureFolders.map((folder) => [folder, ['ui', 'api', ...featureFolders]])),
  shell: ['ui', 'api', ...featureFolders],
}

const panelParts = Object.entries(PANEL_MAY_IMPORT).map(([folder, allowed]) => ({
  target: `src/admin/${folder}`,
  from: 'src/admin',
  except: [folder, 'strings.ts', ...allowed.map((name) => `${name}/index.ts`)].map(
    (name) => `./${name}`,
  ),
  message: 'The panel imports downwards (shell, features, api, ui), and only through an index.ts.',
}))

const widgetsKnowNothingOfChancery = {
  target: 'src/admin/ui',
  from: 'src/core',
  except: ['./messageOf.ts', './objects.ts'],
  message: 'What knows of Chancery belongs to a feature.',
}

const hostUsesPublicExports = {
  target: ['server', 'app', 'payload.config.ts'],
  from: 'src',
  except: ['./index.ts', './exports'],
  message: 'The reference host uses only the public exports.',
}

export default defineConfig(
  globalIgnores([
    'dist',
    '.next',
    '.host',
    'data',
    'next-env.d.ts',
    'app/**/importMap.js',
    'tests/package/site',
  ]),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      'import-x/extensions': ['.js', '.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
    },
    rules: {
      eqeqeq: ['error', 'smart'],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-duplicates': 'error',
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: [
            ...layers,
            ...panelParts,
            widgetsKnowNothingOfChancery,
            hostUsesPublicExports,
            { target: 'src', from: 'server' },
          ],
        },
      ],
      'import-x/order': [
        'error',
        {
          groups: ['builtin', ['external', 'internal'], ['parent', 'sibling', 'index']],
          'newlines-between': 'always',
          alphabetize: { order: 'asc', caseInsensitive: true },
        },
      ],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/consistent-type-definitions': ['error', 'type'],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  {
    files: ['src/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'env', message: 'The plugin takes options.' },
      ],
    },
  },
  {
    files: ['src/parsing/raster/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'MemberExpression[property.name=/^(encode|toDataURLAsync|toBlob|convertToBlob)$/]',
          message: 'This crashes if the canvas is collected meanwhile. Use encodeSync.',
        },
      ],
    },
  },
  {
    files: ['src/endpoints/actions/types.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "Program > :not([importKind='type'], [exportKind='type'])",
          message: 'The panel imports this file, so it holds only types.',
        },
      ],
    },
  },
  {
    files: ['**/*.tsx', 'src/admin/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: ['tests/**'], languageOptions: { globals: globals.jest } },
  { files: ['tests/browser/**'], languageOptions: { globals: globals.browser } },
)
