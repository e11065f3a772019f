import type { ProjectTemplates } from '../template.ts'

/** A project's wrangler file replaces this module, `#gasfire-templates`, with the one that `gasfire assets` writes. */
const none: ProjectTemplates = { templates: {} }

export default none
