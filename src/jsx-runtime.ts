// With `"jsxImportSource": "gasfire"`, templates compile to this: Satori's JSX, and what we take beyond it.
import type { JSX as Satori } from 'satori/jsx/jsx-runtime'

export { Fragment, jsx, jsxDEV, jsxs } from 'satori/jsx/jsx-runtime'

type Elements = Satori.IntrinsicElements

export declare namespace JSX {
  type Element = Satori.Element
  type ElementType = Satori.ElementType
  type ElementClass = Satori.ElementClass
  type ElementAttributesProperty = Satori.ElementAttributesProperty
  type ElementChildrenAttribute = Satori.ElementChildrenAttribute
  type IntrinsicAttributes = Satori.IntrinsicAttributes

  interface IntrinsicElements extends WithTailwind<Omit<Elements, 'img'>> {
    img: Omit<Elements['img'], 'src'> & { src?: string | URL | ArrayBuffer | ArrayBufferView; tw?: string }
  }
}

type WithTailwind<Tags> = { [Tag in keyof Tags]: Tags[Tag] & { tw?: string } }
