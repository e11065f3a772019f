// The only way into this folder, which holds all that knows Satori's insides. `cascade` gives each element its own
// declarations, and `layOut` turns the styled page into layers of the scene.

export { cascade, parsedSheet } from './cascade/cascade.ts'
export { layOut } from './layout/layers.ts'

/** The reader of `tw` attributes is a third of Satori's size, so only a design that has one loads it. */
export const loadTwReader = (): Promise<typeof import('./cascade/tw-attribute.ts')> =>
  import('./cascade/tw-attribute.ts')
