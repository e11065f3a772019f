import { defineConfig } from 'vitest/config'

/** These need Chromium, the npm registry, or qpdf and Poppler, so each runs only under `--mode` with its name. */
const APART = ['browser', 'package', 'pdf']

export default defineConfig(({ mode }) => ({
  oxc: { jsx: { importSource: 'satori/jsx' } },
  test: {
    include: [`test/${APART.includes(mode) ? mode : '**'}/*.test.{ts,tsx}`],
    exclude: [
      '**/node_modules/**',
      ...APART.filter((folder) => folder !== mode).map((folder) => `test/${folder}/**`),
    ],
    globalSetup: mode === 'package' ? ['test/package/pack.ts'] : [],
    env: { WRANGLER_SEND_METRICS: 'false', CLOUDFLARE_CF_FETCH_ENABLED: 'false' },
    // Generous, so that a busy machine fails nothing: speed is the benchmark's business.
    testTimeout: mode === 'package' ? 900_000 : 120_000,
    hookTimeout: mode === 'package' ? 900_000 : 120_000,
  },
}))
