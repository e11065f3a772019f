import type { JSXNode } from 'satori/jsx'

/** A line through the values, over a wash that fades to nothing. */
export function Trend({
  values,
  color,
  width,
  height,
}: {
  values: number[]
  color: string
  width: number
  height: number
}): JSXNode {
  const [low, high, dot] = [Math.min(...values), Math.max(...values), 12]
  const points = values.map((value, index) => {
    const depth = (high - value) / (high - low)
    return [
      dot + (index / (values.length - 1)) * (width - 2 * dot),
      dot + (Number.isNaN(depth) ? 0.5 : depth) * height * 0.8,
    ]
  })
  const [x, y] = points.at(-1)!
  return (
    <svg
      aria-hidden="true"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      style={{ flexShrink: 0 }}
    >
      <linearGradient id="wash" x2="0" y2="1">
        <stop stopColor={color} stopOpacity={0.4} />
        <stop offset="1" stopColor={color} stopOpacity={0} />
      </linearGradient>
      <path d={`M${points.join('L')}V${height}H${dot}z`} fill="url(#wash)" />
      <path
        d={`M${points.join('L')}`}
        fill="none"
        stroke={color}
        strokeWidth={7}
        strokeLinejoin="round"
        strokeLinecap="round"
      />
      <circle cx={x} cy={y} r={dot} fill={color} />
    </svg>
  )
}
