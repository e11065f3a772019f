// Lays out the fonts and emoji from their npm packages as static assets. It does nothing when they are current.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { crc32, deflateRawSync } from 'node:zlib'
import { toRuns } from '../src/engine/fonts/coverage.ts'
import { type Family, type Manifest, TYPE_FOLDER, type TypeFile } from '../src/engine/fonts/manifest.ts'
import { manifestFile } from '../src/engine/fonts/manifest-file.ts'
import { CALT_IF_ASKED } from '../src/engine/text/features.ts'
import { charactersOf } from '../wasm/harfbuzz.ts'
import { EMOJI_PACKAGE, type FamilySource, families } from './catalogue.ts'
import { packEmoji } from './emoji.ts'
import { slice } from './slices.ts'
import { SUBSETTER_FILE, subset, withFeatureRenamed } from './subset.ts'
import { layOutTypefaces, TYPEFACE_PACKAGES } from './typefaces.ts'

const here = import.meta.dirname
const folder = join(here, '../public', TYPE_FOLDER)
const carriedFile = join(here, 'built/latin.json')
const packageFile = (name: string): string => createRequire(import.meta.url).resolve(`${name}/package.json`)
const fontPackage = ({ name }: FamilySource): string => `@expo-google-fonts/${name}`

function write(name: string, bytes: Uint8Array): TypeFile {
  writeFileSync(join(folder, name), bytes)
  return { name, crc32: crc32(bytes) }
}

function readFont(source: FamilySource, style: string): Uint8Array | undefined {
  const styleFolder = join(dirname(packageFile(fontPackage(source))), style)
  const file = existsSync(styleFolder) && readdirSync(styleFolder).find((file) => file.endsWith('.ttf'))
  return file ? new Uint8Array(readFileSync(join(styleFolder, file))) : undefined
}

function layOutFamily(source: FamilySource): Family {
  const { name, role, features } = source
  const [regular, bold] = [readFont(source, '400Regular')!, readFont(source, '700Bold')]
  write(`licences/${name}.txt`, readFileSync(join(dirname(packageFile(fontPackage(source))), 'LICENSE_FONT')))
  const characters = [...charactersOf({ id: name, bytes: regular })]
  const slices = slice(source, characters).map((points, index) => {
    const regularFile = write(`${name}-${index}-400.ttf`, subset(regular, points, features))
    const boldFile = bold && write(`${name}-${index}-700.ttf`, subset(bold, points, features))
    return { covers: toRuns(points), regular: regularFile, bold: boldFile ?? regularFile }
  })
  return { name, role, slices }
}

/** The primary family again, for text that asks for a feature which its everyday files go without. */
function writeAllFeatures(source: FamilySource, style: string): TypeFile {
  const font = readFont(source, style)!
  const [points] = slice(source, [...charactersOf({ id: `${source.name} ${style}`, bytes: font })])
  const whole = withFeatureRenamed(subset(font, points!, 'all'), 'calt', CALT_IF_ASKED)
  return write(`${source.name}-features-${Number.parseInt(style, 10)}.ttf`, whole)
}

/** The files that travel with the code, by their paths among the assets. */
function writeCarried({ families: [primary] }: Manifest): void {
  const { regular, bold } = primary!.slices[0]!
  const files = ['manifest.json', regular.name, bold.name].map((name) => [
    `${TYPE_FOLDER}/${name}`,
    deflateRawSync(readFileSync(join(folder, name)), { level: 9 }).toString('base64'),
  ])
  mkdirSync(dirname(carriedFile), { recursive: true })
  writeFileSync(carriedFile, JSON.stringify(Object.fromEntries(files)))
}

const inputs = [
  ...[...families.map(fontPackage), ...TYPEFACE_PACKAGES, EMOJI_PACKAGE].map(packageFile),
  SUBSETTER_FILE,
  ...readdirSync(here)
    .filter((file) => /\.(?:ts|txt)$/.test(file))
    .map((file) => join(here, file)),
  ...['coverage', 'manifest', 'manifest-file'].map((name) => join(here, `../src/engine/fonts/${name}.ts`)),
]
const stamp = inputs
  .reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'))
  .digest('hex')
const stampFile = join(folder, 'stamp.txt')

if (![stampFile, carriedFile].every(existsSync) || readFileSync(stampFile, 'utf8') !== stamp) {
  console.error('Laying out fonts and emoji…')
  rmSync(dirname(folder), { recursive: true, force: true })
  mkdirSync(join(folder, 'licences'), { recursive: true })
  write('licences/twemoji.txt', readFileSync(join(here, 'TWEMOJI.txt')))
  const { firstCodePoints, packs, names } = packEmoji()
  const manifest: Manifest = {
    families: families.map(layOutFamily),
    emoji: {
      startsWith: toRuns(Uint32Array.from(new Set(firstCodePoints)).sort()),
      packs: packs.map((pack, index) => write(`emoji-${index}.bin`, pack)),
    },
    extras: {
      allFeatures: {
        regular: writeAllFeatures(families[0]!, '400Regular'),
        bold: writeAllFeatures(families[0]!, '700Bold'),
      },
      emojiNames: write('emoji-names.bin', names),
    },
    typefaces: layOutTypefaces(write),
  }
  write('manifest.json', manifestFile(manifest))
  writeCarried(manifest)
  writeFileSync(stampFile, stamp)
}
