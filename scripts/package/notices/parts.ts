// Third-party work that comes to us inside another's file, and so with no licence file of its own.

export interface Part {
  name: string
  /** An SPDX id. Where a part offers a choice of MIT and Apache-2.0, this takes Apache-2.0. */
  licence: string
  copyright?: string
  note?: string
}

const part = (name: string, licence: string, copyright?: string, note?: string): Part => ({
  name,
  licence,
  copyright,
  note,
})

const MUSL = part('musl', 'MIT', '2005-2020 Rich Felker, et al.')
const EMSCRIPTEN = [
  part("Emscripten's runtime", 'MIT', '2010-2014 Emscripten authors'),
  MUSL,
  part("LLVM's libc++, libc++abi and compiler-rt", 'Apache-2.0', undefined, 'With the LLVM Exceptions.'),
]
const LIBWEBP = part('libwebp', 'BSD-3-Clause', '2010, Google Inc.')
const UNICODE = part('Tables made from the Unicode Character Database', 'Unicode-3.0', 'Unicode, Inc.')
const RUST = [
  part("Rust's standard library, dlmalloc and hashbrown", 'Apache-2.0'),
  part('arrayvec, itoa and smallvec', 'Apache-2.0'),
  part('slotmap', 'Zlib', '2021 Orson Peters'),
]
/** What the crate woff2 and its fork woff2-patched depend on. */
const WOFF2_NEEDS = [
  part('brotli, brotli-decompressor, alloc-no-stdlib and alloc-stdlib', 'BSD-3-Clause', '2016 Dropbox, Inc.'),
  part('brotli', 'MIT', '2009, 2010, 2013-2016 by the Brotli Authors'),
  part('bitvec, funty and wyz', 'MIT', '2018, 2020 myrrlyn (Alexander Payne); 2018 Ferrilab Design, LLC'),
  part('radium', 'MIT', '2019 kneecaw (Nika Layzell)'),
  part('tap', 'MIT', '2017 Elliot Linder'),
  part('bytes', 'MIT', '2018 Carl Lerche'),
  part('safer-bytes', 'MIT', undefined, 'By Daniel Eades.'),
  part('four-cc and thiserror', 'Apache-2.0'),
]

export interface EngineSource {
  /** With its version, so that an upgrade fails the build until its parts have been looked at again. */
  from: string
  parts: Part[]
  /** Terms that have no SPDX id: the file beside this one that holds each, word for word. */
  texts?: Record<string, string>
}

/**
 * By the names in wasm/binaries.workerd.ts. A Rust binary holds the paths of only those crates that can panic, so its
 * list also has what they depend on, though the linker may have dropped some of that.
 */
export const ENGINE_SOURCES: Record<string, EngineSource> = {
  avif: {
    from: '@jsquash/avif@2.1.1',
    parts: [
      part('libavif', 'BSD-2-Clause', '2019 Joe Drago'),
      part("libavif's obu.c, from dav1d", 'BSD-2-Clause', '2018-2019, VideoLAN and dav1d authors'),
      part('libaom', 'BSD-2-Clause', '2016, Alliance for Open Media'),
      ...EMSCRIPTEN,
    ],
    texts: { "libaom's patent licence": 'libaom-patents.txt' },
  },
  harfbuzz: {
    from: 'harfbuzzjs@1.6.4',
    parts: [
      part(
        'HarfBuzz',
        'MIT-Modern-Variant',
        [
          '2010-2022 Google, Inc.',
          '2015-2020 Ebrahim Byagowi',
          '2019,2020 Facebook, Inc.',
          '2012,2015 Mozilla Foundation',
          '2011 Codethink Limited',
          '2008,2010 Nokia Corporation and/or its subsidiary(-ies)',
          '2009 Keith Stribley',
          '2011 Martin Hosken and SIL International',
          '2007 Chris Wilson',
          '2005,2006,2020,2021,2022,2023 Behdad Esfahbod',
          '2004,2007,2008,2009,2010,2013,2021,2022,2023 Red Hat, Inc.',
          '1998-2005 David Turner and Werner Lemberg',
          '2016 Igalia S.L.',
          '2022 Matthias Clasen',
          '2018,2021 Khaled Hosny',
          '2018,2019,2020 Adobe, Inc',
          '2013-2015 Alexei Podtelezhnikov',
        ].join('; '),
      ),
      part("HarfBuzz's hb-ucd.cc", 'ISC', '2012 Grigori Goronzy'),
      part("HarfBuzz's data for the Universal Shaping Engine", 'MIT', 'Microsoft Corporation'),
      UNICODE,
      ...EMSCRIPTEN,
    ],
  },
  jpeg: {
    from: '@cwasm/jpeg-turbo@0.1.3',
    parts: [
      part(
        'libjpeg',
        'IJG',
        '1991-2016, Thomas G. Lane, Guido Vollbeding',
        'This software is based in part on the work of the Independent JPEG Group.',
      ),
      part(
        'libjpeg-turbo',
        'BSD-3-Clause',
        '1991-2019 The libjpeg-turbo Project and many others; 2009-2019 D. R. Commander; 2015 Viktor Szathmáry',
      ),
      part('wasi-libc', 'Apache-2.0'),
      part('cloudlibc', 'BSD-2-Clause', '2015-2017 Nuxi (https://nuxi.nl/) and contributors'),
      MUSL,
    ],
  },
  kernels: { from: 'assemblyscript@0.28.20', parts: [] },
  resvg: {
    from: '@resvg/resvg-wasm@2.6.2',
    parts: [
      // Later versions of resvg are under other licences.
      part(
        'resvg and usvg',
        'MPL-2.0',
        'Yevhenii Reizner',
        'Source: https://github.com/zimond/resvg, a fork of resvg 0.34, at 3495d870',
      ),
      part('tiny-skia and tiny-skia-path', 'BSD-3-Clause', '2011 Google Inc.; 2020 Yevhenii Reizner'),
      part('rustybuzz', 'MIT', 'HarfBuzz developers; 2020 Evgeniy Reizner'),
      part('fontdb', 'MIT', '2020 Yevhenii Reizner'),
      part('xmlwriter', 'MIT', '2019 Reizner Evgeniy'),
      part('strict-num', 'MIT', '2022 Yevhenii Reizner'),
      part('rctree', 'MIT', '2018 Simon Sapin; 2018 Yevhenii Reizner'),
      part('imagesize', 'MIT', '2017 Maiddog'),
      part('color_quant', 'MIT', '2016 PistonDevelopers'),
      part('float-cmp', 'MIT', '2014-2020 Optimal Computing (NZ) Ltd'),
      part('rgb', 'MIT', '2019 Kornel'),
      part('arrayref', 'BSD-2-Clause', '2015 David Roundy'),
      part(
        'adler32',
        'Zlib',
        '2016 Remi Rampin and adler32-rs contributors; 1995-2017 Jean-loup Gailly and Mark Adler',
      ),
      part(
        'adler, base64, bitflags, bytemuck, crc32fast, data-url, deflate, flate2, gif, jpeg-decoder, js-sys, kurbo, log, miniz_oxide, pathfinder_content, pathfinder_geometry, pathfinder_simd, png, roxmltree, ryu, serde, serde_json, simplecss, siphasher, svgtypes, tinyvec, ttf-parser, unicode-bidi, unicode-bidi-mirroring, unicode-ccc, unicode-general-category, unicode-script, unicode-vo, wasm-bindgen, weezl, woff2 and xmlparser',
        'Apache-2.0',
      ),
      UNICODE,
      ...WOFF2_NEEDS,
      ...RUST,
    ],
  },
  satori: {
    from: 'satori@0.64.3',
    parts: [
      part('Taffy', 'MIT', '2018 Visly Inc.; 2026 Taffy Authors'),
      part(
        'cssparser',
        'MPL-2.0',
        undefined,
        'Source: https://github.com/servo/rust-cssparser, version 0.38.0',
      ),
      part('dtoa-short', 'MPL-2.0', undefined, 'Source: https://github.com/upsuper/dtoa-short'),
      part('dtoa and woff2-patched', 'Apache-2.0'),
      ...WOFF2_NEEDS,
      ...RUST,
    ],
  },
  webp: { from: 'wasm-webp@0.1.0', parts: [LIBWEBP, ...EMSCRIPTEN] },
  webpEncoder: { from: '@jsquash/webp@1.5.0', parts: [LIBWEBP, ...EMSCRIPTEN] },
  yoga: {
    from: 'yoga-wasm-web@0.3.3',
    parts: [
      part('Yoga', 'MIT', 'Facebook, Inc. and its affiliates; Meta Platforms, Inc. and affiliates'),
      ...EMSCRIPTEN,
    ],
  },
}

/** Packages that Satori embeds, or that are published with no licence file, or with part of one. */
export const UNFILED: readonly Part[] = [
  part('@cwasm/jpeg-turbo@0.1.3', 'MIT', undefined, 'By Linus Unnebäck.'),
  part(
    '@resvg/resvg-wasm@2.6.2',
    'MPL-2.0',
    undefined,
    'Source: https://github.com/yisibl/resvg-js, at v2.6.2',
  ),
  part('color-name@1.1.4', 'MIT', '2015 Dmitry Ivanov'),
  part('pako@3.0.3', 'Zlib', 'Jean-loup Gailly and Mark Adler'),
  part('postcss-selector-parser@6.1.6', 'MIT', 'Ben Briggs'),
  part('tailwindcss@3.1.8', 'MIT', 'Tailwind Labs, Inc.'),
  part('twrnc@3.4.0', 'MIT', undefined, 'By Jared Henderson.'),
]

/** By the name of a package whose code we bundle: what it has taken from others, and its licence file does not name. */
export const VENDORED: Record<string, Part[]> = {
  'bidi-js': [UNICODE],
  linebreak: [UNICODE],
  'postcss-selector-parser': [part('cssesc', 'MIT', 'Mathias Bynens')],
  'read-excel-file': [part('saxen', 'MIT', '2012 Vopilovskii Konstantin; 2017-present Nico Rehwaldt')],
  satori: [part('parse-css-dimension', 'MIT', '2015 Jed Mao')],
}
