import { join } from 'node:path'
import { resourcesIn } from '../../src/assets/folder.ts'
import { createDesign } from '../../src/cards/design.ts'
import { framesOf } from '../../src/cards/frames.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { parseCardRequest } from '../../src/cards/request.ts'
import { compileTemplate } from '../../src/cli/templates/compile.ts'
import { loadTemplateFiles } from '../../src/cli/templates/folder.ts'
import { elementsIn, textIn } from '../../src/engine/tree/markup.ts'
import { folderWith } from '../support/folders.ts'

/** `card` is the text of templates/card.html, and `others` lie beside it. */
function folderOf(card, others = {}) {
  const files = Object.entries({ 'card.html': card, ...others })
  return folderWith(Object.fromEntries(files.map(([name, content]) => [`templates/${name}`, content])))
}

export const compiled = (card, others) =>
  compileTemplate({ path: join(folderOf(card, others), 'templates'), label: 'templates' }, 'card.html')

export function project(card, others, options) {
  const root = folderOf(card, others)
  const files = loadTemplateFiles(root, undefined)
  const design = createDesign(options, files)
  const { assets, pictures } = resourcesIn(join(root, 'public'))
  const resources = { assets, pictures: files.withBeside(pictures), fonts: [] }
  const request = (values) => parseCardRequest((name) => ({ template: 'card', ...values })[name], design)
  const page = async (values) => (await framesOf(request(values))()).page
  return {
    root,
    design,
    request,
    page,
    card: (values) => prepareCard(request(values), resources),
    text: async (values) =>
      textIn([await page(values)])
        .replace(/\s+/g, ' ')
        .trim(),
    /** All but `html` and `body`. */
    elements: async (values) => elementsIn([await page(values)]).filter(({ role }) => role !== 'page'),
  }
}
