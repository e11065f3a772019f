import { TYPE_FOLDER } from '../../../src/engine/fonts/manifest.ts'

/** The files that GasFire itself draws these cards with. */
export function loadFonts(env, chinese) {
  const families = chinese ? ['inter', 'noto-sans-sc'] : ['inter']
  const load = async (name, weight) => {
    const response = await env.ASSETS.fetch(`https://assets.invalid${TYPE_FOLDER}/${name}-0-${weight}.ttf`)
    return { name, weight, data: await response.arrayBuffer() }
  }
  return Promise.all(families.flatMap((name) => [load(name, 400), load(name, 700)]))
}

/**
 * GasFire's `article`, or with a photograph its `cover`, in a peer's own nodes. The peers are told the title's
 * size, and neither fit nor balance it.
 */
export function peerDesign({ card, theme, titleSize, chinese }, { box, text, image }) {
  const type = (fontSize, fontWeight, color, more) => ({
    fontSize,
    fontWeight,
    color,
    lineHeight: 1.3,
    ...more,
  })
  const column = { display: 'flex', flexDirection: 'column' }
  const background = theme.background.startsWith('#')
    ? { backgroundColor: theme.background }
    : { backgroundImage: theme.background }
  const root = {
    ...column,
    ...background,
    width: 1200,
    height: 630,
    boxSizing: 'border-box',
    fontFamily: 'inter, noto-sans-sc',
  }
  const middle = { ...column, flexGrow: 1, justifyContent: 'center', position: 'relative' }
  const title = type(
    titleSize,
    700,
    theme.fg,
    chinese ? { lineHeight: 1.28 } : { lineHeight: 1.12, letterSpacing: titleSize * -0.022 },
  )
  const eyebrow = text(type(30, 700, theme.accent, { letterSpacing: 0.6 }), card.eyebrow)

  if (card.image) {
    return box({ ...root, padding: '140px 72px 48px', position: 'relative' }, [
      image({
        position: 'absolute',
        left: 0,
        top: 0,
        width: 1200,
        height: 630,
        objectFit: 'cover',
        opacity: 0.3,
      }),
      box({ ...middle, alignItems: 'center', gap: 16, padding: '0 24px 28px' }, [
        eyebrow,
        text({ ...title, textAlign: 'center' }, card.title),
      ]),
      box(
        {
          display: 'flex',
          height: 64,
          alignItems: 'center',
          justifyContent: 'flex-end',
          position: 'relative',
        },
        [text(type(30, 400, theme.fg), card.site)],
      ),
    ])
  }
  return box({ ...root, padding: '56px 72px', gap: 24 }, [
    text(type(32, 700, theme.fg), card.site),
    box({ ...middle, gap: 14 }, [
      eyebrow,
      text(title, card.title),
      text(type(32, 400, theme.muted, { lineHeight: 1.34 }), card.description),
    ]),
  ])
}
