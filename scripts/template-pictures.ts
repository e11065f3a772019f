// The pictures of docs/templates.md: the file that the page shows, and the templates of a new project.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp, { type Sharp } from 'sharp'
import { localResources } from '../src/assets/folder.ts'
import { createDesign } from '../src/cards/design.ts'
import { exampleOf } from '../src/cards/example.ts'
import { renderCard } from '../src/cards/render.ts'
import { parseCardRequest } from '../src/cards/request.ts'
import { packageRoot } from '../src/cli/package-root.ts'
import { loadTemplateFiles } from '../src/cli/templates/folder.ts'

const [HEIGHT, GAP] = [294, 14]

async function drawn(file: string, values: Record<string, string> = {}): Promise<Sharp> {
  const files = loadTemplateFiles('.', file)
  const design = createDesign({ brand: { site: 'example.com' } }, files)
  const all: Record<string, string> = { ...exampleOf(files.templates[file]!), ...values, template: file }
  const { bytes } = await renderCard(
    parseCardRequest((name) => all[name], design),
    localResources,
  )
  return sharp(bytes).resize({ height: HEIGHT })
}

async function pageExample(): Promise<Uint8Array> {
  const page = readFileSync(join(packageRoot, 'docs/templates.md'), 'utf8')
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-gallery-'))
  try {
    writeFileSync(join(folder, 'talk.html'), /```html\n([^`]*)```/.exec(page)![1]!)
    const query = new URLSearchParams(/`\/api\/og\?([^`]*)`/.exec(page)![1])
    return await (await drawn(join(folder, 'talk.html'), Object.fromEntries(query)))
      .png({ palette: true })
      .toBuffer()
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function starters(): Promise<Uint8Array> {
  const tiles = []
  let left = 0
  for (const name of ['speaker', 'snippet', 'certificate']) {
    const card = await drawn(join(packageRoot, `starter/templates/${name}.html`), { format: 'png' })
    const { data: input, info } = await card.toBuffer({ resolveWithObject: true })
    tiles.push({ input, left, top: 0 })
    left += info.width + GAP
  }
  return sharp({ create: { width: left - GAP, height: HEIGHT, channels: 4, background: '#0000' } })
    .composite(tiles)
    .png({ palette: true })
    .toBuffer()
}

export async function drawTemplateFiles(
  write: (path: string, bytes: Uint8Array) => Promise<void>,
): Promise<void> {
  await write('docs/images/talk.png', await pageExample())
  await write('docs/images/starters.png', await starters())
}
