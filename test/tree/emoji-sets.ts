import { createRequire } from 'node:module'

export const noto = createRequire(import.meta.url)('@iconify-json/noto')
export const square = (fill) => ({ body: `<path fill="${fill}" d="M0 0h16v16H0z"/>` })
export const setOf = (fill) => ({
  icons: { prefix: 'own', icons: { a: square(fill) } },
  chars: { '1f525': 'a' },
})
