import { dirname, join, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export const OWN_PREFIX = '/_gasfire/'

/**
 * Next.js and Nitro copy the folder that this very expression names, so keep its form. The source and the built
 * package both lie two folders deep.
 */
export function besideCode(name: string): string | undefined {
  try {
    return join(dirname(fileURLToPath(import.meta.url)), '../../public/_gasfire', name)
  } catch {
    // A CommonJS bundle has no `import.meta.url`.
    return undefined
  }
}

function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))]
}

/** Where one of the package's fonts or emoji packs may lie, the likeliest place first. */
export function ownFilePaths(name: string): string[] {
  const built = besideCode(name)
  // webpack writes the building machine's path into the code. Its end still holds after a move, pnpm's folders included.
  const at = built?.indexOf(`${sep}node_modules${sep}`) ?? -1
  const installed = [...(at < 0 ? [] : [built!.slice(at)]), `/node_modules/gasfire/public/_gasfire/${name}`]
  const moved = foldersFrom(resolve()).flatMap((folder) => installed.map((path) => folder + path))
  return built ? [built, ...moved] : moved
}
