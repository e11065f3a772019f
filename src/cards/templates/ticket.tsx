import type { JSXNode } from 'satori/jsx'
import type { TemplateProps } from '../template.ts'
import { isLight } from '../themes.ts'

export const TICKET_MARGIN = 36
const [NOTCH, CORNER] = [26, 24]

/** The ticket's outline, drawn lying down with its stub at the left, and turned as the card needs. */
export function Ticket({ theme, width, height, direction, stub }: TemplateProps & { stub: number }): JSXNode {
  const tall = height >= width
  const [length, breadth] = tall ? [height, width] : [width, height]
  const [tear, far] = [TICKET_MARGIN + stub, breadth - TICKET_MARGIN]
  /** One half of the ticket, from the tear to `end`: notched at the one, and rounded at the other. */
  function half(end: number): string {
    const way = Math.sign(end - tear)
    const notch = `a${NOTCH} ${NOTCH} 0 0 ${way > 0 ? 0 : 1}`
    const corner = `a${CORNER} ${CORNER} 0 0 ${way > 0 ? 1 : 0}`
    return [
      `M${tear} ${TICKET_MARGIN + NOTCH} ${notch} ${way * NOTCH} ${-NOTCH}`,
      `H${end - way * CORNER} ${corner} ${way * CORNER} ${CORNER}`,
      `V${far - CORNER} ${corner} ${-way * CORNER} ${CORNER}`,
      `H${tear + way * NOTCH} ${notch} ${-way * NOTCH} ${-NOTCH}z`,
    ].join(' ')
  }
  const turn = tall ? 'matrix(0 1 1 0 0 0)' : direction === 'rtl' ? `matrix(-1 0 0 1 ${width} 0)` : undefined
  return (
    <svg
      aria-hidden="true"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      style={{ position: 'absolute', left: 0, top: 0 }}
    >
      {isLight(theme) && <rect width={width} height={height} fill={theme.accent} fillOpacity={0.12} />}
      <g transform={turn}>
        <path d={half(TICKET_MARGIN)} fill={theme.accent} />
        <path d={half(length - TICKET_MARGIN)} fill="#ffffff" fillOpacity={isLight(theme) ? 0.85 : 0.1} />
        <path
          d={`M${tear} ${TICKET_MARGIN + NOTCH + 22}V${far - NOTCH - 12}`}
          stroke={theme.bg}
          strokeWidth={10}
          strokeLinecap="round"
          strokeDasharray="0 26"
        />
      </g>
    </svg>
  )
}
