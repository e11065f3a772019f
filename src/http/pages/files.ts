/** Where the pages' script, style and icon lie among the assets. */
export const PAGE_FILES = '/_gasfire/pages'
export const PAGE_ICON = `${PAGE_FILES}/icon.svg`
