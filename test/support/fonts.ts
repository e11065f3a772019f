import { readFileSync } from 'node:fs'
import { localResources } from '../../src/assets/folder.ts'
import { FontSet } from '../../src/engine/fonts/font-set.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from './bundle.ts'

export const bundledFont = (name) => readFileSync(`${root}public${TYPE_FOLDER}/${name}.ttf`)
export const packageFile = (path) => readFileSync(`${root}node_modules/${path}`)

/** Our assets, and under `/npm/` the installed packages' files. `asked` lists those that were asked for. */
export function assetsWithPackages() {
  const asked = []
  const version = `${Math.random()}`
  return {
    asked,
    version: async () => version,
    async read(path) {
      if (!path.startsWith('/npm/')) return localResources.assets.read(path)
      asked.push(path.split('/').at(-1))
      return packageFile(path.slice('/npm/'.length))
    },
  }
}

export const openFonts = (fonts = [], options = {}) =>
  FontSet.open('', { assets: assetsWithPackages(), fonts, hanForms: undefined, ...options })

/** Asks, loads and asks again, as the engine does. */
export async function lettersIn(set, text, choice = {}) {
  const ask = () => set.letters(text, { weight: 400, ...choice })
  ask()
  await set.load()
  return ask()
}
