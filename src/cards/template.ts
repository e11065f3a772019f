import type { JSXNode } from 'satori/jsx'
import type { Direction } from '../engine/text/direction.ts'
import type { Theme } from './themes.ts'

/** What a card says, cleaned. All but the title and the tags may be absent. */
export interface Card {
  title: string
  description?: string
  eyebrow?: string
  site?: string
  author?: string
  date?: string
  tags: string[]
  logo?: string
  avatar?: string
  image?: string
}

export interface TemplateProps {
  card: Card
  theme: Theme
  width: number
  height: number
  /** The title's. Give it to the outermost box to mirror the design for Arabic and Hebrew. */
  direction: Direction
}

/** A card's design. It must give the same JSX for the same props. */
export type Template = (props: TemplateProps) => JSXNode
