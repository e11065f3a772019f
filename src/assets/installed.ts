import { foldersFrom } from './folders-from.ts'

/** A stranger may choose a picture's path, so a package shows only what a style sheet needs of it, and never its code. */
const SHEET_OR_ITS_FILE =
  /^\/node_modules\/.*(?:\/package\.json|\.(?:css|woff2?|ttf|otf|svg|png|jpe?g|gif|webp|avif))$/is

/** Where a path such as `/node_modules/normalize.css/normalize.css` may lie: in `folder`, or in one above it. */
export function installedPaths(path: string, folder: string): string[] {
  const staysInside = !path.split(/[\\/]/).includes('..')
  return staysInside && SHEET_OR_ITS_FILE.test(path) ? foldersFrom(folder).map((each) => each + path) : []
}
