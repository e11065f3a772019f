import { templateProblem } from '../../template-problem.ts'
import type { Props } from '../expansion.ts'

type IconNode = readonly (readonly [tag: string, attributes: Props])[]

interface LucideProps extends Props {
  icon?: { name?: string; node: IconNode; size?: number; width?: number; height?: number }
  iconNode?: IconNode
}

const LUCIDE_ICON = /lucide-react[\\/].*\bIcon\.m?js/
const LUCIDE_SIDE = 24

/** Each of Lucide's icons is a server component, which hands its shapes to one small client component. */
function lucideIcon({ icon, iconNode = [], ...props }: LucideProps): object {
  const { size = LUCIDE_SIDE, color = 'currentColor', strokeWidth = 2, className, children, ...rest } = props
  const { absoluteStrokeWidth, nonScalingStroke, width = size, height = size, ...attributes } = rest
  const [across, down] = [icon?.width, icon?.height].map((side) => icon?.size ?? side ?? LUCIDE_SIDE)
  const keepsStroke = (absoluteStrokeWidth || nonScalingStroke) && Number(width) > 0
  return {
    type: 'svg',
    props: {
      width,
      height,
      viewBox: `0 0 ${across} ${down}`,
      fill: 'none',
      stroke: color,
      strokeWidth: keepsStroke ? (Number(strokeWidth) * across!) / Number(width) : strokeWidth,
      strokeLinecap: 'round',
      strokeLinejoin: 'round',
      className: ['lucide', icon?.name && `lucide-${icon.name}`, className].filter(Boolean).join(' '),
      ...attributes,
      children: [
        (icon?.node ?? iconNode).map(([type, { key: _, ...own }]) => ({ type, props: own })),
        children,
      ],
    },
  }
}

/** What to draw for a component marked `'use client'`, of which a Next.js route has only the name. */
export function clientComponent(id: string, props: Props): object {
  if (LUCIDE_ICON.test(id)) return lucideIcon(props)
  throw templateProblem(
    `${id.replace(/^.*node_modules\//, '')} is a client component, of which a server route gets no code. Use one without 'use client'.`,
  )
}
