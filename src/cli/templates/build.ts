import { Buffer } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { BESIDE_TEMPLATES } from '../../cards/files/beside.ts'
import { CommandFailure } from '../failure.ts'
import { filesIn, mirror, saveIfChanged } from '../mirror.ts'
import { digestOf } from './compile.ts'
import { compileFolder } from './folder.ts'
import { BUILT_MODULE, TEMPLATES_FOLDER } from './names.ts'

/** Assets are public, so a spreadsheet or a note in the folder is not among them. */
const PUBLISHED = /\.(?:css|woff2?|[ot]tf|png|jpe?g|jfif|gif|webp|avif|svg|bmp|ico)$/i

/** Copies the sheets, fonts and pictures among the assets, and gives a digest of each. */
async function publish(from: string, to: string): Promise<string[]> {
  const files = (await filesIn(from)).filter((file) => PUBLISHED.test(file) && !/(?:^|[/\\])\./.test(file))
  await mirror(from, files, to)
  return files.map((file) => file + digestOf(readFileSync(join(from, file))))
}

/**
 * Writes the module that gives a Worker the project's HTML files. A mistake in one stops a deploy. Under `wrangler dev`
 * it is only printed, and the playground shows it.
 */
export async function buildTemplates(root: string, assets: string, isDev: boolean): Promise<void> {
  const path = join(root, TEMPLATES_FOLDER)
  const compiled = compileFolder({ path, label: TEMPLATES_FOLDER })
  const mistakes = [...new Set(Object.values(compiled).flatMap(({ mistake }) => mistake ?? []))]
  if (mistakes.length > 0 && !isDev) throw new CommandFailure(mistakes.join('\n'))
  for (const mistake of mistakes) console.error(`gasfire: ${mistake}`)
  const json = JSON.stringify(compiled)
  const edition = digestOf(json + (await publish(path, join(assets, BESIDE_TEMPLATES))).join())
  const lines = [
    `// Written by "gasfire assets" from the files in ${TEMPLATES_FOLDER}/. Edit those.`,
    ...(json === '{}' ? [] : ["import { fileTemplates } from 'gasfire/template-files'"]),
    `const templates = ${json === '{}' ? json : `fileTemplates(${json})`}`,
    `export default { templates, edition: '${edition}', isLive: ${isDev} }`,
  ]
  await saveIfChanged(join(root, BUILT_MODULE), Buffer.from(`${lines.join('\n')}\n`))
}
