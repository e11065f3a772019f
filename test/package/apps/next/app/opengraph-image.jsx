import { ImageResponse } from 'gasfire/og'

export const size = { width: 600, height: 120 }
export const contentType = 'image/png'

export default function Image() {
  return new ImageResponse(
    <div tw="flex h-full w-full items-center bg-white p-4 text-4xl">Hi 中文 한글 مرحبا 🔥</div>,
    size,
  )
}
