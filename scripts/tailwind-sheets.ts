// Tailwind's theme and preflight are CSS files, which a Worker cannot read. This makes a module of them.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { writeBuilt } from './write-built.ts'

const sheet = (name: string): string =>
  JSON.stringify(
    readFileSync(fileURLToPath(import.meta.resolve(`tailwindcss/${name}.css`)), 'utf8')
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s+/g, ' '),
  )

writeBuilt({
  'tailwind-sheets.js': `export const THEME = ${sheet('theme')}\nexport const PREFLIGHT = ${sheet('preflight')}\n`,
  'tailwind-sheets.d.ts': 'export const THEME: string\nexport const PREFLIGHT: string\n',
})
