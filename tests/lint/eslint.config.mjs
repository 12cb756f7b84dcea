import js from '@eslint/js';

const GLOBALS = ['AbortSignal', 'ResizeObserver', 'URL', 'URLSearchParams', 'clearTimeout', 'd3', 'document', 'fetch',
  'getComputedStyle', 'localStorage', 'location', 'setTimeout', 'uPlot', 'window'];

export default [js.configs.recommended, {
  languageOptions: {globals: Object.fromEntries(GLOBALS.map(name => [name, 'readonly']))},
  rules: {
    'curly': 'error',
    'eqeqeq': 'error',
    'max-len': ['error', 120],
    'no-shadow': 'error',
    'prefer-const': 'error',
    // Users' text must stay text.
    'no-restricted-properties': ['error', ...['html', 'innerHTML', 'outerHTML', 'insertAdjacentHTML']
      .map(property => ({property}))],
  },
}];
