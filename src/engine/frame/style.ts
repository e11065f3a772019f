import type { Node as YogaNode } from 'yoga-wasm-web'
import * as Y from 'yoga-wasm-web'
import type { LayoutStyle } from '../tree/elements.ts'

type Setter = (node: YogaNode, value: never) => void

const oneOf =
  <T>(choices: Record<string, T>, set: (node: YogaNode, choice: T) => void): Setter =>
  (node, value: string) =>
    set(node, choices[value]!)

const ALIGNMENTS = {
  'flex-start': Y.ALIGN_FLEX_START,
  center: Y.ALIGN_CENTER,
  'flex-end': Y.ALIGN_FLEX_END,
  stretch: Y.ALIGN_STRETCH,
}
const JUSTIFICATIONS = {
  'flex-start': Y.JUSTIFY_FLEX_START,
  center: Y.JUSTIFY_CENTER,
  'flex-end': Y.JUSTIFY_FLEX_END,
  'space-between': Y.JUSTIFY_SPACE_BETWEEN,
  'space-around': Y.JUSTIFY_SPACE_AROUND,
  'space-evenly': Y.JUSTIFY_SPACE_EVENLY,
}
const EDGES = {
  '': Y.EDGE_ALL,
  Top: Y.EDGE_TOP,
  Right: Y.EDGE_RIGHT,
  Bottom: Y.EDGE_BOTTOM,
  Left: Y.EDGE_LEFT,
}

const edgeSetters = Object.entries(EDGES).flatMap(([side, edge]): [string, Setter][] => [
  [`padding${side}`, (node, value) => node.setPadding(edge, value)],
  [`margin${side}`, (node, value) => node.setMargin(edge, value)],
  [side.toLowerCase() || 'inset', (node, value) => node.setPosition(edge, value)],
])

const SETTERS: Record<string, Setter> = {
  ...Object.fromEntries(edgeSetters),
  width: (node, value) => node.setWidth(value),
  height: (node, value) => node.setHeight(value),
  minWidth: (node, value) => node.setMinWidth(value),
  minHeight: (node, value) => node.setMinHeight(value),
  maxWidth: (node, value) => node.setMaxWidth(value),
  maxHeight: (node, value) => node.setMaxHeight(value),
  flex: (node, value) => node.setFlex(value),
  flexGrow: (node, value) => node.setFlexGrow(value),
  flexShrink: (node, value) => node.setFlexShrink(value),
  gap: (node, value) => node.setGap(Y.GUTTER_ALL, value),
  alignItems: oneOf(ALIGNMENTS, (node, value) => node.setAlignItems(value)),
  alignSelf: oneOf(ALIGNMENTS, (node, value) => node.setAlignSelf(value)),
  justifyContent: oneOf(JUSTIFICATIONS, (node, value) => node.setJustifyContent(value)),
  flexDirection: oneOf({ row: Y.FLEX_DIRECTION_ROW, column: Y.FLEX_DIRECTION_COLUMN }, (node, value) =>
    node.setFlexDirection(value),
  ),
  flexWrap: oneOf({ nowrap: Y.WRAP_NO_WRAP, wrap: Y.WRAP_WRAP }, (node, value) => node.setFlexWrap(value)),
  position: oneOf({ relative: Y.POSITION_TYPE_RELATIVE, absolute: Y.POSITION_TYPE_ABSOLUTE }, (node, value) =>
    node.setPositionType(value),
  ),
}

export function applyLayout(node: YogaNode, style: LayoutStyle): void {
  for (const [name, value] of Object.entries(style))
    if (value !== undefined) SETTERS[name]?.(node, value as never)
}
