import type { PictureSource } from '../../assets/types.ts'
import { Problem } from '../../problem.ts'
import type { TemplateFile } from '../template.ts'
import { withLines } from './lines.ts'

/** Where the sheets, fonts and pictures of the templates' folder lie among the assets. */
export const BESIDE_TEMPLATES = '/_gasfire/templates/'

const ANY_ORIGIN = 'https://assets.invalid'

/** The asset that a relative address in a template would name. */
export function assetBeside(src: string): string | undefined {
  const base = ANY_ORIGIN + BESIDE_TEMPLATES
  if (/^\s*(?:[/\\]|[a-z][a-z\d+.-]*:)/i.test(src) || !URL.canParse(src, base)) return undefined
  const { pathname } = new URL(src, base)
  return pathname.startsWith(BESIDE_TEMPLATES) ? pathname : undefined
}

export interface Surroundings {
  pictures: PictureSource
  /** A warning with the files and lines that it is about. */
  located(warning: string): string
  /** Fails with the error again, with its line if it is the template's mistake. */
  rethrow(error: unknown): Promise<never>
}

/** One card's view of its file's folder. `given` are the pictures among its values, which are not looked for there. */
export function surroundingsOf(
  file: TemplateFile | undefined,
  others: PictureSource,
  given: string[],
): Surroundings {
  if (!file)
    return { pictures: others, located: (warning) => warning, rethrow: (error) => Promise.reject(error) }
  const sources = { ...file.sources }
  const located = (warning: string): string => withLines(warning, file.folder, sources)

  async function whereIs(src: string): Promise<string> {
    const asset = given.includes(src) ? undefined : assetBeside(src)
    return asset && (await others.version(asset)) !== 'missing' ? asset : src
  }

  async function read(...[src, ...rest]: Parameters<PictureSource['read']>): Promise<Uint8Array> {
    const path = await whereIs(src)
    const bytes = await others.read(path, ...rest)
    if (path !== src && /\.css$/i.test(path))
      sources[path.slice(BESIDE_TEMPLATES.length)] = new TextDecoder().decode(bytes)
    return bytes
  }

  return {
    pictures: { ...others, read, version: async (src) => others.version(await whereIs(src)) },
    located,
    async rethrow(error) {
      if (!(error instanceof Problem) || error.code !== 'invalid_template') throw error
      // Liquid's own mistakes name their line already.
      if (/^[^:]*: [^:]*:\d+: /.test(error.message)) throw error
      throw new Problem(error.status, error.code, located(error.message), { cause: error.cause })
    },
  }
}
