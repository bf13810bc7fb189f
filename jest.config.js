export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: {
    '\\.m?[jt]s$': '<rootDir>/test/transform.js',
  },
  // The d3 packages ship as ES modules only.
  transformIgnorePatterns: ['/node_modules/(?!d3-|internmap)'],
  moduleNameMapper: {
    '^offstep$': '<rootDir>/src/index.ts',
    '^offstep/catalogue$': '<rootDir>/src/cli/catalogue.ts',
    '^offstep/integrate$': '<rootDir>/src/integrate/index.ts',
    '^offstep/methods/(.*)$': '<rootDir>/generated/$1.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // In Jest's sandbox each lookup of a global calls out of compiled code, which doubles the time of numerical work.
  // These become local names in every module, so no module may declare one of them at its top level.
  sandboxInjectedGlobals: [
    'Array',
    'BigInt',
    'Boolean',
    'Date',
    'Float64Array',
    'Infinity',
    'Int32Array',
    'Map',
    'Math',
    'Number',
    'Object',
    'Set',
    'String',
    'Uint8Array',
  ],
  // Jest would keep one core for itself, and so run one file at a time on two.
  maxWorkers: '100%',
  testTimeout: 60_000,
};
