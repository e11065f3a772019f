import { type DrawingNode, type FrameNode, nodesOf, sourcesIn } from '../tree/frame.ts'
import { elementsIn } from '../tree/markup.ts'
import type { ReadFile } from './sheets.ts'
import type { StyleSetting } from './style-page.ts'

const needsStyling = ({ page, css, tailwind }: DrawingNode): boolean =>
  Boolean(css || tailwind) ||
  elementsIn([page]).some(
    ({ type, props }) => type === 'style' || type === 'link' || props.tw || props.class || props.className,
  )

/** The frame with its classes and style sheets applied. One that has none loads no code for them. */
export async function styleFrame(node: FrameNode, setting: StyleSetting): Promise<FrameNode> {
  for (const warning of node.warnings ?? []) setting.warnings.add(warning)
  if (node.kind === 'box')
    return { ...node, children: await Promise.all(node.children.map((child) => styleFrame(child, setting))) }
  if (node.kind !== 'drawing' || !needsStyling(node)) return node
  return (await import('./style-page.ts')).stylePage(node, setting)
}

/** The files that a frame's picture may depend on. */
export async function filesOf(tree: FrameNode, read: ReadFile): Promise<string[]> {
  const styled = nodesOf(tree, 'drawing').filter(needsStyling)
  const named = styled.map(async (drawing) => (await import('./sheet-files.ts')).filesNamedBy(drawing, read))
  return [...sourcesIn(tree), ...(await Promise.all(named)).flat()]
}
