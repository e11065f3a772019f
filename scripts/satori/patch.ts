// Helps to write the patches of Satori.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { addedLines, type Hunk, PATCH_FOLDER, patched, readPatches } from './patches.ts'
import { smallestDiff } from './smallest-diff.ts'
import { SOURCES } from './sources.ts'

const USAGE = `node scripts/satori/patch.ts COMMAND

  open NAME           Writes Satori's sources to out/patches/NAME, with that patch applied if it exists. Edit them there.
  save NAME [REASON]  Writes what you changed there to NAME.patch. A new patch needs its reason.
  show                Writes Satori's sources to out/satori, with every patch applied, for reading.
  count               Prints how many lines each patch adds.`

const OUT = join(import.meta.dirname, '../../out')
const MODULES = [...SOURCES].filter(([module]) => /^(?:satori|twrnc)\//.test(module))

const patches = readPatches()
const allHunks = patches.flatMap(({ hunks }) => hunks)
const patchNamed = (name: string) => patches.find((patch) => patch.name === name)
const draftOf = (name: string): string => join(OUT, 'patches', name)

function writeSources(folder: string, hunks: readonly Hunk[]): void {
  rmSync(folder, { recursive: true, force: true })
  for (const [module, source] of MODULES) {
    const own = hunks.filter((hunk) => hunk.module === module)
    mkdirSync(dirname(join(folder, module)), { recursive: true })
    writeFileSync(join(folder, module), patched(source, own))
  }
  console.log(folder)
}

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function open(name: string): void {
  if (existsSync(draftOf(name))) fail(`${draftOf(name)} is open already. Delete it to start again.`)
  writeSources(draftOf(name), patchNamed(name)?.hunks ?? [])
}

function save(name: string, reason = patchNamed(name)?.reason): void {
  if (!existsSync(draftOf(name))) fail(`There is no ${draftOf(name)}. Open the patch first.`)
  if (!reason) fail('A new patch needs its reason: say what Satori does, and what it should do.')
  const diffs = MODULES.map(([module, source]) =>
    smallestDiff(module, source, readFileSync(join(draftOf(name), module), 'utf8')),
  )
  if (!diffs.some(Boolean)) fail(`Nothing in ${draftOf(name)} differs from Satori's sources.`)
  const file = join(PATCH_FOLDER, `${name}.patch`)
  writeFileSync(file, `${reason}\n\n${diffs.join('')}`)
  console.log(file)
}

function count(): void {
  for (const { name, hunks } of [...patches, { name: 'in all', hunks: allHunks }])
    console.log(`${String(addedLines(hunks).length).padStart(4)} ${name}`)
}

const [command, name = '', reason] = process.argv.slice(2)
const isName = /^[\w-]+$/.test(name)
if (command === 'open' && isName) open(name)
else if (command === 'save' && isName) save(name, reason)
else if (command === 'show') writeSources(join(OUT, 'satori'), allHunks)
else if (command === 'count') count()
else fail(USAGE)
