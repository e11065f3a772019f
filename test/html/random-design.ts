import { seeded } from '../support/seeded.ts'

export const SIZE = { width: 240, height: 160 }

const BLENDS =
  'multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity'.split(
    ' ',
  )
const WORDS = ['Wavy type', 'jumps quickly over', 'Gyro 1,052', 'AVATAR', 'a page of pygmy glyphs']

/** Every kind of paint, as a function from a source of chance to a style. */
export const FEATURES = {
  fill: ({ tint }) => ({ backgroundColor: tint() }),
  rounded: ({ int, pick }) => ({
    borderRadius: pick([int(2, 40), '50%', `${int(0, 30)}px ${int(0, 30)}px`]),
  }),
  linear: ({ int, tint }) => ({
    backgroundImage: `linear-gradient(${int(0, 360)}deg, ${tint()}, ${tint()} ${int(20, 80)}%, ${tint()})`,
  }),
  radial: ({ int, tint, pick }) => ({
    backgroundImage: `radial-gradient(${pick(['circle', 'ellipse'])} at ${int(0, 100)}% ${int(0, 100)}%, ${tint()}, ${tint()})`,
  }),
  conic: ({ int, colour }) => ({
    backgroundImage: `conic-gradient(from ${int(0, 360)}deg, ${colour()}, ${colour()})`,
  }),
  stripes: ({ int, colour, pick }) => ({
    backgroundImage: `repeating-${pick(['linear-gradient(45deg', 'radial-gradient(circle'])}, ${colour()} 0px, ${colour()} ${int(14, 30)}px)`,
  }),
  tiles: ({ int, colour }) => ({
    backgroundImage: `radial-gradient(circle, ${colour()} 30%, transparent 60%)`,
    backgroundSize: `${int(10, 50)}px ${int(10, 50)}px`,
  }),
  border: ({ int, tint, pick }) => ({
    border: `${int(1, 8)}px ${pick(['solid', 'solid', 'dashed', 'dotted', 'double'])} ${tint()}`,
    ...pick([{}, { borderLeftColor: tint(), borderTopWidth: int(0, 9) }]),
  }),
  outline: ({ int, colour }) => ({ outline: `${int(1, 4)}px solid ${colour()}`, outlineOffset: int(0, 5) }),
  shadow: ({ int, tint, pick }) => ({
    boxShadow: `${pick(['', '', 'inset '])}${int(-8, 8)}px ${int(-8, 8)}px ${int(8, 24)}px ${pick([0, 0, int(-3, 6)])}px ${tint()}`,
  }),
  transform: ({ int, pick }) => ({
    transform: pick([
      `rotate(${int(-180, 180)}deg)`,
      `scale(${int(5, 18) / 10})`,
      `translate(${int(-30, 30)}px, ${int(-30, 30)}px)`,
      `skewX(${int(-30, 30)}deg)`,
      'scaleX(-1)',
    ]),
  }),
  overflow: () => ({ overflow: 'hidden' }),
  clip: ({ int, pick }) => ({
    clipPath: pick([
      `circle(${int(30, 60)}%)`,
      'polygon(50% 0, 100% 100%, 0 80%)',
      `inset(${int(0, 12)}px round 9px)`,
      'ellipse(50% 35%)',
    ]),
  }),
  mask: ({ int }) => ({ maskImage: `linear-gradient(${int(0, 360)}deg, black, transparent)` }),
  opacity: ({ int }) => ({ opacity: int(2, 9) / 10 }),
  blend: ({ pick }) => ({ mixBlendMode: pick(BLENDS) }),
  filter: ({ int, pick, colour }) => ({
    filter: pick([
      `blur(${int(1, 14)}px)`,
      'grayscale(0.8)',
      'sepia(1) contrast(1.4)',
      `hue-rotate(${int(0, 360)}deg)`,
      'invert(1) opacity(0.7)',
      'brightness(0.6) saturate(0.4)',
      `drop-shadow(4px 5px 3px ${colour()})`,
    ]),
  }),
  stacking: ({ int }) => ({ zIndex: int(-1, 3) }),
  textShadow: ({ int, tint }) => ({ textShadow: `${int(0, 3)}px ${int(0, 3)}px ${int(8, 12)}px ${tint()}` }),
  textStroke: ({ int, colour }) => ({ WebkitTextStroke: `${int(1, 2)}px ${colour()}` }),
  decoration: ({ pick, colour }) => ({
    textDecoration: `${pick(['underline', 'line-through'])} ${pick(['solid', 'dashed', 'double', 'wavy'])} ${colour()}`,
  }),
  gradientText: ({ colour }) => ({
    backgroundImage: `linear-gradient(90deg, ${colour()}, ${colour()})`,
    backgroundClip: 'text',
    color: 'transparent',
  }),
  type: ({ int, pick }) => ({
    letterSpacing: int(-1, 4),
    textAlign: pick(['center', 'right', 'justify']),
    fontStyle: pick(['normal', 'italic']),
    lineHeight: int(9, 18) / 10,
  }),
}

/** Nested boxes of text that overlap each other and the edges, each with a few of `features`. */
export function randomDesign(seed, features = Object.keys(FEATURES)) {
  const random = seeded(seed)
  const { pick } = random
  const int = (from, to) => from + Math.floor(random() * (to - from + 1))
  const colour = () => `rgb(${int(0, 255)}, ${int(0, 255)}, ${int(0, 255)})`
  const tint = () => pick([colour(), `hsla(${int(0, 360)}, 80%, 50%, 0.${int(3, 9)})`])
  const box = (depth) => ({
    type: 'div',
    props: {
      style: Object.assign(
        {
          position: 'absolute',
          left: int(-20, depth ? 50 : 170),
          top: int(-20, depth ? 40 : 110),
          width: int(50, 150),
          height: int(40, 100),
        },
        { backgroundColor: tint(), color: tint(), fontSize: int(14, 40), fontWeight: pick([400, 700]) },
        ...Array.from({ length: 3 }, () => FEATURES[pick(features)]({ int, pick, colour, tint })),
      ),
      children: depth === 0 && random() < 0.6 ? [box(1), box(1)] : pick(WORDS),
    },
  })
  const style = { ...SIZE, position: 'relative', backgroundColor: colour(), fontFamily: 'Inter' }
  return { type: 'div', props: { style, children: [box(0), box(0), box(0)] } }
}
