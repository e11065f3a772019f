export const TEMPLATES_FOLDER = 'templates'

/** The module that a project's wrangler file maps, under `[alias]`, to the one that `gasfire assets` writes. */
export const TEMPLATES_MODULE = '#gasfire-templates'

export const isTemplatePath = (name: string): boolean => /\.(?:html?|liquid)$/i.test(name)

/** Where `gasfire assets` writes that module. */
export const BUILT_MODULE = '.gasfire/templates.js'
