import { isUtf8 } from 'node:buffer'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import * as jsx from '../../jsx-runtime.ts'
import * as kit from '../../kit.ts'
import { decodeText } from '../decode.ts'
import { CommandFailure } from '../failure.ts'
import type { Design } from './design.ts'
import { followImports } from './imports.ts'
import type { Inputs } from './inputs.ts'

function drawsItself(): never {
  throw new Error('it draws an image itself. Export what it would draw: export default { element, options }')
}

/** The module gets this copy of the package, installed beside it or not. */
const OWN_MODULES = {
  gasfire: kit,
  'gasfire/og': { ...kit, render: drawsItself, ImageResponse: drawsItself },
  'gasfire/helpers': kit,
  'gasfire/jsx-runtime': jsx,
}

/** What the nearest tsconfig.json or jsconfig.json says. */
function configuredJsx(folder: string, inputs: Inputs): string | undefined {
  const config = ['tsconfig.json', 'jsconfig.json']
    .map((name) => join(folder, name))
    .find((path) => inputs.has(path))
  if (config)
    return /^(?!\s*\/[/*]).*"jsxImportSource"\s*:\s*"([^"]+)"/m.exec(String(inputs.read(config)))?.[1]
  return dirname(folder) === folder ? undefined : configuredJsx(dirname(folder), inputs)
}

function codeIn(file: Uint8Array): string {
  const code = decodeText(file, 'utf-8')
  if (!isUtf8(file) && code.includes('\ufffd')) throw new Error('it is not UTF-8. Save it as UTF-8.')
  return code
}

type CreateElement = (component: unknown, props: object) => object

function designOf(exported: unknown, create: CreateElement): Design {
  if (exported === undefined)
    throw new Error('it has no default export. Export an element, a component, or { element, options }.')
  const given: { element?: unknown; options?: Design['options'] } = Object(exported)
  const { element = exported, options } = 'element' in given ? given : {}
  const parts: Record<string, unknown> = Object(element)
  // React's `memo` and `forwardRef` are objects, as are Vue's components.
  const isComponent =
    typeof element === 'function' ||
    (parts.$$typeof && !parts.props) ||
    parts.setup ||
    parts.render ||
    parts.template
  return { element: isComponent ? create(element, {}) : (element as Design['element']), options }
}

/** A module's default export: an element, a component, or `{ element, options }`. */
export async function moduleDesign(file: string, inputs: Inputs): Promise<Design> {
  const resolver = createJiti(file, { tsconfigPaths: true, jsx: true })
  const locate = (name: string, importer = file): string | undefined => {
    const url =
      name in OWN_MODULES ? undefined : resolver.esmResolve(name, { parentURL: importer, try: true })
    return url?.startsWith('file:') ? fileURLToPath(url) : undefined
  }
  const packages = [...followImports(file, inputs, locate)].join(' ')
  const uses = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(packages) && Boolean(locate(name))
  // A library's components may look into their children, which must then be its framework's own elements.
  const importSource =
    configuredJsx(dirname(file), inputs) ?? ['preact', 'react', 'hono/jsx'].find(uses) ?? 'gasfire'
  const loader = createJiti(file, {
    jsx: { runtime: 'automatic', importSource },
    tsconfigPaths: true,
    fsCache: false,
    virtualModules: OWN_MODULES,
  })
  try {
    // These are the module's own copies, which this package may not see from where it is installed.
    const names = [
      ...(importSource === 'preact' || uses('preact') ? ['preact'] : []),
      ...(uses('vue') ? ['vue', 'vue/server-renderer'] : []),
    ]
    const frameworks = await Promise.all(names.map((name) => loader.import<{ h: CreateElement }>(name)))
    kit.registerFramework(...frameworks)
    const create = frameworks[0]?.h ?? ((type, props) => ({ type, props }))
    // Left to itself, the loader hands a .mjs file to Node, which can import no JSX.
    const settings = { filename: file, async: true, forceTranspile: true }
    const exports = (await loader.evalModule(codeIn(inputs.read(file)), settings)) as {
      default?: unknown
    }
    const isCommonJs = !('__esModule' in exports) && Object.keys(exports).length > 0
    return designOf(
      await (isCommonJs || Object.hasOwn(exports, 'default') ? (exports.default ?? exports) : undefined),
      create,
    )
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error)
    throw new CommandFailure(`The module could not be loaded: ${reason.replace(/\s+/g, ' ').trim()}`)
  }
}
