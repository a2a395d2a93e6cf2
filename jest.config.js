const project = (name, more) => ({
  displayName: name,
  roots: ['<rootDir>/tests'],
  testMatch: [`**/tests/${name}/**/*.test.js`],
  testEnvironment: 'node',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  moduleNameMapper: { '^payload-plugin-chancery$': '<rootDir>/src/index.ts' },
  ...more,
})

const withSharedModules = { testRunner: '<rootDir>/tests/support/runner.js' }

export default {
  globalSetup: '<rootDir>/tests/support/compile.js',
  maxWorkers: 2,
  testSequencer: '<rootDir>/tests/support/sequencer.js',
  testTimeout: 120_000,
  // Jest's sandbox keeps every suite's modules until its worker ends.
  workerIdleMemoryLimit: '1500MB',
  // A worker that large takes more than the default half second to end.
  workerGracefulExitTimeout: 10_000,
  projects: [
    project('plugin', {
      ...withSharedModules,
      globalSetup: '<rootDir>/tests/support/startDatabase.js',
      globalTeardown: '<rootDir>/tests/support/stopDatabase.js',
    }),
    project('parsing', withSharedModules),
    project('host'),
    project('browser', {
      globalSetup: '<rootDir>/tests/browser/support/startSharedHost.js',
      globalTeardown: '<rootDir>/tests/browser/support/stopSharedHost.js',
    }),
    project('package'),
    project('docs'),
  ],
}
