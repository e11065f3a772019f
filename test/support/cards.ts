import { localResources } from '../../src/assets/folder.ts'
import { createDesign } from '../../src/cards/design.ts'
import { composeCard, renderCard } from '../../src/cards/render.ts'
import { parseCardRequest } from '../../src/cards/request.ts'
import { root } from './bundle.ts'

export const samples = {
  logo: `${root}public/samples/logo.svg`,
  avatar: `${root}public/samples/avatar.svg`,
  image: `${root}public/samples/hills.svg`,
}

export const requestOf = (parameters, options) =>
  parseCardRequest((name) => parameters[name], createDesign(options))

export const sceneOf = async (parameters, options) =>
  (await composeCard(requestOf(parameters, options), localResources)).scene

export const cardOf = async (parameters, options) =>
  (await renderCard(requestOf(parameters, options), localResources)).bytes

export const textLayers = (scene) => scene.layers.filter(({ kind }) => kind === 'glyphs')

export const fontsIn = (scene) => [
  ...new Set(
    textLayers(scene).flatMap(({ glyphs }) =>
      glyphs.map(({ outline }) => outline.id.replace(/-\d+-\d+\.ttf.*/, '')),
    ),
  ),
]
