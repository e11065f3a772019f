/** Where a file of `public/_gasfire` lies, as far as the place of this code tells. */
export function ownAssetPaths(name: string): string[]
