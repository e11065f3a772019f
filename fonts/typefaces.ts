// The typefaces that designs ask for by name. All are under the SIL Open Font License.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { toRuns } from '../src/engine/fonts/coverage.ts'
import {
  type TypeFile,
  type Typeface,
  type TypefaceName,
  typefaceFile,
} from '../src/engine/fonts/manifest.ts'
import { CALT_IF_ASKED } from '../src/engine/text/features.ts'
import { charactersOf } from '../wasm/harfbuzz.ts'
import { decodeWoff2 } from '../wasm/woff2.ts'
import { subset, withFeatureRenamed } from './subset.ts'

type Write = (name: string, bytes: Uint8Array) => TypeFile
type StaticName = Exclude<TypefaceName, 'inter'>

interface StyleSource {
  name: string
  weights: readonly [number, number]
  italic: boolean
  font: Uint8Array
}

/** The upright weights of each static family. Every one has an italic in regular and in bold. */
const WEIGHTS: Record<StaticName, readonly number[]> = {
  'jetbrains-mono': [300, 400, 500, 600, 700, 800],
  tinos: [400, 700],
  gelasio: [400, 700],
  arimo: [400, 700],
}
const VARIABLE_INTER = 'inter-ui'
const PRIVATE_USE = /\p{Co}/u

const staticPackage = (name: string): string => `@expo-google-fonts/${name}`
const folderOf = (name: string): string =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))

export const TYPEFACE_PACKAGES: readonly string[] = [
  VARIABLE_INTER,
  ...Object.keys(WEIGHTS).map(staticPackage),
]

function staticStyles(name: StaticName): StyleSource[] {
  const folder = folderOf(staticPackage(name))
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ttf'),
  )
  const style = (weight: number, italic: boolean): StyleSource => {
    const file = files.find((file) => file.startsWith(`${weight}`) && file.includes('Italic') === italic)!
    const font = readFileSync(join(folder, file))
    return { name: typefaceFile(name, weight, italic), weights: [weight, weight], italic, font }
  }
  return [...WEIGHTS[name].map((weight) => style(weight, false)), style(400, true), style(700, true)]
}

function interStyle(italic: boolean): StyleSource {
  const file = join(folderOf(VARIABLE_INTER), `variable/InterVariable${italic ? '-Italic' : ''}.woff2`)
  const font = decodeWoff2(readFileSync(file))
  return { name: typefaceFile('inter', 'variable', italic), weights: [100, 900], italic, font }
}

/** `redrawsSigns` is for a font whose `calt` makes an arrow of "->", which no system font does. */
function layOut(sources: readonly StyleSource[], write: Write, redrawsSigns: boolean): Typeface {
  const characters = sources.map(({ name, font }) => new Set(charactersOf({ id: name, bytes: font })))
  const points = [...characters[0]!].filter(
    (point) => characters.every((set) => set.has(point)) && !PRIVATE_USE.test(String.fromCodePoint(point)),
  )
  const styles = sources.map(({ name, weights, italic, font }) => {
    // Inter keeps the optical size of its static files, so that all its weights match.
    const part = subset(font, points, 'all', ['opsz'])
    const bytes = redrawsSigns ? withFeatureRenamed(part, 'calt', CALT_IF_ASKED) : part
    return { weights, italic, file: write(name, bytes) }
  })
  return { covers: toRuns(points), styles }
}

export function layOutTypefaces(write: Write): Record<TypefaceName, Typeface> {
  const layOutStatic = (name: StaticName): Typeface => {
    write(`licences/${name}.txt`, readFileSync(join(folderOf(staticPackage(name)), 'LICENSE_FONT')))
    return layOut(staticStyles(name), write, name === 'jetbrains-mono')
  }
  return {
    inter: layOut([false, true].map(interStyle), write, true),
    'jetbrains-mono': layOutStatic('jetbrains-mono'),
    tinos: layOutStatic('tinos'),
    gelasio: layOutStatic('gelasio'),
    arimo: layOutStatic('arimo'),
  }
}
